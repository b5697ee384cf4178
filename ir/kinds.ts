// Operations in groups, with a bit for each group. One test of a mask then stands for a chain of
// comparisons, and the masks of a function's instructions add up to what it may contain.

import type { Operation } from './values.ts';

const groups = {
  /** The integer operations that cannot trap, but for the next two. */
  arithmetic: ['sub', 'and', 'or', 'xor', 'shl', 'lshr', 'ashr'],
  add: ['add'],
  mul: ['mul'],
  sdiv: ['sdiv'],
  srem: ['srem'],
  udiv: ['udiv'],
  urem: ['urem'],
  compare: ['compare'],
  extend: ['extend'],
  phi: ['phi'],
  isconstant: ['isconstant'],
  frame: ['vastart', 'frameaddress', 'returnaddress'],
  otherPure: [
    ...['truncate', 'popcount', 'select', 'copy', 'fneg', 'fabs', 'bitcast'],
    ...['high', 'low', 'pair', 'threadaddress'],
  ],
  fcompare: ['fcompare'],
  quantize: ['quantize'],
  otherFloat: [
    ...['fadd', 'fsub', 'fmul', 'fdiv', 'fsqrt', 'fma', 'fms', 'fnma', 'fnms'],
    ...['convert', 'fromsigned', 'fromunsigned', 'tosigned', 'tounsigned'],
  ],
  load: ['load'],
  store: ['store'],
  block: ['blockcopy', 'blockclear'],
  call: ['call'],
  asm: ['asm'],
  received: ['parameter', 'result'],
  alloca: ['alloca'],
  stack: ['stacksave', 'stackrestore'],
  branch: ['branch'],
  switch: ['switch'],
  otherTerminator: ['jump', 'indirect', 'return', 'unreachable'],
  symbol: ['symbol'],
  slot: ['slot'],
} as const satisfies Record<string, readonly (Operation['op'] | 'symbol' | 'slot')[]>;

type Group = keyof typeof groups;

/** The bit of each group. A constant is in none. */
export const kinds = Object.fromEntries(
  Object.keys(groups).map((group, index) => [group, 1 << index]),
) as Readonly<Record<Group, number>>;

/** The bit of each operation. */
export const kindOf = Object.fromEntries(
  Object.entries(groups).flatMap(([group, ops]) => ops.map((op) => [op, kinds[group as Group]])),
) as Readonly<Record<(typeof groups)[Group][number], number>>;

export const divisionKinds = kinds.sdiv | kinds.srem | kinds.udiv | kinds.urem;
export const integerKinds = kinds.arithmetic | kinds.add | kinds.mul | divisionKinds;
export const floatKinds = kinds.fcompare | kinds.quantize | kinds.otherFloat;
export const accessKinds = kinds.load | kinds.store;
export const terminatorKinds = kinds.branch | kinds.switch | kinds.otherTerminator;
export const callKinds = kinds.call | kinds.asm;
export const writeKinds = kinds.store | kinds.block;

/** What has no effect, whatever its operands. */
export const pureKinds =
  (integerKinds & ~divisionKinds) |
  (kinds.compare | kinds.extend | kinds.phi | kinds.isconstant | kinds.frame | kinds.otherPure);
