import { type Command, Option } from 'commander';
import { needsRandom, randomTakesNoFiles } from '../../diagnostics/catalogue/diff.ts';
import { flagNotForCommand } from '../../diagnostics/catalogue/driver.ts';
import { Failure } from '../../driver/failure.ts';
import type { ProgramFlags } from '../diff/program.ts';
import type { RandomCommandFlags } from '../diff/random.ts';
import { timingHelp } from '../run/timing-file.ts';
import { addFolder, addVariable, countFor, environmentHelp } from '../run/values.ts';
import { BuildingCommand } from './building.ts';
import { addUnitFlags, openUnit } from './unit-flags.ts';

const epilogue = `Exits with 0 on agreement, 1 on a difference and 2 on trouble.

Examples:
  dfpcc diff examples/telco.c
  dfpcc diff --with qemu,host-gcc examples/prices.c
  dfpcc diff --alternatives examples/interest.c
  dfpcc diff --random 2000 --seed 7 --shard 1/4`;

const programOptions = () => [
  new Option('--alternatives', 'compare software and each set, and price each instruction'),
  new Option('--with <parties>', 'also compare with qemu, host-gcc or both')
    .argParser((list, earlier?: string) => (earlier ? `${earlier},${list}` : list))
    .conflicts('alternatives'),
  new Option('--timing <file>', timingHelp),
  new Option('--dir <folder>', 'let the program read files there').argParser(addFolder),
  new Option('--env <setting>', environmentHelp).argParser(addVariable),
  new Option('--max-instructions <n>', 'give up after about this many (default: 5e9)').argParser(
    countFor('--max-instructions'),
  ),
];

const randomOptions = () => [
  new Option('--count <n>', 'programs in the whole campaign (default: 100)'),
  new Option('--seed <n>', 'which campaign (default: 1)'),
  new Option('--shard <i/n>', 'take only part i of n'),
  new Option('--program <n>', 'take only that program').conflicts(['count', 'shard']),
  new Option('--print', 'print the programs instead of running them').conflicts(['json', 'junit']),
  new Option('--jobs <n>', 'threads (default: one a core)'),
  new Option('--no-shrink', 'show failures as they were found'),
];

export function diffCommand(): Command {
  const command = new BuildingCommand('diff');
  command
    .description(
      'Build a program for hardware and for software, at -O0 and -O2. Run each build on the same ' +
        'input, and compare output, files, exit status, flags and each decimal instruction.',
    )
    .option('--no-bid', 'leave out the BID builds');
  addUnitFlags(command)
    .option('--json', 'print the results as JSON')
    .option('--junit <file>', 'write them as JUnit XML too');
  for (const option of programOptions()) command.addOption(option.conflicts('random'));
  command.optionsGroup('Random programs:').option('--random [n]', 'generate and check n programs');
  for (const option of randomOptions()) command.addOption(option);
  return command.addHelpText('after', epilogue).action(async () => {
    process.exitCode = await diff(command, command.opts());
  });
}

async function diff(
  command: BuildingCommand,
  flags: ProgramFlags & RandomCommandFlags,
): Promise<number> {
  const { options, inputs, given } = command.invocation;
  if (flags.random !== undefined) {
    if (inputs.length > 0) throw new Failure(randomTakesNoFiles(), inputs[0].name);
    const unused = [...given].find((name) => name !== '-fchecking');
    if (unused)
      throw new Failure(flagNotForCommand(unused.replace(/=$/, ''), 'dfpcc diff --random'));
    return (await import('../diff/random.ts')).diffRandom(flags, options.verify);
  }
  const stray = randomOptions().find(
    (option) => command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  if (stray) throw new Failure(needsRandom(stray.long ?? stray.name()));
  if (!options.target.hardDfp) throw new Failure(flagNotForCommand('-msoft-dfp', 'dfpcc diff'));
  const { diffProgram } = await import('../diff/program.ts');
  return diffProgram(command.invocation, flags, await openUnit(flags));
}
