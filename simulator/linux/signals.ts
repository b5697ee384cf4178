// Signals. A guest can get them only from its own faults, system calls and alarm.

import { o0, o7, sp } from '../../backend/isa/registers.ts';
import { floatTrap, raisedSignal } from '../../diagnostics/catalogue/simulator.ts';
import { signalCodes } from '../instructions/float-registers.ts';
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
  userId,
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
const ignoredByDefault = numbersOf('URG STOP TSTP CONT CHLD TTIN TTOU WINCH');
const uncatchable = numbersOf('KILL STOP');
const synchronous = numbersOf('ILL EMT FPE BUS SEGV');
const bitOf = (signal: number) => 1n << BigInt(signal - 1);

const blockable = ~(bitOf(uncatchable[0]) | bitOf(uncatchable[1]));
const firstRealTime = 32;
const queueLimit = 1024;

/** Values of `si_code`. */
export const senders = { user: 0, thread: -6, kernel: 0x80 };

/** `si_pid` and `si_uid`. */
const ownIdentity = (BigInt(processId) << 32n) | BigInt(userId);

interface PendingSignal {
  readonly signal: number;
  readonly cause: string;
  readonly code: number;
  /** The doublewords of `siginfo_t` after `si_code`. */
  readonly details: readonly bigint[];
}

export class Signals {
  blocked = 0n;
  /** The mask that `sigsuspend` has set aside. */
  blockedAfterHandler: bigint | undefined;
  readonly actions = new Map<number, Action>();
  /** In the order of delivery, which is by number. */
  pending: PendingSignal[] = [];

  /** Only a real-time signal can be pending more than once. */
  post(signal: number, cause: string, code = senders.user, details = [ownIdentity]): void {
    if (signal < firstRealTime && this.pending.some((other) => other.signal === signal)) return;
    if (signal >= firstRealTime && this.pending.length >= queueLimit) refuse('EAGAIN');
    this.pending.push({ signal, cause, code, details });
    this.pending.sort((a, b) => a.signal - b.signal);
  }

  isIgnored(signal: number): boolean {
    const { handler } = this.actionFor(signal);
    return handler === ignore || (handler === byDefault && ignoredByDefault.includes(signal));
  }

  actionFor(signal: number): Action {
    return this.actions.get(signal) ?? defaultAction;
  }

  isBlocked(signal: number): boolean {
    return (this.blocked & blockable & bitOf(signal)) !== 0n;
  }

  /** Whether a pending signal would run a handler or end the program. */
  get isInterrupting(): boolean {
    return this.pending.some(({ signal }) => !this.isIgnored(signal) && !this.isBlocked(signal));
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

function enterHandler(
  process: Process,
  signal: number,
  code: number,
  details: readonly bigint[],
): void {
  const { machine, signals } = process;
  const action = signals.actionFor(signal);
  storeAllWindows(machine);
  const top = machine.number(sp) + stackBias;
  const start = top - (top % 16) - 8 * frameLongs;
  const values: bigint[] = new Array(frameLongs).fill(0n);
  const place = (at: number, items: bigint[]) => values.splice(at, items.length, ...items);
  const [tstate, pc, npc, y] = controlState(machine);
  place(frame.information, [BigInt(signal) << 32n, BigInt(code) << 32n, ...details]);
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
  enterHandler(process, signal, fault.code, [fault.address ?? BigInt(machine.pc)]);
  return true;
}

/** Acts on the signals that are pending and not blocked. */
export function deliverSignals(process: Process): void {
  const { signals } = process;
  for (const pending of signals.pending) {
    const { signal, cause, code, details } = pending;
    if (signals.isBlocked(signal)) continue;
    signals.pending = signals.pending.filter((other) => other !== pending);
    if (signals.isIgnored(signal)) continue;
    if (signals.actionFor(signal).handler === byDefault)
      throw new GuestKilled(signalName(signal), cause);
    enterHandler(process, signal, code, details);
  }
}

const requireSignal = (signal: number) => (signal >= 1 && signal <= 64 ? signal : refuse('EINVAL'));

/** The calls are told the size of a signal set, of which there is only one. */
export function requireSetSize(size: number): void {
  if (size !== 8) refuse('EINVAL');
}

/** Software arithmetic takes a floating-point trap by sending itself SIGFPE with the trap's code. */
function causeOf(signal: number, code: number): string {
  const flag = signalName(signal) === 'SIGFPE' ? signalCodes.indexOf(code) : -1;
  return flag >= 0 ? floatTrap(1 << flag) : raisedSignal(signalName(signal));
}

function send(
  { signals }: Process,
  targets: number[],
  signal: number,
  code: number,
  details?: bigint[],
): number {
  if (targets.some((target) => (target | 0) !== processId)) refuse('ESRCH');
  if (signal !== 0) signals.post(requireSignal(signal), causeOf(signal, code), code, details);
  return 0;
}

function sendInformation(process: Process, targets: number[], signal: number, address: number) {
  const [, code, ...details] = readLongs(process, address, 6);
  return send(process, targets, signal, Number(code >> 32n), details);
}

const threads = (...targets: number[]) =>
  targets.every((target) => (target | 0) > 0) ? targets : refuse('EINVAL');

/** The guest leads a process group, which has no other member. */
const ownGroup = [0, -processId];

const maskChanges: Partial<Record<number, (old: bigint, given: bigint) => bigint>> = {
  1: (old, given) => old | given,
  2: (old, given) => old & ~given,
  4: (_, given) => given,
};

export const signalCalls = {
  kill: (process, target, signal) =>
    send(process, ownGroup.includes(target | 0) ? [] : [target], signal, senders.user),
  tkill: (process, thread, signal) => send(process, threads(thread), signal, senders.thread),
  tgkill: (process, group, thread, signal) =>
    send(process, threads(group, thread), signal, senders.thread),
  rtSigqueueinfo: (process, target, signal, address) =>
    sendInformation(process, [target], signal, address),
  rtTgsigqueueinfo: (process, group, thread, signal, address) =>
    sendInformation(process, threads(group, thread), signal, address),
  rtSigaction: (process, signal, given, previous, restorer, size) => {
    const { signals } = process;
    requireSetSize(size);
    const old = signals.actionFor(requireSignal(signal));
    if (given !== 0) {
      if (uncatchable.includes(signal)) refuse('EINVAL');
      const [handler, flags, , mask] = readLongs(process, given, 4);
      signals.actions.set(signal, { handler, flags, mask: mask & blockable, restorer });
      if (signals.isIgnored(signal)) {
        signals.pending = signals.pending.filter((other) => other.signal !== signal);
      }
    }
    return previous === 0
      ? 0
      : writeLongs(process, previous, [old.handler, old.flags, 0, old.mask]);
  },
  rtSigpending: (process, address, size) => {
    requireSetSize(size);
    const mask = process.signals.pending.reduce((sum, { signal }) => sum | bitOf(signal), 0n);
    return writeLongs(process, address, [mask]);
  },
  rtSigprocmask: (process, how, given, previous, size) => {
    requireSetSize(size);
    const old = process.signals.blocked & blockable;
    if (given !== 0) {
      const change = maskChanges[how] ?? refuse('EINVAL');
      process.signals.blocked = change(old, readLongs(process, given, 1)[0]);
    }
    return previous === 0 ? 0 : writeLongs(process, previous, [old]);
  },
} satisfies Record<string, SystemCall>;
