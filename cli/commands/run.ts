import { type Command, Option } from 'commander';
import { reading } from '../../backend/elf/format.ts';
import { readElf } from '../../backend/elf/read.ts';
import { Build } from '../../driver/build.ts';
import type { Invocation } from '../../driver/flags/parse.ts';
import { type ChosenUnit, timingWith } from '../../driver/unit-flag.ts';
import { describeFault } from '../../simulator/describe.ts';
import { run } from '../../simulator/run.ts';
import { strandLimit } from '../../simulator/strands/core.ts';
import { Symbols } from '../../simulator/symbols.ts';
import { summarize } from '../../simulator/timing/summary.ts';
import type { RunOptions, RunResult } from '../../simulator/types.ts';
import { commandHost } from '../compiler-host.ts';
import { writeStream } from '../files.ts';
import { nodeHost } from '../host.ts';
import { allowedPaths } from '../host-sandbox.ts';
import { writeOutputs } from '../outputs.ts';
import { checkOutput } from '../overwrite-guard.ts';
import { formatStatistics, formatStrands } from '../run/statistics.ts';
import { readTimingFile, timingHelp } from '../run/timing-file.ts';
import { Trace, type TraceFilter } from '../run/trace.ts';
import {
  addFolder,
  addName,
  addVariable,
  countFor,
  type Environment,
  environmentHelp,
  memorySize,
  portNumber,
} from '../run/values.ts';
import { tuneForCompiling, tuneForSimulating } from '../tuning.ts';
import { BuildingCommand, executableOf } from './building.ts';
import { addUnitFlags, openUnit, type UnitFlags } from './unit-flags.ts';

export interface RunFlags extends UnitFlags {
  readonly stats?: boolean;
  readonly statsJson?: string;
  readonly timing?: string;
  readonly strands?: number;
  readonly trace?: boolean;
  readonly traceFunction?: readonly string[];
  readonly traceDecimal?: boolean;
  readonly dir?: readonly string[];
  readonly env?: Environment;
  readonly maxInstructions?: number;
  readonly memory?: number;
  readonly gdb?: number;
}

const examples = `Examples:
  dfpcc run examples/prices.c
  dfpcc run --stats --strands 8 examples/telco.c -- 1000
  dfpcc run --trace-decimal examples/telco.c -- 2
  dfpcc run -O0 --trace-function bill examples/telco.c -- 2`;

export function runCommand(): Command {
  const command = new BuildingCommand('run');
  command
    .description('Build a program if need be, and simulate it. Reports go to standard error.')
    .option('--stats', 'print cycles by cause, function and source line')
    .option('--stats-json <file>', 'write the same in full, as JSON')
    .option('--timing <file>', timingHelp);
  return addUnitFlags(command)
    .option(
      '--strands <n>',
      'also time 1 to 8 copies on one core',
      countFor('--strands', strandLimit),
    )
    .option('--trace', 'print each instruction with its cycle')
    .option('--trace-function <name>', 'trace only this function (may be repeated)', addName)
    .option('--trace-decimal', 'trace only decimal instructions')
    .option('--dir <folder>', 'let the program open files there (may be repeated)', addFolder)
    .option('--env <setting>', environmentHelp, addVariable)
    .option('--max-instructions <n>', 'stop after about this many', countFor('--max-instructions'))
    .option('--memory <size>', 'limit memory, a quarter of it stack (default: 1G)', memorySize)
    .addOption(
      new Option('--gdb <port>', 'wait for GDB on this port of 127.0.0.1 (0 picks a free one)')
        .argParser(portNumber)
        .conflicts('stats statsJson timing strands trace traceFunction traceDecimal'.split(' ')),
    )
    .addHelpText('after', examples)
    .action(async (flags: RunFlags) =>
      (flags.gdb === undefined ? runProgram : runUnderGdb)(
        command.invocation,
        flags,
        await openUnit(flags),
      ),
    );
}

function runProgram(invocation: Invocation, flags: RunFlags, unit: ChosenUnit): void {
  const { options, inputs } = invocation;
  const build = new Build({ ...options, debug: true }, commandHost());
  tuneForCompiling();
  const executable = executableOf(build, inputs);
  tuneForSimulating();
  const settings = settingsOf(invocation, flags, unit);
  checkOutput(flags.statsJson);
  const symbols = () => new Symbols(readElf(executable));
  const filter = traceFilter(flags);
  const simulate = () =>
    filter
      ? runTraced(executable, settings, new Trace(symbols(), filter, writeError))
      : run(executable, settings);
  const result = build.withDiagnostics((report) => reading(inputs[0].name, report, simulate));
  process.exitCode = result.status;
  // A pipe that its reader closed early, as `head` does, is not worth a message.
  if (result.fault && result.fault.signal !== 'SIGPIPE') writeError(describeFault(result.fault));
  if (showsStatistics(flags) || flags.statsJson) reportCycles(result, symbols(), flags);
}

async function runUnderGdb(invocation: Invocation, flags: RunFlags, unit: ChosenUnit) {
  const { serveAlone } = await import('../debug/server.ts');
  await serveAlone(invocation, settingsOf(invocation, flags, unit), flags.gdb ?? 0);
}

const writeError = (text: string) => writeStream('stderr', text);

function traceFilter(flags: RunFlags): TraceFilter | undefined {
  const { trace, traceFunction: functions = [], traceDecimal: isDecimalOnly = false } = flags;
  return trace || isDecimalOnly || functions.length > 0 ? { functions, isDecimalOnly } : undefined;
}

/** `--strands` and `--timing` imply `--stats` where they would otherwise show nothing. */
function showsStatistics(flags: RunFlags): boolean {
  const { stats, statsJson, strands, timing } = flags;
  return Boolean(stats || (!statsJson && (strands || (timing && !traceFilter(flags)))));
}

export function settingsOf(invocation: Invocation, flags: RunFlags, unit: ChosenUnit): RunOptions {
  const { options, inputs, programArguments, given } = invocation;
  const { statsJson, timing, strands, dir = [], maxInstructions, memory } = flags;
  const isTimed = showsStatistics(flags) || statsJson || traceFilter(flags);
  return {
    host: nodeHost({ allowed: allowedPaths(programArguments, dir) }),
    args: [inputs[0].name, ...programArguments],
    environment: flags.env,
    set: given.has('-mdfp-isa=') ? options.target.isa : undefined,
    bareMetal: options.bareMetal,
    timing: isTimed ? readTimingFile(timing, timingWith(unit)) : false,
    unit: unit.operations,
    strands,
    maxInstructions,
    memory,
  };
}

function runTraced(executable: Uint8Array, settings: RunOptions, tracer: Trace): RunResult {
  const host = tracer.inStepWith(settings.host);
  const onDecimal = tracer.decimal.bind(tracer);
  const result = run(executable, { ...settings, host, tracer, onDecimal });
  tracer.flush();
  return result;
}

function reportCycles(result: RunResult, symbols: Symbols, flags: RunFlags): void {
  const { profile = [], core, status } = result;
  const summary = summarize(profile, symbols);
  if (showsStatistics(flags)) {
    writeError(formatStatistics(summary) + (core ? formatStrands(core, summary.cycles) : ''));
  }
  if (flags.statsJson) {
    const content = `${JSON.stringify({ status, ...summary, core }, undefined, 2)}\n`;
    writeOutputs([{ path: flags.statsJson, content }]);
  }
}
