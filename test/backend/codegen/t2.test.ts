// What the code generator knows of the T2, read from the assembly of small functions.

import { describe, expect, it } from 'vitest';
import { code, loopOf, mnemonics, rolled } from './support.ts';

describe('calls', () => {
  it('gives a leaf no window, and fills the slot of its return', () => {
    expect(code('long f(long a) { return a + 12; }')).toEqual(['retl', 'add %o0, 12, %o0']);
  });

  it.each([
    'long f(long a) { return g(a + 1); }',
    'static long h(long a) { return a < 9 ? g(a) : a; } long f(long a) { return a ? h(a) : g(1); }',
  ])('jumps to a last call: %s', (source) => {
    const names = mnemonics(code(`long g(long); ${source}`));
    expect(names).toContain('jmp');
    expect(names.filter((name) => name === 'save' || name === 'call')).toEqual([]);
  });

  it('keeps the frame while the callee may point into it', () => {
    const names = mnemonics(code('long g(long *); long f(long a) { return g(&a); }'));
    expect(names).toEqual(expect.arrayContaining(['save', 'call', 'return']));
  });
});

describe('operands', () => {
  it.each([
    ['return p[3];', /^ldx \[%o0 ?\+ ?24\], %o0$/],
    ['return *(long *)((char *)p + n);', /^ldx \[%o0 ?\+ ?%o1\], %o0$/],
    ['return n & 4095;', /^and %o1, 4095, %o0$/],
    ['return 0x12345400;', /^sethi /],
  ])('does `%s` in one instruction', (body, pattern) => {
    expect(code(`long f(long *p, long n) { ${body} }`)).toEqual([
      'retl',
      expect.stringMatching(pattern),
    ]);
  });

  it('does not extend an int that is extended already', () => {
    const lines = code('int f(int *table, int *at, int i) { return table[at[i]]; }');
    expect(mnemonics(lines)).not.toContain('sra');
  });

  it('divides an int by a constant with a multiplication', () => {
    const names = mnemonics(code('int f(int n) { return n / 10; }'));
    expect(names).toContain('mulx');
    expect(names).not.toContain('sdivx');
  });
});

describe('branches', () => {
  const length = 'long f(void **p) { long n = 0; for (; p; p = *p) n++; return n; }';

  it('tests a register without a comparison, and moves nothing in the loop', () => {
    expect(mnemonics(loopOf(code(length, rolled))).sort()).toEqual(['add', 'brnz', 'ldx']);
  });

  it('annuls a slot that holds the first load of the next trip', () => {
    const loop = loopOf(
      code('void **f(void **p, void *end) { while ((p = *p) != end); return p; }', rolled),
    );
    expect(loop.at(-2)).toMatch(/^bne,a/);
    expect(loop).not.toContain('nop');
  });

  it('chooses by a conditional move', () => {
    const names = mnemonics(code('long f(long a, long b) { return a > b ? a : b; }'));
    expect(names.filter((name) => /^(b|mov.)/.test(name))).toEqual([expect.stringMatching(/^mov/)]);
  });

  it('compares once for a three-way choice', () => {
    const source = `void f(long a, long b, volatile int *p) {
      if (a == b) p[0] = p[1]; else if (a < b) p[2] = p[3]; else p[4] = p[5]; }`;
    expect(mnemonics(code(source)).filter((name) => name === 'cmp')).toHaveLength(1);
  });

  it('jumps through a table for dense cases', () => {
    const cases = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => `case ${n}: p[${n}] = n; break;`);
    const source = `void f(int n, int *p) { switch (n) { ${cases.join(' ')} } }`;
    expect(mnemonics(code(source))).toContain('jmp');
  });

  it.each([
    ['__builtin_expect(a < 5 && b < 5, 0)', true],
    ['!__builtin_expect(a < 5 || b < 5, 1)', true],
    ['__builtin_expect(a < 5, 1)', false],
  ])('puts the arm of `%s` past the return: %s', (test, isAside) => {
    const names = mnemonics(
      code(`int g(void); int f(int a, int b) { if (${test}) a = g(); return a * b; }`),
    );
    const firstReturn = names.findIndex((name) => name.startsWith('ret'));
    expect(names.indexOf('call') > firstReturn).toBe(isAside);
  });
});

describe('registers', () => {
  const series = (count, text) => Array.from({ length: count }, (_, at) => text(at)).join(' ');

  it('holds 32 decimals at once without a spill', () => {
    const lines = code(`void f(volatile _Decimal64 *p) {
      ${series(32, (n) => `_Decimal64 x${n} = p[${n}];`)} ${series(32, (n) => `p[0] = x${n};`)} }`);
    expect(new Set(lines.join(' ').match(/%f\d+/g)).size).toBe(32);
    expect(lines.filter((line) => /%[sf]p/.test(line))).toEqual([]);
  });

  it('spills what the loop does not use', () => {
    const lines = code(`void f(volatile long *p, long n) {
      ${series(40, (n) => `long x${n} = p[${n}];`)}
      do p[0] = p[1] * x7 + x30; while (--n);
      ${series(40, (n) => `p[0] = x${n};`)} }`);
    expect(lines.join()).toMatch(/\[%fp/);
    expect(loopOf(lines).join()).not.toMatch(/\[%fp/);
  });
});

describe('decimals', () => {
  it('starts independent work while a product is on its way', () => {
    const source = `void f(_Decimal64 a, _Decimal64 b, _Decimal64 *p) {
      p[0] = a * a + b; p[1] = b * b + a; }`;
    const decimal = mnemonics(code(source)).filter((name) => name.startsWith('df'));
    expect(decimal).toEqual(['dfmuld', 'dfmuld', 'dfaddd', 'dfaddd']);
  });

  it('keeps software decimals in integer registers between calls', () => {
    const source = `_Decimal64 f(_Decimal64 *x, long n) {
      _Decimal64 sum = 0; while (n--) sum += x[n] * x[n]; return sum; }`;
    const loop = loopOf(code(source, '-msoft-dfp')).join();
    expect(loop).toMatch(/muldd3_bits.*adddd3_bits/);
    expect(loop).not.toMatch(/%f[\dp]/);
  });

  it.each([
    ['a * b + c', 'dfmaddd', 'dfmaddd'],
    ['a * b - c', 'dfmsubd', 'dfmsubd'],
    ['-(a * b + c)', undefined, 'dfnmaddd'],
    ['-(a * b - c)', undefined, 'dfnmsubd'],
  ])('fuses %s only when allowed', (expression, base, full) => {
    const source = `_Decimal64 f(_Decimal64 a, _Decimal64 b, _Decimal64 c) {
      return ${expression}; }`;
    const fused = (...flags) => mnemonics(code(source, ...flags)).find((n) => /^dfn?m[as]/.test(n));
    expect(fused('-mdfp-isa=full')).toBeUndefined();
    expect(fused('-ffp-contract=on', '-mdfp-isa=full')).toBe(full);
    expect(fused('-ffp-contract=on') ?? 'none').toMatch(base ?? /^(?!dfn)/);
    for (const level of ['-O0', '-O1', '-O2']) {
      const calls = code(source, '-ffp-contract=on', '-msoft-dfp', level).join();
      expect(calls).toMatch(/__dpd_fn?m[as]dd4/);
      expect(calls).not.toContain('muldd3');
    }
  });
});
