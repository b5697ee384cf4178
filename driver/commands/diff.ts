import type { Command } from 'commander';
import { flagNotForCommand } from '../../diagnostics/catalogue/driver.ts';
import { diffProgram, type ProgramFlags } from '../diff/program.ts';
import { Failure } from '../failure.ts';
import type { Invocation } from '../flags/parse.ts';
import { addFolder, countFor } from '../run/values.ts';
import { unitHelp } from '../unit-flag.ts';
import { BuildingCommand } from './building.ts';

const epilogue = `Exits with 0 on agreement, 1 on a difference and 2 on trouble.

Examples:
  dfpcc diff examples/telco.c
  dfpcc diff --alternatives examples/interest.c`;

export function diffCommand(): Command {
  const command = new BuildingCommand('diff');
  const limit = '--max-instructions';
  return command
    .description(
      'Build a program for hardware and for software, at -O0 and -O2. Run each build on the same ' +
        'input, and compare output, files, exit status, flags and each decimal instruction.',
    )
    .option('--alternatives', 'compare software, base, full and ext instead')
    .option('--no-bid', 'leave out the BID builds')
    .option('--unit <name>', unitHelp)
    .option('--timing <file>', "change the timing model's parameters (JSON)")
    .option('--dir <folder>', 'let the program read files there (may be repeated)', addFolder)
    .option(`${limit} <n>`, 'give up after about this many (default: 5e9)', countFor(limit))
    .option('--json', 'print the results as JSON')
    .option('--junit <file>', 'write them as JUnit XML too')
    .addHelpText('after', epilogue)
    .action((flags: ProgramFlags) => diff(command.invocation, flags));
}

function diff(invocation: Invocation, flags: ProgramFlags): void {
  if (!invocation.options.target.hardDfp) {
    throw new Failure(flagNotForCommand('-msoft-dfp', 'dfpcc diff'));
  }
  process.exitCode = diffProgram(invocation, flags);
}
