// What the software library answers to requests for single operations. A program asks much the same
// in each turn of its loops and in each of its builds, so the library is run only for what is new.

import type { CompilerHost } from '../../driver/host.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { run } from '../../simulator/run.ts';
import { buildRuntimeAdapter } from '../verify/runtime-adapter.ts';
import { adapterArguments, answerSize, requestSize } from '../verify/software.ts';

/** The most requests that can be asked at once. */
export const batchSize = 2 ** 17;

/** When a batch might not fit, all is forgotten. */
const capacity = 2 * batchSize;
const slotCount = 2 * capacity;
const requestWords = requestSize / 4;

export class LibraryAnswers {
  /** The answers, by the numbers that `ask` gives. */
  readonly answers = new DataView(new ArrayBuffer(capacity * answerSize));
  private readonly requests = new Int32Array(capacity * requestWords);
  /** A hash table of the requests' numbers plus one, with linear probing. */
  private readonly slots = new Int32Array(slotCount);
  private count = 0;
  private answered = 0;
  private adapter: Uint8Array | undefined;
  private readonly buildAdapter: () => Uint8Array;

  /** The adapter of `verify` serves the library. It is not built until there is a request. */
  constructor(buildAdapter: () => Uint8Array) {
    this.buildAdapter = buildAdapter;
  }

  /** Gives the number of each request's answer, up to the first for which the library has none. */
  ask(batch: Int32Array, length: number): Int32Array {
    if (this.answered < this.count || this.count + length > capacity) {
      this.slots.fill(0);
      this.count = this.answered = 0;
    }
    const numbers = new Int32Array(length);
    for (let at = 0; at < length; at++) numbers[at] = this.numberOf(batch, at * requestWords);
    if (this.answered < this.count) this.serve();
    const { answered } = this;
    return answered === this.count ? numbers : numbers.subarray(0, numbers.indexOf(answered));
  }

  private numberOf(batch: Int32Array, start: number): number {
    const { requests, slots } = this;
    let hash = 0;
    for (let at = 0; at < requestWords; at++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ batch[start + at], 0x9e3779b1);
    }
    let slot = (hash >>> 8) % slotCount;
    for (; slots[slot] !== 0; slot = (slot + 1) % slotCount) {
      const known = (slots[slot] - 1) * requestWords;
      let same = 0;
      while (same < requestWords && requests[known + same] === batch[start + same]) same++;
      if (same === requestWords) return slots[slot] - 1;
    }
    const end = this.count * requestWords;
    for (let at = 0; at < requestWords; at++) requests[end + at] = batch[start + at];
    slots[slot] = this.count + 1;
    return this.count++;
  }

  private serve(): void {
    const { answered, count } = this;
    const waiting = count - answered;
    const stdin = new Uint8Array(
      this.requests.buffer,
      answered * requestSize,
      waiting * requestSize,
    );
    const host = new MemoryHost({ stdin });
    this.adapter ??= this.buildAdapter();
    run(this.adapter, { host, args: adapterArguments });
    const room = new Uint8Array(this.answers.buffer, answered * answerSize, waiting * answerSize);
    this.answered += Math.floor(host.streams.stdout.get(0, room) / answerSize);
  }
}

export const libraryAnswers = (host: CompilerHost) =>
  new LibraryAnswers(() => buildRuntimeAdapter(host, 'soft'));
