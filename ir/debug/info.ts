// What a debugger needs to know of the source: types, variables, scopes and functions. Instructions
// refer to scopes and variables by number, through the views in their positions.

import type { Position } from '../values.ts';

export type Encoding =
  | 'boolean'
  | 'signed'
  | 'unsigned'
  | 'signedChar'
  | 'unsignedChar'
  | 'float'
  | 'complex'
  | 'decimal';

export interface DebugMember {
  readonly name: string | undefined;
  readonly type: DebugType | undefined;
  /** In bytes, or for a bit-field in bits, from the start of the record. */
  readonly offset: number;
  readonly width: number | undefined;
}

/** Equal types are one object. `undefined` stands for `void`. */
export type DebugType =
  | { readonly kind: 'base'; readonly name: string; readonly size: number; encoding: Encoding }
  | {
      readonly kind: 'pointer' | 'const' | 'volatile' | 'restrict';
      readonly target: DebugType | undefined;
    }
  | { readonly kind: 'typedef'; readonly name: string; readonly target: DebugType | undefined }
  | {
      readonly kind: 'array';
      readonly target: DebugType | undefined;
      /** A variable-length array keeps it in a variable. */
      readonly length: number | DebugVariable | undefined;
    }
  | {
      readonly kind: 'struct' | 'union';
      readonly name: string | undefined;
      /** Absent where the type is incomplete. */
      readonly size: number | undefined;
      readonly members: DebugMember[];
    }
  | {
      readonly kind: 'enum';
      readonly name: string | undefined;
      readonly size: number;
      readonly target: DebugType | undefined;
      readonly constants: readonly { readonly name: string; readonly value: bigint }[];
    }
  | DebugSignature;

export interface DebugSignature {
  readonly kind: 'function';
  /** The result. */
  readonly target: DebugType | undefined;
  readonly parameters: readonly (DebugType | undefined)[];
  readonly prototyped: boolean;
  readonly variadic: boolean;
}

export interface DebugVariable {
  /** Unique in the module. */
  readonly id: number;
  /** The length of a variable-length array has none. */
  readonly name: string | undefined;
  type: DebugType | undefined;
  readonly position: Position | undefined;
  readonly isParameter: boolean;
  readonly isExternal: boolean;
  /** Its memory is up to date at every instruction. */
  readonly isVolatile: boolean;
  /** Set on a variable that lives in static data. */
  symbol: string | undefined;
  /** A view gives its address, and not its value. */
  isIndirect: boolean;
  /** It stands at the first multiple of this in its slot, where the stack is less aligned. */
  align: number | undefined;
}

export interface DebugScope {
  readonly id: number;
  /** The outermost scope of a function has none. */
  readonly parent: DebugScope | undefined;
  readonly variables: DebugVariable[];
  /** The tags and typedefs that it declares. */
  readonly types: DebugType[];
}

export interface DebugFunction {
  readonly name: string;
  readonly signature: DebugSignature;
  readonly position: Position;
  /** Of its opening brace. */
  readonly body: Position;
  readonly isExternal: boolean;
  readonly scope: DebugScope;
}

export interface DebugInfo {
  /** By id. The first is the file's. */
  readonly scopes: DebugScope[];
  /** By symbol. */
  readonly functions: Map<string, DebugFunction>;
}
