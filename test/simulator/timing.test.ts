import { describe, expect, it } from 'vitest';
import { readElf } from '../../backend/elf/read.ts';
import { Symbols } from '../../simulator/symbols.ts';
import { overrideTiming } from '../../simulator/timing/override.ts';
import { defaultTiming, type TimingParameters } from '../../simulator/timing/parameters.ts';
import { type Profile, stallCauses } from '../../simulator/timing/profile.ts';
import { summarize } from '../../simulator/timing/summary.ts';
import { buildC } from '../support/toolchain.ts';
import { runText, simulate } from './support.ts';

const data = '.section .bss; .align 2048; data: .skip 16384';

/** The cycles from each instruction's issue to the next one's, once the caches are warm. */
function costs(text: string, timing: TimingParameters = defaultTiming) {
  const issues: number[] = [];
  const tracer = { wants: () => true, issue: (_, __, cycle: number) => issues.push(cycle) };
  const idle = 'nop; '.repeat(60);
  const loop = `set data, %g4; mov 2, %g5\n9: ${text}\n${idle} deccc %g5; bne 9b; nop`;
  runText(loop, data, { timing, tracer });
  const [before, tail, exit] = [3, 63, 2];
  const pass = (issues.length - before - exit) / 2;
  const warm = issues.slice(before + pass, before + 2 * pass - tail + 1);
  return warm.slice(1).map((cycle, index) => cycle - warm[index]);
}

function stallsOf(profile: Profile = []) {
  const totals = stallCauses.map((cause) => [
    cause,
    profile.reduce((sum, { stalls }) => sum + stalls[cause], 0),
  ]);
  return Object.fromEntries(totals);
}

describe('issue', () => {
  it.each([
    ['dependent dfaddd', 'dfaddd %f0, %f2, %f0; '.repeat(4), [6, 6, 6, 1]],
    ['independent dfaddd', 'dfaddd %f0, %f2, %f4; '.repeat(4), [1, 1, 1, 1]],
    ['two chains', 'dfmuld %f0, %f2, %f0; dfmuld %f4, %f2, %f4; '.repeat(2), [1, 5, 1, 1]],
    ['an addend', 'dfaddd %f0, %f0, %f4; dfmaddd %f0, %f2, %f4, %f6', [6, 1]],
    ['the FGU after a fused one', 'dfmaddd %f0, %f2, %f4, %f6; faddd %f0, %f2, %f8', [2, 1]],
    ['mulx after a fused one', 'dfmsubd %f0, %f2, %f4, %f6; mulx %l0, %l0, %l1', [2, 9]],
    [
      'the ALU after a fused one',
      'dfmaddd %f0, %f2, %f4, %f6; nop; faddd %f0, %f2, %f8',
      [1, 1, 1],
    ],
    ['dependent integer operations', 'inc %l0; inc %l0; stx %l0, [%g4]', [1, 1, 1]],
    ['a load and its use', 'ldx [%g4], %l0; inc %l0', [3, 1]],
    ['a load with work between', 'ldx [%g4], %l0; inc %l1; inc %l0', [1, 2, 1]],
    ['a load that is overwritten', 'ldx [%g4], %l0; clr %l0; inc %l0', [1, 2, 1]],
    ['a load over a result of the FGU', 'fzero %f0; ldd [%g4], %f0', [4, 1]],
    ['the two singles of a double', 'fadds %f4, %f4, %f0; fadds %f1, %f1, %f2', [1, 1]],
    ['a double after any single', 'fadds %f4, %f4, %f0; faddd %f8, %f8, %f2', [8, 1]],
    ['a single after any loaded double', 'ldd [%g4], %f0; fadds %f8, %f8, %f2', [5, 1]],
    ['%fsr while the FGU is busy', 'fzero %f0; stx %fsr, [%g4]', [8, 6]],
    ['%dfsr, as %gsr', 'rd %dfsr, %l0; wr %g0, 0, %dfsr', [26, 37]],
    ['a signed quotient', 'mov -1, %l0; sdivx %l0, 1, %l1; udivx %l0, 1, %l1', [1, 15, 43]],
    ['a quotient of a word', 'mov -1, %l0; udiv %l0, 1, %l1; udiv %g0, 1, %l1', [1, 28, 15]],
    ['a load of more than was stored', 'stb %g0, [%g4]; ldx [%g4], %l0', [1, 24]],
    ['a load beside a store', 'stw %g0, [%g4]; lduw [%g4+4], %l0', [1, 1]],
    ['a barrier after a store', 'stx %g0, [%g4]; membar #Sync', [24, 6]],
    ['a stored result', 'fmuld %f0, %f2, %f4; std %f4, [%g4]', [6, 1]],
    ['mulx', 'mulx %l0, %l0, %l0; inc %l0', [9, 1]],
    [
      'division, which holds the strand',
      'udivx %l0, 3, %l1; fdivs %f0, %f0, %f4; fdivd %f0, %f0, %f6',
      [15, 22, 36],
    ],
    ['a comparison', 'fcmpd %f0, %f2; fbne 1f; nop\n1:', [5, 1, 1]],
    ['a branch not taken', 'brnz %g0, 1f; nop; nop\n1:', [1, 1, 1]],
    ['a branch taken', 'brz %g0, 1f; nop; nop\n1:', [1, 6]],
    ['an annulling branch taken', 'brz,a %g0, 1f; nop; nop\n1:', [1, 6]],
    ['an annulled slot', 'brnz,a %g0, 1f; nop; nop\n1:', [2, 1]],
    ['a call and return', 'call 1f; nop; ba,a 2f\n1: retl; nop\n2:', [4, 3, 4, 3, 7]],
    [
      'a wait across blocks',
      'dfaddd %f0, %f2, %f0; brnz %g0, 1f; nop\n1: fmovd %f0, %f4',
      [1, 1, 4, 1],
    ],
    ['windows', 'nop; save %sp, -176, %sp; nop; restore', [3, 9, 3, 9]],
  ])('%s', (_, text, expected) => {
    expect(costs(text)).toEqual(expected);
  });

  it('follows other parameters, across a taken branch too', () => {
    const classes = { ...defaultTiming.classes, decimal: { latency: 20, pipelined: true } };
    const text = 'dfaddd %f0, %f2, %f0; ba,a 1f; nop\n1: nop; dfaddd %f0, %f2, %f0';
    expect(costs(text, { ...defaultTiming, classes, takenBranchCycles: 2 })).toEqual([1, 3, 16, 1]);
  });
});

