import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeWith, runTool } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { runC } from '../../support/toolchain.ts';
import { generateCalls } from './signatures.ts';

function objectFromGcc(source: string) {
  const cwd = scratchFolder({ 'half.c': source });
  const flags = ['-w', '-mcpu=niagara2', '-fno-pie', '-fno-stack-protector'];
  runTool('sparc64-linux-gnu-gcc', [...flags, '-c', 'half.c'], { cwd });
  return readFileSync(join(cwd, 'half.o'));
}

const firstSeed = Number(process.env.DFPCC_SEED ?? 1);
const seeds = Array.from(
  { length: 2 * Number(process.env.DFPCC_EFFORT ?? 1) },
  (_, n) => firstSeed + n,
);

describeWith(['sparcGcc'], 'calls with random signatures', () => {
  it.each(seeds)('work both ways between our code and that of GCC, for seed %i', (seed) => {
    const { caller, callee } = generateCalls(seed, 30);
    const level = seed % 2 ? '-O0' : '-O2';
    for (const [ours, theirs] of [
      [caller, callee],
      [callee, caller],
    ]) {
      const files = { 'ours.c': ours, 'theirs.o': objectFromGcc(theirs) };
      expect(runC(files, [level, '-w'])).toMatchObject({ stdout: 'done\n', status: 0 });
    }
  });
});
