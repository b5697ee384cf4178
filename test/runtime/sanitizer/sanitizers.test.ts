import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packageRoot } from '../../../cli/installation.ts';
import { compile, run } from '../../../driver/index.ts';
import { describeWith } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { buildC, dfpcc, runC, runUnderQemu } from '../../support/toolchain.ts';

const all = '-fsanitize=address,undefined,decimal';
const builds = ['-O0', '-O1 -msoft-dfp', '-O2 -msoft-dfp -mdfp-encoding=bid'];
const read = (name: string) => readFileSync(join(import.meta.dirname, name), 'utf8');
const build = (name: string, flags: string) =>
  buildC({ [name]: read(name) }, ['-w', ...flags.split(' ')]);

const commented = (name: string) =>
  read(name)
    .split('\n')
    .map((text, index) => ({ text, line: index + 1, words: text.split(' // ')[1] }))
    .filter(({ words }) => words);

describe('-fsanitize=address', () => {
  const cases = commented('addresses.c').filter(({ text }) => text.includes('case '));
  it.each([
    ['-O0 -fsanitize=address', 0],
    [`-O2 ${all}`, 1],
  ])('%s reports each mistake at its line', (flags, parity) => {
    const program = build('addresses.c', flags);
    for (const [index, { line, words }] of cases.entries()) {
      // Each build takes half of the cases, and both take those that an optimiser could hide.
      if (index % 2 !== parity && ![10, 12, 13, 18, 35].includes(index)) continue;
      const { status, stderr } = run(program, { args: [`${index}`] });
      for (const each of [...words.split('; '), `in main addresses.c:${line}\n`]) {
        expect(stderr, `case ${index}`).toContain(each);
      }
      expect(status).toBe(1);
    }
  });

  it("leaves a program's own library functions alone", () => {
    const files = {
      'main.c': 'int read(int); int main(void) { return read(41); }',
      'own.c': 'int read(int number) { return number + 1; }',
    };
    expect(runC(files, [all])).toMatchObject({ status: 42, stderr: '' });
  });

  it('links without the flag, with objects that have no checks', () => {
    const cwd = scratchFolder({
      'make.c': '#include <stdlib.h>\nint counts[3]; int *make(void) { return malloc(8); }',
      'plain.c': 'int *make(void); int *pass(void) { return make(); }',
      'use.c': `extern int counts[]; int *pass(void);
        int main(int count) { return count > 1 ? counts[count + 1] : pass()[2]; }`,
    });
    dfpcc(['-c', '-w', '-fsanitize=address', 'make.c', 'use.c'], { cwd });
    expect(dfpcc(['make.o', 'use.o', 'plain.c', '-o', 'program'], { cwd }).stderr).toBe('');
    const program = readFileSync(join(cwd, 'program'));
    expect(run(program).stderr).toMatch(/in make make.c:2\n +#2 in pass\n +#3 in main use.c:2/);
    expect(run(program, { args: ['x'] }).stderr).toContain("global variable 'counts'");
  });
});

it.each(builds)('%s reports each undefined or lossy operation once, and goes on', (flags) => {
  const { status, stderr } = run(build('operations.c', `${flags} -fsanitize=undefined,decimal`));
  const reports = [...stderr.matchAll(/^operations.c:(\d+):\d+: runtime error: (.*)/gm)]
    .map(([, line, text]) => ({ line: Number(line), text }))
    .sort((a, b) => a.line - b.line);
  expect(reports).toEqual(
    commented('operations.c').map(({ line, words }) => ({
      line,
      text: expect.stringContaining(words),
    })),
  );
  expect(status).toBe(0);
});

it.each(['-O0', '-O2 -g -msoft-dfp -mdfp-encoding=bid'])(
  '%s changes no result or flag of a correct program',
  (flags) => {
    const { stdout } = run(build('correct.c', flags));
    expect(stdout.split('\n')).toHaveLength(7);
    expect(run(build('correct.c', `${flags} ${all}`))).toMatchObject({
      status: 0,
      stderr: '',
      stdout,
    });
  },
);

it.each([
  ['int *p = 0; return *p;', "load of null pointer of type 'int'"],
  ['struct s { int a[2]; } *p = 0; p->a[1] = 0;', 'member access within null pointer'],
  ['long n[2]; char *p = (char *)n; *(int *)(p + 2) = 0;', 'store to misaligned address'],
  ['__builtin_unreachable();', 'reached an unreachable program point'],
])('stops at %s', (body, words) => {
  const { status, stderr } = runC(`int main(void) { ${body} }`, ['-O2', '-fsanitize=undefined']);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(words) });
});

describeWith(['qemu'], 'under QEMU', () => {
  it('reports as in the simulator', () => {
    const program = build('addresses.c', '-O0 -msoft-dfp -fsanitize=address');
    const { status, stderr } = runUnderQemu(program, ['12']);
    expect(stderr).toContain(
      'SUMMARY: AddressSanitizer: stack-use-after-return addresses.c:39 in main',
    );
    expect(status).toBe(1);
  });
});

describe('the flags', () => {
  const source = 'int main(int one) { int sum = (one << 40) + (one + 0x7fffffff); return 7; }';
  it.each([
    ['-fsanitize=undefined -fno-sanitize=shift', 7, ['signed']],
    ['-fsanitize=shift-exponent', 7, ['shift']],
    ['-fsanitize=undefined -fwrapv', 7, ['shift']],
    ['-fsanitize=undefined -fno-sanitize-recover', 1, ['shift']],
    [
      '-fsanitize=undefined -fno-sanitize-recover=all -fsanitize-recover=shift',
      1,
      ['shift', 'signed'],
    ],
  ])('%s', (flags, status, words) => {
    const result = runC(source, ['-w', ...flags.split(' ')]);
    expect([result.status, result.stderr.match(/(?<=error: )\w+/g)]).toEqual([status, words]);
  });

  it('leave no trace once every check is off', () => {
    const flags = [all, '-fno-sanitize=all,leak'];
    expect(buildC(source, flags)).toEqual(buildC(source));
  });

  it.each([
    ['-fsanitize=thread', "the check 'thread' is not supported"],
    ['-fsanitize=undefined,adress', "did you mean 'address'"],
    ['-fsanitize=all', 'can only turn checks off'],
    ['-fsanitize=null -mbare-metal', 'need system calls'],
  ])('refuse %s', (flags, words) => {
    expect(() => compile(source, { flags: flags.split(' ') })).toThrow(words);
  });
});

it('finds nothing in the example whose sums all round, at under 3 times the instructions', () => {
  const source = readFileSync(join(packageRoot, 'examples', 'risk.c'), 'utf8');
  const [plain, checked] = [[], [all]].map((flags) => runC(source, ['-O2', ...flags]));
  expect(checked).toMatchObject({ stdout: plain.stdout, stderr: '' });
  expect(checked.instructions / plain.instructions).toBeLessThan(3);
});
