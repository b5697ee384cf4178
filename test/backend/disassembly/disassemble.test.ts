import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { disassemble } from '../../../backend/disassembly/disassemble.ts';
import { writeArchive } from '../../../backend/elf/archive.ts';
import { sourceText } from '../../../diagnostics/encoding.ts';
import { assembleText, diagnosed, hexOf, linkFiles } from '../../support/assembly.ts';
import { describeWith, runTool } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { buildC, dfpcc } from '../../support/toolchain.ts';

const listing = (bytes, options = {}) =>
  diagnosed((diagnostics) => disassemble({ name: 'a', bytes }, options, diagnostics));
const squeezed = (text) =>
  text
    .replace(/ +/g, ' ')
    .split('\n')
    .map((line) => line.trim());
const start = '.global _start; _start:';
const pool = '.section .rodata; .align 8; rate: .xword 0x2230000000000045, 0x2234000000000285';

const program = `.file 1 "tax.c"; ${start}
  .loc 1 2; sethi %hi(rate), %g1; ldd [%g1+%lo(rate)], %f8
  .Lagain: dfmuld %f2, %f8, %f2
  .loc 1 3; brnz,a,pn %o0, .Lagain; nop; call done; .word 0xffffffff
  .global done; done: retl; nop; ${pool}`;

describe('a listing', () => {
  it('of an executable has symbols, source lines, constants and meanings', () => {
    const readSource = (path) => (path === 'tax.c' ? 'one\r\n  total *= 0.45DD;\r\n' : undefined);
    expect(squeezed(listing(linkFiles({ 'a.o': program }), { readSource }))).toEqual([
      'a: SPARC V9 executable, entry 0x100000, DPD decimals, instruction set base',
      '',
      'section .text',
      '',
      '_start:',
      '! tax.c:2: total *= 0.45DD;',
      '100000 03000400 sethi %hi(0x100000), %g1',
      '100004 d1186028 ldd [%g1+40], %f8 ! rate, 0.45DD',
      '! tax.c:2: total *= 0.45DD;',
      '100008 85b09348 dfmuld %f2, %f8, %f2 ! %f2 = %f2 * 0.45 stall 0 to 1 for %f8',
      '! tax.c:3',
      '10000c 2af23fff brnz,a,pn %o0, _start+8 ! to 100008 loop: 8 cycles a trip',
      '100010 01000000 nop',
      '100014 40000002 call done',
      '100018 ffffffff .word 0xffffffff',
      '',
      'done:',
      '! tax.c:3',
      '10001c 81c3e008 retl',
      '100020 01000000 nop',
      '',
    ]);
  });

  it('of an object has relocations', () => {
    expect(squeezed(listing(assembleText(program)))).toEqual(
      expect.arrayContaining([
        '! tax.c:2',
        '0 03000000 sethi %hi(rate), %g1 ! R_SPARC_HI22',
        '4 d1186000 ldd [%g1+%lo(rate)], %f8 ! 0.45DD R_SPARC_LO10',
        '14 40000000 call done ! R_SPARC_WDISP30',
      ]),
    );
  });

  it('shows a jump table among the code as data', () => {
    expect(squeezed(listing(assembleText('.word away')))).toContain(
      '0 00000000 .word away ! R_SPARC_32',
    );
  });

  it('of an archive names each member', () => {
    const members = ['x.o', 'y.o'].map((name) => ({ name, bytes: assembleText('nop') }));
    expect(listing(writeArchive(members)).match(/^a\(.*\)/gm)).toEqual(['a(x.o)', 'a(y.o)']);
  });

  it('can be of one function', () => {
    expect(listing(assembleText(program), { only: 'done' }).match(/^\w+:$/gm)).toEqual(['done:']);
    expect(() => listing(assembleText(program), { only: 'rate' })).toThrow("no function 'rate'");
  });

  it('of random words assembles to the same words', () => {
    const words = fc.sample(fc.noBias(fc.integer({ min: 2 ** 31, max: 2 ** 32 - 1 })), {
      seed: 5,
      numRuns: 5000,
    });
    const object = assembleText(words.map((word) => `.word ${word}`).join('\n'));
    const lines = [...listing(object).matchAll(/^ +[\da-f]+ {2}[\da-f]{8} {2}(.*)/gm)].map(
      ([, text]) => text,
    );
    expect(lines.filter((line) => !line.startsWith('.word')).length).toBeGreaterThan(1000);
    expect(hexOf(assembleText(lines.join('\n')))).toBe(hexOf(object));
  });

  it('shows control characters in source as question marks', () => {
    expect(listing(assembleText(program), { readSource: () => '\n\x1b[2J' })).toContain(
      'tax.c:2:  ?[2J',
    );
  });
});

