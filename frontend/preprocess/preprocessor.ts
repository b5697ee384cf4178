// Translation phases 1 to 4: a stack of open files, read through the macro expander. Directives are
// obeyed as the expander asks for the tokens after them. Tokens are made a batch at a time, as the
// parser needs them.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { type Location, nowhere } from '../../diagnostics/source.ts';
import { limits } from '../limits.ts';
import type { FrontendOptions } from '../options.ts';
import { defineComputedMacros, type Features } from './computed.ts';
import { Conditionals } from './conditionals.ts';
import { obeyDirective } from './directives.ts';
import { batchSize, Expander, type FileReader } from './expander.ts';
import { type Dependency, type Header, Headers } from './headers.ts';
import { endOfInput, Identifiers } from './lexeme.ts';
import { Lexer } from './lexer.ts';
import type { Macro } from './macro.ts';
import { obeyPragma } from './pragmas.ts';
import { includesText, macrosText, Predefinitions } from './predefined.ts';
import { isHash, startsLine, type Token } from './token.ts';

export interface OpenFile {
  readonly header: Header;
  readonly lexer: Lexer;
  readonly conditionals: Conditionals;
}

export class Preprocessor implements FileReader {
  readonly diagnostics: Diagnostics;
  readonly options: FrontendOptions;
  readonly identifiers = new Identifiers((name) => this.predefinedAs(name));
  readonly predefinitions: Predefinitions;
  readonly expander: Expander;
  readonly headers: Headers;
  readonly files: OpenFile[] = [];
  /** The last of `files`, while there are any. */
  current!: OpenFile;
  /** The headers, in the order first read. */
  readonly dependencies = new Map<Header['contents'], Dependency>();
  /** The definitions that `#pragma push_macro` saved. */
  readonly savedMacros = new Map<string, (Macro | undefined)[]>();
  /** The rest of what an `#embed` stands for. */
  embedded: Iterator<Token> | undefined;
  /** The texts that are still to be opened, the last first. */
  private readonly waiting: Header[];
  private output: Token[] = [];
  /** The `end` of the last file, once it has been reached. */
  private end: Token | undefined;
  private tokenCount = 0;
  private sourceBytes = 0;
  private inclusions = 0;

  constructor(
    name: string,
    text: string,
    diagnostics: Diagnostics,
    options: FrontendOptions,
    features: Features,
  ) {
    this.diagnostics = diagnostics;
    this.options = options;
    this.predefinitions = new Predefinitions(options);
    this.headers = new Headers(options);
    this.expander = new Expander(diagnostics, this.identifiers, options.assembly, this);
    defineComputedMacros(this, name, features);
    const main = this.headers.main(name, text);
    const commandLine = (...texts: string[]) =>
      texts.filter((each) => each !== '').map((each) => this.headers.given('<command line>', each));
    // Only the macros of these are kept.
    this.waiting = commandLine(includesText(options.macroFiles), macrosText(options.macros));
    if (this.waiting.length > 0) this.finish();
    this.waiting.push(main, ...commandLine(includesText(options.forcedIncludes)));
    this.end = undefined;
  }

  get isFinished(): boolean {
    return this.end !== undefined;
  }

  /** Adds at least one token to `output`. After the last, that is always an `end`. */
  read(output: Token[]): void {
    const before = output.length;
    this.output = output;
    if (this.files.length === 0) this.openNext();
    while (this.end === undefined && output.length - before < batchSize) {
      const token = this.expander.next(output);
      if (token.lexeme === endOfInput) this.close(token);
      else if (token.lexeme.kind !== 'pragma' || !obeyPragma(this, token)) output.push(token);
    }
    this.tokenCount += output.length - before;
    if (this.tokenCount > limits.tokens) {
      this.diagnostics.fatal(output[output.length - 1], messages.tooManyTokens(limits.tokens));
    }
    if (this.end) output.push(this.end);
  }

  /** Obeys the directives that are left, and drops the tokens. */
  finish(): void {
    while (!this.isFinished) this.read([]);
  }

  dependOn({ contents, path, isSystem }: Header): void {
    if (!this.dependencies.has(contents)) this.dependencies.set(contents, { path, isSystem });
  }

  include(header: Header, at: Location): void {
    const { contents } = header;
    this.dependOn(header);
    if (contents.once || contents.guard?.macro) return;
    if (this.files.length > limits.includeDepth) {
      this.diagnostics.fatal(at, messages.includeTooDeep(limits.includeDepth));
    }
    if (++this.inclusions > limits.inclusions) {
      this.diagnostics.fatal(at, messages.tooManyInclusions(limits.inclusions));
    }
    this.open(header, at);
  }

  private open(header: Header, at: Location): void {
    const { diagnostics } = this;
    const { text } = header.contents;
    this.sourceBytes += text.length;
    if (this.sourceBytes > limits.sourceBytes) {
      diagnostics.fatal(at || header.path, messages.sourceTooLarge(limits.sourceBytes));
    }
    const file = diagnostics.sources.addFile(header.path, text, at, header.isSystem);
    const lexer = new Lexer(file, this.identifiers, diagnostics, this.options);
    this.current = { header, lexer, conditionals: new Conditionals(diagnostics) };
    this.files.push(this.current);
  }

  private openNext(): boolean {
    const header = this.waiting.pop();
    if (header) this.open(header, nowhere);
    return header !== undefined;
  }

  private close(end: Token): void {
    this.current.header.contents.guard = this.current.conditionals.finish();
    this.files.pop();
    if (this.files.length > 0) this.current = this.files[this.files.length - 1];
    else if (!this.openNext()) this.end = end;
  }

  private predefinedAs(name: string): Macro | undefined {
    const line = this.predefinitions.lineFor(name);
    if (line === undefined) return undefined;
    const file = this.diagnostics.sources.addFile('<built-in>', line, nowhere, true);
    const lexer = new Lexer(file, this.identifiers, this.diagnostics, this.options);
    return { kind: 'unread', lexer, offset: '#'.length };
  }

  readFile(passed: Token[] | undefined): Token {
    for (;;) {
      if (this.embedded) {
        const { done, value } = this.embedded.next();
        if (!done) return value;
        this.embedded = undefined;
      }
      const { lexer, conditionals } = this.current;
      let token = conditionals.skipping ? skip(lexer) : lexer.next(false);
      if (token.lexeme.isOrdinary) {
        conditionals.sawContent();
        if (passed) token = passOn(token, lexer, passed);
        if (token.lexeme.isOrdinary) return token;
      }
      if (token.flags & startsLine && isHash(token)) {
        const left = obeyDirective(this, token);
        if (left) return left;
      } else if (token.kind === 'comment') {
        // A comment bypasses the expander, so one in a macro's arguments precedes the expansion.
        this.output.push(token);
      } else {
        if (token.lexeme !== endOfInput) conditionals.sawContent();
        return token;
      }
    }
  }
}

/** Passes on `first` and those after it, up to one that needs attention or ends the batch. */
function passOn(first: Token, lexer: Lexer, passed: Token[]): Token {
  let token = first;
  for (let room = batchSize; room > 0; room--) {
    const { isOrdinary, macro } = token.lexeme;
    if (!isOrdinary || macro !== undefined) break;
    passed.push(token);
    token = lexer.next(false);
  }
  return token;
}

/** The `#` of the next directive, or the `end`. */
function skip(lexer: Lexer): Token {
  for (;;) {
    lexer.skipPlainLines();
    const token = lexer.next(false);
    if (token.lexeme === endOfInput || (token.flags & startsLine && isHash(token))) return token;
  }
}
