// Labels and jumps (6.8.1, 6.8.6), and whether control can reach the point being checked.
//
// A jump may leave a statement expression, or the scope of a variably modified type or a cleanup,
// but may not enter one. These barriers form a tree, and each label and jump has its place in it.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { nearest } from '../../../diagnostics/suggest.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { type Checker, isLost, report } from '../context.ts';
import { block, evaluate } from '../expressions/nodes.ts';
import { lookUpLocalLabel } from '../scope.ts';
import type { Expression, FunctionEntity, Label, Statement, Variable } from '../tree.ts';

import type { SwitchState } from './switch.ts';

export interface Barrier {
  readonly outer: Barrier | undefined;
  readonly place: Span;
  /** The name that is declared. A statement expression has none. */
  readonly name: string | undefined;
  /** The array whose space is given back on leaving. */
  dynamic: Variable | undefined;
  /** The call that the `cleanup` attribute makes on leaving. */
  readonly cleanup: Expression | undefined;
}

/** A loop or a switch, as `break` and `continue` see it. */
export interface Target {
  readonly barrier: Barrier | undefined;
  readonly switch?: SwitchState;
  isBroken: boolean;
  isContinued: boolean;
}

interface NamedLabel {
  readonly label: Label;
  definition?: { readonly place: Span; readonly barrier: Barrier | undefined };
  firstUse?: Span;
  readonly jumps: {
    readonly statement: Goto;
    /** The statements that replace the `goto`: any cleanups, then the jump. */
    readonly steps: Statement[];
    readonly barrier: Barrier | undefined;
  }[];
}

type Goto = Extract<Statement, { kind: 'goto' }>;

export interface Flow {
  isReachable: boolean;
  /** Counts the points seen so far at which control may arrive from later code. */
  reentries: number;
  /** Counts the labels so far, less the cases of every `switch` that has ended. */
  entries: number;
  /** The functions that it calls by name. */
  readonly callees: FunctionEntity[];
  barrier: Barrier | undefined;
  readonly targets: Target[];
  /** By name, or by the declaration of one that is local to a block. */
  readonly labels: Map<string | Syntax.Name, NamedLabel>;
  /** The labels whose addresses are taken, and the objects that stand for them. */
  readonly addressed: Map<Label, Variable>;
}

export function newFlow(): Flow {
  return {
    isReachable: true,
    reentries: 0,
    entries: 0,
    callees: [],
    barrier: undefined,
    targets: [],
    labels: new Map(),
    addressed: new Map(),
  };
}

/** Lasts until the enclosing block ends. */
export function enterBarrier(
  checker: Checker,
  at: Span & { text?: string },
  dynamic: Variable | undefined,
  cleanup?: Expression,
) {
  const flow = checker.function?.flow;
  if (flow) flow.barrier = { outer: flow.barrier, place: at, name: at.text, dynamic, cleanup };
}

/** Memory from `alloca` lasts until the return, so the arrays allocated before it must too. */
export function keepArraysInScope(checker: Checker): void {
  for (let barrier = checker.function?.flow.barrier; barrier; barrier = barrier.outer) {
    barrier.dynamic = undefined;
  }
}

/** The outermost array that goes out of scope on the way from `from` out to `to`. */
export function released(from: Barrier | undefined, to: Barrier | undefined): Variable | undefined {
  let outermost: Variable | undefined;
  for (let barrier = from; barrier && barrier !== to; barrier = barrier.outer) {
    outermost = barrier.dynamic ?? outermost;
  }
  return outermost;
}

/** What runs on the way from `from` out to `to`, the innermost first. */
export function cleanups(from: Barrier | undefined, to: Barrier | undefined): Statement[] {
  const calls: Statement[] = [];
  for (let barrier = from; barrier && barrier !== to; barrier = barrier.outer) {
    if (barrier.cleanup) calls.push(evaluate(barrier.cleanup));
  }
  return calls;
}

/** 6.8.6.1p1, 6.8.4.2p2 */
export function checkEntry(
  checker: Checker,
  at: Span,
  from: Barrier | undefined,
  to: Barrier | undefined,
) {
  let barrier = from;
  while (barrier && barrier !== to) barrier = barrier.outer;
  if (!to || barrier) return;
  report(checker, at, messages.jumpIntoScope(to.name, to.cleanup !== undefined), {
    place: to.place,
    message: messages.scopeStartsHere(),
  });
}

function namedLabel(checker: Checker, flow: Flow, name: string): NamedLabel {
  const key = lookUpLocalLabel(checker.scope, name) ?? name;
  const found = flow.labels.get(key) ?? { label: { name, uses: 0 }, jumps: [] };
  flow.labels.set(key, found);
  return found;
}

export function useLabel(checker: Checker, flow: Flow, name: Syntax.Name): NamedLabel {
  const named = namedLabel(checker, flow, name.text);
  named.firstUse ??= name;
  named.label.uses++;
  return named;
}

export function defineLabel(checker: Checker, flow: Flow, name: Syntax.Name): Label {
  const named = namedLabel(checker, flow, name.text);
  if (named.definition) {
    const note = { place: named.definition.place, message: messages.previousLabel() };
    report(checker, name, messages.duplicateLabel(name.text), note);
  }
  named.definition = { place: name, barrier: flow.barrier };
  flow.isReachable = true;
  flow.reentries++;
  flow.entries++;
  return named.label;
}

export function checkGoto(checker: Checker, flow: Flow, at: Syntax.StatementOf<'goto'>): Statement {
  const { label, jumps } = useLabel(checker, flow, at.label);
  const statement: Goto = { kind: 'goto', start: at.start, end: at.end, label, release: undefined };
  const steps = [statement];
  jumps.push({ statement, steps, barrier: flow.barrier });
  flow.isReachable = false;
  return block(at, steps);
}

/** 6.8.6.2, 6.8.6.3 */
export function checkExit(
  checker: Checker,
  flow: Flow,
  at: Span,
  kind: 'break' | 'continue',
): Statement {
  const target = flow.targets.findLast((each) => kind === 'break' || !each.switch);
  if (!target) report(checker, at, messages.misplacedExit(kind));
  else if (flow.isReachable) target[kind === 'break' ? 'isBroken' : 'isContinued'] = true;
  flow.isReachable = false;
  const release = released(flow.barrier, target?.barrier);
  const exit: Statement = { kind, start: at.start, end: at.end, release };
  const calls = cleanups(flow.barrier, target?.barrier);
  return calls.length === 0 ? exit : block(at, [...calls, exit]);
}

/** Resolves the jumps of a function, once all its labels are known. */
export function finishFlow(checker: Checker, { labels }: Flow): void {
  for (const { label, definition, firstUse, jumps } of labels.values()) {
    const { name } = label;
    if (!definition) {
      const defined = [...labels.values()].flatMap((each) =>
        each.definition ? each.label.name : [],
      );
      if (firstUse && !isLost(checker, name))
        report(checker, firstUse, messages.undefinedLabel(name, nearest(name, defined)));
      continue;
    }
    if (!firstUse) report(checker, definition.place, messages.unusedLabel(name));
    for (const { statement, steps, barrier } of jumps) {
      checkEntry(checker, statement, barrier, definition.barrier);
      statement.release = released(barrier, definition.barrier);
      steps.unshift(...cleanups(barrier, definition.barrier));
    }
  }
}
