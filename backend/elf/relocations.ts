// The kinds of relocation: which value each computes, and where it puts it. The assembler uses the
// same table for values that it already knows.

import { displacementBits } from '../isa/fields.ts';

export interface RelocationKind {
  readonly name: string;
  /** The size in bytes of the word that holds the field. */
  readonly size: number;
  /**
   * What the value is measured from. `got` is the offset of a table entry that holds it. A thread's
   * variables start at `threadBlock` and end at `threadPointer`.
   */
  readonly base: 'zero' | 'pc' | 'got' | 'threadBlock' | 'threadPointer';
  /** The width of the field, which is at the low end of the word. */
  readonly bits: number;
  /** How the selected bits must fit the field. */
  readonly range: 'signed' | 'unsigned' | 'either' | 'any';
  /** Whether the value is a distance to an instruction, held in words. */
  readonly isBranch: boolean;
  readonly select: (value: bigint) => bigint;
  /** The instruction that a static executable has in place of the one that was written. */
  readonly relax?: (instruction: number) => number;
}

type Range = RelocationKind['range'];
type Base = RelocationKind['base'];

const whole = (value: bigint) => value;
const from = (shift: bigint) => (value: bigint) => value >> shift;
const tenFrom = (shift: bigint) => (value: bigint) => (value >> shift) & 0x3ffn;

function field(
  name: string,
  bits: number,
  range: Range,
  select = whole,
  base: Base = 'zero',
): RelocationKind {
  return { name: `R_SPARC_${name}`, size: 4, base, bits, range, isBranch: false, select };
}

function data(name: string, size: number, base: Base = 'zero'): RelocationKind {
  return { ...field(name, size * 8, base === 'pc' ? 'signed' : 'either', whole, base), size };
}

function branch(name: string, bits: number): RelocationKind {
  return { ...field(name, bits, 'signed', from(2n), 'pc'), isBranch: true };
}

const complementedHigh = (value: bigint) => ~value >> 10n;
const negativeLow = (value: bigint) => (value & 0x3ffn) | 0x1c00n;

// In a static executable every thread-local variable lies at a known distance below %g7. So each
// of the ABI's four models is relaxed to the last, local exec: `sethi`, `xor`, and `add %g7`.

function threadStep(name: string, relax?: RelocationKind['relax']): RelocationKind {
  return { ...field(`TLS_${name}`, 0, 'any', whole, 'threadPointer'), relax };
}

function threadHigh(name: string): RelocationKind {
  return { ...threadStep(name), bits: 22, select: complementedHigh };
}

function threadLow(name: string): RelocationKind {
  const toXor = (word: number) => (word & ~(0x3f << 19)) | (3 << 19);
  return { ...threadStep(name, toXor), bits: 13, select: negativeLow };
}

const toNop = () => 0x01000000;
const toClearO0 = () => 0x90100000;
const fromG7 = (word: number) => (word & ~(31 << 14)) | (7 << 14);
/** `ldx [rs1 + rs2], rd` becomes `mov rs2, rd`. */
const toMove = (word: number) => 0x80100000 | (word & ((31 << 25) | 31));

