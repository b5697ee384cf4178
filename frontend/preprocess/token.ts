import type { Location, Span } from '../../diagnostics/source.ts';

export type TokenKind =
  | 'identifier'
  | 'number'
  | 'character'
  | 'string'
  | 'punctuator'
  /** A character that starts no token, or a quote that its line does not close. */
  | 'other'
  /** A whole `#pragma` or `_Pragma`. The image is the text after the word. */
  | 'pragma'
  /** Only under `-C`. */
  | 'comment'
  /** The end of a file, a directive or a macro argument. */
  | 'end';

export const afterSpace = 1;
export const startsLine = 2;
export const spacing = afterSpace | startsLine;
/** A macro's name met inside its own expansion, which is never expanded again (C23 6.10.5.5). */
export const painted = 4;

/** `image` and `tokenTypeIdx` are named as Chevrotain needs, so that tokens reach it uncopied. */
export interface Token extends Span {
  readonly kind: TokenKind;
  readonly image: string;
  readonly flags: number;
  /** Set by the parser. */
  tokenTypeIdx: number;
}

export function createToken(
  kind: TokenKind,
  image: string,
  start: Location,
  end: Location,
  flags: number,
): Token {
  return { kind, image, start, end, flags, tokenTypeIdx: 0 };
}

export function withFlags(token: Token, flags: number): Token {
  return createToken(token.kind, token.image, token.start, token.end, flags);
}

export function isPunctuator(token: Token | undefined, image: string): boolean {
  return token !== undefined && token.image === image && token.kind === 'punctuator';
}

export function isHash(token: Token): boolean {
  return isPunctuator(token, '#') || isPunctuator(token, '%:');
}

export function isPaste(token: Token | undefined): boolean {
  return isPunctuator(token, '##') || isPunctuator(token, '%:%:');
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
