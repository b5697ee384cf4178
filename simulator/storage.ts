// Where a `MemoryHost` keeps what its guest writes: in pages, which go to a scratch file once
// their share of memory is used up.

import { outputLimit } from '../diagnostics/catalogue/simulator.ts';
import { LimitReached } from './machine/fault.ts';

/** Room outside memory. Only what has been written is read. */
export interface Scratch {
  /** In bytes. */
  readonly capacity: number;
  read(position: number, into: Uint8Array): void;
  /** Returns false if there was no room after all. */
  write(position: number, bytes: Uint8Array): boolean;
}

export interface StorageOptions {
  /** Bytes that may be in memory, over all files. There is no limit by default. */
  readonly memory?: number;
  readonly scratch?: Scratch;
  /** The length that one file or stream may reach. */
  readonly longest?: number;
}

const pageBytes = 2 ** 15;
const zeros = new Uint8Array(pageBytes);

/** Its bytes, or its position in the scratch file. */
type Page = Uint8Array | number;

/** Just under the longest string that V8 can make of a stream. */
const longestInMemory = 500 * 2 ** 20;

/** May serve many hosts. A write that does not fit ends the run, so that none is lost unnoticed. */
export class Storage {
  readonly longest: number;
  private readonly memory: number;
  private readonly scratch: Scratch | undefined;
  private readonly freePositions: number[] = [];
  private inMemory = 0;
  private scratchEnd = 0;

  constructor({ memory = Number.POSITIVE_INFINITY, scratch, longest }: StorageOptions = {}) {
    this.memory = memory;
    this.scratch = scratch;
    this.longest = longest ?? (scratch ? memory + scratch.capacity : longestInMemory);
  }

  /** A page that starts with `bytes`, and has zeros after them. */
  allocate(bytes: Uint8Array): Page {
    if (this.inMemory + pageBytes <= this.memory) {
      const page = new Uint8Array(pageBytes);
      page.set(bytes);
      this.inMemory += pageBytes;
      return page;
    }
    if (this.freePositions.length === 0) {
      if (this.scratchEnd + pageBytes > (this.scratch?.capacity ?? 0)) throw this.exhausted();
      this.freePositions.push(this.scratchEnd);
      this.scratchEnd += pageBytes;
    }
    const position = this.freePositions.pop() as number;
    this.write(position, 0, bytes);
    this.write(position, bytes.length, zeros.subarray(bytes.length));
    return position;
  }

  free(page: Page): void {
    if (typeof page === 'number') this.freePositions.push(page);
    else this.inMemory -= pageBytes;
  }

  read(page: Page, offset: number, into: Uint8Array): void {
    if (typeof page === 'number') this.scratch?.read(page + offset, into);
    else into.set(page.subarray(offset, offset + into.length));
  }

  write(page: Page, offset: number, bytes: Uint8Array): void {
    if (typeof page !== 'number') page.set(bytes, offset);
    else if (!this.scratch?.write(page + offset, bytes)) throw this.exhausted();
  }

  private exhausted(): LimitReached {
    return new LimitReached('SIGXFSZ', outputLimit(this.inMemory + this.scratchEnd));
  }
}

/** Cuts bytes that belong at `position` where the pages end. */
function* parts(position: number, bytes: Uint8Array) {
  for (let done = 0; done < bytes.length; ) {
    const offset = (position + done) % pageBytes;
    const part = bytes.subarray(done, done + pageBytes - offset);
    yield { index: Math.floor((position + done) / pageBytes), offset, part };
    done += part.length;
  }
}

/** The bytes of one file or stream. */
export class Contents {
  private readonly storage: Storage;
  /** Those that have been written, by index. The rest is as in `initial`, or else zeros. */
  private readonly pages = new Map<number, Page>();
  private initial: Uint8Array;
  private length: number;
  private holders = 1;

  /** `initial` is neither copied nor changed. */
  constructor(storage = new Storage(), initial: Uint8Array = new Uint8Array(0)) {
    this.storage = storage;
    this.initial = initial;
    this.length = initial.length;
  }

  get size(): number {
    return this.length;
  }

  /** A copy, cut short where the contents end. */
  slice(start = 0, end = this.length): Uint8Array {
    const bytes = new Uint8Array(Math.max(0, Math.min(end, this.length) - start));
    this.get(start, bytes);
    return bytes;
  }

  /** Returns how many bytes there were. */
  get(position: number, into: Uint8Array): number {
    const wanted = into.subarray(0, Math.max(0, this.length - position));
    for (const { index, offset, part } of parts(position, wanted)) {
      const page = this.pages.get(index);
      if (page !== undefined) this.storage.read(page, offset, part);
      else part.fill(0).set(this.initialPage(index).subarray(offset, offset + part.length));
    }
    return wanted.length;
  }

  put(position: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.checkLength(position + bytes.length);
    for (const { index, offset, part } of parts(position, bytes)) {
      const page = this.pages.get(index) ?? this.storage.allocate(this.initialPage(index));
      this.pages.set(index, page);
      this.storage.write(page, offset, part);
      this.length = Math.max(this.length, index * pageBytes + offset + part.length);
    }
  }

  /** Cuts it short, or pads it with zeros. */
  resize(size: number): void {
    this.checkLength(size);
    for (const [index, page] of size < this.length ? this.pages : []) {
      const kept = size - index * pageBytes;
      if (kept <= 0) {
        this.storage.free(page);
        this.pages.delete(index);
      } else if (kept < pageBytes) this.storage.write(page, kept, zeros.subarray(kept));
    }
    this.initial = this.initial.subarray(0, size);
    this.length = size;
  }

  /** It has one holder at first, and gives its pages back when the last has released it. */
  hold(): void {
    this.holders++;
  }

  release(): void {
    if (--this.holders === 0) this.resize(0);
  }

  private initialPage(index: number): Uint8Array {
    return this.initial.subarray(index * pageBytes, (index + 1) * pageBytes);
  }

  private checkLength(length: number): void {
    const { longest } = this.storage;
    if (length <= Math.max(longest, this.length)) return;
    throw new LimitReached('SIGXFSZ', outputLimit(longest));
  }
}
