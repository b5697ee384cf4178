import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { dfpcc } from '../support/toolchain.ts';

function diff(body, input = '') {
  const source = `#include <stdio.h>
volatile _Decimal64 one = 1.DD;
int main(void) {
${body}
}`;
  const cwd = scratchFolder({ 'main.c': source });
  return { ...dfpcc(['diff', 'main.c'], { cwd, input }), cwd };
}

it('gives every build the same input, and keeps their files apart', () => {
  const { status, stdout, cwd } = diff(
    `int seen = fopen("mark", "r") != 0;
     fclose(fopen("mark", "w"));
     printf("%c %d %Da\\n", getchar(), seen, one / 3);`,
    'x',
  );
  expect(stdout).toMatch(/^x 0 0\.3333333333333333\n/);
  expect(stdout).toMatch(/hardware -O2 +[\d,]+ +\d+ +[\d,]+ +\d+\.\d\dx/);
  expect(stdout).toContain('All 6 builds agree: same output, exit status 0, flags: inexact.');
  expect(status).toBe(0);
  expect(existsSync(join(cwd, 'mark'))).toBe(false);
});

it('shows where output, status and flags part', () => {
  const { status, stdout } = diff(`puts("same");
#ifdef __DFP_HARD__
    puts("hard"); one = one / 3; return 1;
#else
    puts("soft");
#endif`);
  expect(stdout).toContain('In standard output, line 2:\n  A: "hard\\n"\n  B: "soft\\n"');
  expect(stdout).toContain('In exit status:\n  A: 1\n  B: 0');
  expect(stdout).toContain('In final flags:\n  A: inexact\n  B: none');
  expect(status).toBe(1);
});

it('exits 2 when the program does not build', () => {
  const { status, stderr } = diff('return undeclared;');
  expect(stderr).toMatch(/^main\.c:4:8: error: /m);
  expect(status).toBe(2);
});
