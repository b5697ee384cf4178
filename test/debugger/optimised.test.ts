import { expect, it } from 'vitest';
import { describeWith } from '../support/references.ts';
import { compareLevels } from './compare.ts';
import { randomProgram } from './random-program.ts';

// DFPCC_GDB_SEEDS=1-100 makes a campaign of it.
const [first, last] = (process.env.DFPCC_GDB_SEEDS ?? '2-5').split('-').map(Number);
const builds = [['-O2'], ['-O2'], ['-O1'], ['-O2'], ['-O2', '-fPIC']];

describeWith(['gdb'], 'optimised code under GDB', () => {
  for (let seed = first; seed <= last; seed++) {
    const flags = builds[seed % builds.length];
    it(`shows only the values of -O0 in random program ${seed}, at ${flags.join(' ')}`, () => {
      const { wrong, shown, hidden } = compareLevels(randomProgram(seed), flags);
      if (process.env.DFPCC_GDB_SEEDS)
        console.log(`${shown} values shown, ${hidden} hidden, ${wrong.length} wrong`);
      expect(wrong).toEqual([]);
      expect(shown).toBeGreaterThan(hidden / 4);
    }, 120_000);
  }
});
