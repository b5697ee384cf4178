// Verilog's expressions, names and layout.

import { type Bit, type Bus, type Gate, isGate } from './model.ts';

/** Where a bit can be read by name. */
export interface Home {
  readonly wire: Wire;
  readonly index: number;
}

export interface Wire {
  readonly name: string;
  /** Whether each bit has been read. */
  readonly isRead: boolean[];
}

/** The keywords of Verilog and SystemVerilog, and of Verilator's C++, that a name might hit. */
const keywords = `alias always and assign assume automatic before begin bins bit bool break buf byte
  case cell char class clk config const context continue cover cross default delete design disable
  dist do double edge else end enum event expect extern false final float for force fork function
  generate if initial inline input inside int integer join large let local logic long matches medium
  module nand near new nor not null operator or output packed priority program property rand real
  ref reg register release repeat return sequence set short signed small static string strong switch
  table tagged task this time tri true type union unique unsigned unused use var vector void wait
  weak wire with within xnor xor`.split(/\s+/);

/** Gives each name once, and numbers those that are asked for again. */
export function nameSupply(): (wanted: string) => string {
  const taken = new Set(keywords);
  return (wanted) => {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
    taken.add(name);
    return name;
  };
}

export const range = (width: number): string => (width > 1 ? `[${width - 1}:0] ` : '');

export function slice({ name, isRead }: Wire, low: number, width: number): string {
  if (width === isRead.length) return name;
  return width === 1 ? `${name}[${low}]` : `${name}[${low + width - 1}:${low}]`;
}

/** Breaks a line at spaces to fit 100 columns. */
export function wrap(line: string, continuation: string): string {
  const lines: string[] = [];
  let rest = line;
  while (rest.length > 100) {
    const comma = rest.lastIndexOf(', ', 99) + 1;
    const at = comma > 60 && !rest.startsWith('//') ? comma : rest.lastIndexOf(' ', 100);
    if (at <= continuation.length) break;
    lines.push(rest.slice(0, at));
    rest = continuation + rest.slice(at + 1);
  }
  return [...lines, rest].join('\n');
}

const symbols = { and: '&', or: '|', xor: '^' } as const;

interface Expression {
  readonly text: string;
  /** Its outermost operator, if it needs brackets as an operand of another. */
  readonly operator?: string;
}

const bracketed = ({ text, operator }: Expression, within?: string): string =>
  operator === undefined || operator === within ? text : `(${text})`;

/** The inputs of a balanced tree of ANDs or of ORs, which a reduction operator would rebuild. */
function reduced(root: Bit, homeOf: (bit: Bit) => Home | undefined): Bus {
  const leaves: Bit[] = [];
  const depthOf = (bit: Bit): number => {
    const isInner = (bit.kind === 'and' || bit.kind === 'or') && bit.kind === root.kind;
    if (isInner && !homeOf(bit)) return 1 + Math.max(...bit.operands.map(depthOf));
    leaves.push(bit);
    return 0;
  };
  return depthOf(root) === Math.ceil(Math.log2(leaves.length)) ? leaves : [];
}

/** A bus as an expression. Gates without a home are written in place, a row at a time. */
export function expression(bus: Bus, homeOf: (bit: Bit) => Home | undefined): string {
  function continues(previous: Bit, bit: Bit): boolean {
    const [before, home] = [homeOf(previous), homeOf(bit)];
    if (before || home)
      return before?.wire === home?.wire && before?.index === (home?.index ?? 0) - 1;
    if (!isGate(previous) || !isGate(bit)) return previous.kind === bit.kind;
    return previous.kind === bit.kind && previous.row === bit.row;
  }

  function run(bits: Bus): Expression {
    const home = homeOf(bits[0]);
    if (home) {
      home.wire.isRead.fill(true, home.index, home.index + bits.length);
      return { text: slice(home.wire, home.index, bits.length) };
    }
    const leaves = bits.length === 1 ? reduced(bits[0], homeOf) : [];
    if (leaves.length > 4) {
      const symbol = bits[0].kind === 'and' ? '&' : '|';
      const operand = bracketed(concatenation(leaves)).replace(/^~.*/, '($&)');
      return { text: symbol + operand, operator: 'reduction' };
    }
    if (bits.every(isGate)) return operation(bits, concatenation);
    const digits = bits.map((bit) => (bit.kind === 'constant' ? bit.value : 0)).reverse();
    return { text: `${bits.length}'b${digits.join('').replace(/^0+(?=.)/, '')}` };
  }

  function concatenation(bits: Bus): Expression {
    const parts: Expression[] = [];
    for (let start = 0, end = 1; start < bits.length; start = end++) {
      const first = bits[start];
      const isCopy = (bit: Bit | undefined): boolean =>
        bit === first ||
        (bit?.kind === 'not' && first.kind === 'not' && bit.operands[0] === first.operands[0]);
      if (first.kind !== 'constant' && isCopy(bits[end])) {
        while (isCopy(bits[end])) end++;
        parts.push({ text: `{${end - start}{${run([first]).text}}}` });
      } else {
        while (end < bits.length && continues(bits[end - 1], bits[end])) end++;
        parts.push(run(bits.slice(start, end)));
      }
    }
    if (parts.length === 1) return parts[0];
    const texts = parts.map(({ text }) => text).reverse();
    return { text: `{${texts.join(', ')}}` };
  }

  return concatenation(bus).text;
}

/** Gates of one kind as a single operation on buses. */
function operation(gates: readonly Gate[], print: (bus: Bus) => Expression): Expression {
  const { kind, operands } = gates[0];
  const operand = (place: number, within?: string) =>
    bracketed(print(gates.map((gate) => gate.operands[place])), within);
  if (kind === 'not') return { text: `~${operand(0)}` };
  if (kind !== 'mux') {
    // Synthesis follows the brackets, so only those on the left may be left out.
    const operator = symbols[kind];
    return { text: `${operand(0, operator)} ${operator} ${operand(1)}`, operator };
  }
  if (gates.every((gate) => gate.operands[0] === operands[0])) {
    const select = bracketed(print([operands[0]]));
    return { text: `${select} ? ${operand(1)} : ${operand(2)}`, operator: '?' };
  }
  const select = operand(0);
  const inverse = `~${select}`.replace(/^~~/, '');
  return {
    text: `(${select} & ${operand(1)}) | (${inverse} & ${operand(2)})`,
    operator: '|',
  };
}
