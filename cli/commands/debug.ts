import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import type { Command } from 'commander';
import * as messages from '../../diagnostics/catalogue/debugger.ts';
import { Failure } from '../../driver/failure.ts';
import type { Invocation } from '../../driver/flags/parse.ts';
import { packageLayout } from '../../driver/installation.ts';
import { openInput } from '../../simulator/memory-file.ts';
import type { RunOptions } from '../../simulator/types.ts';
import { listen, loopback, portOf, prepare, serve } from '../debug/server.ts';
import { readInput, writeStream } from '../files.ts';
import { packageRoot } from '../installation.ts';
import { addFolder, addName, addVariable, environmentHelp, memorySize } from '../run/values.ts';
import { temporary } from '../temporary.ts';
import { BuildingCommand } from './building.ts';
import { type RunFlags, settingsOf } from './run.ts';
import { addUnitFlags, openUnit } from './unit-flags.ts';

interface DebugFlags extends RunFlags {
  readonly debugger?: string;
  readonly ex?: readonly string[];
  readonly batch?: boolean;
  readonly input?: string;
  readonly script?: boolean;
}

const script = join(packageRoot, packageLayout.gdbScript);

const examples = `Examples:
  dfpcc debug examples/prices.c
  dfpcc debug --ex 'break bill' --ex continue examples/telco.c -- 10`;

export function debugCommand(): Command {
  const command = new BuildingCommand('debug', 0);
  command
    .description('Build a program at -O0, and open GDB on it in the simulator, stopped at main.')
    .option('--ex <command>', 'have GDB do this once it is at main (may be repeated)', addName)
    .option('--batch', 'leave GDB after those commands')
    .option('--input <file>', "the program's standard input, which it otherwise shares with GDB")
    .option('--debugger <program>', 'the GDB to open (default: gdb-multiarch)')
    .option('--script', 'only print the path of the script that teaches GDB decimals');
  return addUnitFlags(command)
    .option('--dir <folder>', 'let the program open files there (may be repeated)', addFolder)
    .option('--env <setting>', environmentHelp, addVariable)
    .option('--memory <size>', 'limit memory, a quarter of it stack (default: 1G)', memorySize)
    .addHelpText('after', examples)
    .action((flags: DebugFlags) =>
      flags.script ? writeStream('stdout', `${script}\n`) : debug(command.invocation, flags),
    );
}

function knowsSparc(command: string): boolean {
  const args = ['-nx', '-batch', '-ex', 'set architecture sparc:v9'];
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0;
}

function findGdb(named: string | undefined): string {
  const candidates = named ? [named] : ['gdb-multiarch', 'sparc64-linux-gnu-gdb', 'gdb'];
  const found = candidates.find(knowsSparc);
  if (found) return found;
  throw new Failure(named ? messages.unusableGdb(named) : messages.noGdb());
}

async function debug(invocation: Invocation, flags: DebugFlags): Promise<void> {
  const gdb = findGdb(flags.debugger);
  const unit = await openUnit(flags);
  const input = flags.input === undefined ? undefined : readInput(flags.input);
  const session = prepare(invocation, (): RunOptions => {
    const settings = settingsOf(invocation, flags, unit);
    return input ? { ...settings, host: { ...settings.host, stdin: openInput(input) } } : settings;
  });
  const folder = mkdtempSync(join(tmpdir(), 'dfpcc-'));
  const remove = temporary(folder);
  const program = join(folder, parse(invocation.inputs[0].name).name || 'a.out');
  writeFileSync(program, session.executable);
  const server = await listen(0);
  const commands = [
    'set confirm off',
    `target extended-remote ${loopback}:${portOf(server)}`,
    'tbreak main',
    'continue',
    ...(flags.ex ?? []),
  ];
  const args = ['-q', ...(flags.batch ? ['-batch'] : []), '-x', script];
  // Ctrl-C reaches GDB too, which then asks the stub to stop.
  process.on('SIGINT', () => {});
  const child = spawn(gdb, [...args, ...commands.flatMap((each) => ['-ex', each]), program], {
    stdio: 'inherit',
  });
  const exit = once(child, 'exit');
  try {
    const [status] = await Promise.race([exit, serve(server, session).then(() => exit)]);
    process.exitCode = status ?? 1;
  } finally {
    server.close();
    remove();
  }
}
