// Linking a program that has run-time checks. The objects show which runtime they need, so the link
// needs no flag.

import { assemble } from '../backend/assembly/assemble.ts';
import type { Statement } from '../backend/assembly/statements.ts';
import { type NamedBytes, readArchiveIndex } from '../backend/elf/archive.ts';
import { viewOf } from '../backend/elf/bytes.ts';
import { sectionFlags } from '../backend/elf/format.ts';
import { readElf } from '../backend/elf/read.ts';
import type { Program } from '../backend/link/inputs.ts';
import { type LinkOptions, link } from '../backend/link/link.ts';
import type { Diagnostics } from '../diagnostics/diagnostics.ts';
import { byteString, sourceText } from '../diagnostics/encoding.ts';
import { Symbols } from '../simulator/symbols.ts';

export const sanitizerLibraries = { asan: 'libasan.a', ubsan: 'libubsan.a' } as const;

/** The archives that the program's own files need. The second has what all reports share. */
export function sanitizersFor({ objects }: Program, checksAddresses: boolean): string[] {
  const uses = (prefix: string) =>
    objects.some(({ elf }) => elf.symbols.some(({ name }) => name.startsWith(prefix)));
  if (checksAddresses || uses('__asan_')) return Object.values(sanitizerLibraries);
  return uses('__ubsan_') ? [sanitizerLibraries.ubsan] : [];
}

const wrapperPrefix = '__asan_wrap_';

/** The wrapper of each library routine that has one, unless the program has its own routine. */
export function wrappersIn(archives: readonly NamedBytes[], own: Program): Map<string, string> {
  const pairs = archives
    .flatMap(({ bytes }) => readArchiveIndex(bytes).names)
    .filter((name) => name.startsWith(wrapperPrefix))
    .map((wrapper): [string, string] => [wrapper.slice(wrapperPrefix.length), wrapper]);
  return new Map(pairs.filter(([name]) => !own.globals.has(name)));
}

/** `call`, or `jmpl` that links in %o7. */
const isCall = (word: number) => word >>> 30 === 1 || word >>> 19 === 0x9fc00000 >>> 19;

/** Every call's function, file and line, as runtime/sanitizer/ubsan/report.c reads them. */
function callTable(executable: Uint8Array): string {
  const elf = readElf(executable);
  const symbols = new Symbols(elf);
  const calls = elf.sections.flatMap(({ flags, address, bytes }) => {
    const view = viewOf(bytes);
    const frames = [];
    for (let at = 0; flags & sectionFlags.execute && at + 4 <= bytes.length; at += 4) {
      if (isCall(view.getUint32(at))) frames.push(symbols.locate(address + at));
    }
    return frames;
  });
  const table = new Uint8Array(4 + 16 * calls.length);
  const offsets = new Map<string, number>();
  let names = '';
  const offsetOf = (name = '?') => {
    if (!offsets.has(name)) {
      offsets.set(name, table.length + names.length);
      names += `${sourceText(name)}\0`;
    }
    return offsets.get(name);
  };
  const words = calls.flatMap(({ address, function: name, source }) => [
    address,
    offsetOf(name?.replace(wrapperPrefix, '')),
    offsetOf(source?.file),
    source?.line,
  ]);
  const view = viewOf(table);
  for (const [index, word = 0] of [calls.length, ...words].entries())
    view.setUint32(4 * index, word);
  return byteString(table) + names;
}

/**
 * A report prints its backtrace from a table inside the program, and so needs no simulator. The
 * table is made from a first link. It is a constant, which goes after all code and so moves none.
 */
export function linkWithCallTable(
  inputs: readonly NamedBytes[],
  options: LinkOptions,
  diagnostics: Diagnostics,
): Uint8Array {
  const name = '__sanitizer_calls';
  const statements: Statement[] = [
    { kind: 'section', name: '.rodata' },
    { kind: 'align', bytes: 4 },
    { kind: 'binding', name, binding: 'global' },
    { kind: 'label', name },
    { kind: 'string', bytes: callTable(link(inputs, options, diagnostics)) },
  ];
  const table = { name, bytes: assemble(statements, { set: undefined }, diagnostics) };
  return link([...inputs, table], options, diagnostics);
}
