// The mathematical constants of the C decimal runtime, worked out in integers and written in the
// limbs of `runtime/libdecimal/core/natural.h`.

/** `CONSTANT_LIMBS`, `TWO_OVER_PI_LIMBS` and `STIRLING_TERMS` in runtime/libdecimal/elementary. */
const CONSTANT_LIMBS = 15;
const TWO_OVER_PI_LIMBS = 704;
const STIRLING_TERMS = 40;

const GUARD_DIGITS = 20;
const unit = (limbs: number) => 10n ** BigInt(9 * limbs + GUARD_DIGITS);

/** `one` times atanh(1/n), or atan(1/n) where the sign is negative. */
function inverseTangent(n: bigint, sign: bigint, one: bigint) {
  let sum = 0n;
  for (let power = one / n, odd = 1n; power !== 0n; power /= sign * n * n, odd += 2n) {
    sum += power / odd;
  }
  return sum;
}

/** `one` times pi, by Machin's formula. */
const pi = (one: bigint) =>
  16n * inverseTangent(5n, -1n, one) - 4n * inverseTangent(239n, -1n, one);

/** The leading limbs of a number, the most significant first. */
const leadingLimbs = (digits: string, count: number) =>
  Array.from({ length: count }, (_, index) => Number(digits.slice(9 * index, 9 * index + 9)));

/** A `struct constant` for numerator / denominator. */
function constant(numerator: bigint, denominator: bigint) {
  const negative = numerator < 0n;
  const digits = String(((negative ? -numerator : numerator) * unit(CONSTANT_LIMBS)) / denominator);
  const exponent = digits.length - 9 * CONSTANT_LIMBS - GUARD_DIGITS;
  return `{${negative}, ${exponent}, {${leadingLimbs(digits, CONSTANT_LIMBS).join(', ')}}}`;
}

/** B(2k) / (2k (2k - 1)) for k from 1, by way of the tangent numbers, which are integers. */
function stirlingCoefficients() {
  const tangents = [1n];
  for (let k = 1; k < STIRLING_TERMS; k++) tangents.push(BigInt(k) * tangents[k - 1]);
  for (let k = 1; k < STIRLING_TERMS; k++) {
    for (let j = k; j < STIRLING_TERMS; j++) {
      tangents[j] = BigInt(j - k) * tangents[j - 1] + BigInt(j - k + 2) * tangents[j];
    }
  }
  return tangents.map((tangent, index) => {
    const four = 4n ** BigInt(index + 1);
    return constant(index % 2 ? -tangent : tangent, four * (four - 1n) * BigInt(2 * index + 1));
  });
}

/** File name to rows. */
export function decimalConstants() {
  const one = unit(CONSTANT_LIMBS);
  const log2 = 2n * inverseTangent(3n, 1n, one);
  const log10 = 3n * log2 + 2n * inverseTangent(9n, 1n, one);
  const long = unit(TWO_OVER_PI_LIMBS);
  return {
    'log_2.inc': [constant(log2, one)],
    'log_10.inc': [constant(log10, one)],
    'pi.inc': [constant(pi(one), one)],
    'two_over_pi.inc': leadingLimbs(String((2n * long * long) / pi(long)), TWO_OVER_PI_LIMBS),
    'stirling.inc': stirlingCoefficients(),
  };
}
