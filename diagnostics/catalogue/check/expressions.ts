// The checker's messages about the types in expressions. Types come already quoted.

import { error, note, warning } from '../../message.ts';
import { didYouMean } from '../../suggest.ts';

export const undeclared = (name: string, meant?: string) =>
  error(`use of undeclared identifier '${name}'${didYouMean(meant)}`);
export const includeHeader = (name: string, header: string) =>
  note(`'${name}' is declared in <${header}>`);
export const declaredHere = (name: string) => note(`'${name}' is declared here`);
export const typedefAsValue = (name: string) =>
  error(`'${name}' is a type, and a value is needed here`);

export type ConstantRole =
  | 'alignment'
  | 'asserted condition'
  | 'attribute argument'
  | 'bit-field width'
  | 'case value'
  | 'designator'
  | 'width'
  | 'enumerator value'
  | 'selector';

export const notConstant = (role: ConstantRole) => error(`the ${role} must be a constant`);
export const notInteger = (
  role: ConstantRole | 'array length' | 'subscript' | 'switch value',
  type: string,
) => error(`the ${role} must be an integer, not ${type}`);
export const notScalar = (type: string) =>
  error(`a condition must be a number or a pointer, not ${type}`);
export const voidValue = () => error("this expression has type 'void', and so has no value");
export const incompleteValue = (type: string) =>
  error(`cannot use an object of incomplete type ${type}`);

export const invalidOperand = (operator: string, type: string) =>
  error(`invalid operand to '${operator}': ${type}`);
export const invalidOperands = (operator: string, left: string, right: string) =>
  error(`invalid operands to '${operator}': ${left} and ${right}`);
export const mixedRadixes = (left: string, right: string) =>
  error(`cannot mix decimal and binary floating operands: ${left} and ${right}`);
export const useDecimalSuffix = (meant: string) => note(`write '${meant}' for a decimal constant`);
export const useDecimalCast = (type: string) => note(`convert this operand with '(${type})'`);
export const armsMismatch = (first: string, second: string) =>
  error(`the arms of '?:' have incompatible types: ${first} and ${second}`);
export const pointerArmsMismatch = (first: string, second: string) =>
  warning(
    'pointer-type-mismatch',
    `the arms of '?:' have mismatched types: ${first} and ${second}`,
  );
export const comparesWithInteger = (pointer: string, integer: string) =>
  warning(
    'pointer-integer-compare',
    `comparison of a pointer with an integer: ${pointer} and ${integer}`,
  );
export const comparesDistinctPointers = (left: string, right: string) =>
  warning(
    'compare-distinct-pointer-types',
    `comparison of distinct pointer types: ${left} and ${right}`,
  );
export const incompleteStep = (type: string) =>
  error(`arithmetic on a pointer to incomplete type ${type}`);
export const emptyStep = () => error('cannot subtract pointers to a type of size zero');
export const invalidCast = (from: string, to: string) => error(`cannot cast ${from} to ${to}`);

export const notPointer = (type: string) =>
  error(`cannot dereference ${type}, which is not a pointer`);
export const notSubscriptable = (type: string) =>
  error(`cannot subscript ${type}, which is neither an array nor a pointer to an object`);
export const addressOfValue = (type: string) =>
  error(`cannot take the address of a value of type ${type}`);
export const addressOfBitField = () => error('a bit-field has no address');
export const addressOfRegister = (name: string) =>
  error(`cannot take the address of register variable '${name}'`);
export const sizeOfIncomplete = (operator: string, type: string) =>
  error(`cannot apply '${operator}' to incomplete type ${type}`);
export const sizeOfBitField = () => error("cannot apply 'sizeof' to a bit-field");
export const invalidLiteralType = (type: string) =>
  error(`a compound literal needs a type of known size, not ${type}`);
export const noAssociation = (type: string) => error(`'_Generic' has no association for ${type}`);
export const repeatedAssociation = (type: string | undefined) =>
  error(`'_Generic' already has an association for ${type ?? "'default'"}`);

export const notRecord = (name: string, type: string) =>
  error(`cannot take member '${name}' of ${type}, which is not a structure or union`);
export const noMember = (name: string, type: string, meant?: string) =>
  error(`no member named '${name}' in ${type}${didYouMean(meant)}`);
