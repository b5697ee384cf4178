import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeWith, runTool } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { commandPath, dfpcc } from '../support/toolchain.ts';

const project = {
  'main.c': `#include <stdio.h>
    #include "tax.h"
    int main(void) { printf("%Da\\n", tax(2.50DD)); return 3; }`,
  'tax.h': '_Decimal64 tax(_Decimal64);',
  'tax.c': '#include "tax.h"\n_Decimal64 tax(_Decimal64 x) { return x * 0.20DD; }',
};
const ran = { status: 3, stdout: '0.5000\n', stderr: '' };

describe('like cc', () => {
  it('links several files into an executable a.out', () => {
    const cwd = scratchFolder(project);
    expect(dfpcc(['main.c', 'tax.c', '-lm', '-static'], { cwd }).status).toBe(0);
    expect(statSync(join(cwd, 'a.out')).mode & 0o100).toBe(0o100);
    expect(dfpcc(['run', 'a.out'], { cwd })).toEqual(ran);
  });

  it.each([
    ['-fdiagnostics-color', true],
    ['-fdiagnostics-color=always -fno-diagnostics-color', false],
  ])('heeds %s', (flags, isColoured) => {
    const cwd = scratchFolder({ 'bad.c': 'int x = y;' });
    const { stderr } = dfpcc([...flags.split(' '), '-c', 'bad.c'], { cwd });
    expect([stderr.includes('error'), stderr.includes('\x1b[')]).toEqual([true, isColoured]);
  });

  it('takes back its own assembly and IR, and mixes hardware with software', () => {
    const cwd = scratchFolder(project);
    dfpcc(['-S', '-O2', '--annotate', 'tax.c'], { cwd });
    dfpcc(['--emit-ir', '-msoft-dfp', 'main.c', '-o', 'main.ir'], { cwd });
    expect(readFileSync(join(cwd, 'tax.s'), 'utf8')).toMatch(/dfmuld/);
    expect(dfpcc(['run', 'main.ir', 'tax.s'], { cwd })).toEqual(ran);
  });

  it.each([
    ['-O2', true],
    ['-O1', false],
    ['-O2 -fno-strict-aliasing', false],
    ['-O2 -fno-strict-aliasing -fstrict-aliasing', true],
  ])('%s decides whether types tell objects apart', (flags, isStrict) => {
    const input = 'long f(long *a, int *b) { *a = 1; *b = 2; return *a; }';
    const args = [...flags.split(' '), '--emit-ir', '-x', 'c', '-', '-o', '-'];
    expect(dfpcc(args, { input }).stdout).toMatch(isStrict ? 'return 1L' : 'load');
  });

  it('reads standard input and writes standard output', () => {
    const result = dfpcc(['-E', '-P', '-DX=1', '-D', 'Y', '-UX', '-'], { input: 'X Y' });
    expect(result.stdout.trim()).toBe('X 1');
  });

  it('takes only the macros of -imacros, and searches -idirafter last', () => {
    const cwd = scratchFolder({ 'm.h': '#define M 7\ntext', 'stdbool.h': 'wrong', 'a.h': 'right' });
    const input = '#include <stdbool.h>\n#include <a.h>\nM ??=';
    const args = '-E -P -imacros m.h -idirafter . -trigraphs -'.split(' ');
    expect(dfpcc(args, { cwd, input }).stdout).toBe('right\n7 #\n');
  });

  it('keeps the comments outside directives for -C', () => {
    const input = '#define A 1 /* no */\n#if 0\n/* no */\n#endif\n/* a\n b */ A // c\n2';
    expect(dfpcc(['-E', '-C', '-'], { input }).stdout).toMatch(/"\n\/\* a\n b \*\/ 1 \/\/ c\n2\n$/);
  });

  it('prints the macros for -dM, whichever side -P stands', () => {
    expect(dfpcc(['-E', '-dM', '-P', '-DX=7', '-'], { input: '' }).stdout).toContain('#define X 7');
  });

  it('writes a rule for make', () => {
    const cwd = scratchFolder(project);
    dfpcc(['-c', '-MMD', '-MP', 'main.c', '-o', 'my main.o'], { cwd });
    const rule = readFileSync(join(cwd, 'my main.d'), 'utf8');
    expect(rule).toBe('my\\ main.o: main.c \\\n tax.h\n\ntax.h:\n');
  });

  describeWith(['sparcGcc'], 'under make', () => {
    it("chooses the library from the objects, those in GNU ar's archives too", () => {
      const Makefile = `CFLAGS = -O2 -g -Wall -Werror -std=c17 -msoft-dfp -mdfp-encoding=bid
app: main.o libtax.a\n\t$(CC) -o $@ main.o -L. -ltax -lm -Wl,--gc-sections
libtax.a: tax.o\n\tsparc64-linux-gnu-ar rcs $@ $^\n`;
      const cwd = scratchFolder({ ...project, Makefile });
      runTool('make', [`CC=${commandPath}`], { cwd });
      expect(dfpcc(['run', 'app'], { cwd })).toEqual(ran);
    });
  });
});

describe('a failed build', () => {
  const files = {
    ...project,
    'syntax.c': 'int main(void) {\n  return 1 +;\n}\n',
    'type.c': 'int main(void) {\n  return 1.0DD + 2.0;\n}\n',
  };

  it.each([
    ['-c tax.c syntax.c', /^syntax\.c:2:13: error: /],
    ['-S type.c', /^type\.c:2:\d+: error: /],
    ['tax.c absent.c', /^absent\.c: error: cannot read the file: no such file/],
    ['main.c', /error: .*undefined.*'tax'/],
    ['main.c -lnone', /cannot find '-lnone'/],
    ['-c tax.c -o tax.c', /would overwrite/],
    ['-c tax.c -o none/tax.o', /^none\/tax\.o: error: cannot write/],
    ['-c main.c tax.c -o both.o', /'-o' names one file/],
    ['dif main.c', /did you mean 'diff'/],
  ])('%s exits 1 with a message and writes nothing', (line, message) => {
    const cwd = scratchFolder(files);
    const { status, stderr } = dfpcc(line.split(' '), { cwd });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(status).toBe(1);
    expect(readdirSync(cwd).sort()).toEqual(Object.keys(files).sort());
  });
});
