import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeWith, runTool } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { commandPath, dfpcc } from '../support/toolchain.ts';

const project = {
  'tax.c': '_Decimal64 tax(_Decimal64 x) { return x * 0.20DD; }',
  'main.c': `#include <stdlib.h>
    _Decimal64 tax(_Decimal64);
    int main(int count, char **words) { return tax(strtod64(words[2], 0)) != 0.5DD; }`,
};

const installed = (name) => dfpcc([`-print-file-name=${name}`]).stdout.trim();

describe('questions about the compiler', () => {
  it('finds only the files that there are', () => {
    expect(existsSync(installed('crt1.o'))).toBe(true);
    expect(existsSync(join(installed('include'), 'stdio.h'))).toBe(true);
    expect(installed('libgcc_s.so')).toBe('libgcc_s.so');
  });

  it('lists the folders that are searched for headers', () => {
    const cwd = scratchFolder({ 'own/a.h': '', 'near/b.h': '' });
    const args = ['-E', '-v', '-xc', '-', '-Iown', '-Imissing', '-iquote', 'near'];
    expect(dfpcc(args, { cwd }).stderr).toContain(`#include "..." search starts here:
 near
#include <...> search starts here:
 own
 ${installed('include')}
End of search list.`);
  });

  it('writes diagnostics as JSON', () => {
    const check = (input) =>
      JSON.parse(
        dfpcc(['-Wall', '-fsyntax-only', '-fdiagnostics-format=json', '-'], { input }).stderr,
      );
    expect(check('int x;')).toEqual([]);
    expect(check('int x;\nlong x;')).toMatchObject([
      {
        kind: 'error',
        locations: [{ caret: { file: '<stdin>', line: 2, column: 6 } }],
        children: [{ kind: 'note', locations: [{ caret: { line: 1, column: 5 } }] }],
      },
    ]);
    expect(check('void f(void) { int spare; }')).toMatchObject([
      { kind: 'warning', option: '-Wunused-variable', locations: [{ finish: { column: 24 } }] },
    ]);
  });

  it('says how to ask for a static build, and what it ignores', () => {
    expect(dfpcc(['-shared', 'a.c']).stderr).toContain('--disable-shared');
    const hardened = dfpcc(['-fsyntax-only', '-Werror', '-pthread', '-fstack-protector', '-']);
    expect(hardened).toMatchObject({ status: 0, stderr: expect.stringContaining('is ignored') });
  });
});

describe('ar', () => {
  const files = { a: 'one', b: 'two', 'other/a': 'three', list: "'b' other/a" };

  it('adds, replaces, lists, extracts and deletes', () => {
    const cwd = scratchFolder(files);
    const ar = (line) => dfpcc(['ar', ...line.split(' ')], { cwd });
    expect(ar('rcs lib.a a').stderr).toBe('');
    expect(ar('-r -v lib.a @list').stdout).toBe('a - b\nr - other/a\n');
    ar('q lib.a a');
    expect(ar('p lib.a').stdout).toBe('threetwoone');
    ar('d lib.a a');
    expect(ar('t lib.a').stdout).toBe('b\na\n');
    dfpcc(['ar', 'x', '../lib.a', 'a'], { cwd: join(cwd, 'other') });
    expect(readFileSync(join(cwd, 'other/a'), 'utf8')).toBe('one');
  });

  it.each([
    ['rcs a b', /a: error: .*archive/],
    ['rcs lib.a missing', /missing: error: /],
    ['t lib.a', /lib\.a: error: /],
    ['rcsT lib.a b', /not an operation/],
  ])('refuses %s, and changes nothing', (line, message) => {
    const cwd = scratchFolder(files);
    const result = dfpcc(['ar', ...line.split(' ')], { cwd });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect([readFileSync(join(cwd, 'a'), 'utf8'), existsSync(join(cwd, 'lib.a'))]).toEqual([
      'one',
      false,
    ]);
  });

  it('makes a library of which a link takes what it needs, or all', () => {
    const cwd = scratchFolder({
      'main.c': 'int status; int main(void) { return status; }',
      'extra.c': 'extern int status; __attribute__((constructor)) void set(void) { status = 7; }',
    });
    dfpcc(['-c', 'extra.c'], { cwd });
    dfpcc(['ar', 'rc', 'libextra.a', 'extra.o'], { cwd });
    expect(dfpcc(['ranlib', 'libextra.a'], { cwd }).status).toBe(0);
    const status = (...flags) => dfpcc(['run', 'main.c', '-L.', ...flags], { cwd }).status;
    expect(status('-lextra')).toBe(0);
    expect(status('-Wl,--whole-archive', '-lextra', '-Wl,--no-whole-archive')).toBe(7);
  });
});

