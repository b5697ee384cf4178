// Warnings about code that is valid and is probably not what was meant.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Message } from '../../../diagnostics/message.ts';
import type { Span } from '../../../diagnostics/source.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fits, promoteInteger, withSignedness } from '../../types/arithmetic.ts';
import { sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  type BitField,
  type CType,
  isConst,
  isDecimalType,
  isScalar,
  isVolatile,
} from '../../types/types.ts';
import { libraryFunction } from '../builtins/library.ts';
import { type Checker, isEnabled, isInvalid, report, reportIfLive } from '../context.ts';
import { type CallSyntax, calledFunction } from '../expressions/calls.ts';
import { fieldWidth } from '../expressions/conversions.ts';
import { entityOf, wholeObject } from '../expressions/lvalues.ts';
import { isConstant } from '../expressions/nodes.ts';
import { InlineForm } from '../facts.ts';
import { lookUp, type Scope } from '../scope.ts';
import type { Expression } from '../tree.ts';

const comparisons = ['<', '<=', '>', '>=', '==', '!='];

/** For each operator, the operators that need parentheses to be clear as its operands. */
const confusingOperands: Partial<Record<Syntax.BinaryOperator, readonly string[]>> = {
  '||': ['&&'],
  '|': [...comparisons, '&', '^', '+', '-'],
  '^': [...comparisons, '&', '+', '-'],
  '&': [...comparisons, '+', '-'],
  '<<': ['+', '-'],
  '>>': ['+', '-'],
};

function isNegation(at: Syntax.Expression): at is Syntax.ExpressionOf<'unary'> & { operator: '!' } {
  return at.kind === 'unary' && at.operator === '!';
}

export function lintPrecedence(checker: Checker, at: Syntax.ExpressionOf<'binary'>): void {
  const { operator, left, right } = at;
  if (left.kind !== 'unary' && left.kind !== 'binary' && right.kind !== 'binary') return;
  if (comparisons.includes(operator) && isNegation(left) && !isNegation(right)) {
    const givesTruth = isNegation(left.operand) || right.kind === 'parenthesized';
    if (!givesTruth) report(checker, left, messages.negatesLeftOperand(operator));
  }
  for (const inner of [left, right]) {
    if (inner.kind !== 'binary') continue;
    if (confusingOperands[operator]?.includes(inner.operator)) {
      report(checker, inner, messages.surprisingPrecedence(inner.operator, operator));
    } else if (comparisons.includes(operator) && comparisons.includes(inner.operator)) {
      report(checker, at, messages.chainedComparison());
    }
  }
}

export function lintCondition(checker: Checker, at: Syntax.Expression): void {
  if (at.kind === 'assign' && !at.operator) report(checker, at, messages.assignmentAsCondition());
}

export function lintEmptyBody(checker: Checker, body: Syntax.Statement): void {
  if (body.kind === 'empty') report(checker, body, messages.emptyBody());
}

function mayBeNegative(value: Expression): boolean {
  const { type } = value;
  if (type.kind !== 'integer' || !type.signed) return false;
  switch (value.kind) {
    case 'integer':
      return value.value < 0n;
    case 'compare':
    case 'logical':
      return false;
    case 'unary':
      return value.operator !== '!';
    case 'convert':
      return (
        value.operand.type.kind !== 'integer' ||
        value.operand.type.size >= type.size ||
        mayBeNegative(value.operand)
      );
    case 'binary':
      return value.operator !== '&' || mayBeNegative(value.right);
    default:
      return true;
  }
}

