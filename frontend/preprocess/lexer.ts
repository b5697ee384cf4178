// Turns one file into tokens, on demand. Continued lines are joined first, and a list of the cuts
// maps offsets in the joined text back to the file, so that the scanner never meets one.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { type Location, lastAtOrBelow, type SourceFile } from '../../diagnostics/source.ts';
import { limits } from '../limits.ts';
import type { FrontendOptions } from '../options.ts';
import { endOfInput, type Identifiers, type Lexeme } from './lexeme.ts';
import { Scanner } from './scanner.ts';
import { afterSpace, createToken, startsLine, Token } from './token.ts';

const tab = 0x09;
const lineFeed = 0x0a;
const verticalTab = 0x0b;
const formFeed = 0x0c;
const space = 0x20;
const star = 0x2a;
const slash = 0x2f;
/** Ends a file saved by some DOS editors. */
const controlZ = 0x1a;

const continuation = /\\[ \t]*\n/g;
const continuationOrTrigraph = /(?:\\|\?\?\/)[ \t]*\n|\?\?[=(/)'<!>-]/g;
const trigraphEndings = "=(/)'<!>-";
const trigraphMeanings = '#[\\]^{|}~';

const blanks = /[ \t]*/y;

// A plain line is one whose end can be found without making tokens, and which has no `#` or `%:`.
// Every repetition is bounded, so that no line exhausts the matcher's stack.
const plainRun = /[^\n"'/#%]*/.source;
const plainBreaks = [
  /\/\*[^*]*(?:\*(?!\/)[^*]*){0,999}\*\//,
  /\/\/.*(?=\n)/,
  /"[^"\\\n]*(?:\\.[^"\\\n]*){0,999}"/,
  /\/(?![*/])|%(?!:)/,
].map(({ source }) => source);
const plainLine = new RegExp(
  `${plainRun}(?:(?:${plainBreaks.join('|')})${plainRun}){0,99}(?=\\n)`,
  'y',
);

/** A parameter that no later one repeats, and the comma before any other. */
const parameter = String.raw`([A-Za-z_]\w*)\b(?![^)]*\b\2\b) *(?:, *(?=\w)|(?=\)))`;
const definitionHead = new RegExp(
  String.raw`[ \t]*define[ \t]+([A-Za-z_]\w*)(?:(?=[ \t\n])|\((?:${parameter}){0,99}\))`,
  'y',
);

/** From each offset of the joined text on, its location is `shift` more. */
interface Cuts {
  readonly offsets: number[];
  readonly shifts: number[];
}

export class Lexer extends Scanner {
  private readonly diagnostics: Diagnostics;
  private readonly keepsComments: boolean;
  private readonly cuts: Cuts;
  /** The stretch between two cuts in which an offset was last located, and its shift. */
  private from = 0;
  private until = 0;
  private shift = 0;
  private flags = startsLine;

  constructor(
    file: SourceFile,
    identifiers: Identifiers,
    diagnostics: Diagnostics,
    options: FrontendOptions,
  ) {
    const trigraphs = options.trigraphs || (!options.standard.gnu && options.standard.year < 2023);
    const cuts = { offsets: [0], shifts: [file.base] };
    super(joinLines(file, trigraphs, cuts), identifiers, !options.assembly);
    this.cuts = cuts;
    this.diagnostics = diagnostics;
    this.keepsComments = options.keepComments;
  }

  /** In a directive, the end of the line is an `end`. */
  next(inDirective: boolean): Token {
    const { text } = this;
    let first = text.charCodeAt(this.at);
    if (first === space) {
      first = text.charCodeAt(++this.at);
      this.flags |= afterSpace;
    }
    if (first <= space || first === slash) {
      first = this.skipSpace(inDirective);
      if (first === lineFeed) return this.end();
      if (first === slash && this.afterComment(this.at) > this.at) return this.comment();
    }
    const { at, flags } = this;
    const lexeme = this.scan(first);
    this.flags = 0;
    if (at >= this.from && this.at <= this.until) {
      return new Token(lexeme, at + this.shift, this.at + this.shift, flags);
    }
    return new Token(lexeme, this.locate(at), this.locate(this.at - 1) + 1, flags);
  }

  restOfLine(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(true); token.lexeme !== endOfInput; token = this.next(true)) {
      if (tokens.push(token) > limits.heldTokens) {
        this.diagnostics.fatal(token, messages.tooManyTokens(limits.heldTokens));
      }
    }
    return tokens;
  }

  /** The rest of a line that was passed over. */
  restOfLineAt(offset: number): Token[] {
    const { at, flags } = this;
    this.at = offset;
    const tokens = this.restOfLine();
    this.at = at;
    this.flags = flags;
    return tokens;
  }

  /** Moves to the end of the line, if it is plain from `offset` on. */
  skipPlainLine(offset = this.at): boolean {
    plainLine.lastIndex = offset;
    const isPlain = plainLine.test(this.text);
    if (isPlain) this.at = plainLine.lastIndex;
    return isPlain;
  }

  /** From the end of a line, passes over the plain lines that follow. */
  skipPlainLines(): void {
    while (this.text.charCodeAt(this.at) === lineFeed && this.skipPlainLine(this.at + 1));
  }

  /** After `#`, passes over a definition about which there can be no message. Returns its name. */
  skipFaultlessDefinition(): Lexeme | undefined {
    definitionHead.lastIndex = this.at;
    const image = definitionHead.exec(this.text)?.[1];
    if (image === undefined || image === 'defined') return undefined;
    const body = definitionHead.lastIndex;
    const name = this.identifiers.named(image);
    return name.macro === undefined && this.skipPlainLine(body) ? name : undefined;
  }

  /** `<name>` or `"name"` if one comes next. Neither comments nor escapes exist inside them. */
  headerName(): Token | undefined {
    this.skipSpace(true);
    const pattern = /<[^>\n]*>|"[^"\n]*"/y;
    pattern.lastIndex = this.at;
    const image = pattern.exec(this.text)?.[0];
    if (image === undefined) return undefined;
    const start = this.location();
    this.at += image.length;
    return createToken('string', image, { start, end: this.locate(this.at - 1) + 1 }, afterSpace);
  }

  /** The current location. */
  location(): Location {
    return this.locate(this.at);
  }

  private end(): Token {
    const here = this.location();
    return new Token(endOfInput, here, here, this.flags);
  }

  /** Returns the code of the character that it stops at. */
  private skipSpace(inDirective: boolean): number {
    const { text } = this;
    const last = text.length - 1;
    for (let { at, flags } = this; ; ) {
      const next = text.charCodeAt(at);
      let after = at;
      if (next === lineFeed) after = inDirective || at === last ? at : at + 1;
      else if (next === space || next === tab) after = this.after(blanks, at);
      else if (next === slash && (inDirective || !this.keepsComments))
        after = this.afterComment(at);
      else if (next === verticalTab || next === formFeed) after++;
      else if (next === controlZ && at === last - 1) after++;
      if (after === at) {
        this.at = at;
        this.flags = flags;
        return next;
      }
      flags = next === lineFeed ? startsLine : flags | afterSpace;
      at = after;
    }
  }

  private comment(): Token {
    const { at, flags } = this;
    this.at = this.afterComment(at);
    this.flags = 0;
    const place = { start: this.locate(at), end: this.location() };
    return createToken('comment', this.text.slice(at, this.at), place, flags);
  }

  /** Returns the offset of the slash unchanged if no comment starts there. */
  private afterComment(opening: number): number {
    const { text } = this;
    const second = text.charCodeAt(opening + 1);
    if (second === slash) return text.indexOf('\n', opening);
    if (second !== star) return opening;
    const closing = text.indexOf('*/', opening + 2);
    if (closing < 0) this.diagnostics.fatal(this.locate(opening), messages.unterminatedComment());
    return closing + 2;
  }

  private locate(offset: number): Location {
    if (offset < this.from || offset >= this.until) {
      const { offsets, shifts } = this.cuts;
      const index = lastAtOrBelow(offsets, offset);
      this.from = offsets[index];
      this.until = index + 1 < offsets.length ? offsets[index + 1] : this.text.length;
      this.shift = shifts[index];
    }
    return offset + this.shift;
  }
}

function joinLines({ text, base }: SourceFile, trigraphs: boolean, cuts: Cuts): string {
  let removed = 0;
  return text.replace(trigraphs ? continuationOrTrigraph : continuation, (found, at: number) => {
    const kept = found.endsWith('\n') ? '' : trigraphMeanings[trigraphEndings.indexOf(found[2])];
    cuts.offsets.push(at - removed + kept.length);
    removed += found.length - kept.length;
    cuts.shifts.push(base + removed);
    return kept;
  });
}
