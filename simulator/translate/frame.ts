// The shape that every translated function shares: its signature, locals and services.

import { state } from '../machine/layout.ts';
import { type Code, callIndirect, i32, localAt, types } from '../wasm/code.ts';
import type { FunctionDefinition, Signature } from '../wasm/module.ts';

const words = (count: number) => new Array(count).fill(types.i32);

export const signatureOf = { region: 0, callOut: 1, prepare: 2, timing: 3, operate: 4 };

export const signatures: readonly Signature[] = [
  { parameters: words(4), results: words(1) },
  { parameters: words(1), results: [] },
  { parameters: [], results: [] },
  { parameters: words(3), results: words(1) },
  { parameters: words(2), results: words(1) },
];

/**
 * A region takes `pc`, `window`, `fuel` and `depth`. It gives a site's number or `noSite` to end
 * the slice, or the complement of a key where the guest returns from a function.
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
  advance: 4,
  searchStores: 5,
  fillLine: 6,
  touchCache: 7,
};

const service =
  (name: keyof typeof serviceSlots, signature: number) =>
  (...operands: Code[]) =>
    callIndirect(signature, operands, i32.const(serviceSlots[name]));

export const services = {
  callOut: service('callOut', signatureOf.callOut),
  operate: service('operate', signatureOf.operate),
  advance: service('advance', signatureOf.timing),
  searchStores: service('searchStores', signatureOf.timing),
  fillLine: service('fillLine', signatureOf.timing),
  touchCache: service('touchCache', signatureOf.timing),
};

export const locals = {
  pc: localAt(0),
  window: localAt(1),
  fuel: localAt(2),
  /** How many of the guest's calls are open on the host's stack. */
  depth: localAt(3),
  /** Whether the block's branch is taken, which is settled before its delay slot runs. */
  taken: localAt(4),
  codeBits: localAt(5),
  word: localAt(6),
  /** The slot of the table through which the region is left. */
  slot: localAt(7),
  codeLeft: localAt(8),
  codeRight: localAt(9),
  offset: localAt(10),
  left: localAt(11),
  right: localAt(12),
  result: localAt(13),
  spare: localAt(14),
  /** For the timing model. */
  times: [localAt(15), localAt(16)],
  registers: Array.from({ length: 32 }, (_, register) => localAt(17 + register)),
  singles: [localAt(49), localAt(50), localAt(51)],
  doubles: [localAt(52), localAt(53), localAt(54)],
  /** For looking up a cache. */
  set: localAt(55),
  tags: [localAt(56), localAt(57)],
  transition: localAt(58),
};

export const localRuns: FunctionDefinition['locals'] = [
  [4, types.i32],
  [41, types.i64],
  [3, types.f32],
  [3, types.f64],
  [4, types.i32],
];

const { pc, window, fuel, depth } = locals;

export const regionOperands = [pc.get, window.get, fuel.get, depth.get];
export const storeCounters = [i32.store(state.fuel, fuel.get), i32.store(state.window, window.get)];
export const reloadCounters = [fuel.set(i32.load(state.fuel)), window.set(i32.load(state.window))];

/** Past this depth the host's stack is emptied, so that it never grows with the guest's. */
export const isTooDeep = i32.gtU(depth.get, i32.const(200));
export const isOutOfFuel = i32.leS(fuel.get, i32.const(0));

// A set of integer registers is a word with a bit for each. Bit 0, which %g0 does not need, stands
// for the condition codes.
export const codesBit = 1;
export const allRegisters = -1;
export const windowRegisters = ~0xff;
export const inRegisters = 0xff << 24;
