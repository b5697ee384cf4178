// The financial examples under each instruction set, beside the same programs on decNumber.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { formatTable } from '../diagnostics/table.ts';
import { figure } from '../diagnostics/wording.ts';
import { compile, compileToAssembly } from '../driver/index.ts';
import { chooseUnit, timingWith } from '../driver/unit-flag.ts';
import { MemoryHost } from '../simulator/memory-host.ts';
import { run } from '../simulator/run.ts';
import { benchArea } from './area.ts';
import { saveChart } from './chart.ts';
import { objectsWithPeer } from './decimal/peers.ts';
import { geometricMean } from './mean.ts';

const examples = ['telco', 'interest', 'euro', 'tax', 'risk'];
const sets = ['base', 'full', 'ext'];
const units = ['online', 'online:pipelined,tree'];

/** The software build, with each call of a helper sent to decNumber instead. */
function onDecNumber(source: string, objects: Record<string, Uint8Array>): Uint8Array {
  const flags = ['-msoft-dfp'];
  const { assembly } = compileToAssembly(source, { flags });
  const redirected = assembly.replace(/\b(__dpd_|(?=fe_dec_setround))/g, 'decnumber_');
  return compile({ 'main.s': redirected, ...objects }, { flags }).executable;
}

function simulate(executable: Uint8Array, unitName?: string) {
  const host = new MemoryHost({});
  const unit = chooseUnit(unitName);
  const options = { host, args: ['a.out'], unit: unit.operations, timing: timingWith(unit) };
  const { status, cycles = 0 } = run(executable, options);
  if (status !== 0) throw new Error(`a program ended with status ${status}`);
  return { cycles, output: host.text('stdout') };
}

const sourceOf = (example: string) =>
  readFileSync(join(packageRoot, 'examples', `${example}.c`), 'utf8');

/** Cycles by contender. All must print what decNumber prints. */
function measure(example: string, objects: Record<string, Uint8Array>): Record<string, number> {
  const source = sourceOf(example);
  const build = (flag: string) => compile(source, { flags: [flag] }).executable;
  const hardware = Object.fromEntries(sets.map((set) => [set, build(`-mdfp-isa=${set}`)]));
  const runs = Object.entries({
    decNumber: simulate(onDecNumber(source, objects)),
    software: simulate(build('-msoft-dfp')),
    ...Object.fromEntries(sets.map((set) => [set, simulate(hardware[set])])),
    ...Object.fromEntries(units.map((unit) => [`ext, ${unit}`, simulate(hardware.ext, unit)])),
  });
  const [differing] = runs.find(([, { output }]) => output !== runs[0][1].output) ?? [];
  if (differing) throw new Error(`${example} prints something else with ${differing}`);
  return Object.fromEntries(runs.map(([name, { cycles }]) => [name, cycles]));
}

function cyclesWith(example: string, set: string): number {
  return simulate(compile(sourceOf(example), { flags: [`-mdfp-isa=${set}`] }).executable).cycles;
}

const times = (ratio: number) => `${ratio.toFixed(1)}x`;

export function benchAlternatives(): void {
  const helpers = join(packageRoot, 'bench', 'decimal', 'decnumber-helpers.c');
  const objects = objectsWithPeer('decNumber', helpers);
  const results = examples.map((example) => measure(example, objects));
  const contenders = Object.keys(results[0]);

  const cycles = (name: string) => results.map((result) => figure(Math.round(result[name] / 1000)));
  const cycleRows = contenders.map((name) => [name, ...cycles(name)]);
  console.log(formatTable([['thousands of cycles', ...examples], ...cycleRows]));

  const speedUpRows = contenders.slice(1).map((name) => {
    const ratios = results.map((result) => result.decNumber / result[name]);
    const mean = geometricMean(ratios);
    return [name, ...[...ratios, mean].map(times)];
  });
  console.log(formatTable([['speed-up over decNumber', ...examples, 'mean'], ...speedUpRows]));

  const series = ['software', ...sets];
  saveChart('alternatives', {
    title: 'Speed-up over decNumber in software, in modelled cycles of the whole program',
    series,
    groups: results.map((result, index) => [
      examples[index],
      series.map((name) => result.decNumber / result[name]),
    ]),
    format: times,
    mark: 10,
  });
  benchArea(examples, cyclesWith);
}
