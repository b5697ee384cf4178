// The ways in which an answer can be wrong.

import { compareTotal, compareValues, isNan } from '../../runtime/decimal/core.ts';
import type { OperationResult, Vector } from '../vectors/vector.ts';

/** Worst first. A set of them is a mask, with a bit for each place in this list. */
export const kinds = ['value', 'nan', 'zero-sign', 'quantum', 'encoding', 'flags'] as const;
export type Kind = (typeof kinds)[number];

export const bitOf = (kind: Kind) => 1 << kinds.indexOf(kind);
export const kindsIn = (mask: number) => kinds.filter((kind) => mask & bitOf(kind));
export const worstOf = (mask: number) => mask & -mask;

function resultDifferences({ operation, expected, acceptsAnyNan }: Vector, bits: bigint): number {
  const { output } = operation;
  const [right, wrong] = [output.decode(expected.bits), output.decode(bits)];
  if (acceptsAnyNan && wrong.kind === 'quiet') return 0;
  const isSame = compareTotal(right, wrong) === 0;
  if (isSame) return bitOf(isNan(right) && output.type.kind === 'binary' ? 'nan' : 'encoding');
  const isCanonical =
    output.type.kind !== 'decimal' || !output.width || output.encode(wrong) === bits;
  const form = isCanonical ? 0 : bitOf('encoding');
  if (isNan(right) && isNan(wrong)) return bitOf('nan') | form;
  if (compareValues(right, wrong) !== 0) return bitOf('value');
  const sign = right.negative === wrong.negative ? 0 : bitOf('zero-sign');
  return sign | (right.exponent === wrong.exponent ? 0 : bitOf('quantum')) | form;
}

/** Every way in which the answer is wrong, so that to ignore one hides no other. */
export function differencesOf(vector: Vector, { bits, flags }: OperationResult): number {
  const ofFlags = flags === vector.expected.flags ? 0 : bitOf('flags');
  return bits === vector.expected.bits ? ofFlags : ofFlags | resultDifferences(vector, bits);
}
