// `dfpcc/decimal`: IEEE 754 decimal floating point. Everything exported here is public.

export { Context, type ContextOptions, type FormatName, type RoundingName } from './api/context.ts';
export { Decimal, type DecimalLike, type DecimalParts } from './api/decimal.ts';
export type { Encoding, FlagName, NumberClass } from './core.ts';
