// Constant rounding modes (C23 7.6.2, 7.6.3). The hardware has no static rounding, so a constant
// mode is made the dynamic one for just the operation that it governs.

import { isDecimal, type Type } from '../../ir/types.ts';
import { constant } from '../../ir/values.ts';
import type { ConstantRounding } from '../check/tree.ts';
import type { LoweringContext } from './context.ts';

/** `fesetround` takes the code in its place in the FSR. */
const roundingShift = 30;

/** The one of the modes that governs a result of this type. */
export function roundingOf(type: Type, modes: ConstantRounding): ConstantRounding {
  const { decimalRounding, binaryRounding } = modes;
  return isDecimal(type) ? { decimalRounding } : { binaryRounding };
}

export function underRounding<Result>(
  context: LoweringContext,
  { decimalRounding, binaryRounding }: ConstantRounding,
  emit: () => Result,
): Result {
  if (decimalRounding === undefined && binaryRounding === undefined) return emit();
  const under = (prefix: string, mode: number, inner: () => Result) => {
    const saved = context.callHelper(`${prefix}getround`, 'i32', []);
    context.callHelper(`${prefix}setround`, 'i32', [constant('i32', mode)]);
    const result = inner();
    context.callHelper(`${prefix}setround`, 'i32', [saved]);
    return result;
  };
  const inBinary =
    binaryRounding === undefined ? emit : () => under('fe', binaryRounding << roundingShift, emit);
  return decimalRounding === undefined ? inBinary() : under('fe_dec_', decimalRounding, inBinary);
}
