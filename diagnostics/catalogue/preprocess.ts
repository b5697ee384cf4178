// The preprocessor's messages.

import { displayText } from '../encoding.ts';
import { error, note, warning } from '../message.ts';
import { didYouMean, nearest } from '../suggest.ts';
import { cite, figure } from '../wording.ts';

const standardHeaders = `assert ctype errno fenv float inttypes limits locale math setjmp signal
  stdalign stdarg stdbool stddef stdint stdio stdlib string tgmath time unistd wchar wctype`
  .split(/\s+/)
  .map((name) => `${name}.h`);

const absentHeaders =
  /^((sys|net|linux)\/.*|conio|dirent|dlfcn|glob|netdb|poll|pwd|regex|termios|windows)\.h$/;

function remedyForHeader(name: string): string {
  if (absentHeaders.test(name)) return "; it is not part of dfpcc's C library";
  const meant = nearest(name.includes('.') ? name : `${name}.`, standardHeaders);
  if (meant || name.includes('.')) return didYouMean(meant);
  return '; if it is a C++ header, note that dfpcc compiles only C';
}

export const unterminatedComment = () => error("this comment has no closing '*/'");

export const unknownDirective = (name: string, suggestion: string | undefined) =>
  error(`unknown directive ${cite(`#${name}`)}${didYouMean(suggestion && `#${suggestion}`)}`);
export const extraTokens = (directive: string) =>
  warning('extra-tokens', `extra tokens after the operand of '${directive}' are ignored`);
export const errorDirective = (text: string) => error(displayText(text) || '#error');
export const warningDirective = (text: string) => warning('cpp', displayText(text) || '#warning');
export const pragmaMessage = (text: string) => note(displayText(text));
export const resourceNotFound = (name: string) => error(`cannot find '${name}' to embed`);
export const malformedEmbedParameter = (name: string, isRepeated: boolean) =>
  error(
    isRepeated
      ? `the parameter '${name}' is given twice`
      : `expected a parameter such as 'limit(4)', found '${name}'`,
  );
export const unknownEmbedParameter = (name: string, known: readonly string[]) =>
  error(`unknown parameter '${name}'; the choices are ${known.join(', ')}`);
export const negativeEmbedLimit = () => error('the limit must not be negative');
export const malformedLine = () =>
  error('expected a line number up to 2147483647, then perhaps a "file name"');
export const malformedPragmaOperator = () =>
  error("'_Pragma' takes one string literal in parentheses");

export const expectedHeaderName = () => error('expected "file" or <file>');
export const headerNotFound = (name: string, quotesWouldFind: boolean) => {
  const remedy = quotesWouldFind ? `; write "${name}" in quotes` : remedyForHeader(name);
  return error(`'${name}' file not found${remedy}`);
};

export const withoutIf = (directive: string) => error(`'#${directive}' without '#if'`);
export const afterElse = (directive: string) => error(`'#${directive}' after '#else'`);
export const unterminatedConditional = (directive: string) =>
  error(`this '#${directive}' has no '#endif'`);
export const expectedInCondition = (what: string) => error(`expected ${what} in the condition`);
export const expectedOperator = (found: string) =>
  error(`expected an operator before ${cite(found)}`);
export const notAnInteger = (text: string) =>
  error(`${cite(text)} is not a 64-bit integer constant`);
export const divisionByZero = () => error('division by zero in the condition');
export const undefinedInCondition = (name: string) =>
  warning('undef', `${cite(name)} is not defined, and counts as 0`, 'named');

export const expectedMacroName = (directive: string) =>
  error(`expected a macro name after '#${directive}'`);
export const expectedParameter = () => error('expected the name of a macro parameter');
export const duplicateParameter = (name: string) =>
  error(`duplicate macro parameter ${cite(name)}`);
export const unclosedParameters = () => error("expected ')' to end the macro's parameters");
export const pasteAtEdge = () => error("'##' needs an operand on each side");
export const hashWithoutParameter = () => error("'#' must be followed by a macro parameter");
export const malformedOptional = () =>
  error("'__VA_OPT__' takes tokens in parentheses, and cannot be nested");
export const redefined = (name: string) =>
  warning('macro-redefined', `macro ${cite(name)} is redefined`);
export const previousDefinition = () => note('the previous definition is here');
export const macroDefinedHere = (name: string) => note(`macro ${cite(name)} is defined here`);
export const unterminatedUse = (name: string) =>
  error(`the arguments of macro ${cite(name)} have no ')'`);
export const argumentCount = (name: string, given: number, required: number, variadic: boolean) => {
  const takes = `${variadic ? 'at least ' : ''}${required} argument${required === 1 ? '' : 's'}`;
  return error(`macro ${cite(name)} takes ${takes}, but has ${given}`);
};
export const invalidPaste = (left: string, right: string) =>
  error(`pasting ${cite(left)} and ${cite(right)} does not give one token`);

export const sourceTooLarge = (limit: number) =>
  error(`the source and its headers exceed the limit of ${figure(limit)} bytes`);
export const tooManyTokens = (limit: number) =>
  error(`the source exceeds the limit of ${figure(limit)} tokens`);
export const includeTooDeep = (limit: number) =>
  error(`'#include' is nested more than ${limit} deep; does a header lack its guard?`);
export const tooManyInclusions = (limit: number) =>
  error(`more than ${figure(limit)} files are included`);
export const argumentsTooDeep = (limit: number) =>
  error(`macro arguments are nested more than ${limit} deep`);
export const conditionTooDeep = (limit: number) =>
  error(`the condition is nested more than ${limit} deep`);
export const expansionTooLarge = (limit: number, unit: 'tokens' | 'bytes' | 'macro uses') =>
  error(`macro expansion exceeds the limit of ${figure(limit)} ${unit}`);
