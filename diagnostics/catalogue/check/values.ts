// The checker's warnings about values and about code that is probably not what was meant.
// Types come already quoted.

import { note, warning } from '../../message.ts';

export const binaryLiteralForDecimal = (type: string, meant: string) =>
  warning(
    'decimal-literal',
    `a binary constant is converted to ${type}; write '${meant}' for a decimal one`,
  );
export const integerOverflow = (result: bigint, type: string) =>
  warning('overflow', `overflow in ${type}; the result is ${result}`);
export const constantChanges = (type: string, from: bigint, to: bigint) =>
  warning('overflow', `conversion to ${type} changes ${from} to ${to}`);
export const fieldTruncates = (width: number, from: bigint, to: bigint) =>
  warning('overflow', `a bit-field of width ${width} changes ${from} to ${to}`);
export const divisionByZero = () => warning('div-by-zero', 'division by zero');
export const negativeShift = () => warning('shift-count-negative', 'the shift count is negative');
export const shiftTooFar = (count: bigint, type: string) =>
  warning('shift-count-overflow', `the shift count ${count} is not less than the width of ${type}`);
export const castTruncates = (from: string, to: string) =>
  warning('pointer-to-int-cast', `cast from ${from} to the smaller type ${to}`);
export const castWidens = (from: string, to: string) =>
  warning('int-to-pointer-cast', `cast to ${to} from the smaller type ${from}`);
export const outOfBounds = (index: bigint, name: string, length: number) =>
  warning('array-bounds', `index ${index} is outside '${name}', whose length is ${length}`, 'all');
export const charSubscript = () =>
  warning('char-subscripts', "a subscript of type 'char' may be negative", 'all');
export const sizeOfArrayParameter = (name: string, type: string) =>
  warning('sizeof-array-argument', `'${name}' is a parameter, so this is the size of ${type}`);
export const returnsLocalAddress = (name: string) =>
  warning('return-local-addr', `the address of local variable '${name}' is returned`);
export const returnsTemporaryAddress = () =>
  warning('return-local-addr', 'the address of memory that ends with this call is returned');
export const uninitialized = (name: string) =>
  warning('uninitialized', `'${name}' is used before it is given a value`, 'all');
export const deprecated = (name: string, reason: string) =>
  warning('deprecated-declarations', `'${name}' is deprecated${reason && `: ${reason}`}`);

export const addressAlwaysTrue = (name: string, isFunction: boolean) =>
  warning(
    'address',
    `the address of '${name}' is always true${isFunction ? '; was a call meant?' : ''}`,
    'all',
  );
export const comparesStringAddress = () =>
  warning('address', "this compares the address of a string, not its text; use 'strcmp'", 'all');
export const mixedSigns = (left: string, right: string) =>
  warning(
    'sign-compare',
    `comparison of integers of different signs: ${left} and ${right}`,
    'extra',
  );
export const unsignedBelowZero = (operator: string) =>
  warning(
    'type-limits',
    `'${operator} 0' is always ${operator === '>='} for an unsigned value`,
    'extra',
  );
export const comparesWithItself = (name: string) =>
  warning('tautological-compare', `'${name}' is compared with itself`, 'all');
export const surprisingPrecedence = (inner: string, outer: string) =>
  warning(
    'parentheses',
    `'${inner}' binds more tightly than '${outer}'; add parentheses to make that plain`,
    'all',
  );
export const chainedComparison = () =>
  warning('parentheses', "this compares the 0 or 1 of another comparison; was '&&' meant?", 'all');
export const assignmentAsCondition = () =>
  warning(
    'parentheses',
    "an assignment is used as a condition; write '==' or add parentheses",
    'all',
  );
export const negatesLeftOperand = (operator: string) =>
  warning('logical-not-parentheses', `'!' applies only to the left of '${operator}'`, 'all');
export const misleadingIndentation = (keyword: string) =>
  warning('misleading-indentation', `this is indented as if the '${keyword}' guarded it`, 'all');
export const guardIsHere = (keyword: string) => note(`the '${keyword}' is here; it needs braces`);
export const danglingElse = () =>
  warning('dangling-else', "the 'else' belongs to this inner 'if'; add braces", 'all');
export const sizeOfPointer = (name: string) =>
  warning(
    'sizeof-pointer-memaccess',
    `this is the size of the pointer '${name}', not of what it points to`,
    'all',
  );
export const shadows = (name: string) =>
  warning('shadow', `'${name}' hides an outer variable`, 'named');
export const emptyBody = () =>
  warning('empty-body', "this semicolon is the whole body of the 'if' or 'else'", 'extra');

export const unusedValue = (isEquality: boolean) =>
  warning(
    'unused-value',
    `the value of this expression is unused${isEquality ? "; was '=' meant?" : ''}`,
    'all',
  );
export const unusedResult = (name: string) =>
  warning('unused-result', `the result of '${name}' should not be ignored`);
export const unusedVariable = (name: string) =>
  warning('unused-variable', `unused variable '${name}'`, 'all');
export const unusedParameter = (name: string) =>
  warning('unused-parameter', `unused parameter '${name}'`, 'extra');
export const unusedFunction = (name: string) =>
  warning('unused-function', `unused function '${name}'`, 'all');
export const setButUnused = (name: string) =>
  warning('unused-but-set-variable', `variable '${name}' is set but never read`, 'all');
export const neverDefined = (name: string) =>
  warning('undefined-internal', `static function '${name}' is used but never defined`);
export const integerFunctionOfDecimal = (name: string, meant: string) =>
  warning('decimal-argument', `'${name}' drops the fraction of its argument; use '${meant}'`);
export const binaryFunctionOfDecimal = (name: string, meant: string) =>
  warning('decimal-argument', `'${name}' rounds its decimal argument to binary; use '${meant}'`);
