// The VIS instructions for pixels and arrays, as the UltraSPARC Architecture manual defines them.

/** `a` and `b` are the sources in written order, and `old` is a destination that is also read. */
type Operation = (operands: { a: bigint; b: bigint; old: bigint; gsr: bigint }) => bigint;

/** The `count` lanes of a value, least significant first. */
function lanes(value: bigint, width: number, count: number, extend = BigInt.asUintN): number[] {
  return Array.from({ length: count }, (_, at) =>
    Number(extend(width, value >> BigInt(at * width))),
  );
}

const signedLanes = (value: bigint, width: number, count: number) =>
  lanes(value, width, count, BigInt.asIntN);

const join = (values: number[], width: number) =>
  values.reduceRight(
    (bits, lane) => (bits << BigInt(width)) | BigInt.asUintN(width, BigInt(lane)),
    0n,
  );

const clip = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));

/** Shifts left by GSR's scale, then drops `fraction` bits. */
const scaled = (value: number, gsr: bigint, scaleMask: number, fraction: number) =>
  Math.floor(value * 2 ** ((Number((gsr >> 3n) & 31n) & scaleMask) - fraction));

const upperBytes = (a: bigint, count: number) => signedLanes(a, 16, count).map((x) => x >> 8);
const lowerBytes = (a: bigint, count: number) => lanes(a, 16, count).map((x) => x & 255);
const products = (factors: number[], b: bigint) =>
  signedLanes(b, 16, factors.length).map((fixed, at) => fixed * factors[at]);
const rounded = (values: number[], dropped: number) =>
  join(
    values.map((value) => (value + (1 << (dropped - 1))) >> dropped),
    16,
  );
const timesOneLane =
  (lane: number): Operation =>
  ({ a, b }) =>
    rounded(
      lanes(a, 8, 4).map((pixel) => pixel * signedLanes(b, 16, 2)[lane]),
      8,
    );

/** A bit for each element of the doubleword at `a` that lies from `a` up to `b`. */
function edge(size: number, isLittleEndian: boolean): Operation {
  return ({ a, b }) => {
    const count = 64 / size;
    const elementOf = (address: bigint) => Math.floor((Number(address & 7n) * count) / 8);
    const last = a >> 3n === b >> 3n ? elementOf(b) : count - 1;
    const mask = Array.from({ length: count }, (_, at) => +(at >= elementOf(a) && at <= last));
    return join(isLittleEndian ? mask : mask.reverse(), 1);
  };
}

/** The offset of a point in a blocked three-dimensional array, whose side is 64 << b. */
function array(elementShift: bigint): Operation {
  return ({ a, b }) => {
    const [x, y, z] = [11n, 33n, 55n].map((shift) => a >> shift);
    const upper = Number(b & 7n);
    const fields: [bigint, number][] = [
      [x, 2],
      [y, 2],
      [z, 1],
      [x >> 2n, 4],
      [y >> 2n, 4],
      [z >> 1n, 4],
      [x >> 6n, upper],
      [y >> 6n, upper],
      [z >> 5n, 4],
    ];
    const offset = fields.reduceRight(
      (bits, [field, width]) => (bits << BigInt(width)) | BigInt.asUintN(width, field),
      0n,
    );
    return offset << elementShift;
  };
}

function comparison(width: number, test: (x: number, y: number) => boolean): Operation {
  return ({ a, b }) => {
    const [left, right] = [a, b].map((value) => signedLanes(value, width, 64 / width));
    return join(
      left.map((x, at) => +test(x, right[at])),
      1,
    );
  };
}

const edgesAndArrays = [8, 16, 32].flatMap((size, index) => [
  ...['', 'n', 'l', 'ln'].map((suffix) => [`edge${size}${suffix}`, edge(size, suffix[0] === 'l')]),
  [`array${size}`, array(BigInt(index))],
]);

const comparisons = [16, 32].flatMap((width) => [
  [`fcmpeq${width}`, comparison(width, (x, y) => x === y)],
  [`fcmpne${width}`, comparison(width, (x, y) => x !== y)],
  [`fcmpgt${width}`, comparison(width, (x, y) => x > y)],
  [`fcmple${width}`, comparison(width, (x, y) => x <= y)],
]);

const pixelOperations: Record<string, Operation> = {
  fmul8x16: ({ a, b }) => rounded(products(lanes(a, 8, 4), b), 8),
  fmul8x16au: timesOneLane(1),
  fmul8x16al: timesOneLane(0),
  fmul8sux16: ({ a, b }) => rounded(products(upperBytes(a, 4), b), 8),
  fmul8ulx16: ({ a, b }) => rounded(products(lowerBytes(a, 4), b), 16),
  fmuld8sux16: ({ a, b }) => {
    const shifted = products(upperBytes(a, 2), b).map((product) => product << 8);
    return join(shifted, 32);
  },
  fmuld8ulx16: ({ a, b }) => join(products(lowerBytes(a, 2), b), 32),
  fpack16: ({ a, gsr }) => {
    const pixels = signedLanes(a, 16, 4).map((x) => clip(scaled(x, gsr, 15, 7), 0, 255));
    return join(pixels, 8);
  },
  fpack32: ({ a, b, gsr }) => {
    const pixels = signedLanes(b, 32, 2).map((x) => clip(scaled(x, gsr, 31, 23), 0, 255));
    return ((a << 8n) & 0xffffff00ffffff00n) | join(pixels, 32);
  },
  fpackfix: ({ a, gsr }) => {
    const fixed = signedLanes(a, 32, 2).map((x) => clip(scaled(x, gsr, 31, 16), -32768, 32767));
    return join(fixed, 16);
  },
  fexpand: ({ a }) => join(lanes(a, 8, 4), 16) << 4n,
  fpmerge: ({ a, b }) => (join(lanes(a, 8, 4), 16) << 8n) | join(lanes(b, 8, 4), 16),
  pdist: ({ a, b, old }) => {
    const right = lanes(b, 8, 8);
    return old + BigInt(lanes(a, 8, 8).reduce((sum, x, at) => sum + Math.abs(x - right[at]), 0));
  },
  bshuffle: ({ a, b, gsr }) => {
    const bytes = lanes((a << 64n) | b, 8, 16);
    const chosen = lanes(gsr >> 32n, 4, 8).map((index) => bytes[15 - index]);
    return join(chosen, 8);
  },
};

export const visOperations: Readonly<Record<string, Operation>> = {
  ...Object.fromEntries([...edgesAndArrays, ...comparisons]),
  ...pixelOperations,
};
