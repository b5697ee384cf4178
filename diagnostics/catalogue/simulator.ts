// Executables that cannot run, and the causes of a guest's faults.

import { error } from '../message.ts';
import { didYouMean } from '../suggest.ts';
import { figure, hex } from '../wording.ts';

const mebibytes = (bytes: number) => `${+(bytes / 2 ** 20).toFixed(2)} MiB`;
const isNearNull = (address: bigint) => address < 8192n;

export const notExecutable = () => error('this is not an executable; link it first');
export const notStatic = () =>
  error('only static executables can run; link this one with -static -no-pie');
export const nothingToLoad = () => error('the executable has no segment to load');
export const tooLargeToLoad = (needed: number, limit: number) =>
  error(
    `the program and its stack need ${mebibytes(needed)}, but the limit is ${mebibytes(limit)}; ` +
      'raise it with --memory',
  );
export const cannotReserve = () =>
  error("the host refuses address space for the program's memory; is 'ulimit -v' set?");
export const argumentsTooLong = () => error("the arguments do not fit in the program's stack");
export const noSuchSymbol = (name: string) => error(`the executable has no symbol '${name}'`);

export const noSuchFunction = (name: string, suggestion: string | undefined) =>
  error(
    `the program has no function '${name}' to trace` +
      (didYouMean(suggestion) || '; if it was inlined, build with -O0'),
  );
export const notAFolder = () => error('--dir needs a folder, and this is not one');

export const timingNotJson = (cause: string) => error(`the timing file is not JSON: ${cause}`);
export const unknownTiming = (path: string, suggestion: string | undefined) =>
  error(`there is no timing parameter '${path}'${didYouMean(suggestion)}`);
export const badTiming = (path: string, expected: string) =>
  error(`${path ? `'${path}'` : 'the timing file'} must be ${expected}`);

export function badAccess(
  access: 'load' | 'store',
  address: bigint,
  kind: 'unmapped' | 'read-only' | 'protected',
): string {
  const start = access === 'load' ? 'load from' : 'store to';
  if (isNearNull(address)) return `${access} through a null pointer (address ${hex(address)})`;
  return `${start} ${kind} address ${hex(address)}`;
}

export const misalignedAccess = (access: 'load' | 'store', size: number, address: bigint) =>
  `misaligned ${access}: address ${hex(address)} is not a multiple of ${size}`;
export const badJump = (target: bigint) =>
  isNearNull(target)
    ? `jump through a null pointer (address ${hex(target)})`
    : `jump to ${hex(target)}, which is not code`;
export const misalignedJump = (target: bigint) => `jump to misaligned address ${hex(target)}`;
export const badAddressSpace = (space: number) =>
  `address space ${hex(space)} is not open to this instruction`;
export const stackOverflow = (size: number) => `stack overflow (the stack is ${mebibytes(size)})`;
export const divisionByZero = () => 'integer division by zero';
export const tagOverflow = () => 'tag overflow';
export const illegalInstruction = () => 'illegal instruction';
export const outsideSet = (mnemonic: string, needed: string, chosen: string) =>
  `illegal instruction: ${mnemonic} needs -mdfp-isa=${needed}, and this run has ${chosen}`;
export const reservedRounding = () => 'illegal instruction: %dfsr holds the reserved mode 7';
export const softwareTrap = (number: number) => `software trap ${hex(number)}`;

const exceptions = ['inexact', 'division by zero', 'underflow', 'overflow', 'invalid operation'];

/** `flags` are in FSR.cexc's layout. */
export const floatTrap = (flags: number) =>
  `floating-point trap: ${exceptions.filter((_, bit) => (flags >> bit) & 1).join(', ')}`;

export const raisedSignal = (name: string) =>
  name === 'SIGABRT' ? 'the program aborted' : 'the program sent itself this signal';
export const closedPipe = () => 'write to a closed pipe';
export const alarmRang = () => "the program's alarm rang";
export const endlessWait = () => 'the program waits for a signal that nothing can send';
export const deadlock = () => 'the only thread waits for another';
export const instructionLimit = (limit: number) =>
  `the limit of ${figure(limit)} instructions was reached (--max-instructions)`;

export const outputLimit = (bytes: number) =>
  `the program wrote more than the ${mebibytes(bytes)} that there is room to keep`;

export const memoryRefused = (limit: number) =>
  `the program had been refused memory beyond ${mebibytes(limit)}; --memory raises the limit`;
export const missingSystemCall = (number: number) =>
  `the program had made system call ${number}, which the simulator does not provide`;
export const outsideSandbox = (path: string) =>
  `the program may not open '${path}', which is outside the working directory; ` +
  'name its folder with --dir';

export const trapsTooDeep = (levels: number) => `traps nested more than ${levels} deep`;
export const outsideTrap = () => 'use of the trap stack outside a trap handler';
export const unmodelledRegister = (number: number) =>
  `privileged register ${number} is not simulated`;
