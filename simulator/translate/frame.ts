// The shape that every translated function shares: its signature, locals and services.

import { type Code, callIndirect, i32, localAt, tailCallIndirect, types } from '../wasm/code.ts';
import type { FunctionDefinition, Signature } from '../wasm/module.ts';

export const signatures: readonly Signature[] = [
  { parameters: [types.i32, types.i32, types.i32], results: [types.i32] },
  { parameters: [types.i32], results: [] },
];

/** A region takes `pc`, `window` and `fuel`, and returns a site's number or `noSite`. */
export const regionSignature = 0;
export const callOutSignature = 1;
export const noSite = -1;

/**
 * The hub's functions, which a region reaches through a table of three. Importing them would make
 * V8 compile wrappers for every region, which takes longer than compiling the region.
 */
export const services = {
  jump: (operands: Code) => tailCallIndirect(regionSignature, operands, i32.const(0)),
  touchCache: (...operands: Code[]) => callIndirect(regionSignature, operands, i32.const(1)),
  callOut: (site: Code) => callIndirect(callOutSignature, site, i32.const(2)),
};

export const locals = {
  pc: localAt(0),
  window: localAt(1),
  fuel: localAt(2),
  /** Whether the block's branch is taken, which is settled before its delay slot runs. */
  taken: localAt(3),
  codeBits: localAt(4),
  word: localAt(5),
  codeLeft: localAt(6),
  codeRight: localAt(7),
  offset: localAt(8),
  left: localAt(9),
  right: localAt(10),
  result: localAt(11),
  spare: localAt(12),
  now: localAt(13),
  wait: localAt(14),
  registers: Array.from({ length: 32 }, (_, register) => localAt(15 + register)),
  singles: [localAt(47), localAt(48), localAt(49)],
  doubles: [localAt(50), localAt(51), localAt(52)],
};

export const localRuns: FunctionDefinition['locals'] = [
  [3, types.i32],
  [41, types.i64],
  [3, types.f32],
  [3, types.f64],
];

export const regionOperands = [locals.pc.get, locals.window.get, locals.fuel.get];

// A set of integer registers is a word with a bit for each. Bit 0, which %g0 does not need, stands
// for the condition codes.
export const codesBit = 1;
export const allRegisters = -1;
export const windowRegisters = ~0xff;
export const inRegisters = 0xff << 24;
