import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { run } from '../../../driver/index.ts';
import { describeWith } from '../../support/references.ts';
import { buildC, runUnderQemu } from '../../support/toolchain.ts';

const matrix = readFileSync(new URL('traps.c', import.meta.url), 'utf8');

function remembering<T>(make: (key: string) => T) {
  const known = new Map<string, T>();
  return (key: string) => known.get(key) ?? known.set(key, make(key)).get(key);
}

const built = remembering((flags) => buildC(matrix, ['-w', ...flags.split(' ')]));
const simulated = remembering((flags) => run(built(flags)).stdout);

/** Under `ext` the unit itself takes most of the traps. */
const byTheUnit = '-O2 -mdfp-isa=ext -mdfp-emulate';
const withLibrary = '-O2 -msoft-dfp -DWITH_LIBRARY';
const onlyCounts = /^([1-9]\d* ){5}$/;

const isCampaign = Number(process.env.DFPCC_SCALE ?? 1) > 1;
const quickBuilds = ['-O2', '-O2 -msoft-dfp -mdfp-encoding=bid'];
const otherBuilds = ['-O0', '-O2 -mno-dfma', '-O2 -mdfp-isa=full', '-O0 -msoft-dfp'];

describe('an operation traps just where it would raise an enabled flag', () => {
  it.each([byTheUnit, ...(isCampaign ? [withLibrary] : [])])('with %s', (flags) => {
    expect(simulated(flags)).toMatch(onlyCounts);
  });

  it.each([...quickBuilds, ...(isCampaign ? otherBuilds : [])])('and as often with %s', (flags) => {
    expect(simulated(flags)).toBe(simulated(byTheUnit));
  });
});

describeWith(['qemu'], 'under QEMU the traps are taken', () => {
  it('by the emulator, as by the unit', () => {
    expect(runUnderQemu(built(byTheUnit)).stdout).toBe(simulated(byTheUnit));
  });

  it('by software, in library functions too', () => {
    expect(runUnderQemu(built(withLibrary)).stdout).toMatch(onlyCounts);
  });
});

const dividing = (preparation: string, type = '_Decimal64') => `
  #define _GNU_SOURCE
  #include <fenv.h>
  #include <signal.h>
  #include <stdio.h>
  #include <stdlib.h>
  static int entries;
  static void count(int number) { if (++entries == 3) _Exit(3); }
  int main(void) {
    sigset_t all;
    sigfillset(&all);
    sigdelset(&all, SIGILL);
    feenableexcept(FE_DIVBYZERO);
    ${preparation};
    volatile ${type} zero = 0;
    zero = 100 / zero;
  }`;

const saveAndRestore = `fenv_t saved; feholdexcept(&saved);
  volatile _Decimal64 x = 0; x = 1 / x; fesetenv(&saved)`;
const fatal = [
  ['has no handler', ''],
  ['is ignored', 'signal(SIGFPE, SIG_IGN)'],
  ['is blocked', 'signal(SIGFPE, count); sigprocmask(SIG_BLOCK, &all, 0)'],
  ['was held for a while', saveAndRestore],
];
const returning = dividing('signal(SIGFPE, count)');

describe.each(['-mdfp-isa=full', '-msoft-dfp'])('a trap with %s', (flag) => {
  it.each(fatal)('ends the program if it %s', (_, preparation) => {
    const { status, fault } = run(buildC(dividing(preparation), [flag]));
    expect(status).toBe(136);
    expect(fault).toMatch(/floating-point trap: divi/);
  });

  it('is taken again when its handler returns', () => {
    expect(run(buildC(returning, [flag])).status).toBe(3);
  });
});

describeWith(['qemu'], 'under QEMU a trap', () => {
  it.each([
    ['-msoft-dfp', '_Decimal64'],
    ['-msoft-dfp', 'long double'],
    [byTheUnit, '_Decimal64'],
  ])('with %s on %s cannot be escaped', (flags, type) => {
    const statusOf = (preparation: string) =>
      runUnderQemu(buildC(dividing(preparation, type), flags.split(' '))).status;
    // A process that a signal ends has no status.
    expect([fatal[1][1], fatal[2][1], 'signal(SIGFPE, count)'].map(statusOf)).toEqual([
      null,
      null,
      3,
    ]);
  });
});
