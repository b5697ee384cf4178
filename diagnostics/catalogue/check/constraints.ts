// Violations of the standard's constraints that leave a program with a plain meaning, and so are
// only warnings. Types come already quoted.

import { warning } from '../../message.ts';

const violation = (text: string) => warning('constraint-violation', text);
const constexpr = (text: string) => warning('invalid-constexpr', text);

export const specifierNotAllowed = (word: string, subject: string) =>
  violation(`'${word}' is not allowed in ${subject}`);
export const repeatedSpecifier = (word: string) => violation(`'${word}' is repeated`);
export const lowersAlignment = (asked: number, type: string, natural: number) =>
  violation(`'_Alignas' cannot lower the alignment of ${type} from ${natural} to ${asked}`);
export const alignsWholeArray = (align: number) =>
  violation(`pointers in an array cannot each be aligned to ${align}, so the whole array is`);
export const restrictOnFunctionPointer = () =>
  violation("'restrict' needs a pointer to an object, not to a function");
export const notLoopVariable = (name: string) =>
  violation(`before C23, a 'for' may declare only automatic variables, and '${name}' is not one`);
export const typedefChanges = (name: string, now: string, before: string) =>
  violation(`typedef '${name}' must keep the same type: ${now} here, but ${before} before`);
export const externOfHiddenStatic = (name: string) =>
  violation(`'${name}' is static, and 'extern' cannot refer to it where a local variable hides it`);
export const variablyModifiedFunction = (name: string) =>
  violation(`function '${name}' cannot return a type that has a variable length`);
export const starInDefinition = () =>
  violation("'[*]' is allowed only in a prototype, not in a definition");
export const staticWithoutLength = () => violation("'static' in brackets needs a length");
export const namesWithoutTypes = () =>
  violation('parameters without types are allowed only in a definition');
export const prototypeAfterOldStyle = (name: string) =>
  violation(`this prototype of '${name}' does not match the parameters of its definition`);
export const flexibleMemberAlone = () =>
  violation('a flexible array member needs a named member before it');
export const autoTypeWithOthers = () => violation("'__auto_type' cannot go with another type");
export const autoTypeOfSeveral = () => violation("'__auto_type' takes only one declarator");
export const inferredFromBitField = () => violation('a type cannot be inferred from a bit-field');
export const enumeratorOverflows = (name: string, type: string) =>
  violation(`the value of '${name}' overflows ${type}, the type of the enumerator before it`);
export const underlyingTypeInOnlyOne = (type: string) =>
  violation(`${type} has a fixed underlying type in one declaration, but not in another`);
export const underlyingTypeInReference = () =>
  violation('an underlying type needs a list of enumerators, unless it ends the declaration');
export const attributeNeedsLinkage = (attribute: string, name: string) =>
  violation(`the attribute '${attribute}' needs external linkage, which '${name}' lacks`);
export const sectionOfAutomatic = (name: string) =>
  violation(`'${name}' is automatic, so it cannot be placed in a section`);
export const aliasIsDefined = (name: string) =>
  violation(`'${name}' is an alias, so its definition is ignored`);
export const keepsEarlier = (what: 'section' | 'assembler name', name: string, kept: string) =>
  warning('attributes', `'${name}' keeps the ${what} "${kept}" of an earlier declaration`);

export const discardsIncomplete = (type: string) =>
  violation(`an object of incomplete type ${type} has no value to discard`);
export const registerArray = (name: string) =>
  violation(`an array in register variable '${name}' has no address`);
export const addressOfRegisterLiteral = () =>
  violation("a 'register' compound literal has no address");
export const invalidAssociation = (type: string) =>
  violation(`a '_Generic' association needs a complete type of fixed size, not ${type}`);
export const alignmentOfBitField = () => violation("cannot apply '_Alignof' to a bit-field");
export const alignmentOfIncomplete = (type: string) =>
  violation(`cannot apply '_Alignof' to incomplete type ${type}`);
export const nullptrAsInteger = (type: string) =>
  violation(`'nullptr_t' converts only to a pointer or 'bool', not to ${type}`);
export const basicUniversalName = (text: string) =>
  violation(`before C23, '${text}' cannot name a basic or control character`);

export const constexprType = (type: string) =>
  constexpr(`a 'constexpr' object or its member cannot have the type ${type}`);
export const constexprNeeds = (
  what: 'a null pointer' | 'an integer constant expression' | 'a constant expression',
) => constexpr(`this 'constexpr' initializer must be ${what}`);
export const constexprInexact = (type: string) =>
  constexpr(`a 'constexpr' object of type ${type} cannot hold this value exactly`);
export const constexprFieldInexact = (width: number, value: bigint) =>
  constexpr(`a 'constexpr' bit-field of width ${width} cannot hold ${value}`);
export const constexprChangesQuantum = (type: string) =>
  constexpr(`a 'constexpr' object of type ${type} cannot keep the quantum of this value`);
export const constexprQuietsNan = (from: string, to: string) =>
  constexpr(`a 'constexpr' object of type ${to} cannot hold a signalling NaN of type ${from}`);
