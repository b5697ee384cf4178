// Turns preprocessing tokens into the parser's (translation phase 7), without looking at scopes.

import type { TokenType } from 'chevrotain';
import * as messages from '../../diagnostics/catalogue/syntax.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Standard } from '../options.ts';
import type { Token } from '../preprocess/token.ts';
import { indexOfType, Tokens, typeOfSpelling } from './vocabulary.ts';

const unsupportedWords: ReadonlySet<string> = new Set(['_Imaginary', '__float128']);

const bracket = /^\($/;
const word = /^[A-Za-z_]/;

/**
 * Older programs use these newer keywords as names, so each is a keyword only before a token that
 * fits. `bool`, `true`, `false` and `nullptr` are names that a program may declare.
 */
const followers: ReadonlyMap<string, RegExp> = new Map([
  ['typeof', bracket],
  ['typeof_unqual', bracket],
  ['alignas', bracket],
  ['alignof', bracket],
  ['static_assert', bracket],
  ['asm', /^(?:\(|_*(?:volatile|inline|goto)_*)$/],
  ['constexpr', word],
  ['thread_local', word],
]);

/** Sets each token's type, and leaves out the tokens that mean nothing or are reported here. */
export function classify(
  tokens: readonly Token[],
  standard: Standard,
  diagnostics: Diagnostics,
): Token[] {
  const names = new Set(['bool']);
  if (standard.year === 1989) names.add('restrict');
  if (standard.year === 1989 && !standard.gnu) names.add('inline');

  // In C23 these two may come last among the specifiers, as in `int constexpr *p`.
  const isAlwaysKeyword = (image: string) =>
    standard.year >= 2023 && (image === 'constexpr' || image === 'thread_local');

  const typeOfWord = (token: Token, next: Token): TokenType | undefined => {
    const { image } = token;
    const keyword = typeOfSpelling(image);
    if (keyword) {
      // 6.7.2.4p4: before a bracket it is a type specifier, which is written as `typeof` is.
      if (image === '_Atomic' && next.image === '(') return Tokens.Typeof;
      const isName =
        names.has(image) ||
        (followers.get(image)?.test(next.image) === false && !isAlwaysKeyword(image));
      return isName ? Tokens.Identifier : keyword;
    }
    if (image[0] !== '_') return Tokens.Identifier;
    if (unsupportedWords.has(image)) diagnostics.fatal(token, messages.unsupportedWord(image));
    return image === '__extension__' ? undefined : Tokens.Identifier;
  };

  const typeOf = (token: Token, next: Token): TokenType | undefined => {
    switch (token.kind) {
      case 'identifier':
        return typeOfWord(token, next);
      case 'number':
        return Tokens.Number;
      case 'character':
        return Tokens.Character;
      case 'string':
        return Tokens.String;
      case 'pragma':
        return Tokens.Pragma;
      case 'comment':
        return undefined;
      case 'end':
        return Tokens.End;
      case 'punctuator':
      case 'other': {
        const found = typeOfSpelling(token.image);
        if (!found) diagnostics.report(token, strayMessage(token.image));
        const doubled = found === Tokens.OpenBracket && typeOfSpelling(next.image) === found;
        return doubled ? Tokens.AttributeBracket : found;
      }
    }
  };

  return tokens.filter((token, index) => {
    const found = typeOf(token, tokens[index + 1]);
    if (found) token.tokenTypeIdx = indexOfType(found);
    return found !== undefined;
  });
}

function strayMessage(image: string) {
  const quote = /^\w*(["'])/.exec(image)?.[1];
  return quote ? messages.unclosedQuote(quote) : messages.stray(image);
}
