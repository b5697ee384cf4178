// The grammar of a translation unit (C23 6.9), and the parser's entry.

import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { type StageTimer, timed } from '../../diagnostics/stages.ts';
import type { Forms } from './chevrotain-adapter.ts';
import type { Classifier } from './classify.ts';
import { idleSession, Session } from './cursor.ts';
import { type Lookahead, Tabulator } from './lookahead.ts';
import { StatementGrammar } from './statements.ts';
import type { ExternalItem, TranslationUnit } from './tree.ts';
import { Tokens as T } from './vocabulary.ts';

/** What `analyzeGrammar` returns, as JSON. The bundler defines it. */
declare const SAVED_LOOKAHEAD: string | undefined;

/** Between items, tokens are dropped once there are so many. */
const mostSpentTokens = 256;

class Parser extends StatementGrammar {
  analyze(): void {
    this.performSelfAnalysis();
  }

  /** Without arguments, lets go of the last unit. */
  begin(tokens?: Classifier, session = idleSession()): void {
    this.session = session;
    this.depth = 0;
    this.load(tokens);
  }

  /** The next item that has no syntax error, or nothing at the end. */
  nextItem(): ExternalItem | undefined {
    while (this.next !== T.End) {
      const item = this.itemOrSkip(this.externalItem, true);
      // After an error, a message may point at a bracket that is still open.
      const isBalanced = this.session.diagnostics.errorCount === 0;
      if (isBalanced && this.position > mostSpentTokens) this.forgetFrom(0);
      if (item) return item;
    }
    return undefined;
  }

  private readonly externalItem = this.RULE('externalItem', () => {
    this.markType();
    return this.choose(this.externalItems);
  });

  private readonly externalItems: Forms<ExternalItem | undefined> = {
    DEF: [
      { ALT: () => void this.take(T.Semicolon) },
      { ALT: () => this.parse(this.pragma) },
      { ALT: () => this.parse(this.staticAssertion) },
      { ALT: () => this.fileAsm() },
      { ALT: () => this.parse(this.declarationOrDefinition) },
    ],
    IGNORE_AMBIGUITIES: true,
    ERR_MSG: 'a declaration',
  };

  private fileAsm(): ExternalItem {
    const { start } = this.token;
    const text = this.parse(this.asmString);
    return { kind: 'fileAsm', text, start, end: this.finish() };
  }
}

/** `validate` has Chevrotain check the grammar too. */
export function analyzeGrammar(validate = false): Lookahead {
  const tabulator = new Tabulator({ maxLookahead: 1 });
  new Parser(undefined, tabulator, validate).analyze();
  return tabulator.tables;
}

/** Built on first use. It holds only the grammar between parses, and does one at a time. */
let parser: Parser | undefined;

/**
 * A unit whose items are parsed as they are asked for, so that each can be dropped before the next
 * is read. Those from the first error on are held back until `lostNames` is complete.
 */
export class ParsedUnit implements TranslationUnit {
  readonly items = this.inOrder();
  lostNames: ReadonlySet<string> | undefined;
  intactItems = 0;
  private readonly session: Session;
  private readonly timer: StageTimer | undefined;
  private readonly parser: Parser;
  /** Until the parser has been handed them. */
  private tokens: Classifier | undefined;
  private isFinished = false;

  constructor(tokens: Classifier, diagnostics: Diagnostics, timer: StageTimer | undefined) {
    parser ??= new Parser(
      typeof SAVED_LOOKAHEAD === 'string' ? JSON.parse(SAVED_LOOKAHEAD) : analyzeGrammar(),
    );
    this.parser = parser;
    this.tokens = tokens;
    this.timer = timer;
    this.session = new Session(diagnostics, tokens.pragmas);
  }

  /** Parses what was not asked for, for the sake of the messages. */
  finish(): void {
    while (!this.isFinished) this.nextItem();
  }

  private nextItem(): ExternalItem | undefined {
    let item: ExternalItem | undefined;
    try {
      if (this.tokens) this.parser.begin(this.tokens, this.session);
      this.tokens = undefined;
      item = timed(this.timer, 'parse', () => this.parser.nextItem());
      return item;
    } finally {
      this.isFinished = item === undefined;
      if (this.isFinished) this.parser.begin();
    }
  }

  private *inOrder(): Generator<ExternalItem> {
    const { diagnostics, lostNames } = this.session;
    const held: ExternalItem[] = [];
    for (let item = this.nextItem(); item; item = this.nextItem()) {
      if (diagnostics.errorCount > 0) held.push(item);
      else {
        this.intactItems++;
        yield item;
      }
    }
    if (diagnostics.errorCount > 0) this.lostNames = lostNames;
    yield* held;
  }
}
