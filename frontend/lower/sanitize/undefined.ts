// `-fsanitize=undefined`. Each test stands before its operation, or looks at a result that wrapped,
// and none touches a floating-point flag.

import * as reports from '../../../diagnostics/catalogue/sanitizers.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { bitsOf, isDecimal } from '../../../ir/types.ts';
import { constant, type Value } from '../../../ir/values.ts';
import { isWithin, resultRange } from '../../check/ranges.ts';
import type {
  Binary,
  Builtin,
  Call,
  Conversion,
  FunctionEntity,
  Unary,
  Variable,
} from '../../check/tree.ts';
import type { Check } from '../../sanitizers.ts';
import { rangeOf, widthOf } from '../../types/arithmetic.ts';
import { sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  type CType,
  type IntegerType,
  isVariableLength,
  isWideInteger,
  longType,
} from '../../types/types.ts';
import type { LoweringContext } from '../context.ts';
import { encodingOf, extractBits, isSignedType, resize, valueTypeOf } from '../scalars.ts';
import { callRuntime, isChecked, type Operand, rarely, type Site } from './sites.ts';

type Node = Span & { readonly caret?: number };

export function siteOf(node: Node, check: Check, message: string, ...operands: Operand[]): Site {
  return { at: node.caret ?? node.start, findings: [check], message, operands };
}

export function reportIf(context: LoweringContext, fails: Value, site: Site): void {
  rarely(context, fails, () => {
    callRuntime(context, '__ubsan_report', site);
    // The optimiser can then drop later tests of the same thing.
    if (site.isFatal) context.unreachable();
  });
}

/** Whether signed overflow is tested, so that the optimiser must not assume there is none. */
export const checksOverflow = (context: LoweringContext): boolean =>
  !context.unit.wrapv && isChecked(context, 'signed-integer-overflow');

/** The runtime does the arithmetic of two words again. Longer integers are not checked. */
function checkWide(
  context: LoweringContext,
  type: IntegerType,
  operator: string,
  site: Site,
): void {
  if (!type.signed || sizeOfType(type) > 16 || !checksOverflow(context)) return;
  const detail = (widthOf(type) << 8) | operator.charCodeAt(0);
  callRuntime(context, '__ubsan_check_wide', { ...site, detail });
}

/** Before an integer operation. */
export function checkArithmetic(context: LoweringContext, node: Binary, left: Value, right: Value) {
  const { operator, type } = node;
  if (type.kind !== 'integer') return;
  const operands: Operand[] = [
    [left, type],
    [right, node.right.type],
  ];
  const site = (check: Check, message: string) => siteOf(node, check, message, ...operands);
  if (operator === '<<' || operator === '>>') {
    checkShift(context, node, type, left, right, site);
  } else if (isWideInteger(type)) {
    const message = '/%'.includes(operator)
      ? reports.divisionOverflow(quoteType(type))
      : reports.signedOverflow(operator, quoteType(type));
    if ('+-*/%'.includes(operator))
      checkWide(context, type, operator, site('signed-integer-overflow', message));
  } else if (operator === '/' || operator === '%') {
    checkDivision(context, type, left, right, site);
  } else if ('+-*'.includes(operator) && type.signed && checksOverflow(context)) {
    const range = resultRange(node);
    if (range && isWithin(range, rangeOf(type))) return;
    const overflow = site(
      'signed-integer-overflow',
      reports.signedOverflow(operator, quoteType(type)),
    );
    if (operator === '*') checkProduct(context, type, left, right, overflow);
    else reportIf(context, sumOverflows(context, type, operator === '-', left, right), overflow);
  }
}

export function checkNegation(context: LoweringContext, node: Unary | Call, value: Value): void {
  const { type } = node;
  if (type.kind !== 'integer' || !type.signed || !checksOverflow(context)) return;
  const message = reports.negationOverflow(quoteType(type));
  const site = siteOf(node, 'signed-integer-overflow', message, [value, type], [value, type]);
  if (isWideInteger(type)) checkWide(context, type, 'n', site);
  else reportIf(context, context.compare('eq', value, rangeOf(type).min), site);
}

