import type { Command } from 'commander';
import { reading } from '../../backend/elf/format.ts';
import { figure } from '../../diagnostics/wording.ts';
import { describeFault } from '../../simulator/describe.ts';
import { run } from '../../simulator/run.ts';
import { Build } from '../build.ts';
import { writeOutputs, writeStream } from '../files.ts';
import type { Invocation } from '../flags/parse.ts';
import { nodeHost } from '../host.ts';
import { BuildingCommand, executableOf } from './building.ts';

interface RunFlags {
  readonly stats?: boolean;
  readonly statsJson?: string;
}

export function runCommand(): Command {
  const command = new BuildingCommand('run');
  return command
    .description('Build a program if need be, and simulate it.')
    .option('--stats', 'print instructions and cycles on standard error')
    .option('--stats-json <file>', 'write them as JSON')
    .addHelpText('after', 'Example:\n  dfpcc run --stats examples/telco.c -- 1000')
    .action((flags: RunFlags) => runProgram(command.invocation, flags));
}

function runProgram({ options, inputs, programArguments }: Invocation, flags: RunFlags): void {
  const build = new Build({ ...options, debug: true });
  const bytes = executableOf(build, inputs);
  const [{ name }] = inputs;
  const settings = {
    host: nodeHost({ allowed: programArguments }),
    args: [name, ...programArguments],
    timing: flags.stats || flags.statsJson !== undefined,
  };
  const result = build.diagnosed((report) => reading(name, report, () => run(bytes, settings)));
  const { instructions, cycles = 0, fault, status } = result;
  if (fault) writeStream('stderr', describeFault(fault));
  if (flags.stats) {
    writeStream('stderr', `${figure(instructions)} instructions, ${figure(cycles)} cycles\n`);
  }
  if (flags.statsJson !== undefined) {
    const content = `${JSON.stringify({ instructions, cycles }, undefined, 2)}\n`;
    writeOutputs([{ path: flags.statsJson, content }]);
  }
  process.exitCode = status;
}
