// Synthetic instructions and short forms, rewritten as real instructions.

import { outOfRange } from '../../../diagnostics/catalogue/assembler.ts';
import { i7, o7, stateRegisters } from '../../isa/registers.ts';
import { rowsByMnemonic } from '../../isa/table.ts';
import { AssemblyError } from '../error.ts';
import {
  address,
  constant,
  type Expression,
  fcc,
  icc,
  integerRegister,
  isExpression,
  type Operand,
  part,
  xcc,
} from '../operands.ts';
import { type Instruction, rowFor } from '../statements.ts';

type Written = [mnemonic: string, ...operands: Operand[]];

/** Gives the instructions to try, for as many operands as it has parameters. */
type Rewrite = (...operands: Operand[]) => Written[];

const zero = integerRegister(0);
const one = constant(1);
const link = integerRegister(o7);

function modify(mnemonic: string): Rewrite {
  return (value, register) => [[mnemonic, register, value, register]];
}

function step(mnemonic: string): Rewrite[] {
  return [(register) => modify(mnemonic)(one, register), modify(mnemonic)];
}

/** An operation with a fixed second source, in place or into another register. */
function unary(write: (from: Operand, to: Operand) => Written): Rewrite[] {
  return [(register) => [write(register, register)], (from, to) => [write(from, to)]];
}

function compareAndSwap(mnemonic: string, space: number): Rewrite[] {
  return [
    (at, expected, value) => {
      if (at.kind !== 'address' || at.space !== undefined) return [];
      return [[mnemonic, { ...at, space: constant(space) }, expected, value]];
    },
  ];
}

const clear =
  (store: string): Rewrite =>
  (at) => [[store, zero, at]];
const [primary, primaryLittleEndian] = [0x80, 0x88];

/** `%tick` is read as a state register, and is also the privileged register of the same number. */
const asPrivileged = (operand: Operand): Operand =>
  operand.kind === 'state' && operand.number === stateRegisters.tick
    ? { kind: 'privileged', number: operand.number }
    : operand;

const writeControl = (mnemonic: string): Rewrite[] => [
  (from, to) => [
    isExpression(from)
      ? [mnemonic, zero, from, asPrivileged(to)]
      : [mnemonic, from, zero, asPrivileged(to)],
  ],
  (left, right, to) => [
    isExpression(left)
      ? [mnemonic, right, left, asPrivileged(to)]
      : [mnemonic, left, right, asPrivileged(to)],
  ],
];

const rewrites = new Map<string, Rewrite[]>(
  Object.entries({
    cmp: [(left, right) => [['subcc', left, right, zero]]],
    tst: [(register) => [['orcc', register, zero, zero]]],
    btst: [(bits, register) => [['andcc', register, bits, zero]]],
    bset: [modify('or')],
    bclr: [modify('andn')],
    btog: [modify('xor')],
    inc: step('add'),
    inccc: step('addcc'),
    dec: step('sub'),
    deccc: step('subcc'),
    not: unary((from, to) => ['xnor', from, zero, to]),
    neg: unary((from, to) => ['sub', zero, from, to]),
    signx: unary((from, to) => ['sra', from, zero, to]),
    clruw: unary((from, to) => ['srl', from, zero, to]),
    mov: [
      (from, to) => [['or', zero, from, to]],
      (from, to) => [['rd', from, to]],
      (from, to) => [['wr', zero, from, to]],
    ],
    wr: [(from, to) => [['wr', zero, from, to]]],
    rdpr: [(from, to) => [['rdpr', asPrivileged(from), to]]],
    wrpr: writeControl('wrpr'),
    wrhpr: writeControl('wrhpr'),
    clr: [(register) => [['or', zero, zero, register]], clear('stw')],
    clrb: [clear('stb')],
    clrh: [clear('sth')],
    clrx: [clear('stx')],
    jmp: [(target) => [['jmpl', target, zero]]],
    // A second operand is the number of argument registers, which only old debuggers wanted.
    call: [
      (target) => [['jmpl', target, link]],
      (target, count) => (count.kind === 'constant' ? [['call', target]] : []),
      (target, count) => (count.kind === 'constant' ? [['jmpl', target, link]] : []),
    ],
    ret: [() => [['jmpl', address(i7, constant(8)), zero]]],
    retl: [() => [['jmpl', address(o7, constant(8)), zero]]],
    save: [() => [['save', zero, zero, zero]]],
    restore: [() => [['restore', zero, zero, zero]]],
    unimp: [() => [['illtrap', constant(0)]]],
    iprefetch: [(target) => [['bn', xcc, target]]],
    cas: compareAndSwap('casa', primary),
    casl: compareAndSwap('casa', primaryLittleEndian),
    casx: compareAndSwap('casxa', primary),
    casn: compareAndSwap('casxa', primary),
    casxl: compareAndSwap('casxa', primaryLittleEndian),
    set: [(value, to) => (isExpression(value) ? setWord(value, to, false) : [])],
    setuw: [(value, to) => (isExpression(value) ? setWord(value, to, false) : [])],
    setsw: [(value, to) => (isExpression(value) ? setWord(value, to, true) : [])],
    setn: [(value, spare, to) => (isExpression(value) ? setExtended(value, spare, to) : [])],
    setx: [(value, spare, to) => (isExpression(value) ? setExtended(value, spare, to) : [])],
  } satisfies Record<string, Rewrite[]>),
);

