// Turns trees of code into bytes.

import { type Code, unsigned } from './code.ts';

const end = 0x0b;

export const vector = (entries: readonly Code[]): Code => [unsigned(entries.length), entries];

/** Holds a local's name, in the place of a byte. See `newLocal`. */
const firstName = 256;

export class Writer {
  private buffer = new Uint8Array(4096);
  private length = 0;
  private depth = 0;
  private parameterCount = 0;
  /** The names of the locals that the function has used, in order. */
  private locals: number[] = [];
  /** For each of the function's hints, the place of its branch, and then 1 if that is likely. */
  private hints: number[] = [];

  get bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  write(code: Code): void {
    if (typeof code === 'number') {
      this.byte(code < firstName ? code : this.indexOfLocal(code));
    } else if (typeof code === 'boolean') {
      this.hints.push(this.length, +code);
    } else if ('length' in code) {
      for (let at = 0; at < code.length; at++) {
        const part = code[at];
        if (typeof part === 'number' && part < firstName && this.length < this.buffer.length) {
          this.buffer[this.length++] = part;
        } else {
          this.write(part);
        }
      }
    } else if (code.body === undefined) {
      this.byte(code.opcode);
      this.write(unsigned(this.depth - code.label.depth));
    } else {
      this.byte(code.opcode);
      code.label.depth = ++this.depth;
      this.write(code.body);
      this.depth--;
      this.byte(end);
    }
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Puts the size before the contents, padded to four bytes since it is known only afterwards. */
  sized(contents: () => void): void {
    this.write([0, 0, 0, 0]);
    const start = this.length;
    contents();
    const size = this.length - start;
    this.buffer.set([size | 128, (size >> 7) | 128, (size >> 14) | 128, size >> 21], start - 4);
  }

  /** Writes a function's entry in the code section, and gives its list of hints. */
  writeFunction(body: Code, parameterCount: number): Code {
    const hints: Code[] = [];
    this.parameterCount = parameterCount;
    this.locals = [];
    this.hints = [];
    this.sized(() => {
      const start = this.length;
      this.write([body, end]);
      // The locals are declared first, but known only now.
      const declarations = [this.locals.length];
      for (const name of this.locals) declarations.push(1, name % firstName);
      const shift = declarations.length;
      this.reserve(shift);
      this.buffer.copyWithin(start + shift, start, this.length).set(declarations, start);
      this.length += shift;
      for (let at = 0; at < this.hints.length; at += 2) {
        hints.push([unsigned(this.hints[at] + shift - start), 1, this.hints[at + 1]]);
      }
    });
    return vector(hints);
  }

  private byte(value: number): void {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(4 * this.length + count);
    larger.set(this.buffer);
    this.buffer = larger;
  }

  /** There are too few locals for an index to need a second byte. */
  private indexOfLocal(name: number): number {
    const index = this.locals.indexOf(name);
    return this.parameterCount + (index < 0 ? this.locals.push(name) - 1 : index);
  }
}
