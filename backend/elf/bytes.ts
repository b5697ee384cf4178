// Big-endian reading with bounds checks, and writing into a buffer that grows.

import { damaged, truncated } from '../../diagnostics/catalogue/formats.ts';
import { byteString } from '../../diagnostics/encoding.ts';
import { FormatError } from './format.ts';

export const alignUp = (value: number, alignment: number) =>
  alignment > 1 ? Math.ceil(value / alignment) * alignment : value;

export const viewOf = (bytes: Uint8Array) =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** A size or address. Past 2^53 it is rounded, and still fails any check of bounds. */
export function longAt(view: DataView, at: number): number {
  const high = view.getUint32(at);
  return high === 0 ? view.getUint32(at + 4) : high * 2 ** 32 + view.getUint32(at + 4);
}

export function startsWith(bytes: Uint8Array, magic: string): boolean {
  for (let at = 0; at < magic.length; at++) if (bytes[at] !== magic.charCodeAt(at)) return false;
  return true;
}

/** `what` names the range in the error, if it is not all there. */
export function slice(bytes: Uint8Array, offset: number, size: number, what: string): Uint8Array {
  if (offset + size > bytes.length) throw new FormatError(truncated(what));
  return bytes.subarray(offset, offset + size);
}

export function stringAt(table: Uint8Array, offset: number): string {
  const end = table.indexOf(0, offset);
  if (end < 0) throw new FormatError(damaged('a name'));
  return byteString(table.subarray(offset, end));
}

/** For a table whose strings are nearly all wanted. Decoding it once is quicker than `stringAt`. */
export function stringsOf(table: Uint8Array): (offset: number) => string {
  const text = byteString(table);
  return (offset) => {
    const end = text.indexOf('\0', offset);
    if (end < 0) throw new FormatError(damaged('a name'));
    return text.slice(offset, end);
  };
}

export class ByteReader {
  at = 0;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly what: string;

  constructor(bytes: Uint8Array, what: string) {
    this.bytes = bytes;
    this.view = viewOf(bytes);
    this.what = what;
  }

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.advance(1)];
  }

  half(): number {
    return this.view.getUint16(this.advance(2));
  }

  word(): number {
    return this.view.getUint32(this.advance(4));
  }

  long(): number {
    return longAt(this.view, this.advance(8));
  }

  leb128(signed = false): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 70; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return signed && byte & 0x40 ? value - scale * 128 : value;
    }
    throw new FormatError(damaged(this.what));
  }

  string(): string {
    const text = stringAt(this.bytes, this.at);
    this.at += text.length + 1;
    return text;
  }

  take(size: number): Uint8Array {
    return this.bytes.subarray(this.advance(size), this.at);
  }

  private advance(size: number): number {
    if (this.at + size > this.bytes.length) throw new FormatError(truncated(this.what));
    this.at += size;
    return this.at - size;
  }
}

export class ByteWriter {
  length = 0;
  private buffer: Uint8Array;
  private currentView: DataView | undefined;

  /** It grows past `capacity` as needed. */
  constructor(capacity = 64) {
    this.buffer = new Uint8Array(capacity);
  }

  /** What has been written, valid until the next write. */
  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  /** For changing what has been written. It too is valid until the next write. */
  get view(): DataView {
    this.currentView ??= viewOf(this.buffer);
    return this.currentView;
  }

  byte(value: number): this {
    const at = this.reserve(1);
    this.buffer[at] = value;
    return this;
  }

  half(value: number): this {
    return this.byte(value >>> 8).byte(value);
  }

  word(value: number): this {
    const at = this.reserve(4);
    const { buffer } = this;
    buffer[at] = value >>> 24;
    buffer[at + 1] = value >>> 16;
    buffer[at + 2] = value >>> 8;
    buffer[at + 3] = value;
    return this;
  }

  words(values: readonly number[]): this {
    const start = this.reserve(4 * values.length);
    const { view } = this;
    for (let at = 0; at < values.length; at++) view.setInt32(start + 4 * at, values[at]);
    return this;
  }

  long(value: number | bigint): this {
    const number = Number(value);
    if (!Number.isSafeInteger(number)) return this.integer(BigInt(value), 8);
    return this.word(Math.floor(number / 2 ** 32)).word(number);
  }

  integer(value: bigint, size: number): this {
    if (size === 8) this.word(Number(BigInt.asIntN(32, value >> 32n)));
    const low = Number(BigInt.asIntN(32, value));
    if (size >= 4) return this.word(low);
    return size === 2 ? this.half(low) : this.byte(low);
  }

  /** Pads the number out to `least` bytes. */
  leb128(value: number | bigint, signed = false, least = 1): this {
    if (least === 1 && value >= 0 && value < 0x40) return this.byte(Number(value));
    let rest = signed ? BigInt(value) : BigInt.asUintN(64, BigInt(value));
    for (let count = 1; ; count++) {
      const low = Number(rest & 0x7fn);
      rest >>= 7n;
      if (count >= least && rest === (signed && low & 0x40 ? -1n : 0n)) return this.byte(low);
      this.byte(low | 0x80);
    }
  }

  /** One byte for each character, and no terminator. */
  text(text: string): this {
    const start = this.reserve(text.length);
    for (let at = 0; at < text.length; at++) this.buffer[start + at] = text.charCodeAt(at);
    return this;
  }

  string(text: string): this {
    return this.text(text).byte(0);
  }

  append(bytes: Uint8Array): this {
    const at = this.reserve(bytes.length);
    this.buffer.set(bytes, at);
    return this;
  }

  fill(count: number, value = 0): this {
    const at = this.reserve(count);
    if (value !== 0) this.buffer.fill(value, at, this.length);
    return this;
  }

  align(alignment: number, value = 0): this {
    return this.fill(alignUp(this.length, alignment) - this.length, value);
  }

  private reserve(size: number): number {
    const at = this.length;
    this.length += size;
    if (this.length > this.buffer.length) {
      const larger = new Uint8Array(Math.max(this.length, this.buffer.length * 2, 1024));
      larger.set(this.buffer);
      this.buffer = larger;
      this.currentView = undefined;
    }
    return at;
  }
}
