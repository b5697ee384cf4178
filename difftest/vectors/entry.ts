// The result of reading one line of a vector file.

import type { Vector } from './vector.ts';

export type LineFault =
  | 'noArrow'
  | 'noOperands'
  | 'noResult'
  | 'notFpgen'
  | 'operandCount'
  | 'number'
  | 'unfit'
  | 'flag'
  | 'rounding'
  | 'encoding'
  | 'directive'
  | 'integer'
  | 'include';

export interface BadLine {
  readonly kind: 'bad';
  readonly fault: LineFault;
  /** The text at fault, where there is any. */
  readonly word: string;
}

export type SkipReason =
  | 'operation'
  | 'format'
  | 'rounding'
  | 'operand'
  | 'null'
  | 'undefined'
  | 'unlikeC'
  | 'trap'
  | 'unselected'
  | 'declined';

export type Entry =
  | { readonly kind: 'vector'; readonly vector: Vector }
  | { readonly kind: 'skipped'; readonly reason: SkipReason }
  | BadLine;

export const bad = (fault: LineFault, word = ''): BadLine => ({ kind: 'bad', fault, word });
export const skipped = (reason: SkipReason): Entry => ({ kind: 'skipped', reason });
