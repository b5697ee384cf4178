import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { noteFields, readNote } from '../../backend/elf/note.ts';
import { readElf } from '../../backend/elf/read.ts';
import { setOf } from '../../backend/isa/subset.ts';
import { packageRoot } from '../../cli/installation.ts';
import { compileToAssembly } from '../../driver/index.ts';
import { scratchFolder } from '../support/scratch.ts';
import { buildC, dfpcc, runC } from '../support/toolchain.ts';

const third = `#include <math.h>
#include <stdio.h>
volatile _Decimal64 two = 2.DD;
int main(void) { printf("%Da", quantized64(two / 3, 0.01DD)); }`;

describe('a set with single instructions added', () => {
  it.each([
    ['dfxtod+base+dfquantd+dfxtod', 'base+dfquantd+dfxtod'],
    ['dfaddd+dfdivd+full', 'full'],
    ['dfnmaddd+dfdivd+dfcmpd+dfnmsubd', 'full+dfcmpd'],
  ])('%s is spelled %s', (text, set) => {
    expect(setOf(text.split('+'))).toBe(set);
  });

  it('gives the compiler those and no others', () => {
    const flags = ['-mdfp-isa=base+dfquantd'];
    const { assembly } = compileToAssembly(third, { flags });
    expect(assembly).toMatch(/call\s+__dpd_divdd3.*dfquantd/s);
    expect(runC(third, flags).stdout).toBe('0.67');
    expect(() => buildC({ 'a.s': 'dfdivd %f0, %f2, %f4' }, flags)).toThrow("'base+dfquantd'");
  });

  it('is all that the simulator has', () => {
    const source = 'int main(void) { __asm__(".word 0x81b013c0"); return 0.DD; }';
    expect(runC(source, ['-mdfp-isa=base+dfquantd']).fault).toMatch(/dfdivd needs/);
  });

  it('is noted in version 2, which a named set does without', () => {
    expect(noteFields({ encoding: 'dpd', set: 'full' })).toEqual([1, 1, 2, 0]);
    const fields = noteFields({ encoding: 'dpd', set: 'base+dfquantd' });
    expect(String.fromCharCode(...fields)).toBe('\x02\x01\x01\0dfquantd\0\0\0\0');
  });

  it('is joined with the sets of other objects', () => {
    const cwd = scratchFolder({ 'a.c': third, 'b.s': 'dfxtod %f0, %f2' });
    dfpcc(['-mdfp-isa=full', '-c', 'a.c'], { cwd });
    dfpcc(['-mdfp-isa=base+dfxtod+dfdtox', 'a.o', 'b.s'], { cwd });
    expect(readNote(readElf(readFileSync(join(cwd, 'a.out')))).set).toBe('full+dfxtod');
  });

  it.each(['--isa', '-mdfp-isa'])('chooses the operations of vectors, as %s', (flag) => {
    const { stdout } = dfpcc(['vectors', '--json', '--count', '60', `${flag}=base+dfquantd`]);
    const names = new Set(JSON.parse(stdout).map(({ operation }) => operation));
    expect(names).toEqual(new Set('dfaddd dfsubd dfmuld dfmaddd dfmsubd dfquantd'.split(' ')));
  });
});

const cents = ['--extension', join(packageRoot, 'examples', 'round-to-cents.mjs')];

const declaring = (...changes: string[]) =>
  `export default { instructions: [${changes.map(
    (change) => `{ mnemonic: 'dfnew', opcode: 0xa1, operands: ['decimal64'], result: 'decimal64',
      latency: 9, compute: (context, a) => context.squareRoot(a), ${change} }`,
  )}] };`;

