import type { IntegerCondition } from './values.ts';

type Table = Readonly<Record<IntegerCondition, IntegerCondition>>;

function symmetric(pairs: [IntegerCondition, IntegerCondition][]): Table {
  return Object.fromEntries([...pairs, ...pairs.map(([a, b]) => [b, a])]);
}

/** The condition that holds exactly where this one does not. */
export const negated = symmetric([
  ['eq', 'ne'],
  ['slt', 'sge'],
  ['sle', 'sgt'],
  ['ult', 'uge'],
  ['ule', 'ugt'],
]);

/** The same condition with its operands exchanged. */
export const mirrored = symmetric([
  ['eq', 'eq'],
  ['ne', 'ne'],
  ['slt', 'sgt'],
  ['sle', 'sge'],
  ['ult', 'ugt'],
  ['ule', 'uge'],
]);
