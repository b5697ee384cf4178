import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { rows } from '../../backend/isa/table.ts';
import type { RunOptions } from '../../simulator/types.ts';
import { linkFiles, underQemu } from '../support/assembly.ts';
import { describeWith } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { wrongInQemu } from './manual-cases.ts';
import { InstructionMaker } from './random-instructions.ts';
import { type Case, differences, programOf, randomCase } from './random-program.ts';
import { simulate, translated } from './support.ts';
import { Values } from './values.ts';

/** Set to run the same tests on other programs. */
const seed = Number(process.env.DFPCC_TEST_SEED ?? 1);

const comparable = rows.filter(({ name, set }) => !set && !wrongInQemu.has(name));

// QEMU 7.2 picks between two NaNs as an x87 does, and converts a negative NaN to a positive limit.
// When it widens a signalling NaN to a quad, it leaves the flag for the next instruction.
const picksNan = /^f(add|sub|mul|div|smul|dmul)[sdq]$/;
const convertsNan = /^f.to[ix]$|^f[sd]toq$/;
const bothNans = /ours (.{8})?[7f]f[89a-f].*QEMU's (.{8})?[7f]f[89a-f]/;

/** Makes each NaN positive and quiet, whether it is read as a single or as a double. */
function withPlainNans({ lines, state }: Case): Case {
  const tame = (bits: bigint, top: bigint) =>
    ((bits >> (top - 8n)) & 255n) === 255n ? (bits & ~(1n << top)) | (9n << (top - 12n)) : bits;
  return { lines, state: state.map((bits) => tame(tame(bits, 63n), 31n)) };
}

function compare(cases: Case[], options?: Partial<RunOptions>) {
  const executable = linkFiles({ 'random.s': programOf(cases) });
  const theirs = underQemu(executable);
  return (options ? [options] : [{}, translated]).flatMap((how) => {
    const ours = simulate(executable, how);
    expect([ours.fault, theirs.status]).toEqual([undefined, 0]);
    expect(ours.output.length).toBe(theirs.stdout.length);
    return differences(cases, ours.output, theirs.stdout);
  });
}

function singles(pattern: (name: string) => boolean, count: number) {
  const random = new Values(seed);
  const fillers = rows.filter(({ name }) => name === 'add' || name === 'xor');
  return comparable
    .filter(({ name }) => pattern(name))
    .flatMap((row) =>
      Array.from({ length: row.condition === undefined ? count : 2 }, () =>
        randomCase(random, new InstructionMaker(random, fillers).instance(row)),
      ),
    );
}

function tangles(count: number, leftOut: RegExp = /^$/) {
  const random = new Values(seed, 1);
  const pool = comparable.filter(
    ({ name }) => ![picksNan, convertsNan, leftOut].some((pattern) => pattern.test(name)),
  );
  return Array.from({ length: count }, () =>
    randomCase(random, new InstructionMaker(random, pool).tangle(12)),
  );
}

describeWith(['qemu'], 'random instructions leave the same state as under QEMU', () => {
  it('for each row by itself', () => {
    const cases = singles((name) => !picksNan.test(name) && !convertsNan.test(name), 6);
    expect(compare(cases)).toEqual([]);
  });

  it('for binary arithmetic, apart from the choice between two NaNs', () => {
    const found = compare(singles((name) => picksNan.test(name), 50));
    expect(found.filter(({ fields }) => !bothNans.test(fields[0]))).toEqual([]);
  });

  it('for conversions to integers and quads', () => {
    const cases = singles((name) => convertsNan.test(name), 30).map(withPlainNans);
    expect(compare(cases)).toEqual([]);
  });

  it.each([false, true])('for sequences with branches and loops, timed: %s', (timing) => {
    expect(compare(tangles(100), timing ? { timing } : undefined)).toEqual([]);
  });

  it('for sequences that pass between the interpreter and translated code', () => {
    expect(compare(tangles(100), { interpretedRuns: 1 })).toEqual([]);
  });

  it('and take as many instructions', () => {
    // QEMU logs an instruction again when it restarts it after spilling or filling a window.
    const executable = linkFiles({ 'random.s': programOf(tangles(40, /save|restore|flushw/)) });
    const cwd = scratchFolder({ program: executable });
    chmodSync(join(cwd, 'program'), 0o755);
    const logging = ['-singlestep', '-d', 'exec,nochain', '-D', 'log'];
    spawnSync('qemu-sparc64', [...logging, './program'], { cwd });
    const logged = readFileSync(join(cwd, 'log'), 'utf8').match(/^Trace/gm)?.length;
    const { instructions, profile = [] } = simulate(executable, { timing: true });
    expect(simulate(executable).instructions).toBe(logged);
    expect([instructions, profile.reduce((sum, { count }) => sum + count, 0)]).toEqual([
      logged,
      logged,
    ]);
  });
});
