// The fields of an instruction word.

import type { Slot } from './row.ts';

export const immediateBit = 1 << 13;
export const annulBit = 1 << 29;
export const predictTakenBit = 1 << 19;

export const unsignedField = (word: number, shift: number, bits: number) =>
  (word >>> shift) & ((1 << bits) - 1);

/** The low `bits` bits of a word, sign-extended. */
export const signedField = (word: number, bits: number) => (word << (32 - bits)) >> (32 - bits);

/** Double and quad registers keep bit 5 of their number in bit 0 of the field. */
export const foldRegister = (number: number) => (number & 30) | (number >> 5);
export const unfoldRegister = (field: number) => (field & 30) | ((field & 1) << 5);

/** The number of the register in a slot: 0 to 31, or up to 62 for a double or quad. */
export function registerIn(word: number, { kind, shift, bits }: Slot): number {
  const field = unsignedField(word, shift, bits);
  return kind === 'double' || kind === 'quad' ? unfoldRegister(field) : field;
}

/** How many bytes after itself a branch or call goes. */
export function displacementIn(word: number, bits: number): number {
  const field = bits === 16 ? ((word >>> 6) & 0xc000) | (word & 0x3fff) : word;
  return signedField(field, bits) * 4;
}

/** The bits that a distance in words puts in a branch or call. */
export function displacementBits(words: number, bits: number): number {
  return bits === 16 ? ((words & 0xc000) << 6) | (words & 0x3fff) : words & ((1 << bits) - 1);
}
