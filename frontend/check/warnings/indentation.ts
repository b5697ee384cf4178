// Warnings where the layout of statements suggests another structure than they have.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { type Checker, isEnabled, report } from '../context.ts';

/** The white space before a statement that starts its line and comes from no macro. */
function indentation({ diagnostics: { sources } }: Checker, { start }: Span): string | undefined {
  if (sources.regionAt(start).kind !== 'file') return undefined;
  const { file, column } = sources.resolve(start);
  const before = file.text.slice(start - file.base - column + 1, start - file.base);
  return /^\s*$/.test(before) ? before : undefined;
}

function lastBody(at: Syntax.BlockItem): Syntax.Statement | undefined {
  if (at.kind === 'if') return at.otherwise ?? at.arms[at.arms.length - 1].body;
  return at.kind === 'while' || at.kind === 'for' ? at.body : undefined;
}

export function lintIndentation(checker: Checker, guard: Syntax.BlockItem, next: Span): void {
  const body = lastBody(guard);
  if (!body || body.kind === 'compound' || body.kind === 'empty') return;
  if (!isEnabled(checker, messages.misleadingIndentation)) return;
  const inner = indentation(checker, body);
  if (!inner || inner !== indentation(checker, next)) return;
  if ((indentation(checker, guard) ?? inner).length >= inner.length) return;
  const note = { place: guard.start, message: messages.guardIsHere(guard.kind) };
  report(checker, next, messages.misleadingIndentation(guard.kind), note);
}

export function lintDanglingElse(checker: Checker, at: Syntax.StatementOf<'if'>): void {
  const { body } = at.arms[at.arms.length - 1];
  if (!at.otherwise && body.kind === 'if' && body.otherwise) {
    report(checker, body.start, messages.danglingElse());
  }
}
