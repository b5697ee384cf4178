// The tables of decimal64's quick exponential and logarithm, worked out in integers.
// `runtime/libdecimal/fast/exp_log64.c` says what they mean.

const PLACES = 192n;
const ONE = 1n << PLACES;
/** `FACTOR_BITS`, `FIELD_BITS`, `STAGE_BITS`, `LEAST_TENS` and `MOST_TENS` in the C sources. */
const [FACTOR_BITS, FIELD_BITS, STAGE_BITS] = [22n, 24n, 6n];
const [LEAST_TENS, MOST_TENS] = [-40, 24];

const range = (count: number) => Array.from({ length: count }, (_, index) => BigInt(index));
const bitLength = (value: bigint) => BigInt(value.toString(2).length);
const word = (value: bigint) => `0x${BigInt.asUintN(64, value).toString(16)}u`;
const twoWords = (value: bigint) => `{${word(value >> 64n)}, ${word(value)}}`;

/** log(a / b) is 2 atanh((a - b) / (a + b)). */
function logarithm(a: bigint, b: bigint): bigint {
  const [top, bottom] = [a - b, a + b];
  let sum = 0n;
  for (let power = (ONE * top) / bottom, odd = 1n; power !== 0n; odd += 2n) {
    sum += power / odd;
    power = (power * top * top) / (bottom * bottom);
  }
  return 2n * sum;
}

/** exp(n / 2^bits). */
function exponential(n: bigint, bits: bigint): bigint {
  let sum = 0n;
  for (let term = ONE, k = 1n; term !== 0n; term = ((term * n) >> bits) / k++) sum += term;
  return sum;
}

/** The factor replaces the logarithm's last bits, which leaves that a little low. */
function step(log: bigint, factor: bigint): string {
  const leading = (log >> (PLACES - 126n + FIELD_BITS)) - 1n;
  return twoWords((leading << FIELD_BITS) | factor);
}

/** A factor just below exp(index / 2^bits), in units of 1 / `scale`. */
function exponentialStep(index: bigint, bits: bigint, scale: bigint, divisor = 1n): string {
  const factor = (exponential(index, bits) * scale) / (ONE * divisor);
  return step(logarithm(factor * divisor, scale), factor);
}

/** A factor just above 1 / (1 + index / 2^bits), with the logarithm of its reciprocal. */
function logarithmStep(index: bigint, bits: bigint): string {
  const divisor = (1n << bits) + index;
  const factor = ((1n << (FACTOR_BITS + bits)) + divisor - 1n) / divisor;
  return step(logarithm(1n << FACTOR_BITS, factor), factor);
}

/** The leading 128 bits of 10^tens. */
function mantissaOfTen(tens: bigint): string {
  const value = tens < 0n ? (ONE * ONE) / 10n ** -tens : ONE * 10n ** tens;
  return twoWords(value >> (bitLength(value) - 128n));
}

/** The greatest number whose power fits a word. */
function greatestBase(power: bigint): string {
  let base = 0n;
  for (let bit = 1n << 63n; bit !== 0n; bit >>= 1n) {
    if ((base | bit) ** power < 1n << 64n) base |= bit;
  }
  return word(base);
}

/** File name to rows. */
export function decimalLogarithms() {
  const stages = (numbers: bigint[], row: (index: bigint, bits: bigint) => string) =>
    numbers.map((stage) => `{${range(65).map((index) => row(index, stage * STAGE_BITS))}}`);
  const constant = (value: bigint) => [twoWords(logarithm(value, 1n) >> (PLACES - 116n))];
  return {
    'fixed_log_2.inc': constant(2n),
    'fixed_log_10.inc': constant(10n),
    'log_steps.inc': stages([1n, 2n, 3n], logarithmStep),
    'exp_first_steps.inc': range(148).map((index) =>
      exponentialStep(index, STAGE_BITS, 10n ** 15n, 1n << 30n),
    ),
    'exp_steps.inc': stages([2n, 3n], (index, bits) =>
      exponentialStep(index, bits, 1n << FACTOR_BITS),
    ),
    'mantissas_of_ten.inc': range(MOST_TENS - LEAST_TENS + 1).map((index) =>
      mantissaOfTen(index + BigInt(LEAST_TENS)),
    ),
    'greatest_bases.inc': range(64).map(greatestBase),
  };
}
