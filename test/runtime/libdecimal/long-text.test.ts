import { expect, it } from 'vitest';
import { run } from '../../../driver/index.ts';
import { buildC } from '../../support/toolchain.ts';

const source = `
  #include <stdio.h>
  #include <stdlib.h>
  static char text[1 << 20];
  int main(void) {
    fread(text, 1, sizeof text - 1, stdin);
    printf("%Da", strtod64(text, NULL));
  }`;

it('reads a million digits, in the number or its exponent, in linear time', () => {
  const executable = buildC(source, ['-msoft-dfp']);
  const shapes: [(count: number) => string, string][] = [
    [(count) => `${'7'.repeat(count)}e-${count}`, '0.7777777777777778'],
    [(count) => `0.${'0'.repeat(count)}25e${count}`, '0.25'],
    [(count) => `1e${'9'.repeat(count)}`, 'inf'],
    [(count) => `0x0.${'f'.repeat(count)}`, '1.000000000000000'],
  ];
  for (const [text, right] of shapes) {
    const [short, long] = [1e5, 1e6].map((count) => run(executable, { stdin: text(count) }));
    expect([short.stdout, long.stdout]).toEqual([right, right]);
    expect(long.instructions).toBeLessThan(10.5 * short.instructions);
  }
});
