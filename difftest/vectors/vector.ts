import {
  type DecimalNumber,
  newContext,
  type Rounding,
  withSignBit,
} from '../../runtime/decimal/core.ts';
import type { Domain, Encoding } from './domains.ts';
import { inEncoding, type Operation } from './operations.ts';

export interface Request {
  readonly operation: Operation;
  readonly rounding: Rounding;
  readonly operands: readonly bigint[];
}

export interface OperationResult {
  readonly bits: bigint;
  /** In DFSR layout. */
  readonly flags: number;
}

export interface Vector extends Request {
  /** Its place in the campaign. */
  readonly index: number;
  readonly expected: OperationResult;
  /** The operands and the expected result, decoded. */
  readonly values: readonly DecimalNumber[];
  readonly result: DecimalNumber;
  /** What the reference last rounded on the way to its result, if anything. */
  readonly unrounded: DecimalNumber | undefined;
  readonly isCanonical: boolean;
  /** Where a file gave the case: `name:line`. */
  readonly origin?: string;
  /** FPgen's `Q` stands for any quiet NaN. */
  readonly acceptsAnyNan?: boolean;
}

/**
 * The vector for these operands, with the reference's answer. `given` has their bits, where those
 * may not be the canonical ones.
 */
export function vectorOfValues(
  operation: Operation,
  rounding: Rounding,
  values: readonly DecimalNumber[],
  index: number,
  given?: readonly bigint[],
): Vector {
  const { format, inputs, output } = operation;
  const context = newContext(format, rounding);
  const result = operation.compute(context, values[0], values[1], values[2]);
  const canonical = new Array<bigint>(values.length);
  let isCanonical = true;
  for (let at = 0; at < values.length; at++) {
    canonical[at] = inputs[at].encode(values[at]);
    if (given && given[at] !== canonical[at]) isCanonical = false;
  }
  const operands = given ?? canonical;
  const expected =
    operation.copiesBits && !isCanonical
      ? { bits: withSignBit(format, operands[0], result.negative), flags: 0 }
      : { bits: output.encode(result), flags: context.flags };
  const { unrounded } = context;
  return { operation, rounding, operands, index, expected, values, result, unrounded, isCanonical };
}

export function vectorOfBits({ operation, rounding, operands }: Request, index: number): Vector {
  const values = new Array<DecimalNumber>(operands.length);
  for (let at = 0; at < values.length; at++) values[at] = operation.inputs[at].decode(operands[at]);
  return vectorOfValues(operation, rounding, values, index, operands);
}

/** With the answer that a file gives, in place of the reference's. */
export function withExpected(vector: Vector, expected: OperationResult): Vector {
  return { ...vector, expected, result: vector.operation.output.decode(expected.bits) };
}

/** The same numbers in another encoding, in which they are canonical. */
export function recoded(vector: Vector, encoding: Encoding): Vector {
  if (vector.operation.encoding === encoding) return vector;
  const operation = inEncoding(vector.operation, encoding);
  const recode = ({ type, encode }: Domain, bits: bigint, x: DecimalNumber) =>
    type.kind === 'binary' || type.kind === 'string' ? bits : encode(x);
  const { values, result, expected } = vector;
  const operands = vector.operands.map((bits, at) =>
    recode(operation.inputs[at], bits, values[at]),
  );
  const bits = recode(operation.output, expected.bits, result);
  const isCanonical = vector.isCanonical || operation.inputs[0].type.kind === 'decimal';
  return { ...vector, operation, operands, expected: { bits, flags: expected.flags }, isCanonical };
}

export function isRight(vector: Vector, { bits, flags }: OperationResult): boolean {
  if (flags !== vector.expected.flags) return false;
  if (bits === vector.expected.bits) return true;
  return !!vector.acceptsAnyNan && vector.operation.output.decode(bits).kind === 'quiet';
}
