// V8 carries out `Number(x)`, and `BigInt(x)` of more than 32 bits, in its runtime. Passing through
// words is far quicker.
//
// Its arithmetic on BigInts is quick too, and allocates nothing, in two cases: inside
// `BigInt.asIntN(64, …)` or `asUintN`, and at an operator that has never met a wider number. So a
// hot path may spell out its short case apart from its general one.

/** Any number of so many digits fits a signed 64-bit word. */
export const wordDigits = 18;

const whole = BigUint64Array.of(1n);
const halves = new Int32Array(whole.buffer);
const low = halves.indexOf(1);
const high = 1 - low;

/** The unsigned integer that has these 32-bit halves. */
export function fromWords(highHalf: number, lowHalf: number): bigint {
  return BigInt.asUintN(64, (BigInt(highHalf | 0) << 32n) | BigInt(lowHalf >>> 0));
}

/** A safe integer that is not negative. */
export const fromSafeInteger = (value: number) => fromWords(value / 2 ** 32, value);

/** Bits 63..32, as a signed integer. */
export function highWord(value: bigint): number {
  whole[0] = value;
  return halves[high];
}

/** Bits 31..0, as a signed integer. */
export function lowWord(value: bigint): number {
  whole[0] = value;
  return halves[low];
}

/** Stores bits 63..32 and then bits 31..0. */
export function storeWords(words: Int32Array, at: number, value: bigint): void {
  whole[0] = value;
  words[at] = halves[high];
  words[at + 1] = halves[low];
}