export const syntheticMnemonics: ReadonlySet<string> = new Set(rewrites.keys());

function setWord(expression: Expression, to: Operand, signed: boolean): Written[] {
  if (expression.kind !== 'constant') {
    const both: Written[] = [
      ['sethi', part('hi', expression), to],
      ['or', to, part('lo', expression), to],
    ];
    return signed ? [...both, ['sra', to, zero, to]] : both;
  }
  const { value } = expression;
  const [low, high] = [-(2n ** 31n), 2n ** 32n - 1n];
  if (value < low || value > high)
    throw new AssemblyError(outOfRange('the constant', value, low, high));
  if (value >= -4096n && value < 4096n) return [['or', zero, expression, to]];
  if (signed && value < 0n) {
    return [
      ['sethi', part('hix', expression), to],
      ['xor', to, part('lox', expression), to],
    ];
  }
  const upper: Written = ['sethi', part('hi', expression), to];
  return value & 0x3ffn ? [upper, ['or', to, part('lo', expression), to]] : [upper];
}

function setExtended(expression: Expression, spare: Operand, to: Operand): Written[] {
  const shift = constant(32);
  if (expression.kind !== 'constant') {
    return [
      ['sethi', part('hh', expression), spare],
      ['sethi', part('lm', expression), to],
      ['or', spare, part('hm', expression), spare],
      ['or', to, part('lo', expression), to],
      ['sllx', spare, shift, spare],
      ['or', to, spare, to],
    ];
  }
  const { value } = expression;
  if (value >= -(2n ** 31n) && value < 2n ** 32n) return setWord(expression, to, true);
  const upper = constant(value >> 32n);
  const lower = constant(BigInt.asUintN(32, value));
  if (BigInt.asUintN(32, value) === 0n)
    return [...setWord(upper, to, false), ['sllx', to, shift, to]];
  return [
    ...setWord(upper, spare, false),
    ...setWord(lower, to, false),
    ['sllx', spare, shift, spare],
    ['or', to, spare, to],
  ];
}

const sumPlace = (mnemonic: string) =>
  rowsByMnemonic()
    .get(mnemonic)?.[0]
    .slots.findIndex(({ kind }) => kind === 'sum') ?? -1;

/** Whether an operand may be an address without brackets. */
export const takesSum = (mnemonic: string) =>
  mnemonic === 'jmp' || mnemonic === 'call' || sumPlace(mnemonic) >= 0;

const commutative = /^(add|addc|addx|and|or|xor|xnor|[su]mul|tadd|save)(cc(tv)?)?$/;

/** Fills in what a real instruction lets one leave out or write in another order. */
function completed(mnemonic: string, written: readonly Operand[]): Operand[] {
  const operands = [...written];
  const { name, slots } = rowsByMnemonic().get(mnemonic)?.[0] ?? { name: '', slots: [] };
  if (operands.length === slots.length - 1) {
    if (name === 'tcc') operands.unshift(icc);
    else if (slots[0].kind === 'floatCodes' && slots[0].role === 'write') operands.unshift(fcc(0));
  }
  const place = sumPlace(mnemonic);
  const sum = place < 0 ? undefined : operands.at(place);
  if (sum?.kind === 'integer') operands[place] = address(sum.number);
  else if (sum && isExpression(sum)) operands[place] = address(zero.number, sum);
  if (operands.length === 3 && isExpression(operands[0]) && commutative.test(mnemonic)) {
    return [operands[1], operands[0], operands[2]];
  }
  return operands;
}

function real(mnemonic: string, written: readonly Operand[]): Instruction | undefined {
  const operands = rowFor(mnemonic, written) ? written : completed(mnemonic, written);
  const row = rowFor(mnemonic, operands);
  return row && { kind: 'instruction', row, operands };
}

/** Nothing, if the mnemonic has no form with such operands. */
export function expand(mnemonic: string, operands: readonly Operand[]): Instruction[] | undefined {
  const direct = real(mnemonic, operands);
  if (direct) return [direct];
  for (const rewrite of rewrites.get(mnemonic) ?? []) {
    if (rewrite.length !== operands.length) continue;
    const tried = rewrite(...operands).map(([name, ...rewritten]) => real(name, rewritten));
    if (tried.length === 0 || !tried.every((found) => found !== undefined)) continue;
    return mnemonic === 'iprefetch' ? [{ ...tried[0], annul: true }] : tried;
  }
  return undefined;
}