describe("a program's surroundings", () => {
  const source = `#include <stdio.h>
    #include <stdlib.h>
    extern char **environ;
    int main(void) {
      for (char **next = environ; *next; next++) puts(*next);
      if (getenv("RANDOM")) putchar(getc(fopen("/dev/urandom", "r")));
      return !getenv("A") || !realpath("main.c", 0);
    }`;
  const cwd = () => scratchFolder({ 'main.c': source });

  it('has only the variables that --env names', () => {
    const env = { ...process.env, HERE: 'a b' };
    const args = ['run', '--env', 'A=1=2', '--env=HERE', '--env', 'UNSET_NAME', '--', 'main.c'];
    const expected = { status: 0, stdout: 'A=1=2\nHERE=a b\n', stderr: '' };
    expect(dfpcc(args, { cwd: cwd(), env })).toEqual(expected);
  });

  it('are the same in each build of diff, random bytes too', () => {
    const args = ['diff', '--json', '--env', 'A=', '--env', 'RANDOM=1', 'main.c'];
    const { status, stdout } = dfpcc(args, { cwd: cwd() });
    expect(status).toBe(0);
    expect(stdout).toMatch(/"exitStatus": 0/);
  });
});

function succeeds(cwd, ...lines) {
  mkdirSync(join(cwd, 'bin'));
  symlinkSync(commandPath, join(cwd, 'bin', 'dfpcc'));
  const env = { ...process.env, PATH: join(cwd, 'bin') + delimiter + process.env.PATH };
  const script = lines.join(' && ');
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script], {
    cwd,
    env,
    encoding: 'utf8',
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

describeWith(['cmake'], 'CMake', () => {
  it('builds a library and runs tests', () => {
    const lists = `cmake_minimum_required(VERSION 3.18)
      project(tax C)
      add_library(tax SHARED tax.c)
      add_executable(check main.c)
      target_link_libraries(check tax m)
      enable_testing()
      add_test(NAME target COMMAND check --price 2.50)
      add_test(NAME path COMMAND ./check "a;b" 2.50)
      add_test(short check "" 2.50)`;
    const output = succeeds(
      scratchFolder({ ...project, 'CMakeLists.txt': lists }),
      'cmake -B build --toolchain "$(dfpcc -print-file-name=dfpcc.cmake)"',
      'cmake --build build',
      'ctest --test-dir build',
    );
    expect(output).toContain('0 tests failed out of 3');
  });
});

describeWith(['meson'], 'Meson', () => {
  it('builds a library and runs a test', () => {
    const build = `project('tax', 'c')
      needs = [dependency('threads'), meson.get_compiler('c').find_library('m')]
      check = executable('check', 'main.c', link_with: library('tax', 'tax.c'), dependencies: needs)
      test('price', check, args: ['--price', '2.50'])`;
    const output = succeeds(
      scratchFolder({ ...project, 'meson.build': build }),
      'meson setup build --cross-file "$(dfpcc -print-file-name=dfpcc.ini)"',
      'meson test -C build',
    );
    expect(output).toMatch(/Ok: +1/);
  });
});

describeWith(['sparcGcc'], "GNU's tools", () => {
  it('find the index of an archive', () => {
    const cwd = scratchFolder(project);
    dfpcc(['-c', 'tax.c', '-o', 'a-name-too-long-for-a-header.o'], { cwd });
    dfpcc(['ar', 'rcs', 'lib.a', 'a-name-too-long-for-a-header.o'], { cwd });
    expect(runTool('sparc64-linux-gnu-nm', ['-s', 'lib.a'], { cwd })).toContain(
      'tax in a-name-too-long-for-a-header.o',
    );
  });
});
