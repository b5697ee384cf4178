// `-fsanitize=decimal`. Compiled code looks at the leading bits of each result, and calls the
// runtime for a NaN or an infinity, and for a sum or a narrowing that fills its format.

import * as reports from '../../../diagnostics/catalogue/sanitizers.ts';
import type { Location } from '../../../diagnostics/source.ts';
import { bitsOf, type DecimalType, isDecimal } from '../../../ir/types.ts';
import { constant, type FloatOp, type Value } from '../../../ir/values.ts';
import { formats } from '../../../runtime/decimal/core.ts';
import { libraryFunction } from '../../check/builtins/library.ts';
import type { Call, Conversion, FunctionEntity } from '../../check/tree.ts';
import type { Check } from '../../sanitizers.ts';
import { rangeOf } from '../../types/arithmetic.ts';
import { quoteType } from '../../types/print.ts';
import { floatingType, isDecimalType, isWideInteger } from '../../types/types.ts';
import type { LoweringContext } from '../context.ts';
import { encodingOf, extractBits } from '../scalars.ts';
import { callRuntime, ifAny, isChecked, type Operand, rarely } from './sites.ts';

/** The bits of a sum's `detail`. */
const [isSum, subtracts] = [1, 2];

const operations: Partial<Record<FloatOp, readonly [expression: string, detail: number]>> = {
  fadd: ['%1 + %2', isSum],
  fsub: ['%1 - %2', isSum | subtracts],
  fmul: ['%1 * %2', 0],
  fdiv: ['%1 / %2', 0],
  quantize: ['quantize(%1, %2)', 0],
  fma: ['%1 * %2 + %3', isSum],
  fms: ['%1 * %2 - %3', isSum | subtracts],
  fnma: ['-(%1 * %2 + %3)', isSum],
  fnms: ['-(%1 * %2 - %3)', isSum | subtracts],
};

const formatOf = (type: DecimalType) => formats[bitsOf(type) as 32 | 64 | 128];

// Sets of DPD's 32 combination fields, with the first at the top. Both hold NaN and infinity.
const nonzeroFirstDigits = 0x7f7f7fff;
/** The exponent's leading bits are 10. */
const largeExponents = 0x0000ff0f;

interface Operation {
  readonly at: Location;
  readonly expression: string;
  readonly operands: readonly Operand[];
  /** The check that reports dropped digits, if they count here. */
  readonly dropping?: Check;
  readonly detail?: number;
}

/** The shift takes its count modulo 32, which drops the sign. */
function isCombination(context: LoweringContext, bits: Value, set: number): Value {
  const combination = context.integer('lshr', bits, bitsOf(bits.type) - 6);
  return context.compare('slt', context.integer('shl', constant('i32', set), combination), 0);
}

/** Whether the result has as many digits as its format holds, or is not finite. */
function isFull(context: LoweringContext, type: DecimalType, bits: Value): Value {
  if (context.unit.encoding === 'dpd') return isCombination(context, bits, nonzeroFirstDigits);
  const size = bitsOf(bits.type);
  const combination = context.integer('lshr', bits, size - 6);
  const exponentBits = 6 + bitsOf(type) / 16;
  const least = (10n ** BigInt(formatOf(type).precision - 1)) >> BigInt(bitsOf(type) - size);
  const coefficient = context.integer('shl', bits, 1 + exponentBits);
  return context.integer(
    'or',
    context.compare('uge', coefficient, least << BigInt(1 + exponentBits)),
    context.compare('uge', context.integer('and', combination, 31), 24),
  );
}

/** As in runtime/sanitizer/ubsan/decimal.c. A short term's first `longBits` of digits are clear. */
const exactTerms = {
  d32: { fewPlaces: 2, longBits: 10 },
  d64: { fewPlaces: 4, longBits: 20 },
  d128: { fewPlaces: 8, longBits: 46 },
};

/**
 * One of these holds for a sum that has few places or is not finite, and for one with a short term.
 * A fused operation is most often a step of a dot product, and is judged by its places alone.
 */
