// The tables of docs/circuits.md: each circuit beside its baseline, in the unit-gate model, and the
// decimal fused multiply-add beside the binary one.

import { existsSync, readFileSync } from 'node:fs';
import { mnemonicsOf } from '../backend/isa/subset.ts';
import { requestedCircuit } from '../cli/circuit-request.ts';
import { synthesise } from '../cli/yosys.ts';
import { formatTable } from '../diagnostics/table.ts';
import { figure } from '../diagnostics/wording.ts';
import { fromPacked } from '../hardware/blocks/bcd.ts';
import { network } from '../hardware/circuits/parts.ts';
import { costOf } from '../hardware/netlist/cost.ts';
import { flatten } from '../hardware/netlist/flatten.ts';
import { circuit } from '../hardware/netlist/modules.ts';
import { wholeJob } from '../hardware/netlist/synthesis.ts';
import { verilogModule } from '../hardware/netlist/verilog.ts';
import { decimalUnit } from '../hardware/unit/dfpu.ts';
import { partialProducts, prepareFactors } from '../hardware/unit/fma/multiplier.ts';
import { reduceProducts } from '../hardware/unit/fma/tree.ts';
import { instructions } from '../hardware/unit/instructions.ts';
import { decimal64 } from '../runtime/decimal/format.ts';

const library = '/usr/share/qflow/tech/osu018/osu018_stdcells.lib';

const each = (head: string, words: string) => words.split(' ').map((word) => head + word);

/** A baseline, and then the circuits that are measured against it. */
const comparisons: readonly (readonly string[])[] = [
  ['bcd-adder', 'decimal-adder', 'online-adder'],
  ['decimal-multiplier'],
  ['decimal-divider', 'decimal-newton'],
  [
    'online-adder',
    ...each('online-adder ', 'pipelined=yes code=4421 code=5421 code=any operands=8'),
  ],
  each(
    'prefix-adder width=64 network=',
    'sklansky brent-kung kogge-stone knowles han-carlson ladner-fischer',
  ),
  each(
    'adder width=64 kind=',
    'ripple skip lookahead select increment conditional-sum sparse ling',
  ),
  each('flagged-adder use=', 'increment modulo difference'),
  ['prefix-adder flags=no', 'sum-equals', 'comparator'],
  each('multiplier width=32 ', 'tree=wallace tree=array tree=4:2 tree=three-dimensional booth=yes'),
  each('shifter kind=', 'funnel barrel'),
  ...['priority-encoder', 'counter', 'lfsr width=32', 'gray to=binary', 'hamming part=decoder'].map(
    (line) => [line],
  ),
  ['prefix-adder width=64 flags=no', 'bsd-adder', 'bsd-compressor', 'bsd-to-binary'],
  each('sd-adder digits=2 ', 'kind=three-sums set=mrsd set=ddsd'),
  ['bit-heap'],
  each('mod-multiplier merged=', 'no yes'),
  ...[8, 32, 64].map((width) => [
    ...each(`rb-multiplier width=${width} modified=`, 'no yes'),
    `multiplier width=${width} signed=yes booth=yes tree=4:2`,
  ]),
  ['float-add', 'float-add paths=2', 'hub-add'],
  each('hub-add variant=', 'A A+ A++'),
  ['float-multiply', 'float-fma'],
  ['float-divide', 'float-divide method=newton'],
  ['hub-sqrt'],
  ['float-add paths=2', 'sut-float-add'],
  ['prefix-adder width=28 flags=no', 'sut-adder'],
  ['float-dot-add', 'dot-product-add'],
  each('multipartite function=reciprocal ', 'tables=2 tables=symmetric'),
  each('polynomial ', 'form=horner form=parallel'),
  ...['powering', 'newton-reciprocal', 'newton-sqrt', 'cordic', 'briggs'].map((line) => [line]),
];

const circuitOf = (line: string) => requestedCircuit(line.split(' ')).circuit;

function printComparisons(): void {
  const rows = comparisons.flatMap((lines) => {
    const costs = lines.map((line) => costOf(flatten(circuitOf(line))));
    return costs.map(({ gates, flipFlops, depth }, at) => [
      (at ? '  ' : '') + lines[at],
      ...[gates, flipFlops, depth].map(figure),
      ...[gates / costs[0].gates, depth / costs[0].depth].map((ratio) =>
        at ? ratio.toFixed(2) : '',
      ),
    ]);
  });
  console.log(
    formatTable([
      ['circuit', 'gates', 'flip-flops', 'depth', 'size ratio', 'depth ratio'],
      ...rows,
    ]),
  );
}

/** The decimal unit's own multiplier, as far as its two carry-save rows, and its own divider. */
function printUnitBlocks(): void {
  const design = { format: decimal64, instructions, network };
  const multiplier = circuit('multiplier', '', { x: 64, y: 64 }, ({ x, y }) => {
    const factors = prepareFactors(design, fromPacked(x), fromPacked(y));
    return {
      rows: reduceProducts({ tree: 'three-dimensional' }, partialProducts(design, factors), 2),
    };
  });
  const { blocks } = costOf(flatten(decimalUnit({ mnemonics: mnemonicsOf(['base', 'dfdivd']) })));
  for (const cost of [
    costOf(flatten(multiplier)),
    ...blocks.filter(({ name }) => name === 'divider'),
  ]) {
    console.log(`the unit's ${cost.name}: ${figure(cost.gates)} gates, depth ${cost.depth}`);
  }
}

async function printFusedUnits(): Promise<void> {
  const decimal = costOf(flatten(decimalUnit({ mnemonics: mnemonicsOf(['base']), stages: 3 })));
  const stages = decimal.blocks.filter(({ name }) => name.startsWith('stage'));
  const depth = stages.reduce((sum, stage) => sum + stage.depth, 0);
  console.log(`decimal64, three stages: ${figure(decimal.gates)} gates, depth ${depth} in all`);
  const fused = circuitOf('float-fma e=11 f=52');
  const binary = costOf(flatten(fused));
  console.log(`binary64: ${figure(binary.gates)} gates, depth ${binary.depth}`);
  if (!existsSync(library)) return;
  const { area, delay } = await synthesise(wholeJob(verilogModule(fused)), readFileSync(library));
  console.log(`binary64, OSU 180 nm: ${(area / 1e6).toFixed(3)} mm2, ${delay.toFixed(2)} ns`);
}

export async function benchCircuits(): Promise<void> {
  printComparisons();
  printUnitBlocks();
  await printFusedUnits();
}
