import { constant } from '../../ir/values.ts';
import type { LoweringContext } from './context.ts';

/**
 * Emits an operation that `FENV_DEC_ROUND` may govern. The hardware has no static rounding, so a
 * constant mode is made the dynamic one for just that operation (C23 7.6.3).
 */
export function underRounding<Result>(
  context: LoweringContext,
  mode: number | undefined,
  emit: () => Result,
): Result {
  if (mode === undefined) return emit();
  const saved = context.callHelper('fe_dec_getround', 'i32', []);
  context.callHelper('fe_dec_setround', 'i32', [constant('i32', mode)]);
  const result = emit();
  context.callHelper('fe_dec_setround', 'i32', [saved]);
  return result;
}
