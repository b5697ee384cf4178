// The checker's messages about declarations. Types come already quoted.

import { error, note, warning } from '../../message.ts';
import { didYouMean } from '../../suggest.ts';

const named = (kind: string, name: string | undefined) =>
  name ? `${kind} '${name}'` : `unnamed ${kind}`;

export const previousDeclaration = () => note('the previous declaration is here');
export const previousDefinition = () => note('the previous definition is here');
export const previousImplicitDeclaration = () => note('this call declared it implicitly');
export const redefinition = (name: string) => error(`redefinition of '${name}'`);
export const differentKind = (name: string) =>
  error(`'${name}' is redeclared as a different kind of symbol`);
export const conflictingTypes = (name: string, now: string, before: string) =>
  error(`conflicting types for '${name}': ${now} here, but ${before} before`);
export const conflictsWithImplicit = (name: string, now: string, before: string) =>
  warning(
    'implicit-function-declaration',
    `'${name}' has type ${now}, but was called as ${before}`,
  );
export function conflictingLinkage(name: string, isStatic: boolean) {
  const [now, before] = isStatic ? ['static', 'non-static'] : ['non-static', 'static'];
  return error(`${now} declaration of '${name}' follows a ${before} one`);
}
export const declaresNothing = () =>
  warning('missing-declarations', 'this declaration declares nothing');
export const assertionFailed = (text: string | undefined) =>
  error(`static assertion failed${text ? `: ${text}` : ''}`);

export const implicitInt = (name: string | undefined) =>
  warning('implicit-int', `${name ? `the type of '${name}'` : 'the type'} defaults to 'int'`);
export const unknownType = (name: string) => error(`unknown type name '${name}'`);
export const cannotCombine = (word: string, earlier: string) =>
  error(`cannot combine '${word}' with '${earlier}'`);
export const bitIntWidth = (signed: boolean, width: bigint, least: number, most: number) =>
  error(
    `the width of ${signed ? 'a signed' : 'an unsigned'} '_BitInt' must be from ${least} to ` +
      `${most}, not ${width}`,
  );
export const invalidComplexPart = (isInteger: boolean) =>
  error(
    isInteger
      ? "complex integer types are not supported; use '_Complex double'"
      : "'_Complex' needs a binary floating type, such as 'double'",
  );
export const missingSemicolon = (keyword: string) =>
  error(`expected ';' after the ${keyword} definition`);
export const misplacedSpecifier = (word: string, what: string) =>
  error(`${what} cannot be '${word}'`);
export const misplacedRestrict = (type: string) => error(`'restrict' needs a pointer, not ${type}`);
export const inlineObject = (name: string) =>
  warning('ignored-specifiers', `'${name}' is not a function, so 'inline' is ignored`);
export const automaticThreadLocal = (name: string | undefined) =>
  error(`in a function, thread-local ${name ? `'${name}'` : 'storage'} needs 'static' or 'extern'`);
export const threadLocalInOnlyOne = (name: string) =>
  error(`'${name}' is thread-local in only one of its declarations`);
export const unknownVisibility = (name: string, choices: readonly string[]) =>
  error(`unknown visibility '${name}'; the choices are ${choices.join(', ')}`);
export const invalidAtomicType = (type: string) =>
  error(`'_Atomic' cannot apply to ${type}, which is an array, a function or already qualified`);
export const malformedWeakReference = (name: string) =>
  error(`the weak reference '${name}' must be 'static' and name its target, as in weakref("f")`);
export const cannotBeTransparent = (type: string) =>
  warning(
    'attributes',
    `${type} cannot be transparent: that takes a union as large as its ` +
      'first member, which is an integer or a pointer',
  );
export const differentRedefinition = (name: string) =>
  error(`'${name}' is defined again, with different contents`);
export const atomicNeedsType = () => error("'_Atomic(...)' takes a type, not an expression");
export const cannotInfer = () => error('a type can be inferred only from an initializer');
export const typeofBitField = () => error("cannot apply 'typeof' to a bit-field");
export const constexprWithoutValue = (name: string) =>
  error(`'constexpr' variable '${name}' needs an initializer`);
export const cannotInitialize = (kind: string, name: string) =>
  error(`${kind} '${name}' cannot have an initializer`);
export const incompleteType = (kind: string, name: string | undefined, type: string) =>
  error(`${named(kind, name)} has incomplete type ${type}`);
export const assumedOneElement = (name: string) =>
  warning('tentative-definition-array', `array '${name}' is assumed to have one element`);
