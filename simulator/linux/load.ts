// Loads an executable and builds its first stack, as Linux's exec does.

import {
  type ElfFile,
  FormatError,
  fileTypes,
  recordSizes,
  type Segment,
  segmentFlags,
  segmentTypes,
} from '../../backend/elf/format.ts';
import { sp } from '../../backend/isa/registers.ts';
import {
  argumentsTooLong,
  cannotReserve,
  notExecutable,
  nothingToLoad,
  notStatic,
  tooLargeToLoad,
} from '../../diagnostics/catalogue/simulator.ts';
import {
  pageBytes,
  pageCeiling,
  pageFloor,
  stackBias,
  state,
  windowBytes,
} from '../machine/layout.ts';
import { Machine } from '../machine/machine.ts';
import { GuestMemory, type MemoryPlan, stackReach } from '../machine/memory.ts';

export const defaultMemory = 2 ** 30;

/** Translated code keeps addresses as signed words counted from the guest's base. */
export const largestMemory = 2 ** 31;

/** Unmapped, between heap and stack. It also keeps a shallow stack clear of round addresses. */
const stackGap = 1.5 * stackReach;

export const loadedSegments = ({ segments }: ElfFile) =>
  segments.filter(({ type, memorySize }) => type === segmentTypes.load && memorySize > 0);

function planMemory(elf: ElfFile, limit: number): MemoryPlan {
  if (elf.type === fileTypes.shared || elf.segments.some(isInterpreter)) {
    throw new FormatError(notStatic());
  }
  if (elf.type !== fileTypes.executable) throw new FormatError(notExecutable());
  const segments = loadedSegments(elf);
  if (segments.length === 0) throw new FormatError(nothingToLoad());
  const base = pageFloor(Math.min(...segments.map(({ address }) => address)));
  const end = pageCeiling(Math.max(...segments.map((s) => s.address + s.memorySize)));
  // A page is left out, so that running off the end of the data faults.
  const heapBottom = end + pageBytes;
  const stackTop = base + Math.min(pageFloor(limit) + stackGap, largestMemory);
  const stackBottom = stackTop - pageCeiling(limit / 4);
  const heapTop = stackBottom - stackGap;
  if (heapBottom > heapTop || stackTop > Number.MAX_SAFE_INTEGER) {
    throw new FormatError(tooLargeToLoad(limit + heapBottom - heapTop, limit));
  }
  const writable = pageFloor(Math.min(end, ...segments.filter(isData).map((s) => s.address)));
  return { base, writable, heapBottom, heapTop, stackBottom, stackTop, limit };
}

const isData = ({ flags }: Segment) => (flags & segmentFlags.write) !== 0;
const isInterpreter = ({ type }: Segment) => type === segmentTypes.interpreter;

function reserveMemory(plan: MemoryPlan): GuestMemory {
  try {
    return new GuestMemory(plan);
  } catch (fault) {
    throw fault instanceof RangeError ? new FormatError(cannotReserve()) : fault;
  }
}

export interface Invocation {
  readonly args: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
  readonly memory: number;
}

export function load(file: Uint8Array, elf: ElfFile, invocation: Invocation): Machine {
  const memory = reserveMemory(planMemory(elf, Math.min(invocation.memory, largestMemory)));
  for (const segment of loadedSegments(elf)) {
    const { address, bytes, memorySize } = segment;
    memory.protect(address, address + memorySize, isData(segment) ? 'writable' : 'readOnly');
    memory.write(address, bytes);
  }
  const machine = new Machine(memory);
  machine.set(sp, buildStack(memory, auxiliaryVector(file, elf), invocation) - stackBias);
  machine.words[state.asi / 4] = primaryNoFault;
  machine.jump(elf.entry);
  return machine;
}

const primaryNoFault = 0x82;

const auxiliary = { headers: 3, headerSize: 4, headerCount: 5, page: 6, entry: 9, hardware: 16 };
const auxiliaryRandom = 25;

/** flush, stbar, swap, multiply and divide, and V9: glibc then picks its plainest routines. */
const hardwareCapabilities = 0x1f;

function auxiliaryVector(file: Uint8Array, elf: ElfFile): number[] {
  const tableOffset = Number(new DataView(file.buffer, file.byteOffset).getBigUint64(32));
  const holder = loadedSegments(elf).find(
    ({ offset, bytes }) => offset <= tableOffset && tableOffset < offset + bytes.length,
  );
  return [
    [auxiliary.headers, holder ? holder.address + tableOffset - holder.offset : 0],
    [auxiliary.headerSize, recordSizes.segment],
    [auxiliary.headerCount, elf.segments.length],
    [auxiliary.page, pageBytes],
    [auxiliary.entry, elf.entry],
    [auxiliary.hardware, hardwareCapabilities],
  ].flat();
}

/** Returns the first frame, which `argc` and the three vectors follow. */
function buildStack(memory: GuestMemory, vector: number[], invocation: Invocation): number {
  const { stackBottom, stackTop } = memory.plan;
  let top = stackTop;
  const reserve = (size: number) => {
    top -= size;
    if (top < stackBottom) throw new FormatError(argumentsTooLong());
    return top;
  };
  const pushText = (text: string) => {
    const bytes = new TextEncoder().encode(`${text}\0`);
    memory.write(reserve(bytes.length), bytes);
    return top;
  };
  const variables = Object.entries(invocation.environment).map((entry) => entry.join('='));
  const entries = [
    invocation.args.length,
    ...invocation.args.map(pushText),
    0,
    ...variables.map(pushText),
    0,
    ...vector,
    // The seed of glibc's stack guard. It is fixed, so that runs repeat.
    auxiliaryRandom,
    pushText('sixteen-byte-seed'),
    0,
    0,
  ];
  reserve(8 * entries.length + windowBytes);
  const frame = reserve(top % 16);
  memory.growStack(frame);
  for (const [index, value] of entries.entries()) {
    memory.setLong(frame + windowBytes + 8 * index, value);
  }
  return frame;
}
