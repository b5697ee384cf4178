import type { Location, Span } from '../../diagnostics/source.ts';
import { createLexeme, type Lexeme, type TokenKind } from './lexeme.ts';

export const afterSpace = 1;
export const startsLine = 2;
export const spacing = afterSpace | startsLine;
/** A macro's name met inside its own expansion, which is never expanded again (C23 6.10.5.5). */
export const painted = 4;

/** The fields are only declared, since defining them first would double the cost of a token. */
export class Token implements Span {
  declare readonly lexeme: Lexeme;
  declare readonly start: Location;
  declare readonly end: Location;
  declare readonly flags: number;

  constructor(lexeme: Lexeme, start: Location, end: Location, flags: number) {
    this.lexeme = lexeme;
    this.start = start;
    this.end = end;
    this.flags = flags;
  }

  get kind(): TokenKind {
    return this.lexeme.kind;
  }

  get image(): string {
    return this.lexeme.image;
  }
}

/** A token that is neither an identifier nor a punctuator. */
export function createToken(kind: TokenKind, image: string, place: Span, flags: number): Token {
  return new Token(createLexeme(kind, image), place.start, place.end, flags);
}

export function withFlags(token: Token, flags: number): Token {
  return flags === token.flags ? token : new Token(token.lexeme, token.start, token.end, flags);
}

export function isPunctuator(token: Token | undefined, image: string): boolean {
  return token !== undefined && token.lexeme.image === image && token.lexeme.kind === 'punctuator';
}

export function isHash({ lexeme }: Token): boolean {
  return !lexeme.isOrdinary && lexeme.kind === 'punctuator';
}

export function isPaste({ lexeme }: Token): boolean {
  return lexeme.kind === 'punctuator' && (lexeme.image === '##' || lexeme.image === '%:%:');
}

export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** The text of a string literal, undoing only what `quoted` does. */
export function unquoted(literal: string): string {
  return literal.slice(literal.indexOf('"') + 1, -1).replace(/\\(["\\])/g, '$1');
}

/** The tokens' text, with one space wherever they had any. */
export function spell(tokens: readonly Token[], imageOf = (token: Token) => token.image): string {
  let text = '';
  for (const token of tokens) {
    text += text !== '' && token.flags & spacing ? ` ${imageOf(token)}` : imageOf(token);
  }
  return text;
}
