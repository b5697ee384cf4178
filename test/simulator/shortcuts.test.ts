// Translated code leaves out work whose outcome it knows, and must not leave out more.

import { describe, expect, it } from 'vitest';
import { routine, runText } from './support.ts';

describe('an access after others from the same register', () => {
  // %o0 is 16 bytes before the end of memory, and %o1 is in the code.
  const start = 'set last + 8176, %o0; set _start, %o1; and %o1, -8, %o1';
  const data = '.section .bss; .align 8192; last: .skip 8192';

  it.each([
    ['ldx [%o0], %g1; ldx [%o0+8], %g1; ldx [%o0+16], %g1', 'SIGSEGV'],
    ['ldx [%o0-8], %g1; ldx [%o0+8], %g1; ldub [%o0+16], %g1', 'SIGSEGV'],
    ['ldx [%o0-8], %g1; ldx [%o0+8], %g1; stb %g0, [%o0+15]', undefined],
    ['ldx [%o0], %g1; ldx [%o0+8], %g1; ldx [%o0+4], %g1', 'SIGBUS'],
    ['ld [%o0+4], %g1; ldx [%o0+4], %g1', 'SIGBUS'],
    ['ldx [%o1], %g1; stx %g1, [%o1]', 'SIGSEGV'],
    ['ldx [%o0], %o0; ldx [%o0], %g1', 'SIGSEGV'],
    ['ldx [%o0], %g1; save %sp, -176, %sp; ldx [%o0], %g1', 'SIGSEGV'],
    ['ldx [%o0], %g1; brnz %g1, 1f; nop; inc %o0; 1: ldx [%o0], %g1', 'SIGBUS'],
    ['inc %o0; brz %g0, 1f; nop; ldx [%o0], %g1; 1: ldx [%o0], %g1', 'SIGBUS'],
    ['ldx [%o0], %g1; 1: ldx [%o0], %g1; ba 1b; add %o0, 8, %o0', 'SIGSEGV'],
  ])('%s gives %s', (text, signal) => {
    expect(runText(`${start}; ${text}`, data).fault?.signal).toBe(signal);
  });
});

describe('the inexact flag of an operation that another follows', () => {
  const [zero, one, three] = [0n, 0x3ffn << 52n, 0x4008n << 48n];
  const [current, accrued] = [0x01n, 0x20n];
  const flagsAfter = (text: string) =>
    routine(`stx %g0, [%o5]; ldx [%o5], %fsr; ${text}`)(one, three, zero).fsr & 0x3ffn;
  const third = 'fdivd %f0, %f2, %f6';

  it.each([
    [`${third}; faddd %f0, %f0, %f8`, accrued],
    [`${third}; ${third}; fmuld %f0, %f4, %f8`, accrued],
    [`${third}; faddd %f0, %f0, %f8; ${third}`, accrued | current],
    ['faddd %f0, %f0, %f8; fmuld %f0, %f2, %f8', 0n],
  ])('%s', (text, flags) => {
    expect(flagsAfter(text)).toBe(flags);
  });

  it('is current where FSR is stored between them', () => {
    const text = `${third}; fmovd %f0, %f8; ${third}
      stx %fsr, [%o5]; fmovd %f0, %f8; ldx [%o5], %o0`;
    expect(routine(text)(one, three).o0 & 0x3ffn).toBe(accrued | current);
  });
});
