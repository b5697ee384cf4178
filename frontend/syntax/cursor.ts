// What every part of the grammar shares: looking at tokens, scopes, nesting and recovery.
//
// The grammar is LL(1), so that each choice is one table lookup. Where C needs more, a `mark`
// method looks at the scopes and the tokens ahead, and retypes the next token just before the
// choice: an identifier becomes a typedef name or a label, a bracket the start of a cast.
//
// Chevrotain first runs each rule on dummy values to record the grammar. `ACTION` hides from that
// run whatever would read inside those values or change the parser's state.

import {
  type IParserErrorMessageProvider,
  type IToken,
  isRecognitionException,
  type TokenType,
} from 'chevrotain';
import * as messages from '../../diagnostics/catalogue/syntax.ts';
import { Diagnostics, type SourceLocation } from '../../diagnostics/diagnostics.ts';
import type { Message } from '../../diagnostics/message.ts';
import type { Location } from '../../diagnostics/source.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import { limits } from '../limits.ts';
import type { Token } from '../preprocess/token.ts';
import { AdaptedParser } from './chevrotain-adapter.ts';
import { FirstTokenLookahead } from './lookahead.ts';
import { Scopes } from './scopes.ts';
import type { Keyword, Name, PragmaSetting } from './tree.ts';
import {
  indexOfType,
  keywordSpellings,
  Tokens as T,
  typeOfSpelling,
  usualSpelling,
} from './vocabulary.ts';

/** Each message is only the name of what was expected. The catalogue supplies the rest. */
const errorMessageProvider: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.LABEL ?? expected.name,
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? 'more',
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? 'more',
  buildNotAllInputParsedMessage: () => 'the end of the file',
};

const specifierTypes = new Set(
  [
    ...[T.Static, T.Storage, T.Qualifier, T.FunctionSpecifier, T.TypeWord, T.Record, T.Enum],
    ...[T.BitInt, T.Typeof, T.Alignas, T.Attribute, T.TypedefName],
  ].map(indexOfType),
);

/** By closing bracket, how each spelling changes the depth. */
const bracketSteps = new Map<string, Record<string, number>>([
  [')', { '(': 1, ')': -1 }],
  [']', { '[': 1, '<:': 1, ']': -1, ':>': -1 }],
  ['}', { '{': 1, '<%': 1, '}': -1, '%>': -1 }],
]);

/** How much one level of each kind of nesting counts towards the nesting limit. */
export const nestingCost = { bracket: 4, statement: 2, link: 1 } as const;

/** The state of one parse. */
export class Session {
  readonly diagnostics: Diagnostics;
  readonly pragmas: ReadonlyMap<Token, PragmaSetting>;
  readonly scopes = new Scopes();
  /** The keyword of each tag seen so far, whatever its scope. Only messages use it. */
  readonly tags = new Map<string, string>();
  readonly lostNames = new Set<string>();
  depth = 0;

  constructor(diagnostics: Diagnostics, pragmas: ReadonlyMap<Token, PragmaSetting>) {
    this.diagnostics = diagnostics;
    this.pragmas = pragmas;
  }
}

export abstract class Cursor extends AdaptedParser {
  protected session = new Session(new Diagnostics(), new Map());

  constructor(validate: boolean) {
    super(Object.values(T), {
      maxLookahead: 1,
      lookaheadStrategy: new FirstTokenLookahead({ maxLookahead: 1 }),
      skipValidations: !validate,
      errorMessageProvider,
    });
  }

  /** Our tokens have every field that Chevrotain reads. */
  protected load(tokens: Token[], session: Session): void {
    this.input = tokens as unknown as IToken[];
    this.session = session;
  }

  protected peek(ahead = 1): Token {
    return this.LA(ahead) as unknown as Token;
  }

  /** Consumes a token. `index` tells apart the uses of one type in one rule. */
  protected take(type: TokenType, index = 0): Token {
    return this.consume(index, type) as unknown as Token;
  }

  protected at(type: TokenType, ahead = 1): boolean {
    return this.LA(ahead).tokenTypeIdx === type.tokenTypeIdx;
  }

  protected get start(): Location {
    return this.peek().start;
  }

  /** The end of the token last consumed. */
  protected get end(): Location {
    return this.peek(0).end;
  }

  protected report(place: SourceLocation, message: Message): void {
    this.session.diagnostics.report(place, message);
  }

  protected refuse(message: Message): void {
    this.ACTION(() => this.session.diagnostics.fatal(this.peek(), message));
  }

  /** Returns the depth to restore on the way out. */
  protected deepen(cost: number): number {
    const { session } = this;
    const { depth } = session;
    session.depth += cost;
    if (session.depth > (limits.nesting + 2) * nestingCost.bracket) {
      this.refuse(messages.tooDeep(limits.nesting));
    }
    return depth;
  }

  protected retype(type: TokenType): void {
    if (!this.RECORDING_PHASE) this.peek().tokenTypeIdx = indexOfType(type);
  }

  protected startsSpecifiers(ahead: number): boolean {
    const { tokenTypeIdx, image } = this.peek(ahead);
    if (this.at(T.Identifier, ahead)) return this.session.scopes.namesType(image);
    return specifierTypes.has(tokenTypeIdx);
  }

  protected markTypedefName(): void {
    if (this.at(T.Identifier) && this.startsSpecifiers(1)) this.retype(T.TypedefName);
  }

  protected markTypeParen(): void {
    if (this.at(T.OpenParen) && this.startsSpecifiers(2)) this.retype(T.TypeParen);
  }

