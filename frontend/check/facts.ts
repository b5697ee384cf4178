// What the checker gathers about an object or a function from all its declarations and uses.

import type { CType } from '../types/types.ts';
import type { Attributes } from './declarations/attributes.ts';
import type { FunctionDefinition, FunctionEntity, InitializerEntry, StaticData } from './tree.ts';

export const InlineForm = { plain: 1, inline: 2, externInline: 4 } as const;

export const noAttributes: Attributes = {};

interface Code
  extends Pick<
    FunctionDefinition,
    'parameters' | 'lengths' | 'body' | 'scope' | 'addressedLabels'
  > {
  readonly callees: readonly FunctionEntity[];
}

/** The numbers in an image that `Facts.constant` leaves out, in order of offset. */
export interface StoredNumbers {
  readonly offsets: number[];
  /** Nothing for one that has been overridden. */
  readonly types: (CType | undefined)[];
}

/** What is known of an entity beyond what lowering needs. */
export interface Facts {
  linkage: 'none' | 'internal' | 'external';
  state: 'declared' | 'tentative' | 'defined';
  attributes: Attributes;
  /** The strictest alignment that any declaration gives a variable. */
  align?: number;
  /** The assembler name that an `asm` label gave it. */
  asmLabel?: string;
  /** How often it is named, and how many of those are on the left of a plain `=`. */
  mentions: number;
  stores: number;
  isParameter?: boolean;
  /** A parameter that was written as an array. */
  wasArray?: boolean;
  isRegister?: boolean;
  /** The register that `asm("o0")` binds a variable to. */
  register?: string;
  isConstexpr?: boolean;
  /** The value of an object that cannot change, where all of it is constant. */
  constant?: readonly InitializerEntry[];
  /** `Flow.reentries` at its declaration, kept for as long as it is certainly uninitialised. */
  unsetSince?: number;
  image?: { readonly data: StaticData; readonly size: number; readonly numbers?: StoredNumbers };
  /** The types in which the arguments of an old-style definition arrive. */
  oldStyleParameters?: readonly CType[];
  /** A function that was declared only by being called. */
  isImplicit?: boolean;
  /** The bits of `InlineForm` that file-scope declarations of a function have had (6.7.4p7). */
  inlineForms: number;
  /** Its definition is a GNU `extern inline` one, which a real definition may follow. */
  isReplaceable?: boolean;
  code?: Code;
}

/** With every field, so that all have one shape. */
export function newFacts(): Facts {
  return {
    linkage: 'none',
    state: 'declared',
    attributes: noAttributes,
    align: undefined,
    asmLabel: undefined,
    mentions: 0,
    stores: 0,
    isParameter: false,
    wasArray: false,
    isRegister: false,
    register: undefined,
    isConstexpr: false,
    constant: undefined,
    unsetSince: undefined,
    image: undefined,
    oldStyleParameters: undefined,
    isImplicit: false,
    inlineForms: 0,
    isReplaceable: false,
    code: undefined,
  };
}
