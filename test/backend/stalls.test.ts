// What listings predict, beside what a trace shows.

import { describe, expect, it } from 'vitest';
import { disassemble } from '../../backend/disassembly/disassemble.ts';
import { readElf } from '../../backend/elf/read.ts';
import { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { compileToAssembly } from '../../driver/index.ts';
import { Symbols } from '../../simulator/symbols.ts';
import { simulate } from '../simulator/support.ts';
import { buildC } from '../support/toolchain.ts';

const body = {
  'a store of a decimal result': 'd[1] = quantized64(d[0] * d[2], 0.01DD);',
  'a use of a load': 'n[1] = n[n[0]] + 1;',
  'a move between the register files': 'n[1] = (long)(r[0] * r[1]) >> 1;',
  'mixed precisions': 'r[1] = r[0] * r[0] + (float)r[2] * 3.f;',
  'a multiply': 'n[1] = n[2] * n[3];',
  'a loop of loads': 'long s = 0; for (int i = 0; i < count; i++) s += n[i] * n[i]; n[99] = s;',
  'a loop of sums': 'D s = 0.DD; for (int i = 0; i < count; i++) s += d[i] * d[i]; d[99] = s;',
};

const program = (text: string) => `#include <math.h>
  typedef _Decimal64 D;
  D d[100] = {12.345DD, 0.DD, 1.19DD}; long n[100]; double r[4]; volatile int count0 = 60;
  __attribute__((noinline)) void f(int count) { ${text} }
  int main(void) {
    for (int i = 0; i < 3; i++) { f(count0); for (int j = 0; j < 99; j++) count0; }
  }`;

const range = (text: string, pattern: string, absent: number) => {
  const [, least = absent, most = least] =
    RegExp(`${pattern} (\\d+)(?: to (\\d+))?`).exec(text) ?? [];
  return { least: Number(least), most: Number(most) };
};

/** The last call of `f`: each instruction's index in it, and its cycle. */
function trace(executable: Uint8Array) {
  const symbols = new Symbols(readElf(executable));
  const issues = [];
  const wants = (address) => symbols.locate(address).function === 'f';
  const issue = (address, _, cycle) => issues.push({ address, cycle });
  simulate(executable, { tracer: { wants, issue } });
  const entry = issues[0].address;
  const last = issues.slice(issues.findLastIndex(({ address }) => address === entry));
  return last.map(({ address, cycle }) => ({ at: (address - entry) / 4, cycle }));
}

describe.each(Object.entries(body))('%s', (name, text) => {
  const source = program(text);
  const executable = buildC(source, ['-O2']);
  const issues = trace(executable);
  const lines = disassemble({ name: 'a', bytes: executable }, { only: 'f' }, new Diagnostics())
    .split('\n')
    .filter((line) => /^ *[\da-f]{6} +[\da-f]{8} /.test(line));

  it('has every stall that the trace has, give or take the fetch unit', () => {
    let stalled = 0;
    for (const [n, { at, cycle }] of issues.entries()) {
      const before = issues[n - 1];
      if (before?.at !== at - 1 || /\b(retl?|call|jmpl?)\b/.test(lines[at - 1].split('!')[0]))
        continue;
      const [wait, busy] = [range(lines[at], 'stall', 0), range(lines[at - 1], 'busy for', 1)];
      const gap = cycle - before.cycle;
      expect(gap, lines[at]).toBeGreaterThanOrEqual(wait.least + busy.least - 1);
      expect(gap, lines[at]).toBeLessThanOrEqual(wait.most + busy.most + 1);
      if (gap > 2) stalled++;
    }
    expect(stalled).toBeGreaterThan(0);
  });

  it.runIf(name.includes('loop'))('has the cycles of a trip', () => {
    const visitsTo = (line) => issues.filter(({ at }) => at === line);
    const loops = lines.flatMap((line, at) =>
      line.includes('loop:') && visitsTo(at).length > 5 ? at : [],
    );
    expect(loops).toHaveLength(1);
    const [first, second] = visitsTo(loops[0]).slice(-3);
    const cycles = second.cycle - first.cycle;
    expect(range(lines[loops[0]], 'loop:', 0)).toEqual({ least: cycles, most: cycles });
    // The compiler does not know where the loop will lie, so it allows for every place.
    const { assembly } = compileToAssembly(source, { flags: ['-O2'], annotate: true });
    const trips = assembly.split('\n').map((line) => range(line, 'loop:', 0));
    expect(trips.some(({ least, most }) => least <= cycles && cycles <= most)).toBe(true);
  });
});
