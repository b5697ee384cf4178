// What every part of the grammar shares: looking at tokens, scopes, nesting and recovery.
//
// The grammar is LL(1), so that each choice is one table lookup. Where C needs more, a `mark`
// method looks at the scopes and the tokens ahead, and retypes the next token just before the
// choice: an identifier becomes a typedef name or a label, a bracket the start of a cast.
//
// Chevrotain runs each rule on dummy values to record the grammar. `ACTION` hides from that run
// whatever would read inside those values. A plain method is recorded as part of the rule that
// calls it, so one that is called from many rules makes no choice.

import { isRecognitionException } from 'chevrotain';
import * as messages from '../../diagnostics/catalogue/syntax.ts';
import { Diagnostics, type SourceLocation } from '../../diagnostics/diagnostics.ts';
import type { Message } from '../../diagnostics/message.ts';
import type { Location } from '../../diagnostics/source.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import { limits } from '../limits.ts';
import type { Token } from '../preprocess/token.ts';
import { AdaptedParser, type Rule } from './chevrotain-adapter.ts';
import { isPredeclaredType, Scopes } from './scopes.ts';
import type { Keyword, Name, PragmaSetting } from './tree.ts';
import {
  keywordSpellings,
  Tokens as T,
  type Terminal,
  typeOfSpelling,
  usualSpelling,
} from './vocabulary.ts';

/** By closing bracket, how each spelling changes the depth. */
const bracketSteps = new Map<string, Record<string, number>>([
  [')', { '(': 1, ')': -1 }],
  [']', { '[': 1, '<:': 1, ']': -1, ':>': -1 }],
  ['}', { '{': 1, '<%': 1, '}': -1, '%>': -1 }],
]);

/** How much one level of each kind of nesting counts towards the nesting limit. */
export const nestingCost = { bracket: 4, statement: 2, link: 1 } as const;

const greatestDepth = (limits.nesting + 2) * nestingCost.bracket;

/** The state of one parse. */
export class Session {
  readonly diagnostics: Diagnostics;
  readonly pragmas: ReadonlyMap<Token, PragmaSetting>;
  readonly scopes = new Scopes();
  /** The keyword of each tag seen so far, whatever its scope. Only messages use it. */
  readonly tags = new Map<string, string>();
  readonly lostNames = new Set<string>();

  constructor(diagnostics: Diagnostics, pragmas: ReadonlyMap<Token, PragmaSetting>) {
    this.diagnostics = diagnostics;
    this.pragmas = pragmas;
  }
}

export function idleSession(): Session {
  return new Session(new Diagnostics(), new Map());
}

export abstract class Cursor extends AdaptedParser {
  protected session = idleSession();
  /** How deeply the next token is nested, in the units of `nestingCost`. */
  protected depth = 0;

  protected at(type: Terminal, ahead: number): boolean {
    return this.peek(ahead).lexeme.terminal === type;
  }

  /** Whether to try a choice that only this token can start. The recorder must see them all. */
  protected sees(type: Terminal): boolean {
    return this.next === type || this.RECORDING_PHASE;
  }

  protected report(place: SourceLocation, message: Message): void {
    this.session.diagnostics.report(place, message);
  }

  protected refuse(message: Message): void {
    this.ACTION(() => this.session.diagnostics.fatal(this.token, message));
  }

  /** Returns the depth to restore on the way out. */
  protected deepen(cost: number): number {
    const { depth } = this;
    this.depth = depth + cost;
    if (this.depth > greatestDepth) this.refuse(messages.tooDeep(limits.nesting));
    return depth;
  }

  protected startsSpecifiers(ahead: number): boolean {
    const { terminal, image } = this.peek(ahead).lexeme;
    if (terminal === T.Identifier) return this.session.scopes.namesType(image);
    return terminal?.startsSpecifiers === true;
  }

  protected markTypedefName(): void {
    if (this.next === T.Identifier && this.session.scopes.namesType(this.token.lexeme.image)) {
      this.next = T.TypedefName;
    }
  }

  /** Where specifiers may come next. */
  protected markType(): void {
    if (this.next !== T.Identifier) return;
    if (this.session.scopes.namesType(this.token.lexeme.image)) this.next = T.TypedefName;
    else this.markUnknownType();
  }

  protected markTypeParen(): void {
    if (this.next === T.OpenParen && this.startsSpecifiers(2)) this.next = T.TypeParen;
  }

  protected markLabel(): void {
    if (this.next === T.Identifier && this.at(T.Colon, 2)) this.next = T.LabelName;
  }

  /** An undeclared name before a declarator can only be meant as a type, so it goes on as one. */
  private markUnknownType(): void {
    const follower = this.terminalAt(2);
    if (follower !== T.Identifier && follower !== T.Star) return;
    const { scopes, tags, lostNames } = this.session;
    const name = this.token;
    if (scopes.has(name.image)) return;
    const tagged = tags.has(name.image) ? `${tags.get(name.image)} ${name.image}` : undefined;
    const known = [
      ...keywordSpellings(),
      ...scopes.typedefNames().filter((n) => !lostNames.has(n)),
    ];
    this.report(name, messages.unknownType(name.image, tagged ?? nearest(name.image, known)));
    lostNames.add(name.image);
    scopes.declare(name.image, true);
    this.next = T.TypedefName;
  }

