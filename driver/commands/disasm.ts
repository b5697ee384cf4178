import { statSync } from 'node:fs';
import { Command } from 'commander';
import { disassemble } from '../../backend/disassembly/disassemble.ts';
import { decodeSource } from '../../diagnostics/encoding.ts';
import { Build } from '../build.ts';
import { hostFiles, readInput, writeStream } from '../files.ts';
import { defaultOptions } from '../options.ts';

export function disasmCommand(): Command {
  return new Command('disasm')
    .description('Disassemble an object, an archive or an executable.')
    .argument('<file>')
    .addHelpText('after', '\nExample:\n  dfpcc -O2 -g -c prices.c && dfpcc disasm prices.o')
    .action((name: string) => {
      const file = { name, bytes: readInput(name) };
      const build = new Build(defaultOptions(0));
      const text = build.diagnosed((report) => disassemble(file, { readSource }, report));
      writeStream('stdout', text);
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
