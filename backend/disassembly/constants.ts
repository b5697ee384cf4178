// Follows constants through a function's registers, to say which address an instruction forms and
// which decimal number it loads. Bits count as decimal if they come from a pool of such constants,
// or once a decimal instruction or helper uses them. One walk in address order is enough: at a
// branch's target, a register's value becomes uncertain if the register is written anywhere between
// the target and a branch to it.

import { isExpression, type Operand } from '../assembly/operands.ts';
import { printExpression } from '../assembly/print-instruction.ts';
import type { Instruction } from '../assembly/statements.ts';
import type { DecimalEncoding } from '../elf/note.ts';
import { g0, l0, o0 } from '../isa/registers.ts';
import type { Line } from './decode.ts';
import { decimalLiteral, type Memory } from './memory.ts';

/** Integer registers are 0 to 31, and the double register %fN is `floatBase + N`. */
const floatBase = 32;
const everyRegister = Array.from({ length: floatBase + 64 }, (_, number) => number);
const callerSaved = everyRegister.filter((number) => number < l0 || number >= floatBase);

interface Known {
  readonly bits: bigint;
  /** The step that wrote it. */
  readonly step: number;
  /** The next step that writes its register. */
  readonly until: number;
  /** False once it is only one of the values that the register may hold. */
  isCertain: boolean;
}

const isCall = ({ row, operands }: Instruction) =>
  row.name === 'call' ||
  (row.name === 'jmpl' && operands[1].kind === 'integer' && operands[1].number !== g0);

/** Whether control never goes on past the instruction's delay slot. */
function isJump(instruction: Instruction | undefined): boolean {
  if (!instruction?.row.delayed || isCall(instruction)) return false;
  return instruction.row.condition === undefined || instruction.row.mnemonic === 'ba';
}

function written(instruction: Instruction | undefined): readonly number[] {
  if (!instruction || instruction.row.writes.includes('window')) return everyRegister;
  if (isCall(instruction) || instruction.row.name === 'tcc') return callerSaved;
  return instruction.operands.flatMap((operand, at) => {
    const { kind, role } = instruction.row.slots[at];
    if (role === 'read' || (operand.kind !== 'integer' && operand.kind !== 'float')) return [];
    const first = operand.kind === 'float' ? floatBase + (operand.number & ~1) : operand.number;
    return kind === 'quad'
      ? [first, first + 2]
      : kind === 'integerPair'
        ? [first, first + 1]
        : [first];
  });
}

/** The lines in the order in which they take effect: a call comes after its delay slot. */
function inEffectOrder(lines: readonly Line[]): Line[] {
  const steps = [...lines];
  for (let at = 0; at + 1 < steps.length; at++) {
    const { instruction } = steps[at];
    if (!instruction || !isCall(instruction)) continue;
    [steps[at], steps[at + 1]] = [steps[at + 1], steps[at]];
    at++;
  }
  return steps;
}

/** For each branch target, the first and last steps that can run just before a jump to it. */
function branchSpans(steps: readonly Line[]): Map<number, [first: number, last: number]> {
  const spans = new Map<number, [number, number]>();
  for (const [step, { target, instruction }] of steps.entries()) {
    if (target !== undefined && instruction?.row.name !== 'call') {
      spans.set(target, [
        spans.get(target)?.[0] ?? (instruction?.annul ? step : step + 1),
        step + 1,
      ]);
    }
  }
  return spans;
}

/** For each step, the next one that writes the first register that it writes. */
function nextWrites(writes: readonly (readonly number[])[]): number[] {
  const next = everyRegister.map(() => Number.POSITIVE_INFINITY);
  const result: number[] = new Array(writes.length);
  for (let step = writes.length - 1; step >= 0; step--) {
    result[step] = next[writes[step][0]];
    for (const register of writes[step]) next[register] = step;
  }
  return result;
}

