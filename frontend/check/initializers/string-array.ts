// The strings that a very long table points to. Each would be an object with a symbol, at a
// kilobyte or more in the compiler, so they are laid end to end in one array.

import { sizeOfType } from '../../types/layout.ts';
import type { Checker } from '../context.ts';
import type { StringLiteral, Variable } from '../tree.ts';
import { Image } from './image.ts';
import { privateSymbol, readOnlyBytes } from './static-data.ts';

/** So many strings of a table are left as they are, and so many more are looked for again. */
const fewStrings = 4096;

export class StringArray {
  /** Empty until a string is placed. */
  symbol = '';
  private readonly checker: Checker;
  private contents: Image | undefined;
  private offsets: Map<string, number> | undefined;
  private count = 0;

  constructor(checker: Checker) {
    this.checker = checker;
  }

  /** Its offset, or nothing if it is to be an object of its own. */
  place(string: StringLiteral): number | undefined {
    const { bytes, type } = string;
    // Lowering searches the separate strings for decimal formats.
    if (++this.count <= fewStrings || bytes.includes('%')) return undefined;
    if (this.checker.options.separatesStrings || type.kind !== 'array') return undefined;
    this.symbol ||= privateSymbol(this.checker, '.Lstrings');
    this.contents ??= new Image();
    this.offsets ??= new Map();
    const align = sizeOfType(type.element);
    const known = this.offsets.get(bytes);
    if (known !== undefined && known % align === 0) return known;
    const offset = Math.ceil(this.contents.extent / align) * align;
    if (!this.contents.store(offset, undefined, string)) return undefined;
    if (this.offsets.size < fewStrings) this.offsets.set(bytes, offset);
    return offset;
  }

  /** Defines the array, if it has any strings. */
  finish(table: Variable): void {
    const { checker, contents, symbol } = this;
    if (contents) readOnlyBytes(checker, table.place, symbol, contents, contents.extent);
  }
}
