import { expect, it } from 'vitest';
import { runC } from '../../support/toolchain.ts';
import { randomProgram } from './random-ir.ts';

const main = `int printf(const char *, ...);
  long entry(void);
  int main(void) { printf("%ld", entry()); }`;

it.each([1, 2, 3, 4, 5, 6, 7, 8])('random program %i gives its answer at every level', (seed) => {
  const { text, expected } = randomProgram(seed);
  for (const level of ['-O0', '-O1', '-O2']) {
    const { stdout } = runC({ 'main.c': main, 'random.ir': text }, [level]);
    expect(stdout, level).toBe(`${expected}`);
  }
});
