import { describe, expect, it, vi } from 'vitest';
import { rows } from '../../backend/isa/table.ts';
import { semanticsTable } from '../../simulator/instructions/table.ts';
import { Hub } from '../../simulator/translate/hub.ts';
import { manualCases } from './manual-cases.ts';
import { routine, runText } from './support.ts';

it('has semantics for exactly the rows of the instruction table', () => {
  const hooks = { trap() {}, flush() {}, tick: () => 0 };
  const table = semanticsTable(hooks, { set: 'ext', unit: undefined, observer: undefined });
  expect(new Set(table.keys())).toEqual(new Set(rows.map(({ name }) => name)));
});

it.each(manualCases)('%s as the manual defines it: %s', (_, text, operands, results) => {
  expect(routine(text)(...operands)).toMatchObject(results);
});

describe('address spaces', () => {
  const bytes = 0x0102030405060708n;

  it('loads zero from an unmapped address in the no-fault space', () => {
    expect(routine('ldxa [%o0] 0x82, %o0')(8n).o0).toBe(0n);
  });

  it('moves blocks of eight doubles', () => {
    const copy = routine(`fmovd %f0, %f14; stda %f0, [%o5] 0xf0; ldx [%o5+56], %o0
      ldda [%o5] 0xf0, %f16; fmovd %f18, %f6`);
    expect(copy(bytes, 5n)).toMatchObject({ o0: bytes, f6: 5n });
  });

  it('stores the chosen elements in a partial store', () => {
    const stored = (space: string) =>
      routine(`stx %g0, [%o5]; stda %f0, [%o5+%o1] ${space}; ldx [%o5], %o0`)(bytes, 0b10n).o0;
    expect(['0xc0', '0xc2', '0xc4'].map(stored)).toEqual([
      0x0700n,
      0x05060000n,
      0x01020304n << 32n,
    ]);
  });

  it('loads a byte or a halfword into a double', () => {
    const text = 'stx %o0, [%o5]; ldda [%o5] 0xd0, %f6; ldda [%o5] 0xd2, %f8';
    expect(routine(text)(bytes)).toMatchObject({ f6: 0x01n, f8: 0x0102n });
  });
});

describe('delay slots', () => {
  it('runs one instruction at the first target when a slot holds a branch', () => {
    const text = 'clr %o0; ba 1f; ba 2f; inc 1, %o0\n1: inc 2, %o0; inc 4, %o0\n2: inc 8, %o0';
    expect(runText(text)).toMatchObject({ status: 10, instructions: 7 });
  });

  it('annuls the first target when the branch in the slot says so', () => {
    const text = 'clr %o0; ba 1f; ba,a 2f; inc 1, %o0\n1: inc 2, %o0; inc 4, %o0\n2: inc 8, %o0';
    expect(runText(text).status).toBe(8);
  });

  it('resumes at the target after a system call in a slot', () => {
    expect(runText('mov 245, %g1; ba 1f; ta 0x6d; inc 1, %o0\n1: inc 2, %o0').status).toBe(2);
  });

  it('runs a slot that is also a branch target', () => {
    const text = 'clr %o0; mov 3, %o1; ba 2f\n1: inc %o0\n2: deccc %o1; bne 1b; nop';
    expect(runText(text).status).toBe(3);
  });
});

it('runs code that the guest writes and flushes, each time anew', () => {
  const callWith = (value: number) => `set ${0x90022000 + value}, %g1; st %g1, [%l0+4]
    flush %l0; call %l0; nop`;
  const text = `set code, %l0; clr %o0\n${callWith(3)}\n${callWith(40)}`;
  expect(runText(text, '.section .data; .align 4; code: retl; nop').status).toBe(43);
});

it('sees a change at a flush though the new word was fetched before it', () => {
  // The second entry's block takes in the changed word, but only the first entry's result counts.
  const text = `set code, %l0; flush %l0; jmpl %l0 + 4, %o7; nop
    set ${0x90022000 + 40}, %g1; st %g1, [%l0+8]; call %l0; nop
    flush %l0; jmpl %l0 + 4, %o7; clr %o0`;
  expect(runText(text, '.section .data; .align 4; code: nop; retl; nop').status).toBe(40);
});

