import { Command } from 'commander';
import { mnemonicsOf } from '../../backend/isa/subset.ts';
import { choice } from '../../difftest/campaign/flags.ts';
import { chooseSet } from '../../driver/isa-flag.ts';
import { prefixNames } from '../../hardware/blocks/prefix.ts';
import { alternatives } from '../../hardware/unit/design.ts';
import { decimalUnit } from '../../hardware/unit/dfpu.ts';
import { addNetlistFlags, type NetlistFlags, outputCircuit } from './netlist-output.ts';

interface RtlFlags extends NetlistFlags {
  readonly isa: string;
  readonly stages: string;
  readonly prefix: string;
  readonly adder: string;
  readonly tree: string;
  readonly divider: string;
}

export function rtlCommand(): Command {
  const command = new Command('rtl')
    .description('Write the decimal unit as the Verilog module dfpu, or say what it costs.')
    .option('--isa <set>', 'base, full or ext, and any others, as in base+dfquantd', 'base')
    .option('--stages <n>', 'of the pipeline: 3 or 6', '6')
    .option('--prefix <network>', `for the adders: ${prefixNames.join(', ')}`, prefixNames[0]);
  for (const [kind, names] of Object.entries(alternatives)) {
    command.option(`--${kind} <kind>`, names.join(', '), names[0]);
  }
  return addNetlistFlags(command)
    .addHelpText(
      'after',
      `
Examples:
  dfpcc rtl -o dfpu.v
  dfpcc rtl --isa base+dfdivd --cost
  dfpcc rtl --stages 3 --liberty osu018_stdcells.lib`,
    )
    .action(writeUnit);
}

function writeUnit(flags: RtlFlags): Promise<void> {
  const unit = decimalUnit({
    mnemonics: mnemonicsOf(chooseSet(flags.isa).split('+')),
    stages: choice('number of stages', flags.stages, ['3', '6']) === '3' ? 3 : 6,
    prefix: choice('prefix network', flags.prefix, prefixNames),
    adder: choice('adder', flags.adder, alternatives.adder),
    tree: choice('tree', flags.tree, alternatives.tree),
    divider: choice('divider', flags.divider, alternatives.divider),
  });
  return outputCircuit(unit, flags, true);
}
