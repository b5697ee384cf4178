import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packageRoot } from '../../../cli/installation.ts';
import { compile } from '../../../driver/index.ts';
import { MemoryHost } from '../../../simulator/memory-host.ts';
import { run } from '../../../simulator/run.ts';
import { mutants, plantedUnit } from '../../difftest/verify/mutants.ts';
import { describeWith, runTool } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { dfpcc } from '../../support/toolchain.ts';

const vectors = (...args) => dfpcc(['vectors', ...args]).stdout;

it('gives the same cases in shards as in one piece', () => {
  const cases = (...args) => JSON.parse(vectors('--json', '--count', '101', ...args));
  expect([...cases('--shard', '1/2'), ...cases('--shard', '2/2')]).toEqual(cases());
});

it('refuses what a format cannot say', () => {
  expect(dfpcc(['vectors', '--format', 'fpgen', '--rounding', '6'])).toMatchObject({
    status: 1,
    stderr: 'dfpcc: error: the fpgen format has no rounding mode half_down\n',
  });
});

it('writes an assembly test that passes, and fails where an answer is changed', () => {
  const cwd = scratchFolder();
  const runTest = () => dfpcc(['run', '-mdfp-isa=ext', 'test.s'], { cwd });
  dfpcc(['vectors', '--isa', 'ext', '--count', '2000', '-o', 'test.s'], { cwd });
  expect(runTest()).toEqual({ status: 0, stdout: '2000 cases, 0 failed\n', stderr: '' });
  const text = readFileSync(join(cwd, 'test.s'), 'utf8')
    .replace(/0x\w\w, 7, 0/, '0x1f, 7, 0')
    .replace(/0x\w+\n! 14:/, '0x123\n! 14:');
  writeFileSync(join(cwd, 'test.s'), text);
  const { status, stdout } = runTest();
  expect(stdout).toMatch(/^case 7 gave .*\ncase 13 gave .*\n2000 cases, 2 failed\n$/);
  expect(status).toBe(1);
});

it('writes an assembly test that fails on a faulty unit', async () => {
  const { executable } = compile({ 'test.s': vectors('--format', 'asm', '--count', '500') });
  const unit = await plantedUnit(mutants['ties toward zero go away']);
  const host = new MemoryHost({});
  expect(run(executable, { host, unit: await plantedUnit() }).status).toBe(0);
  expect(run(executable, { host, unit }).status).toBe(1);
});

describeWith(['iverilog'], 'the Verilog example', () => {
  const source = (name) => readFileSync(join(packageRoot, 'examples', 'verilog', name), 'utf8');

  function simulate(adder) {
    const cwd = scratchFolder({ 'adder.v': adder, 'bench.v': source('bench.v') });
    dfpcc(['vectors', '--operations', 'dfaddd,dfsubd', '--count', '10000', '-o', 'vectors.hex'], {
      cwd,
    });
    runTool('iverilog', ['-DCOUNT=10000', '-o', 'bench', 'bench.v', 'adder.v'], { cwd });
    return runTool('sh', ['-c', 'vvp bench; echo status $?'], { cwd });
  }

  it('passes its vectors', () => {
    expect(simulate(source('adder.v'))).toMatch(
      /^\d{3,} of 10000 vectors apply, 0 failed\nstatus 0/,
    );
  });

  const faulty = source('adder.v').replace('lost == 5 && odd', 'lost == 5');

  it('with a wrong tie is found by verify, and shrunk among the cases that it accepts', () => {
    const cwd = scratchFolder({ 'adder.v': faulty, 'serve.v': source('serve.v') });
    runTool('iverilog', ['-o', 'serve', 'serve.v', 'adder.v'], { cwd });
    const args = ['--command', 'vvp -n serve', '--operations', 'dfaddd', '--rounding', '0'];
    const { status, stdout } = dfpcc(['verify', ...args, '--count', '1000'], { cwd });
    expect(stdout).toMatch(/add \d+ \d+ -> 1\.0{15}E\+16 Inexact\n.*with the answer 'skip'/s);
    expect(status).toBe(1);
  });

  it('fails them with a wrong tie', () => {
    expect(simulate(faulty)).toMatch(/^df\w+ 0 \w{16} \w{16} gave .*status 1/s);
  });
});

describeWith(['iverilog'], 'the clocked bench', () => {
  const source = (name) => readFileSync(join(packageRoot, 'examples', 'verilog', name), 'utf8');
  const names = ['pipeline.v', 'adder.v', 'clocked.sv'];

  function verify(from = '', to = '') {
    const files = names.map((name) => [name, source(name).replace(from, to)]);
    const cwd = scratchFolder(Object.fromEntries(files));
    runTool('iverilog', ['-g2012', '-o', 'clocked', ...names], { cwd });
    const args = ['--operations', 'dfaddd,dfsubd', '--count', '1500'];
    const command = (...more) => dfpcc(['verify', '--json', '--command', ...more], { cwd });
    return { cwd, command, ...command('vvp -n clocked', ...args) };
  }

  it('passes the pipeline', () => {
    const { status, checked } = JSON.parse(verify().stdout);
    expect([status, checked > 300]).toEqual(['passed', true]);
  });

  it('gives a waveform of a request that is spoilt by the next', () => {
    const { cwd, command, stdout } = verify(
      'held_round, applies',
      'in_valid ? round : held_round, applies',
    );
    const [{ sequence }] = JSON.parse(stdout).failures;
    expect(sequence).toHaveLength(2);
    expect(command('vvp -n clocked +waves=a.vcd', '--case', ...sequence).status).toBe(1);
    expect(readFileSync(join(cwd, 'a.vcd'), 'utf8')).toMatch(/\$var .* out_valid/);
  });

  it('stops at a result that outlives a reset', () => {
    const { status, stderr } = verify('out_valid <= !rst && busy', 'out_valid <= busy === 1');
    expect(stderr).toMatch(/a result came that no request asked for/);
    expect(status).toBe(2);
  });
});
