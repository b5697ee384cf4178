// What the annotator knows about a statement, in a form that a program can read too.

import type { Position } from '../../../ir/values.ts';
import type { Statement } from '../../assembly/statements.ts';
import type { DecimalBits } from '../../explain/constants.ts';

export interface StatementFacts {
  /** The source that it came from or, on a comment, the source that it shows. */
  readonly position?: Position;
  /** The decimal constants that it holds, makes or uses. */
  readonly constants?: readonly DecimalBits[];
}

export type Annotated = Statement & StatementFacts;
