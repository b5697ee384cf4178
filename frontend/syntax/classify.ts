// Turns preprocessing tokens into the parser's (translation phase 7), without looking at scopes.

import * as messages from '../../diagnostics/catalogue/syntax.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { limits } from '../limits.ts';
import type { Standard } from '../options.ts';
import { createLexeme } from '../preprocess/lexeme.ts';
import { Token } from '../preprocess/token.ts';
import type { TokenSource } from './chevrotain-adapter.ts';
import { PragmaReader } from './pragmas.ts';
import type { PragmaSetting } from './tree.ts';
import { Tokens as T, type Terminal, typeOfSpelling } from './vocabulary.ts';

const bracket = /^\($/;
const word = /^[A-Za-z_]/;

/**
 * Older programs use these newer keywords as names, so each is a keyword only before a token that
 * fits. `bool`, `true`, `false` and `nullptr` are names that a program may declare.
 */
const followers: ReadonlyMap<string, RegExp> = new Map([
  ['typeof', bracket],
  ['typeof_unqual', bracket],
  ['alignas', bracket],
  ['alignof', bracket],
  ['static_assert', bracket],
  ['asm', /^(?:\(|_*(?:volatile|inline|goto)_*)$/],
  ['constexpr', word],
  ['thread_local', word],
]);

/** Gives each token its terminal, and leaves out those that mean nothing or are reported here. */
export class Classifier implements TokenSource {
  /** What each pragma that is passed on says. */
  readonly pragmas = new Map<Token, PragmaSetting>();
  private readonly preprocessor: TokenSource;
  private readonly standard: Standard;
  private readonly diagnostics: Diagnostics;
  private readonly pragmaReader: PragmaReader;
  /** The last token of a batch waits, since the one after it may decide what it is. */
  private waiting: Token[] = [];

  constructor(preprocessor: TokenSource, standard: Standard, diagnostics: Diagnostics) {
    this.preprocessor = preprocessor;
    this.standard = standard;
    this.diagnostics = diagnostics;
    this.pragmaReader = new PragmaReader(diagnostics);
  }

  read(into: Token[]): void {
    if (into.length > limits.heldTokens) {
      this.diagnostics.fatal(into[into.length - 1], messages.tooLong(limits.heldTokens));
    }
    for (const before = into.length; into.length === before; ) {
      const batch = this.waiting;
      this.preprocessor.read(batch);
      const last = batch.length - 1;
      this.waiting = [batch[last]];
      for (let at = 0; at < last; at++) {
        const token = batch[at];
        const classified = token.lexeme.terminal ? token : this.classify(token, batch[at + 1]);
        if (classified) into.push(classified);
      }
    }
  }

  /** Reads what the parser did not, for the sake of the messages. */
  finish(): void {
    const tokens: Token[] = [];
    while (tokens.pop()?.kind !== 'end') {
      tokens.length = 0;
      this.read(tokens);
    }
  }

  private classify(token: Token, next: Token): Token | undefined {
    const { kind, image } = token.lexeme;
    switch (kind) {
      case 'identifier':
        return this.classifyWord(token, next);
      case 'number':
        return always(token, T.Number);
      case 'character':
        return always(token, T.Character);
      case 'string':
        return always(token, T.String);
      case 'pragma': {
        const setting = this.pragmaReader.read(token);
        if (!setting) return undefined;
        const pragma = here(token, T.Pragma);
        this.pragmas.set(pragma, setting);
        return pragma;
      }
      case 'comment':
        return undefined;
      case 'end':
        return always(token, T.End);
      case 'punctuator':
      case 'other': {
        const type = typeOfSpelling(image);
        if (!type) this.diagnostics.report(token, strayMessage(image));
        if (type !== T.OpenBracket) return type && always(token, type);
        return here(token, typeOfSpelling(next.lexeme.image) === type ? T.AttributeBracket : type);
      }
    }
  }

  private classifyWord(token: Token, next: Token): Token | undefined {
    const { image } = token.lexeme;
    const { year, gnu } = this.standard;
    const keyword = typeOfSpelling(image);
    if (!keyword) {
      if (image === '_Imaginary' || image === '__float128') {
        this.diagnostics.fatal(token, messages.unsupportedWord(image));
      }
      return image === '__extension__' ? undefined : always(token, T.Identifier);
    }
    // 6.7.2.4p4: before a bracket it is a type specifier, which is written as `typeof` is.
    if (image === '_Atomic') return here(token, next.image === '(' ? T.Typeof : keyword);
    const isTooNew = year === 1989 && (image === 'restrict' || (image === 'inline' && !gnu));
    if (image === 'bool' || isTooNew) return always(token, T.Identifier);
    const follower = followers.get(image);
    // In C23 these two may come last among the specifiers, as in `int constexpr *p`.
    if (!follower || (year >= 2023 && follower === word)) return always(token, keyword);
    return here(token, follower.test(next.image) ? keyword : T.Identifier);
  }
}

/** The token is this terminal wherever its lexeme stands. */
function always(token: Token, terminal: Terminal): Token {
  token.lexeme.terminal = terminal;
  return token;
}

/** The token is this terminal in this place, and so needs a lexeme of its own. */
function here({ lexeme, start, end, flags }: Token, terminal: Terminal): Token {
  return always(new Token(createLexeme(lexeme.kind, lexeme.image), start, end, flags), terminal);
}

function strayMessage(image: string) {
  const quote = /^\w*(["'])/.exec(image)?.[1];
  return quote ? messages.unclosedQuote(quote) : messages.stray(image);
}
