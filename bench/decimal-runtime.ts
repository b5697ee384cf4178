// One decimal64 operation on the simulator: our runtime and the unit, beside decNumber and Intel.

import { readFileSync } from 'node:fs';
import { formatTable } from '../diagnostics/table.ts';
import { compile } from '../driver/index.ts';
import { Context, Decimal, type Encoding } from '../runtime/decimal/index.ts';
import { MemoryHost } from '../simulator/memory-host.ts';
import { run } from '../simulator/run.ts';
import { buildWithPeer } from './decimal/peers.ts';
import { operandTexts, type Workload, workloads } from './decimal/workloads.ts';
import { geometricMean } from './mean.ts';

const count = 500;
const rounds = 40;
const context = new Context();
const cent = new Decimal('0.01');

const operations = {
  add: (x, y) => context.add(x, y),
  subtract: (x, y) => context.subtract(x, y),
  multiply: (x, y) => context.multiply(x, y),
  divide: (x, y) => context.divide(x, y),
  fma: (x, y, z) => context.fma(x, y, z),
  quantize: (x) => context.quantize(x, cent),
  less: (x, y) => x.compare(y) === -1,
} satisfies Record<string, (x: Decimal, y: Decimal, z: Decimal) => Decimal | boolean>;
type Operation = keyof typeof operations;
const operationNames = Object.keys(operations) as Operation[];

type Sources = Record<string, string>;
const ours = (flags: string[]) => (files: Sources) => compile(files, { flags }).executable;

const contenders = {
  hardware: { encoding: 'dpd', build: ours([]) },
  'dfpcc DPD': { encoding: 'dpd', build: ours(['-msoft-dfp']) },
  decDouble: { encoding: 'dpd', build: (files) => buildWithPeer('decNumber', files) },
  'dfpcc BID': { encoding: 'bid', build: ours(['-msoft-dfp', '-mdfp-encoding=bid']) },
  'Intel BID': { encoding: 'bid', build: (files) => buildWithPeer('intel', files) },
} satisfies Record<string, { encoding: Encoding; build: (files: Sources) => Uint8Array }>;
type Contender = keyof typeof contenders;

const numbersOf = (workload: Workload) =>
  operandTexts(workload, count + 2).map((text) => new Decimal(text));

function sources(encoding: Encoding): Sources {
  const cell = (number: Decimal) => `{${context.encode(number, encoding)}u}`;
  const rows = workloads.map((workload) => `{${numbersOf(workload).map(cell)}}`);
  return {
    'operations.c': readFileSync(new URL('decimal/operations.c', import.meta.url), 'utf8'),
    'operands.h': `enum { COUNT = ${count} };
      cell workloads[][COUNT + 2] = {${rows}}, cent = ${cell(cent)};`,
  };
}

function isRight(results: Uint8Array, name: Operation, workload: Workload, encoding: Encoding) {
  const words = new DataView(results.buffer, results.byteOffset);
  return numbersOf(workload).every((x, index, numbers) => {
    if (index >= count) return true;
    const right = operations[name](x, numbers[index + 1], numbers[index + 2]);
    const bits = typeof right === 'boolean' ? BigInt(right) : context.encode(right, encoding);
    return words.getBigUint64(8 * index) === bits;
  });
}

type Cost = Readonly<Record<'instructions' | 'cycles', number>>;
type Costs = Readonly<Record<Workload, readonly Cost[]>>;

/** The cost of each operation with its loop, less that of a run of no rounds. */
function measure(contender: Contender): Costs {
  const { encoding, build } = contenders[contender];
  const executable = build(sources(encoding));
  const simulate = (...args: (string | number)[]) => {
    const options = { host: new MemoryHost({}), args: ['a.out', ...args.map(String)] };
    return run(executable, { ...options, timing: true });
  };
  const idle = simulate('add', 0, 0);
  const costOf = (name: Operation, workload: Workload): Cost => {
    const busy = simulate(name, workloads.indexOf(workload), rounds);
    const results = busy.readSymbol('results', 8 * count);
    if (!results || !isRight(results, name, workload, encoding)) {
      throw new Error(`${contender} gets ${name} wrong on the ${workload} workload`);
    }
    return {
      instructions: (busy.instructions - idle.instructions) / (count * rounds),
      cycles: ((busy.cycles ?? 0) - (idle.cycles ?? 0)) / (count * rounds),
    };
  };
  const on = (workload: Workload) => operationNames.map((name) => costOf(name, workload));
  return { money: on('money'), full: on('full') };
}

/** The geometric mean over both workloads. Subtraction is left out, as it repeats addition. */
function meanRatio(own: Costs, peer: Costs, unit: keyof Cost): string {
  const ratios = workloads.flatMap((workload) =>
    operationNames.flatMap((name, at) =>
      name === 'subtract' ? [] : own[workload][at][unit] / peer[workload][at][unit],
    ),
  );
  return geometricMean(ratios).toFixed(2);
}

/** The thesis's cycles for add, subtract and multiply. Its software ran on another machine. */
const published: Partial<Record<Contender, string>> = {
  hardware: '10, 10, 10',
  decDouble: '154, 289, 296',
  'Intel BID': '109, 126, 117',
};

function thesisTable(costs: Readonly<Record<string, Costs>>): string {
  const firstThree = (row: readonly Cost[]) =>
    row
      .slice(0, 3)
      .map(({ cycles }) => cycles.toFixed(0))
      .join(', ');
  const rows = Object.entries(costs).map(([name, own]) => [
    name,
    ...workloads.map((workload) => firstThree(own[workload])),
    published[name as Contender] ?? '',
  ]);
  return formatTable([['add, subtract, multiply', ...workloads, 'the thesis'], ...rows]);
}

export function benchDecimalRuntime(): void {
  const names = Object.keys(contenders) as Contender[];
  const costs = Object.fromEntries(names.map((name) => [name, measure(name)]));
  for (const unit of ['instructions', 'cycles'] as const) {
    const rows = workloads.flatMap((workload) =>
      names.map((name) => [
        `${name}, ${workload}`,
        ...costs[name][workload].map((cost) => cost[unit].toFixed(0)),
      ]),
    );
    console.log(formatTable([[unit, ...operationNames], ...rows]));
    const dpd = meanRatio(costs['dfpcc DPD'], costs.decDouble, unit);
    const bid = meanRatio(costs['dfpcc BID'], costs['Intel BID'], unit);
    console.log(`Geometric mean: DPD ${dpd} of decDouble, BID ${bid} of Intel's\n`);
  }
  console.log(thesisTable(costs));
}
