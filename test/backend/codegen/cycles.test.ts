// The choices that are made for the T2's cycles, read from the assembly of small functions.

import { describe, expect, it } from 'vitest';
import { stepsForFactor } from '../../../backend/codegen/select/factors.ts';
import { runC } from '../../support/toolchain.ts';
import { code, loopOf, mnemonics, rolled } from './support.ts';

const count = (lines, pattern) => lines.filter((line) => pattern.test(line)).length;

describe('constant factors', () => {
  it('finds steps that give the product, within the budget', () => {
    const factors = Array.from({ length: 3000 }, (_, at) => BigInt(at - 1000));
    const large = [-(1n << 63n), (1n << 63n) - 1n, 0x0101010101010101n, 1000000000n];
    for (const factor of [...factors, ...large]) {
      const steps = stepsForFactor(factor, 7);
      if (factor > 0n && factor <= 170n) expect(steps, `${factor}`).toBeDefined();
      if (!steps) continue;
      let [product, length] = [1n, 0];
      for (const { shift, combine } of steps) {
        const terms = { shifted: product << BigInt(shift), product, multiplicand: 1n, zero: 0n };
        const [op, left, right] = combine ?? ['add', 'shifted', 'zero'];
        product = terms[left] + (op === 'add' ? terms[right] : -terms[right]);
        length += Number(shift > 0) + Number(combine !== undefined);
      }
      expect([product, length <= 7]).toEqual([factor, true]);
    }
  });

  it.each([
    ['long f(long n) { return n * 100; }', 0],
    ['long f(long n) { return n * -45; }', 0],
    ['long f(long n) { return n * 6364136223846793005; }', 1],
    ['unsigned f(unsigned n) { return n % 7; }', 1],
  ])('%s takes %i slow instructions', (source, slow) => {
    expect(count(code(source), /^(mulx|.divx)/)).toBe(slow);
    expect(count(code(source), /^.divx/)).toBe(0);
  });

  it('divides a binary number by a power of two with a product', () => {
    expect(mnemonics(code('double f(double x) { return x / 8; }'))).toContain('fmuld');
    expect(mnemonics(code('double f(double x) { return x / 10; }'))).toContain('fdivd');
  });
});

describe('windows', () => {
  const lookUp = `long slow(long *);
    long f(long *p) { if (p[0]) return p[1]; return slow(p) + p[2]; }`;

  it('returns from the quick path before any save', () => {
    const names = mnemonics(code(lookUp));
    expect(names[0]).not.toBe('save');
    expect(names).toEqual(expect.arrayContaining(['retl', 'save', 'return']));
    expect(names).not.toContain('restore');
  });

  it('names the caller of a function that faults on either side of its save', () => {
    for (const [first, second] of [
      ['0', 'p'],
      ['p', '0'],
    ]) {
      const { fault } = runC(
        `#define APART __attribute__((noinline))
        volatile int seen;
        APART int slow(void) { return seen++; }
        APART int inner(int *a, int *b) { if (seen++) return slow() + *b; return *a; }
        APART int outer(int *p) { return inner(${first}, ${second}) * inner(${first}, ${second}); }
        int main(void) { int n = 1; return outer(&n) + 1; }`,
        ['-O2'],
      );
      expect(fault).toMatch(/inner.*outer.*main/s);
    }
  });
});

describe('branches', () => {
  it('goes round a short loop several times for each branch back', () => {
    const source = 'long f(char *p) { long n = 0; while (*p++) n += 3; return n; }';
    expect(count(loopOf(code(source)), /^ld/)).toBeGreaterThan(2);
    expect(count(loopOf(code(source, rolled)), /^ld/)).toBe(1);
  });

  it('ends each handler of an interpreter with a jump to the address that it loaded', () => {
    const lines = code(`long f(void **next, long n) {
      static void *const all[] = {&&up, &&down, &&done};
      if (!next) return (long)all;
      goto **next++;
      up: n *= 3; goto **next++;
      down: n ^= n >> 2; goto **next++;
      done: return n; }`);
    expect(count(lines, /^jmp/)).toBeGreaterThanOrEqual(3);
    expect(count(lines, /^(cmp|lduw)/)).toBe(0);
  });
});

