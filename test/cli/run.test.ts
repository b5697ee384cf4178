import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { buildC, commandPath, dfpcc } from '../support/toolchain.ts';

const program = `#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>
volatile _Decimal64 price = 1.25DD, third = 0.3333333333333333DD;
static _Decimal64 taxed(void) {
  return price * 1.20DD;
}
static int deep(int n) { return deep(n + 1) + 1; }
static int peek(int *pointer) {
  return *pointer;
}
int main(int argc, char **argv) {
  switch (argc > 1 ? argv[1][0] : 0) {
  case 'n': return peek(0);
  case 'm': return peek((int *)(argv[1] + 1 - (long)argv[1] % 4));
  case 'd': return 100 / (argc - 2);
  case 's': return deep(0);
  case 'l': puts("looping"); fflush(stdout); for (;;) {}
  case 'y': for (;;) puts("yes");
  case 'a': return malloc(64 << 20) == NULL;
  case 'o': return fopen(argv[1] + 1, "r") ? 0 : (perror("open"), 1);
  case 'q': return price / third > 0;
  }
  fe_dec_setround(FE_DEC_UPWARD);
  printf("%Da\\n", taxed() + third * third);
}
`;

let executable: Uint8Array;
let cwd: string;
const run = (line: string) => dfpcc(['run', ...line.split(' ')], { cwd });

beforeAll(() => {
  executable = buildC(program, ['-g', '-O0']);
});
beforeEach(() => {
  cwd = scratchFolder({ 'main.c': program, main: executable });
});

describe('statistics', () => {
  it('prints tables that fit the screen, and leaves standard output to the program', () => {
    const { stdout, stderr } = run('--stats --strands 2 main');
    expect(stdout).toBe('1.611111111111112\n');
    expect(stderr).toMatch(/^By cause.*^By function.*^By source line.*^2 strands.*FGU busy/ms);
    expect(stderr).toMatch(/^ +dfmuld +2$/m);
    expect(stderr).not.toMatch(/.{81}/);
  });

  it('writes JSON whose parts add up, under the parameters of --timing', () => {
    const measure = (flags: string) => {
      run(`--stats-json stats.json ${flags}main`);
      return JSON.parse(readFileSync(join(cwd, 'stats.json'), 'utf8'));
    };
    const sum = (values: number[]) => values.reduce((a, b) => a + b);
    const { instructions, cycles, stalls, functions, lines, decimal } = measure('');
    expect(instructions + sum(Object.values(stalls))).toBe(cycles);
    expect(sum(functions.map((each) => each.cycles))).toBe(cycles);
    expect(lines).toContainEqual(expect.objectContaining({ file: 'main.c', line: 6 }));
    expect(decimal).toEqual({ dfmuld: 2, dfaddd: 1 });
    writeFileSync(join(cwd, 'slow.json'), '{"dataCache": {"missCycles": 46}}');
    expect(measure('--timing slow.json ').stalls.dataCache).toBe(2 * stalls.dataCache);
  });
});

describe('a trace', () => {
  it('can be limited to decimal instructions, whose values it shows', () => {
    const lines = run('--trace-decimal main').stderr.split('\n');
    expect(lines.filter((line) => /0x/.test(line))).toHaveLength(3);
    expect(lines.slice(1, 4).join('\n')).toMatch(
      /^taxed at main.c:6\n +\d+ +0x\w+ +dfmuld .*\n +1.25 \* 1.20 = 1.5000 \[toward positive\]$/,
    );
    expect(lines.join('').replace(/ +/g, ' ')).toContain('= 0.1111111111111111 [inexact; toward');
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  });

  it('can be limited to a function', () => {
    const { stderr } = run('--trace-function taxed main');
    expect(new Set(stderr.match(/^\w+/gm))).toEqual(new Set(['taxed']));
    expect(stderr.match(/ = /g)).toHaveLength(1);
  });

  it('otherwise has a line for each instruction', () => {
    const { stderr } = run('--trace --stats-json all.json main');
    const { instructions } = JSON.parse(readFileSync(join(cwd, 'all.json'), 'utf8'));
    expect(stderr.match(/^ +\d+ +0x/gm)).toHaveLength(instructions);
    expect(stderr).toMatch(/ call taxed$/m);
  });
});

describe('a program that goes wrong', () => {
  it.each([
    [
      'main -- null',
      139,
      /^SIGSEGV: .*null.*\n {2}in peek\S* at main.c:10\n.*\n.* main\S* at main.c:14/,
    ],
    ['main -- misaligned', 138, /^SIGBUS: misaligned load.*\n {2}in peek\S* at main.c:10/],
    ['main -- divide', 136, /^SIGFPE: integer division by zero\n {2}in main\S* at main.c:16/],
    ['--memory 16M main -- stack', 139, /^SIGSEGV: stack overflow \(the stack is 4 MiB\)/],
    ['--max-instructions 1e6 main -- loop', 152, /limit of 1,000,000 .*\n.* at main.c:18/],
    ['--memory 16M main -- allocate', 1, /^$/],
  ])('%s', (line, status, message) => {
    expect(run(line)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });

  it('meets only the instructions of the chosen set', () => {
    dfpcc(['-g', '-mdfp-isa=full', 'main.c', '-o', 'full'], { cwd });
    expect(run('full -- quotient').status).toBe(1);
    expect(run('-mdfp-isa=base full -- quotient').stderr).toMatch(/^SIGILL: .*dfdivd needs/);
  });

  it('opens a file elsewhere only under --dir', () => {
    const folder = scratchFolder({ 'rates.txt': '' });
    const line = `main -- o${join(folder, 'rates.txt')}`;
    expect(run(line).stderr).toMatch(/--dir\nopen: Permission denied/);
    expect(run(`--dir ${folder} ${line}`).status).toBe(0);
  });

  it('ends on Ctrl-C', async () => {
    const child = spawn(process.execPath, [commandPath, 'run', 'main', '--', 'loop'], { cwd });
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  });

  it('ends quietly when its reader has gone', () => {
    const script = '{ "$0" "$1" run main -- yes; echo $? >&2; } | head -n 1';
    const shell = ['-c', script, process.execPath, commandPath];
    const { stdout, stderr } = spawnSync('sh', shell, { cwd, encoding: 'utf8' });
    expect([stdout, stderr]).toEqual(['yes\n', '141\n']);
  });
});

describe('bad input', () => {
  const refused = (line: string, message: RegExp) =>
    expect(run(line)).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });

  it.each([
    ['--strands 9 main', /'9' is not a value for '--strands'; use a number from 1 to 8/],
    ['--memory lots main', /a size from 64K to 2G/],
    ['--max-instructions 0 main', /a count such as/],
    ['--dir main.c main', /^main.c: error: --dir needs a folder/],
    ['--trace-function taxd main', /no function 'taxd' to trace; did you mean 'taxed'/],
    ['--timing main.c main', /^main.c: error: the timing file is not JSON/],
    ['--stats-json main main', /would overwrite/],
  ])('%s', refused);

  it('names a truncated or foreign executable', () => {
    const bytes = readFileSync(join(cwd, 'main'));
    writeFileSync(join(cwd, 'short'), bytes.subarray(0, 2000));
    refused('short', /^short: .*error: .*(truncated|cut short)/);
    const x86 = 62;
    bytes.writeUInt16BE(x86, 18);
    writeFileSync(join(cwd, 'foreign'), bytes);
    refused('foreign', /^foreign: .*error: .*SPARC/);
  });
});
