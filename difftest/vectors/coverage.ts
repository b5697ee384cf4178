// What a vector really reaches, judged from its operands and exact result and not from its aim, so
// that vector files and uniform vectors are measured in the same way.

import {
  adjustedExponent,
  compareValues,
  type DecimalNumber,
  Flag,
  type Format,
  finite,
  formats,
  isNan,
  isZero,
  newContext,
  powerOfTen,
  quantize,
  Rounding,
  roundToExponent,
} from '../../runtime/decimal/core.ts';
import { lowWord } from '../../runtime/decimal/words.ts';
import type { Vector } from './vector.ts';

export const corners = [
  'exact',
  'exact tie',
  'near tie',
  'far sticky digit',
  'all-nines carry',
  'deep cancellation',
  'cancels to zero',
  'terms overlap',
  'terms lie apart',
  'nearly overflows',
  'overflow',
  'exact subnormal',
  'underflow',
  'underflow to zero',
  'rounds to normal',
  'clamped exponent',
  'zero operand',
  'infinite operand',
  'NaN operand',
  'non-canonical',
  'invalid',
  'division by zero',
] as const;
export type Corner = (typeof corners)[number];

const bit = Object.fromEntries(corners.map((name, place) => [name, 1 << place])) as Record<
  Corner,
  number
>;

/** A tail is near a tie, or near nothing, when it is within a unit of four digits. */
const nearDigits = 4;
const tailScale = 1e4;
/** Those four digits, and a sticky digit for all the rest. */
const tailDigits = nearDigits + 1;

/** The format with room for a tail, and no greatest exponent. */
const widened = (format: Format): Format => ({
  width: format.width,
  precision: format.precision + tailDigits,
  emin: format.emin,
  emax: 1e9,
  minExponent: format.minExponent - tailDigits,
  maxExponent: 1e9,
});
/** By width / 64. */
const wideFormats = Object.values(formats).map(widened);

/** The result before rounding, with `tailDigits` more digits at least. */
function unrounded(vector: Vector): DecimalNumber {
  const { operation, values, result } = vector;
  const { format, shape } = operation;
  const keptTail = shape === 'sum' || shape === 'product' || shape === 'fused';
  // An extension may have rounded more than once.
  if (keptTail && vector.unrounded && operation.set !== 'extension') return vector.unrounded;
  // Rounding 05up leaves a last digit of 0 or 5 only where nothing was lost.
  const context = newContext(wideFormats[format.width >> 6], Rounding.zeroFiveUp);
  if (shape !== 'quantize' && shape !== 'integral')
    return operation.compute(context, values[0], values[1], values[2]);
  if (result.exponent <= values[0].exponent) return values[0];
  return quantize(context, values[0], finite(false, 1n, result.exponent - tailDigits));
}

/** `resultTop` is the exponent of the result's leading digit. */
function roundingCorners(vector: Vector, resultTop: number): number {
  const { coefficient, exponent } = vector.result;
  const exact = unrounded(vector);
  const place = exponent - nearDigits;
  const zeros = Math.min(exact.exponent - place, nearDigits);
  const cut = zeros < 0 ? roundToExponent(exact, place, Rounding.towardZero) : undefined;
  const scaled = lowWord(
    cut?.coefficient ?? BigInt.asIntN(64, exact.coefficient * powerOfTen(zeros)),
  );
  // The result is within a unit of the exact value, so their low words give the difference.
  const error = (scaled - Math.imul(lowWord(coefficient), tailScale)) | 0;
  const tail = error < 0 ? error + tailScale : error;
  const carries =
    error < 0 && resultTop > exponent && coefficient === powerOfTen(resultTop - exponent);
  const found = carries ? bit['all-nines carry'] : 0;
  const pastHalf = tail - tailScale / 2;
  if (pastHalf === 0 && !cut?.inexact) return found | bit['exact tie'];
  if (pastHalf === 0 || pastHalf === -1) return found | bit['near tie'];
  return tail === 0 || tail === tailScale - 1 ? found | bit['far sticky digit'] : found;
}

/** Of a sum whose operands are finite and not zero. */
function sumCorners({ operation, values, result, expected }: Vector, resultTop: number): number {
  const a = values[0];
  const b = values[1];
  const isFused = operation.shape === 'fused';
  const addend = values[values.length - 1];
  const last = isFused ? a.exponent + b.exponent : a.exponent;
  const first = adjustedExponent(a) + (isFused ? adjustedExponent(b) : 0);
  if (addend.exponent > first + 1 || last > adjustedExponent(addend)) return bit['terms lie apart'];
  if (result.kind !== 'finite') return bit['terms overlap'];
  if (isZero(result) && expected.flags === 0) {
    return bit['terms overlap'] | bit['cancels to zero'];
  }
  const isMassive = first - resultTop >= operation.format.precision / 2;
  return bit['terms overlap'] | (isMassive ? bit['deep cancellation'] : 0);
}

/** Most roundings to an integer raise no flag. */
const changesValue = ({ values, result }: Vector) => compareValues(values[0], result) !== 0;

/** Of a result that is not decimal. */
function otherCorners(vector: Vector, top: number): number {
  const { operation, expected } = vector;
  const { flags } = expected;
  if (flags & Flag.invalid) return 0;
  if (operation.shape === 'integral')
    return changesValue(vector) ? roundingCorners(vector, top) : bit.exact;
  if (operation.shape !== 'toBinary' || vector.values[0].kind !== 'finite') return 0;
  if (flags & Flag.overflow) return bit.overflow;
  return flags & Flag.underflow ? bit.underflow : flags === 0 ? bit.exact : 0;
}

function resultCorners(vector: Vector, top: number): number {
  const { operation, result } = vector;
  const { emin, emax, maxExponent } = operation.format;
  const { flags } = vector.expected;
  if (flags & Flag.overflow) return bit.overflow;
  if (result.kind !== 'finite') return 0;
  const isRounded = operation.shape === 'integral' ? changesValue(vector) : flags & Flag.inexact;
  let found = operation.shape === 'next' ? 0 : isRounded ? roundingCorners(vector, top) : bit.exact;
  if (top === emax) found |= bit['nearly overflows'];
  if (flags & Flag.underflow) {
    found |= bit.underflow;
    if (isZero(result)) found |= bit['underflow to zero'];
    if (top === emin) found |= bit['rounds to normal'];
  } else if (flags === 0) {
    if (top < emin && !isZero(result)) found |= bit['exact subnormal'];
    const isClamped = result.exponent === maxExponent && unrounded(vector).exponent > maxExponent;
    if (isClamped) found |= bit['clamped exponent'];
  }
  return found;
}

/** A mask with a bit for each of `corners`. */
export function cornersOf(vector: Vector): number {
  const { shape, output } = vector.operation;
  const top = adjustedExponent(vector.result);
  let found = 0;
  for (const x of vector.values) {
    if (isNan(x)) found |= bit['NaN operand'];
    else if (x.kind === 'infinity') found |= bit['infinite operand'];
    else if (isZero(x)) found |= bit['zero operand'];
  }
  if (found === 0 && (shape === 'sum' || shape === 'fused')) found = sumCorners(vector, top);
  if (!vector.isCanonical) found |= bit['non-canonical'];
  if (vector.expected.flags & Flag.invalid) found |= bit.invalid;
  if (vector.expected.flags & Flag.divideByZero) found |= bit['division by zero'];
  return (
    found |
    (output.type.kind === 'decimal' ? resultCorners(vector, top) : otherCorners(vector, top))
  );
}