export function lintComparison(
  checker: Checker,
  at: Span,
  operator: Syntax.ComparisonOperator,
  left: Expression,
  right: Expression,
  common: CType,
): void {
  if (common.kind !== 'integer' || left.type.kind !== 'integer' || right.type.kind !== 'integer')
    return;
  if (!common.signed && (mayBeNegative(left) || mayBeNegative(right))) {
    // A negative value turns into a large one, so it cannot equal a small constant by mistake.
    const isSmall = (side: Expression) =>
      side.kind === 'integer' && side.value >= 0n && fits(side.value, withSignedness(common, true));
    const isHarmless =
      (operator === '==' || operator === '!=') && (isSmall(left) || isSmall(right));
    if (!isHarmless && isEnabled(checker, messages.mixedSigns)) {
      reportIfLive(checker, at, messages.mixedSigns(quoteType(left.type), quoteType(right.type)));
    }
  }
  const testsSign =
    (operator === '<' || operator === '>=') && right.kind === 'integer' && right.value === 0n;
  if (testsSign && !promoteInteger(left.type, fieldWidth(left)).signed && !isConstant(left)) {
    reportIfLive(checker, at, messages.unsignedBelowZero(operator));
  }
  if (left.kind !== 'load' || right.kind !== 'load') return;
  const entity = entityOf(left.lvalue);
  if (entity && entity === entityOf(right.lvalue) && !isVolatile(entity.type))
    reportIfLive(checker, at, messages.comparesWithItself(entity.name));
}

/** A bit-field takes any constant that fits as signed or as unsigned. */
export function lintFieldValue(checker: Checker, value: Expression, { width }: BitField): void {
  if (value.kind !== 'integer' || value.type.kind !== 'integer') return;
  const asWritten = BigInt.asIntN(8 * value.type.size, value.value);
  const [signed, unsigned] = [BigInt.asIntN(width, asWritten), BigInt.asUintN(width, asWritten)];
  if (signed === asWritten || unsigned === asWritten) return;
  reportIfLive(
    checker,
    value,
    messages.fieldTruncates(width, value.value, value.type.signed ? signed : unsigned),
  );
}

function hasNoEffect(at: Syntax.Expression): boolean {
  switch (at.kind) {
    case 'parenthesized':
      return hasNoEffect(at.operand);
    case 'comma':
      return hasNoEffect(at.operands[at.operands.length - 1]);
    case 'binary':
      return at.operator !== '&&' && at.operator !== '||';
    case 'identifier':
    case 'number':
    case 'character':
    case 'string':
    case 'unary':
    case 'index':
    case 'member':
    case 'sizeof':
      return true;
    default:
      return false;
  }
}

export function lintUnusedValue(checker: Checker, at: Syntax.Expression, value: Expression): void {
  if (isInvalid(value) || value.type.kind === 'void') return;
  const callee = value.kind === 'call' ? calledFunction(value) : undefined;
  if (callee?.facts.attributes.mustUseResult) {
    report(checker, at, messages.unusedResult(callee.name));
  }
  if (!hasNoEffect(at) || (value.kind === 'load' && isVolatile(value.lvalue.type))) return;
  if (checker.diagnostics.sources.regionAt(at.start).kind === 'expansion') return;
  report(checker, at, messages.unusedValue(at.kind === 'binary' && at.operator === '=='));
}

/** `sqrt(price)` compiles, and quietly rounds the decimal to binary. */
export function lintRadixOfCall(
  checker: Checker,
  at: Span,
  name: string,
  values: readonly Expression[],
): void {
  const decimal = values.find(({ type }) => isDecimalType(type));
  if (!decimal) return;
  if (/^l{0,2}abs$/.test(name)) {
    const meant = `fabsd${8 * sizeOfType(decimal.type)}`;
    reportIfLive(checker, at, messages.integerFunctionOfDecimal(name, meant));
    return;
  }
  const stems = [name, name.replace(/[fl]$/, '')];
  const meant = stems
    .map((stem) => `${stem}d${8 * sizeOfType(decimal.type)}`)
    .find(libraryFunction);
  if (meant) reportIfLive(checker, at, messages.binaryFunctionOfDecimal(name, meant));
}

/** `memset(p, 0, sizeof p)` */
export function lintSizeArgument(checker: Checker, { args }: CallSyntax, name: string): void {
  const size = args.at(2);
  if (size?.kind !== 'sizeof' || !/^(mem(set|cpy|move|cmp)|strnc(py|mp))$/.test(name)) return;
  const measured = size.operand.kind === 'parenthesized' ? size.operand.operand : size.operand;
  if (measured.kind !== 'identifier') return;
  if (!args.some((each) => each.kind === 'identifier' && each.text === measured.text)) return;
  const binding = lookUp(checker.scope, measured.text);
  if (binding?.kind === 'entity' && binding.entity.type.kind === 'pointer') {
    report(checker, size, messages.sizeOfPointer(measured.text));
  }
}

