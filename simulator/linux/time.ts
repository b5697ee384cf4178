// Clocks, the alarm, and the system calls that wait.

import { alarmRang, deadlock, endlessWait } from '../../diagnostics/catalogue/simulator.ts';
import { GuestKilled, signalNumber } from '../machine/fault.ts';
import {
  type Process,
  processId,
  readLongs,
  refuse,
  requireAccess,
  type SystemCall,
  splitTime,
  writeBytes,
  writeLongs,
} from './process.ts';
import { requireSetSize, senders } from './signals.ts';

/** A `struct timeval` has its microseconds in the high half of a doubleword. */
function timeValue(milliseconds: number): number[] {
  const [seconds, microseconds] = splitTime(milliseconds, 1e6);
  return [seconds, microseconds * 2 ** 32];
}

type Clock = 'real' | 'elapsed' | 'processor';

const clocks: Partial<Record<number, Clock>> = {
  0: 'real', // CLOCK_REALTIME
  1: 'elapsed', // CLOCK_MONOTONIC
  2: 'processor', // CLOCK_PROCESS_CPUTIME_ID
  3: 'processor', // CLOCK_THREAD_CPUTIME_ID
  4: 'elapsed', // CLOCK_MONOTONIC_RAW
  5: 'real', // CLOCK_REALTIME_COARSE
  6: 'elapsed', // CLOCK_MONOTONIC_COARSE
  7: 'elapsed', // CLOCK_BOOTTIME
  11: 'real', // CLOCK_TAI
};
const sleepingClocks = [0, 1, 7, 11];

/** A negative number names the processor time of a process or thread, where 0 is the caller. */
function clockOf(number: number): Clock {
  const isOwn = [0, processId].includes(~(number >> 3)) && (number & 3) !== 3;
  return clocks[number | 0] ?? (isOwn ? 'processor' : refuse('EINVAL'));
}

const timeOn = ({ host, waited }: Process, clock: Clock) =>
  clock === 'processor' ? host.now('elapsed') - waited : host.now(clock);

/** Sends SIGALRM if its time has come, and says whether it has. */
export function ringAlarm(process: Process): boolean {
  const { alarm, host, signals } = process;
  if (!alarm) return false;
  const now = host.now('elapsed');
  if (now < alarm.due) return false;
  process.alarm = alarm.interval > 0 ? { ...alarm, due: now + alarm.interval } : undefined;
  signals.post(signalNumber('SIGALRM'), alarmRang(), senders.kernel, []);
  return true;
}

const untilAlarm = ({ alarm, host }: Process) =>
  alarm ? Math.max(0, alarm.due - host.now('elapsed')) : undefined;

function setAlarm(process: Process, delay: number, interval: number): void {
  process.alarm = delay > 0 ? { due: process.host.now('elapsed') + delay, interval } : undefined;
}

const alarm: SystemCall = (process, seconds) => {
  const left = untilAlarm(process);
  setAlarm(process, 1000 * (seconds >>> 0), 0);
  return left === undefined ? 0 : Math.max(1, Math.round(left / 1000));
};

const realTimer = 0;

function timerValue(process: Process, timer: number): number[] {
  if (timer !== realTimer) refuse('EINVAL');
  return [process.alarm?.interval ?? 0, untilAlarm(process) ?? 0].flatMap(timeValue);
}

const getitimer: SystemCall = (process, timer, address) =>
  writeLongs(process, address, timerValue(process, timer));

const setitimer: SystemCall = (process, timer, given, previous) => {
  const old = timerValue(process, timer);
  const [interval, delay] = [given, given + 16].map((address) => {
    const [seconds, rest] = given === 0 ? [0n, 0n] : readLongs(process, address, 2);
    const microseconds = Number(rest >> 32n);
    if (seconds < 0n || microseconds < 0 || microseconds >= 1e6) refuse('EINVAL');
    return 1000 * Number(seconds) + microseconds / 1000;
  });
  setAlarm(process, delay, interval);
  return previous === 0 ? 0 : writeLongs(process, previous, old);
};

/** Waits that long, or until there is a signal to act on. Returns the time that is left. */
function wait(process: Process, milliseconds: number): number {
  let left = milliseconds;
  while (left > 0 && !process.signals.isInterrupting) {
    const step = Math.min(left, untilAlarm(process) ?? left);
    if (step === Number.POSITIVE_INFINITY) throw new GuestKilled('SIGKILL', endlessWait());
    process.host.sleep(step);
    process.waited += step;
    left -= step;
    ringAlarm(process);
  }
  return left;
}

function sleep(process: Process, address: number, since: number, remainder: number): number {
  const [seconds, nanoseconds] = readLongs(process, address, 2).map(Number);
  if (seconds < 0 || nanoseconds < 0 || nanoseconds >= 1e9) refuse('EINVAL');
  const left = wait(process, seconds * 1000 + nanoseconds / 1e6 - since);
  if (left <= 0) return 0;
  if (remainder !== 0) writeLongs(process, remainder, splitTime(left, 1e9));
  return refuse('EINTR');
}