export const memberOfIncomplete = (name: string, type: string) =>
  error(`cannot take member '${name}' of incomplete type ${type}`);
export const dotOnPointer = (type: string) => error(`${type} is a pointer${didYouMean('->')}`);
export const arrowOnRecord = (type: string) => error(`${type} is not a pointer${didYouMean('.')}`);

export const notAssignable = () =>
  error('cannot assign to this expression, which is not an lvalue');
export const assignsArray = (type: string) => error(`cannot assign to an array of type ${type}`);
export const assignsConst = (type: string) =>
  error(`cannot assign to a read-only object of type ${type}`);
export const assignsConstVariable = (name: string, type: string) =>
  error(`cannot assign to '${name}', which has the read-only type ${type}`);
export const assignsConstMember = (type: string) =>
  error(`cannot assign to ${type}, which has a read-only member`);

/** Why a value is converted as if by assignment. */
export type Purpose =
  | { readonly kind: 'assignment' | 'initialization' | 'return' }
  | { readonly kind: 'argument'; readonly position: number; readonly name: string | undefined };

/** The subject of the six messages that follow. */
export function conversion(purpose: Purpose, to: string, from: string): string {
  switch (purpose.kind) {
    case 'assignment':
      return `assigning to ${to} from ${from}`;
    case 'initialization':
      return `initializing ${to} with ${from}`;
    case 'return':
      return `returning ${from} as ${to}`;
    case 'argument': {
      const callee = purpose.name ? ` of '${purpose.name}'` : '';
      return `passing ${from} as ${to} in argument ${purpose.position}${callee}`;
    }
  }
}

export const incompatibleTypes = (subject: string) => error(`incompatible types when ${subject}`);
export const integerToPointer = (subject: string) =>
  warning('int-conversion', `${subject} makes a pointer from an integer`);
export const pointerToInteger = (subject: string) =>
  warning('int-conversion', `${subject} makes an integer from a pointer`);
export const incompatiblePointers = (subject: string) =>
  warning('incompatible-pointer-types', `incompatible pointer types when ${subject}`);
export const pointerSign = (subject: string) =>
  warning('pointer-sign', `${subject} changes the signedness of the target`, 'all');
export const discardsQualifiers = (subject: string, lost: string) =>
  warning('discarded-qualifiers', `${subject} discards '${lost}'`);

export const notCallable = (type: string) => error(`cannot call ${type}, which is not a function`);
export const incompleteResult = (type: string) =>
  error(`cannot call a function that returns incomplete type ${type}`);
export const implicitFunction = (name: string, meant: string | undefined) =>
  warning(
    'implicit-function-declaration',
    `implicit declaration of function '${name}'${didYouMean(meant)}`,
  );
export function argumentCount(
  name: string | undefined,
  wanted: number,
  orMore: boolean,
  given: number,
) {
  const problem = `too ${given < wanted ? 'few' : 'many'} arguments${name ? ` to '${name}'` : ''}`;
  return error(`${problem}: expected ${orMore ? 'at least ' : ''}${wanted}, have ${given}`);
}

export const unknownBuiltin = (name: string, meant?: string) =>
  error(`the builtin '${name}' is not supported${didYouMean(meant)}`);
export const invalidBuiltinOperand = (name: string | undefined, type: string) =>
  error(`'${name ?? 'the builtin'}' cannot take ${type} here`);
export const invalidPayload = () =>
  error('the payload of a NaN must be a string literal that is empty or holds an integer');
export const notVaList = (type: string) => error(`expected a 'va_list', not ${type}`);
export const vaStartMisplaced = () =>
  error("'va_start' needs a function whose parameters end in '...'");
export const invalidVaArgType = (type: string) => error(`'va_arg' cannot fetch ${type}`);
export const vaArgIsPromoted = (type: string, promoted: string) =>
  warning('varargs', `${type} is passed through '...' as ${promoted}`);
export const memberOfAtomic = (name: string) =>
  warning(
    'atomic-access',
    `member '${name}' of an atomic object is not accessed atomically; copy the whole object`,
  );
export const invalidMemoryOrder = (builtin: string | undefined) =>
  warning('invalid-memory-model', `'${builtin}' cannot have this memory order`);
export const outerFrame = (name: string | undefined) =>
  error(`'${name}' is supported only for the current function, whose level is 0`);
