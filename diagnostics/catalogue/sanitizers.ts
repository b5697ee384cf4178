// The flags of the run-time checks, and what the checks report. The compiler puts a report's text
// into the program, where %0 to %3 are replaced by values. Types come already quoted.

import { error, warning } from '../message.ts';
import { didYouMean } from '../suggest.ts';

const choices = "the checks are 'address', 'undefined' and 'decimal', and their parts";

export const missingCheck = (name: string) =>
  error(`the check '${name}' is not supported; ${choices}`);
export const unknownCheck = (name: string, flag: string, near: string | undefined) =>
  error(`'${name}' is not a check for '${flag}'${near ? didYouMean(near) : `; ${choices}`}`);
export const allChecks = () =>
  error("'all' can only turn checks off; write '-fsanitize=address,undefined,decimal'");
export const checksNeedLinux = () =>
  error("'-fsanitize' conflicts with '-mbare-metal': the checks need system calls");
export const unknownCheckInAttribute = (name: string, near: string | undefined) =>
  warning('attributes', `'${name}' is not a check, and is ignored${didYouMean(near)}`);

export const signedOverflow = (operator: string, type: string) =>
  `signed integer overflow: %0 ${operator} %1 cannot be represented in type ${type}`;
export const negationOverflow = (type: string) =>
  `negation of %0 cannot be represented in type ${type}`;
export const divisionOverflow = (type: string) =>
  `division of %0 by -1 cannot be represented in type ${type}`;
export const divisionByZero = () => 'division by zero';
export const negativeShiftExponent = () => 'shift exponent %1 is negative';
export const largeShiftExponent = (width: number, type: string) =>
  `shift exponent %1 is too large for ${width}-bit type ${type}`;
export const shiftOfNegative = () => 'left shift of negative value %0';
export const shiftOverflow = (type: string) =>
  `left shift of %0 by %1 places cannot be represented in type ${type}`;
export const outOfBounds = (type: string) => `index %0 out of bounds for type ${type}`;
export const outOfVariableBounds = () => 'index %0 out of bounds for an array of length %1';
export const badArrayLength = () =>
  'variable length array bound evaluates to non-positive value %0';
export const outOfRange = (type: string) =>
  `%0 is outside the range of representable values of type ${type}`;
export const zeroArgument = (name: string) =>
  `passing zero to ${name}(), which is not a valid argument`;
export const reachedUnreachable = () => 'execution reached an unreachable program point';

const accesses = { load: 'load of', store: 'store to', member: 'member access within' };

export type PointerUse = keyof typeof accesses;

export const nullPointer = (use: PointerUse, type: string) =>
  `${accesses[use]} null pointer of type ${type}`;
export const misalignedPointer = (use: PointerUse, type: string, align: number) =>
  `${accesses[use]} misaligned address %0 for type ${type}, which requires ${align} byte alignment`;

/** The runtime says first what is wrong with the result. */
export const decimalOperation = (expression: string, type: string) =>
  `${expression} gives %0 in type ${type}`;
export const decimalConversion = (from: string) => `converting %1 from ${from}`;
