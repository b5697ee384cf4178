import { statSync } from 'node:fs';
import { Command } from 'commander';
import { disassemble } from '../../backend/disassembly/disassemble.ts';
import { decodeSource } from '../../diagnostics/encoding.ts';
import { Build } from '../../driver/build.ts';
import { defaultOptions } from '../../driver/options.ts';
import { commandHost } from '../compiler-host.ts';
import { hostFiles, readInput, writeStream } from '../files.ts';
import { extensionHelp } from '../module-flags.ts';

const examples = `
Examples:
  dfpcc -O2 -g -c examples/prices.c && dfpcc disasm prices.o
  dfpcc -O2 -g examples/prices.c && dfpcc disasm --function with_tax a.out`;

export function disasmCommand(): Command {
  return new Command('disasm')
    .description('Disassemble an object, an archive, an executable or a memory image.')
    .argument('<file...>')
    .option('--function <name>', 'show only this function')
    .option('--extension <file>', extensionHelp)
    .addHelpText('after', examples)
    .action((names: string[], flags: { readonly function?: string }) => {
      const build = new Build(defaultOptions(0), commandHost());
      const options = { readSource, only: flags.function };
      const listings = build.each(names, (name) =>
        build.withDiagnostics((report) =>
          disassemble({ name, bytes: readInput(name) }, options, report),
        ),
      );
      writeStream('stdout', listings.join('\n'));
    });
}

/** The name comes from the file being read, so only an ordinary file is opened. */
function readSource(path: string): string | undefined {
  try {
    const bytes = statSync(path).isFile() ? hostFiles.read(path) : undefined;
    return bytes && decodeSource(bytes);
  } catch {
    return undefined;
  }
}
