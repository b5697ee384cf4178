// `dfpcc rtl` and `--unit rtl`, and the emitted file in other people's tools.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packageRoot } from '../../cli/installation.ts';
import { synthesise } from '../../cli/yosys.ts';
import { adder } from '../../hardware/blocks/adders.ts';
import { prefixNetworks } from '../../hardware/blocks/prefix.ts';
import { or } from '../../hardware/netlist/gates.ts';
import { circuit } from '../../hardware/netlist/modules.ts';
import { wholeJob } from '../../hardware/netlist/synthesis.ts';
import { verilogModule } from '../../hardware/netlist/verilog.ts';
import { importedFiles } from '../../scripts/bundle.ts';
import { osuLibrary } from '../support/reference-list.ts';
import { describeWith, runTool } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { dfpcc } from '../support/toolchain.ts';

const texts = new Map();

function verilog(flags) {
  if (!texts.has(flags)) texts.set(flags, dfpcc(['rtl', ...flags.split(' ')]).stdout);
  return texts.get(flags);
}

const folderWith = (flags) => scratchFolder({ 'dfpu.v': verilog(flags) });

describe('dfpcc rtl', () => {
  it('writes commented modules of gates, with no arithmetic operator', () => {
    const text = verilog('--isa ext');
    expect(text).toMatch(/^module dfpu \(\n {2}input wire clk,[^)]*output wire \[127:0\] result/m);
    expect(text.match(/^\/\/ .*\nmodule /gm)).toHaveLength(text.match(/^module /gm).length);
    expect(text.replace(/\/\/.*|\/\*.*\*\//g, '')).not.toMatch(/[-+*/%]/);
    expect(text.split('\n').filter((line) => line.length > 100)).toEqual([]);
  });

  it('gives the cost by stage and by block, beside the file', () => {
    const cwd = scratchFolder();
    const { stdout } = dfpcc(['rtl', '--stages', '3', '--cost', '-o', 'unit.v'], { cwd });
    expect(stdout.match(/^\w+/gm).slice(0, 6).join(' ')).toBe(
      'block control stage1 stage2 stage3 total',
    );
    expect(stdout).toMatch(/^ {2}unpack x3 +[\d,]+ +0 +\d+$/m);
    expect(readFileSync(join(cwd, 'unit.v'), 'utf8')).toBe(verilog('--stages 3'));
  });

  it('gives it as JSON, whose blocks add up', () => {
    const { gates, blocks } = JSON.parse(dfpcc(['rtl', '--isa', 'base+dfdivd', '--json']).stdout);
    expect(blocks.map(({ name }) => name)).toContain('divider');
    expect(blocks.reduce((sum, block) => sum + block.gates, 0)).toBe(gates);
  });

  it.each([
    ['--isa base+dfquant', "did you mean 'dfquantd'"],
    ['--stages 4', "unknown number of stages '4'"],
    ['--prefix sklanski', "did you mean 'sklansky'"],
    ['--divider newtn', "did you mean 'newton'"],
    ['--liberty absent.lib', 'absent.lib'],
    ['--liberty notes.txt', "'notes.txt' is not a Liberty cell library"],
    ['--liberty cut.lib', "'cut.lib' is cut short"],
    ['--liberty cells.lib', "install the package 'yosys'"],
    ['--liberty cells.lib -o cells.lib', 'cells.lib'],
    ['--cost -o -', 'cannot both go to standard output'],
  ])('refuses %s', (flags, message) => {
    const cwd = scratchFolder({
      'notes.txt': 'notes',
      'cut.lib': 'library (cut) { index ("1.0, ',
      'cells.lib': 'library (cells) {}',
    });
    const { status, stderr } = dfpcc(['rtl', ...flags.split(' ')], { cwd, env: { PATH: cwd } });
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });

  it('is no part of compiling', () => {
    expect(importedFiles(['cli/commands/cc.ts']).filter((file) => /^hardware/.test(file))).toEqual(
      [],
    );
  });
});

describe('--unit rtl', () => {
  it('prints what the default unit does for telco', () => {
    const run = (...flags) =>
      dfpcc(['run', '-O2', '-mdfp-isa=ext', ...flags, 'examples/telco.c', '--', '50']);
    const expected = run();
    expect(expected.stdout).toMatch(/calls +50/);
    expect(run('--unit', 'rtl')).toEqual(expected);
  });

  it('passes verify', () => {
    const { status, stdout } = dfpcc([
      'verify',
      '--unit',
      'rtl:3,brent-kung,wallace',
      '--count',
      '5000',
      '--jobs',
      '1',
    ]);
    expect([status, stdout]).toEqual([0, expect.stringContaining('5,000 checked, 0 failed')]);
  });
});

describeWith(['verilator'], "Verilator's lint", () => {
  it.each(['--stages 3', '--isa ext', '--isa full --tree redundant --divider subtractive'])(
    'passes %s',
    (flags) => {
      const args = ['--lint-only', '-Wall', '--default-language', '1364-2005', 'dfpu.v'];
      expect(runTool('verilator', args, { cwd: folderWith(flags) })).toBe('');
    },
  );
});

describeWith(['iverilog'], 'Icarus', () => {
  it.each([
    ['--stages 3', 'base', 64, 150],
    ['--isa ext', 'ext', 128, 57],
  ])('runs %s in the clocked bench', (flags, isa, width, count) => {
    const cwd = folderWith(flags);
    const bench = join(packageRoot, 'examples', 'verilog', 'clocked.sv');
    runTool('iverilog', ['-g2012', `-DWIDTH=${width}`, '-o', 'bench', 'dfpu.v', bench], { cwd });
    const cases = ['--isa', isa, '--count', `${count}`, '--timeout', '120'];
    const { stdout } = dfpcc(['verify', '--command', 'vvp -n bench', ...cases], { cwd });
    expect(stdout).toContain(`${count} checked, 0 failed`);
  });
});

describeWith(['yosys'], 'Yosys', () => {
  it('finds no loop, latch, undriven wire or arithmetic cell', () => {
    const forbidden = ['dlatch', 'mul', 'div', 'mod', 'add', 'sub'].map((type) => `t:$${type}`);
    const script = `read_verilog dfpu.v; hierarchy -check -top dfpu; proc; check -assert;
      select -assert-none ${forbidden.join(' ')}; select -assert-any t:$dff`.replace('\n', '');
    expect(runTool('yosys', ['-q', '-p', script], { cwd: folderWith('--isa full') })).toBe('');
  });

  const measure = (widths, body) =>
    synthesise(
      wholeJob(verilogModule(circuit('sample', '', widths, body))),
      readFileSync(osuLibrary),
    );

  it("keeps an adder's architecture", async () => {
    const adding = (name) =>
      measure({ x: 32, y: 32 }, ({ x, y }) => adder(x, y, prefixNetworks[name]));
    const [quick, small] = [await adding('kogge-stone'), await adding('ripple')];
    expect(quick.delay).toBeLessThan(small.delay / 2);
    expect(quick.area).toBeGreaterThan(small.area);
  });

  it('keeps a tree of ORs a tree', async () => {
    const columns = ({ x }) => ({
      any: or(...Array.from({ length: 64 }, (_, at) => x.slice(2 * at, 2 * at + 2))),
    });
    const { delay } = await measure({ x: 128 }, columns);
    expect(delay).toBeGreaterThan(0.1);
    expect(delay).toBeLessThan(0.8);
  });
});