const nanosleep: SystemCall = (process, address, remainder) =>
  sleep(process, address, 0, remainder);

const absoluteTime = 1;

const clockNanosleep: SystemCall = (process, number, flags, address, remainder) => {
  const clock = clockOf(number);
  if (!sleepingClocks.includes(number)) refuse('EOPNOTSUPP');
  return flags & absoluteTime
    ? sleep(process, address, timeOn(process, clock), 0)
    : sleep(process, address, 0, remainder);
};

const pause: SystemCall = (process) => {
  wait(process, Number.POSITIVE_INFINITY);
  return refuse('EINTR');
};

/** Replaces the signal mask until a handler is entered. */
function setTemporaryMask(process: Process, address: number, size: number): void {
  const { signals } = process;
  requireSetSize(size);
  const [mask] = readLongs(process, address, 1);
  signals.blockedAfterHandler = signals.blocked;
  signals.blocked = mask;
}

const rtSigsuspend: SystemCall = (process, address, size) => {
  setTemporaryMask(process, address, size);
  return pause(process);
};

/** What `poll` does while no file is ready. */
const waitMilliseconds: SystemCall = (process, limit) =>
  wait(process, limit < 0 ? Number.POSITIVE_INFINITY : limit) > 0 ? refuse('EINTR') : 0;

/** What `ppoll` does then. */
const waitWithMask: SystemCall = (process, timeout, mask, size) => {
  const { signals } = process;
  if (mask !== 0) setTemporaryMask(process, mask, size);
  try {
    if (timeout === 0 || signals.isInterrupting) return pause(process);
    return sleep(process, timeout, 0, timeout) || writeLongs(process, timeout, [0, 0]);
  } finally {
    if (!signals.isInterrupting) {
      signals.blocked = signals.blockedAfterHandler ?? signals.blocked;
      signals.blockedAfterHandler = undefined;
    }
  }
};

const futexOperations = { wait: 0, wake: 1, waitUntil: 9, wakeSome: 10 };
const futexFlags = { private: 0x80, realClock: 0x100 };

/** There is no other thread to wake, or to be woken by. */
const futex: SystemCall = (process, address, flags, expected, timeout) => {
  const operation = flags & ~(futexFlags.private | futexFlags.realClock);
  if (!Object.values(futexOperations).includes(operation)) refuse('ENOSYS');
  if (address % 4 !== 0) refuse('EINVAL');
  if (operation === futexOperations.wake || operation === futexOperations.wakeSome) return 0;
  requireAccess(process, 'load', address, 4);
  if (process.machine.memory.word(address) !== (expected | 0)) refuse('EAGAIN');
  if (timeout === 0) {
    if (!process.alarm) throw new GuestKilled('SIGKILL', deadlock());
    return pause(process);
  }
  const clock = flags & futexFlags.realClock ? 'real' : 'elapsed';
  sleep(process, timeout, operation === futexOperations.wait ? 0 : timeOn(process, clock), 0);
  return refuse('ETIMEDOUT');
};

const clockGettime: SystemCall = (process, number, address) =>
  writeLongs(process, address, splitTime(timeOn(process, clockOf(number)), 1e9));

const clockGetres: SystemCall = (process, number, address) => {
  clockOf(number);
  return address === 0 ? 0 : writeLongs(process, address, [0, 1000]);
};

const gettimeofday: SystemCall = (process, address, zone) => {
  if (zone !== 0) writeBytes(process, zone, new Uint8Array(8));
  return address === 0 ? 0 : writeLongs(process, address, timeValue(process.host.now('real')));
};

const usageOf = { self: 0, children: -1, thread: 1 };

const getrusage: SystemCall = (process, who, address) => {
  if (!Object.values(usageOf).includes(who | 0)) refuse('EINVAL');
  const used = (who | 0) === usageOf.children ? 0 : timeOn(process, 'processor');
  return writeLongs(process, address, [...timeValue(used), ...new Array(16).fill(0)]);
};

const times: SystemCall = (process, address) => {
  const now = process.host.now('elapsed');
  const [ticks, used] = [now, now - process.waited].map((time) => Math.floor(time / 10));
  if (address !== 0) writeLongs(process, address, [used, 0, 0, 0]);
  return ticks;
};

export const timeCalls = {
  alarm,
  getitimer,
  setitimer,
  futex,
  pause,
  waitMilliseconds,
  waitWithMask,
  rtSigsuspend,
  nanosleep,
  clockNanosleep,
  clockGettime,
  clockGetres,
  gettimeofday,
  getrusage,
  times,
} satisfies Record<string, SystemCall>;
