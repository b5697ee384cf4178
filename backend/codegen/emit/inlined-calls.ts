// For the backtraces of `-fsanitize`: the frames that inlining has taken from each call.

import { sourceText } from '../../../diagnostics/encoding.ts';
import { sourceName } from '../../../ir/module.ts';
import type { Position } from '../../../ir/values.ts';
import { constant, symbol } from '../../assembly/operands.ts';
import type { Statement } from '../../assembly/statements.ts';
import { section } from './symbols.ts';

/** Each is a `struct inlined` of runtime/sanitizer/ubsan/report.c. The innermost comes first. */
export function listInlinedFrames(label: string, position: Position): Statement[] {
  const out: Statement[] = [section('sanitizer_inlined', 'aw'), { kind: 'align', bytes: 8 }];
  for (let { inlined } = position; inlined?.at; inlined = inlined.at.inlined) {
    const { file, line } = inlined.at;
    out.push(
      { kind: 'data', size: 8, values: [symbol(label)] },
      { kind: 'data', size: 4, values: [constant(line)] },
      { kind: 'string', bytes: sourceText(`${sourceName(inlined.callee)}\0${file}\0`) },
      { kind: 'align', bytes: 8 },
    );
  }
  return out;
}
