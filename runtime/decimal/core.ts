// What the rest of the toolchain imports. The package's public face is index.ts.

export * from './arithmetic.ts';
export * from './compare.ts';
export * from './context.ts';
export * from './convert.ts';
export * from './digitwise.ts';
export * from './encoding.ts';
export * from './format.ts';
export * from './neighbours.ts';
export * from './number.ts';
export * from './quantum.ts';
export * from './remainder.ts';
export * from './round.ts';
export * from './text.ts';
