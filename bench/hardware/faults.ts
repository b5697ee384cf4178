// Plants stuck-at faults in random gates of the base unit, and counts those that the default
// campaign of `verify` catches. ABC then decides whether each of the others can change an output.

import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mnemonicsOf } from '../../backend/isa/subset.ts';
import { formatTable } from '../../diagnostics/table.ts';
import { figure } from '../../diagnostics/wording.ts';
import { defaultShare, generateRange } from '../../difftest/vectors/generate.ts';
import { operationsIn } from '../../difftest/vectors/operations.ts';
import { Random } from '../../difftest/vectors/random.ts';
import { flatten, type Netlist } from '../../hardware/netlist/flatten.ts';
import { type Gate, isGate, pathOf } from '../../hardware/netlist/model.ts';
import { decimalUnit } from '../../hardware/unit/dfpu.ts';
import { packRequests, UnitDriver, unpackAnswers } from '../../hardware/unit/driver.ts';
import { unitRoundings } from '../../runtime/decimal/core.ts';
import { inScratchFolder } from '../processes.ts';

const faultCount = 200;
const batchSize = 4096;
const proofSeconds = 10;

interface Fault {
  readonly place: number;
  readonly gate: Gate;
  readonly value: 0 | 1;
}

function randomFaults({ cells }: Netlist): Fault[] {
  const random = new Random(1, 0);
  const gates = cells.flatMap(({ origin }, place) =>
    origin && isGate(origin) ? [{ place, gate: origin }] : [],
  );
  return Array.from({ length: faultCount }, () => ({
    ...random.pick(gates),
    value: random.pick([0, 1] as const),
  }));
}

/** The cases of `verify --isa base` in batches, with the sound unit's answers, which are checked. */
function campaign(driver: UnitDriver) {
  const plan = { operations: operationsIn('base'), roundings: unitRoundings, seed: 1 };
  const count = defaultShare * plan.operations.length;
  return Array.from({ length: Math.ceil(count / batchSize) }, (_, batch) => {
    const end = Math.min(count, (batch + 1) * batchSize);
    const vectors = [...generateRange(plan, batch * batchSize, end)];
    const requests = packRequests(vectors);
    const answers = driver.run(requests) ?? new Int32Array();
    const outcomes = unpackAnswers(answers);
    const isRight = ({ expected }: (typeof vectors)[0], at: number) =>
      expected.bits === outcomes[at]?.bits && expected.flags === outcomes[at].flags;
    if (!vectors.every(isRight)) throw new Error('the unit fails without a fault');
    return { requests, answers, end };
  });
}

const covers = {
  and: '11 1',
  or: '00 0',
  xor: '01 1\n10 1',
  not: '0 1',
  mux: '11- 1\n0-1 1',
  flipFlop: '1 1',
} as const;

/** The unit in BLIF. Its registers have no feedback, so as wires they give the same results. */
function blif({ cells, inputs, outputs }: Netlist, fault?: Fault): string {
  const names = (places: Iterable<readonly number[]>) => [...places].flat().map((at) => `n${at}`);
  const results = names(outputs.values());
  const gates = cells.flatMap(({ kind, operands }, place) => {
    const fixed = kind === 'constant' ? place : place === fault?.place ? fault.value : undefined;
    if (fixed !== undefined) return [`.names n${place}${fixed ? '\n1' : ''}`];
    if (kind === 'input' || kind === 'constant') return [];
    return [`.names ${names([operands]).join(' ')} n${place}\n${covers[kind]}`];
  });
  return [
    `.model dfpu\n.inputs ${names(inputs.values()).join(' ')}`,
    `.outputs ${results.map((_, at) => `o${at}`).join(' ')}`,
    ...gates,
    ...results.map((name, at) => `.names ${name} o${at}\n1 1`),
    '.end\n',
  ].join('\n');
}

function verdict(netlist: Netlist, fault: Fault): string {
  return inScratchFolder((_, folder) => {
    writeFileSync(join(folder, 'sound.blif'), blif(netlist));
    writeFileSync(join(folder, 'faulty.blif'), blif(netlist, fault));
    const script = `cec -T ${proofSeconds} sound.blif faulty.blif`;
    const { stdout } = spawnSync('yosys-abc', ['-c', script], {
      cwd: folder,
      encoding: 'utf8',
      timeout: 60e3,
    });
    if (/are equivalent/.test(stdout)) return 'changes no output: proved';
    return /NOT EQUIVALENT/.test(stdout) ? 'can change an output: MISSED' : 'undecided';
  });
}

export function benchFaults(): void {
  const netlist = flatten(decimalUnit({ mnemonics: mnemonicsOf(['base']) }));
  const driver = new UnitDriver(netlist);
  const batches = campaign(driver);
  const caughtBy: number[] = [];
  const rows = [['block', 'gate', 'stuck at', 'verdict']];
  for (const fault of randomFaults(netlist)) {
    driver.evaluator.stick(fault.place, fault.value);
    driver.reset();
    const failing = batches.find(({ requests, answers }) => {
      const given = driver.run(requests);
      return !given?.every((word, at) => word === answers[at]);
    });
    driver.evaluator.stick(fault.place);
    if (failing) caughtBy.push(failing.end);
    else {
      const { place, gate, value } = fault;
      rows.push([
        pathOf(gate.module).join('.'),
        `${gate.kind} ${place}`,
        `${value}`,
        verdict(netlist, fault),
      ]);
    }
  }
  const early = caughtBy.filter((end) => end === batchSize).length;
  console.log(`Caught ${caughtBy.length} of ${faultCount} faults: ${early} in the first`);
  console.log(
    `${figure(batchSize)} cases, and the last by case ${figure(Math.max(...caughtBy))}.\n`,
  );
  if (rows.length > 1) console.log(formatTable(rows, 4));
}
