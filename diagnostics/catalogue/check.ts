// The checker's messages, which are kept in a file for each subject.

export * from './check/constraints.ts';
export * from './check/conversions.ts';
export * from './check/declarations.ts';
export * from './check/expressions.ts';
export * from './check/formats.ts';
export * from './check/initializers.ts';
export * from './check/literals.ts';
export * from './check/statements.ts';
export * from './check/values.ts';
