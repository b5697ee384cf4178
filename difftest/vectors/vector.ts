import { type DecimalNumber, newContext, type Rounding } from '../../runtime/decimal/core.ts';
import { decodeValue, encodeValue, type Operation } from './operations.ts';

export interface Request {
  readonly operation: Operation;
  readonly rounding: Rounding;
  readonly operands: readonly bigint[];
}

export interface Outcome {
  readonly bits: bigint;
  /** In DFSR layout. */
  readonly flags: number;
}

export interface Vector extends Request {
  /** Its place in the campaign. */
  readonly index: number;
  readonly expected: Outcome;
  /** The operands and the expected result, decoded. */
  readonly values: readonly DecimalNumber[];
  readonly result: DecimalNumber;
  readonly isCanonical: boolean;
  /** Where a file gave the case: `name:line`. */
  readonly origin?: string;
  /** FPgen's `Q` stands for any quiet NaN. */
  readonly acceptsAnyNan?: boolean;
}

/** The vector for these operands, with the reference's answer. */
export function vectorOfValues(
  operation: Operation,
  rounding: Rounding,
  values: readonly DecimalNumber[],
  index: number,
): Vector {
  const { format, operandType, resultType } = operation;
  const context = newContext(format, rounding);
  const result = operation.compute(context, ...values);
  const operands = values.map((value) => encodeValue(format, operandType, value));
  const expected = { bits: encodeValue(format, resultType, result), flags: context.flags };
  return { operation, rounding, operands, index, expected, values, result, isCanonical: true };
}

export function vectorOfBits({ operation, rounding, operands }: Request, index: number): Vector {
  const values = operands.map((bits) => decodeValue(operation.format, operation.operandType, bits));
  const { operands: canonical, expected, result } = vectorOfValues(operation, rounding, values, 0);
  const isCanonical = canonical.every((bits, place) => bits === operands[place]);
  return { operation, rounding, operands, index, expected, values, result, isCanonical };
}

/** With the answer that a file gives, in place of the reference's. */
export function withExpected(vector: Vector, expected: Outcome): Vector {
  const { format, resultType } = vector.operation;
  return { ...vector, expected, result: decodeValue(format, resultType, expected.bits) };
}

export function isRight(vector: Vector, { bits, flags }: Outcome): boolean {
  if (flags !== vector.expected.flags) return false;
  if (bits === vector.expected.bits) return true;
  const { format, resultType } = vector.operation;
  return !!vector.acceptsAnyNan && decodeValue(format, resultType, bits).kind === 'quiet';
}
