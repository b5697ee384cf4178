// Folding answers an `isconstant` with 1 as soon as its operands are constants. Once inlining and
// propagation are over, the answer to those that remain is 0.

import type { IrFunction } from '../module.ts';
import { rewriteInstructions } from '../rewrite.ts';
import { constant } from '../values.ts';

export function foldConstantP(fn: IrFunction): boolean {
  return rewriteInstructions(fn, ({ op }) =>
    op === 'isconstant' ? constant('i32', 0) : undefined,
  );
}
