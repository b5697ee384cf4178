// Bounds on the value of an integer expression, from its types, constants and operators alone.

import { rangeOf } from '../types/arithmetic.ts';
import { amended } from '../types/types.ts';
import { bitFieldOf } from './expressions/lvalues.ts';
import type { Binary, Expression } from './tree.ts';

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

export const isWithin = (inner: Range, outer: Range): boolean =>
  inner.min >= outer.min && inner.max <= outer.max;

function spanning(...values: bigint[]): Range {
  values.sort((a, b) => Number(a - b));
  return { min: values[0], max: values[values.length - 1] };
}

/** A longer chain has the range of its type. */
const deepest = 10;

/** The range of the true result, which may be wider than the type. Nothing if it is not known. */
export function resultRange({ operator, left, right }: Binary, depth = deepest): Range | undefined {
  const [a, b] = [valueRange(left, depth - 1), valueRange(right, depth - 1)];
  const corners = (apply: (x: bigint, y: bigint) => bigint) =>
    spanning(...[a.min, a.max].flatMap((x) => [apply(x, b.min), apply(x, b.max)]));
  switch (operator) {
    case '+':
      return corners((x, y) => x + y);
    case '-':
      return corners((x, y) => x - y);
    case '*':
      return corners((x, y) => x * y);
    case '/':
      return b.min > 0n ? corners((x, y) => x / y) : undefined;
    case '%':
      return b.min > 0n ? { min: a.min < 0n ? 1n - b.max : 0n, max: b.max - 1n } : undefined;
    case '>>':
      return b.min >= 0n && b.max < 1024n ? corners((x, y) => x >> y) : spanning(a.min, a.max, 0n);
    case '<<':
      return b.min >= 0n && b.max < 1024n ? corners((x, y) => x << y) : undefined;
    case '&': {
      const masks = [a, b].filter(({ min }) => min >= 0n).map(({ max }) => max);
      return masks.length > 0 ? { min: 0n, max: spanning(...masks).min } : undefined;
    }
    case '|':
    case '^': {
      const { min, max } = spanning(a.min, b.min, a.max, b.max);
      return min >= 0n ? { min: 0n, max: (1n << BigInt(max.toString(2).length)) - 1n } : undefined;
    }
  }
}

function narrowerRange(value: Expression, depth: number): Range | undefined {
  switch (value.kind) {
    case 'integer':
      return spanning(value.value);
    case 'compare':
    case 'logical':
      return spanning(0n, 1n);
    case 'unary':
      return value.operator === '!' ? spanning(0n, 1n) : undefined;
    case 'current':
    case 'load': {
      const { type } = value;
      const precision =
        value.kind === 'current' ? value.fieldWidth : bitFieldOf(value.lvalue)?.width;
      return precision && type.kind === 'integer'
        ? rangeOf(amended(type, { precision }))
        : undefined;
    }
    case 'convert':
      return value.operand.type.kind === 'integer'
        ? valueRange(value.operand, depth - 1)
        : undefined;
    case 'sequence':
      return valueRange(value.value, depth - 1);
    case 'binary':
      return resultRange(value, depth);
    default:
      return undefined;
  }
}

/** `value` has an integer type. */
export function valueRange(value: Expression, depth = deepest): Range {
  const { type } = value;
  const whole = type.kind === 'integer' ? rangeOf(type) : spanning(-(2n ** 64n), 2n ** 64n);
  const range = depth > 0 ? narrowerRange(value, depth) : undefined;
  return range && isWithin(range, whole) ? range : whole;
}