describe('an extension', () => {
  it('is compiled, annotated, disassembled and simulated', () => {
    const cwd = scratchFolder({ 'a.c': third });
    const listing = dfpcc([...cents, '-O2', '--annotate', 'a.c', '-o', '-'], { cwd }).stdout;
    expect(listing).toMatch(/dfcentsd .*quantized64\(.*, 0\.01\)/);
    dfpcc([...cents, 'a.c'], { cwd });
    expect(dfpcc(['disasm', '--function', 'main', ...cents, 'a.out'], { cwd }).stdout).toMatch(
      /set base\+dfcentsd.*b014[01]. +dfcentsd/s,
    );
    const { stdout, stderr } = dfpcc(['run', ...cents, '--trace-decimal', 'a.out'], { cwd });
    expect(stdout).toBe('0.67');
    expect(stderr).toContain('quantized64(0.6666666666666667, 0.01) = 0.67 [inexact]');
    expect(dfpcc(['run', 'a.out'], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/uses dfcentsd; .*--extension/),
    });
  });

  it('replaces calls and operators, and has builtins of every shape', () => {
    const cwd = scratchFolder({
      'x.mjs': declaring(
        "replaces: 'sqrtd64(a)'",
        `mnemonic: 'dfunder', opcode: 0xa2, operands: ['decimal128', 'decimal128'],
          result: 'decimal128', replaces: 'b / a', compute: (c, a, b) => c.divide(b, a)`,
        "mnemonic: 'dfscale', opcode: 0xa3, result: 'int64', compute: (_, a) => a.exponent",
        "mnemonic: 'dfmoney', opcode: 0xa4, operands: ['int64'], compute: (c, a) => c.scaleB(a, -2)",
        `mnemonic: 'dfsum', opcode: 0, operands: ['decimal64', 'decimal64', 'decimal64'],
          compute: (c, a, b, d) => c.add(c.add(a, b), d)`,
      ),
      'a.c': `#include <math.h>
        #include <stdio.h>
        volatile _Decimal64 x = 2.25DD;
        __attribute__((noinline)) _Decimal64 root(void) { return sqrtd64(x); }
        int main(void) {
          printf("%Da %DDa %ld ", root(), x / 9.DL, __builtin_dfscale(x));
          printf("%Da", __builtin_dfsum(x, __builtin_dfmoney(-105), 10));
        }`,
    });
    for (const level of ['-O0', '-O2']) {
      const args = ['run', level, '-fchecking', '--extension=x.mjs', '--trace-decimal', 'a.c'];
      const { stdout, stderr } = dfpcc(args, { cwd });
      expect(stdout).toBe('1.5 0.25 -2 11.20');
      expect(stderr).toMatch(/dfnew.*dfunder.*dfscale.*dfmoney.*dfsum/s);
    }
    const checked = dfpcc(
      ['verify', '--extension=x.mjs', '--operations=dfnew,dfunder,dfscale,dfsum', '--count=400'],
      { cwd },
    );
    expect(checked).toMatchObject({ status: 0, stderr: '' });
  });

  it('is held by verify and diff to what it replaces', () => {
    const wrong = "replaces: 'quantized64(a, 0.01)', compute: (c, a) => c.quantize(a, '0.1')";
    const cwd = scratchFolder({ 'x.mjs': declaring(wrong), 'a.c': third });
    const verify = (flags, name) =>
      dfpcc(['verify', ...flags, '--operations', name, '--count', '300', '--no-shrink'], { cwd });
    expect(verify(cents, 'dfcentsd').status).toBe(0);
    expect(verify(['--extension', 'x.mjs'], 'dfnew')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('--extension x.mjs'),
    });
    expect(dfpcc(['diff', '--no-bid', '--extension', 'x.mjs', 'a.c'], { cwd }).status).toBe(1);
  });

  it('is counted by diff, and does not move the place of a wrong instruction', () => {
    const cwd = scratchFolder({
      'x.mjs': declaring("replaces: 'a / 3', compute: (c, a) => c.divide(a, 3)"),
      'unit.mjs': 'export default { instructions: { dfmuld: { compute: (_, a) => a } } };',
      'a.c': `volatile _Decimal64 x = 6.DD;
        int main(void) {
          x = x / 3;
          x = x + x;
          x = x * x;
        }`,
    });
    const diff = (...flags) =>
      dfpcc(['diff', '--no-bid', '--extension', 'x.mjs', ...flags, 'a.c'], { cwd }).stdout;
    expect(diff()).toMatch(/dfnew -O2 +[\d,]+ +3 .*^4 of 6 decimal instructions agree/ms);
    expect(diff('--unit', './unit.mjs')).toContain('a.c:5: dfmuld');
  });

  it.each([
    [declaring('opcode: 0x92'), 'the opcode 0x92 of dfnew is that of dfaddd; 0x99 is free'],
    [declaring('', "mnemonic: 'dfother'"), 'is that of dfnew'],
    [declaring("mnemonic: 'dfdivd'"), "already an instruction 'dfdivd'"],
    [declaring('latency: 0'), "'latency' of instruction 1 must be a whole number from 1"],
    [declaring('latancy: 1'), "did you mean 'latency'"],
    [declaring("result: 'decimal128'"), "'result' of instruction 1 must be 'decimal64' or 'int64'"],
    [declaring("replaces: 'a / b'"), 'with each operand once'],
    [declaring("replaces: 'a / 3', compute() { throw Error('no') }"), 'dfnew failed on 2: no'],
    ['export const instructions = [];', 'the default export must be an object'],
    ['export default {', 'cannot load the file: SyntaxError'],
  ])('with a fault gets a message: %#', (text, message) => {
    const cwd = scratchFolder({ 'x.mjs': text, 'a.c': third });
    const { status, stderr } = dfpcc(['run', '--extension', 'x.mjs', 'a.c'], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^x\.mjs: error: .*\n$/)]);
    expect(stderr).toContain(message);
  });

  it("is not run from a response file, or from among the program's arguments", () => {
    const cwd = scratchFolder({
      'x.mjs': "import fs from 'node:fs'; fs.writeFileSync('ran', '');",
      'a.c': 'int main(int count, char **words) { return count; }',
      flags: '--extension x.mjs',
    });
    expect(dfpcc(['@flags', 'a.c'], { cwd }).stderr).toContain('only on the command line');
    expect(dfpcc(['run', 'a.c', '--', '--extension', 'x.mjs'], { cwd }).status).toBe(3);
    expect(existsSync(join(cwd, 'ran'))).toBe(false);
  });
});

