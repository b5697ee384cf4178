// Every circuit of the catalogue: its contract, a planted fault, and its Verilog in other tools.

import { afterAll, describe, expect, it } from 'vitest';
import { Random } from '../../difftest/vectors/random.ts';
import { catalogue } from '../../hardware/circuits/catalogue.ts';
import { check, clocksOf, drawCase, simulate } from '../../hardware/circuits/check.ts';
import { Evaluator } from '../../hardware/netlist/evaluator.ts';
import { flatten } from '../../hardware/netlist/flatten.ts';
import { verilogFile, verilogModule } from '../../hardware/netlist/verilog.ts';
import { describeWith, runTool } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { dfpcc } from '../support/toolchain.ts';
import { instanceOf, samples, smallSamples } from './circuit-samples.ts';

const built = new Map();

function prepared(sample) {
  if (!built.has(sample)) {
    const { design, circuit } = instanceOf(sample);
    const evaluator = new Evaluator(flatten(circuit));
    const run = () => check(design, evaluator, design.protocol ? 96 : 512, new Random(1));
    built.set(sample, { design, circuit, evaluator, run });
  }
  return built.get(sample);
}

afterAll(() => built.clear());

describe('the catalogue', () => {
  it('has every circuit among the samples', () => {
    const names = new Set(samples.map((sample) => sample.split(' ')[0]));
    expect([...names].sort()).toEqual(catalogue.map(({ name }) => name).sort());
  });

  it.each(samples)('%s keeps its contract', (sample) => {
    expect(prepared(sample).run().mismatch).toBeUndefined();
  });

  // Some faults are harmless, in redundant logic or below an error bound; some need rare cases.
  it.each(smallSamples)('%s fails its check with stuck gates', (sample) => {
    const { evaluator, run } = prepared(sample);
    const gates = [...evaluator.netlist.cells.entries()].filter(([, { kind }]) =>
      ['and', 'or', 'xor', 'mux'].includes(kind),
    );
    const random = new Random(2);
    let caught = 0;
    for (let tried = 0; tried < 8 && caught < 3; tried++) {
      const [place] = random.pick(gates);
      evaluator.stick(place, tried % 2);
      if (run().mismatch) caught++;
      evaluator.stick(place);
    }
    expect(caught).toBe(3);
  });
});

/** A small sample under a name of its own, so that one run of a tool takes them all. */
function withModule(sample, at) {
  const made = prepared(sample);
  made.circuit.top.name = `sample${at}`;
  made.module ??= verilogModule(made.circuit);
  return made;
}

const designFile = (all) => all.map(({ module }) => verilogFile(module)).join('\n');

describeWith(['verilator'], "the catalogue in Verilator's lint", () => {
  it('passes', () => {
    const cwd = scratchFolder({ 'all.v': designFile(smallSamples.map(withModule)) });
    const args = ['--lint-only', '-Wall', '-Wno-MULTITOP', '--default-language', '1364-2005'];
    expect(runTool('verilator', [...args, 'all.v'], { cwd })).toBe('');
  });
});

/** A bench that prints the outputs at each clock, and what the evaluator says that they are. */
function benchFor({ design, evaluator, module }, at) {
  const random = new Random(3);
  const cases = Array.from({ length: design.protocol ? 3 : 12 }, () => drawCase(design, random));
  const ports = (kind) => module.ports.filter(([signal]) => signal.kind === kind);
  const names = (kind) => ports(kind).map(([, name]) => name);
  const formats = ' %0d'.repeat(names('output').length);
  const show = `$display("${module.name}${formats}", ${names('output')});`;
  const [steps, expected] = [[], []];
  for (const [index, operands] of cases.entries()) {
    const [trace] = simulate(design, evaluator, [operands]);
    for (const [clock, inputs] of clocksOf(design, operands).entries()) {
      const sets = ports('input').map(
        ([{ name, width }, port]) => `${port} = ${width}'d${inputs[name]};`,
      );
      // Registers are unknown until the first case has passed through them.
      steps.push(`${sets.join(' ')} #1 ${index ? show : ''} clk = 1; #1 clk = 0;`);
      if (index)
        expected.push(
          [module.name, ...ports('output').map(([{ name }]) => trace[clock][name])].join(' '),
        );
    }
  }
  const links = [...(module.hasClock ? ['clk'] : []), ...names('input'), ...names('output')];
  const declarations = module.ports.map(
    ([{ kind, width }, name]) => `${kind === 'input' ? 'reg' : 'wire'} [${width - 1}:0] ${name};`,
  );
  const text = `module bench${at}; reg clk = 0; ${declarations.join(' ')}
    ${module.name} tested (${links.map((name) => `.${name}(${name})`)});
    initial begin #${10000 * at + 1} ${steps.join('\n')} end endmodule`;
  return { text, expected };
}

describeWith(['iverilog'], 'the catalogue in Icarus', () => {
  it("gives the evaluator's outputs", () => {
    const all = smallSamples.map(withModule);
    const benches = all.map(benchFor);
    const cwd = scratchFolder({
      'all.v': [designFile(all), ...benches.map(({ text }) => text)].join('\n'),
    });
    runTool('iverilog', ['-o', 'bench', 'all.v'], { cwd });
    const lines = runTool('vvp', ['-n', 'bench'], { cwd }).trimEnd().split('\n');
    expect(lines).toEqual(benches.flatMap(({ expected }) => expected));
  });
});

describe('dfpcc circuit', () => {
  const circuit = (line) => dfpcc(['circuit', ...line.split(' ').filter(Boolean)]);

  it('lists the circuits, and the parameters of one', () => {
    expect(circuit('--list').stdout.match(/^\S+/gm)).toEqual(catalogue.map(({ name }) => name));
    expect(circuit('adder --list').stdout).toMatch(/^width +32 +2 to 256$/m);
  });

  it('writes Verilog', () => {
    expect(circuit('prefix-adder width=12').stdout).toMatch(
      /^module prefix_adder \(\n {2}input wire \[11:0\] a,/m,
    );
  });

  it('checks every case of a small circuit, and draws those of a large one', () => {
    expect(circuit('adder width=3 --check').stdout).toBe(
      'adder width=3 kind=ripple group=4: right in all 128 cases\n',
    );
    const { stdout, stderr } = circuit('adder width=8 --check --count 100 --json');
    expect(stderr).toContain('right in 100 directed and random cases');
    // A full adder is two XORs, two ANDs and an OR.
    expect(JSON.parse(stdout).gates).toBe(8 * 7);
  });

  it.each([
    ['', 'name a circuit'],
    ['multipler', "did you mean 'multiplier'"],
    ['adder 16', "such as 'width=32'"],
    ['adder constructor=1', "has no parameter 'constructor'; it has width, kind, group"],
    ['adder width=1', "'width' cannot be '1'; it takes 2 to 256"],
    ['adder width=8.5', "cannot be '8.5'"],
    ['adder kind=fast', 'it takes ripple, skip'],
    ['adder --seed 2', "needs '--check'"],
    ['adder --check -o -', 'cannot both go to standard output'],
    ['adder --list --cost', 'no other option'],
  ])('refuses "%s"', (line, message) => {
    const { status, stderr } = circuit(line);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});
