// The shape that every translated function shares: its signature, locals and imports.

import { localAt, types } from '../wasm/code.ts';
import type { FunctionDefinition, Signature } from '../wasm/module.ts';

const { i32, i64, f32, f64 } = types;

export const signatures: readonly Signature[] = [
  { parameters: [i32, i32, i32], results: [i32] },
  { parameters: [i32], results: [] },
];

/** A region takes `pc`, `window` and `fuel`, and returns a site's number or `noSite`. */
export const regionSignature = 0;
export const callOutSignature = 1;
export const noSite = -1;

export const imported = { jump: 0, touchCache: 1, callOut: 2 } as const;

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
  [3, i32],
  [41, i64],
  [3, f32],
  [3, f64],
];

export const regionOperands = [locals.pc.get, locals.window.get, locals.fuel.get];

// A set of integer registers is a word with a bit for each. Bit 0, which %g0 does not need, stands
// for the condition codes.
export const codesBit = 1;
export const allRegisters = -1;
export const windowRegisters = ~0xff;
export const inRegisters = 0xff << 24;
