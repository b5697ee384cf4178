// The grammar of a translation unit (C23 6.9), and the parser's entry.

import type { OrMethodOpts } from 'chevrotain';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { StageTimer } from '../../diagnostics/stages.ts';
import type { Classifier } from './classify.ts';
import { Session } from './cursor.ts';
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

  /** The items that have no syntax error. */
  *items(tokens: Classifier, session: Session): Generator<ExternalItem> {
    const idle = this.session;
    this.session = session;
    this.depth = 0;
    try {
      this.load(tokens);
      while (this.next !== T.End) {
        const item = this.itemOrSkip(this.externalItem, true);
        // After an error, a message may point at a bracket that is still open.
        const isBalanced = session.diagnostics.errorCount === 0;
        if (isBalanced && this.position > mostSpentTokens) this.forgetFrom(0);
        if (item) yield item;
      }
    } finally {
      this.session = idle;
      this.load();
    }
  }

  private readonly externalItem = this.RULE('externalItem', () => {
    this.markType();
    return this.OR(this.externalItems);
  });

  private readonly externalItems: OrMethodOpts<ExternalItem | undefined> = {
    DEF: [
      { ALT: () => void this.take(T.Semicolon) },
      { ALT: () => this.SUBRULE(this.pragma) },
      { ALT: () => this.SUBRULE(this.staticAssertion) },
      { ALT: () => this.fileAsm() },
      { ALT: () => this.SUBRULE(this.declarationOrDefinition) },
    ],
    IGNORE_AMBIGUITIES: true,
    ERR_MSG: 'a declaration',
  };

  private fileAsm(): ExternalItem {
    const { start } = this.token;
    const text = this.SUBRULE(this.asmString);
    this.SUBRULE(this.semicolon);
    return { kind: 'fileAsm', text, start, end: this.end };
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
  private readonly parsed: Generator<ExternalItem>;

  constructor(tokens: Classifier, diagnostics: Diagnostics, timer: StageTimer | undefined) {
    this.timer = timer;
    parser ??= new Parser(
      typeof SAVED_LOOKAHEAD === 'string' ? JSON.parse(SAVED_LOOKAHEAD) : analyzeGrammar(),
    );
    this.session = new Session(diagnostics, tokens.pragmas);
    this.parsed = parser.items(tokens, this.session);
  }

  /** Parses what was not asked for, for the sake of the messages. */
  finish(): void {
    while (!this.step().done);
  }

  private step(): IteratorResult<ExternalItem> {
    return this.timer?.measure('parse', () => this.parsed.next()) ?? this.parsed.next();
  }

  private *inOrder(): Generator<ExternalItem> {
    const { diagnostics, lostNames } = this.session;
    const held: ExternalItem[] = [];
    for (let step = this.step(); !step.done; step = this.step()) {
      if (diagnostics.errorCount > 0) held.push(step.value);
      else {
        this.intactItems++;
        yield step.value;
      }
    }
    if (diagnostics.errorCount > 0) this.lostNames = lostNames;
    yield* held;
  }
}
