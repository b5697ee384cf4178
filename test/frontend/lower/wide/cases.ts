// Random uses of `__int128` and `_BitInt`, each with what exact arithmetic says that it prints.

import fc from 'fast-check';
import * as binary from '../../../../runtime/binary/index.ts';
import * as decimal from '../../../../runtime/decimal/core.ts';

export interface Case {
  /** Statements that print one line. */
  readonly code: string;
  readonly expected: string;
}

interface Type {
  readonly name: string;
  readonly width: number;
  readonly signed: boolean;
}

const named = (name: string, width: number, signed: boolean): Type => ({
  name: `${signed ? 'signed' : 'unsigned'} ${name}`,
  width,
  signed,
});
const bitInt = (width: number, signed: boolean) => named(`_BitInt(${width})`, width, signed);
const isBitInt = ({ name }: Type) => name.includes('_BitInt');
const int = named('int', 32, true);
const bothSigns = (name: string, width: number) => [true, false].map((s) => named(name, width, s));
const int128s = bothSigns('__int128', 128);
const standard = [...bothSigns('char', 8), ...bothSigns('int', 32), ...bothSigns('long', 64)];
const widths = [
  2, 7, 8, 13, 16, 31, 32, 33, 63, 64, 65, 100, 127, 128, 129, 192, 256, 257, 400, 999,
];

const wrap = (value: bigint, { width, signed }: Pick<Type, 'width' | 'signed'>) =>
  signed ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value);
const sizeOf = ({ width }: Type) =>
  [1, 2, 4].find((size) => 8 * size >= width) ?? 8 * Math.ceil(width / 64);
const hex = (value: bigint, size: number) =>
  BigInt.asUintN(8 * size, value)
    .toString(16)
    .padStart(2 * size, '0');
const shown = (value: bigint, type: Type) => hex(wrap(value, type), sizeOf(type));
const promoted = (type: Type) => (type.width < 32 && !isBitInt(type) ? int : type);

/** C23 6.3.1.8 */
function common(left: Type, right: Type): Type {
  const [a, b] = [promoted(left), promoted(right)];
  if (a.width !== b.width) return a.width > b.width ? a : b;
  return { ...(isBitInt(a) ? b : a), signed: a.signed && b.signed };
}

function literal(value: bigint, { name, width }: Type): string {
  if (width > 128) return `((${name})${value < 0n ? '-' : ''}0x${abs(value).toString(16)}wb)`;
  return `((${name})((unsigned __int128)0x${hex(value >> 64n, 8)} << 64 | 0x${hex(value, 8)}))`;
}

const abs = (value: bigint) => (value < 0n ? -value : value);

const operators: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};
const relations: Record<string, (a: bigint, b: bigint) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};
const binaryNames = { 32: 'float', 64: 'double', 128: 'long double' };
const binaryModes = ['TONEAREST', 'TOWARDZERO', 'UPWARD', 'DOWNWARD'];

export const prelude = `#include <fenv.h>
#include <stdio.h>
static void dump(const void *bytes, int size) {
  for (int at = 0; at < size; at++) printf("%02x", ((const unsigned char *)bytes)[at]);
  putchar(' ');
}
#define SHOW(...) { __auto_type shown = __VA_ARGS__; dump(&shown, sizeof shown); }
#define FLAG(name, letter) if (fetestexcept(name)) putchar(letter);
#define WITH_FLAGS(...) feclearexcept(FE_ALL_EXCEPT); SHOW(__VA_ARGS__) \\
  FLAG(FE_INVALID, 'v') FLAG(FE_OVERFLOW, 'o') FLAG(FE_INEXACT, 'x')
`;

const letters = (flags: number, { invalid, overflow, inexact }) =>
  (flags & invalid ? 'v' : '') + (flags & overflow ? 'o' : '') + (flags & inexact ? 'x' : '');

