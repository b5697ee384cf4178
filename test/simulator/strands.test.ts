// Each figure here is worked out on paper from the pick and decode rules.

import { describe, expect, it } from 'vitest';
import { rows } from '../../backend/isa/table.ts';
import { overrideTiming } from '../../simulator/timing/override.ts';
import { defaultTiming } from '../../simulator/timing/parameters.ts';
import { linkFiles } from '../support/assembly.ts';
import { buildC } from '../support/toolchain.ts';
import { InstructionMaker } from './random-instructions.ts';
import { programOf, randomCase } from './random-program.ts';
import { runText, simulate } from './support.ts';
import { Values } from './values.ts';

const data = '.section .bss; .align 2048; data: .skip 16384';
const withoutMisses = {
  ...defaultTiming,
  instructionCache: { ...defaultTiming.instructionCache, missCycles: 0 },
  dataCache: { ...defaultTiming.dataCache, missCycles: 0 },
};

function onCore(text: string, strands: number, timing = withoutMisses) {
  return runText(`set data, %g4\n${text}`, data, { timing, strands }).core;
}

/** What each further repeat of `text` adds, once the strands have settled into a rhythm. */
function steady(text: string, strands: number) {
  const [short, long] = [24, 48].map((repeats) => onCore(`${text}\n`.repeat(repeats), strands));
  return Object.fromEntries(Object.keys(long).map((key) => [key, (long[key] - short[key]) / 24]));
}

const chain = 'dfaddd %f0, %f2, %f0';

describe('strands on one core', () => {
  it.each([
    ['a group issues one instruction a cycle', 'inc %l0', 1, 1],
    ['two groups issue side by side', 'inc %l0', 2, 1],
    ['the third strand shares a group', 'inc %l0', 3, 2],
    ['eight strands issue two a cycle', 'inc %l0', 8, 4],
    ['the groups share the load-store unit', 'ldx [%g4], %l0', 2, 2],
    ['each strand has a store buffer', 'stx %g0, [%g4]', 2, 4],
    ['the groups share the FGU', 'dfaddd %f0, %f2, %f4', 2, 2],
    ['one group uses the FGU while the other loads', 'fzero %f4; ldx [%g4], %l0', 2, 2],
    ['a chain leaves the FGU idle', chain, 1, 6],
    ['six chains fill it', chain, 6, 6],
    ['eight chains queue for it', chain, 8, 8],
    ['a fused instruction blocks every strand', 'dfmaddd %f0, %f2, %f4, %f6', 2, 4],
    ['four strands hide a load', 'ldx [%g4], %l0; inc %l0', 4, 4],
    ['eight hide a call', 'call .+8; nop', 8, 8],
    ['multiplies hold only their own strands', 'mulx %l0, %l0, %l1', 8, 9],
    ['divisions wait for one another', 'fdivd %f0, %f2, %f4', 4, 4 * 36],
  ])('%s', (_, text, strands, cycles) => {
    expect(steady(text, strands).cycles).toBe(cycles);
  });

  it('counts the cycles in which the FGU is busy', () => {
    expect(steady(`${chain}; fzero %f4`, 2)).toMatchObject({
      instructions: 4,
      cycles: 6,
      fguCycles: 4,
      decimalCycles: 2,
    });
    expect(steady('dfmaddd %f0, %f2, %f0, %f0', 2)).toMatchObject({ cycles: 6, fguCycles: 4 });
    expect(steady('fdivd %f0, %f2, %f4', 2)).toMatchObject({ cycles: 72, fguCycles: 72 });
  });

  it('holds the loser at decode, and lets the groups take turns', () => {
    // After `set`, stores issue in cycles 2 to 7, with a group held in all but the last of them.
    // Then come the last strand's `mov`, and a trap of six cycles.
    const core = onCore('stx %g0, [%g4]\n'.repeat(3), 2);
    expect(core).toMatchObject({ cycles: 2 + 6 + 1 + 6, loadStoreCycles: 6, decodeStalls: 5 });
  });

  it('gives each copy its own data in a shared cache', () => {
    const misses = (strands: number) =>
      onCore('ldx [%g4], %l0; inc %l0\n'.repeat(3), strands, defaultTiming).dataCacheMisses;
    // The lines fall in one set of four ways, so that more than four evict one another in turn.
    expect([1, 4, 8].map(misses)).toEqual([1, 4, 3 * 8]);
  });

  it('agrees with the timing model for one strand, on random instructions', () => {
    const random = new Values(1);
    const pool = rows.filter(({ name, set }) => set !== 'ext' && !/illtrap|flush/.test(name));
    const cases = Array.from({ length: 30 }, () =>
      randomCase(random, new InstructionMaker(random, pool).tangle(12)),
    );
    const executable = linkFiles({ 'random.s': programOf(cases) });
    const { fault, core, cycles } = simulate(executable, { strands: 1, set: 'full' });
    expect([fault, core.cycles]).toEqual([undefined, cycles]);
  });

  it('agrees with the timing model for one strand, under other parameters', () => {
    const program = buildC(`#include <signal.h>
      #include <stdio.h>
      static void ignore(int signal) {}
      static int depth(int n) { volatile int kept = n; return n ? depth(n - 1) + kept : 0; }
      int main(void) {
        printf("%d\\n", depth(12));
        signal(SIGSEGV, ignore); // From here on, each transfer is stepped.
        printf("%d %g\\n", depth(12), 1.0 / depth(3));
      }`);
    const timing = overrideTiming(defaultTiming, {
      takenBranchCycles: 1,
      annulledSlotCycles: 0,
      forwardingCycles: 0,
      classes: { load: { latency: 12 }, window: { latency: 1, pipelined: true } },
      storeBuffer: { entries: 2, sendCycles: 0 },
      instructionCache: { bytes: 256, ways: 2, lineBytes: 8 },
      dataCache: { bytes: 256, ways: 8 },
    });
    for (const each of [defaultTiming, timing]) {
      const { core, cycles, stdout } = simulate(program, { strands: 1, timing: each });
      expect([stdout, core.cycles]).toEqual(['78\n78 0.166667\n', cycles]);
    }
  });

  it('agrees with the timing model for one strand, on a whole program', () => {
    const program = buildC(`#include <stdio.h>
      int main(void) {
        _Decimal64 sum = 0;
        for (int n = 1; n < 300; n++) printf("%Df %g\\n", sum += 1.DD / n, 1.0 / n);
      }`);
    const [alone, three] = [1, 3].map((strands) => simulate(program, { strands }));
    expect(alone.core).toMatchObject({ instructions: alone.instructions, cycles: alone.cycles });
    expect(three.core.instructions).toBe(3 * alone.instructions);
    expect(three.stdout).toBe(alone.stdout);
  });
});
