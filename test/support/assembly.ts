// Short ways from assembly text to objects and executables, ours and GNU's.

import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble } from '../../backend/assembly/assemble.ts';
import { parseAssembly } from '../../backend/assembly/parse.ts';
import { readElf } from '../../backend/elf/read.ts';
import type { DecimalSet } from '../../backend/isa/row.ts';
import { type LinkOptions, link } from '../../backend/link/link.ts';
import { Abandoned, Diagnostics } from '../../diagnostics/diagnostics.ts';
import { renderDiagnostics } from '../../diagnostics/render.ts';
import { runTool } from './references.ts';
import { scratchFolder } from './scratch.ts';

/** What a stage throws when it refuses its input, with the rendered diagnostics as its message. */
export class Refused extends Error {}

export function diagnosed<T>(stage: (diagnostics: Diagnostics) => T): T {
  const diagnostics = new Diagnostics();
  try {
    return stage(diagnostics);
  } catch (thrown) {
    throw thrown instanceof Abandoned ? new Refused(renderDiagnostics(diagnostics)) : thrown;
  }
}

export function assembleText(text: string, { set }: { set?: DecimalSet } = { set: 'ext' }) {
  return diagnosed((diagnostics) => {
    const statements = parseAssembly(diagnostics.sources.addFile('test.s', text), diagnostics);
    return assemble(statements, { set }, diagnostics);
  });
}

/** Inputs by name: bytes, or assembly text. */
export function linkFiles(files: Record<string, Uint8Array | string>, options: LinkOptions = {}) {
  const inputs = Object.entries(files).map(([name, content]) => {
    return { name, bytes: typeof content === 'string' ? assembleText(content) : content };
  });
  return diagnosed((diagnostics) => link(inputs, options, diagnostics));
}

export function sectionOf(file: Uint8Array, name: string) {
  const section = readElf(file).sections.find((candidate) => candidate.name === name);
  if (!section) throw new Error(`there is no section ${name}`);
  return section;
}

export const hexOf = (file: Uint8Array, name = '.text') =>
  Buffer.from(sectionOf(file, name).bytes).toString('hex');

export const wordsOf = (file: Uint8Array, name = '.text') => hexOf(file, name).match(/.{8}/g) ?? [];

type Files = Record<string, string | Uint8Array>;

/** Runs a GNU tool for SPARC in a folder with these files, and returns what it printed. */
export function gnuOutput(tool: string, args: string[], files: Files) {
  return runTool(`sparc64-linux-gnu-${tool}`, args, { cwd: scratchFolder(files) });
}

/** The same, for a tool that is told to write the file `out`. */
export function gnuFile(tool: string, args: string[], files: Files) {
  const cwd = scratchFolder(files);
  runTool(`sparc64-linux-gnu-${tool}`, args, { cwd });
  return new Uint8Array(readFileSync(join(cwd, 'out')));
}

export const gnuAssemble = (text: string) =>
  gnuFile('as', ['-64', '-Av9b', '-o', 'out', 'a.s'], { 'a.s': text });

export function underQemu(executable: Uint8Array) {
  const path = join(scratchFolder({ 'a.out': executable }), 'a.out');
  chmodSync(path, 0o755);
  const { status, stdout } = spawnSync('qemu-sparc64', [path], { timeout: 20_000 });
  return { status, stdout };
}