/** Adds remarks to the lines of one function. */
export function explainConstants(lines: readonly Line[], memory: Memory): void {
  const steps = inEffectOrder(lines);
  const spans = branchSpans(steps);
  const writes = steps.map(({ instruction }) => written(instruction));
  const untils = nextWrites(writes);
  const known = new Map<number, Known>();
  for (const [step, line] of steps.entries()) {
    const [first, last] = spans.get(line.address) ?? [step, -1];
    const fallsIn = step < 2 || !isJump(steps[step - 2].instruction);
    for (const [register, value] of known) {
      if (value.step > first && !fallsIn) known.delete(register);
      else if (value.step > first || value.until <= last) value.isCertain = false;
    }
    for (const use of decimalUses(line.instruction)) explainDecimal(use, known, steps);
    const bits = computed(line, known, memory);
    const isCertain = step === 0 || !steps[step - 1].instruction?.annul;
    for (const register of writes[step]) known.delete(register);
    if (bits !== undefined && writes[step][0] !== g0) {
      known.set(writes[step][0], {
        bits: BigInt.asUintN(64, bits),
        step,
        until: untils[step],
        isCertain,
      });
    }
  }
}

/** What an instruction leaves in its destination. Remarks on an address formed along the way. */
function computed(line: Line, known: Map<number, Known>, memory: Memory): bigint | undefined {
  if (!line.instruction) return undefined;
  const { row, operands } = line.instruction;
  const register = (number: number) => {
    const held = known.get(number);
    return number === g0 ? 0n : held?.isCertain ? held.bits : undefined;
  };
  const value = (operand: Operand | undefined): bigint | undefined => {
    if (operand?.kind === 'integer') return register(operand.number);
    if (operand?.kind === 'constant') return operand.value;
    return operand && isExpression(operand) ? line.operand : undefined;
  };
  const remarkOn = (address: bigint) => {
    const number = memory.decimalAt(Number(address));
    const name =
      line.operand === undefined && address < 2n ** 48n && memory.nameOf(Number(address));
    if (number) line.remarks.push(number);
    else if (name) line.remarks.push(printExpression(name));
  };
  const at = operands.find((operand) => operand.kind === 'address');
  const [left, right] = at
    ? [register(at.base), value(at.offset)]
    : [value(operands[0]), value(operands[1])];
  if (row.name === 'sethi') return left === undefined ? undefined : left << 10n;
  if (left === undefined || right === undefined) return undefined;
  if (at) remarkOn(left + right);
  switch (row.name) {
    case 'ldx':
    case 'lddf':
      return memory.constantAt(Number(left + right));
    case 'add':
    case 'or': {
      const result = row.name === 'or' ? left | right : left + right;
      if (left !== 0n && isExpression(operands[1])) remarkOn(result);
      return result;
    }
    case 'xor':
      return left ^ right;
    case 'sllx':
      return left << (right & 63n);
    default:
      return undefined;
  }
}

interface DecimalUse {
  /** One register for decimal64, two for decimal128. */
  readonly registers: readonly number[];
  readonly encoding: DecimalEncoding;
}

/** The decimal64 helpers that take two or three decimal operands. */
const helperPattern = /^__(dpd|bid)_(?!fix|float|extend|trunc)[a-z]+dd([234])(_bits)?$/;

function decimalUses(instruction: Instruction | undefined): DecimalUse[] {
  if (!instruction) return [];
  const { row, operands } = instruction;
  if (row.set && row.name !== 'dfxtod') {
    return operands.flatMap((operand, at) => {
      const { kind, role } = row.slots[at];
      if (operand.kind !== 'float' || role !== 'read') return [];
      const first = floatBase + operand.number;
      return {
        registers: kind === 'quad' ? [first, first + 2] : [first],
        encoding: 'dpd' as const,
      };
    });
  }
  const [callee] = operands;
  const helper = row.name === 'call' && callee.kind === 'symbol' && helperPattern.exec(callee.name);
  if (!helper) return [];
  const [, prefix, arity, inIntegers] = helper;
  return (arity === '4' ? [0, 1, 2] : [0, 1]).map((index) => ({
    registers: [inIntegers ? o0 + index : floatBase + 2 * index],
    encoding: prefix === 'bid' ? 'bid' : 'dpd',
  }));
}

function explainDecimal(
  { registers, encoding }: DecimalUse,
  known: Map<number, Known>,
  steps: Line[],
): void {
  const halves = registers.flatMap((register) => known.get(register) ?? []);
  if (halves.length < registers.length) return;
  const bits = halves.reduce((high, half) => (high << 64n) | half.bits, 0n);
  const remark = decimalLiteral(halves.length === 1 ? 64 : 128, encoding, bits);
  const { remarks } = steps[halves[0].step];
  if (!remarks.includes(remark)) remarks.push(remark);
}
