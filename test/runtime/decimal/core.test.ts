import { describe, expect, it } from 'vitest';
import * as core from '../../../runtime/decimal/core.ts';
import { operandTriples } from './operands.ts';

const { decimal32, decimal64, decimal128, Flag } = core;

describe('encodings', () => {
  it.each([
    [64, 'dpd', '50.5', 0x2234000000000285n],
    [64, 'dpd', '150.5', 0x2234000000000685n],
    [64, 'dpd', '250.5', 0x2234000000000a85n],
    [64, 'dpd', '0.45', 0x2230000000000045n],
    [64, 'dpd', '0.55', 0x2230000000000055n],
    [64, 'dpd', '0.65', 0x2230000000000065n],
    [32, 'bid', '1', 0x32800001n],
    [32, 'bid', '9.999999E+96', 0x77f8967fn],
    [64, 'bid', '-1', 0xb1c0000000000001n],
    [64, 'bid', '9.999999999999999E+384', 0x77fb86f26fc0ffffn],
    [64, 'bid', '-sNaN255', 0xfe000000000000ffn],
    [128, 'bid', '1', 0x30400000000000000000000000000001n],
    [128, 'bid', `9.${'9'.repeat(33)}E+6144`, 0x5fffed09bead87c0378d8e63ffffffffn],
  ])('decimal%i in %s holds %s', (width, encoding, text, bits) => {
    const format = core.formats[width];
    expect(core.encode(format, encoding, core.parseExact(text))).toBe(bits);
    expect(core.print(core.decode(format, encoding, bits))).toBe(text);
  });

  it.each([
    [32, 0x6cb89680n, '0'],
    [64, 0x6c7386f26fc10000n, '0'],
    [64, 0x7c038d7ea4c68000n, 'NaN'],
    [128, 0x3041ed09bead87c0378d8e6400000000n, '0'],
    [128, 0x6c100000000000000000000000000001n, '0'],
  ])('decimal%i reads too large a BID coefficient as zero', (width, bits, text) => {
    expect(core.print(core.decode(core.formats[width], 'bid', bits))).toBe(text);
  });

  it.each(['dpd', 'bid'])('%s reads back what it wrote', (encoding) => {
    for (const format of Object.values(core.formats)) {
      const numbers = [...operandTriples(format, 500, 1)].flat();
      const back = (x) => core.decode(format, encoding, core.encode(format, encoding, x));
      expect(numbers.map(back)).toEqual(numbers);
    }
  });

  it('refuses a number outside the format', () => {
    expect(() => core.encode(decimal32, 'dpd', core.parseExact('12345678'))).toThrow(RangeError);
  });
});

describe('parsing', () => {
  const zeros = '0'.repeat(1e6);
  it.each([
    ['rounds once', decimal32, '1.0000014999999999999999999999999999999', '1.000001', 'inexact'],
    ['takes exact zeros off the least number', decimal64, '1.0E-398', '1E-398', ''],
    ['sees a far sticky digit', decimal32, `1.0000005${zeros}1`, '1.000001', 'inexact'],
    ['sees a long tie', decimal32, `1.0000005${zeros}`, '1.000000', 'inexact'],
    ['offsets zeros against the exponent', decimal64, `0.${zeros}12E1000002`, '12', ''],
    ['skips leading zeros', decimal64, `${zeros}7E${zeros}1`, '7E+1', ''],
    ['overflows', decimal128, `1E1${zeros}`, 'Infinity', 'overflow,inexact'],
    ['underflows', decimal64, `-1E-1${zeros}`, '-0E-398', 'underflow,inexact'],
    ['clamps a zero', decimal64, `0E1${zeros}`, '0E+369', ''],
  ])('%s', (_, format, text, result, flags) => {
    const context = core.newContext(format);
    expect(core.print(core.parse(context, text))).toBe(result);
    expect(core.flagNames(context.flags).join()).toBe(flags);
  });

  it('refuses long text that goes wrong at its end', () => {
    for (const text of [`${zeros}x`, `${zeros}.${zeros}e${zeros}.`, `NaN1${zeros}`]) {
      expect(core.parse(core.newContext(decimal64), text)).toBeUndefined();
    }
  });
});

describe('conversions', () => {
  it.each([
    ['-7.9', 32, true, -7n, 0],
    ['2147483647.9', 32, true, 2147483647n, 0],
    ['2147483648', 32, true, 2147483647n, Flag.invalid],
    ['-2147483648.9', 32, true, -2147483648n, 0],
    ['-Inf', 64, true, -(2n ** 63n), Flag.invalid],
    ['-0.9', 64, false, 0n, 0],
    ['-1', 64, false, 0n, Flag.invalid],
    ['1E+6000', 64, false, 2n ** 64n - 1n, Flag.invalid],
    ['0E+6000', 64, false, 0n, 0],
    ['-NaN', 32, true, 0n, Flag.invalid],
  ])('%s to %i bits, signed %s', (text, bits, signed, value, flags) => {
    const context = core.newContext(decimal128);
    expect(core.toInteger(context, core.parseExact(text), bits, signed)).toBe(value);
    expect(context.flags).toBe(flags);
  });

  it('rounds a long integer, and keeps the flag through an exact conversion', () => {
    const context = core.newContext(decimal64);
    expect(core.print(core.fromInteger(context, -(2n ** 63n)))).toBe('-9.223372036854776E+18');
    expect(core.print(core.fromInteger(context, 500n))).toBe('500');
    expect(context.flags).toBe(Flag.inexact);
  });

  it('quiets a NaN and keeps the last digits of its payload', () => {
    const context = core.newContext(decimal32);
    expect(core.print(core.convert(context, core.parseExact('-sNaN123456789')))).toBe('-NaN456789');
    expect(context.flags).toBe(Flag.invalid);
  });
});
