import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeWith } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { dfpcc } from '../../support/toolchain.ts';

const program = (body) => `#include <math.h>
#include <stdio.h>
#include <stdlib.h>
volatile _Decimal64 x = 1.25DD;
int main(int argc, char **argv) {
  ${body}
}
`;

function diff(party, body, { args = [], files = {}, ...options } = {}) {
  const cwd = scratchFolder({ 'a.c': program(body), ...files });
  return {
    cwd,
    ...dfpcc(['diff', '--no-bid', '--with', party, 'a.c', ...args], { cwd, ...options }),
  };
}

it.each([
  ['qemu', "'--with qemu' needs 'qemu-sparc64' on the PATH; on Debian, install qemu-user"],
  ['host-gcc', "'--with host-gcc' needs 'gcc' on the PATH"],
  ['quemu', "did you mean 'qemu'?"],
])('--with %s is trouble where there is no such tool', (party, message) => {
  const { status, stderr } = diff(party, '', { env: { PATH: scratchFolder() } });
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

const usingFiles = `int n, m;
  fscanf(fopen("data", "r"), "%d", &n);
  scanf("%d", &m);
  fprintf(fopen(argv[1], "w"), "%Da", x * n + m);
  return remove("data") + 3;`;

describeWith(['qemu', 'decimalPeers'], 'outside parties', () => {
  it('get the same input and copies of the files, and leave the real ones alone', () => {
    const given = { args: ['--json', '--', 'out'], files: { data: '7' }, input: '5' };
    const { cwd, stdout } = diff('qemu,host-gcc', usingFiles, given);
    const { verdict, builds } = JSON.parse(stdout);
    expect(verdict).toBe('agree');
    expect(
      builds.filter(({ party }) => party).map(({ name, exitStatus }) => `${name} ${exitStatus}`),
    ).toEqual([
      'qemu emulated -O0 3',
      'qemu software DPD -O0 3',
      'qemu emulated -O2 3',
      'qemu software DPD -O2 3',
      'host-gcc -O0 3',
      'host-gcc -O2 3',
    ]);
    expect(readdirSync(cwd).sort()).toEqual(['a.c', 'data']);
  });

  it('are not run where they would write a real file', () => {
    const path = join(scratchFolder({ kept: 'kept' }), 'kept');
    const { status, stderr } = diff('qemu', 'fopen(argv[1], "w");', { args: ['--', path] });
    expect([status, readFileSync(path, 'utf8')]).toEqual([2, 'kept']);
    expect(stderr).toContain('would reach this file itself');
  });

  it("have GCC's rewriting of a product named", () => {
    const { status, stdout } = diff('host-gcc', 'printf("%Da\\n", (x + x) * 2.00DD);');
    expect(stdout).toMatch(/after 1 operation that agrees:\n\na\.c:6: a \* b in _Decimal64/);
    expect(stdout).toMatch(/BID -O0 +5\.0000 .*host-gcc -O0 +5\.00 .*GCC rewrites x \* 2/s);
    expect(status).toBe(1);
  });

  it("have QEMU's conversion of a NaN traced to the operand that it spoils", () => {
    const body = 'volatile double n = -NAN; printf("%Da\\n", x * (int)n);';
    const { verdict, cause } = JSON.parse(diff('qemu', body, { args: ['--json'] }).stdout);
    const operands = cause.divergence.observations.map(({ operands }) => operands[0].number);
    expect([verdict, operands]).toEqual(['differ', ['-2147483648', '2147483647']]);
    expect(cause.known.faults.join()).toContain('negative binary NaN');
  });
});
