import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { decodeInstruction } from '../../backend/assembly/encode.ts';
import { printAssembly } from '../../backend/assembly/print.ts';
import { controlRegisters } from '../../backend/isa/registers.ts';
import { assembleText, gnuAssemble, wordsOf } from '../support/assembly.ts';
import { describeWith } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { dfpcc, runC } from '../support/toolchain.ts';

const bare = ['-mbare-metal'];

const recursive = `
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
static sigjmp_buf back;
static long (*volatile again)(long);
static long sum(long n) { return n ? again(n - 1) + n * n : 0; }
static long dive(long n) { if (!n) siglongjmp(back, 7); return again(n - 1) + 1; }
int main(void) {
    again = sum;
    printf("%ld\\n", sum(3000));
    again = dive;
    int code = sigsetjmp(back, 1);
    if (!code) dive(40);
    long *zeros = calloc(1000, sizeof(long));
    volatile _Decimal64 price = 19.99DD;
    printf("%d %ld %.2Df %g", code, zeros[999], price * 3, 0.5);
    return 3;
}`;

describe('a C program', () => {
  const expected = { status: 3, stdout: `${(3000 * 3001 * 6001) / 6}\n7 0 59.97 0.5`, stderr: '' };

  it.each(['opensparc', 'readmemh'])('prints from an image in %s what it does on Linux', (kind) => {
    const cwd = scratchFolder({ 'main.c': recursive });
    const level = kind === 'opensparc' ? '-O2' : '-O0';
    for (const flags of [bare, []]) {
      dfpcc([level, ...flags, `--image=${kind}`, 'main.c', '-o', 'image'], { cwd });
      expect(dfpcc(['run', 'image'], { cwd })).toEqual(expected);
    }
  });

  it('spills and fills through its own handlers, once for each window past the sixth', () => {
    const source = `long (*volatile again)(long);
      long down(long n) { long below = n ? again(n - 1) : 0; again(n < 0 ? n : -1); return below; }
      long step(long n) { return n < 0 ? 0 : down(n); }
      int main(void) { again = step; return down(DEPTH); }`;
    const cwd = scratchFolder({ 'main.c': source });
    const counts = (depth) => {
      const { stderr } = dfpcc(['run', '-O0', ...bare, `-DDEPTH=${depth}`, '--trace', 'main.c'], {
        cwd,
      });
      return [/\bsaved\b/g, /\brestored\b/g].map((name) => stderr.match(name).length);
    };
    const [spills, fills] = counts(5);
    // Each level has two frames.
    expect(counts(10)).toEqual([spills + 10, fills + 10]);
  });

  it('is told that there are no files, and ends on abort', () => {
    const source = `#include <stdio.h>
      #include <stdlib.h>
      int main(void) { if (!fopen("x", "r") && getchar() == EOF) perror("x"); abort(); }`;
    expect(runC(source, bare)).toMatchObject({
      status: 134,
      stdout: 'x: Function not implemented\n',
    });
  });

  it('has its fault reported with the calls that led to it', () => {
    const source =
      'int get(int *p) { return *p; } int via(void) { return get(0); } int main(void) { return via(); }';
    expect(runC(source, [...bare, '-O0']).fault).toMatch(/null pointer.*get.*via.*main/s);
  });
});

