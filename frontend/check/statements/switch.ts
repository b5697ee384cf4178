// The switch statement and its labels (6.8.4.2).

import { notInteger } from '../../../diagnostics/catalogue/check/expressions.ts';
import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { wrap } from '../../types/arithmetic.ts';
import { quoteType } from '../../types/print.ts';
import type { Enumeration, IntegerType } from '../../types/types.ts';
import { type Checker, isInvalid, report } from '../context.ts';
import { promote } from '../expressions/conversions.ts';
import { checkIntegerConstant, checkValue } from '../expressions/expressions.ts';
import type { Label, Statement, SwitchRange } from '../tree.ts';
import { checkEntry, type Flow, type Target } from './jumps.ts';
import { checkSubstatement } from './statements.ts';

type Case = SwitchRange & { readonly place: Span };

export interface SwitchState {
  /** Absent where the controlling expression is wrong. */
  readonly type: IntegerType | undefined;
  readonly isReachable: boolean;
  readonly cases: Case[];
  /** Its share of `Flow.entries`. */
  entries: number;
  default?: { readonly label: Label; readonly place: Span };
}

export function checkSwitch(
  checker: Checker,
  flow: Flow,
  at: Syntax.StatementOf<'switch'>,
): Statement {
  const tested = checkValue(checker, at.value);
  const value = promote(checker, tested);
  const type = value.type.kind === 'integer' ? value.type : undefined;
  if (!type && !isInvalid(value))
    report(checker, value, notInteger('switch value', quoteType(value.type)));
  const state: SwitchState = { type, isReachable: flow.isReachable, cases: [], entries: 0 };
  const target: Target = {
    barrier: flow.barrier,
    switch: state,
    isBroken: false,
    isContinued: false,
  };
  flow.targets.push(target);
  flow.isReachable = false;
  const body = checkSubstatement(checker, flow, at.body);
  flow.targets.pop();
  flow.entries -= state.entries;
  const cases = sortCases(checker, state.cases);
  const enumeration = tested.type.kind === 'integer' ? tested.type.enumeration : undefined;
  const isExhaustive =
    state.default || (enumeration && coversAll(checker, at.value, enumeration, cases));
  flow.isReachable ||= target.isBroken || (state.isReachable && !isExhaustive);
  const { start, end } = at;
  return { kind: 'switch', start, end, value, cases, defaultLabel: state.default?.label, body };
}

function sortCases(checker: Checker, written: readonly Case[]): Case[] {
  const cases = written.toSorted((a, b) => Math.sign(Number(a.low - b.low)));
  let highest: Case | undefined;
  for (const each of cases) {
    if (highest && each.low <= highest.high) {
      const [earlier, later] = [highest.place, each.place].sort((a, b) => a.start - b.start);
      report(checker, later, messages.duplicateCase(each.low), {
        place: earlier,
        message: messages.previousLabel(),
      });
    }
    if (!highest || each.high > highest.high) highest = each;
  }
  return cases;
}

function coversAll(checker: Checker, at: Span, { constants }: Enumeration, cases: readonly Case[]) {
  const singles = new Set(cases.map(({ low }) => low));
  const ranges = cases.filter(({ low, high }) => low < high);
  const missing = constants.filter(
    ({ value }) =>
      !singles.has(value) && !ranges.some(({ low, high }) => low <= value && value <= high),
  );
  if (missing.length > 0)
    report(checker, at, messages.unhandledEnumerators(missing.map(({ name }) => name)));
  return missing.length === 0;
}

export function defineCase(
  checker: Checker,
  flow: Flow,
  at: Exclude<Syntax.Label, { kind: 'named' }>,
  label: Label,
): void {
  const target = flow.targets.findLast((each) => each.switch);
  const state = target?.switch;
  if (!state) {
    report(checker, at, messages.misplacedCase(at.kind));
    return;
  }
  checkEntry(checker, at, target.barrier, flow.barrier);
  flow.isReachable ||= state.isReachable;
  flow.entries++;
  state.entries++;
  if (at.kind === 'default') {
    const note = state.default && { place: state.default.place, message: messages.previousLabel() };
    if (note) report(checker, at, messages.duplicateDefault(), note);
    state.default = { label, place: at };
    return;
  }
  const low = caseValue(checker, at.value, state.type);
  const high = at.last ? caseValue(checker, at.last, state.type) : low;
  if (low === undefined || high === undefined) return;
  if (low > high) report(checker, at, messages.emptyCaseRange());
  else state.cases.push({ low, high, label, place: at.value });
}

function caseValue(checker: Checker, at: Syntax.Expression, type: IntegerType | undefined) {
  const constant = checkIntegerConstant(checker, at, 'case value');
  return constant && type && wrap(constant.value, type);
}
