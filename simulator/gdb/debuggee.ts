// A program under a debugger. It is translated as for a program that handles its own faults, so
// that every register is exact wherever it stops. A breakpoint is fetched as an illegal word.

import { alignUp } from '../../backend/elf/bytes.ts';
import { segmentTypes } from '../../backend/elf/format.ts';
import { readElf } from '../../backend/elf/read.ts';
import { raisedSignal } from '../../diagnostics/catalogue/simulator.ts';
import { Guest } from '../guest.ts';
import { catchFault } from '../linux/signals.ts';
import { GuestFault, LimitReached, signalName, signalNumber } from '../machine/fault.ts';
import type { Access } from '../machine/memory.ts';
import type { RunOptions, RunResult } from '../types.ts';

export interface Watchpoint {
  readonly kind: 'watch' | 'rwatch' | 'awatch';
  readonly address: number;
  readonly length: number;
}

export type Stop =
  | { readonly kind: 'breakpoint' | 'step' }
  | { readonly kind: 'watchpoint'; readonly watchpoint: Watchpoint; readonly address: number }
  | { readonly kind: 'signal'; readonly signal: number; readonly cause?: string }
  | { readonly kind: 'end'; readonly result: RunResult };

/** Thrown before the access. */
class WatchedAccess extends GuestFault {
  readonly stop: Stop;

  constructor(stop: Stop) {
    super('SIGTRAP', 'watchpoint');
    this.stop = stop;
  }
}

const threadPointer = 7;

export class Debuggee extends Guest {
  readonly breakpoints = new Set<number>();
  watchpoints: readonly Watchpoint[] = [];
  private readonly executable: Uint8Array;
  /** The breakpoints that translated code has, among them some that were since removed. */
  private planted = new Set<number>();
  private isWatching = false;
  private ignoresAccesses = false;
  /** The fault that it has stopped at, and that the program has not yet seen. */
  private fault: GuestFault | undefined;
  private delivery: GuestFault | undefined;

  constructor(executable: Uint8Array, options: RunOptions) {
    super(executable, options);
    this.executable = executable;
    this.replant();
  }

  /** The program gets this signal as it goes on, or none for 0. */
  resumeWith(signal: number): void {
    const { fault } = this;
    this.fault = undefined;
    if (fault?.signal === signal || fault instanceof LimitReached) this.delivery = fault;
    else if (signal !== 0) this.process.signals.post(signal, raisedSignal(signalName(signal)));
    const isNew = [...this.breakpoints].some((address) => !this.planted.has(address));
    if (isNew || this.isWatching !== this.watchpoints.length > 0) this.replant();
  }

  /** Runs about `count` instructions, or exactly one. Gives nothing if it has not stopped. */
  advance(count: number): Stop | undefined {
    const { delivery } = this;
    this.delivery = undefined;
    if (delivery && !catchFault(this.process, delivery)) return this.end(delivery);
    try {
      if (!delivery) this.engine.advance(count);
      return count === 1 ? { kind: 'step' } : undefined;
    } catch (thrown) {
      if (!(thrown instanceof GuestFault)) return this.end(thrown);
      if (thrown instanceof WatchedAccess) return this.completeAccess(thrown);
      const { pc } = this.machine;
      if (thrown.signal === signalNumber('SIGILL') && this.planted.has(pc)) {
        if (this.breakpoints.has(pc)) return { kind: 'breakpoint' };
        this.replant();
        return this.advance(count);
      }
      this.fault = thrown;
      return { kind: 'signal', signal: thrown.signal, cause: thrown.message };
    }
  }

  /** Puts the callers' registers in their frames, as Linux does. GDB looks for them there. */
  storeWindows(): void {
    try {
      this.machine.flushWindows();
    } catch (thrown) {
      if (!(thrown instanceof GuestFault)) throw thrown;
    }
  }

  /** As much as is mapped. */
  peek(address: number, length: number): Uint8Array {
    const { memory } = this.machine;
    let count = 0;
    while (count < length && memory.allows('mapped', address + count, 1)) count++;
    return count > 0 ? memory.read(address, count) : new Uint8Array();
  }

  /** Code and constants can be written too. */
  poke(address: number, bytes: Uint8Array): boolean {
    const { memory } = this.machine;
    if (bytes.length === 0) return true;
    if (!memory.allows('mapped', address, bytes.length)) return false;
    memory.write(address, bytes);
    if (address < memory.plan.writable) this.replant();
    return true;
  }

  /** The thread-local variables end at %g7. */
  threadLocalAddress(offset: number): number | undefined {
    const block = readElf(this.executable).segments.find(
      ({ type }) => type === segmentTypes.threadLocal,
    );
    const end = this.machine.number(threadPointer);
    return block && end
      ? end - alignUp(block.memorySize, block.alignment || 1) + offset
      : undefined;
  }

  /** Lets it run to its end by itself. */
  release(): RunResult {
    this.breakpoints.clear();
    this.watchpoints = [];
    this.replant();
    return this.run();
  }

  kill(): void {
    this.close();
  }

  private end(ending: unknown): Stop {
    const result = this.resultOf(ending);
    this.close();
    return { kind: 'end', result };
  }

  private replant(): void {
    this.planted = new Set(this.breakpoints);
    this.isWatching = this.watchpoints.length > 0;
    this.engine.instrument(this.planted, this.isWatching ? this.checkAccess.bind(this) : undefined);
  }

  private checkAccess(access: Access, address: number, size: number): void {
    if (this.ignoresAccesses) return;
    for (const watchpoint of this.watchpoints) {
      const { kind, address: start, length } = watchpoint;
      if (address >= start + length || address + size <= start) continue;
      if (kind === (access === 'load' ? 'watch' : 'rwatch')) continue;
      throw new WatchedAccess({
        kind: 'watchpoint',
        watchpoint,
        address: Math.max(address, start),
      });
    }
  }

  /** GDB expects to hear of an access after it. */
  private completeAccess({ stop }: WatchedAccess): Stop {
    this.ignoresAccesses = true;
    const next = this.advance(1);
    this.ignoresAccesses = false;
    return next && next.kind !== 'step' ? next : stop;
  }
}
