// The trials of a circuit: its contract, planted faults, and its Verilog in other tools. The tests
// run them on some variants, and `circuit-variants` on all.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../difftest/vectors/random.ts';
import { chunks } from '../../hardware/blocks/lists.ts';
import { catalogue } from '../../hardware/circuits/catalogue.ts';
import { check, clocksOf, drawCase, simulate } from '../../hardware/circuits/check.ts';
import type { Entry } from '../../hardware/circuits/entry.ts';
import { Evaluator } from '../../hardware/netlist/evaluator.ts';
import { flatten } from '../../hardware/netlist/flatten.ts';
import { isGate } from '../../hardware/netlist/model.ts';
import { type VerilogModule, verilogFile, verilogModule } from '../../hardware/netlist/verilog.ts';
import { inScratchFolder } from '../processes.ts';
import { extremesOf, instanceOf, samplesOf } from './circuit-samples.ts';

export function trialOf(sample: string) {
  const { design, circuit } = instanceOf(sample);
  const evaluator = new Evaluator(flatten(circuit));
  const run = (count = design.protocol ? 96 : 512) =>
    check(design, evaluator, count, new Random(1));
  return { sample, design, circuit, evaluator, run };
}

type Trial = ReturnType<typeof trialOf>;

/**
 * Whether the check fails with each of three gates stuck, of 16 at most. Some faults are harmless,
 * in redundant logic or below an error bound, and some need rare cases.
 */
export function catchesFaults({ evaluator, run }: Trial): boolean {
  const gates = evaluator.netlist.cells.flatMap(({ origin }, place) =>
    origin && isGate(origin) ? [place] : [],
  );
  const random = new Random(2);
  let caught = 0;
  for (let tried = 0; tried < 16 && caught < 3; tried++) {
    const place = random.pick(gates);
    evaluator.stick(place, tried % 2 ? 1 : 0);
    if (run().mismatch) caught++;
    evaluator.stick(place);
  }
  return caught === 3;
}

/** Each under a name of its own, so that one run of a tool takes them all. */
export const modulesOf = (trials: readonly Trial[]): VerilogModule[] =>
  trials.map(({ circuit }, at) =>
    verilogModule({ ...circuit, top: Object.assign(circuit.top, { name: `sample${at}` }) }),
  );

const runOn = (texts: readonly string[], ...commands: string[]) =>
  inScratchFolder((measure, folder) => {
    writeFileSync(join(folder, 'all.v'), texts.join('\n'));
    const outcomes = commands
      .map((line) => line.split(' '))
      .map(([tool, ...args]) => measure(tool, ...args));
    return outcomes[outcomes.length - 1];
  });

/** Verilator's warnings. */
export const lint = (modules: readonly VerilogModule[]): string =>
  runOn(
    modules.map(verilogFile),
    'verilator --lint-only -Wall -Wno-MULTITOP --default-language 1364-2005 all.v',
  ).stderr;

/** A bench that prints the outputs at each clock, and what the evaluator says that they are. */
function benchFor({ sample, design, evaluator }: Trial, module: VerilogModule, at: number) {
  const random = new Random(3);
  const ports = (kind: string) => module.ports.filter(([signal]) => signal.kind === kind);
  const names = (kind: string) => ports(kind).map(([, name]) => name);
  const show = `$display("${sample}${' %0d'.repeat(names('output').length)}", ${names('output')});`;
  const [steps, expected]: string[][] = [[], []];
  for (let index = 0; index < (design.protocol ? 3 : 12); index++) {
    const operands = drawCase(design, random);
    const [trace] = simulate(design, evaluator, [operands]);
    for (const [clock, inputs] of clocksOf(design, operands).entries()) {
      const sets = ports('input').map(
        ([{ name, width }, port]) => `${port} = ${width}'d${inputs[name]};`,
      );
      // Registers are unknown until the first case has passed through them.
      steps.push(`${sets.join(' ')} #1 ${index ? show : ''} clk = 1; #1 clk = 0;`);
      const outputs = ports('output').map(([{ name }]) => trace[clock][name]);
      if (index) expected.push([sample, ...outputs].join(' '));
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

/** The lines that Icarus prints, and those that the evaluator expects. */
export function inIcarus(trials: readonly Trial[], modules: readonly VerilogModule[]) {
  const benches = trials.map((trial, at) => benchFor(trial, modules[at], at));
  const texts = [...modules.map(verilogFile), ...benches.map(({ text }) => text)];
  const { stdout } = runOn(texts, 'iverilog -o bench all.v', 'vvp -n bench');
  return { given: stdout.trimEnd().split('\n'), expected: benches.flatMap((x) => x.expected) };
}

export function failuresOf(samples: readonly string[]): string[] {
  const trials = samples.map(trialOf);
  const wrong = trials.flatMap((trial) => {
    if (trial.run().mismatch) return [`${trial.sample} breaks its contract`];
    return catchesFaults(trial) ? [] : [`${trial.sample} passes with stuck gates`];
  });
  const modules = modulesOf(trials);
  const { given, expected } = inIcarus(trials, modules);
  const differing = expected.find((line, at) => line !== given[at]);
  const failures = [lint(modules), differing && `Icarus does not give ${differing}`];
  return [...wrong, ...failures.flatMap((x) => x || [])];
}

/** `work` gives what failed among the samples of a circuit. */
function report(samplesFor: (entry: Entry) => string[], work: (samples: string[]) => string[]) {
  const failures = catalogue.flatMap((entry) => {
    const samples = samplesFor(entry);
    const found = work(samples);
    console.log([`${entry.name}: ${samples.length} settings`, ...found].join('\n  FAILED '));
    return found;
  });
  if (failures.length > 0) throw new Error(`${failures.length} trials failed`);
}

export const benchCircuitVariants = (): void =>
  report(
    (entry) => samplesOf(entry).flat(),
    (samples) => chunks(samples, 64).flatMap(failuresOf),
  );

export const benchCircuitExtremes = (): void =>
  report(extremesOf, (samples) => samples.filter((sample) => trialOf(sample).run().mismatch));
