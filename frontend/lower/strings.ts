import { bytesOf } from '../../diagnostics/encoding.ts';
import type { Global } from '../../ir/module.ts';

/** Enough for any element, and lets a copy move whole words. */
export const stringAlignment = 8;

const none: readonly never[] = [];

/** A unit's read-only arrays, one for each distinct sequence of bytes. */
export class StringPool {
  private readonly names = new Map<string, string>();
  private readonly prefix: string;

  constructor(prefix = '.Lstring') {
    this.prefix = prefix;
  }

  /** `bytes` has one character for each byte. */
  symbolOf(bytes: string): string {
    const known = this.names.get(bytes);
    if (known) return known;
    const name = `${this.prefix}${this.names.size}`;
    this.names.set(bytes, name);
    return name;
  }

  /** Such a format needs the decimal library, even if the unit only passes addresses to it. */
  hasDecimalFormat(): boolean {
    const format = /%[-+ #'*$.\d]*(H|DD?)[aefgAEFG]/;
    // Without its zero bytes, a wide format reads as a narrow one.
    for (const bytes of this.names.keys()) {
      if (bytes.includes('%') && format.test(bytes.replaceAll('\0', ''))) return true;
    }
    return false;
  }

  globals(): Global[] {
    const all = bytesOf([...this.names.keys()].join(''));
    let end = 0;
    const take = (size: number) => {
      end += size;
      return all.subarray(end - size, end);
    };
    return Array.from(this.names, ([bytes, name]) => ({
      name,
      linkage: 'internal',
      size: bytes.length,
      align: stringAlignment,
      readOnly: true,
      bytes: take(bytes.length),
      addresses: none,
      decimals: none,
    }));
  }
}
