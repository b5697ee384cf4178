// Exact binary32, binary64 and binary128 arithmetic on bit patterns, with rounding modes and flags.

export * from './arithmetic.ts';
export * from './complex.ts';
export * from './convert.ts';
export * from './decimal.ts';
export * from './format.ts';
export { infinity, negate, quietNan, type Unpacked, unpack } from './pack.ts';
export * from './text.ts';
