import { Command } from 'commander';
import * as messages from '../../diagnostics/catalogue/circuits.ts';
import { formatTable } from '../../diagnostics/table.ts';
import { figure } from '../../diagnostics/wording.ts';
import { integer } from '../../difftest/campaign/flags.ts';
import { Random } from '../../difftest/vectors/random.ts';
import { Failure } from '../../driver/failure.ts';
import { catalogue } from '../../hardware/circuits/catalogue.ts';
import { check } from '../../hardware/circuits/check.ts';
import type { Entry, Instance, Values } from '../../hardware/circuits/entry.ts';
import { Evaluator } from '../../hardware/netlist/evaluator.ts';
import { flatten } from '../../hardware/netlist/flatten.ts';
import { defaultOf, entryNamed, requestedCircuit, valuesOf } from '../circuit-request.ts';
import { writeStream } from '../files.ts';
import { addNetlistFlags, type NetlistFlags, outputCircuit } from './netlist-output.ts';

interface CircuitFlags extends NetlistFlags {
  readonly list?: boolean;
  readonly check?: boolean;
  readonly count?: string;
  readonly seed?: string;
}

export function circuitCommand(): Command {
  const command = new Command('circuit')
    .description('Write an arithmetic circuit in Verilog, check it, or say what it costs.')
    .argument('[name]', 'a circuit of the catalogue')
    .argument('[parameter=value...]', 'the others keep their defaults')
    .option('--list', 'list the circuits, or the parameters of one; also with --json')
    .option('--check', 'test its gates against its contract')
    .option('--count <n>', 'of cases; with no more than that, all are tried (default: 65536)')
    .option('--seed <n>', 'for the random cases (default: 1)');
  return addNetlistFlags(command)
    .addHelpText(
      'after',
      `
Examples:
  dfpcc circuit --list
  dfpcc circuit multiplier --list
  dfpcc circuit multiplier width=24 booth=yes -o multiplier.v
  dfpcc circuit adder width=64 kind=ling --check --cost`,
    )
    .action(runCircuit);
}

function parameterList({ name, summary, parameters }: Entry): string {
  const rows = Object.entries(parameters).map(([key, x]) => [key, `${defaultOf(x)}`, valuesOf(x)]);
  return `${name}: ${summary}\n\n${formatTable([['parameter', 'default', 'values'], ...rows], 3)}`;
}

const circuitList = () =>
  formatTable(
    catalogue.map(({ name, summary }) => [name, summary]),
    2,
  );

function listed({ name, summary, parameters }: Entry) {
  const described = Object.entries(parameters).map(([key, x]) => ({
    name: key,
    default: defaultOf(x),
    ...('usual' in x ? { least: x.least, most: x.most } : { values: x }),
  }));
  return { name, summary, parameters: described };
}

function listText(name: string | undefined, isJson = false): string {
  if (!isJson) return name === undefined ? circuitList() : parameterList(entryNamed(name));
  const entries = name === undefined ? catalogue : [entryNamed(name)];
  return `${JSON.stringify(entries.map(listed), undefined, 2)}\n`;
}

const valuesText = (values: Values): string =>
  Object.entries(values)
    .map(([name, x]) => `${name}=0x${x.toString(16)}`)
    .join(' ');

function checkCircuit({ title, design, circuit }: Instance, flags: CircuitFlags): void {
  const count = integer('--count', flags.count ?? '65536', 1);
  const random = new Random(integer('--seed', flags.seed ?? '1', 0));
  const { checked, isExhaustive, worst, mismatch } = check(
    design,
    new Evaluator(flatten(circuit)),
    count,
    random,
  );
  if (mismatch) {
    const { operands, outputs, expected } = mismatch;
    const wanted = expected ? `not ${valuesText(expected)}` : 'which its contract does not allow';
    const details = `${valuesText(operands)} gives ${valuesText(outputs)}, ${wanted}`;
    throw new Failure(messages.brokenContract(title, figure(checked), details));
  }
  const cases = isExhaustive ? `all ${figure(checked)}` : `${figure(checked)} directed and random`;
  const error = worst === undefined ? '' : `; the worst error is ${worst.toFixed(2)} of its bound`;
  writeStream(flags.json ? 'stderr' : 'stdout', `${title}: right in ${cases} cases${error}\n`);
}

async function runCircuit(name: string | undefined, words: string[], flags: CircuitFlags) {
  if (flags.list) {
    const hasOthers = Object.keys(flags).some((flag) => flag !== 'list' && flag !== 'json');
    if (words.length > 0 || hasOthers) throw new Failure(messages.listAlone());
    writeStream('stdout', listText(name, flags.json));
    return;
  }
  if (name === undefined) throw new Failure(messages.noCircuit());
  for (const flag of ['count', 'seed'] as const) {
    if (!flags.check && flags[flag] !== undefined)
      throw new Failure(messages.needsCheck(`--${flag}`));
  }
  if (flags.check && flags.output === '-') throw new Failure(messages.verilogAndCheck());
  const instance = requestedCircuit([name, ...words]);
  if (flags.check) checkCircuit(instance, flags);
  const wantsMore = flags.cost || flags.json || (flags.output ?? flags.liberty) !== undefined;
  if (!flags.check || wantsMore) await outputCircuit(instance.circuit, flags);
}
