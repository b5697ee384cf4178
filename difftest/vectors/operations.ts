// The operations that can be tested, each with its reference semantics.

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

/** Each takes in those before it. `all` adds operations that libraries have and no unit does. */
export const operationSets = ['base', 'full', 'ext', 'all'] as const;
export type OperationSet = (typeof operationSets)[number];

interface Semantics {
  readonly shape: Shape;
  /** Integers and condition codes pass through it as numbers with the exponent 0. */
  readonly compute: (
    context: core.Context,
    ...operands: core.DecimalNumber[]
  ) => core.DecimalNumber;
  readonly decTest: string;
  readonly fpgen?: string;
  /** Whether the last operand is negated before it is added. */
  readonly subtracts?: boolean;
}

export interface Operation extends Semantics {
  readonly mnemonic: string;
  /** Its place in `operations`. Hex vector files carry it, so new rows go at the end. */
  readonly code: number;
  readonly set: OperationSet;
  readonly format: core.Format;
  readonly arity: number;
  readonly operandType: ValueType;
  readonly resultType: ValueType;
}

/** SPARC's code for each of `compare`'s results, from -1 up. */
const conditionCodes = [1n, 0n, 2n, 3n];

function comparison(decTest: string, compare: typeof core.compare): Semantics {
  const compute: Semantics['compute'] = (context, a, b) =>
    core.exactInteger(conditionCodes[compare(context, a, b) + 1]);
  return { shape: 'compare', compute, decTest };
}

const semantics = {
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
} satisfies Record<string, Semantics>;

const arities: Partial<Record<Shape, number>> = { fused: 3, root: 1, fromInteger: 1, toInteger: 1 };
const resultTypes: Partial<Record<Shape, ValueType>> = { compare: 'order', toInteger: 'integer' };

function rows(set: OperationSet, suffix: 'd' | 'q' | '', ...stems: (keyof typeof semantics)[]) {
  return stems.map((stem): Omit<Operation, 'code'> => {
    const { shape, compute, decTest, fpgen, subtracts = false }: Semantics = semantics[stem];
    return {
      mnemonic: `df${stem}${suffix}`,
      set,
      format: suffix === 'q' ? core.decimal128 : core.decimal64,
      arity: arities[shape] ?? 2,
      operandType: shape === 'fromInteger' ? 'integer' : 'decimal',
      resultType: resultTypes[shape] ?? 'decimal',
      ...{ shape, compute, decTest, fpgen, subtracts },
    };
  });
}

export const operations: readonly Operation[] = [
  ...rows('base', 'd', 'add', 'sub', 'mul', 'madd', 'msub'),
  ...rows('full', 'd', 'div', 'nmsub', 'nmadd'),
  ...rows('ext', 'd', 'cmp', 'cmpe', 'quant'),
  ...rows('ext', '', 'xtod', 'dtox'),
  ...rows('ext', 'q', 'add', 'sub', 'mul', 'div', 'cmp', 'cmpe'),
  ...rows('all', 'd', 'sqrt'),
  ...rows('all', 'q', 'sqrt', 'madd', 'msub', 'quant'),
].map((row, code) => ({ ...row, code }));

export function operationsIn(set: OperationSet): Operation[] {
  const rank = operationSets.indexOf(set);
  return operations.filter((operation) => operationSets.indexOf(operation.set) <= rank);
}

export function operationNamed(mnemonic: string): Operation | undefined {
  return operations.find((operation) => operation.mnemonic === mnemonic);
}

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
