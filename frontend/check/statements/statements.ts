// Statements and blocks (6.8).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { quoteType } from '../../types/print.ts';
import { voidType } from '../../types/types.ts';
import { shortCircuits } from '../constants/fold.ts';
import { type Checker, reject, report } from '../context.ts';
import { readAttributes } from '../declarations/attributes.ts';
import { checkDeclaration, checkStaticAssertion } from '../declarations/declarations.ts';
import { applyPragma } from '../declarations/pragmas.ts';
import { calledFunction } from '../expressions/calls.ts';
import { asCondition, convertFor, fieldWidth } from '../expressions/conversions.ts';
import { checkEffect, checkValue } from '../expressions/expressions.ts';
import { block, discard, evaluate, hold } from '../expressions/nodes.ts';
import { newScope } from '../scope.ts';
import type { Block, Condition, Expression, If, Label, Statement } from '../tree.ts';
import { warnOfLoopDeclaration } from '../warnings/constraints.ts';
import { lintDanglingElse, lintIndentation } from '../warnings/indentation.ts';
import {
  lintCondition,
  lintEmptyBody,
  lintReturnedAddress,
  lintUnusedNames,
} from '../warnings/lint.ts';
import { checkAsm } from './asm.ts';
import { checkComputedGoto } from './computed-goto.ts';
import {
  checkExit,
  checkGoto,
  cleanups,
  defineLabel,
  enterBarrier,
  type Flow,
  released,
  type Target,
  useLabel,
} from './jumps.ts';
import { checkSwitch, defineCase } from './switch.ts';

/** Appends to `output`, in the current scope, which the items end. */
export function checkBlockItems(
  checker: Checker,
  items: readonly Syntax.BlockItem[],
  output: Statement[],
) {
  appendItems(checker, items, output);
  output.push(...cleanups(checker.function?.flow.barrier, undefined));
  lintUnusedNames(checker, checker.scope);
  return output;
}

function appendItems(
  checker: Checker,
  items: readonly Syntax.BlockItem[],
  output: Statement[],
): void {
  const flow = checker.function?.flow;
  let previous: Syntax.BlockItem | undefined;
  for (const item of items) {
    if (previous) lintIndentation(checker, previous, item);
    previous = item;
    if (item.kind === 'declaration') checkDeclaration(checker, item, output);
    else if (item.kind === 'staticAssert') checkStaticAssertion(checker, item);
    else if (item.kind === 'pragma') applyPragma(checker, item);
    else if (flow) appendStatement(checker, flow, item, output);
  }
}

/** Runs `body` in a scope of its own, and makes a block of what it appends. */
function inBlock(
  checker: Checker,
  flow: Flow,
  at: Span,
  body: (output: Statement[]) => void,
): Block {
  const { barrier, entries } = flow;
  const output: Statement[] = [];
  const { scope: outer, pragmas } = checker;
  const scope = newScope('block', outer);
  checker.scope = scope;
  body(output);
  checker.scope = outer;
  checker.pragmas = pragmas;
  lintUnusedNames(checker, scope);
  if (flow.barrier !== barrier) output.push(...cleanups(flow.barrier, barrier));
  const release = released(flow.barrier, barrier);
  flow.barrier = barrier;
  // A list that has grown keeps room to spare, and the tree lasts until the end of the file.
  return block(at, output.slice(), release, scope, flow.entries > entries);
}

/** A selection or a loop is a block too, which shows only if its heading declares something. */
function unwrapped(whole: Block): Statement {
  const { statements, scope } = whole;
  const isBare = statements.length === 1 && scope?.names.size === 0 && scope.tags.size === 0;
  return isBare ? statements[0] : whole;
}

/** 6.8.4p3, 6.8.5p5: the body of a selection or a loop is a block, with or without braces. */
export function checkSubstatement(checker: Checker, flow: Flow, at: Syntax.Statement): Statement {
  const items = at.kind === 'compound' ? at.items : [at];
  return inBlock(checker, flow, at, (output) => appendItems(checker, items, output));
}

function appendStatement(
  checker: Checker,
  flow: Flow,
  written: Syntax.Statement,
  output: Statement[],
) {
  const at = appendLabels(checker, flow, written, output);
  if (at.kind === 'empty') readAttributes(checker, at.attributes);
  else output.push(checkStatement(checker, flow, at));
}

type Unlabeled = Exclude<Syntax.Statement, { kind: 'labeled' }>;

