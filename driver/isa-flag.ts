// `-mdfp-isa=SET` and `--isa SET`: the one reader of an instruction set's name.

import { setOf, subsetWords, withExtensions } from '../backend/isa/subset.ts';
import { unknownInstructionSet } from '../diagnostics/catalogue/extensions.ts';
import { nearest } from '../diagnostics/suggest.ts';
import type { DecimalIsa } from '../ir/target.ts';
import { Failure } from './failure.ts';

/** `others` are words that the command takes in place of a set, for its message. */
export function chooseSet(text: string, others: readonly string[] = []): DecimalIsa {
  const words = text.split('+');
  const known = subsetWords();
  const unknown = words.find((word) => !known.includes(word));
  if (unknown === undefined) return withExtensions(setOf(words));
  const near = nearest(unknown, words.length > 1 ? known : [...known, ...others]);
  throw new Failure(unknownInstructionSet(unknown, near, others));
}
