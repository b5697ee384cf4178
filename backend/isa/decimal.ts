// The decimal instructions. `base` and `full` are the thesis's. `ext` is ours, and fills the free
// opcodes around them; a decimal128 form takes its decimal64 form's code plus one.

import {
  all,
  arithmetic,
  type DecimalSet,
  fixed,
  floating,
  type Row,
  rd,
  row,
  rs1,
  rs2,
  rs3,
  type Slot,
  slot,
} from './row.ts';
import type { TimingClass } from './timing.ts';

const codes = slot('floatCodes', 25, 2, 'write');
const unary = [rs2('double'), rd('double')];
const binary = [rs1('double'), rs2('double'), rd('double')];
const binaryQuad = [rs1('quad'), rs2('quad'), rd('quad')];
const compare = [codes, rs1('double'), rs2('double')];
const compareQuad = [codes, rs1('quad'), rs2('quad')];

function plain(
  set: DecimalSet,
  mnemonic: string,
  opf: number,
  slots: Slot[],
  timing: TimingClass,
  meaning: string,
): Row {
  return row(mnemonic, floating(0x36, opf), slots, timing, { set, meaning });
}

function fused(set: DecimalSet, mnemonic: string, op5: number, meaning: string): Row {
  const slots = [rs1('double'), rs2('double'), rs3('double'), rd('double')];
  return row(mnemonic, all(arithmetic(0x37), fixed(op5, 5, 4)), slots, 'decimalFused', {
    set,
    meaning,
  });
}

/** One or two operands take an `opf` of IMPDEP1, and three an `op5` of IMPDEP2. */
export function extensionRow(
  mnemonic: string,
  opcode: number,
  arity: number,
  kind: 'double' | 'quad',
  timing: TimingClass,
  meaning: string,
): Row {
  const sources = arity === 1 ? [rs2(kind)] : [rs1(kind), rs2(kind), rs3(kind)].slice(0, arity);
  const pattern = arity === 3 ? all(arithmetic(0x37), fixed(opcode, 5, 4)) : floating(0x36, opcode);
  return row(mnemonic, pattern, [...sources, rd(kind)], timing, { set: 'extension', meaning });
}

/** An extension's rows are added at the end. */
export const decimalRows: Row[] = [
  plain('base', 'dfaddd', 0x092, binary, 'decimal', '$1 + $2'),
  plain('base', 'dfsubd', 0x096, binary, 'decimal', '$1 - $2'),
  plain('base', 'dfmuld', 0x09a, binary, 'decimalMultiply', '$1 * $2'),
  fused('base', 'dfmaddd', 0x3, '$1 * $2 + $3'),
  fused('base', 'dfmsubd', 0x7, '$1 * $2 - $3'),

  plain('full', 'dfdivd', 0x09e, binary, 'decimalDivide', '$1 / $2'),
  fused('full', 'dfnmsubd', 0xb, '-($1 * $2 - $3)'),
  fused('full', 'dfnmaddd', 0xf, '-($1 * $2 + $3)'),

  plain('ext', 'dfcmpd', 0x090, compare, 'decimalCompare', 'compare($1, $2)'),
  plain('ext', 'dfcmpq', 0x091, compareQuad, 'decimalQuadCompare', 'compare($1, $2)'),
  plain('ext', 'dfcmped', 0x094, compare, 'decimalCompare', 'compare($1, $2)'),
  plain('ext', 'dfcmpeq', 0x095, compareQuad, 'decimalQuadCompare', 'compare($1, $2)'),
  plain('ext', 'dfquantd', 0x098, binary, 'decimalQuantize', 'quantize($1, $2)'),
  plain('ext', 'dfxtod', 0x09c, unary, 'decimalConvert', '(_Decimal64)$1'),
  plain('ext', 'dfdtox', 0x09d, unary, 'decimalConvert', '(long)$1'),
  plain('ext', 'dfaddq', 0x093, binaryQuad, 'decimalQuad', '$1 + $2'),
  plain('ext', 'dfsubq', 0x097, binaryQuad, 'decimalQuad', '$1 - $2'),
  plain('ext', 'dfmulq', 0x09b, binaryQuad, 'decimalQuadMultiply', '$1 * $2'),
  plain('ext', 'dfdivq', 0x09f, binaryQuad, 'decimalQuadDivide', '$1 / $2'),
];

/** A decimal instruction as an assignment, given a name for each operand in written order. */
export function meaningOf({ slots, meaning }: Row, names: readonly string[]): string | undefined {
  if (!meaning) return undefined;
  const sources = names.filter((_, at) => slots[at].role === 'read');
  const result = names.find((_, at) => slots[at].role === 'write');
  return `${result} = ${meaning.replace(/\$(\d)/g, (_, number) => sources[number - 1])}`;
}
