// Turns one file into tokens, on demand. Continued lines are joined first, and a list of the cuts
// maps offsets in the joined text back to the file, so that the scanner never meets one.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Location, SourceFile } from '../../diagnostics/source.ts';
import { limits } from '../limits.ts';
import type { FrontendOptions } from '../options.ts';
import { Scanner } from './scanner.ts';
import { afterSpace, createToken, startsLine, type Token } from './token.ts';

const lineFeed = 0x0a;
const space = 0x20;
const slash = 0x2f;
/** Ends a file saved by some DOS editors. */
const controlZ = 0x1a;

const continuation = /\\[ \t]*\n/g;
const continuationOrTrigraph = /(?:\\|\?\?\/)[ \t]*\n|\?\?[=(/)'<!>-]/g;
const trigraphEndings = "=(/)'<!>-";
const trigraphMeanings = '#[\\]^{|}~';

export class Lexer {
  readonly file: SourceFile;
  private readonly diagnostics: Diagnostics;
  private readonly scanner: Scanner;
  private readonly keepsComments: boolean;
  /** From each offset of the joined text on, the file is `removed` characters ahead of it. */
  private readonly cuts: { offset: number; removed: number }[] = [];
  private nextCut = 0;
  private shift: number;
  private flags = startsLine;

  constructor(file: SourceFile, diagnostics: Diagnostics, options: FrontendOptions) {
    this.file = file;
    this.diagnostics = diagnostics;
    this.shift = file.base;
    this.keepsComments = options.keepComments;
    const trigraphs = options.trigraphs || (!options.standard.gnu && options.standard.year < 2023);
    this.scanner = new Scanner(this.join(trigraphs), !options.assembly);
  }

  next(): Token {
    this.skipSpace(true);
    return (this.keepsComments && this.comment()) || this.token();
  }

  /** The next token of a directive, or an `end` where its line does. */
  nextInLine(): Token {
    this.skipSpace(false);
    return this.token();
  }

  restOfLine(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.nextInLine(); token.kind !== 'end'; token = this.nextInLine()) {
      if (tokens.push(token) > limits.tokens) {
        this.diagnostics.fatal(token, messages.tooManyTokens(limits.tokens));
      }
    }
    return tokens;
  }

  /** `<name>` or `"name"` if one comes next. Neither comments nor escapes exist inside them. */
  headerName(): Token | undefined {
    this.skipSpace(false);
    const { scanner } = this;
    const pattern = /<[^>\n]*>|"[^"\n]*"/y;
    pattern.lastIndex = scanner.at;
    const image = pattern.exec(scanner.text)?.[0];
    if (image === undefined) return undefined;
    const start = this.locate(scanner.at);
    scanner.at += image.length;
    return createToken('string', image, start, this.locate(scanner.at - 1) + 1, afterSpace);
  }

  /** The current location. */
  location(): Location {
    return this.locate(this.scanner.at);
  }

  private token(): Token {
    const { scanner, flags } = this;
    const start = this.locate(scanner.at);
    if (scanner.at >= scanner.text.length || scanner.text.charCodeAt(scanner.at) === lineFeed) {
      return createToken('end', '', start, start, flags);
    }
    const kind = scanner.scan();
    this.flags = 0;
    return createToken(kind, scanner.image, start, this.locate(scanner.at - 1) + 1, flags);
  }

  private skipSpace(crossLines: boolean): void {
    const { text } = this.scanner;
    let { at } = this.scanner;
    while (at < text.length) {
      const next = text.charCodeAt(at);
      if (next === lineFeed) {
        if (!crossLines) break;
        this.flags = startsLine;
        at++;
        continue;
      }
      if (next === space || (next >= 0x09 && next <= 0x0c)) at++;
      else if (next === controlZ && at === text.length - 1) at++;
      else {
        const isSkipped = next === slash && !(crossLines && this.keepsComments);
        const after = isSkipped ? this.afterComment(at) : at;
        if (after === at) break;
        at = after;
      }
      this.flags |= afterSpace;
    }
    this.scanner.at = at;
  }

  private comment(): Token | undefined {
    const { scanner, flags } = this;
    const opening = scanner.at;
    scanner.at = this.afterComment(opening);
    if (scanner.at === opening) return undefined;
    this.flags = 0;
    const image = scanner.text.slice(opening, scanner.at);
    return createToken('comment', image, this.locate(opening), this.location(), flags);
  }

  /** Returns `opening` unchanged if no comment starts there. */
  private afterComment(opening: number): number {
    const { text } = this.scanner;
    if (text.startsWith('//', opening)) {
      const lineEnd = text.indexOf('\n', opening);
      return lineEnd < 0 ? text.length : lineEnd;
    }
    if (!text.startsWith('/*', opening)) return opening;
    const closing = text.indexOf('*/', opening + 2);
    if (closing < 0) this.diagnostics.fatal(this.locate(opening), messages.unterminatedComment());
    return closing + 2;
  }

  /** Offsets are asked for in rising order. */
  private locate(offset: number): Location {
    const { cuts } = this;
    while (this.nextCut < cuts.length && cuts[this.nextCut].offset <= offset) {
      this.shift = this.file.base + cuts[this.nextCut++].removed;
    }
    return offset + this.shift;
  }

  private join(trigraphs: boolean): string {
    let removed = 0;
    const pattern = trigraphs ? continuationOrTrigraph : continuation;
    return this.file.text.replace(pattern, (found, at: number) => {
      const kept = found.endsWith('\n') ? '' : trigraphMeanings[trigraphEndings.indexOf(found[2])];
      const offset = at - removed + kept.length;
      removed += found.length - kept.length;
      this.cuts.push({ offset, removed });
      return kept;
    });
  }
}
