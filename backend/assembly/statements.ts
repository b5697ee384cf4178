// Assembly as data: what the compiler and the parser produce, and the assembler and printer take.
// Names and strings hold one character for each byte, like source text.

import type { Location } from '../../diagnostics/source.ts';
import type { Row, Slot } from '../isa/row.ts';
import { rowsByMnemonic } from '../isa/table.ts';
import { type Expression, isExpression, type Operand } from './operands.ts';

interface Common {
  /** Printed at the end of the line. */
  readonly comment?: string;
  /** Where a fault in the statement is reported. */
  readonly at?: Location;
}

/** A real instruction. Synthetic ones, such as `mov` and `ret`, exist only in text. */
export interface Instruction extends Common {
  readonly kind: 'instruction';
  readonly row: Row;
  /** One for each of the row's slots. */
  readonly operands: readonly Operand[];
  readonly annul?: boolean;
  /** `,pt` when true or absent, and `,pn` when false. */
  readonly predictTaken?: boolean;
  /** A trailing operator such as `%gdop(x)`, which tells the linker what the instruction is for. */
  readonly marker?: Expression;
}

export interface SectionDirective {
  readonly kind: 'section';
  readonly name: string;
  /** As GNU `as` spells them, such as `aw`. The usual sections' names imply flags and type. */
  readonly flags?: string;
  readonly type?: 'progbits' | 'nobits' | 'note' | 'init_array' | 'fini_array' | 'preinit_array';
  readonly entrySize?: number;
  /** The signature of the COMDAT group that the section belongs to. */
  readonly group?: string;
  /** Remember the current section for `popsection`. */
  readonly push?: boolean;
}

export type SymbolType = 'function' | 'object' | 'tls_object' | 'notype';
export type Visibility = 'internal' | 'hidden' | 'protected';

export type Directive =
  | SectionDirective
  | { readonly kind: 'previous' | 'popsection' }
  /** A section's subsections are laid out in the order of their numbers. */
  | { readonly kind: 'subsection'; readonly number: number }
  /** Code is padded with `nop`. Padding of more than `limit` bytes is left out. */
  | {
      readonly kind: 'align';
      readonly bytes: number;
      readonly fill?: number;
      readonly limit?: number;
    }
  | { readonly kind: 'data'; readonly size: 1 | 2 | 4 | 8; readonly values: readonly Expression[] }
  | { readonly kind: 'leb128'; readonly signed: boolean; readonly value: Expression }
  /** Exactly these bytes: a C string includes its terminator. */
  | { readonly kind: 'string'; readonly bytes: string }
  | { readonly kind: 'skip'; readonly bytes: number; readonly fill?: number }
  | {
      readonly kind: 'binding';
      readonly name: string;
      readonly binding: 'global' | 'weak' | 'local';
    }
  | { readonly kind: 'visibility'; readonly name: string; readonly visibility: Visibility }
  | {
      readonly kind: 'type';
      readonly name: string;
      readonly type: SymbolType;
    }
  | { readonly kind: 'size'; readonly name: string; readonly size: Expression }
  /** After a `local` binding, this reserves room in `.bss`. */
  | {
      readonly kind: 'common';
      readonly name: string;
      readonly size: number;
      readonly alignment: number;
    }
  /** Pads up to an offset in the section, or up to an address in it. */
  | { readonly kind: 'org'; readonly to: Expression; readonly fill?: number }
  /** A local name for `target`, which is a weak reference unless it is named directly too. */
  | { readonly kind: 'weakref'; readonly name: string; readonly target: string }
  | { readonly kind: 'set'; readonly name: string; readonly value: Expression }
  /** `.register %gN, #scratch`, which GNU `as` wants before %g2, %g3, %g6 or %g7 is used. */
  | { readonly kind: 'register'; readonly number: number; readonly use: 'scratch' | 'ignore' }
  /** Without a number, the name of the source. With one, an entry that `loc` refers to. */
  | { readonly kind: 'file'; readonly name: string; readonly number?: number }
  | { readonly kind: 'loc'; readonly file: number; readonly line: number; readonly column?: number }
  | { readonly kind: 'ident'; readonly text: string };

export type Statement =
  | Instruction
  | (Common &
      (
        | Directive
        /** Names that start with `.L` stay out of the symbol table. */
        | { readonly kind: 'label'; readonly name: string }
        /** A line of its own; a blank one when the text is empty. */
        | { readonly kind: 'comment'; readonly text: string }
        /** Inline assembly, which is parsed when it is assembled. */
        | { readonly kind: 'raw'; readonly text: string }
      ));

/** Throws if the operands fit no row. */
export function instruction(mnemonic: string, ...operands: Operand[]): Instruction {
  const row = rowFor(mnemonic, operands);
  if (!row) throw new Error(`no instruction ${mnemonic} ${operands.map(({ kind }) => kind)}`);
  return { kind: 'instruction', row, operands };
}

/** The row that takes operands of these kinds. Their values are checked when it is encoded. */
export function rowFor(mnemonic: string, operands: readonly Operand[]): Row | undefined {
  return rowsByMnemonic()
    .get(mnemonic)
    ?.find(({ slots }) => {
      return (
        slots.length === operands.length && slots.every((slot, at) => fits(operands[at], slot))
      );
    });
}

function fits(operand: Operand, { kind }: Slot): boolean {
  switch (kind) {
    case 'integer':
    case 'integerPair':
      return operand.kind === 'integer';
    case 'single':
    case 'double':
    case 'quad':
      return operand.kind === 'float';
    case 'source':
    case 'count':
      return operand.kind === 'integer' || isExpression(operand);
    case 'address':
    case 'sum':
      return operand.kind === 'address' && operand.space === undefined;
    case 'alternateAddress':
    case 'swapAddress':
      return operand.kind === 'address' && operand.space !== undefined;
    case 'displacement':
    case 'unsigned':
      return isExpression(operand);
    case 'integerCodes':
    case 'floatCodes':
    case 'state':
    case 'privileged':
    case 'hyperprivileged':
    case 'fsr':
      return operand.kind === kind;
  }
}
