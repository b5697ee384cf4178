import { describe, expect, it } from 'vitest';
import { compile } from '../../../../driver/index.ts';
import { Guest } from '../../../../simulator/guest.ts';
import { MemoryHost } from '../../../../simulator/memory-host.ts';
import { buildC, runC } from '../../../support/toolchain.ts';
import { faultsIn } from './check.ts';
import { generateCase, prelude } from './generate.ts';

const casesInProgram = 20;
const firstSeed = Number(process.env.DFPCC_SEED ?? 1);
const seeds = Array.from(
  { length: 2 * Number(process.env.DFPCC_EFFORT ?? 1) },
  (_, n) => firstSeed + n,
);

/** Every program is built at `-O2`, and in one of these ways. */
const otherBuilds = [
  ['-O2', '-msoft-dfp', '-mdfp-encoding=bid'],
  ['-O0'],
  ['-O1', '-msoft-dfp'],
  ['-O0', '-msoft-dfp'],
  ['-Os'],
];

function programOf(seed: number) {
  const cases = Array.from({ length: casesInProgram }, (_, n) => generateCase(seed, n));
  return { cases, source: prelude + cases.map(({ text }) => text).join('') };
}

describe('random accesses to volatile and packed aggregates', () => {
  it.each(seeds)('happen as often as C says, and in order, for seed %i', (seed) => {
    const { cases, source } = programOf(seed);
    for (const flags of [['-O2'], otherBuilds[seed % otherBuilds.length]]) {
      const [fault] = faultsIn(buildC(source, [...flags, '-w']), cases);
      const text = cases.find(({ name }) => fault?.startsWith(`${name}:`))?.text;
      expect(fault, `${fault}\nwith ${flags.join(' ')}:\n${prelude}${text}`).toBeUndefined();
    }
  });

  it('are found wrong where the compiler is not told what is volatile', () => {
    const { cases, source } = programOf(1);
    const { executable } = compile(source, { flags: ['-O2', '-w', '-Dvolatile='] });
    expect(faultsIn(executable, cases).length).toBeGreaterThan(casesInProgram / 4);
  });
});

it('sees what a signal handler stores, in copies of a volatile structure', () => {
  const source = `
    #include <signal.h>
    #include <unistd.h>
    struct pair { sig_atomic_t ready, value; };
    volatile struct pair box;
    static void on_alarm(int number) { box.ready = 1; }
    int main(void) {
      struct pair copy;
      signal(SIGALRM, on_alarm);
      alarm(1);
      do copy = box; while (!copy.ready);
    }`;
  expect(runC(source, ['-O2']).status).toBe(0);
});

it('reads and writes a volatile va_list for each argument', () => {
  const source = `
    #include <stdarg.h>
    volatile va_list list;
    int sum(int n, ...) {
      va_start(list, n);
      int first = va_arg(list, int);
      return first + va_arg(list, int);
    }
    int main(void) {}`;
  const accesses = [];
  const guest = new Guest(buildC(source, ['-O2']), {
    host: new MemoryHost({}),
    onAccess: (access, address) => address === guest.addressOf('list') && accesses.push(access),
  });
  expect(guest.call('sum', 2, 30, 12)).toBe(42n);
  expect(accesses).toEqual(['store', 'load', 'store', 'load', 'store']);
});

it('indexes an array in the value of a misaligned member', () => {
  const source = `
    struct inner { long a[2]; } other = {{ 30, 0 }};
    struct __attribute__((packed)) { char c; struct inner in; } packed = { 0, {{ 0, 12 }} };
    int main(void) {
      long first = (0, packed.in).a[1];
      return first + (packed.in = other).a[0];
    }`;
  expect(runC(source, ['-O0', '-w']).status).toBe(42);
});
