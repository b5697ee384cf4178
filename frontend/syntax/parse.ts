// The grammar of a translation unit (C23 6.9), and the parser's entry.

import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Standard } from '../options.ts';
import type { Token } from '../preprocess/token.ts';
import { classify } from './classify.ts';
import { Session } from './cursor.ts';
import { PragmaReader } from './pragmas.ts';
import { StatementGrammar } from './statements.ts';
import type { ExternalItem, PragmaSetting, TranslationUnit } from './tree.ts';
import { Tokens as T } from './vocabulary.ts';

export class Parser extends StatementGrammar {
  /** `validate` has Chevrotain check the grammar, which is too slow for every start. */
  constructor(validate: boolean) {
    super(validate);
    this.analyzeGrammar();
  }

  run(tokens: Token[], session: Session): TranslationUnit {
    const idle = this.session;
    this.load(tokens, session);
    try {
      return this.unit();
    } finally {
      this.load([], idle);
    }
  }

  private readonly unit = this.RULE('unit', (): TranslationUnit => {
    let intactItems = 0;
    const items = this.itemsUntil(T.End, () => {
      const item = this.SUBRULE(this.externalItem);
      if (item && this.session.diagnostics.errorCount === 0) intactItems++;
      return item;
    });
    this.take(T.End);
    const { diagnostics, lostNames } = this.session;
    return { items, intactItems, lostNames: diagnostics.errorCount > 0 ? lostNames : undefined };
  });

  private readonly externalItem = this.RULE('externalItem', () => {
    const fileAsm = (): ExternalItem => {
      const { start } = this;
      const text = this.SUBRULE(this.asmString);
      this.SUBRULE(this.semicolon);
      return { kind: 'fileAsm', text, start, end: this.end };
    };
    this.markTypedefName();
    this.markUnknownType();
    return this.OR<ExternalItem | undefined>({
      DEF: [
        { ALT: () => void this.take(T.Semicolon) },
        { ALT: () => this.SUBRULE(this.pragma) },
        { ALT: () => this.SUBRULE(this.staticAssertion) },
        { ALT: fileAsm },
        { ALT: () => this.SUBRULE(this.declarationOrDefinition) },
      ],
      IGNORE_AMBIGUITIES: true,
      ERR_MSG: 'a declaration',
    });
  });
}

/** Built on first use. It holds only the grammar between parses. */
let parser: Parser | undefined;

/** The tree is complete only if no error was reported. */
export function parse(
  tokens: readonly Token[],
  standard: Standard,
  diagnostics: Diagnostics,
): TranslationUnit {
  const reader = new PragmaReader(diagnostics);
  const pragmas = new Map<Token, PragmaSetting>();
  const meaningful = tokens.filter((token) => {
    if (token.kind !== 'pragma') return true;
    const setting = reader.read(token);
    if (setting) pragmas.set(token, setting);
    return setting !== undefined;
  });
  const classified = classify(meaningful, standard, diagnostics);
  diagnostics.stopOnErrors();
  parser ??= new Parser(false);
  return parser.run(classified, new Session(diagnostics, pragmas));
}