it('a unit in a file gives results and latencies', () => {
  const cwd = scratchFolder({
    'unit.mjs': `export default { instructions: {
      dfdivd: { latency: 1044, compute: (context, a, b) => context.divide(b, a) },
      dfcmpd: { compute: (context, a, b) => context.compare(a, b) },
    } };`,
    'a.c': third,
  });
  const unit = ['--unit', './unit.mjs'];
  const timed = (flags) => {
    const args = ['run', '-mdfp-isa=full', ...flags, '--stats-json', 's', 'a.c'];
    return { ...dfpcc(args, { cwd }), ...JSON.parse(readFileSync(join(cwd, 's'), 'utf8')) };
  };
  const [usual, own] = [timed([]), timed(unit)];
  expect(own.stdout).toBe('1.50');
  expect(own.cycles - usual.cycles).toBeGreaterThan(800);
  const statusOf = (name) =>
    dfpcc(['verify', ...unit, '--operations', name, '--count', '200', '--no-shrink'], { cwd })
      .status;
  expect([statusOf('dfcmpd'), statusOf('dfdivd')]).toEqual([0, 1]);
});

it('diff --alternatives prices each instruction as run and rtl do', () => {
  const cwd = scratchFolder({ 'a.c': third });
  const report = dfpcc(['diff', '--alternatives', '--json', ...cents, 'a.c'], { cwd });
  const { verdict, savings } = JSON.parse(report.stdout);
  const of = (name) => savings.find(({ instruction }) => instruction === name);
  const cycles = (set) => {
    dfpcc(['run', `-mdfp-isa=${set}`, '--stats-json', 's', 'a.c'], { cwd });
    return JSON.parse(readFileSync(join(cwd, 's'), 'utf8')).cycles;
  };
  const gates = (set) => JSON.parse(dfpcc(['rtl', '--cost', '--json', '--isa', set]).stdout).gates;
  const cyclesSaved = cycles('base') - cycles('base+dfdivd');
  const added = gates('base+dfdivd') - gates('base');
  expect([verdict, savings.length]).toEqual(['agree', 15]);
  expect(of('dfdivd')).toMatchObject({
    cyclesSaved,
    gates: added,
    cyclesPerGate: cyclesSaved / added,
  });
  expect(of('dfaddq').cyclesSaved).toBe(0);
  expect(of('dfcentsd')).not.toHaveProperty('gates');
});