describe('register windows', () => {
  const save = 'save %sp, -176, %sp\n';
  const trapCycles = (text: string) => {
    const windows = { ...defaultTiming.windows, spillCycles: 0, fillCycles: 0 };
    const [free, paid] = [{ ...defaultTiming, windows }, defaultTiming].map(
      (timing) => stallsOf(runText(text, '', { timing }).profile).window,
    );
    return paid - free;
  };
  const nested = (depth: number) => save.repeat(depth) + 'restore\n'.repeat(depth);

  it('spill and fill past six nested frames', () => {
    expect([6, 7, 10].map((depth) => trapCycles(nested(depth)))).toEqual([0, 185, 4 * 185]);
  });

  it('are all spilled by flushw', () => {
    expect(trapCycles(`${save}${save}flushw; restore`)).toBe(2 * 110 + 75);
  });

  it('rename a result that is still on its way', () => {
    const slow = overrideTiming(defaultTiming, { classes: { load: { latency: 30 } } });
    const wait = (from: string, to: string) =>
      costs(`ldx [%g4], ${from}; ${save} inc ${to}; restore`, slow)[1];
    expect([wait('%o0', '%i0'), wait('%l0', '%l0')]).toEqual([27, 9]);
  });
});

describe('caches', () => {
  /** Misses in two passes over these offsets. */
  const dataMisses = (offsets: number[], access = 'ldub [%l0], %l1') => {
    const pass = offsets.map((offset) => `set data+${offset}, %l0; ${access}\n`).join('');
    return stallsOf(runText(pass + pass, data, { timing: true }).profile).dataCache / 23;
  };

  it('fills data lines of sixteen bytes', () => {
    expect(dataMisses([0, 15, 16])).toBe(2);
  });

  it('keeps four lines of a set, and evicts the least recently used', () => {
    const lines = (...numbers: number[]) => numbers.map((number) => 2048 * number);
    expect(dataMisses(lines(0, 1, 2, 3))).toBe(4);
    expect(dataMisses(lines(0, 1, 2, 3, 4))).toBe(10);
    expect(dataMisses(lines(0, 1, 0, 2, 0, 3, 0, 4))).toBe(1 + 8);
  });

  it('neither waits for a store nor fills a line for it', () => {
    expect(dataMisses([0], 'stb %g0, [%l0]')).toBe(0);
    expect(dataMisses([0], 'stb %g0, [%l0]; membar #Sync; ldub [%l0], %l1')).toBe(1);
  });

  it('replaces instruction lines by one counter for all sets', () => {
    /** In a loop through two lines of one set, with this many lines of other sets between. */
    const misses = (between: number) => {
      const others = 'ba,a .+32; .align 32\n'.repeat(between - 1);
      const text = `ba 1f; mov 2, %l0; .align 2048\n1: ba,a .+32; .align 32\n${others}
        ba,a 2f; .align 2048\n2: deccc %l0; bne 1b; nop`;
      return stallsOf(runText(text, '', { timing: true }).profile).instructionCache / 23;
    };
    // After seven other misses the counter is back at the first line's way, so that is evicted.
    expect([misses(6), misses(7)]).toEqual([1 + 6 + 2, 1 + 7 + 2 + 1]);
  });
});