export function lintShadowing(checker: Checker, name: Syntax.Name): void {
  if (!isEnabled(checker, messages.shadows)) return;
  const hidden = checker.scope.names.has(name.text) ? undefined : lookUp(checker.scope, name.text);
  if (hidden?.kind !== 'entity' || hidden.entity.kind !== 'variable') return;
  const note = { place: hidden.place, message: messages.declaredHere(name.text) };
  report(checker, name, messages.shadows(name.text), note);
}

/** Follows a pointer back through casts, offsets, members and `?:` to what it points into. */
export function lintReturnedAddress(checker: Checker, value: Expression): void {
  const waiting = [value];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.type.kind !== 'pointer') continue;
    if (next.kind === 'offset') waiting.push(next.left);
    else if (next.kind === 'convert') waiting.push(next.operand);
    else if (next.kind === 'sequence') waiting.push(next.value);
    else if (next.kind === 'conditional') waiting.push(next.otherwise, next.whenTrue);
    else if (next.kind === 'builtin' && next.name === 'alloca')
      report(checker, next, messages.returnsTemporaryAddress());
    if (next.kind !== 'address') continue;
    const whole = wholeObject(next.lvalue);
    if (whole.kind === 'dereference') waiting.push(whole.pointer);
    else if (whole.kind === 'compound') report(checker, next, messages.returnsTemporaryAddress());
    else if (
      whole.kind === 'entity' &&
      whole.entity.kind === 'variable' &&
      whole.entity.storage !== 'static'
    ) {
      report(checker, next, messages.returnsLocalAddress(whole.entity.name));
    }
  }
}

/** A later syntax error makes these doubtful: a stray `}` may have ended the block before a use. */
export function isAboutUnusedName({ flag }: Message): boolean {
  return [messages.unusedParameter, messages.unusedVariable, messages.setButUnused].some(
    (each) => each('').flag === flag,
  );
}

/** At the end of a block. */
export function lintUnusedNames(checker: Checker, scope: Scope): void {
  if (scope.names.size === 0 || checker.diagnostics.errorCount > 0) return;
  const isWanted =
    isEnabled(checker, messages.unusedVariable) ||
    isEnabled(checker, messages.setButUnused) ||
    isEnabled(checker, messages.unusedParameter);
  if (!isWanted) return;
  for (const [name, binding] of scope.names) {
    if (binding.kind !== 'entity' || binding.entity.kind !== 'variable') continue;
    const { attributes, linkage, mentions, stores, isParameter } = binding.entity.facts;
    const { type } = binding.entity;
    if (attributes.mayBeUnused || linkage !== 'none' || mentions > stores) continue;
    if (mentions === 0) {
      report(
        checker,
        binding.place,
        (isParameter ? messages.unusedParameter : messages.unusedVariable)(name),
      );
    } else if (!isParameter && isScalar(type) && !isVolatile(type)) {
      report(checker, binding.place, messages.setButUnused(name));
    }
  }
}

/** At the end of the unit. Constants and inline functions are often shared through headers. */
export function lintUnusedStatics(checker: Checker): void {
  if (checker.diagnostics.errorCount > 0) return;
  for (const entity of checker.statics) {
    const { linkage, state, attributes, inlineForms } = entity.facts;
    const { name, place } = entity;
    if (linkage !== 'internal' || attributes.alias !== undefined) continue;
    if (entity.isUsed) {
      if (state === 'declared') report(checker, place, messages.neverDefined(name));
      continue;
    }
    const runsByItself = attributes.constructorPriority ?? attributes.destructorPriority;
    if (attributes.mayBeUnused || runsByItself !== undefined || inlineForms & InlineForm.inline)
      continue;
    if (entity.kind === 'function') report(checker, place, messages.unusedFunction(name));
    else if (!isConst(entity.type)) report(checker, place, messages.unusedVariable(name));
  }
}