it('keeps its translations when flushed code is unchanged', () => {
  const translations = (turns: number) => {
    const text = `set code, %l0; mov ${turns}, %l1\n1: flush %l0; call %l0; deccc %l1; bne 1b; nop`;
    let count = 0;
    const tracer = { wants: () => ++count < 0, issue: () => {} };
    runText(text, '.section .data; .align 4; code: retl; nop', { tracer });
    return count;
  };
  expect(translations(50)).toBe(translations(5));
});

it('compiles nothing anew when only the data beside flushed code changes', () => {
  const modules = (turns: number) => {
    const text = `set code, %l0; mov ${turns}, %l1
      1: st %l1, [%l0+12]; flush %l0; call %l0; deccc %l1; bne 1b; nop`;
    const data = '.section .data; .align 4; code: mulx %g1, 1, %g1; retl; nop; .word 0';
    const added = vi.spyOn(Hub.prototype, 'addHandlers');
    runText(text, data);
    const { length } = added.mock.calls;
    added.mockRestore();
    return length;
  };
  expect(modules(50)).toBe(modules(5));
});

describe('code that the guest wrote and has run', () => {
  const [mmap, munmap, mprotect] = [71, 73, 74].map((number) => `mov ${number}, %g1; ta 0x6d`);
  // `retl; nop`, in a private anonymous mapping that allows everything.
  const start = `clr %o0; set 8192, %o1; mov 7, %o2; mov 0x22, %o3; mov -1, %o4; clr %o5; ${mmap}
    mov %o0, %l0; set 0x81c3e008, %g1; st %g1, [%l0]; set 0x01000000, %g1; st %g1, [%l0+4]
    flush %l0; call %l0; nop; mov %l0, %o0; set 8192, %o1`;

  it.each([
    ['unmapped', munmap, 'SIGSEGV'],
    ['closed', `clr %o2; ${mprotect}`, 'SIGSEGV'],
    ['made read-only', `mov 5, %o2; ${mprotect}`, undefined],
  ])('is called once it is %s', (_, change, signal) => {
    expect(runText(`${start}; ${change}; call %l0; nop`).fault?.signal).toBe(signal);
  });
});

it('rings the alarm in a loop that does nothing but recurse deeply', () => {
  const text = `set timer, %o1; clr %o0; clr %o2; mov 83, %g1; ta 0x6d
    1: call down; mov 250, %o0; ba 1b; nop`;
  const rest = `down: save %sp, -176, %sp; brz %i0, 2f; nop; call down; sub %i0, 1, %o0
    2: ret; restore
    .section .data; .align 8; timer: .word 0, 0, 0, 0, 0, 0, 100000, 0`;
  for (const interpretedRuns of [0, 2500]) {
    const { fault } = runText(text, rest, { interpretedRuns, maxInstructions: 2e6 });
    expect(fault?.signal).toBe('SIGALRM');
  }
});

it('counts instructions in %tick, or cycles when timed', () => {
  const text = 'nop; rd %tick, %l0; nop; nop; rd %tick, %l1; sub %l1, %l0, %o0';
  expect(runText(text).status).toBe(3);
  expect(runText(`.align 32\n${text}`, '', { timing: true }).status).toBe(26 + 2);
});

describe('register windows', () => {
  const sum = `sum: save %sp, -176, %sp; brz %i0, 1f; mov %i0, %l0
    call sum; sub %i0, 1, %o0
    ret; restore %o0, %l0, %o0
    1: BOTTOM; ret; restore`;
  const depth = 30_000;

  it.each(['nop', 'flushw', 'ta 3'])('reach any depth, with %s at the bottom', (bottom) => {
    const text = `set ${depth}, %o0; call sum; nop
      set ${(depth * (depth + 1)) / 2}, %o1; cmp %o0, %o1; clr %o0; move %xcc, 1, %o0`;
    expect(runText(text, sum.replace('BOTTOM', bottom)).status).toBe(1);
  });

  it("refills from the stack after flushw, so that a change to a caller's frame shows", () => {
    const text = 'mov 1, %l3; save %sp, -176, %sp; flushw; mov 9, %g1; stx %g1, [%fp+2047+24]';
    expect(runText(`${text}; restore; mov %l3, %o0`).status).toBe(9);
  });
});
