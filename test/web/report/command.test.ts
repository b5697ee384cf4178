import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { numberView } from '../../../web/components/fields.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { dfpcc } from '../../support/toolchain.ts';
import { prices, reportOn } from './support.ts';

const sum = (items) => items.reduce((total, { cycles }) => total + cycles, 0);
const rowWith = (rows, text) => rows.find((row) => row.text.includes(text));

describe('dfpcc report', () => {
  it('has the cycles that `run` counts, and shares all of them out', () => {
    const { data, cwd } = reportOn({ 'prices.c': prices });
    for (const name of ['hardware', 'software']) {
      const flag = name === 'hardware' ? '-mhard-dfp' : '-msoft-dfp';
      dfpcc(['run', flag, '--stats-json', 'run.json', 'prices.c'], { cwd });
      const { cycles } = JSON.parse(readFileSync(join(cwd, 'run.json'), 'utf8'));
      const { work, cycles: reported } = data.builds[name];
      expect(reported).toBe(cycles);
      expect(sum(work)).toBe(reported);
    }
    const share = (build, name) => data.builds[build].work.find((each) => each.name === name);
    expect(share('hardware', 'dfmuld')).toMatchObject({ kind: 'instruction', count: 300 });
    expect(share('hardware', '__dpd_divdd3')).toMatchObject({ kind: 'decimal', count: 300 });
    expect(share('software', 'printf')).toMatchObject({ kind: 'library', count: 1 });
    const { cycles } = rowWith(data.source, 'net * 50.5DD');
    expect(cycles.software).toBeGreaterThan(share('software', '__dpd_muldd3_bits').cycles);
    expect(cycles.hardware).toBeLessThan(300 * 10);
  });

  it('counts cycles with the latencies of a timing file, and names it', () => {
    const files = {
      'chain.c': `volatile _Decimal64 step = 1;
        int main(void) { _Decimal64 x = step; for (int i = 0; i < 100; i++) x *= x; step = x; }`,
      'slow.json': '{"classes": {"decimalMultiply": {"latency": 500}}}',
    };
    const cwd = scratchFolder(files);
    const flags = ['--unit', 'fma', '--timing', 'slow.json'];
    const { stderr } = dfpcc(['report', ...flags, 'chain.c'], { cwd });
    expect(stderr).toMatch(/ 5\d,\d{3} cycles in hardware/);
    expect(readFileSync(join(cwd, 'report.html'), 'utf8')).toContain('--timing slow.json');
  });

  it('follows code through inline assembly, headers, callbacks and several files', () => {
    const { data } = reportOn({
      'one.c': `#include <stdlib.h>
        #include "mixed.h"
        static int order(const void *a, const void *b) { return *(int *)a - *(int *)b; }
        int other(int);
        int main(void) {
          int v[50];
          for (int i = 0; i < 50; i++) {
            __asm__ volatile("nop; nop; nop");
            v[i] = other(mixed(i));
          }
          qsort(v, 50, sizeof *v, order);
        }`,
      'mixed.h': 'static inline int mixed(int x) { return x ^ 1234; }',
      'two.c': 'int other(int x) { return x ^ 77; }',
    });
    const { assembly, work } = data.builds.hardware;
    expect(rowWith(assembly, 'nop; nop').cost.count).toBe(50);
    expect(rowWith(assembly, ', 77,').cost.count).toBe(50);
    expect(data.source[rowWith(assembly, ', 77,').lines[0]].text).toContain('x ^ 77');
    expect(data.source.filter(({ number }) => !number).map(({ text }) => text)).toEqual([
      'one.c',
      'two.c',
      'mixed.h',
    ]);
    const inLibrary = sum(work.filter(({ kind, name }) => kind === 'library' && name[0] !== 's'));
    expect(rowWith(data.source, 'qsort').cycles.hardware).toBeGreaterThan(inLibrary);
  });

  it('charges a routine that calls back for all of its work', () => {
    const { data } = reportOn({
      'sort.c': `#include <stdlib.h>
        #include <string.h>
        static int order(const void *a, const void *b) { return strcmp(a, b); }
        int main(void) {
          static char words[64][4];
          for (int i = 0; i < 64; i++) words[i][0] = 1 + i * 37 % 64;
          qsort(words, 64, 4, order);
        }`,
    });
    const routines = data.builds.hardware.work.filter(({ kind }) => kind === 'library');
    expect(routines.map(({ name }) => name).sort()).toEqual([
      'qsort',
      'start-up and exit',
      'strcmp',
    ]);
    const sorting = routines.find(({ name }) => name === 'qsort');
    expect(sorting.count).toBe(1);
    expect(rowWith(data.source, 'qsort').cycles.hardware).toBeGreaterThan(sorting.cycles);
  });

  it('shows a header once, however it is reached', () => {
    const { data } = reportOn({
      'a/one.c': `#include "../rate.h"
        int two(int);
        int main(int argc, char **argv) { return rate(argc) + two(argc); }`,
      'b/two.c': '#include "../rate.h"\nint two(int n) { return rate(n); }',
      'rate.h': 'static inline int rate(int n) { return n ^ 1234; }',
    });
    expect(data.source.filter(({ text }) => text.includes('^ 1234'))).toHaveLength(1);
  });

  it('gives each literal the value that the program uses', () => {
    const { data } = reportOn({
      'a.c': `#define THIRD 0.33333333DF
        volatile _Decimal32 a = /* é */ -2.5DF, b = 1 - 2.5DF, c = THIRD;
        int main(void) {
          #pragma STDC FENV_DEC_ROUND FE_DEC_UPWARD
          a = 1.00000001DF + THIRD;
        }
        _Decimal32 d = 1.00000001DF;`,
    });
    const found = data.source.flatMap(({ text, literals = [] }) =>
      literals.map(({ column, value }) => `${text.substr(column, 3)} ${numberView(value).text}`),
    );
    expect(found).toEqual([
      ...['0.3 0.3333333', '0.3 0.3333334'],
      ...['2.5 -2.5', '2.5 2.5'],
      ...['1.0 1.000001', '1.0 1.000000'],
    ]);
  });

  it('gives both runs the arguments and the input', () => {
    const echo = `#include <stdio.h>
      int main(int argc, char **argv) { printf("%s %c", argv[1], getchar()); return 3; }`;
    const { data } = reportOn({ 'echo.c': echo }, ['--', 'word'], 'x');
    expect(data.differences).toEqual([]);
    expect(data.builds.software).toMatchObject({ status: 3, outputs: [{ text: 'word x' }] });
  });

  it('says when the builds differ, and when a run stops', () => {
    const source = `int main(void) {
      #ifdef __DFP_HARD__
        return *(volatile int *)0;
      #endif
    }`;
    const { stderr } = reportOn({ 'a.c': source });
    expect(stderr).toMatch(/hardware: .*SIGSEGV/);
    expect(stderr).toContain('the builds differ in exit status');
    const endless = reportOn({ 'a.c': 'int main(void) { for (;;); }' }, ['--max-instructions=1e5']);
    expect(endless.data.builds.software.fault).toMatch(/instructions/);
  });

  it.each([
    [['bad.c'], /bad\.c:1:\d+: error/],
    [['gone.c'], /gone\.c: error: cannot read/],
    [['a.s'], /needs the C source/],
    [['a.c', '-o', 'a.c'], /would overwrite/],
    [['a.c', '-o', 'no/page.html'], /cannot write/],
    [[], /no input files/],
  ])('refuses %j and leaves nothing behind', (args, message) => {
    const cwd = scratchFolder({ 'a.c': 'int main(void) {}', 'a.s': 'nop', 'bad.c': 'int x = ;' });
    const { status, stderr } = dfpcc(['report', ...args], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(readdirSync(cwd)).toEqual(['a.c', 'a.s', 'bad.c']);
  });
});
