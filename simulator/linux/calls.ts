// The system calls by their numbers on 64-bit SPARC, and the small ones that need no file of their
// own. There is none for networks or for new processes.

import { deadlock } from '../../diagnostics/catalogue/simulator.ts';
import { GuestExit, GuestKilled } from '../machine/fault.ts';
import { fileCalls } from './files.ts';
import { heapCalls } from './heap.ts';
import {
  type Process,
  processId,
  reach,
  readLongs,
  refuse,
  type SystemCall,
  writeBytes,
  writeLongs,
} from './process.ts';
import { signalCalls } from './signals.ts';

const exit: SystemCall = (_, status) => {
  throw new GuestExit(status & 255);
};

const giving =
  (value: number): SystemCall =>
  () =>
    value;

const refusing =
  (code: string): SystemCall =>
  () =>
    refuse(code);

/** Seconds, and the rest in units of which there are `perSecond`. */
function splitTime(milliseconds: number, perSecond: number): [number, number] {
  return [Math.floor(milliseconds / 1000), Math.floor(((milliseconds % 1000) * perSecond) / 1000)];
}

/** A `struct timeval` has its microseconds in the high half of a doubleword. */
function timeValue(milliseconds: number): number[] {
  const [seconds, microseconds] = splitTime(milliseconds, 1e6);
  return [seconds, microseconds * 2 ** 32];
}

const realClocks = [0, 5];
const timeOn = ({ host }: Process, clock: number) =>
  host.now(realClocks.includes(clock) ? 'real' : 'elapsed');

function sleep(process: Process, address: number, since: number): number {
  const [seconds, nanoseconds] = readLongs(process, address, 2).map(Number);
  if (seconds < 0 || nanoseconds < 0 || nanoseconds >= 1e9) refuse('EINVAL');
  process.host.sleep(Math.max(0, seconds * 1000 + nanoseconds / 1e6 - since));
  return 0;
}

const nanosleep: SystemCall = (process, address) => sleep(process, address, 0);

const clockNanosleep: SystemCall = (process, clock, isAbsolute, address) =>
  sleep(process, address, isAbsolute ? timeOn(process, clock) : 0);

const clockGettime: SystemCall = (process, clock, address) =>
  writeLongs(process, address, splitTime(timeOn(process, clock), 1e9));

const clockGetres: SystemCall = (process, _clock, address) =>
  address === 0 ? 0 : writeLongs(process, address, [0, 1000]);

const gettimeofday: SystemCall = (process, address) =>
  address === 0 ? 0 : writeLongs(process, address, timeValue(process.host.now('real')));

const zeros = (count: number): number[] => new Array(count).fill(0);

const getrusage: SystemCall = (process, _who, address) =>
  writeLongs(process, address, [...timeValue(process.host.now('elapsed')), ...zeros(16)]);

const times: SystemCall = (process, address) => {
  const ticks = Math.floor(process.host.now('elapsed') / 10);
  if (address !== 0) writeLongs(process, address, [ticks, 0, 0, 0]);
  return ticks;
};

const stackResource = 3;

const getrlimit: SystemCall = (process, resource, address) => {
  const { stackTop, stackBottom } = process.machine.memory.plan;
  const limit = resource === stackResource ? stackTop - stackBottom : -1;
  return writeLongs(process, address, [limit, limit]);
};

const prlimit: SystemCall = (process, _process, resource, given, address) =>
  given === 0 ? getrlimit(process, resource, address) : refuse('EPERM');

/** Gives the total and free memory, in units of one byte. glibc's qsort asks. */
const sysinfo: SystemCall = (process, address) => {
  const { ceiling, base } = process.machine.memory.plan;
  const sizes = [ceiling - base, ceiling - process.heap.break];
  return writeLongs(process, address, [...zeros(4), ...sizes, ...zeros(7), 2 ** 32]);
};

const uname: SystemCall = (process, address) => {
  const fields = ['Linux', 'dfpcc', '6.1.0', 'simulated', 'sparc64', ''];
  const text = fields.map((field) => field.padEnd(65, '\0')).join('');
  return writeBytes(process, address, new TextEncoder().encode(text));
};

const getrandom: SystemCall = (process, address, length) => {
  reach(process, 'store', address, length);
  const bytes = crypto.getRandomValues(new Uint8Array(Math.min(length, 65536)));
  writeBytes(process, address, bytes);
  return bytes.length;
};

const futexWaits = [0, 9];

const futex: SystemCall = (process, address, operation, expected) => {
  if (!futexWaits.includes(operation & 127)) return 0;
  reach(process, 'load', address, 4);
  if (process.machine.memory.word(address - (address % 4)) !== (expected | 0)) refuse('EAGAIN');
  throw new GuestKilled('SIGKILL', deadlock());
};

export const sigreturnNumber = 101;

export const systemCalls: Readonly<Partial<Record<number, SystemCall>>> = {
  1: exit,
  3: fileCalls.read,
  4: fileCalls.write,
  5: fileCalls.open,
  6: fileCalls.close,
  10: fileCalls.unlink,
  17: heapCalls.brk,
  19: fileCalls.lseek,
  20: giving(processId), // getpid
  24: giving(1000), // getuid
  33: fileCalls.access,
  37: signalCalls.kill,
  41: fileCalls.dup,
  43: times,
  47: giving(1000), // getgid
  49: giving(1000), // geteuid
  50: giving(1000), // getegid
  54: fileCalls.ioctl,
  58: refusing('ENOENT'), // readlink, with which glibc looks for its own path
  63: fileCalls.fstat64,
  67: fileCalls.pread64,
  68: fileCalls.pwrite64,
  71: heapCalls.mmap,
  73: heapCalls.munmap,
  74: giving(0), // mprotect
  75: giving(0), // madvise
  90: fileCalls.dup2,
  92: fileCalls.fcntl,
  95: fileCalls.fsync,
  102: signalCalls.rtSigaction,
  103: signalCalls.rtSigprocmask,
  116: gettimeofday,
  117: getrusage,
  120: fileCalls.readv,
  121: fileCalls.writev,
  128: fileCalls.rename,
  130: fileCalls.ftruncate,
  132: fileCalls.stat64, // lstat64
  136: fileCalls.mkdir,
  137: fileCalls.rmdir,
  139: fileCalls.stat64,
  142: futex,
  143: giving(processId), // gettid
  144: getrlimit,
  166: giving(processId), // set_tid_address
  187: signalCalls.tkill,
  188: exit, // exit_group
  189: uname,
  197: giving(1), // getppid
  211: signalCalls.tgkill,
  214: sysinfo,
  236: fileCalls.llseek,
  245: giving(0), // sched_yield
  249: nanosleep,
  250: refusing('ENOMEM'), // mremap, without which realloc copies
  253: fileCalls.fsync, // fdatasync
  257: clockGettime,
  258: clockGetres,
  259: clockNanosleep,
  284: fileCalls.openat,
  285: fileCalls.mkdirat,
  289: fileCalls.fstatat64,
  290: fileCalls.unlinkat,
  291: fileCalls.renameat,
  294: refusing('ENOENT'), // readlinkat
  296: fileCalls.faccessat,
  300: giving(0), // set_robust_list
  320: fileCalls.dup3,
  331: prlimit,
  347: getrandom,
  365: refusing('ENOSYS'), // rseq
};
