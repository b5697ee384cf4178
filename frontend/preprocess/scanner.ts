// Finds where preprocessing tokens start and end (C23 6.4), in text whose lines are already joined.

import { displayText, sourceText } from '../../diagnostics/encoding.ts';
import type { TokenKind } from './token.ts';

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
const wordPart = letter | digit;
/** A punctuator that is not the prefix of a longer one. */
const lone = 4;
const exponentLetter = 8;

const classes = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (/[eEpP]/.test(character)) return letter | exponentLetter;
  if (/[A-Za-z_$]/.test(character)) return letter;
  if (/\d/.test(character)) return digit;
  return '()[]{},;?~'.includes(character) ? lone : 0;
});

/** By first character, longest first. */
const punctuators: string[][] = Array.from({ length: 256 }, () => []);
for (const image of [
  '%:%: ... <<= >>= -> ++ -- << >> <= >= == != && || *= /= %= += -= &= ^= |= ## <: :> <% %> %:',
  '. & * + - ! / % < > ^ | : = #',
].flatMap((line) => line.split(' '))) {
  punctuators[code(image)].push(image);
}

const utf8Sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/y;
const universalName = /\\u[\da-fA-F]{4}|\\U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}/y;

export class Scanner {
  readonly text: string;
  at = 0;
  /** The spelling of the token last scanned. */
  image = '';
  private readonly digitSeparators: boolean;

  constructor(text: string, digitSeparators = true) {
    this.text = text;
    this.digitSeparators = digitSeparators;
  }

  /** Moves past the token that starts here. */
  scan(): TokenKind {
    const { text } = this;
    const start = this.at;
    const first = text.charCodeAt(start);
    const kind = classes[first];
    if (kind & letter) return this.word(start);
    if (kind & lone) return this.finish('punctuator', start + 1);
    if (kind & digit || (first === dot && this.classAt(start + 1) & digit)) return this.number();
    if (first === doubleQuote || first === singleQuote) return this.literal(start);
    for (const image of punctuators[first]) {
      if (image.length === 1 || text.startsWith(image, start)) {
        this.at += image.length;
        this.image = image;
        return 'punctuator';
      }
    }
    if (this.extendedLetter(start) > 0) return this.word(start);
    return this.finish('other', start + (this.matchAt(utf8Sequence, start)?.length ?? 1));
  }

  private classAt(at: number): number {
    return at < this.text.length ? classes[this.text.charCodeAt(at)] : 0;
  }

  private finish(kind: TokenKind, end: number): TokenKind {
    this.image = this.text.slice(this.at, end);
    this.at = end;
    return kind;
  }

  private word(start: number): TokenKind {
    const { text } = this;
    let at = start;
    while (this.classAt(at) & wordPart) at++;
    const next = at < text.length ? text.charCodeAt(at) : 0;
    if (next === backslash || next >= 0x80) return this.extendedWord(at);
    if (next === doubleQuote || next === singleQuote) {
      if (/^(?:[LuU]|u8)$/.test(text.slice(start, at))) return this.literal(at);
    }
    return this.finish('identifier', at);
  }

  /** Both ways to write a letter beyond ASCII give one identifier, in UTF-8. */
  private extendedWord(from: number): TokenKind {
    let at = from;
    for (let length = 1; length > 0; at += length) {
      length = this.classAt(at) & wordPart ? 1 : this.extendedLetter(at);
    }
    this.finish('identifier', at);
    this.image = this.image.replace(/\\u.{4}|\\U.{8}/g, (name) => sourceText(namedBy(name)));
    return 'identifier';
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

  private number(): TokenKind {
    const { text } = this;
    let at = this.at + 1;
    for (; at < text.length; at++) {
      const next = text.charCodeAt(at);
      if (classes[next] & wordPart || next === dot) continue;
      if ((next === plus || next === minus) && this.classAt(at - 1) & exponentLetter) continue;
      if (next !== singleQuote || !this.digitSeparators || !(this.classAt(at + 1) & wordPart))
        break;
    }
    return this.finish('number', at);
  }

  private literal(opening: number): TokenKind {
    const { text } = this;
    const quote = text.charCodeAt(opening);
    let at = opening + 1;
    for (; at < text.length; at++) {
      const next = text.charCodeAt(at);
      if (next === lineFeed) break;
      if (next === quote)
        return this.finish(quote === doubleQuote ? 'string' : 'character', at + 1);
      if (next === backslash && at + 1 < text.length && text.charCodeAt(at + 1) !== lineFeed) at++;
    }
    return this.finish('other', at);
  }
}

function namedBy(universal: string): string {
  return String.fromCodePoint(Number.parseInt(universal.slice(2), 16));
}

/** The kind of token that `text` spells, if it spells exactly one. */
export function kindOfSpelling(text: string): TokenKind | undefined {
  const scanner = new Scanner(text);
  const kind = scanner.scan();
  return scanner.at === text.length ? kind : undefined;
}
