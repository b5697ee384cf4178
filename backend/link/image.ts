// An executable's memory as text, for a hardware test bench. A bench has no loader, so the zeros of
// `.bss` are written out too.

import { fileTooLarge, imageNeedsExecutable } from '../../diagnostics/catalogue/linker.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { hex, hexDigits } from '../../diagnostics/wording.ts';
import type { NamedBytes } from '../elf/archive.ts';
import { alignUp, viewOf } from '../elf/bytes.ts';
import { fileTypes, reading, type Segment, segmentTypes } from '../elf/format.ts';
import { readElf } from '../elf/read.ts';

export const imageFormats = ['opensparc', 'readmemh'] as const;
export type ImageFormat = (typeof imageFormats)[number];

/** Both formats hold 64-bit words. OpenSPARC's addresses count bytes, and Verilog's count words. */
const shapes = {
  opensparc: { wordsInLine: 4, addressUnit: 1, addressBits: 64 },
  readmemh: { wordsInLine: 1, addressUnit: 8, addressBits: 4 },
};

const megabyteLimit = 64;

export function memoryImage(
  { name, bytes }: NamedBytes,
  format: ImageFormat,
  diagnostics: Diagnostics,
): string {
  const { type, entry, segments } = reading(name, diagnostics, () => readElf(bytes));
  if (type !== fileTypes.executable) diagnostics.fatal(name, imageNeedsExecutable());
  const loaded = segments.filter(
    ({ type, memorySize }) => type === segmentTypes.load && memorySize > 0,
  );
  if (loaded.reduce((total, { memorySize }) => total + memorySize, 0) > megabyteLimit * 2 ** 20) {
    diagnostics.fatal(name, fileTooLarge(megabyteLimit));
  }
  const { wordsInLine, addressUnit, addressBits } = shapes[format];
  const lineSize = 8 * wordsInLine;
  const lines = [`// entry point ${hex(entry)}`];
  for (const segment of loaded) {
    const { start, memory } = wholeLines(segment, lineSize);
    lines.push(`@${hexDigits(start / addressUnit, addressBits)}`);
    for (let at = 0; at < memory.byteLength; at += lineSize) {
      const words = Array.from({ length: wordsInLine }, (_, word) =>
        memory.getBigUint64(at + 8 * word),
      );
      lines.push(words.map((word) => hexDigits(word, 64)).join(' '));
    }
  }
  return `${lines.join('\n')}\n`;
}

/** Segments lie on different pages, so the padding of one never covers another. */
function wholeLines({ address, bytes, memorySize }: Segment, lineSize: number) {
  const before = address % lineSize;
  const memory = new Uint8Array(alignUp(before + memorySize, lineSize));
  memory.set(bytes, before);
  return { start: address - before, memory: viewOf(memory) };
}
