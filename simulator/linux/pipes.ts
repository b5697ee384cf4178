// Pipes from the guest to itself, and the system calls that wait for files.

import { o0 } from '../../backend/isa/registers.ts';
import type { HostFile } from '../host.ts';
import {
  descriptorLimit,
  mayRead,
  mayWrite,
  type OpenFile,
  openFlags,
  readOnly,
  writeOnly,
} from './descriptors.ts';
import {
  type Process,
  refuse,
  requireAccess,
  requireFlags,
  type SystemCall,
  writeBytes,
} from './process.ts';
import { timeCalls } from './time.ts';

const capacity = 65536;
/** A write of no more than this is never split. */
const atomicBytes = 4096;

export class Pipe {
  length = 0;
  readonly isOpen = { read: true, write: true };
  private readonly bytes = new Uint8Array(capacity);

  end(which: 'read' | 'write'): HostFile {
    return {
      read: (into) => {
        const count = Math.min(into.length, this.length);
        into.set(this.bytes.subarray(0, count));
        this.bytes.copyWithin(0, count, this.length);
        this.length -= count;
        return count;
      },
      write: (bytes) => {
        if (!this.isOpen.read) refuse('EPIPE');
        this.bytes.set(bytes, this.length);
        this.length += bytes.length;
      },
      status: () => ({ kind: 'pipe', size: 0 }),
      close: () => {
        this.isOpen[which] = false;
      },
    };
  }
}

/** How much of a transfer can be done now. Only a signal's handler could end a wait for more. */
export function transferable(process: Process, { pipe, flags }: OpenFile, length: number): number {
  if (!pipe || length === 0) return length;
  const isBlocking = !(flags & openFlags.nonBlocking);
  const room = capacity - pipe.length;
  if (mayRead(flags) ? pipe.length > 0 || !pipe.isOpen.write : length <= room || !pipe.isOpen.read)
    return length;
  if (isBlocking) return timeCalls.pause(process);
  return mayWrite(flags) && length > atomicBytes && room > 0 ? room : refuse('EAGAIN');
}

function openPipe({ descriptors }: Process, flags: number): [number, number] {
  const pipe = new Pipe();
  const reading = descriptors.firstFree();
  const writing = descriptors.firstFree(reading + 1);
  const add = (descriptor: number, which: 'read' | 'write', access: number) =>
    descriptors.set(
      descriptor,
      { file: pipe.end(which), flags: access | (flags & openFlags.nonBlocking), pipe },
      (flags & openFlags.closeOnExec) !== 0,
    );
  return [add(reading, 'read', readOnly), add(writing, 'write', writeOnly)];
}

const pipe2: SystemCall = (process, address, flags) => {
  requireFlags(flags, openFlags.nonBlocking | openFlags.closeOnExec);
  requireAccess(process, 'store', address, 8);
  const view = new DataView(new ArrayBuffer(8));
  for (const [at, end] of openPipe(process, flags).entries()) view.setInt32(4 * at, end);
  return writeBytes(process, address, new Uint8Array(view.buffer));
};

/** SPARC's older call gives the ends in two registers. */
const pipe: SystemCall = (process) => {
  const [reading, writing] = openPipe(process, 0);
  process.machine.set(o0 + 1, writing);
  return reading;
};

const events = { input: 0x41, output: 0x4, error: 0x8, hungUp: 0x10, notOpen: 0x20 };
const alwaysReported = events.error | events.hungUp | events.notOpen;

/** A host can only wait for input, so its streams always count as ready. */
function eventsOf(open: OpenFile | undefined): number {
  if (!open) return events.notOpen;
  const { pipe, flags, file } = open;
  if (!pipe) {
    return file.seek ? events.input | events.output : events[mayRead(flags) ? 'input' : 'output'];
  }
  if (mayRead(flags)) {
    return (pipe.length > 0 ? events.input : 0) | (pipe.isOpen.write ? 0 : events.hungUp);
  }
  const hasRoom = capacity - pipe.length >= atomicBytes;
  return (hasRoom ? events.output : 0) | (pipe.isOpen.read ? 0 : events.error);
}

/** Fills in an array of `struct pollfd`, and counts those that have an event. */
function countReady(process: Process, address: number, count: number): number {
  if (count === 0) return 0;
  if (count >>> 0 > descriptorLimit) refuse('EINVAL');
  requireAccess(process, 'store', address, 8 * count);
  const bytes = process.machine.memory.read(address, 8 * count);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  let ready = 0;
  for (let at = 0; at < bytes.length; at += 8) {
    const descriptor = view.getInt32(at);
    const wanted = view.getUint16(at + 4) | alwaysReported;
    const found = descriptor < 0 ? 0 : eventsOf(process.descriptors.find(descriptor)) & wanted;
    view.setUint16(at + 6, found);
    if (found) ready++;
  }
  writeBytes(process, address, bytes);
  return ready;
}

export const pipeCalls = {
  pipe,
  pipe2,
  poll: (process, address, count, milliseconds) =>
    countReady(process, address, count) || timeCalls.waitMilliseconds(process, milliseconds | 0),
  ppoll: (process, address, count, ...rest) =>
    countReady(process, address, count) || timeCalls.waitWithMask(process, ...rest),
} satisfies Record<string, SystemCall>;