export const typeTooLarge = (limit: number) =>
  error(`the type is larger than the limit of ${limit} bytes`);
export const objectTooLarge = (name: string, size: number, limit: number) =>
  error(`${named('object', name)} takes ${size} bytes, and the limit is ${limit}`);

export const invalidElement = (type: string) =>
  error(`an array cannot have elements of type ${type}, which has no known size`);
export const overalignedElement = (type: string) =>
  error(`an array cannot have elements of type ${type}, whose alignment does not divide its size`);
export const negativeLength = (name: string | undefined, length: bigint) =>
  error(`${named('array', name)} has the negative length ${length}`);
export const variableLengthAtFileScope = () =>
  error('the length of an array at file scope must be a constant');
export const staticVariableLength = (name: string) =>
  error(`'${name}' has static storage, so the length of its array must be a constant`);
export const misplacedStar = () => error("'[*]' is allowed only in a prototype");
export const misplacedArrayQualifier = () =>
  error("'static' and qualifiers are allowed only in the first brackets of a parameter");

export const invalidResult = (type: string) => error(`a function cannot return ${type}`);
export const voidParameter = () =>
  error("'void' must be the only parameter, with no name or qualifier");
export const mainResult = () => warning('main', "'main' should return 'int'", 'all');
export const oldStyleAfterPrototype = () =>
  error("expected '{': the parameters already have their types");
export const notAParameter = (name: string) => error(`'${name}' is not in the parameter list`);
export const parameterCountMismatch = (now: number, before: number) =>
  error(
    `the definition and the prototype differ in their number of parameters: ${now} and ${before}`,
  );
export const parameterMismatch = (name: string, type: string, prototype: string) =>
  error(`parameter '${name}' has type ${type}, but the prototype says ${prototype}`);

export const wrongTag = (name: string, before: string, now: string) =>
  error(`'${now} ${name}' was declared as '${before} ${name}'`);
export const tagInPrototype = (keyword: string, name: string) =>
  warning(
    'visibility',
    `'${keyword} ${name}' is declared in a parameter list, and is unknown outside it`,
  );
export const duplicateMember = (name: string) => error(`duplicate member '${name}'`);
export const functionMember = (name: string | undefined) =>
  error(`${named('member', name)} cannot be a function; was a pointer to one meant?`);
export const variableLengthMember = () =>
  error('a variable-length array in a structure or union is not supported');
export const misplacedFlexibleMember = (name: string | undefined) =>
  error(
    `${named('flexible array', name)} must be the last member of a structure, and not its first`,
  );
export const bitFieldType = (name: string | undefined, type: string) =>
  error(`${named('bit-field', name)} needs an integer type, not ${type}`);
export const bitFieldWidth = (
  name: string | undefined,
  width: bigint,
  least: number,
  most: number,
) =>
  error(`the width of ${named('bit-field', name)} must be from ${least} to ${most}, not ${width}`);
export const invalidUnderlyingType = (type: string) =>
  error(`an enumeration cannot have the underlying type ${type}`);
export const underlyingTypeChanges = (type: string) =>
  error(`${type} was declared with another underlying type`);
export const enumeratorOutOfRange = (name: string, value: bigint, type: string) =>
  error(`the value ${value} of '${name}' does not fit in ${type}`);
export const enumerationTooWide = () =>
  error('no integer type holds every value of this enumeration');

export const unknownAttribute = (name: string, meant: string | undefined) =>
  warning('attributes', `unknown attribute '${name}' is ignored${didYouMean(meant)}`);
export const unsupportedAttribute = (name: string) =>
  error(`the attribute '${name}' is not supported`);
export const attributeNeedsString = (name: string) =>
  error(`the attribute '${name}' needs a string literal`);
export const unsupportedMode = (name: string) => error(`the mode '${name}' is not supported`);
export const modeMismatch = (type: string) => error(`this mode cannot be applied to ${type}`);
export const invalidAlignment = (value: bigint, limit: number) =>
  error(`an alignment must be a power of two up to ${limit}, not ${value}`);
export const alignmentTooSmall = (asked: number, type: string, natural: number) =>
  error(`'_Alignas' cannot lower the alignment of ${type} from ${natural} to ${asked}`);
export const undefinedAliasTarget = (name: string, target: string) =>
  error(`'${name}' is an alias of '${target}', which this file does not define`);
export const cleanupNeedsFunction = () =>
  error("the attribute 'cleanup' takes the name of a function");