function testsForExactTerm(
  context: LoweringContext,
  type: DecimalType,
  bits: Value,
  operands: readonly Operand[],
): (() => Value)[] {
  const { fewPlaces, longBits } = exactTerms[type];
  const size = bitsOf(bits.type);
  const exponentBits = 6 + bitsOf(type) / 16;
  const least = -formatOf(type).minExponent - fewPlaces + 1;
  const reaches = (skipped: number, width: number) => () => {
    const field = context.integer('lshr', context.integer('shl', bits, skipped), size - width);
    return context.compare('uge', field, least % 2 ** width);
  };
  const hasFewPlaces =
    context.unit.encoding === 'dpd'
      ? [reaches(6, exponentBits - 2), () => isCombination(context, bits, largeExponents)]
      : [reaches(1, exponentBits)];
  if (operands.length > 2) return hasFewPlaces;
  const isShort =
    ([term]: Operand) =>
    () => {
      const rest = context.integer('shl', encodingOf(context, term)[0], exponentBits + 4);
      return context.compare('eq', context.integer('lshr', rest, size - longBits), 0);
    };
  return [...hasFewPlaces, ...operands.map(isShort)];
}

function checkResult(context: LoweringContext, result: Value, operation: Operation): void {
  const { type: format } = result;
  if (!isDecimal(format)) return;
  const { at, expression, detail, dropping } = operation;
  const findings = [undefined, 'decimal-nan', 'decimal-infinity', dropping] as const;
  if (!findings.some((check) => check && isChecked(context, check))) return;
  const type = floatingType(format);
  const [bits] = encodingOf(context, result);
  const message = reports.decimalOperation(expression, quoteType(type));
  const operands: Operand[] = [[result, type], ...operation.operands];
  const site = { at, message, findings, operands, detail };
  const call = () => callRuntime(context, '__ubsan_check_decimal', site);
  if (!dropping || !isChecked(context, dropping)) {
    const top = extractBits(context, bits, bitsOf(bits.type) - 5, 4, false);
    rarely(context, context.compare('eq', top, 15), call);
    return;
  }
  const ifFull = (emit: () => void) => rarely(context, isFull(context, format, bits), emit);
  const ifExact = (emit: () => void) =>
    ifAny(context, testsForExactTerm(context, format, bits, operation.operands), emit);
  // Plain sums are mostly of money, which is seldom full. Fused ones are seldom exact.
  if (!detail) ifFull(call);
  else if (operation.operands.length > 2) ifExact(() => ifFull(call));
  else ifFull(() => ifExact(call));
}

export function checkFloating(
  context: LoweringContext,
  op: FloatOp,
  values: readonly Value[],
  result: Value,
): void {
  const [expression, detail] = operations[op] ?? [];
  if (!expression || !isDecimal(result.type)) return;
  const type = floatingType(result.type);
  const operands = values.map((value): Operand => [value, type]);
  const dropping = detail ? 'decimal-sum' : undefined;
  // The operation has just been located.
  checkResult(context, result, { at: 0, expression, operands, detail, dropping });
}

/** A cast says that digits may go, so only an overflow is reported there. */
export function checkNarrowing(
  context: LoweringContext,
  node: Conversion,
  value: Value,
  result: Value,
): void {
  const from = node.operand.type;
  if (!isDecimal(result.type) || isWideInteger(from)) return;
  if (from.kind === 'integer') {
    if (node.isCast || rangeOf(from).max < 10n ** BigInt(formatOf(result.type).precision)) return;
  } else if (isDecimalType(from) && bitsOf(value.type) < bitsOf(result.type)) return;
  const keepsDigits = !node.isCast && (from.kind === 'integer' || isDecimalType(from));
  checkResult(context, result, {
    at: node.start,
    expression: reports.decimalConversion(quoteType(from)),
    operands: [[value, from]],
    dropping: keepsDigits ? 'decimal-narrowing' : undefined,
  });
}

/** After a call, which counts as one operation if it is to a function of <math.h>. */
export function checkLibraryCall(
  context: LoweringContext,
  call: Call,
  { name }: FunctionEntity,
  values: readonly Value[],
  [result]: readonly Value[],
): void {
  if (!isDecimalType(call.type) || libraryFunction(name)?.header !== 'math.h') return;
  const operands = call.operands.map(({ type }, index): Operand => [values[index], type]);
  if (!operands.some(([, type]) => isDecimalType(type))) return;
  const expression = `${name}(${operands.map((_, index) => `%${index + 1}`).join(', ')})`;
  checkResult(context, result, { at: call.start, expression, operands });
}
