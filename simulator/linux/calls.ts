// The system calls by their numbers on 64-bit SPARC, and the small ones that need no file of their
// own. There is none for networks or for new processes.

import { GuestExit } from '../machine/fault.ts';
import { descriptorCalls, descriptorLimit } from './descriptors.ts';
import { randomBytes } from './devices.ts';
import { fileCalls } from './files.ts';
import { heapCalls } from './heap.ts';
import { pathCalls } from './paths.ts';
import { pipeCalls } from './pipes.ts';
import {
  type Process,
  processId,
  readLongs,
  refuse,
  requireAccess,
  requireFlags,
  type SystemCall,
  userId,
  writeBytes,
  writeLongs,
} from './process.ts';
import { signalCalls } from './signals.ts';
import { timeCalls } from './time.ts';

const exit: SystemCall = (_, status) => {
  throw new GuestExit(status & 255);
};

const returning =
  (value: number): SystemCall =>
  () =>
    value;

const failingWith =
  (code: string): SystemCall =>
  () =>
    refuse(code);

const zeros = (count: number): number[] => new Array(count).fill(0);

const resources = { stack: 3, descriptors: 6, count: 16 };
const unlimited = -1;

function limitOf({ machine }: Process, resource: number): number {
  if (resource >>> 0 >= resources.count) refuse('EINVAL');
  const { stackTop, stackBottom } = machine.memory.plan;
  if (resource === resources.stack) return stackTop - stackBottom;
  return resource === resources.descriptors ? descriptorLimit : unlimited;
}

const getrlimit: SystemCall = (process, resource, address) =>
  writeLongs(process, address, new Array(2).fill(limitOf(process, resource)));

/** A limit can be set only to what it is, since no other would be enforced. */
const prlimit: SystemCall = (process, target, resource, given, address) => {
  if (![0, processId].includes(target | 0)) refuse('ESRCH');
  const limit = BigInt(limitOf(process, resource));
  if (given !== 0 && readLongs(process, given, 2).some((wanted) => wanted !== limit))
    refuse('EPERM');
  return address === 0 ? 0 : getrlimit(process, resource, address);
};

/** Gives the total and free memory, in units of one byte. glibc's qsort asks. */
const sysinfo: SystemCall = (process, address) => {
  const { limit, heapTop } = process.machine.memory.plan;
  const sizes = [limit, heapTop - process.heap.break];
  return writeLongs(process, address, [...zeros(4), ...sizes, ...zeros(7), 2 ** 32]);
};

const uname: SystemCall = (process, address) => {
  const fields = ['Linux', 'dfpcc', '6.1.0', 'simulated', 'sparc64', ''];
  const text = fields.map((field) => field.padEnd(65, '\0')).join('');
  return writeBytes(process, address, new TextEncoder().encode(text));
};

const randomFlags = { nonBlocking: 1, random: 2, insecure: 4 };

const getrandom: SystemCall = (process, address, length, flags) => {
  const { nonBlocking, random, insecure } = randomFlags;
  requireFlags(flags, nonBlocking | (flags & random ? random : insecure));
  requireAccess(process, 'store', address, length);
  const bytes = new Uint8Array(Math.min(length, 65536));
  randomBytes(bytes, process.host);
  writeBytes(process, address, bytes);
  return bytes.length;
};

export const sigreturnNumber = 101;

export const systemCalls: Readonly<Partial<Record<number, SystemCall>>> = {
  1: exit,
  3: fileCalls.read,
  4: fileCalls.write,
  5: pathCalls.open,
  6: descriptorCalls.close,
  8: pathCalls.creat,
  9: pathCalls.link,
  10: pathCalls.unlink,
  12: pathCalls.chdir,
  13: pathCalls.chown,
  15: pathCalls.chmod,
  17: heapCalls.brk,
  19: fileCalls.lseek,
  20: returning(processId), // getpid
  24: returning(userId), // getuid
  27: timeCalls.alarm,
  29: timeCalls.pause,
  33: pathCalls.access,
  36: returning(0), // sync
  37: signalCalls.kill,
  41: descriptorCalls.dup,
  42: pipeCalls.pipe,
  43: timeCalls.times,
  47: returning(userId), // getgid
  49: returning(userId), // geteuid
  50: returning(userId), // getegid
  54: fileCalls.ioctl,
  57: pathCalls.link, // symlink
  58: pathCalls.readlink,
  60: pathCalls.umask,
  63: fileCalls.fstat64,
  65: heapCalls.msync,
  67: fileCalls.pread64,
  68: fileCalls.pwrite64,
  71: heapCalls.mmap,
  73: heapCalls.munmap,
  74: heapCalls.mprotect,
  75: heapCalls.madvise,
  83: timeCalls.setitimer,
  86: timeCalls.getitimer,
  90: descriptorCalls.dup2,
  92: descriptorCalls.fcntl,
  95: fileCalls.fsync,
  102: signalCalls.rtSigaction,
  103: signalCalls.rtSigprocmask,
  104: signalCalls.rtSigpending,
  106: signalCalls.rtSigqueueinfo,
  107: timeCalls.rtSigsuspend,
  116: timeCalls.gettimeofday,
  117: timeCalls.getrusage,
  119: pathCalls.getcwd,
  120: fileCalls.readv,
  121: fileCalls.writev,
  123: fileCalls.fchown,
  124: fileCalls.fchmod,
  128: pathCalls.rename,
  129: pathCalls.truncate,
  130: fileCalls.ftruncate,
  131: descriptorCalls.flock,
  132: pathCalls.lstat64,
  136: pathCalls.mkdir,
  137: pathCalls.rmdir,
  139: pathCalls.stat64,
  142: timeCalls.futex,
  143: returning(processId), // gettid
  144: getrlimit,
  153: pipeCalls.poll,
  154: pathCalls.getdents64,
  166: returning(processId), // set_tid_address
  176: pathCalls.fchdir,
  187: signalCalls.tkill,
  188: exit, // exit_group
  189: uname,
  197: returning(1), // getppid
  211: signalCalls.tgkill,
  214: sysinfo,
  236: fileCalls.llseek,
  237: heapCalls.mlock,
  238: heapCalls.mlock, // munlock
  245: returning(0), // sched_yield
  249: timeCalls.nanosleep,
  250: heapCalls.mremap,
  253: fileCalls.fsync, // fdatasync
  257: timeCalls.clockGettime,
  258: timeCalls.clockGetres,
  259: timeCalls.clockNanosleep,
  284: pathCalls.openat,
  285: pathCalls.mkdirat,
  286: pathCalls.mknodat,
  287: pathCalls.fchownat,
  289: pathCalls.fstatat64,
  290: pathCalls.unlinkat,
  291: pathCalls.renameat,
  292: pathCalls.linkat,
  293: pathCalls.symlinkat,
  294: pathCalls.readlinkat,
  295: pathCalls.fchmodat,
  296: pathCalls.faccessat,
  298: pipeCalls.ppoll,
  300: returning(0), // set_robust_list
  310: pathCalls.utimensat,
  320: descriptorCalls.dup3,
  321: pipeCalls.pipe2,
  326: signalCalls.rtTgsigqueueinfo,
  331: prlimit,
  347: getrandom,
  365: failingWith('ENOSYS'), // rseq
};
