// The checker's messages about statements. Types come already quoted.

import { error, note, warning } from '../../message.ts';
import { didYouMean } from '../../suggest.ts';

export const undefinedLabel = (name: string, meant?: string) =>
  error(`label '${name}' is not defined${didYouMean(meant)}`);
export const duplicateLabel = (name: string) => error(`redefinition of label '${name}'`);
export const previousLabel = () => note('the earlier label is here');
export const unusedLabel = (name: string) =>
  warning('unused-label', `unused label '${name}'`, 'all');
export function jumpIntoScope(name: string | undefined, hasCleanup: boolean) {
  if (!name) return error('cannot jump into a statement expression');
  const reason = hasCleanup ? 'which has a cleanup' : 'whose type has a variable length';
  return error(`cannot jump into the scope of '${name}', ${reason}`);
}
export const labelAddressOutsideFunction = () =>
  error('the address of a label can be taken only inside its function');
export const gotoNeedsPointer = (type: string) =>
  error(`a computed 'goto' needs a pointer, not ${type}`);
export const scopeStartsHere = () => note('it starts here');
export const misplacedExit = (word: 'break' | 'continue') =>
  error(`'${word}' is not inside a loop${word === 'break' ? ' or a switch' : ''}`);
export const statementsOutsideFunction = () =>
  error('a statement expression must be inside a function');

export const misplacedCase = (word: string) => error(`'${word}' is not inside a switch`);
export const duplicateCase = (value: bigint) => error(`duplicate case value ${value}`);
export const duplicateDefault = () => error("a switch may have only one 'default'");
export const emptyCaseRange = () => warning('switch-empty-range', 'the case range is empty');
export function unhandledEnumerators(names: readonly string[]) {
  const shown = names
    .slice(0, 3)
    .map((name) => `'${name}'`)
    .join(', ');
  const more = names.length > 3 ? ` and ${names.length - 3} more` : '';
  return warning('switch', `the switch has no case for ${shown}${more}`, 'all');
}

export const returnWithoutValue = (name: string, type: string) =>
  warning('return-type', `'${name}' should return a value of type ${type}`);
export const returnWithValue = (name: string) =>
  warning('return-type', `void function '${name}' should not return a value`);
export const missingReturn = (name: string) =>
  warning('return-type', `control can reach the end of '${name}' without returning a value`, 'all');
export const noReturnReturns = (name: string) =>
  warning('invalid-noreturn', `'${name}' is declared never to return, but can`);

export const unknownRegister = (name: string) => error(`unknown register '${name}'`);
export const unknownConstraint = (letter: string) =>
  error(
    `the constraint '${letter}' is not supported; use r, f, e, m, i, n, I, L, M, J or a number`,
  );
export const unmetConstraint = (constraint: string, type: string) =>
  error(`this operand of type ${type} cannot meet the constraint "${constraint}"`);
export const outputConstraint = (constraint: string) =>
  error(`the output constraint "${constraint}" needs '=' or '+'`);
export const inputConstraint = (constraint: string) =>
  error(`the input constraint "${constraint}" cannot have '=', '+' or '&'`);
export const invalidTie = (reference: string) =>
  error(`the constraint '${reference}' must name an output in a register`);
export const invalidOperandReference = (text: string) =>
  error(`'${text}' names no operand; write '%%' for the '%' of a register`);
