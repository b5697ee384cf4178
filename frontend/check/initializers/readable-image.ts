// The image of an object whose parts may be read as constants, such as a `const` structure. Its
// entries are kept for that. Those of a long table would take hundreds of bytes for each number, so
// only the places and types are noted, and the values are read back from the bytes.

import { lastAtOrBelow } from '../../../diagnostics/source.ts';
import type { BitField } from '../../types/types.ts';
import type { StoredNumbers } from '../facts.ts';
import type { Expression } from '../tree.ts';
import { Image } from './image.ts';

/** So many numbers of an object stay as entries. */
const fewNumbers = 4096;

export class ReadableImage extends Image {
  numbers: StoredNumbers | undefined;
  private count = 0;

  override absorb(offset: number, bitField: BitField | undefined, value: Expression): boolean {
    const isNumber = !bitField && (value.kind === 'integer' || value.kind === 'floating');
    if (!isNumber || ++this.count <= fewNumbers || !this.store(offset, bitField, value))
      return false;
    this.numbers ??= { offsets: [], types: [] };
    this.numbers.offsets.push(offset);
    this.numbers.types.push(value.type);
    return true;
  }

  override erase(from: number, to: number): void {
    super.erase(from, to);
    if (!this.numbers) return;
    const { offsets, types } = this.numbers;
    for (let at = lastAtOrBelow(offsets, from); offsets[at] < to; at++) {
      if (offsets[at] >= from) types[at] = undefined;
    }
  }
}
