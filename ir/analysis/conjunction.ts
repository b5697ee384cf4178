// Two tests of one value against constants, as a single test.

import { bitsOf } from '../types.ts';
import type { IntegerCondition, Value } from '../values.ts';
import type { Fact } from './facts.ts';

/** The test `(value op operand) condition bound`. */
export interface CombinedTest {
  readonly value: Value;
  readonly op: 'sub' | 'or';
  readonly operand: bigint;
  readonly condition: IntegerCondition;
  readonly bound: bigint;
}

/** The test that holds exactly where both facts do, if there is one. */
export function conjunctionOf(a: Fact, b: Fact): CombinedTest | undefined {
  const { left: value } = a;
  if (value !== b.left || a.right.op !== 'constant' || b.right.op !== 'constant') return undefined;
  if (a.condition === 'ne' && b.condition === 'ne') {
    const [x, y] = [a.right.value, b.right.value].sort((p, q) => Number(p - q));
    const apart = x ^ y;
    if (apart > 0n && (apart & (apart - 1n)) === 0n) {
      return { value, op: 'or', operand: apart, condition: 'ne', bound: x | y };
    }
    if (y - x !== 1n) return undefined;
    return { value, op: 'sub', operand: x, condition: 'ugt', bound: 1n };
  }
  if (a.condition[0] !== b.condition[0]) return undefined;
  let low: bigint | undefined;
  let high: bigint | undefined;
  for (const [condition, bits] of [
    [a.condition, a.right.value],
    [b.condition, b.right.value],
  ] as const) {
    const bound = condition[0] === 'u' ? BigInt.asUintN(bitsOf(value.type), bits) : bits;
    const margin = condition[2] === 't' ? 1n : 0n;
    if (condition[1] === 'g') low = bound + margin;
    if (condition[1] === 'l') high = bound - margin;
  }
  if (low === undefined || high === undefined || low > high) return undefined;
  return { value, op: 'sub', operand: low, condition: 'ule', bound: high - low };
}
