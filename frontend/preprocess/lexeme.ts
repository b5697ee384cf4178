// What a token spells, apart from where it stands. All the uses of a punctuator share one lexeme,
// as do those of an identifier in one translation unit. So a token's text is looked up only once.

import type { Terminal } from '../syntax/vocabulary.ts';
import type { Macro } from './macro.ts';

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

export interface Lexeme {
  readonly kind: TokenKind;
  readonly image: string;
  /** Unless it names a macro, the preprocessor has only to pass it on. */
  readonly isOrdinary: boolean;
  /** The macro that the identifier names at present. */
  macro: Macro | undefined;
  /** What it is to the parser, once that is known. */
  terminal: Terminal | undefined;
}

export function createLexeme(
  kind: TokenKind,
  image: string,
  isOrdinary = kind !== 'pragma' && kind !== 'comment' && kind !== 'end',
): Lexeme {
  return { kind, image, isOrdinary, macro: undefined, terminal: undefined };
}

export const endOfInput = createLexeme('end', '');

/** The longest come first. */
export const punctuators: Readonly<Record<string, Lexeme>> = Object.fromEntries(
  [
    ...'%:%: ... <<= >>= -> ++ -- << >> <= >= == != && || *= /= %= += -= &= ^= |= ##'.split(' '),
    ...'<: :> <% %> %: . & * + - ! / % < > ^ | : = # ( ) [ ] { } , ; ? ~'.split(' '),
  ].map((image) => [image, createLexeme('punctuator', image, image !== '#' && image !== '%:')]),
);

export const { '(': openParen, ')': closeParen, ',': comma } = punctuators;

/** The identifiers of one translation unit. */
export class Identifiers {
  private readonly known = new Map<string, Lexeme>();
  private readonly predefinedAs: ((name: string) => Macro | undefined) | undefined;

  /** `predefinedAs` is asked about each name when it is first met. */
  constructor(predefinedAs?: (name: string) => Macro | undefined) {
    this.predefinedAs = predefinedAs;
  }

  named(image: string): Lexeme {
    return this.known.get(image) ?? this.add(image);
  }

  all(): Lexeme[] {
    return [...this.known.values()];
  }

  private add(image: string): Lexeme {
    const lexeme = createLexeme('identifier', image, true);
    this.known.set(image, lexeme);
    lexeme.macro = this.predefinedAs?.(image);
    return lexeme;
  }
}
