// Clocks, the alarm, and the system calls that wait.

import { alarmRang, endlessWait } from '../../diagnostics/catalogue/simulator.ts';
import { GuestKilled, signalNumber } from '../machine/fault.ts';
import {
  type Process,
  readLongs,
  refuse,
  type SystemCall,
  splitTime,
  writeLongs,
} from './process.ts';

/** A `struct timeval` has its microseconds in the high half of a doubleword. */
function timeValue(milliseconds: number): number[] {
  const [seconds, microseconds] = splitTime(milliseconds, 1e6);
  return [seconds, microseconds * 2 ** 32];
}

const realClocks = [0, 5];
const timeOn = ({ host }: Process, clock: number) =>
  host.now(realClocks.includes(clock) ? 'real' : 'elapsed');

/** Sends SIGALRM if its time has come, and says whether it has. */
export function ringAlarm(process: Process): boolean {
  const { alarm, host, signals } = process;
  if (!alarm) return false;
  const now = host.now('elapsed');
  if (now < alarm.due) return false;
  process.alarm = alarm.interval > 0 ? { ...alarm, due: now + alarm.interval } : undefined;
  signals.post(signalNumber('SIGALRM'), alarmRang());
  return true;
}

const untilAlarm = ({ alarm, host }: Process) =>
  alarm ? Math.max(0, alarm.due - host.now('elapsed')) : undefined;

function setAlarm(process: Process, delay: number, interval: number): void {
  process.alarm = delay > 0 ? { due: process.host.now('elapsed') + delay, interval } : undefined;
}

const alarm: SystemCall = (process, seconds) => {
  const left = Math.ceil((untilAlarm(process) ?? 0) / 1000);
  setAlarm(process, 1000 * (seconds >>> 0), 0);
  return left;
};

const realTimer = 0;

const setitimer: SystemCall = (process, timer, given, previous) => {
  if (timer !== realTimer) refuse('EINVAL');
  const old = [process.alarm?.interval ?? 0, untilAlarm(process) ?? 0].flatMap(timeValue);
  const [interval, delay] = [given, given + 16].map((address) => {
    const [seconds, microseconds] = readLongs(process, address, 2);
    return 1000 * Number(seconds) + Number(microseconds >> 32n) / 1000;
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

const clockNanosleep: SystemCall = (process, clock, isAbsolute, address, remainder) =>
  isAbsolute
    ? sleep(process, address, timeOn(process, clock), 0)
    : sleep(process, address, 0, remainder);

const pause: SystemCall = (process) => {
  wait(process, Number.POSITIVE_INFINITY);
  return refuse('EINTR');
};

/** Only as a way to wait, which is how glibc's `pause` uses it. */
const ppoll: SystemCall = (process, _descriptors, count, timeout) => {
  if (count !== 0) refuse('ENOSYS');
  return timeout === 0 ? pause(process) : sleep(process, timeout, 0, 0);
};

const rtSigsuspend: SystemCall = (process, address) => {
  const { signals } = process;
  const [mask] = readLongs(process, address, 1);
  signals.blockedAfterHandler = signals.blocked;
  signals.blocked = mask;
  return pause(process);
};

const clockGettime: SystemCall = (process, clock, address) =>
  writeLongs(process, address, splitTime(timeOn(process, clock), 1e9));

const clockGetres: SystemCall = (process, _clock, address) =>
  address === 0 ? 0 : writeLongs(process, address, [0, 1000]);

const gettimeofday: SystemCall = (process, address) =>
  address === 0 ? 0 : writeLongs(process, address, timeValue(process.host.now('real')));

const getrusage: SystemCall = (process, _who, address) =>
  writeLongs(process, address, [
    ...timeValue(process.host.now('elapsed')),
    ...new Array(16).fill(0),
  ]);

const times: SystemCall = (process, address) => {
  const ticks = Math.floor(process.host.now('elapsed') / 10);
  if (address !== 0) writeLongs(process, address, [ticks, 0, 0, 0]);
  return ticks;
};

export const timeCalls = {
  alarm,
  setitimer,
  pause,
  ppoll,
  rtSigsuspend,
  nanosleep,
  clockNanosleep,
  clockGettime,
  clockGetres,
  gettimeofday,
  getrusage,
  times,
} satisfies Record<string, SystemCall>;
