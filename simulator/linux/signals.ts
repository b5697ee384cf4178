// Signals. A guest can get them only from its own faults, system calls and alarm.

import { o0, o7, sp } from '../../backend/isa/registers.ts';
import { raisedSignal } from '../../diagnostics/catalogue/simulator.ts';
import { type GuestFault, GuestKilled, signalName, signalNumber } from '../machine/fault.ts';
import { stackBias } from '../machine/layout.ts';
import {
  controlState,
  floatState,
  floatStateLongs,
  globalsAndOuts,
  setControlState,
  setFloatState,
  setGlobalsAndOuts,
  storeAllWindows,
} from './context.ts';
import {
  type Process,
  processId,
  readLongs,
  refuse,
  type SystemCall,
  writeLongs,
} from './process.ts';

interface Action {
  readonly handler: bigint;
  readonly flags: bigint;
  readonly mask: bigint;
  /** The handler returns to eight bytes after this. */
  readonly restorer: number;
}

const [byDefault, ignore] = [0n, 1n];
const actionFlags = { reset: 0x4n, noDefer: 0x20n };
const defaultAction: Action = { handler: byDefault, flags: 0n, mask: 0n, restorer: 0 };

const numbersOf = (names: string) => names.split(' ').map((name) => signalNumber(`SIG${name}`));
const harmless = numbersOf('URG STOP TSTP CONT CHLD TTIN TTOU WINCH');
const unstoppable = numbersOf('KILL STOP');
const synchronous = numbersOf('ILL EMT FPE BUS SEGV');
const bitOf = (signal: number) => 1n << BigInt(signal - 1);

export class Signals {
  blocked = 0n;
  /** The mask that `sigsuspend` has set aside. */
  blockedAfterHandler: bigint | undefined;
  readonly actions = new Map<number, Action>();
  /** Each with its cause. */
  readonly pending = new Map<number, string>();

  post(signal: number, cause: string): void {
    this.pending.set(signal, cause);
  }

  actionFor(signal: number): Action {
    return this.actions.get(signal) ?? defaultAction;
  }

  isBlocked(signal: number): boolean {
    return (this.blocked & bitOf(signal)) !== 0n && !unstoppable.includes(signal);
  }

  /** Whether a pending signal would run a handler or end the program. */
  get isInterrupting(): boolean {
    return [...this.pending.keys()].some((signal) => {
      const { handler } = this.actionFor(signal);
      const isDropped = handler === ignore || (handler === byDefault && harmless.includes(signal));
      return !isDropped && !this.isBlocked(signal);
    });
  }

  /** Whether a handler could look at, and go on from, the registers of a faulting instruction. */
  get catchesFaults(): boolean {
    return synchronous.some((signal) => this.actionFor(signal).handler > ignore);
  }
}

/** Where a handler's frame keeps things, in doublewords. */
const frame = {
  information: 24,
  registers: 40,
  control: 56,
  floatPointer: 60,
  mask: 64,
  floats: 66,
};
const frameLongs = frame.floats + floatStateLongs + 1;

function enterHandler(process: Process, signal: number, code = 0, address = 0n): void {
  const { machine, signals } = process;
  const action = signals.actionFor(signal);
  storeAllWindows(machine);
  const top = machine.number(sp) + stackBias;
  const start = top - (top % 16) - 8 * frameLongs;
  const values: bigint[] = new Array(frameLongs).fill(0n);
  const place = (at: number, items: bigint[]) => values.splice(at, items.length, ...items);
  const [tstate, pc, npc, y] = controlState(machine);
  place(frame.information, [BigInt(signal) << 32n, BigInt(code) << 32n, address]);
  place(frame.registers, [...globalsAndOuts(machine), tstate, pc, npc, y << 32n]);
  place(frame.floatPointer, [BigInt(start + 8 * frame.floats)]);
  place(frame.mask, [signals.blockedAfterHandler ?? signals.blocked]);
  signals.blockedAfterHandler = undefined;
  place(frame.floats, floatState(machine));
  writeLongs(process, start, values);
  signals.blocked |= action.mask | (action.flags & actionFlags.noDefer ? 0n : bitOf(signal));
  if (action.flags & actionFlags.reset) signals.actions.delete(signal);
  const information = start + 8 * frame.information;
  for (const [index, value] of [signal, information, information].entries()) {
    machine.set(o0 + index, value);
  }
  machine.set(sp, start - stackBias);
  machine.set(o7, action.restorer);
  machine.jump(Number(action.handler & ~3n));
}

