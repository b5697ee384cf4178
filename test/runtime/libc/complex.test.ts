// Complex arithmetic and <complex.h>, beside sparc64 GCC with libgcc and glibc.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeWith } from '../../support/references.ts';
import { buildWithGcc, runC, runUnderQemu } from '../../support/toolchain.ts';

const source = readFileSync(join(import.meta.dirname, 'complex-trial.c'), 'utf8');
const trials = 15 * Number(process.env.DFPCC_EFFORT ?? 1);
const settings = [`-DSEED=${process.env.DFPCC_SEED ?? 1}`, `-DTRIALS=${trials}`];

/** glibc's own bound for these functions, in units of the last place. */
const referenceError = 5n;

describeWith(['sparcGcc', 'qemu'], 'complex numbers', () => {
  let pairs: { ours: string[]; theirs: string[] }[] | undefined;

  function runBoth() {
    const rows = (text: string) => text.split('\n').map((line) => line.split(' '));
    const theirs = rows(runUnderQemu(buildWithGcc(source, ['-O0', ...settings])).stdout);
    const ours = rows(runC(source, ['-O2', ...settings]).stdout);
    expect(ours.length).toBe(theirs.length);
    return ours.map((row, at) => ({ ours: row, theirs: theirs[at] }));
  }

  function differing(
    kind: RegExp,
    agree = (a: string, b: string, _row: string[], _at: number) => a === b,
  ) {
    pairs ??= runBoth();
    const chosen = pairs.filter(({ theirs }) => kind.test(theirs[0]));
    expect(chosen.length).toBeGreaterThan(trials);
    return chosen
      .filter(
        ({ ours, theirs }) =>
          !theirs.every((word, at) => word === ours[at] || agree(ours[at], word, theirs, at)),
      )
      .map(({ ours, theirs }) => `${ours.join(' ')} | ${theirs.join(' ')}`);
  }

  it('have the same bits under the operators', () => {
    expect(differing(/^operators/)).toEqual([]);
  });

  it('have correctly rounded functions in float and double', () => {
    expect(differing(/^c/)).toEqual([]);
  });

  it('have functions in long double that are within the error of the reference', () => {
    const isNear = (a: string, b: string) => {
      const distance = [a, b].includes('nan') ? undefined : BigInt(`0x${a}`) - BigInt(`0x${b}`);
      return distance !== undefined && distance * distance <= referenceError ** 2n;
    };
    expect(differing(/^long/, isNear)).toEqual([]);
  });

  it('have the special values and flags of Annex G', () => {
    // Beside a NaN, the annex leaves the sign of a zero or an infinity, and the flag, mostly open.
    const isOpen = (a: string, b: string, row: string[], at: number) => {
      const withoutSign = (word: string) => word.replace(/^8/, '0').replace(/^f/, '7');
      if (at === 5) return row.slice(1, 3).includes('nan');
      return row.includes('nan') && withoutSign(a) === withoutSign(b);
    };
    expect(differing(/^special/, isOpen)).toEqual([]);
  });
});
