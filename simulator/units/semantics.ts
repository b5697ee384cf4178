// What each decimal operation means, in the reference arithmetic. The default unit and `verify`
// both work from this table, and one entry serves an operation's decimal64 and decimal128 forms.

import { decimalRows } from '../../backend/isa/decimal.ts';
import type { Row } from '../../backend/isa/row.ts';
import * as core from '../../runtime/decimal/core.ts';

/** A decimal in DPD, a 64-bit integer in two's complement, or a floating-point condition code. */
export type ValueType = 'decimal' | 'integer' | 'order';

/** Which family of hard cases suits an operation. */
export type Shape =
  | 'sum'
  | 'product'
  | 'quotient'
  | 'fused'
  | 'root'
  | 'quantize'
  | 'compare'
  | 'fromInteger'
  | 'toInteger';

interface Meaning {
  readonly shape: Shape;
  /** Integers and condition codes pass through it as numbers with the exponent 0. */
  readonly compute: (
    context: core.Context,
    ...operands: core.DecimalNumber[]
  ) => core.DecimalNumber;
  /** Its names in decTest and FPgen files. */
  readonly decTest: string;
  readonly fpgen?: string;
  /** Whether the last operand is negated before it is added. */
  readonly subtracts?: boolean;
}

export interface Semantics extends Meaning {
  readonly mnemonic: string;
  /** The smallest instruction set that has it, if any does. */
  readonly instructionSet: Row['set'];
  readonly format: core.Format;
  readonly arity: number;
  readonly operandType: ValueType;
  readonly resultType: ValueType;
  /** For an extension's: the operation that it replaces, on numbered operands and constants. */
  readonly original?: {
    readonly mnemonic: string;
    readonly terms: readonly (number | core.DecimalNumber)[];
  };
  /** For an extension's: the estimate that it gives. */
  readonly gates?: number;
}

/** SPARC's code for each of `compare`'s results, from -1 up. */
const conditionCodes = [1n, 0n, 2n, 3n];

function comparison(decTest: string, compare: typeof core.compare): Meaning {
  const compute: Meaning['compute'] = (context, a, b) =>
    core.exactInteger(conditionCodes[compare(context, a, b) + 1]);
  return { shape: 'compare', compute, decTest };
}

/** By the mnemonic, less its `df` and the `d` or `q` for the format. */
const meanings: Readonly<Partial<Record<string, Meaning>>> = {
  add: { shape: 'sum', compute: core.add, decTest: 'add', fpgen: '+' },
  sub: { shape: 'sum', compute: core.subtract, decTest: 'subtract', fpgen: '-', subtracts: true },
  mul: { shape: 'product', compute: core.multiply, decTest: 'multiply', fpgen: '*' },
  div: { shape: 'quotient', compute: core.divide, decTest: 'divide', fpgen: '/' },
  madd: { shape: 'fused', compute: core.fma, decTest: 'fma', fpgen: '*+' },
  msub: { shape: 'fused', compute: core.fms, decTest: 'fms', fpgen: '*-', subtracts: true },
  nmadd: { shape: 'fused', compute: core.fnma, decTest: 'fnma' },
  nmsub: { shape: 'fused', compute: core.fnms, decTest: 'fnms', subtracts: true },
  sqrt: { shape: 'root', compute: core.squareRoot, decTest: 'squareroot', fpgen: 'V' },
  quant: { shape: 'quantize', compute: core.quantize, decTest: 'quantize' },
  cmp: comparison('compare', core.compare),
  cmpe: comparison('comparesig', core.compareSignalling),
  xtod: { shape: 'fromInteger', compute: core.convert, decTest: 'fromint64' },
  dtox: {
    shape: 'toInteger',
    compute: (context, x) => core.exactInteger(core.toInteger(context, x, 64, true)),
    decTest: 'toint64',
  },
};

const arities: Partial<Record<Shape, number>> = { fused: 3, root: 1, fromInteger: 1, toInteger: 1 };
const resultTypes: Partial<Record<Shape, ValueType>> = { compare: 'order', toInteger: 'integer' };

export function semanticsOf(mnemonic: string): Semantics {
  const meaning = meanings[mnemonic.slice(2)] ?? meanings[mnemonic.slice(2, -1)];
  if (!meaning) throw new Error(`${mnemonic} has no semantics`);
  const { shape, compute, decTest, fpgen, subtracts = false } = meaning;
  // The members are spelled out so that every operation has one layout, which V8 reads faster.
  return {
    mnemonic,
    instructionSet: decimalRows.find((row) => row.mnemonic === mnemonic)?.set,
    format: mnemonic.endsWith('q') ? core.decimal128 : core.decimal64,
    arity: arities[shape] ?? 2,
    operandType: shape === 'fromInteger' ? 'integer' : 'decimal',
    resultType: resultTypes[shape] ?? 'decimal',
    ...{ shape, compute, decTest, fpgen, subtracts },
  };
}

export const instructionSemantics = decimalRows.map(({ mnemonic }) => semanticsOf(mnemonic));

export function encodeValue(format: core.Format, type: ValueType, x: core.DecimalNumber): bigint {
  return type === 'decimal' ? core.encode(format, 'dpd', x) : BigInt.asUintN(64, core.truncate(x));
}

export function decodeValue(format: core.Format, type: ValueType, bits: bigint) {
  if (type === 'decimal') return core.decode(format, 'dpd', bits);
  return core.exactInteger(BigInt.asIntN(64, bits));
}

/** Integers and condition codes take 64 bits. */
export const widthOf = (format: core.Format, type: ValueType) =>
  type === 'decimal' ? format.width : 64;
