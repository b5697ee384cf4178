import { expect, it } from 'vitest';
import { CompileError, compile, compileToAssembly, run } from '../../driver/index.ts';
import { hardwareBuilds, runC, softwareBuilds } from '../support/toolchain.ts';

it('runs a program on the files, input and arguments that it is given', () => {
  const { executable } = compile({
    'src/main.c': `#include <stdio.h>
      #include "../greeting.h"
      int main(int argc, char **argv) {
        fputc(fgetc(fopen("in", "r")), fopen("out", "w"));
        printf(GREETING " %s %c", argv[1], getchar());
        return argc;
      }`,
    'greeting.h': '#define GREETING "héllo"',
  });
  const result = run(executable, { args: ['you'], stdin: '!', files: { in: 'A' }, timing: true });
  expect(result).toMatchObject({ status: 2, stdout: 'héllo you !', fault: undefined });
  expect([...result.files.out]).toEqual([65]);
  expect(result.cycles).toBeGreaterThan(result.instructions);
});

it.each([
  [[], /^main\.c:1:\d+: error: /],
  [['-shared'], /'-shared' is not supported/],
])('throws the diagnostics of a failed build with flags %j', (flags, message) => {
  expect(() => compile('int main(', { flags })).toThrow(CompileError);
  expect(() => compile('int main(', { flags })).toThrow(message);
});

it('warns of an implicit int, and computes as the thesis does', () => {
  const source = `_Decimal64 a = 50.5dd, b = 0.45dd;
    main () { return a + b == 50.95dd && a - b == 50.05dd && a * b == 22.725dd ? 0 : 1; }`;
  expect(compile(source).warnings).toMatch(/main\.c:2:5: warning: .*int/);
  for (const flags of [...hardwareBuilds, ...softwareBuilds])
    expect(runC(source, flags).status).toBe(0);
});

const operations = `#include <math.h>
  _Decimal64 f(_Decimal64 a, _Decimal64 b, _Decimal64 c) {
    return (a + b - c) * fmad64(a, b, c) / fmad64(b, a, -c);
  }`;

it.each([
  ['-O0', 'dfaddd dfmaddd dfmsubd dfmuld dfsubd'],
  ['-O2', 'dfaddd dfmaddd dfmsubd dfmuld dfsubd'],
  ['-mno-dfma', 'dfaddd dfmuld dfsubd'],
  ['-mdfp-isa=full', 'dfaddd dfdivd dfmaddd dfmsubd dfmuld dfsubd'],
  ['-mdfp-asm=word', ''],
  ['-msoft-dfp', ''],
])('%s uses the instructions: %s', (flag, mnemonics) => {
  const { assembly } = compileToAssembly(operations, { flags: [flag] });
  expect((assembly.match(/(?<=^\t)df\w+/gm) ?? []).sort().join(' ')).toBe(mnemonics);
});

it.each(['stdout', 'fopen("out", "w")'])('stops a program that writes too much to %s', (file) => {
  const { executable } = compile(`#include <stdio.h>
    int main(void) {
      FILE *file = ${file};
      for (int at = 0; at < 9999; at++) fputs("line", file);
    }`);
  expect(run(executable, { maxOutputBytes: 4 * 9999 }).status).toBe(0);
  expect(run(executable, { maxOutputBytes: 4 * 9999 - 1 })).toMatchObject({
    status: 128 + 25,
    fault: expect.stringMatching(/^SIGXFSZ.*wrote more than/),
  });
});
