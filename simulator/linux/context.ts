// The registers as Linux lays them out in memory: for getcontext and setcontext, on which glibc
// builds setjmp and longjmp, and in a signal handler's frame.

import { fp, i7, o0, sp } from '../../backend/isa/registers.ts';
import { singleOffset, stackBias, state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import { type Process, readLongs, writeLongs } from './process.ts';

/** tstate, which holds %ccr and %asi; then pc, npc and %y. */
export function controlState(machine: Machine): bigint[] {
  const { words } = machine;
  const tstate = machine.ccr * 2 ** 32 + words[state.asi / 4] * 2 ** 24;
  return [tstate, machine.pc, machine.npc, words[state.y / 4] >>> 0].map(BigInt);
}

export function setControlState(machine: Machine, [tstate, pc, npc, y]: bigint[]): void {
  machine.ccr = Number((tstate >> 32n) & 0xffn);
  machine.words[state.asi / 4] = Number((tstate >> 24n) & 0xffn);
  machine.words[state.y / 4] = Number(BigInt.asIntN(32, y));
  machine.jump(Number(pc & ~3n), Number(npc & ~3n));
}

/** %g0 to %o7. */
export const globalsAndOuts = (machine: Machine) =>
  Array.from({ length: 16 }, (_, register) => machine.get(register));

/** Also abandons the current window for the one that is stored at the new stack pointer. */
export function setGlobalsAndOuts(machine: Machine, values: bigint[]): void {
  for (const [register, value] of values.entries()) machine.set(register, value);
  machine.fill();
}

/** The 32 doubles, then FSR, GSR and FPRS. */
export const floatStateLongs = 35;
const firstDouble = singleOffset(1) / 8;

export function floatState(machine: Machine): bigint[] {
  const { longs, words } = machine;
  const doubles = longs.subarray(firstDouble, firstDouble + 32);
  return [...doubles, machine.fsr, longs[state.gsr / 8], BigInt(words[state.fprs / 4])];
}

export function setFloatState(machine: Machine, values: bigint[]): void {
  machine.longs.set(values.slice(0, 32), firstDouble);
  machine.longs[state.gsr / 8] = values[33];
  machine.fsr = values[32];
}

/** Puts every window in its frame, the current one too, as entering the kernel may. */
export function storeAllWindows(machine: Machine): void {
  machine.flushWindows();
  machine.spill();
}

/** Where a `struct ucontext` keeps things, in doublewords. */
const context = { mask: 2, control: 4, globals: 7, fp: 23, i7: 24, longs: 64 };

/** The trap has already moved pc on. */
export function getContext(process: Process): void {
  const { machine } = process;
  storeAllWindows(machine);
  const values = [0n, 0n, process.signals.blocked, 0n, ...controlState(machine)];
  values.push(...globalsAndOuts(machine).slice(1), machine.get(fp), machine.get(i7));
  const rest = new Array(context.longs - values.length).fill(0n);
  writeLongs(process, machine.number(o0), [...values, ...rest]);
}

export function setContext(process: Process): void {
  const { machine } = process;
  storeAllWindows(machine);
  const values = readLongs(process, machine.number(o0), context.i7 + 1);
  if (machine.get(o0 + 1) !== 0n) process.signals.blocked = values[context.mask];
  setControlState(machine, values.slice(context.control));
  const registers = values.slice(context.globals, context.fp);
  const savedFp = Number(registers[sp]) + stackBias + 8 * (fp - 16);
  writeLongs(process, savedFp, values.slice(context.fp));
  setGlobalsAndOuts(machine, registers);
}
