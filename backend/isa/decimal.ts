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

type Width = 'double' | 'quad';

const binary = (width: Width) => [rs1(width), rs2(width), rd(width)];
const compare = (width: Width) => [slot('floatCodes', 25, 2, 'write'), rs1(width), rs2(width)];
const unary = [rs2('double'), rd('double')];

function plain(set: DecimalSet, mnemonic: string, opf: number, slots: Slot[], timing: TimingClass) {
  return row(mnemonic, floating(0x36, opf), slots, timing, { set });
}

function fused(set: DecimalSet, mnemonic: string, op5: number): Row {
  const slots = [rs1('double'), rs2('double'), rs3('double'), rd('double')];
  return row(mnemonic, all(arithmetic(0x37), fixed(op5, 5, 4)), slots, 'decimalFused', { set });
}

export const decimalRows: readonly Row[] = [
  plain('base', 'dfaddd', 0x092, binary('double'), 'decimal'),
  plain('base', 'dfsubd', 0x096, binary('double'), 'decimal'),
  plain('base', 'dfmuld', 0x09a, binary('double'), 'decimal'),
  fused('base', 'dfmaddd', 0x3),
  fused('base', 'dfmsubd', 0x7),

  plain('full', 'dfdivd', 0x09e, binary('double'), 'decimalDivide'),
  fused('full', 'dfnmsubd', 0xb),
  fused('full', 'dfnmaddd', 0xf),

  plain('ext', 'dfcmpd', 0x090, compare('double'), 'decimalCompare'),
  plain('ext', 'dfcmpq', 0x091, compare('quad'), 'decimalCompare'),
  plain('ext', 'dfcmped', 0x094, compare('double'), 'decimalCompare'),
  plain('ext', 'dfcmpeq', 0x095, compare('quad'), 'decimalCompare'),
  plain('ext', 'dfquantd', 0x098, binary('double'), 'decimalQuantize'),
  plain('ext', 'dfxtod', 0x09c, unary, 'decimalConvert'),
  plain('ext', 'dfdtox', 0x09d, unary, 'decimalConvert'),
  plain('ext', 'dfaddq', 0x093, binary('quad'), 'decimalQuad'),
  plain('ext', 'dfsubq', 0x097, binary('quad'), 'decimalQuad'),
  plain('ext', 'dfmulq', 0x09b, binary('quad'), 'decimalQuadMultiply'),
  plain('ext', 'dfdivq', 0x09f, binary('quad'), 'decimalQuadDivide'),
];