describe("a test in the benches' form", () => {
  const test = (body) => ({
    'test.s': `#include "defines.h"\n#include "nmacros.h"\n#include "old_boot.s"
      .text\n.global main\nmain: /* start */\n!# a comment\n${body}\n`,
  });

  // The thesis's operands, with the results of Python's decimal.
  it.each([
    ['dfaddd', '40BB9167BEA0918C', 'C0BA7B65181FA5F8', '40b914de24a556a4'],
    ['dfsubd', '0EF7E5EFEC54621F', '0EF4D215E2320010', '02f7136b0a22620f'],
    ['dfmuld', '00680000318936C4', '21D40000000F53A9', '00066718378bdef6'],
  ])('checks %s', (mnemonic, a, b, result) => {
    const body = (wanted) => `INIT_TH_FP_REG(%l7, %f2, 0x${a}) !one
      INIT_TH_FP_REG(%l7, %f8,0x${b})
      ${mnemonic} %f2, %f8, %f2
      std %f2, [%l7]; ldx [%l7], %l0; setx 0x${wanted}, %g1, %l1
      cmp %l0, %l1; bne %xcc, 1f; nop
      EXIT_GOOD /* passed */
      1: EXIT_BAD`;
    expect([result, a].map((wanted) => runC(test(body(wanted)), bare).status)).toEqual([0, 1]);
  });

  it('fails on a trap that has no handler', () => {
    expect(runC(test('ta 9\nEXIT_GOOD'), bare)).toMatchObject({ status: 1, fault: undefined });
  });

  it('keeps its globals and condition codes across a trap', () => {
    const body = 'mov 5, %g1; cmp %g1, 5; save %sp, -176, %sp; ta 3; tne 1; rdpr %cansave, %o0';
    expect(runC(test(`${body}; add %o0, %g1, %o0; ta 1`), bare).status).toBe(6 + 5);
  });

  it('is what vectors writes for bare metal', () => {
    const cwd = scratchFolder({});
    dfpcc(['vectors', '--bare-metal', '--count', '50', '-o', 'v.s'], { cwd });
    expect(dfpcc(['run', ...bare, 'v.s'], { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
    const text = readFileSync(join(cwd, 'v.s'), 'utf8');
    writeFileSync(join(cwd, 'v.s'), text.replace(/^( +)dfaddd/m, '$1dfsubd'));
    expect(dfpcc(['run', ...bare, 'v.s'], { cwd }).status).toBe(1);
  });
});

describe('an image from elsewhere', () => {
  const disassembled = (text) => dfpcc(['disasm', 'x'], { cwd: scratchFolder({ x: text }) });

  it.each([
    '\ufeff@0000000020000000 // text\r\n85b0924801000000 0100000000000000\r\n',
    '/* words */ @4000000\n85b09248_01000000\n',
  ])('is disassembled', (text) => {
    expect(disassembled(text).stdout).toMatch(/20000000 +85b09248 +dfaddd +%f2, %f8, %f2/);
  });

  it.each([
    ['@10\n\n85b09248\n', "line 3: '85b09248' is not an address or a word"],
    ['@0000000000000004\n', 'is not a multiple of 8'],
    ['@10\n', 'has no words'],
    [`@10\n${'0'.repeat(16)}\n@10\n${'0'.repeat(16)}`, 'gives address 0x80 twice'],
  ])('is refused if it is %j', (text, message) => {
    expect(disassembled(text)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });
});

it('refuses a privileged instruction in a Linux program', () => {
  expect(runC('int main(void) { __asm__("saved"); }').fault).toMatch(/SIGILL/);
});

describeWith(['sparcGcc'], 'the privileged instructions', () => {
  it('are encoded and printed as GNU as has them', () => {
    const forms = (suffix, names) =>
      Object.keys(names).flatMap((name) => [
        `rd${suffix} %${name}, %l3`,
        ...['%g1, %o2', '%g1, -5', '7, %i1', '%g3', '9'].map(
          (from) => `wr${suffix} ${from}, %${name}`,
        ),
      ]);
    const text = `${[
      ...forms('pr', controlRegisters.privileged),
      ...forms('hpr', controlRegisters.hyperprivileged),
      ...'saved restored allclean otherw normalw invalw done retry'.split(' '),
    ]
      .filter((line) => !/^wr.*%hver/.test(line))
      .join('\n')}\n`;
    const words = wordsOf(gnuAssemble(text));
    expect(wordsOf(assembleText(text))).toEqual(words);
    const printed = printAssembly(
      words.map((word) => decodeInstruction(Number.parseInt(word, 16))),
    );
    expect(wordsOf(gnuAssemble(printed))).toEqual(words);
  });
});
