// A translation unit in SSA form: its data, its functions and their blocks.

import { type AnalysisCache, emptyCache } from './analysis/cache.ts';
import type { DebugInfo } from './debug/info.ts';
import type { Observations } from './debug/views.ts';
import type { DecimalEncoding } from './target.ts';
import type { DecimalType, Narrow, ValueType } from './types.ts';
import type { Instruction, Position } from './values.ts';

/**
 * One scalar of an argument or result. The V9 ABI places everything by its byte offset in the
 * parameter array, so the offset and the type fix the register or stack location:
 *
 * - an integer at offset n travels in `%o(n/8)` below 48, and as 8 bytes in memory from there on;
 * - a floating value at offset n travels in `%f(n/4)` below 128, and in memory from there on.
 *
 * So a lone `float` argument has offset 8k+4, and a `float` result offset 0. Pieces may overlap, as
 * where a structure's word holds an `int` and a `float`. Unnamed arguments are all integers.
 */
export interface Piece {
  readonly type: ValueType;
  readonly offset: number;
  /** Set on every `i32`: whoever passes it extends it to 64 bits from this part. */
  readonly extension?: Narrow;
  /** Its offset in memory, where that differs: an empty structure takes a register but no room. */
  readonly stackOffset?: number;
}

export interface Signature {
  readonly parameters: readonly Piece[];
  readonly results: readonly Piece[];
  /** For a variadic function, the offset of its first unnamed argument. */
  readonly variadicOffset?: number;
}

/** Space in a function's frame. The alignment is at most 16. */
export interface Slot {
  readonly size: number;
  readonly align: number;
  readonly variable: string | undefined;
  /** Seldom the same for two slots of a function. */
  readonly hash?: number;
}

export interface Block {
  /** Unique in its function and below its `blockCount`. */
  readonly id: number;
  phis: Instruction[];
  /** The last one is the block's terminator, and no other is. */
  instructions: Instruction[];
  /** Neither list holds a block twice. The entry block has no predecessor. */
  predecessors: Block[];
  successors: Block[];
}

/** An `inline` function is a body for inlining only: its symbol is defined elsewhere. */
export type Linkage = 'internal' | 'external' | 'weak' | 'common' | 'inline';

/** How far a symbol is seen beyond the shared library that defines it. */
export const visibilities = ['default', 'hidden', 'internal', 'protected'] as const;
export type Visibility = (typeof visibilities)[number];

export interface Definition {
  readonly name: string;
  linkage: Linkage;
  /** Set by the `section` attribute. */
  section?: string;
  /** Emitted even where nothing in the module refers to it. */
  keep?: boolean;
  visibility?: Visibility;
}

export interface IrFunction extends Definition {
  signature: Signature;
  /** In layout order, the entry first. */
  blocks: Block[];
  slots: Slot[];
  valueCount: number;
  blockCount: number;
  /** Has the `kind` of each of its instructions, and perhaps of some that it has lost. */
  kinds: number;
  /** `fold` would find nothing. A new instruction or a replacement clears this. */
  isFolded: boolean;
  inlining: 'default' | 'hint' | 'always' | 'never';
  /** It calls `setjmp`, so its variables stay in memory and it is not optimised. */
  returnsTwice: boolean;
  /** The symbols of the labels whose addresses it takes. */
  labels: readonly string[];
  readonly analyses: AnalysisCache;
  position?: Position;
  /** Its declaration in C, for people reading the output. */
  declaration?: string;
  /** For them too, the C parameter that each piece of the signature belongs to. */
  parameterNames?: readonly string[];
  /** Built with `-fsanitize`, whose backtraces name the calls that are inlined into it. */
  isChecked?: boolean;
  /** Its positions may have views. */
  hasViews?: boolean;
  /** Where a debugger can trust its slots, once stores may have been removed. */
  observations?: Observations;
}

export interface StoredAddress {
  readonly offset: number;
  readonly symbol: string;
  readonly addend: number;
  /** Makes it the distance from another label of the same function, in a field of this size. */
  readonly from?: { readonly symbol: string; readonly size: 1 | 2 | 4 | 8 };
}

export interface Global extends Definition {
  readonly size: number;
  readonly align: number;
  readonly readOnly: boolean;
  readonly threadLocal?: boolean;
  /** The first bytes of the initial value. The rest are zero. */
  readonly bytes: Uint8Array;
  /** Eight-byte addresses that the linker fills in, sorted by offset. */
  readonly addresses: readonly StoredAddress[];
  /** Where the initial value holds decimal numbers, sorted by offset. */
  readonly decimals: readonly { offset: number; type: DecimalType }[];
}

/** A second name for a definition in the same module. */
export interface Alias extends Definition {
  readonly target: string;
}

/** Symbols that are used and not defined need no entry. Names private to the file start `.L`. */
export interface Module {
  readonly sourceName: string;
  /** How decimal constants are encoded. Absent where the module holds no decimal code or data. */
  encoding: DecimalEncoding | undefined;
  functions: IrFunction[];
  globals: Global[];
  aliases: Alias[];
  /** Undefined symbols whose address is null if nothing defines them. */
  weakReferences: string[];
  /** The text of file-scope `asm` declarations. */
  assembly: string[];
  /** Set under `-g`. */
  debug?: DebugInfo;
}

/** A static local's symbol has a suffix, and a literal's is no name at all. */
export const sourceName = (symbol: string) => symbol.split('.')[0] || undefined;

export function createModule(sourceName: string): Module {
  return {
    sourceName,
    encoding: undefined,
    functions: [],
    globals: [],
    aliases: [],
    weakReferences: [],
    assembly: [],
  };
}

/** A function with no blocks yet. */
export function createFunction(name: string, linkage: Linkage, signature: Signature): IrFunction {
  return {
    name,
    linkage,
    signature,
    blocks: [],
    slots: [],
    valueCount: 0,
    blockCount: 0,
    kinds: 0,
    isFolded: false,
    inlining: 'default',
    returnsTwice: false,
    labels: [],
    analyses: emptyCache(),
  };
}

/** A deep copy, without the cached analyses. */
export function copyFunction(fn: IrFunction): IrFunction {
  return structuredClone({ ...fn, analyses: emptyCache() });
}

/** A block of `fn` that is not yet in its layout. */
export function createBlock(fn: IrFunction): Block {
  return { id: fn.blockCount++, phis: [], instructions: [], predecessors: [], successors: [] };
}

export function createSlot(fn: IrFunction, size: number, align: number, variable?: string): Slot {
  const slot = { size, align, variable, hash: fn.slots.length };
  fn.slots.push(slot);
  return slot;
}

export function terminatorOf(block: Block): Instruction {
  return block.instructions[block.instructions.length - 1];
}