  /** An undeclared name before a declarator can only be meant as a type, so it goes on as one. */
  protected markUnknownType(): void {
    const { scopes, tags, lostNames } = this.session;
    const name = this.peek();
    if (!this.at(T.Identifier) || !(this.at(T.Identifier, 2) || this.at(T.Star, 2))) return;
    if (scopes.has(name.image)) return;
    const tagged = tags.has(name.image) ? `${tags.get(name.image)} ${name.image}` : undefined;
    const known = [
      ...keywordSpellings(),
      ...scopes.typedefNames().filter((n) => !lostNames.has(n)),
    ];
    this.report(name, messages.unknownType(name.image, tagged ?? nearest(name.image, known)));
    lostNames.add(name.image);
    scopes.declare(name.image, true);
    this.retype(T.TypedefName);
  }

  /** A semicolon missing at the end of a line is reported, and parsing goes on as if it stood. */
  protected readonly semicolon = this.RULE('semicolon', (): void => {
    if (this.RECORDING_PHASE || this.at(T.Semicolon) || !this.endsLine()) this.take(T.Semicolon);
    else this.report(this.end, messages.missing("';'"));
  });

  /** Items up to `closer`. After a faulty one, parsing goes on with the next. */
  protected itemsUntil<Item>(closer: TokenType, read: () => Item | undefined): Item[] {
    const items: Item[] = [];
    if (this.RECORDING_PHASE) this.many(9, read);
    while (!this.RECORDING_PHASE && !this.at(closer) && !this.at(T.End)) {
      const { depth, scopes } = this.session;
      const mark = scopes.enter();
      const first = this.position();
      try {
        const item = read();
        if (item !== undefined) items.push(item);
      } catch (error) {
        if (!(error instanceof Error && isRecognitionException(error))) throw error;
        const leader = this.peek(first - this.position() + 1);
        const keyword = this.keywordMeantBy(leader);
        if (keyword) this.report(leader, messages.misspeltKeyword(leader.image, keyword));
        else this.reportExpected(error.message);
        this.skipItem(first, (keyword ?? leader.image) === 'for');
        this.noteLostNames(first);
        this.session.depth = depth;
        if (closer !== T.End) scopes.leave(mark);
      }
    }
    return items;
  }

  /** Passes over `(...)`, if it comes next. */
  protected skipBracketed(): void {
    for (let depth = 0; !this.at(T.End) && (depth > 0 || this.at(T.OpenParen)); ) {
      if (this.at(T.OpenParen)) depth++;
      const isLast = this.at(T.CloseParen) && --depth === 0;
      this.SKIP_TOKEN();
      if (isLast) return;
    }
  }

  private endsLine(): boolean {
    const { sources } = this.session.diagnostics;
    if (this.at(T.CloseBrace) || this.at(T.End)) return true;
    return sources.resolve(this.peek(0).start).line !== sources.resolve(this.start).line;
  }

  private keywordMeantBy({ image, tokenTypeIdx }: Token): string | undefined {
    const isUnknown = tokenTypeIdx === T.Identifier.tokenTypeIdx && !this.session.scopes.has(image);
    return isUnknown && image.length > 2 ? nearest(image, keywordSpellings()) : undefined;
  }

  private noteLostNames(first: number): void {
    for (let back = 0; back < this.position() - first; back++) {
      const { kind, image } = this.peek(-back);
      if (kind === 'identifier' && !typeOfSpelling(image)) this.session.lostNames.add(image);
    }
  }

  private reportExpected(expected: string): void {
    const found = this.peek();
    const { diagnostics } = this.session;
    if ([1, 2, 3].every((ahead) => this.peek(ahead).image === '<<')) {
      diagnostics.fatal(found, messages.conflictMarker());
    }
    const [opening] = this.unclosed(expected.slice(1, -1));
    const notes = opening ? [{ place: opening, message: messages.toMatch(opening.image) }] : [];
    if (found.kind === 'end') {
      const place = this.position() < 0 ? found : this.end;
      diagnostics.fatal(place, messages.expectedAtEnd(expected), ...notes);
    }
    const text = found.kind === 'pragma' ? '#pragma' : found.image;
    diagnostics.report(found, messages.expected(expected, text), ...notes);
  }

  /** The brackets after index `first` that still wait for `closer`, the innermost first. */
  private unclosed(closer: string, first = -1): Token[] {
    const steps = bracketSteps.get(closer);
    const open: Token[] = [];
    for (let back = 0, closed = 0; steps && back < this.position() - first; back++) {
      const token = this.peek(-back);
      if (token.kind === 'punctuator') closed -= steps[token.image] ?? 0;
      if (closed < 0) open.push(token);
      closed = Math.max(closed, 0);
    }
    return open;
  }

  /** Moves past the `;` or `}` that ends the item begun after index `first`. */
  private skipItem(first: number, inForHead: boolean): void {
    let braces = this.unclosed('}', first).length;
    while (!this.at(T.End)) {
      const closing = this.at(T.CloseBrace);
      if (closing && braces === 0 && this.position() > first) return;
      if (this.at(T.OpenBrace)) braces++;
      if (closing) braces--;
      const ends = closing || (this.at(T.Semicolon) && !inForHead);
      this.SKIP_TOKEN();
      const goesOn = this.at(T.Else) || (closing && (this.at(T.Semicolon) || this.at(T.Comma)));
      if (ends && braces <= 0 && !goesOn) return;
    }
  }
}

export function nameOf({ image, start, end }: Token): Name {
  return { text: image, start, end };
}

/** The token's type has already shown that it is one of the words. */
export function keywordOf<Word extends string>({ image, start, end }: Token): Keyword<Word> {
  return { word: usualSpelling(image) as Word, start, end };
}
