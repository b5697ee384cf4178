// The shape that every translated function shares: its signature, locals and services.

import { state } from '../machine/layout.ts';
import {
  type Code,
  callIndirect,
  i32,
  newLocal,
  newLocals,
  parameter,
  types,
} from '../wasm/code.ts';
import type { Signature } from '../wasm/module.ts';

const words = (count: number) => new Array(count).fill(types.i32);

/** V8 compiles a wrapper for each signature that TypeScript is called by, so calls share one. */
export const signatureOf = { region: 0, callOut: 1, timing: 2 };

export const signatures: readonly Signature[] = [
  { parameters: words(4), results: words(1) },
  { parameters: words(2), results: words(1) },
  { parameters: words(3), results: words(1) },
];

/**
 * A region takes `pc`, `window`, `fuel` and `depth`. It gives `noSite` to end the slice, or the
 * complement of a key where the guest returns from a function.
 */
export const noSite = 2 ** 31 - 1;

/**
 * The hub's functions and then the timing model's, which a region reaches through its table.
 * Importing them would make V8 compile wrappers for every region, which takes longer than compiling
 * the region.
 */
export const serviceSlots = {
  callOut: 0,
  operate: 1,
  jump: 2,
  resume: 3,
  /** Takes a site's number in place of `pc`. */
  exit: 4,
  advance: 5,
  searchStores: 6,
  fillLine: 7,
  touchCache: 8,
};

/** The hub's functions: three imports, its services in the order of their slots, and two more. */
export const functionIndexes = {
  prepare: 0,
  callOut: 1,
  operate: 2,
  jump: 5,
  resume: 6,
  exit: 7,
  run: 8,
  interpret: 9,
};

const service =
  (name: keyof typeof serviceSlots, signature: number) =>
  (...operands: Code[]) =>
    callIndirect(signature, operands, i32.const(serviceSlots[name]));

export const services = {
  callOut: service('callOut', signatureOf.callOut),
  operate: service('operate', signatureOf.callOut),
  advance: service('advance', signatureOf.timing),
  searchStores: service('searchStores', signatureOf.timing),
  fillLine: service('fillLine', signatureOf.timing),
  touchCache: service('touchCache', signatureOf.timing),
};

export const locals = {
  pc: parameter(0),
  window: parameter(1),
  fuel: parameter(2),
  /** How many of the guest's calls are open on the host's stack. */
  depth: parameter(3),
  /** Whether the block's branch is taken, which is settled before its delay slot runs. */
  taken: newLocal(types.i32),
  codeBits: newLocal(types.i32),
  word: newLocal(types.i32),
  /** The slot of the table through which the region is left. */
  slot: newLocal(types.i32),
  codeLeft: newLocal(types.i64),
  codeRight: newLocal(types.i64),
  offset: newLocal(types.i64),
  left: newLocal(types.i64),
  right: newLocal(types.i64),
  result: newLocal(types.i64),
  spare: newLocal(types.i64),
  /** For the timing model. */
  times: newLocals(2, types.i64),
  registers: newLocals(32, types.i64),
  singles: newLocals(3, types.f32),
  doubles: newLocals(3, types.f64),
  /** For looking up a cache. */
  set: newLocal(types.i32),
  tags: newLocals(2, types.i32),
  transition: newLocal(types.i32),
};

/** For the functions that are not regions. */
export const spareWords = newLocals(5, types.i32);

const { pc, window, fuel, depth } = locals;

export const regionOperands = [pc.get, window.get, fuel.get, depth.get];
export const storeCounters = [i32.store(state.fuel, fuel.get), i32.store(state.window, window.get)];
export const reloadCounters = [fuel.set(i32.load(state.fuel)), window.set(i32.load(state.window))];

/** Past this depth the host's stack is emptied, so that it never grows with the guest's. */
export const isTooDeep = i32.gtU(depth.get, i32.const(200));
export const isLowOnFuel = i32.leS(fuel.get, i32.load(state.reserve));
export const isOutOfFuel = i32.leS(fuel.get, i32.const(0));

// A set of integer registers is a word with a bit for each. Bit 0, which %g0 does not need, stands
// for the condition codes.
export const codesBit = 1;
export const allRegisters = -1;
export const windowRegisters = ~0xff;
export const inRegisters = 0xff << 24;
