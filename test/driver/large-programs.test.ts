// Shapes of program that could take the later stages too deep or too long.

import { describe, expect, it } from 'vitest';
import { compile } from '../../driver/index.ts';
import { runC } from '../support/toolchain.ts';

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const printing = (value) => `int printf(const char *, ...);
volatile long one = 1;
int main(void) { printf("%ld", (long)(${value})); }`;
const sumBelow = (count) => (count * (count - 1)) / 2;

describe('gives the right value for', () => {
  it('a long chain of static functions', () => {
    const chain = times(3000, (n) => `static long f${n + 1}(long x) { return f${n}(x) + ${n}; }`);
    const source = `static long f0(long x) { return x; }\n${chain}\n${printing('f3000(one)')}`;
    expect(runC(source).stdout).toBe(`${1 + sumBelow(3000)}`);
  });

  it('functions that would double in size at each level of inlining', () => {
    const head = 'static inline __attribute__((always_inline)) long';
    const chain = times(20, (n) => `${head} f${n + 1}(long x) { return f${n}(f${n}(x)); }`);
    const first = `extern volatile long one; ${head} f0(long x) { return x + one; }`;
    expect(runC(`${first}\n${chain}\n${printing('f20(0)')}`, ['-O0']).stdout).toBe(`${2 ** 20}`);
  });

  it('more variables, alive through more blocks, than are worth holding in registers', () => {
    const source = `extern volatile long one;
long sum(void) {
${times(1800, (n) => `long v${n} = ${n}; if (one) v${n} += one;`)}
return ${times(1800, (n) => `v${n} +`)} 0;
}
${printing('sum()')}`;
    expect(runC(source, ['-O1']).stdout).toBe(`${sumBelow(1800) + 1800}`);
  });
});

describe('a static object of 200 MB', () => {
  it('may be all zeros', () => {
    expect(runC(`char big[200000000] = {0};${printing('big[199999999 * one]')}`).stdout).toBe('0');
  });

  it('is refused, with its place, if it has other values', () => {
    expect(() => compile('char big[200000000] = {[199999999] = 1};')).toThrow(
      /^main.c:1:23: error: this initializes 200000000 bytes, and the limit is/,
    );
  });
});
