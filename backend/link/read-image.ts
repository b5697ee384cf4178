// A memory image back to an executable, which has no symbols and no note.

import * as messages from '../../diagnostics/catalogue/formats.ts';
import { decodeSource } from '../../diagnostics/encoding.ts';
import { alignUp, ByteWriter } from '../elf/bytes.ts';
import {
  FormatError,
  fileTypes,
  nullSection,
  nullSymbol,
  type Section,
  type Segment,
  sectionFlags,
  sectionTypes,
  segmentFlags,
  segmentTypes,
} from '../elf/format.ts';
import { noteSection } from '../elf/note.ts';
import { writeElf } from '../elf/write.ts';

const pageSize = 0x2000;

const withoutComments = (text: string) =>
  text.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, (comment) => comment.replace(/[^\n]/g, ''));

/** Both formats start with an address, after any comments. */
export const isImage = (bytes: Uint8Array): boolean =>
  bytes[0] !== 0x7f && /^\s*@[\da-f]/i.test(withoutComments(decodeSource(bytes.subarray(0, 8192))));

interface Block {
  readonly address: number;
  readonly contents: ByteWriter;
}

/** In order of address. */
function blocksOf(text: string): Block[] {
  const lines = withoutComments(text).split('\n');
  const blocks: Block[] = [];
  for (const [index, line] of lines.entries()) {
    for (const written of line.match(/\S+/g) ?? []) {
      const word = written.replaceAll('_', '');
      const block = blocks.at(-1);
      if (/^@[\da-f]{1,16}$/i.test(word)) {
        // Only OpenSPARC's addresses, which count bytes, have all sixteen digits.
        const address = Number.parseInt(word.slice(1), 16) * (word.length > 16 ? 1 : 8);
        if (address % 8 !== 0 || address >= 2 ** 48) {
          throw new FormatError(messages.badImageAddress(index + 1, written));
        }
        blocks.push({ address, contents: new ByteWriter() });
      } else if (block && /^[\da-f]{16}$/i.test(word)) block.contents.long(BigInt(`0x${word}`));
      else throw new FormatError(messages.badImageWord(index + 1, written));
    }
  }
  const filled = blocks.filter(({ contents }) => contents.length > 0);
  if (filled.length === 0) throw new FormatError(messages.emptyImage());
  filled.sort((first, second) => first.address - second.address);
  for (const [index, { address }] of filled.entries()) {
    if (index > 0 && address < endOf(filled[index - 1])) {
      throw new FormatError(messages.overlappingImage(address));
    }
  }
  return filled;
}

const endOf = ({ address, contents }: Block) => address + contents.length;

/**
 * An image does not say what is code. Ours names its entry point, and that block is the code and
 * constants. In any other, every block may be anything, and the lowest is taken as the start.
 */
export function executableOfImage(bytes: Uint8Array): Uint8Array {
  const text = decodeSource(bytes);
  const blocks = blocksOf(text);
  const [, stated] = /^\s*\/\/ entry point (0x[\da-f]{1,12})\b/im.exec(text) ?? [];
  const entry = stated ? Number(stated) : blocks[0].address;
  const sections: Section[] = [nullSection];
  let offset = alignUp(64 * (blocks.length + 1), pageSize);
  const segments = blocks.map((block): Segment => {
    const { address } = block;
    const { bytes } = block.contents;
    const isCode = address <= entry && entry < endOf(block);
    const isListed = isCode || !stated;
    const isWritable = !isCode || !stated;
    sections.push({
      ...nullSection,
      name: isListed ? '.text' : '.data',
      type: sectionTypes.progbits,
      flags: sectionFlags.allocate | (isListed ? sectionFlags.execute : sectionFlags.write),
      ...{ address, bytes, size: bytes.length, alignment: 8 },
    });
    offset += bytes.length;
    return {
      type: segmentTypes.load,
      flags: segmentFlags.read | segmentFlags.execute | (isWritable ? segmentFlags.write : 0),
      ...{ offset: offset - bytes.length, address, bytes, memorySize: bytes.length, alignment: 8 },
    };
  });
  // Nor does it say which decimal instructions it needs, so it may use them all.
  sections.push(noteSection({ encoding: 'dpd', set: 'ext' }));
  return writeElf({ type: fileTypes.executable, entry, segments, sections, symbols: [nullSymbol] });
}
