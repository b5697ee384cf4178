import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeWith } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { buildWithGcc, dfpcc, runUnderQemu } from '../../support/toolchain.ts';

const source = `#include <errno.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
static struct { sigjmp_buf place; int after; } state = {.after = 5};
int main(void) {
  if (!sigsetjmp(state.place, 1)) siglongjmp(state.place, 1);
  strtol("99999999999999999999", NULL, 10);
  volatile long double one = 1;
  fprintf(stdout, "%d %d %.20Lf", state.after, errno == ERANGE, one / 3);
}`;

describeWith(['sparcGcc', 'qemu'], 'an object of ours', () => {
  it("runs when GNU's linker joins it to glibc", () => {
    const cwd = scratchFolder({ 'main.c': source });
    expect(dfpcc(['-O2', '-c', 'main.c'], { cwd }).stderr).toBe('');
    const executable = buildWithGcc({ 'main.o': readFileSync(join(cwd, 'main.o')) });
    expect(runUnderQemu(executable).stdout).toBe('5 1 0.33333333333333333333');
  });
});
