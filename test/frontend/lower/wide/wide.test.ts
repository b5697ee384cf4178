import { describe, expect, it } from 'vitest';
import { describeWith } from '../../../support/references.ts';
import { buildWithGcc, runC, runUnderQemu } from '../../../support/toolchain.ts';
import { type Case, generateCases, programOf } from './cases.ts';

const casesPerSeed = 150;
const firstSeed = Number(process.env.DFPCC_SEED ?? 1);
const seeds = Array.from(
  { length: 2 * Number(process.env.DFPCC_EFFORT ?? 1) },
  (_, n) => firstSeed + n,
);

function wrongCases(cases: readonly Case[], stdout: string) {
  const lines = stdout.split('\n').map((line) => line.trim());
  const judged = cases.map((each, at) => ({ ...each, printed: lines[at] }));
  return judged.filter(({ expected, printed }) => printed !== expected).slice(0, 3);
}

const levelFor = (seed: number) => (seed % 2 ? '-O2' : '-O0');

describe('wide and bit-precise integers', () => {
  it.each(seeds)('agree with exact arithmetic, for seed %i', (seed) => {
    const encoding = seed % 3 === 2 ? 'bid' : 'dpd';
    const target = seed % 3 ? ['-msoft-dfp', `-mdfp-encoding=${encoding}`] : [];
    const cases = generateCases(seed, casesPerSeed, encoding, false);
    const { stdout, fault } = runC(programOf(cases), ['-w', '-fwrapv', levelFor(seed), ...target]);
    expect(wrongCases(cases, stdout), fault).toEqual([]);
  });
});

describeWith(['sparcGcc', 'qemu'], '__int128', () => {
  it.each(seeds.filter((seed) => seed % 2))('agrees with GCC, for seed %i', (seed) => {
    const cases = generateCases(seed, casesPerSeed, 'dpd', true);
    const program = programOf(cases);
    const theirs = runUnderQemu(buildWithGcc(program, ['-O0', '-fwrapv', '-frounding-math']));
    expect(wrongCases(cases, theirs.stdout)).toEqual([]);
    expect(runC(program, ['-w', '-fwrapv', '-O2']).stdout).toBe(theirs.stdout);
  });
});