const numbered = {
  none: [0, { ...field('NONE', 0, 'any'), size: 0 }],
  data8: [1, data('8', 1)],
  data16: [2, data('16', 2)],
  data32: [3, data('32', 4)],
  distance8: [4, data('DISP8', 1, 'pc')],
  distance16: [5, data('DISP16', 2, 'pc')],
  distance32: [6, data('DISP32', 4, 'pc')],
  branch30: [7, branch('WDISP30', 30)],
  branch22: [8, branch('WDISP22', 22)],
  hi: [9, field('HI22', 22, 'unsigned', from(10n))],
  unsigned22: [10, field('22', 22, 'unsigned')],
  signed13: [11, field('13', 13, 'signed')],
  lo: [12, field('LO10', 13, 'any', tenFrom(0n))],
  got10: [13, field('GOT10', 13, 'any', tenFrom(0n), 'got')],
  got13: [14, field('GOT13', 13, 'signed', whole, 'got')],
  got22: [15, field('GOT22', 22, 'unsigned', from(10n), 'got')],
  pc10: [16, field('PC10', 13, 'any', tenFrom(0n), 'pc')],
  pc22: [17, field('PC22', 22, 'either', from(10n), 'pc')],
  procedure30: [18, branch('WPLT30', 30)],
  unaligned32: [23, data('UA32', 4)],
  signed10: [30, field('10', 10, 'signed')],
  signed11: [31, field('11', 11, 'signed')],
  data64: [32, data('64', 8)],
  /** `%lo(symbol) + extra`. */
  offsetLo: [33, field('OLO10', 13, 'signed', tenFrom(0n))],
  hh: [34, field('HH22', 22, 'any', from(42n))],
  hm: [35, field('HM10', 13, 'any', tenFrom(32n))],
  lm: [36, field('LM22', 22, 'any', from(10n))],
  branch16: [40, branch('WDISP16', 16)],
  branch19: [41, branch('WDISP19', 19)],
  unsigned7: [43, field('7', 7, 'unsigned')],
  unsigned5: [44, field('5', 5, 'unsigned')],
  unsigned6: [45, field('6', 6, 'unsigned')],
  distance64: [46, data('DISP64', 8, 'pc')],
  hix: [48, field('HIX22', 22, 'unsigned', complementedHigh)],
  lox: [49, field('LOX10', 13, 'any', negativeLow)],
  h44: [50, field('H44', 22, 'unsigned', from(22n))],
  m44: [51, field('M44', 13, 'any', tenFrom(12n))],
  l44: [52, field('L44', 13, 'any', (value) => value & 0xfffn)],
  unaligned64: [54, data('UA64', 8)],
  unaligned16: [55, data('UA16', 2)],
  tgd_hi22: [56, threadHigh('GD_HI22')],
  tgd_lo10: [57, threadLow('GD_LO10')],
  tgd_add: [58, threadStep('GD_ADD', fromG7)],
  tgd_call: [59, threadStep('GD_CALL', toNop)],
  tldm_hi22: [60, threadHigh('LDM_HI22')],
  tldm_lo10: [61, threadLow('LDM_LO10')],
  tldm_add: [62, threadStep('LDM_ADD', toNop)],
  tldm_call: [63, threadStep('LDM_CALL', toClearO0)],
  tldo_hix22: [64, threadHigh('LDO_HIX22')],
  tldo_lox10: [65, threadLow('LDO_LOX10')],
  tldo_add: [66, threadStep('LDO_ADD', fromG7)],
  tie_hi22: [67, threadHigh('IE_HI22')],
  tie_lo10: [68, threadLow('IE_LO10')],
  tie_ld: [69, threadStep('IE_LD', toMove)],
  tie_ldx: [70, threadStep('IE_LDX', toMove)],
  tie_add: [71, threadStep('IE_ADD')],
  tle_hix22: [72, threadHigh('LE_HIX22')],
  tle_lox10: [73, threadLow('LE_LOX10')],
  r_tls_dtpoff32: [76, data('TLS_DTPOFF32', 4, 'threadBlock')],
  r_tls_dtpoff64: [77, data('TLS_DTPOFF64', 8, 'threadBlock')],
  // Table offsets are never negative here, so these two need none of the ABI's sign handling.
  gdop_hix22: [82, field('GOTDATA_OP_HIX22', 22, 'unsigned', from(10n), 'got')],
  gdop_lox10: [83, field('GOTDATA_OP_LOX10', 13, 'any', tenFrom(0n), 'got')],
  /** Permission to turn the load into an addition, which our linker does not use. */
  gdop: [84, field('GOTDATA_OP', 0, 'any')],
} satisfies Record<string, [number, RelocationKind]>;

export type RelocationName = keyof typeof numbered;

export const relocationType = (name: RelocationName): number => numbered[name][0];
export const relocationNamed = (name: RelocationName): RelocationKind => numbered[name][1];
export const isRelocationName = (name: string): name is RelocationName =>
  Object.hasOwn(numbered, name);
export const relocationKinds: ReadonlyMap<number, RelocationKind> = new Map(
  Object.values(numbered),
);

export const isThreadLocal = ({ base }: RelocationKind): boolean =>
  base === 'threadBlock' || base === 'threadPointer';

/** It fills no field, and only tells the linker what its instruction is for. */
export const isMarker = ({ size, bits }: RelocationKind): boolean => size === 4 && bits === 0;

export function fitsField(value: bigint, bits: number, range: Range): boolean {
  if (range === 'any') return true;
  if (range !== 'unsigned' && BigInt.asIntN(bits, value) === value) return true;
  return range !== 'signed' && BigInt.asUintN(bits, value) === value;
}

/**
 * Writes a value, already measured from its base, into the field at `offset`. Returns what is wrong
 * with the value, if anything is.
 */
export function relocate(
  view: DataView,
  offset: number,
  kind: RelocationKind,
  value: bigint,
  extra = 0,
): 'overflow' | 'misaligned' | undefined {
  const { size, bits, isBranch } = kind;
  const selected = kind.select(BigInt.asIntN(64, value)) + BigInt(extra);
  if (isBranch && (value & 3n) !== 0n) return 'misaligned';
  if (!fitsField(selected, bits, kind.range)) return 'overflow';
  const low = Number(BigInt.asIntN(32, selected));
  if (size === 8) view.setBigInt64(offset, selected);
  else if (bits === 32) view.setInt32(offset, low);
  else if (size === 2) view.setInt16(offset, low);
  else if (size === 1) view.setInt8(offset, low);
  else if (size === 4) {
    if (kind.relax) view.setInt32(offset, kind.relax(view.getInt32(offset)));
    const mask = isBranch ? displacementBits(-1, bits) : (1 << bits) - 1;
    const placed = isBranch ? displacementBits(low, bits) : low & mask;
    view.setInt32(offset, (view.getInt32(offset) & ~mask) | placed);
  }
  return undefined;
}
