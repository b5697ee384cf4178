import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../support/scratch.ts';
import { commandPath, dfpcc } from '../../support/toolchain.ts';

function diff(body, flags = [], input = '') {
  const source = `#include <stdio.h>
volatile _Decimal64 one = 1.DD;
int main(void) {
${body}
}`;
  const cwd = scratchFolder({ 'main.c': source, data: 'd' });
  return { ...dfpcc(['diff', 'main.c', ...flags], { cwd, input }), cwd };
}

it('gives every build the same input, files and clock, and keeps their writes apart', () => {
  const { status, stdout, cwd } = diff(
    `long time(long *), clock(void);
     int seen = fopen("mark", "r") != 0;
     fprintf(fopen("mark", "w"), "%ld %ld %s", time(0), clock(), __TIME__);
     printf("%c %c %d %Da\\n", getchar(), getc(fopen("data", "r")), seen, one / 3 * one);
     fputs("more", fopen("data", "w"));`,
    ['--unit', 'fma', '--junit', 'report.xml'],
    'x',
  );
  expect(stdout).toMatch(/^x d 0 0\.3333333333333333\n/);
  expect(stdout).toMatch(/hardware -O2 +[\d,]+ +\d+ +[\d,]+ +\d+\.\d\dx/);
  expect(stdout).toContain('builds agree: same output and files, exit status 0, flags: inexact.');
  expect(status).toBe(0);
  expect(existsSync(join(cwd, 'mark'))).toBe(false);
  expect(readFileSync(join(cwd, 'data'), 'utf8')).toBe('d');
  expect(readFileSync(join(cwd, 'report.xml'), 'utf8')).toContain('tests="6" failures="0"');
});

it('shows where output, files, status and flags part', () => {
  const { status, stdout } = diff(
    `puts("same");
#ifdef __DFP_HARD__
     puts("hard"); fopen("extra", "w"); one = one / 3; return 1;
#else
     puts("soft");
#endif`,
    ['--no-bid'],
  );
  expect(stdout).toContain('In standard output, line 2:\n  A: "hard\\n"\n  B: "soft\\n"');
  expect(stdout).toContain("In the file 'extra':\n  A: written\n  B: not written");
  expect(stdout).toContain('In exit status:\n  A: 1\n  B: 0');
  expect(stdout).toContain('In final flags:\n  A: inexact\n  B: none');
  expect(status).toBe(1);
});

it('exits 2 when the program does not build', () => {
  const { status, stderr } = diff('return undeclared;');
  expect(stderr).toMatch(/^main\.c:4:8: error: /m);
  expect(status).toBe(2);
});

it.each([
  ['--seed 3 main.c', "'--seed' has no meaning without '--random'"],
  ['--random 5 main.c', 'takes no files'],
  ['--random 5 --alternatives', 'cannot be used with'],
  ['--random 5 -O1', 'has no meaning'],
  ['--random many', "'--random'"],
])('refuses %s', (line, message) => {
  const { status, stderr } = dfpcc(['diff', ...line.split(' ')]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

describe('--random', () => {
  it('makes the same programs however the campaign is split', () => {
    const print = (...flags) => dfpcc(['diff', '--random', '--print', ...flags]).stdout;
    const shards = ['1/2', '2/2'].map((shard) => print('--count', '5', '--shard', shard));
    expect(shards.join('')).toBe(print('--count', '5'));
    expect(shards[1]).toContain(print('--program', '4'));
  });

  it('leaves its results so far on Ctrl-C', async () => {
    const announce = "process.on('worker', () => console.error('working'));";
    const hook = pathToFileURL(join(scratchFolder({ 'hook.mjs': announce }), 'hook.mjs')).href;
    const args = ['--import', hook, commandPath, 'diff', '--random', '1e9', '--jobs', '1'];
    const child = spawn(process.execPath, args);
    const output = child.stdout.toArray();
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'close')).toEqual([130, null]);
    expect((await output).join('')).toMatch(/Interrupted after \d+ of 1,000,000,000 programs/);
  });

  it('checks programs on threads', () => {
    const { status, stdout } = dfpcc(['diff', '--random', '2', '--seed', '9', '--json']);
    expect(JSON.parse(stdout)).toMatchObject({ verdict: 'agree', seed: 9, checked: 2, failed: 0 });
    expect(status).toBe(0);
  });
});
