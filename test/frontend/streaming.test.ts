import { describe, expect, it } from 'vitest';
import { preprocessSource, translateSource } from '../../frontend/index.ts';
import { withDefaults } from '../../frontend/options.ts';
import { Preprocessor } from '../../frontend/preprocess/preprocessor.ts';
import { attempt, expand } from './stages.ts';

/** Enough for the stages before to be well short of the end. */
const filler = `${'int filler;'.repeat(1000)}\n`;

describe('the messages of stages that run side by side', () => {
  const linesOf = (...lines) =>
    attempt(translateSource, lines.join(filler))
      .diagnostics.reported.map(({ message }) => message.text)
      .map((text) => /careful|wrong|stray|expected|undeclared|stopping|_Imag|nested/.exec(text)[0]);
  const undeclared = (count) =>
    Array.from({ length: count }, (_, index) => `int a${index} = unknown${index};`).join('');

  it('come in the order of the stages', () => {
    expect(linesOf(undeclared(1), 'int b = ;', '#warning careful\n')).toEqual([
      'careful',
      'expected',
      'undeclared',
    ]);
  });

  it.each([
    ['wrong', '#error wrong\n'],
    ['stray', '@'],
    ['_Imag', '_Imaginary double z;'],
  ])('are only those up to a stage that met %s', (word, last) => {
    expect(linesOf(undeclared(1), 'int b = ;', last)).toEqual([word]);
  });

  it('include those of an earlier stage after a later one gave up', () => {
    expect(linesOf(undeclared(30), 'int b = ;')).toEqual([
      'expected',
      ...Array(19).fill('undeclared'),
      'stopping',
    ]);
    expect(linesOf(undeclared(1), 'void f() { void g() {} }', '#warning careful\n')).toEqual([
      'careful',
      'nested',
    ]);
  });

  it('call no name unused that a stray brace has cut off from its use', () => {
    const body = 'int f(int a) { int b, c; c = 1;';
    const textsOf = (rest) =>
      attempt(
        translateSource,
        `#pragma GCC diagnostic warning "-Wall"
        #pragma GCC diagnostic error "-Wunused-parameter"
        ${body} ${rest}`,
      ).diagnostics.reported.map(({ message }) => message.text);
    expect(textsOf('return 0; }')).toHaveLength(3);
    expect(textsOf('return 0; } return a + b + c; }').join()).not.toMatch(/unused|never read/);
  });
});

it('hands on a table of macro uses a batch at a time', () => {
  const firstBatch = (name, text, diagnostics) => {
    const tokens = [];
    new Preprocessor(name, text, diagnostics, withDefaults({}), {}).read(tokens);
    return tokens;
  };
  const { result } = attempt(firstBatch, `#define E(x) (x + 1)\n${'E(1), '.repeat(5000)}`);
  expect(result.length).toBeLessThan(2000);
});

describe('text that is passed over without making tokens', () => {
  it.each([
    '#define F(a, b, a) a',
    '#define F(a,) a',
    '#define F(a b) a',
    '#define F(a) #b',
    '#define F(a) %:b',
    '#define F a ##',
    '#define F(...) __VA_OPT__',
    '#define defined 1',
    '#define F /* open',
    '#define F 1\n#define F 2',
    '#define __INT_MAX__ 2',
  ])('is still reported in %j, though the macro is never used', (source) => {
    expect(attempt(preprocessSource, `${source}\n`).headings).not.toEqual([]);
  });

  it.each([
    ['#define A 1 /*\n*/ + 2\nA', '1 + 2'],
    ['#define A "/*" // /*\nA /**/', '"/*"'],
    ['#define A \'"\' /* "\n*/ 2\nA', `'"' 2`],
    ['#define A(x) x \\\n + 1\n#define B __LINE__\nA(B)', '4 + 1'],
    ['#if 0\na /*\n#endif\n*/ b\n#else\nc\n#endif', 'c'],
    ['#if 0\n"/*" // /*\n#else\nc\n#endif', 'c'],
    ["#if 0\ndon't /*\n/* */ %:else\nc\n#endif", 'c'],
    ['#if 0\n#define A /*\n#else\n*/\n#include <a/*b>\n#else\nc\n#endif', 'c'],
  ])('ends where its tokens would in %j', (source, expected) => {
    expect(expand(source)).toBe(expected);
  });
});
