// A cursor over assembly text. Blanks and comments are skipped after each token.

import { expected, unterminated } from '../../../diagnostics/catalogue/assembler.ts';
import * as syntaxMessages from '../../../diagnostics/catalogue/syntax.ts';
import type { Location } from '../../../diagnostics/source.ts';
import { AssemblyError } from '../error.ts';

/** A name may have letters of any script, but no no-break space or typographic punctuation. */
export const namePattern = /(?!\d)(?:[\w.$]+|(?!\xc2\xa0|\xe2[\x80\x88])[\x80-\xff])+/y;
const stringPattern = /["\\\n]/g;
const escapePattern = /[0-7]{1,3}|[xX][\da-fA-F]+|[^\n]/y;
const escapes: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

export class Scanner {
  readonly text: string;
  at = 0;
  private readonly locate: (offset: number) => Location;
  private readonly lastCommentEnd: number;

  constructor(text: string, locate: (offset: number) => Location) {
    this.text = text;
    this.locate = locate;
    this.lastCommentEnd = text.lastIndexOf('*/');
    this.moveTo(0);
  }

  get location(): Location {
    return this.locate(this.at);
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  /** The next character, or nothing at the end. */
  get next(): string {
    return this.text.charAt(this.at);
  }

  get atStatementEnd(): boolean {
    const { next } = this;
    return next === '\n' || next === ';' || next === '';
  }

  moveTo(offset: number): void {
    const { text } = this;
    let at = offset;
    for (;;) {
      const character = text.charAt(at);
      if (character === ' ' || character === '\t' || character === '\f' || character === '\r') at++;
      else if (character === '!') at = this.lineEnd(at);
      else if (character === '/' && text[at + 1] === '*' && at + 2 <= this.lastCommentEnd)
        at = text.indexOf('*/', at + 2) + 2;
      else break;
    }
    this.at = at;
  }

  accept(token: string): boolean {
    if (!this.text.startsWith(token, this.at)) return false;
    this.moveTo(this.at + token.length);
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected(`'${token}'`);
  }

  /** `pattern` must be sticky. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : undefined;
  }

  match(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    if (found !== undefined) this.moveTo(this.at + found.length);
    return found;
  }

  require(pattern: RegExp, what: string): string {
    const found = this.match(pattern);
    if (found === undefined) throw this.unexpected(what);
    return found;
  }

  /** A symbol's name, which may be in quotes. */
  name(): string {
    return this.next === '"' ? this.string() : this.require(namePattern, 'a name');
  }

  string(): string {
    if (this.next !== '"') throw this.unexpected('a string');
    let bytes = '';
    for (let at = this.at + 1; ; ) {
      stringPattern.lastIndex = at;
      const stop = stringPattern.exec(this.text);
      if (!stop || stop[0] === '\n') throw new AssemblyError(unterminated('string'), this.location);
      bytes += this.text.slice(at, stop.index);
      at = stop.index + 1;
      if (stop[0] === '"') {
        this.moveTo(at);
        return bytes;
      }
      escapePattern.lastIndex = at;
      const sequence = escapePattern.exec(this.text)?.[0] ?? '';
      bytes += escaped(sequence);
      at += sequence.length;
    }
  }

  /** Items with commas between them, up to the end of the statement. There may be none. */
  list<T>(item: () => T): T[] {
    const items: T[] = [];
    if (this.atStatementEnd) return items;
    do items.push(item());
    while (this.accept(','));
    return items;
  }

  /** Moves to the end of the statement, and returns the text passed over without its comments. */
  skipStatement(): string {
    let text = '';
    while (!this.atStatementEnd) {
      const start = this.at;
      const token = this.match(/"(?:[^"\\\n]+|\\.)*"?|'\\?.'?|[^\s!;/"']+|[\s\S]/y) ?? '';
      text += this.at > start + token.length ? `${token} ` : token;
    }
    return text.trimEnd();
  }

  /** Passes empty statements and `#` lines. Returns whether anything is left. */
  nextStatement(): boolean {
    while (!this.done) {
      if (this.next === '#') this.at = this.lineEnd(this.at);
      else if (this.atStatementEnd) this.moveTo(this.at + 1);
      else return true;
    }
    return false;
  }

  unexpected(what: string): AssemblyError {
    if (this.peek(/\/\*/y)) return new AssemblyError(unterminated('comment'), this.location);
    const token = this.peek(/%?[\w.$]+|[!-~]/y);
    if (token || this.atStatementEnd)
      return new AssemblyError(expected(what, token), this.location);
    const character = this.peek(/[\xc0-\xff][\x80-\xbf]*/y) ?? this.next;
    return new AssemblyError(syntaxMessages.stray(character), this.location);
  }

  private lineEnd(from: number): number {
    const end = this.text.indexOf('\n', from);
    return end < 0 ? this.text.length : end;
  }
}

/** The character that a backslash and `sequence` stand for. */
export function escaped(sequence: string): string {
  if (/^[0-7]/.test(sequence)) return String.fromCharCode(Number.parseInt(sequence, 8) & 0xff);
  if (sequence.length > 1)
    return String.fromCharCode(Number.parseInt(sequence.slice(1).slice(-2), 16));
  return escapes[sequence] ?? sequence;
}
