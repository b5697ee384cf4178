// What a row of the instruction table says, and the parts that rows are put together from.

import type { DecimalIsa } from '../../ir/target.ts';
import type { TimingClass } from './timing.ts';

/** Each set of decimal instructions contains the ones before it. */
export const decimalSets = ['base', 'full', 'ext'] as const;
export type DecimalSet = (typeof decimalSets)[number];

export type SlotKind =
  | 'integer'
  /** An even integer register and the one after it. */
  | 'integerPair'
  | 'single'
  | 'double'
  | 'quad'
  /** rs2, or with the i bit a signed constant of `bits` bits. */
  | 'source'
  /** rs2, or with the i bit an unsigned constant of `bits` bits. */
  | 'count'
  /** `[rs1 + rs2]` or `[rs1 + simm13]`. */
  | 'address'
  /** `[rs1 + rs2] asi` or `[rs1 + simm13] %asi`. */
  | 'alternateAddress'
  /** `[rs1] asi` or `[rs1] %asi`. */
  | 'swapAddress'
  /** An address written without brackets, as for a jump or a trap number. */
  | 'sum'
  /** A distance in words from the instruction. The 16-bit one is split in two fields. */
  | 'displacement'
  | 'unsigned'
  /** `%icc` (0) or `%xcc` (2). */
  | 'integerCodes'
  | 'floatCodes'
  /** An ancillary state register, such as `%y` or `%dfsr`. */
  | 'state'
  | 'privileged'
  | 'hyperprivileged'
  | 'fsr';

/** The place of one written operand in the instruction word. */
export interface Slot {
  readonly kind: SlotKind;
  readonly shift: number;
  readonly bits: number;
  /** What happens to the registers it names. A conditional move updates its destination. */
  readonly role: 'read' | 'write' | 'update';
}

/** State that an instruction uses without naming it. `ccr` is %icc and %xcc together. */
export type Resource = 'ccr' | 'fcc0' | 'y' | 'gsr' | 'o7' | 'window' | 'memory';

export interface Row {
  /**
   * The operation. It is the mnemonic, except where the V9 manual tells apart what the assembler
   * spells alike (`ldf`, `lddf`, `ldfsr`), and for conditional instructions, which share their
   * family's name (`bpcc`, `movr`, `fmovdfcc`) and differ in `condition`.
   */
  readonly name: string;
  readonly mnemonic: string;
  /** A word is this instruction when `(word & mask) === match`. Both are signed 32-bit values. */
  readonly match: number;
  readonly mask: number;
  /** In the order in which the operands are written. */
  readonly slots: readonly Slot[];
  readonly timing: TimingClass;
  readonly reads: readonly Resource[];
  readonly writes: readonly Resource[];
  /** Whether the next instruction is in its delay slot. */
  readonly delayed: boolean;
  /** The value of the condition field. */
  readonly condition: number | undefined;
  /** The hints it takes: `,a` alone, or `,pt` and `,pn` too. */
  readonly hints: 'annul' | 'predict' | undefined;
  /** The smallest named set that has it, for a decimal instruction. */
  readonly set: DecimalSet | 'extension' | undefined;
  /** What a decimal instruction computes, with `$1` for its first source and so on. */
  readonly meaning: string | undefined;
}

/** Some bits of a word, and the values that they must have. */
export interface Pattern {
  readonly match: number;
  readonly mask: number;
}

export function fixed(value: number, shift: number, bits: number): Pattern {
  return { match: value << shift, mask: ((1 << bits) - 1) << shift };
}

export function all(...patterns: Pattern[]): Pattern {
  let match = 0;
  let mask = 0;
  for (const pattern of patterns) {
    match |= pattern.match;
    mask |= pattern.mask;
  }
  return { match, mask };
}

export const format2 = (op2: number): Pattern => ({
  match: op2 << 22,
  mask: (3 << 30) | (7 << 22),
});

const format3 = (op: number, op3: number): Pattern => ({
  match: (op << 30) | (op3 << 19),
  mask: (3 << 30) | (63 << 19),
});
export const arithmetic = (op3: number) => format3(2, op3);
export const memory = (op3: number) => format3(3, op3);
export const floating = (op3: number, opf: number) => all(arithmetic(op3), fixed(opf, 5, 9));

export function slot(kind: SlotKind, shift = 0, bits = 0, role: Slot['role'] = 'read'): Slot {
  return { kind, shift, bits, role };
}

export const rs1 = (kind: SlotKind = 'integer') => slot(kind, 14, 5);
export const rs2 = (kind: SlotKind = 'integer') => slot(kind, 0, 5);
export const rs3 = (kind: SlotKind) => slot(kind, 9, 5);
export const rd = (kind: SlotKind = 'integer', role: Slot['role'] = 'write') =>
  slot(kind, 25, 5, role);
export const source = (bits = 13) => slot('source', 0, bits);

const none: readonly Resource[] = [];

export function row(
  mnemonic: string,
  { match, mask }: Pattern,
  slots: readonly Slot[],
  timing: TimingClass,
  more: Partial<Row> = {},
): Row {
  const { name = mnemonic, reads = none, writes = none, delayed = false } = more;
  const { condition, hints, set, meaning } = more;
  return {
    name,
    mnemonic,
    match,
    mask,
    slots,
    timing,
    reads,
    writes,
    delayed,
    condition,
    hints,
    set,
    meaning,
  };
}

/** Whether a processor with the decimal set `available` has the instruction. */
export function isInSet({ set, mnemonic }: Row, available: DecimalIsa | undefined): boolean {
  if (set === undefined) return true;
  const words = available?.split('+') ?? [];
  if (words.includes(mnemonic)) return true;
  return (
    set !== 'extension' && decimalSets.indexOf(set) <= decimalSets.indexOf(words[0] as DecimalSet)
  );
}