describe('register files', () => {
  it.each([
    'double f(long *p) { return *p; }',
    'float f(int *p) { return *p; }',
    'void f(double x, long *p) { *p = x; }',
    'double f(double x) { return (long)x; }',
  ])('needs no trip through the frame in %s', (source) => {
    expect(count(code(source), /%[sf]p/)).toBe(0);
  });

  it('moves two values through two places', () => {
    const stores = code('double f(long a, long b) { return (double)a / b; }').filter((line) =>
      /^stx/.test(line),
    );
    expect(new Set(stores.map((line) => line.split(',')[1])).size).toBe(2);
  });
});

describe('members', () => {
  const loads = (store, ...flags) => {
    const source = `struct s { int count, limit, items[4]; char tag, bytes[4]; };
      int f(struct s *p, struct s *q, int *n, int i) {
        int before = p->limit; ${store} = 1; return before + p->limit; }`;
    return count(code(source, ...flags), /^ld/);
  };

  it.each(['q->count', 'q->items[i]', 'q->tag'])('keeps one across a store to %s', (store) => {
    expect([loads(store), loads(store, '-fno-strict-aliasing')]).toEqual([1, 2]);
  });

  it.each(['q->limit', '*n', 'q->bytes[i]', '(&q->count)[i]'])('reloads one after %s', (store) => {
    expect(loads(store)).toBe(2);
  });

  it('reloads one only on the path that made a call', () => {
    const lines = code(`void g(void); struct s { long a, b; };
      long f(struct s *p, long n) { if (p->b > n) g(); return p->b; }`);
    expect(count(lines.slice(0, mnemonics(lines).indexOf('retl') + 2), /^ld/)).toBe(1);
  });
});

describe('the rounding mode', () => {
  const upward = (body) =>
    code(
      `_Decimal64 g(void); _Decimal64 f(_Decimal64 *x, int n) {
      #pragma STDC FENV_DEC_ROUND FE_DEC_UPWARD
      ${body} }`,
      rolled,
    );
  const changes = (lines) => count(lines, /fe_dec_setround/);

  it('is set once for a run of operations', () => {
    expect(changes(upward('return (x[0] + x[1]) * x[2] - x[3];'))).toBe(2);
  });

  it('is set again after assembly code has written DFSR', () => {
    const source = `#include <fenv.h>
      volatile _Decimal64 one = 1, tiny = 1e-30DD;
      int main(void) {
        __asm__ volatile("wr %0, 0, %%asr29" : : "r"(FE_DEC_UPWARD << 5) : "memory");
        fe_dec_setround(FE_DEC_TONEAREST);
        return one + tiny != 1;
      }`;
    expect(runC(source, ['-O2']).status).toBe(0);
  });

  it('is set outside a loop, unless that calls something', () => {
    const sum = (term) => `_Decimal64 s = 0; do s += ${term}; while (--n); return s;`;
    expect(changes(loopOf(upward(sum('x[n] * x[0]'))))).toBe(0);
    expect(changes(loopOf(upward(sum('g()'))))).toBe(2);
  });
});

it('copies between a variable and unaligned bytes, high byte first', () => {
  const { stdout } = runC(
    `#include <stdio.h>
    #include <string.h>
    unsigned char bytes[24] = {1, 2, 3, 4, 5, 6, 7, 8, 9}, *volatile at = bytes + 1;
    int main(void) {
      long a; int b; short c; double d = 1;
      memcpy(&a, at, 8); memcpy(&b, at, 4); memcpy(&c, at, 2);
      memcpy(at, &d, 8); memcpy(at + 8, &b, 4);
      printf("%lx %x %x %x %x %x", a, b, c, at[0], at[1], at[11]);
    }`,
    ['-O2', '-fchecking'],
  );
  expect(stdout).toBe('203040506070809 2030405 203 3f f0 5');
});
