import { Command } from 'commander';
import { choice } from '../../difftest/campaign/flags.ts';
import { assemblyTest } from '../../difftest/vectors/assembly-test.ts';
import { orderedCases } from '../../difftest/vectors/order.ts';
import {
  chooseFormat,
  formatNames,
  type VectorFormatName,
  vectorFormats,
} from '../../difftest/vectors/write.ts';
import { type CaseFlags, selectCases } from '../../difftest/verify/selection.ts';
import { unitRoundings } from '../../runtime/decimal/core.ts';
import { streamOutput } from '../outputs.ts';
import { addCaseFlags } from './case-flags.ts';

interface VectorsFlags extends CaseFlags {
  readonly format?: string;
  readonly json?: boolean;
  readonly bareMetal?: boolean;
  readonly output?: string;
}

export function vectorsCommand(): Command {
  const command = new Command('vectors')
    .description("Write directed test vectors, with the reference's answers.")
    .option(
      '--format <name>',
      `${formatNames.join(', ')}; by default from the file's name, or dectest`,
    )
    .option('--json', 'the same as --format json')
    .option('--bare-metal', 'the asm format, as a test for -mbare-metal')
    .option('-o, --output <file>', 'instead of standard output');
  return addCaseFlags(command, 10_000)
    .addHelpText(
      'after',
      `
Examples:
  dfpcc vectors --operations dfaddd -o add.hex
  dfpcc vectors --count 1000 -o selftest.s && dfpcc run selftest.s`,
    )
    .action(writeVectors);
}

function formatOf({ format, json, bareMetal, output = '' }: VectorsFlags): VectorFormatName {
  if (format !== undefined) return choice('format', format.toLowerCase(), formatNames);
  if (bareMetal) return 'asm';
  return json ? 'json' : chooseFormat(output);
}

function writeVectors(flags: VectorsFlags): Promise<void> {
  const name = formatOf(flags);
  if (flags.bareMetal) choice('format for --bare-metal', name, ['asm']);
  const format = vectorFormats[name];
  const capabilities = {
    title: `the ${name} format`,
    has: format.hasOperation,
    roundings: unitRoundings.filter(format.hasRounding),
  };
  const { range, ...plan } = selectCases(flags, capabilities, 'base');
  const cases = `cases ${range.start} to ${range.end - 1}`;
  const title = `dfpcc vectors, seed ${plan.seed}, ${cases}${plan.encoding === 'bid' ? ', in BID' : ''}`;
  const vectors = orderedCases(plan, [range]);
  const text = flags.bareMetal
    ? assemblyTest(vectors, plan.operations, title, true)
    : format.write(vectors, plan.operations, title);
  return streamOutput(flags.output ?? '-', text);
}