/** `abs` and its like negate their argument. */
export function checkMagnitude(
  context: LoweringContext,
  call: Call,
  callee: FunctionEntity,
  args: readonly Value[],
): void {
  if (!/^(l{0,2}|imax)abs$/.test(callee.name) || args.length !== 1) return;
  const { type } = call;
  if (type.kind === 'integer' && !isWideInteger(type) && args[0].type === valueTypeOf(type))
    checkNegation(context, call, args[0]);
}

export function checkBitCount(context: LoweringContext, node: Builtin, value: Value): void {
  if (!isChecked(context, 'builtin')) return;
  const site = siteOf(node, 'builtin', reports.zeroArgument(node.name));
  reportIf(context, context.compare('eq', value, 0), site);
}

const isCut = (context: LoweringContext, value: Value, width: number): Value =>
  context.compare('ne', extractBits(context, value, 0, width, true), value);

function sumOverflows(
  context: LoweringContext,
  type: IntegerType,
  subtracts: boolean,
  left: Value,
  right: Value,
): Value {
  const sum = context.integer(subtracts ? 'sub' : 'add', left, right);
  if (widthOf(type) < bitsOf(sum.type)) return isCut(context, sum, widthOf(type));
  const test = hasWrapped(context, subtracts, left, right, sum);
  context.checking?.sums.set(test, sum);
  return test;
}

function hasWrapped(
  context: LoweringContext,
  subtracts: boolean,
  left: Value,
  right: Value,
  sum: Value,
): Value {
  if (right.op === 'constant') {
    return context.compare(right.value < 0n === subtracts ? 'slt' : 'sgt', sum, left);
  }
  const signsDiffer = context.integer('xor', right, subtracts ? left : sum);
  const both = context.integer('and', context.integer('xor', sum, left), signsDiffer);
  return context.compare('slt', both, 0);
}

function checkProduct(
  context: LoweringContext,
  type: IntegerType,
  left: Value,
  right: Value,
  site: Site,
): void {
  const width = widthOf(type);
  const [factor, other] = left.op === 'constant' ? [left, right] : [right, left];
  if (factor.op === 'constant' && factor.value > 0n) {
    const { min, max } = rangeOf(type);
    const [least, greatest] = [min / factor.value, max / factor.value];
    const above = context.integer('sub', other, least);
    reportIf(context, context.compare('ugt', above, greatest - least), site);
  } else if (width <= 32) {
    const [a, b] = [left, right].map((each) => resize(context, each, 'i64', true));
    const product = context.integer('mul', a, b);
    const fitted = width === 32 && context.extend('i64', 's32', product);
    reportIf(
      context,
      fitted ? context.compare('ne', fitted, product) : isCut(context, product, width),
      site,
    );
  } else {
    // Two factors of half the width cannot overflow.
    const half = width >> 1;
    const [a, b] = [left, right].map((each) => context.integer('add', each, 2 ** (half - 1)));
    const isLarge = context.integer('lshr', context.integer('or', a, b), half);
    rarely(context, isLarge, () =>
      callRuntime(context, '__ubsan_check_product', { ...site, detail: width }),
    );
  }
}

type SiteMaker = (check: Check, message: string) => Site;

function checkDivision(
  context: LoweringContext,
  type: IntegerType,
  left: Value,
  right: Value,
  site: SiteMaker,
): void {
  if (right.op === 'constant' && right.value > 0n) return;
  if (isChecked(context, 'integer-divide-by-zero')) {
    const byZero = site('integer-divide-by-zero', reports.divisionByZero());
    reportIf(context, context.compare('eq', right, 0), byZero);
  }
  if (!type.signed || !checksOverflow(context)) return;
  rarely(context, context.compare('eq', right, -1), () => {
    const overflow = site('signed-integer-overflow', reports.divisionOverflow(quoteType(type)));
    reportIf(context, context.compare('eq', left, rangeOf(type).min), overflow);
  });
}

