import { bytesOf } from '../../diagnostics/encoding.ts';
import type { Global } from '../../ir/module.ts';

/** Enough for any element, and lets a copy move whole words. */
export const stringAlignment = 8;

/** A unit's read-only arrays, one for each distinct sequence of bytes. */
export class StringPool {
  private readonly names = new Map<string, string>();
  private readonly prefix: string;

  constructor(prefix = '.Lstring') {
    this.prefix = prefix;
  }

  /** `bytes` has one character for each byte. */
  symbolOf(bytes: string): string {
    const name = this.names.get(bytes) ?? `${this.prefix}${this.names.size}`;
    this.names.set(bytes, name);
    return name;
  }

  /** Such a format needs the decimal library, even if the unit only passes addresses to it. */
  hasDecimalFormat(): boolean {
    const format = /%[-+ #'*$.\d]*(H|DD?)[aefgAEFG]/;
    // Without its zero bytes, a wide format reads as a narrow one.
    return [...this.names.keys()].some((bytes) => format.test(bytes.replaceAll('\0', '')));
  }

  globals(): Global[] {
    return [...this.names].map(([bytes, name]) => ({
      name,
      linkage: 'internal',
      size: bytes.length,
      align: stringAlignment,
      readOnly: true,
      bytes: bytesOf(bytes),
      addresses: [],
      decimals: [],
    }));
  }
}
