// The syntax tree of a random program. It is shaped so that every tree is a well-defined program,
// and stays one when the reducer drops a statement or swaps an expression for another of its type:
//
// - expressions change nothing but the flags, so their order of evaluation cannot show;
// - a variable needs no declaration in the tree, and always has an initial value;
// - indexes and loop bounds are masked where they are used.

import type { DecimalNumber, Rounding } from '../../../runtime/decimal/core.ts';
import type { Operator } from './operators.ts';
import type { ScalarType } from './types.ts';

/** A program has one structure type. */
export const recordType = 'struct record';
export type Type = ScalarType | typeof recordType;

export type Scalar = DecimalNumber | bigint;

export const arrayLength = 4;
export const loopMask = 7;

export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly isArray: boolean;
  /** A `local` or a `pointer` may be a parameter. A `pointer` that is none stands for a `local`. */
  readonly storage: 'static' | 'volatile' | 'local' | 'pointer';
  /** Every field of every element, in order. */
  readonly initial: readonly Scalar[];
}

export const isGlobal = ({ storage }: Variable) => storage === 'static' || storage === 'volatile';

interface Node {
  readonly type: Type;
  readonly operands: readonly Expression[];
}

export interface Literal extends Node {
  readonly kind: 'literal';
  readonly type: ScalarType;
  readonly value: Scalar;
}

/** In an array, its operand is the index. */
export interface Lvalue extends Node {
  readonly kind: 'place';
  readonly variable: Variable;
  readonly field: number | undefined;
  readonly use: 'value' | 'target' | 'address';
}

export interface Operation extends Node {
  readonly kind: 'operation';
  readonly type: ScalarType;
  readonly operator: Operator;
  /** The type that it works in, to which the operands are converted. */
  readonly common: ScalarType;
}

export interface Call extends Node {
  readonly kind: 'call';
  readonly callee: string;
}

export type Expression = Literal | Lvalue | Operation | Call;

export type Block = readonly Statement[];

export type Action =
  /** (target, value). With an operator, it is a compound assignment. */
  | { readonly kind: 'assign'; readonly operator?: Operator }
  /** (target) */
  | { readonly kind: 'step'; readonly operator: Operator }
  | { readonly kind: 'print' | 'clearFlags' }
  | { readonly kind: 'setRounding'; readonly rounding: Rounding }
  | { readonly kind: 'procedure'; readonly callee: string }
  /** (condition), with two bodies. */
  | { readonly kind: 'if' }
  /** (selector), with a body for each case. Bit n of `fallsThrough` takes case n's `break` away. */
  | { readonly kind: 'switch'; readonly fallsThrough: number }
  /** (bound) */
  | { readonly kind: 'loop'; readonly counter: Variable }
  /** (condition). These stand directly in the body of a loop. */
  | { readonly kind: 'break' | 'continue' }
  | { readonly kind: 'pragma'; readonly pragmas: Pragmas };

export interface Pragmas {
  readonly contracts?: boolean;
  readonly rounding?: Rounding;
}

export type Statement = Action & {
  readonly operands: readonly Expression[];
  readonly bodies: readonly Block[];
};

/** One with a result changes only its own variables. One without may do anything. */
export interface Routine {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly body: Block;
  readonly result: Expression | undefined;
  readonly isInlinable: boolean;
}

export interface Program {
  readonly fields: readonly ScalarType[];
  /** Each calls only those before it. The last is `main`. */
  readonly routines: readonly Routine[];
}

export const literal = (type: ScalarType, value: Scalar): Literal => ({
  kind: 'literal',
  type,
  value,
  operands: [],
});

/** The whole of a variable that is no array. */
export const placeOf = (variable: Variable): Lvalue => ({
  kind: 'place',
  type: variable.type,
  variable,
  field: undefined,
  use: 'value',
  operands: [],
});

export function operation(
  operator: Operator,
  common: ScalarType,
  operands: readonly Expression[],
): Operation {
  return { kind: 'operation', type: operator.gives ?? common, operator, common, operands };
}

export function statement(
  action: Action,
  operands: readonly Expression[] = [],
  bodies: readonly Block[] = [],
): Statement {
  return { ...action, operands, bodies };
}

export function mainRoutine(body: Block): Routine {
  return { name: 'main', parameters: [], body, result: undefined, isInlinable: true };
}