describe('the profile', () => {
  const text = `set data, %g4; mov 10, %l0
    1: ldd [%g4], %f0; dfmaddd %f0, %f0, %f0, %f2; faddd %f0, %f0, %f4; fmovd %f4, %f6
    dfaddd %f2, %f2, %f2; std %f2, [%g4+8]; mulx %l0, 1, %l0; deccc %l0; bne 1b; nop`;

  it('blames each stall on its cause', () => {
    const instructionCache = { ...defaultTiming.instructionCache, missCycles: 0 };
    const { profile } = runText(text, data, { timing: { ...defaultTiming, instructionCache } });
    expect(stallsOf(profile)).toEqual({
      // The first load misses, and holds the strand until its value comes.
      load: 2 + 9 * 1,
      fused: 10 * 1,
      binary: 10 * 5,
      decimal: 10 * 5,
      // The last five are the exit trap's.
      integer: 10 * 8 + 5,
      branch: 9 * 5,
      fetch: 0,
      window: 0,
      store: 0,
      dataCache: 23,
      instructionCache: 0,
    });
  });

  it('adds up to the clock that a trace shows', () => {
    let last = 0;
    const tracer = { wants: () => true, issue: (_, __, cycle: number) => (last = cycle) };
    runText(text, data, { tracer });
    expect(runText(text, data, { timing: true }).cycles).toBe(last + 6);
  });

  it('gives a block the same cycles when a handler makes every transfer a step', () => {
    const cycles = (signal: string) => {
      const source = `#include <signal.h>
        static void ignore(int signal) {}
        volatile int n = 50;
        __attribute__((noinline)) int f(int s) { while (n--) s += n & 1 ? n : s; return s; }
        int main(void) { signal(${signal}, ignore); return f(1) & 0; }`;
      const executable = buildC(source, ['-O2']);
      const { profile } = simulate(executable, { timing: true });
      const { functions } = summarize(profile, new Symbols(readElf(executable)));
      return functions.find(({ name }) => name === 'f').cycles;
    };
    expect(cycles('SIGSEGV')).toBe(cycles('SIGUSR1'));
  });

  it('leaves out what a fault kept from running', () => {
    const { instructions, profile = [] } = runText('nop; nop; ldx [%g0], %l0; nop', '', {
      timing: true,
    });
    expect([instructions, profile.map(({ count }) => count)]).toEqual([2, [1, 1]]);
  });
});

describe('changed parameters', () => {
  it('replace only what they name', () => {
    const changed = overrideTiming(defaultTiming, { classes: { decimal: { latency: 3 } } });
    expect(costs('dfaddd %f0, %f2, %f0; faddd %f0, %f0, %f0; fmovd %f0, %f2', changed)).toEqual([
      3, 6, 1,
    ]);
  });

  it('keep the meaning that they had before classes were split', () => {
    const classes = { state: { latency: 2 }, divide: { latency: 20 } };
    const text = 'mov -1, %l0; udivx %l0, 1, %l1; rd %y, %l1; rd %pc, %l1; wr %l1, 0, %y';
    expect(costs(text, overrideTiming(defaultTiming, { classes }))).toEqual([1, 20, 2, 2, 2]);
  });

  it('may be so large that no state of the pipeline recurs', () => {
    const slow = overrideTiming(defaultTiming, { classes: { decimal: { latency: 100_000 } } });
    const text = `dfaddd %f0, %f0, %f0; mov 500, %l0
      1: deccc %l0; bne 1b; nop; fmovd %f0, %f2`;
    const { cycles, core } = runText(text, '', { timing: slow, strands: 1 });
    expect([cycles, cycles > 100_000]).toEqual([core.cycles, true]);
  });

  it.each([
    [[], /the timing file must be an object/],
    [{ classes: { decimel: {} } }, /'classes.decimel'; did you mean 'decimal'/],
    [{ decimal: 3 }, /did you mean 'classes.decimal'/],
    [{ classes: { decimal: 3 } }, /'classes.decimal' must be an object .* "latency"/],
    [{ classes: { load: { latency: 0 } } }, /a whole number from 1/],
    [{ classes: { load: { pipelined: 1 } } }, /true or false/],
    [{ fusedBlockCycles: 0.5 }, /a whole number from 0/],
    [{ dataCache: { ways: 3 } }, /a power of two/],
    [{ dataCache: { bytes: 32 } }, /'dataCache.bytes' must be from 64/],
  ])('refuse %j', (changes, message) => {
    expect(() => overrideTiming(defaultTiming, changes)).toThrow(message);
  });
});