  /**
   * Takes a semicolon, and returns its end. One that is missing at the end of a line is reported,
   * and parsing goes on as if it stood.
   */
  protected finish(): Location {
    if (this.sees(T.Semicolon) || !this.endsLine()) this.take(T.Semicolon);
    else this.report(this.end, messages.missing("';'"));
    return this.end;
  }

  /** Items up to a closing brace. */
  protected itemsInBraces<Item>(rule: Rule<Item | undefined>): Item[] {
    const items: Item[] = [];
    if (this.RECORDING_PHASE) this.many(9, () => this.parse(rule));
    while (this.next !== T.CloseBrace && this.next !== T.End && !this.RECORDING_PHASE) {
      const item = this.itemOrSkip(rule, false);
      if (item !== undefined) items.push(item);
    }
    return items;
  }

  /** A faulty item is reported and passed over, so that parsing can go on with the next. */
  protected itemOrSkip<Item>(rule: Rule<Item>, atFileScope: boolean): Item | undefined {
    const { depth, position: first } = this;
    const mark = this.session.scopes.enter();
    try {
      return this.attempt(rule);
    } catch (error) {
      if (!(error instanceof Error && isRecognitionException(error))) throw error;
      const leader = this.tokens[first];
      const keyword = this.keywordMeantAt(first - this.position + 1);
      if (keyword) this.report(leader, messages.misspeltKeyword(leader.image, keyword));
      else this.reportExpected(error.message);
      this.skipItem(first, (keyword ?? leader.image) === 'for');
      this.noteLostNames(first);
      this.depth = depth;
      if (!atFileScope) this.session.scopes.leave(mark);
      return undefined;
    }
  }

  /** Passes over `(...)`, if it comes next. */
  protected skipBracketed(): void {
    for (let depth = 0; this.next !== T.End && (depth > 0 || this.next === T.OpenParen); ) {
      if (this.next === T.OpenParen) depth++;
      const isLast = this.next === T.CloseParen && --depth === 0;
      this.take(this.next);
      if (isLast) return;
    }
  }

  private endsLine(): boolean {
    const { sources } = this.session.diagnostics;
    if (this.next === T.CloseBrace || this.next === T.End) return true;
    return sources.resolve(this.peek(0).start).line !== sources.resolve(this.token.start).line;
  }

  private keywordMeantAt(ahead: number): string | undefined {
    const { image } = this.peek(ahead);
    const isName = this.at(T.Identifier, ahead) && !this.at(T.Colon, ahead + 1);
    const isUnknown = isName && !this.session.scopes.has(image) && !isPredeclaredType(image);
    return isUnknown && image.length > 2 ? nearest(image, keywordSpellings()) : undefined;
  }

  private noteLostNames(first: number): void {
    for (const { kind, image } of this.tokens.slice(first, this.position)) {
      if (kind === 'identifier' && !typeOfSpelling(image)) this.session.lostNames.add(image);
    }
  }

  private reportExpected(expected: string): void {
    const found = this.token;
    const { diagnostics } = this.session;
    if ([1, 2, 3].every((ahead) => this.peek(ahead).image === '<<')) {
      diagnostics.fatal(found, messages.conflictMarker());
    }
    const [opening] = this.unclosed(expected.slice(1, -1));
    const notes = opening ? [{ place: opening, message: messages.toMatch(opening.image) }] : [];
    if (found.kind === 'end') {
      const place = this.position === 0 ? found : this.end;
      diagnostics.fatal(place, messages.expectedAtEnd(expected), ...notes);
    }
    const text = found.kind === 'pragma' ? '#pragma' : found.image;
    diagnostics.report(found, messages.expected(expected, text), ...notes);
  }

  /** The brackets from index `first` on that still wait for `closer`, the innermost first. */
  private unclosed(closer: string, first = 0): Token[] {
    const steps = bracketSteps.get(closer);
    const open: Token[] = [];
    for (let back = 0, closed = 0; steps && back < this.position - first; back++) {
      const token = this.peek(-back);
      if (token.kind === 'punctuator') closed -= steps[token.image] ?? 0;
      if (closed < 0) open.push(token);
      closed = Math.max(closed, 0);
    }
    return open;
  }

  /** Moves past the `;` or `}` that ends the item begun at index `first`. */
  private skipItem(first: number, inForHead: boolean): void {
    let braces = this.unclosed('}', first).length;
    while (this.next !== T.End) {
      const closing = this.next === T.CloseBrace;
      if (closing && braces === 0 && this.position > first) return;
      if (this.next === T.OpenBrace) braces++;
      if (closing) braces--;
      const ends = closing || (this.next === T.Semicolon && !inForHead);
      this.take(this.next);
      const goesOn =
        this.next === T.Else || (closing && (this.next === T.Semicolon || this.next === T.Comma));
      if (ends && braces <= 0 && !goesOn) return;
    }
  }
}

export function nameOf({ lexeme, start, end }: Token): Name {
  return { text: lexeme.image, start, end };
}

/** The token's type has already shown that it is one of the words. */
export function keywordOf<Word extends string>({ lexeme, start, end }: Token): Keyword<Word> {
  return { word: usualSpelling(lexeme.image) as Word, start, end };
}
