// The checker's messages about numbers, characters and strings.

import { error, warning } from '../../message.ts';
import { didYouMean } from '../../suggest.ts';

export const invalidSuffix = (suffix: string, kind: 'integer' | 'floating', meant?: string) =>
  error(`invalid suffix '${suffix}' on ${kind} constant${didYouMean(meant)}`);
export const unsupportedSuffix = (suffix: string) =>
  error(`the suffix '${suffix}' is not supported: the target has no such type`);
export const imaginaryInteger = (meant: string | undefined) =>
  error(`complex integer constants are not supported${didYouMean(meant)}`);
export const invalidDigit = (digit: string, base: string) =>
  error(`invalid digit '${digit}' in ${base} constant`);
export const misplacedSeparator = () => error('a digit separator must stand between two digits');
export const missingExponent = () => error('exponent has no digits');
export const missingBinaryExponent = () =>
  error("a hexadecimal floating constant needs an exponent, such as 'p0'");
export const hexadecimalDecimal = () =>
  error('a hexadecimal constant cannot have a decimal floating type');
export const integerTooLarge = () => error('integer constant is too large for any integer type');
export const implicitlyUnsigned = () =>
  warning('implicitly-unsigned-literal', 'integer constant is so large that it is unsigned');
export const literalTooLarge = (type: string) =>
  warning('overflow', `constant is too large for ${type}`);
export const literalTooSmall = (type: string) =>
  warning('overflow', `constant is too small for ${type}, and becomes zero`);
export const literalRounded = (type: string, result: string) =>
  warning('decimal-rounding', `constant has too many digits for ${type}, and becomes ${result}`);

export const emptyCharacter = () => error('empty character constant');
export const multicharacter = () =>
  warning('multichar', 'character constant holds more than one byte');
export const characterTooLong = () =>
  warning('multichar', 'character constant is too long for its type');
export const characterTooWide = () => error('character constant does not fit in one code unit');
export const unknownEscape = (text: string) =>
  warning('unknown-escape-sequence', `unknown escape sequence '${text}'`);
export const emptyHexadecimalEscape = () => error("'\\x' must be followed by hexadecimal digits");
export const escapeOutOfRange = (bits: number) =>
  warning('overflow', `escape sequence does not fit in ${bits} bits`);
export const invalidUniversalName = (text: string) =>
  error(`'${text}' is not a valid universal character name`);
export const mixedPrefixes = (first: string, second: string) =>
  error(`cannot join string literals with the prefixes '${first}' and '${second}'`);
