// Constants as people write them.

import { byteString } from '../../diagnostics/encoding.ts';
import type { DecimalEncoding } from '../../ir/target.ts';
import { bitsOf, isDecimal, type ValueType } from '../../ir/types.ts';
import { decode, formats, print, type Width } from '../../runtime/decimal/core.ts';
import { quoted } from '../assembly/print-instruction.ts';

export interface DecimalBits {
  readonly width: Width;
  readonly encoding: DecimalEncoding;
  readonly bits: bigint;
}

export function decimalBits(
  type: ValueType,
  bits: bigint,
  encoding: DecimalEncoding,
): DecimalBits | undefined {
  const width = bitsOf(type) as Width;
  return isDecimal(type) ? { width, encoding, bits: BigInt.asUintN(width, bits) } : undefined;
}

export function spellDecimal({ width, encoding, bits }: DecimalBits): string {
  return print(decode(formats[width], encoding, bits));
}

/** Nothing for a type that is not worth spelling out. */
export function spellConstant(
  type: ValueType,
  bits: bigint,
  encoding: DecimalEncoding,
): string | undefined {
  const decimal = decimalBits(type, bits, encoding);
  if (decimal) return spellDecimal(decimal);
  if (type !== 'f32' && type !== 'f64') return undefined;
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, bits);
  if (type === 'f64') return `${view.getFloat64(0)}`;
  const value = view.getFloat32(4);
  for (let digits = 1; digits < 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return `${shorter}`;
  }
  return `${Number(value.toPrecision(9))}`;
}

const longestExcerpt = 24;

/** The start of the C string that the bytes begin with, if it is plain text. */
export function spellString(bytes: Uint8Array): string | undefined {
  const [text] = byteString(bytes.subarray(0, longestExcerpt + 1)).split('\0');
  if (!/^[\t\n\r -~]+$/.test(text)) return undefined;
  return quoted(text.slice(0, longestExcerpt)) + (text.length > longestExcerpt ? '...' : '');
}