/** 6.8.1. Returns the statement that the labels stand before. */
function appendLabels(
  checker: Checker,
  flow: Flow,
  written: Syntax.Statement,
  output: Statement[],
): Unlabeled {
  let at = written;
  let shared: Label | undefined;
  for (; at.kind === 'labeled'; at = at.body) {
    for (const each of at.labels) {
      const { start, end } = each;
      if (each.kind === 'named') {
        if (each.attributes.some(({ name }) => name.endsWith('unused'))) {
          useLabel(checker, flow, each.name);
        }
        output.push({ kind: 'label', start, end, label: defineLabel(checker, flow, each.name) });
        continue;
      }
      if (!shared) {
        shared = { name: each.kind, uses: 0 };
        output.push({ kind: 'label', start, end, label: shared });
      }
      defineCase(checker, flow, each, shared);
    }
  }
  return at;
}

function checkStatement(
  checker: Checker,
  flow: Flow,
  at: Exclude<Unlabeled, { kind: 'empty' }>,
): Statement {
  switch (at.kind) {
    case 'compound':
      return checkSubstatement(checker, flow, at);
    case 'expression': {
      const expression = checkEffect(checker, at.expression);
      if (neverCompletes(expression)) flow.isReachable = false;
      return evaluate(expression);
    }
    case 'if':
      return unwrapped(
        inBlock(checker, flow, at, (output) => output.push(checkIf(checker, flow, at))),
      );
    case 'switch':
      return unwrapped(
        inBlock(checker, flow, at, (output) => output.push(checkSwitch(checker, flow, at))),
      );
    case 'while':
    case 'do':
    case 'for':
      return unwrapped(
        inBlock(checker, flow, at, (output) => appendLoop(checker, flow, at, output)),
      );
    case 'goto':
      return checkGoto(checker, flow, at);
    case 'computedGoto':
      return checkComputedGoto(checker, flow, at);
    case 'localLabels':
      checker.scope.labels = [...(checker.scope.labels ?? []), ...at.names];
      return block(at, []);
    case 'break':
    case 'continue':
      return checkExit(checker, flow, at, at.kind);
    case 'return':
      return checkReturn(checker, flow, at);
    case 'asm':
      return checkAsm(checker, at);
  }
}

function neverCompletes(expression: Expression): boolean {
  switch (expression.kind) {
    case 'call':
      return calledFunction(expression)?.noReturn === true;
    case 'builtin':
      return expression.name === 'unreachable';
    case 'convert':
      return neverCompletes(expression.operand);
    case 'sequence':
      return expression.effects.some(neverCompletes) || neverCompletes(expression.value);
    case 'logical':
      return expression.operands.every((each) => each.kind === 'integer' || neverCompletes(each));
    default:
      return false;
  }
}

function checkCondition(checker: Checker, at: Syntax.Expression): Condition {
  lintCondition(checker, at);
  return asCondition(checker, checkValue(checker, at));
}

/** 6.8.4.1 */
function checkIf(checker: Checker, flow: Flow, at: Syntax.StatementOf<'if'>): If {
  let someArmCompletes = false;
  const branches = at.arms.map((arm) => {
    const condition = checkCondition(checker, arm.condition);
    const reachesNext = flow.isReachable && !shortCircuits('||', condition);
    flow.isReachable &&= !shortCircuits('&&', condition);
    const body = checkArm(checker, flow, arm.body);
    someArmCompletes ||= flow.isReachable;
    flow.isReachable = reachesNext;
    return { condition, body };
  });
  lintDanglingElse(checker, at);
  lintEmptyBody(checker, at.otherwise ?? at.arms[at.arms.length - 1].body);
  const otherwise = at.otherwise && checkArm(checker, flow, at.otherwise);
  flow.isReachable ||= someArmCompletes;
  return { kind: 'if', start: at.start, end: at.end, branches, otherwise };
}

function checkArm(checker: Checker, flow: Flow, at: Syntax.Statement): Statement {
  const { isDead } = checker;
  checker.isDead ||= !flow.isReachable;
  const arm = checkSubstatement(checker, flow, at);
  checker.isDead = isDead;
  return arm;
}

