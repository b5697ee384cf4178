// What the compiler gives the assembler in place of statements, where nobody is going to read them.

import type { StoredAddress } from '../../ir/module.ts';
import type { Row } from '../isa/row.ts';
import type { Target } from './object/fixups.ts';
import type { Expression } from './operands.ts';
import type { Statement } from './statements.ts';

/** Instructions, with offsets in bytes from the first. */
export interface EncodedCode {
  readonly kind: 'code';
  readonly words: number[];
  readonly labels: { readonly offset: number; readonly name: string }[];
  /** The fields that are left for the assembler. */
  readonly references: {
    readonly offset: number;
    readonly expression: Expression;
    readonly target: Target;
  }[];
  readonly decimalRows: Row[];
}

/** Aligned eight-byte fields, at offsets from here, that all point into one private symbol. */
export interface AddressTable {
  readonly kind: 'addresses';
  readonly symbol: string;
  readonly fields: readonly StoredAddress[];
}

export type AssemblerInput =
  Statement | EncodedCode | AddressTable | { readonly kind: 'bytes'; readonly bytes: Uint8Array };

export const isStatement = (input: AssemblerInput): input is Statement =>
  input.kind !== 'code' && input.kind !== 'bytes' && input.kind !== 'addresses';