export function returnFromHandler(process: Process): void {
  const { machine } = process;
  machine.flushWindows();
  const values = readLongs(process, machine.number(sp) + stackBias, frameLongs);
  const [tstate, pc, npc, y] = values.slice(frame.control);
  process.signals.blocked = values[frame.mask];
  setControlState(machine, [tstate, pc, npc, y >> 32n]);
  setFloatState(machine, values.slice(frame.floats));
  setGlobalsAndOuts(machine, values.slice(frame.registers, frame.control));
}

/** Enters the guest's handler for a fault, if it has one and there is stack to run it on. */
export function catchFault(process: Process, fault: GuestFault): boolean {
  const { machine, signals } = process;
  const { signal } = fault;
  if (fault instanceof GuestKilled || signals.isBlocked(signal)) return false;
  const lowest = machine.number(sp) + stackBias - 8 * frameLongs;
  const hasRoom = lowest % 8 === 0 && machine.memory.allows('store', lowest, 8 * frameLongs + 128);
  if (signals.actionFor(signal).handler <= ignore || !hasRoom) return false;
  enterHandler(process, signal, fault.code, fault.address ?? BigInt(machine.pc));
  return true;
}

/** Acts on the signals that are pending and not blocked. */
export function deliverSignals(process: Process): void {
  const { signals } = process;
  for (const [signal, cause] of signals.pending) {
    if (signals.isBlocked(signal)) continue;
    signals.pending.delete(signal);
    const { handler } = signals.actionFor(signal);
    if (handler > ignore) enterHandler(process, signal);
    if (handler === byDefault && !harmless.includes(signal)) {
      throw new GuestKilled(signalName(signal), cause);
    }
  }
}

const requireSignal = (signal: number) => (signal >= 1 && signal <= 64 ? signal : refuse('EINVAL'));

const kill: SystemCall = ({ signals }, target, signal) => {
  if ((target | 0) !== processId && target !== 0) refuse('ESRCH');
  if (signal !== 0) signals.post(requireSignal(signal), raisedSignal(signalName(signal)));
  return 0;
};

const maskChanges: Partial<Record<number, (old: bigint, given: bigint) => bigint>> = {
  1: (old, given) => old | given,
  2: (old, given) => old & ~given,
  4: (_, given) => given,
};

export const signalCalls = {
  kill,
  tkill: kill,
  tgkill: (process, _group, thread, signal) => kill(process, thread, signal),
  rtSigaction: (process, signal, given, previous, restorer) => {
    const old = process.signals.actionFor(requireSignal(signal));
    if (given !== 0) {
      if (unstoppable.includes(signal)) refuse('EINVAL');
      const [handler, flags, , mask] = readLongs(process, given, 4);
      process.signals.actions.set(signal, { handler, flags, mask, restorer });
    }
    return previous === 0
      ? 0
      : writeLongs(process, previous, [old.handler, old.flags, 0, old.mask]);
  },
  rtSigpending: (process, address) => {
    const mask = [...process.signals.pending.keys()].reduce(
      (sum, signal) => sum | bitOf(signal),
      0n,
    );
    return writeLongs(process, address, [mask]);
  },
  rtSigprocmask: (process, how, given, previous) => {
    const old = process.signals.blocked;
    if (given !== 0) {
      const change = maskChanges[how] ?? refuse('EINVAL');
      process.signals.blocked = change(old, readLongs(process, given, 1)[0]);
    }
    return previous === 0 ? 0 : writeLongs(process, previous, [old]);
  },
} satisfies Record<string, SystemCall>;
