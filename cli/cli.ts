// The command line. A command's code is loaded only when it is named, which keeps start-up short.

import type { Command } from 'commander';
import * as messages from '../diagnostics/catalogue/driver.ts';
import { Abandoned } from '../diagnostics/diagnostics.ts';
import { Failure } from '../driver/failure.ts';
import { flagHelp } from '../driver/flags/help.ts';
import { writeStream } from './files.ts';
import { takeModuleFlags } from './module-flags.ts';
import { answerQuery } from './queries.ts';
import { expandResponseFiles } from './response-files.ts';

interface CommandEntry {
  readonly summary: string;
  readonly load: () => Promise<Command>;
  /** The exit status for trouble, where 1 means that a difference was found. */
  readonly trouble?: number;
  /** It has no use for `--extension`. */
  readonly hasNoExtensions?: boolean;
}

const commands: Readonly<Record<string, CommandEntry>> = {
  run: {
    summary: 'build if need be, then simulate',
    load: async () => (await import('./commands/run.ts')).runCommand(),
  },
  debug: {
    summary: 'build, and open GDB on the simulated program',
    load: async () => (await import('./commands/debug.ts')).debugCommand(),
  },
  diff: {
    summary: 'build for hardware and software, run each, and compare',
    load: async () => (await import('./commands/diff.ts')).diffCommand(),
    trouble: 2,
  },
  verify: {
    summary: 'test single operations of an implementation against the reference',
    load: async () => (await import('./commands/verify.ts')).verifyCommand(),
    trouble: 2,
  },
  vectors: {
    summary: 'write test vectors',
    load: async () => (await import('./commands/vectors.ts')).vectorsCommand(),
  },
  inspect: {
    summary: "show a decimal number's fields and encodings",
    load: async () => (await import('./commands/inspect.ts')).inspectCommand(),
    hasNoExtensions: true,
  },
  report: {
    summary: 'write a web page with source, assembly and cycles side by side',
    load: async () => (await import('./commands/report.ts')).reportCommand(),
  },
  playground: {
    summary: 'serve a web page in which to edit, compile and run programs',
    load: async () => (await import('./commands/playground.ts')).playgroundCommand(),
  },
  disasm: {
    summary: 'disassemble an object or an executable',
    load: async () => (await import('./commands/disasm.ts')).disasmCommand(),
  },
  rtl: {
    summary: 'write the decimal unit in Verilog, or say what it costs',
    load: async () => (await import('./commands/rtl.ts')).rtlCommand(),
    hasNoExtensions: true,
  },
  circuit: {
    summary: 'write, check or measure one of a catalogue of arithmetic circuits',
    load: async () => (await import('./commands/circuit.ts')).circuitCommand(),
    hasNoExtensions: true,
  },
  ar: {
    summary: 'make, change or list a static library',
    load: async () => (await import('./commands/ar.ts')).arCommand(),
    hasNoExtensions: true,
  },
  ranlib: {
    summary: "write a static library's index",
    load: async () => (await import('./commands/ar.ts')).ranlibCommand(),
    hasNoExtensions: true,
  },
};

function help(): string {
  const rows = Object.entries(commands).map(
    ([name, { summary }]) => `  ${name.padEnd(12)}${summary}`,
  );
  return `Usage: dfpcc [options] file...    compile, assemble and link, like cc
       dfpcc COMMAND [options]    see 'dfpcc COMMAND --help'

Commands:
${rows.join('\n')}
${flagHelp(true)}
Examples:
  dfpcc run examples/prices.c
  dfpcc -O2 -S --annotate examples/prices.c -o -
`;
}

/** Loads the user's files that the arguments name, and gives the arguments that remain. */
async function withModules(args: string[]): Promise<string[]> {
  const { rest, ...files } = takeModuleFlags(args);
  if (files.extensions.length + files.units.length > 0) {
    await (await import('./modules.ts')).loadModules(files);
  }
  return rest;
}

async function dispatch(given: string[], entry: CommandEntry | undefined): Promise<void> {
  const args = entry?.hasNoExtensions ? given : await withModules(given);
  if (entry) {
    const command = await entry.load();
    command.name(`dfpcc ${command.name()}`);
    command.configureHelp({ helpWidth: 80 }).configureOutput({
      writeOut: (text) => writeStream('stdout', text),
      outputError: (text) => writeStream('stderr', `dfpcc: ${text}`),
    });
    command.exitOverride(({ exitCode }) => process.exit(exitCode && (entry.trouble ?? 1)));
    // The compiler's spelling also serves the commands that compile nothing.
    const hasIsa = command.options.some(({ long }) => long === '--isa');
    const words = hasIsa ? args.map((word) => word.replace(/^-mdfp-isa=/, '--isa=')) : args;
    await command.parseAsync(words.slice(1), { from: 'user' });
    return;
  }
  const wantsHelp = args.includes('--help') || args.includes('-h') || args.join() === 'help';
  const words = expandResponseFiles(args);
  const text = wantsHelp ? help() : answerQuery(words);
  if (text !== undefined) writeStream('stdout', text);
  else (await import('./commands/cc.ts')).cc(words, Object.keys(commands));
}

export async function main(given: string[]): Promise<void> {
  const args = given[0] === 'help' && given.length > 1 ? [given[1], '--help'] : given;
  const entry = Object.hasOwn(commands, args[0]) ? commands[args[0]] : undefined;
  try {
    await dispatch(args, entry);
  } catch (fault) {
    process.exitCode = entry?.trouble ?? 1;
    if (fault instanceof Abandoned) return;
    if (process.env.DFPCC_DEBUG && !(fault instanceof Failure)) throw fault;
    const cause = (fault instanceof Error ? fault.message : String(fault)).split('\n')[0];
    const failure = fault instanceof Failure ? fault : new Failure(messages.internalError(cause));
    writeStream('stderr', failure.message);
  }
}
