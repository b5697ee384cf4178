// V8 carries out `BigInt(x)` and `Number(x)` in its runtime. Passing through memory is far quicker.

const view = new DataView(new ArrayBuffer(8));

/** The unsigned integer that has these 32-bit halves. */
export function fromWords(high: number, low: number): bigint {
  view.setInt32(0, high);
  view.setInt32(4, low);
  return view.getBigUint64(0);
}

/** A safe integer that is not negative. */
export const fromSafeInteger = (value: number) => fromWords(value / 2 ** 32, value);

/** Bits 63..32, as a signed integer. */
export function highWord(value: bigint): number {
  view.setBigUint64(0, value);
  return view.getInt32(0);
}

/** Bits 31..0, as a signed integer. */
export function lowWord(value: bigint): number {
  view.setBigUint64(0, value);
  return view.getInt32(4);
}
