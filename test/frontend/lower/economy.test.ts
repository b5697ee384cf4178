// What lowering leaves out, before any pass has run.

import { describe, expect, it } from 'vitest';
import { translateSource } from '../../../frontend/index.ts';
import { verifyFunction } from '../../../ir/verify.ts';
import { attempt } from '../stages.ts';

function lower(source: string, options = {}) {
  const { result, output } = attempt(translateSource, source, { optimization: 2, ...options });
  if (!result) throw new Error(output);
  for (const fn of result.module.functions) verifyFunction(fn);
  return result.module;
}

const operationsOf = (source: string, options = {}) =>
  lower(source, options)
    .functions.at(-1)
    .blocks.flatMap(({ phis, instructions }) => [...phis, ...instructions].map(({ op }) => op))
    .join(' ');

const namesIn = ({ functions, globals }) => [...functions, ...globals].map(({ name }) => name);

describe('variables', () => {
  const sum = 'long f(long n) { long s = 0, dead = 0; while (n) s += n--, dead = s; return s; }';

  it('become values, with a phi only where one is read', () => {
    expect(operationsOf(sum)).toBe('parameter jump phi phi branch sub add jump return');
  });

  it('stay in the frame at -O0', () => {
    expect(lower(sum, { optimization: 0 }).functions[0].slots).toHaveLength(3);
  });

  it.each([
    'int f(void) { volatile int x = 1; return x; }',
    'int g(int *); int f(void) { int x = 1; return g(&x); }',
    'int f(void) { int x; asm("" : "=m"(x)); return x; }',
    'void g(int *); void f(void) { __attribute__((cleanup(g))) int x = 1; }',
    'int g(); int f(void) { int x = g(); return x; } int g() __attribute__((returns_twice));',
  ])('stay in memory in %s', (source) => {
    const { slots } = lower(source).functions[0];
    expect(slots.map(({ variable }) => variable)).toEqual(['x']);
  });

  it('are folded, and decide branches', () => {
    const source = `int g(void); int f(void) {
      int x = 6, y = x * 7;
      if (y < 40) g();
      do { switch (y) { case 1: g(); default: y++; } } while (0);
      return y > x ? y : g();
    }`;
    expect(operationsOf(source)).toBe('return');
  });

  it('are not initialised with constants unless something uses them', () => {
    const source = 'int g(void); void f(void) { int a[] = {1, 2}, *p[] = {a}, b[] = {g()}; }';
    expect(operationsOf(source)).toBe('call store return');
  });

  it('start as a copy where they have many constants', () => {
    const source = `void g(int *); void f(void) { int a[] = {${'5, '.repeat(100)}}; g(a); }`;
    expect(operationsOf(source)).toBe('blockcopy call return');
  });

  it('are that data if they are only read', () => {
    const source = 'int f(long i) { char digits[] = "0123456789"; return digits[i]; }';
    expect(operationsOf(source)).toBe('parameter add load return');
  });
});

describe('definitions', () => {
  const source = `
    static int leaf(void) { return 1; }
    static int (*table[])(void) = {leaf};
    static inline int helper(void) { return 2; }
    static const char *text = "unused";
    static int orphan(void) { return helper() + *text; }
    int f(void) { if (0) orphan(); return table[0](); }`;

  it('are lowered only if an export leads to them', () => {
    expect(namesIn(lower(source))).toEqual(['leaf', 'f', 'table']);
  });

  it('are all kept at -O0', () => {
    const names = namesIn(lower(source, { optimization: 0 }));
    expect(names).toEqual(['leaf', 'helper', 'orphan', 'f', 'table', 'text', '.Lstring0']);
  });
});
