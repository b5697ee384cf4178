import type { Command } from 'commander';
import * as messages from '../../diagnostics/catalogue/driver.ts';
import { outcomeOf } from '../../difftest/programs/outcome.ts';
import { hostSurroundings, isSource } from '../build.ts';
import { buildEachWay, standardWays } from '../diff/builds.ts';
import { agreeingGroups, costTable, outputExcerpt, verdict } from '../diff/summary.ts';
import { Failure } from '../failure.ts';
import { writeStream } from '../files.ts';
import type { Invocation } from '../flags/parse.ts';
import { readPermitted } from '../host.ts';
import { BuildingCommand } from './building.ts';

export function diffCommand(): Command {
  const command = new BuildingCommand('diff');
  return command
    .description(
      'Build a program for hardware and for software, at -O0 and -O2. Run each build on the same ' +
        'input, and compare output, files, exit status and flags. Exit 0 if they agree, 1 if ' +
        'they differ, and 2 on trouble.',
    )
    .addHelpText('after', 'Example:\n  dfpcc diff examples/telco.c')
    .action(() => diffProgram(command.invocation));
}

function diffProgram({ options, inputs, programArguments }: Invocation): void {
  if (inputs.length === 0) throw new Failure(messages.noInputs());
  if (!options.target.hardDfp)
    throw new Failure(messages.flagNotForCommand('-msoft-dfp', 'dfpcc diff'));
  const surroundings = hostSurroundings();
  if (!inputs.some(isSource)) {
    if (inputs[0].language === 'object') surroundings.readInput(inputs[0].name);
    throw new Failure(messages.needsSources('diff'));
  }
  const ways = standardWays(options);
  const executables = buildEachWay(ways, inputs, options, surroundings);
  const world = {
    stdin: () => surroundings.readInput('-'),
    readFile: readPermitted(programArguments),
    startTime: Date.now(),
  };
  const settings = { args: [inputs[0].name, ...programArguments], timing: true };
  const runs = ways.map((way, index) => ({
    way,
    outcome: outcomeOf(executables[index], world, settings),
  }));
  const groups = agreeingGroups(runs);
  writeStream('stdout', `${outputExcerpt(runs[0])}${costTable(runs)}\n${verdict(groups)}`);
  process.exitCode = groups.length === 1 ? 0 : 1;
}