/** 6.8.5 */
function appendLoop(
  checker: Checker,
  flow: Flow,
  at: Syntax.StatementOf<'while' | 'do' | 'for'>,
  output: Statement[],
): void {
  const { initial, step: writtenStep } =
    at.kind === 'for' ? at : { initial: undefined, step: undefined };
  if (initial?.kind === 'declaration') {
    checkDeclaration(checker, initial, output);
    warnOfLoopDeclaration(checker);
  } else if (initial?.kind === 'staticAssert') checkStaticAssertion(checker, initial);
  else if (initial) output.push(evaluate(checkEffect(checker, initial)));
  flow.reentries++;
  const testsFirst = at.kind !== 'do';
  const test = () => at.condition && checkCondition(checker, at.condition);
  let condition = testsFirst ? test() : undefined;
  const step = writtenStep && checkEffect(checker, writtenStep);
  const isEntered = flow.isReachable;
  const target: Target = { barrier: flow.barrier, isBroken: false, isContinued: false };
  flow.targets.push(target);
  const { entries } = flow;
  const body = checkSubstatement(checker, flow, at.body);
  const hasEntry = flow.entries > entries;
  flow.targets.pop();
  const reachesTest = flow.isReachable || target.isContinued || (testsFirst && isEntered);
  if (!testsFirst) condition = test();
  const canFail = condition !== undefined && !shortCircuits('||', condition);
  flow.isReachable = target.isBroken || (reachesTest && canFail);
  const { start, end } = at;
  output.push({ kind: 'loop', start, end, condition, testsFirst, body, step, hasEntry });
}

/** 6.8.6.4 */
function checkReturn(checker: Checker, flow: Flow, at: Syntax.StatementOf<'return'>): Statement {
  const steps: Statement[] = [];
  const calls = cleanups(flow.barrier, undefined);
  let value = checkReturnedValue(checker, at);
  if (value && (calls.length > 0 || value.type.kind === 'void')) {
    value = evaluateIntoTemporary(value, steps);
  }
  flow.isReachable = false;
  const exit: Statement = { kind: 'return', start: at.start, end: at.end, value };
  return steps.length + calls.length === 0 ? exit : block(at, [...steps, ...calls, exit]);
}

/** Like GCC, we only warn where a value is missing or unwanted, as C89 code expects. */
function checkReturnedValue(checker: Checker, at: Syntax.StatementOf<'return'>) {
  const value = at.value && checkValue(checker, at.value);
  if (!checker.function) return undefined;
  const { name, type, noReturn } = checker.function.entity;
  if (noReturn) report(checker, at, messages.noReturnReturns(name));
  if (!value) {
    const isWanted = type.result.kind !== 'void' && type.result.kind !== 'invalid';
    if (isWanted) report(checker, at, messages.returnWithoutValue(name, quoteType(type.result)));
    return undefined;
  }
  if (type.result.kind === 'void') {
    const isUnwanted = value.type.kind !== 'void' && value.type.kind !== 'invalid';
    if (isUnwanted) report(checker, value, messages.returnWithValue(name));
    return discard(checker, value, value);
  }
  if (type.result.kind === 'pointer') lintReturnedAddress(checker, value);
  return convertFor(checker, { kind: 'return' }, value, type.result);
}

/** Appends the evaluation of `value`, and returns what stands for it afterwards, if anything. */
function evaluateIntoTemporary(value: Expression, output: Statement[]) {
  const effects = value.type.kind === 'void' ? [value] : [];
  const held = value.type.kind === 'void' ? undefined : hold(value, effects);
  output.push(...effects.map(evaluate));
  return held;
}

/** GNU `({ ... })`, whose value is that of its last statement if that is an expression. */
export function checkStatementExpression(
  checker: Checker,
  at: Syntax.ExpressionOf<'statementExpression'>,
): Expression {
  const flow = checker.function?.flow;
  if (!flow) return reject(checker, at, messages.statementsOutsideFunction());
  const { items } = at.body;
  const wasReachable = flow.isReachable;
  let value: Expression | undefined;
  let width: number | undefined;
  const body = inBlock(checker, flow, at, (output) => {
    enterBarrier(checker, { start: at.start, end: at.start + 1 }, undefined);
    const { barrier } = flow;
    const last = items.at(-1);
    const endsInStatement = last?.kind === 'labeled' || last?.kind === 'expression';
    appendItems(checker, endsInStatement ? items.slice(0, -1) : items, output);
    if (!endsInStatement) return;
    const final = appendLabels(checker, flow, last, output);
    if (final.kind === 'expression') value = checkValue(checker, final.expression);
    else appendStatement(checker, flow, final, output);
    width = value && fieldWidth(value);
    if (value && cleanups(flow.barrier, barrier).length > 0)
      value = evaluateIntoTemporary(value, output);
  });
  // It may be an operand that is not always evaluated.
  flow.isReachable ||= wasReachable;
  checker.callCount++;
  const { start, end } = at;
  const type = value?.type ?? voidType;
  return { kind: 'statements', type, start, end, block: body, value, fieldWidth: width };
}
