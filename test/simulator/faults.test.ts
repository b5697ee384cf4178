import { describe, expect, it } from 'vitest';
import { FormatError } from '../../backend/elf/format.ts';
import { describeFault } from '../../simulator/describe.ts';
import { assembleText } from '../support/assembly.ts';
import { programWith, runText, simulate } from './support.ts';

const data = '.section .data; .align 8; data: .xword 0, 0x0f800000';

it.each([
  ['ldx [%g0+8], %o0', 'SIGSEGV', 139, /^load through a null pointer \(address 0x8\)/],
  ['stb %g0, [%g0]', 'SIGSEGV', 139, /^store through a null pointer/],
  ['set 0x12345678, %l0; ld [%l0], %o0', 'SIGSEGV', 139, /unmapped address 0x12345678/],
  ['mov -8, %l0; ldx [%l0], %o0', 'SIGSEGV', 139, /unmapped address 0xfffffffffffffff8/],
  ['setx data+0x100000000, %g1, %l0; ldub [%l0], %o0', 'SIGSEGV', 139, /unmapped/],
  ['set _start, %l0; st %g0, [%l0]', 'SIGSEGV', 139, /^store to read-only/],
  ['set data+4, %l0; ldx [%l0], %o0', 'SIGBUS', 138, /^misaligned load.*multiple of 8/],
  ['set data+1, %l0; sth %g0, [%l0]', 'SIGBUS', 138, /^misaligned store.*multiple of 2/],
  ['set data+8, %l0; ldda [%l0] 0xf0, %f0', 'SIGBUS', 138, /multiple of 64/],
  ['set data, %l0; ldxa [%l0] 0x04, %o0', 'SIGILL', 132, /address space 0x4/],
  ['call %g0; nop', 'SIGSEGV', 139, /^jump through a null pointer/],
  ['set data, %l0; call %l0; nop', 'SIGSEGV', 139, /not code/],
  ['set _start+2, %l0; jmp %l0; nop', 'SIGBUS', 138, /misaligned address/],
  ['udivx %g0, %g0, %o0', 'SIGFPE', 136, /division by zero/],
  ['sdiv %g0, 0, %o0', 'SIGFPE', 136, /division by zero/],
  ['set data, %l0; ldx [%l0+8], %fsr; fdivd %f0, %f0, %f0', 'SIGFPE', 136, /invalid operation/],
  ['taddcctv %g0, 1, %o0', 'SIGEMT', 135, /tag overflow/],
  ['illtrap 0', 'SIGILL', 132, /illegal instruction/],
  ['ba 1f; .word 0xffffffff\n1:', 'SIGILL', 132, /illegal instruction/],
  ['rd %asr7, %o0', 'SIGILL', 132, /illegal instruction/],
  ['ta 1', 'SIGTRAP', 133, /software trap 0x1/],
  ['1: save %sp, -176, %sp; ba,a 1b', 'SIGSEGV', 139, /^stack overflow/],
  ['set 0x40000000, %l0; sub %sp, %l0, %sp', 'SIGSEGV', 139, /^stack overflow/],
  ['restore', 'SIGSEGV', 139, /null pointer/],
])('%s stops with %s', (text, signal, status, cause) => {
  expect(runText(text, data)).toMatchObject({
    status,
    fault: { signal, cause: expect.stringMatching(cause) },
  });
});

it.each([0x400000, 0x1000000, 0x10000000, 0x20000000, 0x30000000, 0x40000000, 0x7ffffff8])(
  'has nothing at the wild address %i in its default memory',
  (address) => {
    const { fault } = runText(`set ${address}, %l0; clrx [%l0]`, data, { memory: undefined });
    expect(fault?.cause).toBe(`store to unmapped address 0x${address.toString(16)}`);
  },
);

it.each([
  'sub %sp, %l0, %sp',
  'sub %sp, %l0, %l1; mov %l1, %sp',
  'neg %l0, %g1; save %sp, %g1, %sp',
])('grows the stack by 100 MB at once for %s', (text) => {
  const touch = 'mov 7, %o0; stx %o0, [%sp+2047]; ldx [%sp+2047], %o0';
  expect(runText(`set 100000000, %l0; ${text}; ${touch}`, '', { memory: undefined }).status).toBe(
    7,
  );
});

it('ends a backtrace at main, even in the delay slot of its return', () => {
  const main = '.type main, #function; main: save %sp, -176, %sp; return %i7+8; ld [%g0], %o0';
  const { fault } = runText('call main; nop', `${main}; .size main, .-main`);
  expect(fault?.backtrace.map((frame) => frame.function)).toEqual(['main']);
});

describe('a report', () => {
  const functions = `.file 1 "deep.c"
    .type down, #function
    down: .loc 1 3; save %sp, -176, %sp; brz %i0, 1f; nop
    .loc 1 4; call down; sub %i0, 1, %o0
    1: .loc 1 5; FLUSH; call leaf; nop; .size down, .-down
    .type leaf, #function
    leaf: .loc 1 9; nop; retl; ldx [%g0], %o0; .size leaf, .-leaf`;
  const report = (depth: number, flush: string) => {
    const { fault } = runText(`call down; mov ${depth}, %o0`, functions.replace('FLUSH', flush));
    return fault && describeFault(fault).replace(/0x1\w{5}/, 'ADDRESS');
  };

  it.each(['nop', 'flushw'])('has the instruction, lines and callers, after %s', (flush) => {
    expect(report(3, flush)).toBe(`SIGSEGV: load through a null pointer (address 0x0)
  in leaf+0x8 at deep.c:9
    ADDRESS: ldx [%g0], %o0
  called from down+0x18 at deep.c:5
  called from down+0xc at deep.c:4 (3 times)
  called from _start
`);
  });

  it('cuts a long backtrace short', () => {
    expect(report(1000, 'nop')).toMatch(/\(30 times\)\n {2}and earlier calls\n$/);
  });
});

it.each([
  ['a loop', '1: ba,a 1b'],
  ['calls', '1: call 1b; nop'],
  ['system calls', '1: mov 20, %g1; ta 0x6d; ba,a 1b'],
])('stops a runaway made of %s', (_, text) => {
  const { fault, instructions } = runText(text, '', { maxInstructions: 1_000_000 });
  expect(fault?.signal).toBe('SIGXCPU');
  expect(instructions - 1_000_000).toBeOneOf([0, 1, 2]);
});

describe('a file that cannot run', () => {
  it('is refused if it is an object, too large, or cut short anywhere', () => {
    expect(() => simulate(assembleText('nop'))).toThrow(/link it first/);
    const large = programWith('', '.section .bss; .skip 0x4000000');
    expect(() => simulate(large)).toThrow(/raise it with --memory/);
    const whole = programWith('');
    for (let length = 0; length < whole.length; length += 37) {
      expect(() => simulate(whole.subarray(0, length))).toThrow(FormatError);
    }
  });

  it('faults at an entry point that is not code', () => {
    const executable = programWith('');
    new DataView(executable.buffer, executable.byteOffset).setBigUint64(24, 0x40n);
    expect(simulate(executable).fault?.signal).toBe('SIGSEGV');
  });
});
