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

describe.each([0, 1, 7, 30])('a jump through a table, interpreted %i times', (interpretedRuns) => {
  it('reaches cases that it had not reached when it was translated', () => {
    // Case k adds k + 1. The first 100 turns take five of the cases, and the next 100 all eight.
    const cases = [1, 2, 3, 4, 5, 6, 7, 8].map((k) => `ba 3f; add %o0, ${k}, %o0`).join('\n');
    const text = `set 2f, %l1; clr %l0; clr %o0
      1: mov 5, %l2; cmp %l0, 100; movge %icc, 8, %l2
      udivx %l0, %l2, %l3; mulx %l3, %l2, %l3; sub %l0, %l3, %l3; sll %l3, 3, %l3
      jmp %l1 + %l3; inc %l0
      2: ${cases}
      3: cmp %l0, 200; bl 1b; nop`;
    const turns = Array.from({ length: 200 }, (_, turn) => 1 + (turn % (turn < 100 ? 5 : 8)));
    const sum = turns.reduce((all, each) => all + each);
    expect(runText(text, '', { interpretedRuns })).toMatchObject({
      status: sum % 256,
      instructions: runText(text, '', { timing: true }).instructions,
    });
  });
});
