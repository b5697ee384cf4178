// One operation as two implementations did it, in numbers and bits, for people and for JSON.

import { hex } from '../../diagnostics/wording.ts';
import * as decimal from '../../runtime/decimal/core.ts';

export interface Datum {
  readonly number: string;
  /** In hexadecimal, and in the encoding of the build that held it. */
  readonly bits: string;
}

export interface OperationSite {
  readonly file: string;
  readonly line: number;
}

export interface Observation {
  /** The build or the library that did it. */
  readonly by: string;
  /** A mnemonic, or a description such as `_Decimal64 multiply`. */
  readonly operation: string;
  readonly place: OperationSite | undefined;
  /** The library function that it is part of. */
  readonly within?: string;
  readonly operands: readonly Datum[];
  readonly rounding: string;
  readonly result: Datum;
  readonly flags: readonly string[];
  /** Other registers in which the observations differ, such as `FSR: 0x00000021`. */
  readonly state?: readonly string[];
}

export interface Divergence {
  /**
   * The first thing in which the two part. Only `result` blames the operation itself: the others
   * mean that something before it, which is no decimal operation, went differently.
   */
  readonly in: 'path' | 'operands' | 'rounding' | 'result';
  /** How many operations agreed before it. */
  readonly after: number;
  /** A build that had already ended has none. */
  readonly observations: readonly Observation[];
}

export function decimalDatum(bits: bigint, width: decimal.Width, encoding: decimal.Encoding) {
  const number = decimal.print(decimal.decode(decimal.formats[width], encoding, bits));
  return { number, bits: hex(bits, width) };
}

const inWords = (name: string) => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function roundingInWords(code: number): string {
  const [name = `mode ${code}`] =
    Object.entries(decimal.Rounding).find(([, c]) => c === code) ?? [];
  return inWords(name);
}

/** Takes flags in DFSR's order. */
export const flagsInWords = (flags: number): string[] => decimal.flagNames(flags).map(inWords);
