import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../difftest/vectors/random.ts';
import * as binary from '../../../runtime/binary/index.ts';
import * as decimal from '../../../runtime/decimal/core.ts';
import { describeWith, runTool } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';

const { binary32, binary64, binary128, Flag } = binary;
const bitsOf = (value) => new BigUint64Array(Float64Array.of(value).buffer)[0];
const nearest = () => binary.newContext(binary64);

/** Anything but a NaN, with sparse or dense fractions and exponents at the ends or the middle. */
function hardBits(random, { width, precision }) {
  const top = 2 ** (width - precision) - 1;
  const near = random.pick([0, top, top >> 1, top >> 1, top >> 2]) + random.between(-30, 30);
  const biased = Math.max(0, Math.min(near, random.oneIn(10) ? top : top - 1));
  const noise = [0, 1, 2, 3].reduce((sum) => (sum << 32n) | BigInt(random.word() >>> 0), 0n);
  const pattern = random.pick([noise, 0n, -1n, 1n]) << BigInt(random.pick([0, random.below(113)]));
  const fraction = biased === top ? 0n : BigInt.asUintN(precision - 1, pattern);
  return (BigInt(biased + (top + 1) * random.below(2)) << BigInt(precision - 1)) | fraction;
}

describe('parse', () => {
  it("agrees with JavaScript's reading of decimal text", () => {
    const random = new Random(1);
    const texts = Array.from({ length: 3000 }, () => {
      return `${random.word()}.${random.word() >>> 0}e${random.between(-340, 305)}`;
    });
    const midpoint = `0.${(5n ** 1075n).toString().padStart(1075, '0')}`;
    texts.push(midpoint, `${midpoint}${'0'.repeat(1e6)}1`, '1e99999999999', '-1e-99999999999');
    texts.push('9007199254740993', '1.7976931348623158e308', '1.7976931348623159e308', '.5', '5.');
    const wrong = texts.filter((text) => binary.parse(nearest(), text) !== bitsOf(Number(text)));
    expect(wrong).toEqual([]);
  });

  it.each([
    [binary32, '0x1.8p3', 0x41400000n, 0],
    [binary32, '0x1.000001p0', 0x3f800000n, Flag.inexact],
    [binary32, '0X1.00000100000000001P0', 0x3f800001n, Flag.inexact],
    [binary32, '0x.8p-148', 1n, 0],
    [binary32, '0x1.fffffffp-127', 0x00800000n, Flag.inexact | Flag.underflow],
    [binary32, '0x1p99999999999999999999', 0x7f800000n, Flag.inexact | Flag.overflow],
    [binary32, '1.00000005960464477539062500000001', 0x3f800001n, Flag.inexact],
    [binary128, '0.1', 0x3ffb999999999999999999999999999an, Flag.inexact],
    [binary64, '0x.p1', undefined, 0],
  ])('reads literal %#', (format, text, bits, flags) => {
    const context = binary.newContext(format);
    expect([binary.parse(context, text), context.flags]).toEqual([bits, flags]);
  });
});