describe('decimal constants', () => {
  const constantsIn = (code) =>
    listing(assembleText(`${code}; ${pool}`)).match(/[\d.]+D[FDL]/g) ?? [];

  it('are found in the arguments of helpers, in either encoding and in a delay slot', () => {
    expect(
      constantsIn('set rate, %l0; ldd [%l0], %f0; call __dpd_adddd3; ldd [%l0+8], %f2'),
    ).toEqual(['0.45DD', '50.5DD']);
    expect(constantsIn('setx 0x31a00000000001f9, %g1, %o1; call __bid_muldd3_bits; nop')).toEqual([
      '50.5DD',
    ]);
  });

  it('are found as the first value of a sum in a loop', () => {
    expect(
      constantsIn('set rate, %l0; ldd [%l0], %f0; 1: dfaddd %f0, %f2, %f0; bne 1b; nop'),
    ).toEqual(['0.45DD']);
  });

  it("are found in the compiler's pools, whatever uses them, before and after linking", () => {
    const text = `${start} sethi %hi(a), %l0; ld [%l0+%lo(a)], %f1; set b, %l0
      .section .rodata.decimal32; .align 4; a: .word 0x22500005
      .section .rodata.decimal64; .align 8; b: .xword 0x2230000000000055`;
    for (const file of [assembleText(text), linkFiles({ 'a.o': text })]) {
      expect(listing(file).match(/[\d.]+D[FDL]/g)).toEqual(['5.DF', '0.55DD']);
    }
  });

  it('are not carried from one case of a jump table into the next', () => {
    expect(constantsIn('set rate, %l0; ldd [%l0], %f0; retl; nop; dfaddd %f0, %f2, %f0')).toEqual(
      [],
    );
  });

  it('are found in code that one branch leads to, but not in code that two do', () => {
    const aside = 'retl; nop; 1: ldd [%l0+%lo(rate)], %f0; dfaddd %f0, %f2, %f0';
    const branch = 'be,a 1f; sethi %hi(rate), %l0';
    expect(constantsIn(`${branch}; clr %l0; ${aside}`)).toEqual(['0.45DD']);
    expect(constantsIn(`bl 1f; nop; ${branch}; ${aside}`)).toEqual([]);
    expect(constantsIn(`${branch}; bl 1f; clr %l0; ${aside}`)).toEqual([]);
  });

  it('are found in register quads', () => {
    const text = `set wide, %l0; ldd [%l0], %f4; ldd [%l0+8], %f6; dfaddq %f0, %f4, %f0
      .section .rodata; wide: .xword 0x2207800000000000, 0x45`;
    expect(constantsIn(text)).toEqual(['0.45DL']);
  });

  it('are not claimed for binary operands, or where the address varies', () => {
    expect(constantsIn('set rate, %l0; ldd [%l0], %f0; faddd %f0, %f2, %f2')).toEqual([]);
    expect(
      constantsIn('set rate, %l0; 1: ldd [%l0], %f0; dfaddd %f0, %f2, %f2; ba 1b; inc 8, %l0'),
    ).toEqual([]);
    expect(
      constantsIn('set rate, %l0; be 1f; nop; inc 8, %l0; 1: ldd [%l0], %f0; dfaddd %f0, %f2, %f2'),
    ).toEqual([]);
    expect(constantsIn('set rate, %o0; call f; nop; ldd [%o0], %f0; dfaddd %f0, %f2, %f2')).toEqual(
      [],
    );
  });
});

describe('compiled code', () => {
  const source = `_Decimal64 rate;
    _Decimal64 share(_Decimal64 price, _Decimal64 fee) {
      return (price * 1.19DD + fee) / rate; /* größer */
    }
    int main(void) { return __builtin_puts("done"); }`;
  const of = (...flags) =>
    listing(buildC(source, ['-O2', '-g', ...flags]), { readSource: () => sourceText(source) });

  it('has meanings, stalls, the reasons for calls, and hints', () => {
    const text = of();
    expect(text).toMatch(/dfmuld .* = %f0 \* 1\.19 +(no stall|stall 1 for %f\d+)/);
    expect(text).toMatch(/dfaddd .* stall \d for %f\d+/);
    expect(text).toMatch(/dfaddd .*\n +! not fused with the multiply: -ffp-contract=on/);
    expect(text).toMatch(/! %f0 = %f0 \/ rate +the base set has no divide/);
    expect(text).toContain('main.c:3:  return (price * 1.19DD + fee) / rate; /* größer */');
    expect(text).toContain('! "done"');
  });

  it('of a software build says so, and reads BID', () => {
    expect(of('-msoft-dfp', '-mdfp-encoding=bid')).toMatch(
      /__bid_muldd3_bits +! %o0 = %o0 \* 1\.19 +-msoft-dfp/,
    );
  });
});

describeWith(['sparcGcc'], "GCC's files", () => {
  it('have their strings, source lines and reasons', () => {
    const source = `int puts(const char *);
      long double q; __thread int t;
      int f(void) { q *= t; return puts("bye"); }`;
    const cwd = scratchFolder({ 'g.c': source });
    runTool('sparc64-linux-gnu-gcc', ['-O1', '-g', '-fno-pie', '-c', 'g.c'], { cwd });
    const { stdout } = dfpcc(['disasm', 'g.o'], { cwd });
    expect(stdout).toContain('! g.c:3:  int f(void) {');
    expect(stdout).toMatch(/call +_Qp_mul +! the T2 has no binary128 arithmetic +R_SPARC_WDISP30/);
    expect(stdout).toMatch(/%tle_hix22\(t\).*R_SPARC_TLS_LE_HIX22/);
    expect(stdout).toMatch(/"bye" +R_SPARC_LO10/);
  });
});
