// The types of operands and results. Every value is held as a bigint: its bits, or the bytes of its
// text. Every value also has a meaning as a decimal number, which is what the reference works on.

import { hexDigits } from '../../diagnostics/wording.ts';
import * as binary from '../../runtime/binary/index.ts';
import * as core from '../../runtime/decimal/core.ts';

type Value = core.DecimalNumber;

/** How a campaign's decimal numbers travel. */
export const encodings = ['dpd', 'bid', 'text'] as const;
export type Encoding = (typeof encodings)[number];

/** A domain apart from any encoding. */
export type ValueType =
  | { readonly kind: 'decimal'; readonly format: core.Format }
  | { readonly kind: 'binary'; readonly format: binary.Format }
  | { readonly kind: 'integer'; readonly bits: number; readonly isSigned: boolean }
  /** One of a few answers, which decTest writes by name. */
  | { readonly kind: 'code'; readonly names: readonly string[] }
  /** A string of C: what `strtod64` reads, or what `%Da` prints. */
  | { readonly kind: 'string' };

export interface Domain {
  readonly type: ValueType;
  /** In bits, or 0 for text. */
  readonly width: number;
  /** Whether `encode` can take the number. */
  holds(x: Value): boolean;
  /** The canonical form. */
  encode(x: Value): bigint;
  decode(bits: bigint): Value;
}

export const longestText = 1000;

export function fromText(text: string): bigint {
  let digits = '0x0';
  for (let at = 0; at < text.length; at++) digits += hexDigits(text.charCodeAt(at) & 255, 8);
  return BigInt(digits);
}

export function toText(bytes: bigint): string {
  const pairs = (bytes === 0n ? '' : bytes.toString(16)).match(/..?/g) ?? [];
  return String.fromCharCode(...pairs.map((pair) => Number.parseInt(pair, 16)));
}

/** Reads a number as C, C++ and decTest spell it. */
export function readNumber(text: string): Value | undefined {
  const [, sign, tag] = /^([+-]?)nan\((\w*)\)$/i.exec(text) ?? [];
  if (tag === undefined) return core.parseExact(text);
  const kind = tag.toLowerCase() === 'snan' ? 'signalling' : 'quiet';
  return core.nan(kind, sign === '-', /^\d+$/.test(tag) ? BigInt(tag) : 0n);
}

function spellForC(x: Value): string {
  if (x.kind === 'finite') return core.print(x).toLowerCase();
  const word = x.kind === 'infinity' ? 'inf' : x.coefficient ? `nan(${x.coefficient})` : 'nan';
  return x.negative ? `-${word}` : word;
}

/** Text that is no number counts as a NaN that no operation gives. */
const decodeText = (bytes: bigint) => readNumber(toText(bytes)) ?? core.nan('signalling');

/**
 * Enough digits to tell binary128 numbers apart. Rounding to them by 05up first changes no later
 * rounding to fewer.
 */
const roomy: core.Format = {
  width: 128,
  precision: 45,
  emin: -1e6,
  emax: 1e6,
  minExponent: -1e6,
  maxExponent: 1e6,
};

export const meaningOfBinary = (format: binary.Format, bits: bigint): Value => {
  const { kind, negative } = binary.unpack(format, bits);
  if (kind === 'signalling') return core.nan(kind, negative);
  return binary.toDecimal(core.newContext(roomy, core.Rounding.zeroFiveUp), format, bits);
};

function nearestBinary(format: binary.Format, x: Value): bigint {
  if (x.kind === 'signalling') return binary.infinity(format, x.negative) | 1n;
  return binary.fromDecimal(binary.newContext(format), x);
}

const isWhole = (x: Value) => x.kind === 'finite' && x.exponent === 0;
const encodeInteger = (x: Value) => BigInt.asUintN(64, core.truncate(x));

function packed(type: ValueType, encoding: core.Encoding): Domain {
  switch (type.kind) {
    case 'decimal': {
      const { format } = type;
      return {
        type,
        width: format.width,
        holds: (x) => core.fits(format, x) && x.coefficient >= 0n,
        encode: (x) => core.encodeFitting(format, encoding, x),
        decode: (bits) => core.decode(format, encoding, bits),
      };
    }
    case 'binary':
      return {
        type,
        width: type.format.width,
        holds: (x) => x.coefficient >= 0n,
        encode: (x) => nearestBinary(type.format, x),
        decode: (bits) => meaningOfBinary(type.format, bits),
      };
    case 'integer':
    case 'code': {
      const { bits = 64, isSigned = true } = type.kind === 'integer' ? type : {};
      const wrap = isSigned ? BigInt.asIntN : BigInt.asUintN;
      return {
        type,
        width: 64,
        holds: (x) => isWhole(x) && wrap(bits, core.truncate(x)) === core.truncate(x),
        encode: encodeInteger,
        decode: (word) => core.exactInteger(wrap(64, word)),
      };
    }
    case 'string':
      return {
        type,
        width: 0,
        holds: (x) => x.coefficient >= 0n && x.kind !== 'signalling',
        encode: (x) => fromText(spellForC(x)),
        decode: decodeText,
      };
  }
}

function newDomain(type: ValueType, encoding: Encoding): Domain {
  const domain = packed(type, encoding === 'bid' ? 'bid' : 'dpd');
  if (encoding !== 'text' || type.kind === 'binary' || type.kind === 'string') return domain;
  const encode = (x: Value) => fromText(core.print(x));
  return { type, width: 0, holds: domain.holds, encode, decode: decodeText };
}

const decimalDomains: Record<string, Domain> = {};

/** Operations share a decimal domain, so that V8 sees one `encode` and knows its format. */
export function domainOf(type: ValueType, encoding: Encoding): Domain {
  if (type.kind !== 'decimal') return newDomain(type, encoding);
  const key = encoding + type.format.width;
  decimalDomains[key] ??= newDomain(type, encoding);
  return decimalDomains[key];
}

/** As the protocol and JSON have it. */
export const wordOf = ({ width }: Domain, bits: bigint): string =>
  width === 0 ? toText(bits) : hexDigits(bits, width);
