// `asm goto`. The text jumps to stubs that are added after it. Each sets one more output to its
// label's number, and an ordinary `if` takes the jump, so later stages see no new kind of edge.

import type * as Syntax from '../../syntax/tree.ts';
import { intType } from '../../types/types.ts';
import { compare } from '../constants/fold.ts';
import type { Checker } from '../context.ts';
import { block, integer, load, reference, temporary } from '../expressions/nodes.ts';
import type { Asm, Statement } from '../tree.ts';
import { checkGoto, type Flow } from './jumps.ts';

/** Numeric labels may be defined many times, as they are where the statement is inlined. */
const endLabel = 900_000_000;
const stubLabel = (index: number) => endLabel + 1 + index;

/** What `%l[name]` or `%lN` stands for. A number counts a `+` output twice, as in GCC. */
export function labelReference(at: Syntax.AsmStatement, written: string, operandCount: number) {
  const index =
    written[0] === '['
      ? at.labels.findIndex(({ text }) => text === written.slice(1, -1))
      : Number(written) - operandCount;
  return index in at.labels ? `${stubLabel(index)}f` : undefined;
}

export function withJumps(
  checker: Checker,
  flow: Flow,
  { labels }: Syntax.AsmStatement,
  asm: Asm,
): Statement {
  const lvalue = reference(asm, temporary(asm, intType));
  const selector = { operand: asm.outputs.length, modifier: '' };
  const leave = (number: number) => [`\n\tba\t${endLabel}f\n\t mov\t${number}, `, selector];
  const template = [
    ...asm.template.map((part) =>
      typeof part === 'string' || part.operand < selector.operand
        ? part
        : { ...part, operand: part.operand + 1 },
    ),
    ...leave(0),
    ...labels.flatMap((_, index) => [`\n${stubLabel(index)}:`, ...leave(index + 1)]),
    `\n${endLabel}:`,
  ];
  const outputs = [
    ...asm.outputs,
    { kind: 'integer', lvalue, early: false, isRead: false } as const,
  ];
  const { isReachable } = flow;
  const branches = labels.map((label, index) => ({
    condition: compare(checker, label, 'eq', load(lvalue), integer(label, index + 1)),
    body: checkGoto(checker, flow, { kind: 'goto', start: label.start, end: label.end, label }),
  }));
  flow.isReachable = isReachable;
  return block(asm, [
    { ...asm, template, outputs },
    { kind: 'if', start: asm.start, end: asm.end, branches, otherwise: undefined },
  ]);
}
