// Translation phases 1 to 4: a stack of open files, read through the macro expander. Directives are
// obeyed as the expander asks for the tokens after them.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { type Location, nowhere } from '../../diagnostics/source.ts';
import { limits } from '../limits.ts';
import type { FrontendOptions } from '../options.ts';
import { defineComputedMacros, type Features } from './computed.ts';
import { Conditionals } from './conditionals.ts';
import { obeyDirective } from './directives.ts';
import { Expander } from './expander.ts';
import { type Dependency, type Header, Headers } from './headers.ts';
import { Lexer } from './lexer.ts';
import type { Macro } from './macro.ts';
import { obeyPragma } from './pragmas.ts';
import { includesText, macrosText, predefinedText } from './predefined.ts';
import { isHash, startsLine, type Token } from './token.ts';

export interface Preprocessed {
  /** The last is an `end`. */
  readonly tokens: Token[];
  /** The headers, in the order first read. */
  readonly dependencies: readonly Dependency[];
  /** The macros defined at the end of the unit. */
  readonly macros: ReadonlyMap<string, Macro>;
}

export function preprocess(
  name: string,
  text: string,
  diagnostics: Diagnostics,
  options: FrontendOptions,
  features: Features,
): Preprocessed {
  const preprocessor = new Preprocessor(diagnostics, options);
  const { headers, expander, tokens, dependencies } = preprocessor;
  defineComputedMacros(preprocessor, name, features);
  const main = headers.given(name, text);
  preprocessor.run({ ...headers.given('<built-in>', predefinedText(options)), isSystem: true });
  const obey = (text: string) => preprocessor.run(headers.given('<command line>', text));
  obey(macrosText(options.macros));
  obey(includesText(options.macroFiles));
  tokens.length = 0;
  obey(includesText(options.forcedIncludes));
  tokens.push(preprocessor.run(main));
  return { tokens, dependencies: [...dependencies.values()], macros: expander.macros };
}

export interface OpenFile {
  readonly header: Header;
  readonly lexer: Lexer;
  readonly conditionals: Conditionals;
}

export class Preprocessor {
  readonly diagnostics: Diagnostics;
  readonly options: FrontendOptions;
  readonly expander: Expander;
  readonly headers: Headers;
  readonly files: OpenFile[] = [];
  readonly tokens: Token[] = [];
  readonly dependencies = new Map<Header['contents'], Dependency>();
  /** The definitions that `#pragma push_macro` saved. */
  readonly savedMacros = new Map<string, (Macro | undefined)[]>();
  /** The rest of what an `#embed` stands for. */
  embedded: Iterator<Token> | undefined;
  private sourceBytes = 0;
  private inclusions = 0;

  constructor(diagnostics: Diagnostics, options: FrontendOptions) {
    this.diagnostics = diagnostics;
    this.options = options;
    this.headers = new Headers(options);
    this.expander = new Expander(diagnostics, options.assembly, () => this.readFile());
  }

  get current(): OpenFile {
    return this.files[this.files.length - 1];
  }

  /** Adds the tokens of a file and of all that it includes. Returns its `end`. */
  run(header: Header): Token {
    const { expander, tokens, files } = this;
    this.open(header, nowhere);
    for (;;) {
      const token = expander.next();
      if (token.kind === 'end') {
        this.current.header.contents.guard = this.current.conditionals.finish();
        files.pop();
        if (files.length === 0) return token;
      } else if (token.kind !== 'pragma' || !obeyPragma(this, token)) {
        if (tokens.push(token) > limits.tokens) {
          this.diagnostics.fatal(token, messages.tooManyTokens(limits.tokens));
        }
      }
    }
  }

  dependOn({ contents, path, isSystem }: Header): void {
    if (!this.dependencies.has(contents)) this.dependencies.set(contents, { path, isSystem });
  }

  include(header: Header, at: Location): void {
    const { contents } = header;
    this.dependOn(header);
    if (contents.once || (contents.guard && this.expander.macros.has(contents.guard))) return;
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
    const lexer = new Lexer(file, diagnostics, this.options);
    this.files.push({ header, lexer, conditionals: new Conditionals(diagnostics) });
  }

  private readFile(): Token {
    for (;;) {
      if (this.embedded) {
        const { done, value } = this.embedded.next();
        if (!done) return value;
        this.embedded = undefined;
      }
      const { lexer, conditionals } = this.current;
      const token = lexer.next();
      if (token.kind === 'end') return token;
      if (token.kind === 'comment') {
        // A pragma bypasses the expander, so one in a macro's arguments precedes the expansion.
        if (!conditionals.skipping) this.tokens.push(token);
      } else if (token.flags & startsLine && isHash(token)) {
        const left = obeyDirective(this, token);
        if (left) return left;
      } else if (!conditionals.skipping) {
        conditionals.sawContent();
        return token;
      }
    }
  }
}