describe("SPARC's choices", () => {
  it.each([
    [0x7f800000n, 0xff800000n, 0x7fffffffn, Flag.invalid],
    [0x7fc00001n, 0xffc00002n, 0xffc00002n, 0],
    [0x7f800001n, 0x7fc00002n, 0x7fc00001n, Flag.invalid],
    [0x7f800001n, 0x7f800002n, 0x7fc00002n, Flag.invalid],
  ])('pick the NaN of sum %#', (a, b, sum, flags) => {
    const context = binary.newContext(binary32);
    expect([binary.add(context, a, b), context.flags]).toEqual([sum, flags]);
  });

  it.each([
    [-7.5, true, -7n, Flag.inexact],
    [-(2 ** 31), true, -(2n ** 31n), 0],
    [2 ** 31, true, 2n ** 31n - 1n, Flag.invalid],
    [-Infinity, true, -(2n ** 31n), Flag.invalid],
    [2 ** 31, false, 2n ** 31n, 0],
    [-0.5, false, 0n, Flag.inexact],
  ])('truncate %d, signed %s', (value, signed, integer, flags) => {
    const context = nearest();
    expect(binary.toInteger(context, bitsOf(value), 32, signed)).toBe(integer);
    expect(context.flags).toBe(flags);
  });

  it('keep the leading bits of a NaN between widths, and only its sign in a decimal', () => {
    expect(binary.convert(nearest(), binary32, 0xff800001n)).toBe(0xfff8000020000000n);
    const context = decimal.newContext(decimal.decimal64);
    expect(decimal.print(binary.toDecimal(context, binary32, 0xff800001n))).toBe('-NaN');
    expect(context.flags).toBe(decimal.Flag.invalid);
  });
});

it('rounds a binary128 product by its last bit', () => {
  // (1 + 2^-112)^2 is 1 + 2^-111 + 2^-224.
  const one = 0x3fffn << 112n;
  const context = binary.newContext(binary128, binary.Rounding.towardPositive);
  expect(binary.multiply(context, one + 1n, one + 1n)).toBe(one + 3n);
  expect(context.flags).toBe(Flag.inexact);
});

it('orders numbers as JavaScript does, and signals only as asked', () => {
  const values = [-Infinity, -1, -5e-324, -0, 0, 1, 1.5, Infinity, Number.NaN];
  for (const [a, b] of values.flatMap((a) => values.map((b) => [a, b]))) {
    const order = a < b ? -1 : a > b ? 1 : a === b ? 0 : 2;
    const [quiet, signalling] = [nearest(), nearest()];
    expect(binary.compare(quiet, bitsOf(a), bitsOf(b))).toBe(order);
    expect(binary.compareSignalling(signalling, bitsOf(a), bitsOf(b))).toBe(order);
    expect([quiet.flags, signalling.flags]).toEqual([0, order === 2 ? Flag.invalid : 0]);
  }
});

describeWith(['sparcGcc', 'qemu'], 'against GCC, glibc and QEMU', () => {
  const operations = Object.entries({
    '+': binary.add,
    '-': binary.subtract,
    '*': binary.multiply,
    '/': binary.divide,
    r: binary.squareRoot,
    i: (context, a) => binary.fromInteger(context, BigInt.asIntN(64, a)),
    n: (context, a) => binary.convert(context, binary128, a),
  });
  const words = (bits) => `${(bits >> 64n).toString(16)} ${BigInt.asUintN(64, bits).toString(16)}`;

  it('gives the same bits and flags in every format and mode', () => {
    const program = join(scratchFolder(), 'oracle');
    const source = fileURLToPath(new URL('sparc-oracle.c', import.meta.url));
    runTool('sparc64-linux-gnu-gcc', ['-static', source, '-o', program, '-lm']);
    const random = new Random(2);
    const cases = Array.from({ length: 30000 }, () => {
      const [name, operation] = random.pick(operations);
      // Under QEMU 7.2, glibc's binary128 multiplication loses the low half of the product.
      const format = random.pick([binary32, binary64, ...(name === '*' ? [] : [binary128])]);
      const context = binary.newContext(format, random.below(4));
      const [a, b] = [
        hardBits(random, name === 'n' ? binary128 : format),
        hardBits(random, format),
      ];
      const bits = operation(context, a, b);
      const request = `${format.width} ${context.rounding} ${name} ${words(a)} ${words(b)}`;
      return { request, ours: `${words(bits)} ${context.flags}` };
    });
    const input = cases.map(({ request }) => request).join('\n');
    const answers = runTool('qemu-sparc64', [program], { input }).split('\n');
    const differences = cases.filter(({ ours }, index) => ours !== answers[index]);
    expect(differences.slice(0, 10)).toEqual([]);
  });
});
