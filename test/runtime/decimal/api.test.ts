import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import * as api from '../../../runtime/decimal/index.ts';

const { Context, Decimal } = api;

it('exports two classes and nothing else', () => {
  expect(Object.keys(api).sort()).toEqual(['Context', 'Decimal']);
});

it("gives the results that the manual's examples state", () => {
  const manual = readFileSync(new URL('../../../docs/decimal-api.md', import.meta.url), 'utf8');
  const code = [...manual.matchAll(/```js\n(.*?)```/gs)]
    .map((block) => block[1])
    .join('')
    .replace(/^import .*$/gm, '')
    .replace(/^(.+); +\/\/ => (.+)$/gm, (_, call, shown) => `check(${call}, \`${shown}\`);`);
  let checked = 0;
  new Function('Context', 'Decimal', 'check', code)(Context, Decimal, (value, shown) => {
    expect(inspect(value)).toBe(shown);
    checked++;
  });
  expect(checked).toBe(manual.split('// =>').length - 1);
});

describe('Decimal', () => {
  it.each([
    ['1.20', '1.20'],
    [-12n, '-12'],
    [-0, '-0'],
    [`1${'0'.repeat(40)}`, `1.${'0'.repeat(33)}E+40`],
    [{ kind: 'finite', negative: true, coefficient: 505n, exponent: -1 }, '-50.5'],
  ])('reads %s exactly', (input, text) => {
    expect(String(new Decimal(input))).toBe(text);
  });

  it.each([
    ['1,5', SyntaxError],
    [' 1', SyntaxError],
    ['', SyntaxError],
    [0.1, TypeError],
    [2 ** 53, TypeError],
    [null, TypeError],
    [undefined, TypeError],
    [{ kind: 'finite', negative: false, coefficient: -1n, exponent: 0 }, TypeError],
    [{ kind: 'finite', negative: false, coefficient: 1, exponent: 0 }, TypeError],
    ['1'.repeat(35), RangeError],
    ['1E+7000', RangeError],
    ['1E-7000', RangeError],
  ])('refuses %s', (input, error) => {
    expect(() => new Decimal(input)).toThrow(error);
  });

  it('cannot be changed, or used with an operator', () => {
    const x = new Decimal('1.5');
    expect(() => Object.assign(x, { exponent: 3 })).toThrow(TypeError);
    expect(() => x < new Decimal(2)).toThrow(/operators do not work/);
    expect(`${x}`).toBe('1.5');
  });

  it.each([
    ['1.2E+3', '1200'],
    ['-1.20E-8', '-0.0000000120'],
    ['0E+3', '0'],
    ['0E-3', '0.000'],
  ])('prints %s plainly', (text, plain) => {
    expect(new Decimal(text).toPlainString()).toBe(plain);
  });

  it('converts to JavaScript values', () => {
    for (const text of ['0.1', '-0', '1E+400', '2.5E-324', '9007199254740993', 'NaN']) {
      expect(new Decimal(text).toNumber()).toBe(Number(text));
    }
    expect(new Decimal('-12.9').toBigInt()).toBe(-12n);
    expect(() => new Decimal('Inf').toBigInt()).toThrow(RangeError);
    expect(JSON.stringify([new Decimal('1.50')])).toBe('["1.50"]');
  });
});

describe('Context', () => {
  it('keeps its own flags until they are cleared', () => {
    const [used, idle] = [new Context(), new Context()];
    used.divide(1, 3);
    used.divide(1, 0);
    used.add(1, 1);
    expect([used.flags, idle.flags]).toEqual([['inexact', 'divideByZero'], []]);
    used.clearFlags();
    expect(used.flags).toEqual([]);
  });

  it('rounds to an integer with or without inexact', () => {
    const context = new Context({ rounding: 'towardPositive' });
    expect(`${context.roundToIntegral('2.1')} ${context.roundToIntegral('0E-40')}`).toBe('3 0');
    expect(context.flags).toEqual([]);
    context.roundToIntegralExact('2.1');
    expect(context.flags).toEqual(['inexact']);
  });

  it.each([
    ['123456789.5', '1.234568E+8', ['inexact']],
    ['1E+300', 'Infinity', ['overflow', 'inexact']],
    ['123456700.2', '1.234567E+8', []],
  ])('says whether the format holds the integer nearest %s', (text, result, flags) => {
    const context = new Context({ format: 'decimal32' });
    expect([`${context.roundToIntegral(text)}`, context.flags]).toEqual([result, flags]);
  });

  it('converts text of any length', () => {
    expect(`${new Context().convert(`0.${'6'.repeat(50)}`)}`).toBe('0.6666666666666667');
  });

  it('keeps the product of a fused operation beyond the range', () => {
    const context = new Context({ format: 'decimal128' });
    const greatest = context.nextDown('Infinity');
    expect(context.fma(greatest, 2, greatest.negate())).toEqual(greatest);
    expect(context.flags).toEqual([]);
  });

  it('quiets a signalling NaN in convert, and not in round', () => {
    const context = new Context();
    expect([`${context.round('sNaN1')}`, context.flags]).toEqual(['sNaN1', []]);
    expect([`${context.convert('sNaN1')}`, context.flags]).toEqual(['NaN1', ['invalid']]);
  });

  it('names the choices for a wrong option', () => {
    expect(() => new Context({ format: 'decimal16' })).toThrow(/decimal32, decimal64, decimal128/);
    expect(() => new Context({ rounding: 'toString' })).toThrow(/tiesToEven/);
    expect(() => new Context({ precision: 34 })).toThrow(/'precision'.*format, rounding/);
    expect(() => new Context('decimal128')).toThrow(/expected options/);
    expect(() => new Context().fromNumber('0.1')).toThrow(/expected a number/);
    expect(() => new Context().encode(1, 'DPD')).toThrow(/dpd, bid/);
    expect(() => new Context().decode(1n << 64n, 'dpd')).toThrow(/64 bits/);
    expect(() => new Context().decode(1, 'dpd')).toThrow(TypeError);
  });
});