/** With `forGcc`, only what GCC 12 has and C defines. Signed arithmetic wraps, as under -fwrapv. */
export function generateCases(
  seed: number,
  count: number,
  encoding: 'dpd' | 'bid',
  forGcc: boolean,
): Case[] {
  const words = fc.sample(fc.nat(2 ** 31 - 1), { seed, numRuns: 200 * count, unbiased: true });
  let used = 0;
  const below = (limit: number) => words[used++ % words.length] % limit;
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)];
  const newType = () =>
    forGcc || below(4) === 0
      ? pick(int128s)
      : bitInt(below(4) ? pick(widths) : 2 + below(600), below(2) === 0);
  const anyType = () => (below(4) === 0 ? pick(standard) : newType());

  /** Runs of zeros and ones make carries, ties and the rare steps of division. */
  function bitsOfLength(length: number): bigint {
    let value = 0n;
    for (let done = 0; done < length; done += 32) {
      const random = 2 * below(2 ** 31) + below(2);
      value =
        (value << 32n) | BigInt(pick([0, 0, 1, 2 ** 31, 2 ** 32 - 1, random, random, random]));
    }
    return BigInt.asUintN(length, value);
  }

  function valueFor(type: Type): bigint {
    const length = below(2) ? type.width : 1 + below(type.width);
    const power = 1n << BigInt(length - 1);
    const size = below(5) ? bitsOfLength(length) : power - BigInt(below(2));
    return wrap(below(3) ? size : -size, type);
  }

  /** An operand that is known only at run time, only to the optimiser, or to the checker. */
  function operand(name: string, type: Type, value = valueFor(type)) {
    const storage = pick(['static volatile', 'volatile', 'volatile', '', undefined]);
    const text = literal(value, type);
    if (storage === undefined) return { type, value, declaration: '', text };
    return { type, value, declaration: `${storage} ${type.name} ${name} = ${text}; `, text: name };
  }

  function pair() {
    const a = operand('a', newType());
    const b = below(2)
      ? operand('b', a.type, below(6) ? undefined : a.value)
      : operand('b', anyType());
    const [left, right] = below(2) ? [a, b] : [b, a];
    const type = common(left.type, right.type);
    const [x, y] = [wrap(left.value, type), wrap(right.value, type)];
    return { left, right, type, x, y, head: a.declaration + b.declaration };
  }

  const operatorFor = (y: bigint) =>
    pick(Object.keys(operators).filter((each) => !'/%'.includes(each) || (y !== 0n && y !== -1n)));

  function floatingBits(format: binary.Format, type: Type): bigint {
    const context = binary.newContext(format);
    const whole = valueFor(forGcc ? type : { ...type, width: type.width + below(3) });
    const fraction = binary.parse(context, pick(['0', '0', '0.5', '-0.75'])) ?? 0n;
    const special = pick([binary.infinity(format, below(2) === 0), binary.quietNan(format, false)]);
    return below(12) ? binary.add(context, binary.fromInteger(context, whole), fraction) : special;
  }

  const stored = (name: string, bits: bigint, width: number) =>
    `volatile union { unsigned long words[2]; ${name} value; } x = ` +
    `{{0x${hex((bits << BigInt(128 - width)) >> 64n, 8)}, 0x${hex(bits, 8)}}}; `;

  const integerKinds: (() => Case | undefined)[] = [
    ...Array(4).fill(() => {
      const { left, right, type, x, y, head } = pair();
      const operator = operatorFor(y);
      const expected = shown(operators[operator](x, y), type);
      return { code: `${head}SHOW(${left.text} ${operator} ${right.text})`, expected };
    }),
    () => {
      const { left, right, x, y, head } = pair();
      const tests = Object.keys(relations).map((each) => `${left.text} ${each} ${right.text}`);
      const truths = [...Object.values(relations).map((holds) => holds(x, y)), !left.value];
      const code = [...tests, `!${left.text}`].map((test) => `putchar('0' + (${test}));`).join(' ');
      return { code: head + code, expected: truths.map(Number).join('') };
    },
    () => {
      const { type, value, declaration, text } = operand('a', newType());
      const count = operand('n', pick([int, ...int128s]), BigInt(below(type.width)));
      const uses = [`${text} << ${count.text}`, `${text} >> ${count.text}`, `-${text}`, `~${text}`];
      const results = [value << count.value, value >> count.value, -value, ~value];
      return {
        code: declaration + count.declaration + uses.map((use) => `SHOW(${use})`).join(' '),
        expected: results.map((result) => shown(result, type)).join(' '),
      };
    },
    () => {
      const { left, right, type, x, y, head } = pair();
      const to = anyType();
      const choice = `${right.text} ? ${left.text} : ${right.text}`;
      return {
        code: `${head}SHOW((${to.name})${left.text}) SHOW(${choice})`,
        expected: `${shown(left.value, to)} ${shown(y ? x : y, type)}`,
      };
    },
    () => {
      const { left, right, head } = pair();
      const [name, operator] = pick(Object.entries({ add: '+', sub: '-', mul: '*' }));
      const to = anyType();
      const exact = operators[operator](left.value, right.value);
      const call = `__builtin_${name}_overflow(${left.text}, ${right.text}, &r)`;
      return {
        code: `${head}${to.name} r; SHOW(${call}) SHOW(r)`,
        expected: `0${Number(wrap(exact, to) !== exact)} ${shown(exact, to)}`,
      };
    },
    () => {
      const type = newType();
      const fields = [0, 1, 2].map(() => ({ ...type, width: 1 + below(type.width) }));
      const values = fields.map(valueFor);
      const members = fields.map(({ name, width }, at) => `${name} f${at} : ${width};`).join(' ');
      const record = `struct ${pick(['', '__attribute__((packed))'])} { char c; ${members} }`;
      const list = values.map((value) => literal(value, type)).join(', ');
      const added = operand('a', type);
      const sum = wrap(values[1] + added.value, fields[1]);
      const uses = [`(s.f1 += ${added.text})`, 's.f1--', 's.f0', 's.f1', 's.f2'];
      const results = [sum, sum, values[0], wrap(sum - 1n, fields[1]), values[2]];
      return {
        code:
          `${added.declaration}${pick(['static', 'volatile', ''])} ${record} s = {7, ${list}}; ` +
          `${uses.map((use) => `SHOW((${type.name})${use})`).join(' ')} SHOW(s.c)`,
        expected: `${results.map((result) => shown(result, type)).join(' ')} 07`,
      };
    },
    () => {
      const type = newType();
      const bounds = [...new Set(Array.from({ length: 6 }, () => valueFor(type)))];
      bounds.sort((a, b) => (a < b ? -1 : 1));
      const ranges = [0, 2, 4].filter((at) => at + 1 < bounds.length);
      const { value, declaration, text } = operand(
        'a',
        type,
        wrap(pick(bounds) + BigInt(below(3) - 1), type),
      );
      const labels = ranges.map((at) => {
        const [low, high] = [at, at + 1].map((index) => literal(bounds[index], type));
        return `case ${low} ... ${high}: putchar('${at}'); break;`;
      });
      return {
        code: `${declaration}switch (${text}) { ${labels.join(' ')} default: putchar('-'); }`,
        expected: `${ranges.find((at) => bounds[at] <= value && value <= bounds[at + 1]) ?? '-'}`,
      };
    },
    () => {
      const type = newType();
      const [value, width, mode] = [valueFor(type), pick([32, 64, 128] as const), below(4)];
      const context = binary.newContext(binary.formats[width], mode as binary.Rounding);
      const bits = binary.fromInteger(context, value);
      return {
        code:
          `volatile ${type.name} a = ${literal(value, type)}; ` +
          `fesetround(FE_${binaryModes[mode]}); ` +
          `WITH_FLAGS((${binaryNames[width]})a) fesetround(FE_TONEAREST);`,
        expected: `${hex(bits, width / 8)} ${letters(context.flags, binary.Flag)}`,
      };
    },
    () => {
      const [type, width] = [newType(), pick([32, 64, 128] as const)];
      const bits = floatingBits(binary.formats[width], type);
      const context = binary.newContext(binary.formats[width]);
      const value = binary.toInteger(context, bits, type.width, type.signed);
      // These widths convert as the standard types do, which have tests of their own.
      const isOthers = forGcc || type.width === 32 || type.width === 64;
      if (isOthers && context.flags & binary.Flag.invalid) return undefined;
      const flags = isOthers ? '' : letters(context.flags, binary.Flag);
      const show = `${isOthers ? 'SHOW' : 'WITH_FLAGS'}((${type.name})x.value)`;
      return {
        code: stored(binaryNames[width], bits, width) + show,
        expected: `${shown(value, type)} ${flags}`,
      };
    },
  ];

  const decimalKinds: (() => Case | undefined)[] = [
    () => {
      const type = newType();
      const [width, mode] = [pick([32, 64, 128] as const), below(5)];
      const tie = wrap(
        BigInt(below(2 ** 27) * 5) * 10n ** BigInt(below(type.width / 3 + 1) | 0),
        type,
      );
      const value = below(3) ? valueFor(type) : wrap(tie + BigInt(below(2)), type);
      const format = decimal.formats[width];
      const context = decimal.newContext(format, decimal.unitRoundings[mode]);
      const bits = decimal.encode(format, encoding, decimal.fromInteger(context, value));
      return {
        code:
          `volatile ${type.name} a = ${literal(value, type)}; fe_dec_setround(${mode}); ` +
          `WITH_FLAGS((_Decimal${width})a) fe_dec_setround(0);`,
        expected: `${hex(bits, width / 8)} ${letters(context.flags, decimal.Flag)}`,
      };
    },
    () => {
      const [type, width] = [newType(), pick([32, 64, 128] as const)];
      const format = decimal.formats[width];
      const near = `${valueFor({ ...type, width: type.width + below(3) })}${pick(['', '.9'])}`;
      const text = below(8) ? near : pick(['nan', '-inf', '0E+90', '-0.5', '1E-90', '1E+90']);
      const number = decimal.parse(decimal.newContext(format), text);
      const context = decimal.newContext(format);
      const value = decimal.toInteger(context, number, type.width, type.signed);
      const bits = decimal.encode(format, encoding, number);
      return {
        code: `${stored(`_Decimal${width}`, bits, width)}WITH_FLAGS((${type.name})x.value)`,
        expected: `${shown(value, type)} ${letters(context.flags, decimal.Flag)}`,
      };
    },
  ];

  const kinds = forGcc ? integerKinds : [...integerKinds, ...decimalKinds];
  const cases: Case[] = [];
  while (cases.length < count) {
    const made = pick(kinds)();
    if (made) cases.push({ code: made.code, expected: made.expected.trim() });
  }
  return cases;
}

export function programOf(cases: readonly Case[]): string {
  const functions = cases.map(({ code }, id) => `void case${id}(void) { ${code} puts(""); }\n`);
  const calls = cases.map((_, id) => `case${id}`).join(', ');
  return `${prelude}${functions.join('')}void (*cases[])(void) = {${calls}, 0};
int main(void) { for (int at = 0; cases[at]; at++) cases[at](); }\n`;
}