function checkShift(
  context: LoweringContext,
  node: Binary,
  type: IntegerType,
  left: Value,
  count: Value,
  site: SiteMaker,
): void {
  const width = widthOf(type);
  const isInRange = count.op === 'constant' && count.value >= 0n && count.value < width;
  if (!isInRange && isChecked(context, 'shift-exponent')) {
    rarely(context, context.compare('uge', count, width), () => {
      const isNegative = isSignedType(node.right.type)
        ? context.compare('slt', count, 0)
        : constant('i32', 0);
      reportIf(context, isNegative, site('shift-exponent', reports.negativeShiftExponent()));
      const tooLarge = site('shift-exponent', reports.largeShiftExponent(width, quoteType(type)));
      reportIf(context, context.compare('eq', isNegative, 0), tooLarge);
    });
  }
  if (node.operator === '>>' || !type.signed || context.unit.wrapv) return;
  if (!isChecked(context, 'shift-base') || isWideInteger(type)) return;
  const room = context.integer(
    'sub',
    constant(count.type === 'i32' ? 'i32' : 'i64', width - 1),
    count,
  );
  rarely(context, context.integer('lshr', left, room), () =>
    rarely(context, context.compare('ult', count, width), () => {
      reportIf(
        context,
        context.compare('slt', left, 0),
        site('shift-base', reports.shiftOfNegative()),
      );
      const overflow = site('shift-base', reports.shiftOverflow(quoteType(type)));
      reportIf(context, context.compare('sge', left, 0), overflow);
    }),
  );
}

/** `size` is that of the whole array. */
export function checkArrayLength(context: LoweringContext, { type, place }: Variable, size: Value) {
  if (!isChecked(context, 'vla-bound')) return;
  let element: CType = type;
  while (element.kind === 'array' && isVariableLength(element)) element = element.element;
  if (sizeOfType(element) === 0) return;
  rarely(context, context.compare('sle', size, 0), () => {
    const length = context.integer('sdiv', size, sizeOfType(element));
    const site = siteOf(place, 'vla-bound', reports.badArrayLength(), [length, longType]);
    callRuntime(context, '__ubsan_report', site);
  });
}

export function checkUnreachable(context: LoweringContext, node: Node): void {
  if (!isChecked(context, 'unreachable')) return;
  const site = siteOf(node, 'unreachable', reports.reachedUnreachable());
  callRuntime(context, '__ubsan_report', { ...site, isFatal: true });
}

const exponentBits: Partial<Record<Value['type'], number>> = { f32: 8, f64: 11, f128: 15 };

/** After a floating value has become an integer. The runtime judges what is near the limits. */
export function checkTruncation(
  context: LoweringContext,
  node: Conversion,
  value: Value,
  result: Value,
): void {
  const { type } = node;
  const candidates: Check[] = ['float-cast-overflow'];
  if (isDecimal(value.type)) candidates.push('decimal-narrowing');
  const check = candidates.find((each) => isChecked(context, each));
  if (!check || type.kind !== 'integer' || isWideInteger(type)) return;
  const width = widthOf(type);
  const bits = encodingOf(context, value)[0];
  const size = bitsOf(bits.type);
  // Where the sign is kept, a negative value is above every limit.
  const top = (count: number) =>
    type.signed
      ? extractBits(context, bits, size - 1 - count, count, false)
      : context.integer('lshr', bits, size - 1 - count);
  const exponent = exponentBits[value.type];
  let isDoubtful: Value;
  if (exponent) {
    const bias = 2 ** (exponent - 1) - 1;
    isDoubtful = context.compare('uge', top(exponent), bias + width - Number(type.signed));
  } else {
    // A decimal that does not fit gives the nearest limit, and a NaN gives zero.
    const { min, max } = rangeOf(type);
    const inside = context.integer('sub', result, type.signed ? min + 1n : min);
    const isLimit = context.compare('uge', inside, max - min - BigInt(type.signed));
    isDoubtful = context.integer('or', isLimit, context.compare('uge', top(4), 15));
  }
  const site = siteOf(node, check, reports.outOfRange(quoteType(type)), [value, node.operand.type]);
  rarely(context, isDoubtful, () =>
    callRuntime(context, '__ubsan_check_conversion', {
      ...site,
      detail: width,
      isSigned: type.signed,
    }),
  );
}
