// What the software library answers to requests for single operations. A program asks much the same
// in each turn of its loops and in each of its builds, so the library is run only for what is new.

import type { CompilerHost } from '../../driver/host.ts';
import { Guest, GuestEnded } from '../../simulator/guest.ts';
import type { HostFile } from '../../simulator/host.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { buildRuntimeAdapter } from '../verify/runtime-adapter.ts';
import { adapterArguments, answerSize, requestSize } from '../verify/software.ts';

/** When a batch might not fit among this many requests, all is forgotten. */
export const capacity = 2 ** 18;
const slotBits = Math.log2(2 * capacity);
const requestWords = requestSize / 4;

export class LibraryAnswers {
  /** The answers, by the numbers that `ask` gives. */
  readonly answers = new DataView(new ArrayBuffer(capacity * answerSize));
  private readonly requests = new Int32Array(capacity * requestWords);
  /** A hash table of the requests' numbers plus one, with linear probing. */
  private readonly slots = new Int32Array(2 ** slotBits);
  private count = 0;
  private answered = 0;
  private sent = 0;
  private runAdapter: (() => void) | undefined;
  private readonly host: CompilerHost;

  constructor(host: CompilerHost) {
    this.host = host;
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
    let slot = hash >>> (32 - slotBits);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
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
    this.sent = this.answered;
    this.runAdapter ??= this.loadAdapter();
    try {
      this.runAdapter();
    } catch (fault) {
      if (!(fault instanceof GuestEnded)) throw fault;
      this.runAdapter = undefined;
    }
  }

  /** The adapter of `verify` serves the library. It stays loaded, and so is translated once. */
  private loadAdapter(): () => void {
    const stream: HostFile = {
      read: (into) => {
        const count = Math.min(this.count - this.sent, Math.floor(into.length / requestSize));
        into.set(
          new Uint8Array(this.requests.buffer, this.sent * requestSize, count * requestSize),
        );
        this.sent += count;
        return count * requestSize;
      },
      write: (bytes) => {
        new Uint8Array(this.answers.buffer).set(bytes, this.answered * answerSize);
        this.answered += bytes.length / answerSize;
      },
      status: () => ({ kind: 'pipe', size: 0 }),
      close() {},
    };
    const host = Object.assign(new MemoryHost(), { stdin: stream, stdout: stream });
    const guest = new Guest(buildRuntimeAdapter(this.host, 'soft'), { host });
    const argv = placeArguments(guest, adapterArguments);
    return () => guest.call('main', adapterArguments.length, argv);
  }
}

/** Gives the address of an array of the words. */
function placeArguments(guest: Guest, words: readonly string[]): number {
  const text = new TextEncoder().encode(`${words.join('\0')}\0`);
  const array = guest.allocate(8 * words.length + text.length);
  let address = array + 8 * words.length;
  guest.write(address, text);
  for (const [index, word] of words.entries()) {
    guest.machine.memory.setLong(array + 8 * index, address);
    address += word.length + 1;
  }
  return array;
}
