// Finds where preprocessing tokens start and end (C23 6.4), in text whose lines are already joined.
// Runs of characters are left to regular expressions, which are machine code almost at once.

import { displayText, sourceText } from '../../diagnostics/encoding.ts';
import {
  createLexeme,
  type Identifiers,
  type Lexeme,
  punctuators,
  type TokenKind,
} from './lexeme.ts';

const code = (character: string) => character.charCodeAt(0);
const lineFeed = code('\n');
const doubleQuote = code('"');
const singleQuote = code("'");
const backslash = code('\\');
const dot = code('.');
const plus = code('+');
const minus = code('-');

const letter = 1;
const digit = 2;
/** It may be the second character of a punctuator. */
const follower = 4;

const classes = new Uint8Array(256);
const classify = (first: string, last: string, kind: number) =>
  classes.fill(kind, code(first), code(last) + 1);
classify('A', 'Z', letter);
classify('a', 'z', letter);
classify('0', '9', digit);
classes[code('_')] = classes[code('$')] = letter;

/** By first character, longest first. The last is that character alone. */
const punctuatorsFrom = new Array<Lexeme[] | undefined>(256).fill(undefined);
for (const lexeme of Object.values(punctuators)) {
  const { image } = lexeme;
  punctuatorsFrom[code(image)] ??= [];
  punctuatorsFrom[code(image)]?.push(lexeme);
  if (image.length > 1) classes[image.charCodeAt(1)] = follower;
}

const wordParts = /[\w$]*/y;
const numberParts = /[\w$.]*/y;
const stringParts = /[^"\\\n]*/y;
const characterParts = /[^'\\\n]*/y;
const utf8Sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/y;
const universalName = /\\u[\da-fA-F]{4}|\\U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}/y;

export class Scanner {
  /** It ends in a line feed, which no token includes, so scanning needs no other bound. */
  readonly text: string;
  at = 0;
  protected readonly identifiers: Identifiers;
  private readonly digitSeparators: boolean;

  constructor(text: string, identifiers: Identifiers, digitSeparators = true) {
    this.text = text.endsWith('\n') ? text : `${text}\n`;
    this.identifiers = identifiers;
    this.digitSeparators = digitSeparators;
  }

  /** Moves past the token that starts here. */
  scan(first = this.text.charCodeAt(this.at)): Lexeme {
    const { text, at } = this;
    const kind = classes[first];
    if (kind === letter) return this.word();
    const candidates = punctuatorsFrom[first];
    if (candidates === undefined) return kind === digit ? this.number() : this.unusual(first);
    const second = classes[text.charCodeAt(at + 1)];
    if (first === dot && second === digit) return this.number();
    let index = second === follower ? 0 : candidates.length - 1;
    while (index < candidates.length - 1 && !text.startsWith(candidates[index].image, at)) index++;
    this.at = at + candidates[index].image.length;
    return candidates[index];
  }

  /** Where a run that may be empty ends. */
  protected after(run: RegExp, from: number): number {
    run.lastIndex = from;
    run.test(this.text);
    return run.lastIndex;
  }

  private isWordPart(at: number): boolean {
    return (classes[this.text.charCodeAt(at)] & (letter | digit)) !== 0;
  }

  private finish(kind: TokenKind, end: number): Lexeme {
    const image = this.text.slice(this.at, end);
    this.at = end;
    return createLexeme(kind, image, true);
  }

  private unusual(first: number): Lexeme {
    const { at } = this;
    if (first === doubleQuote || first === singleQuote) return this.literal(at);
    if (this.extendedLetter(at) > 0) return this.extendedWord(at);
    return this.finish('other', at + (this.matchAt(utf8Sequence, at)?.length ?? 1));
  }

  private word(): Lexeme {
    const { text, at } = this;
    wordParts.lastIndex = at;
    wordParts.test(text);
    const end = wordParts.lastIndex;
    const next = text.charCodeAt(end);
    if (next === backslash || next >= 0x80) return this.extendedWord(end);
    const image = text.slice(at, end);
    if ((next === doubleQuote || next === singleQuote) && /^(?:[LuU]|u8)$/.test(image)) {
      return this.literal(end);
    }
    this.at = end;
    return this.identifiers.named(image);
  }

  /** Both ways to write a letter beyond ASCII give one identifier, in UTF-8. */
  private extendedWord(from: number): Lexeme {
    let at = from;
    for (let length = 1; length > 0; at += length) {
      length = this.isWordPart(at) ? 1 : this.extendedLetter(at);
    }
    const { image } = this.finish('identifier', at);
    const inUtf8 = image.replace(/\\u.{4}|\\U.{8}/g, (name) => sourceText(namedBy(name)));
    return this.identifiers.named(inUtf8);
  }

  /** The length of the letter beyond ASCII that stands here, or 0. */
  private extendedLetter(at: number): number {
    const name = this.matchAt(universalName, at);
    const spelling = name ?? this.matchAt(utf8Sequence, at);
    if (spelling === undefined) return 0;
    const character = name ? namedBy(name) : displayText(spelling);
    const invisible = /\p{Default_Ignorable_Code_Point}/u.test(character);
    return character > '\x7f' && !invisible && /^\p{XID_Continue}$/u.test(character)
      ? spelling.length
      : 0;
  }

  private matchAt(pattern: RegExp, at: number): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.text)?.[0];
  }

  private number(): Lexeme {
    for (let at = this.at; ; ) {
      at = this.after(numberParts, at + 1);
      const next = this.text.charCodeAt(at);
      const goesOn =
        next === plus || next === minus
          ? 'eEpP'.includes(this.text[at - 1])
          : next === singleQuote && this.digitSeparators && this.isWordPart(at + 1);
      if (!goesOn) return this.finish('number', at);
    }
  }

  private literal(opening: number): Lexeme {
    const isString = this.text.charCodeAt(opening) === doubleQuote;
    for (let at = opening + 1; ; ) {
      at = this.after(isString ? stringParts : characterParts, at);
      const next = this.text.charCodeAt(at);
      if (next === lineFeed) return this.finish('other', at);
      if (next !== backslash) return this.finish(isString ? 'string' : 'character', at + 1);
      at += this.text.charCodeAt(at + 1) === lineFeed ? 1 : 2;
    }
  }
}

function namedBy(universal: string): string {
  return String.fromCodePoint(Number.parseInt(universal.slice(2), 16));
}

/** The token that `text` spells, if it spells exactly one. */
export function lexemeSpelled(text: string, identifiers: Identifiers): Lexeme | undefined {
  const scanner = new Scanner(text, identifiers);
  const lexeme = scanner.scan();
  return scanner.at === text.length ? lexeme : undefined;
}
