// Runs the grammar's rules with no more of Chevrotain's engine than they need: it is not asked to
// backtrack, recover or build trees, and one token decides every choice, by a table. The methods
// named `...Internal` replace Chevrotain's own, so `package.json` pins its exact version.
//
// To make the tables, Chevrotain runs each rule once on dummy values and records it. That is
// `RECORDING_PHASE`, in which it puts recorders in place of `OR`, `MANY` and the like.

import {
  type AtLeastOneSepMethodOpts,
  type DSLMethodOptsWithErr,
  EmbeddedActionsParser,
  type GrammarAction,
  type IToken,
  MismatchedTokenException,
  type ParserMethod,
} from 'chevrotain';
import { createLexeme } from '../preprocess/lexeme.ts';
import { Token } from '../preprocess/token.ts';
import {
  type Choices,
  firstWay,
  type Lookahead,
  noChoices,
  noWay,
  type Tabulator,
} from './lookahead.ts';
import { type Terminal, terminals, unknownTerminal } from './vocabulary.ts';

export type Rule<Result, Args extends unknown[] = []> = ParserMethod<Args, Result>;

type Arguments = [first?: unknown, second?: unknown];

/** What this engine keeps of a rule. */
interface RuleBody {
  readonly action: (first?: unknown, second?: unknown) => unknown;
  readonly choices: Choices;
}

/** Alternatives that are made once, and so are handed what they work on. */
export interface Forms<Result, Subject = undefined> {
  readonly DEF: readonly { ALT(subject: Subject): Result; readonly IGNORE_AMBIGUITIES?: true }[];
  readonly IGNORE_AMBIGUITIES?: true;
  readonly ERR_MSG?: string;
}

type Production = GrammarAction<unknown> | DSLMethodOptsWithErr<unknown>;

export interface TokenSource {
  /** Adds at least one token, each with its terminal. After the last, that is always an `End`. */
  read(into: Token[]): void;
}

const dummy = new Token(createLexeme('other', ''), 0, 0, 0);
const noSource: TokenSource = { read: (into) => into.push(dummy) };

export abstract class AdaptedParser extends EmbeddedActionsParser {
  /** Those that are kept to look back on, the next one, and some after it. */
  protected tokens = [dummy];
  /** The index of the next token. */
  protected position = 0;
  protected token = dummy;
  /** What the next token is. The grammar may change this, where the context tells it more. */
  protected next = unknownTerminal;
  /** The end of the token last consumed. */
  protected end = 0;
  private source = noSource;
  /** Those of the rule that is running. */
  private choices = noChoices;
  private recorded = 0;
  private readonly tables: Lookahead | undefined;

  /** Without `tables`, the parser can only be analysed, and `tabulator` then receives them. */
  constructor(tables: Lookahead | undefined, tabulator?: Tabulator, validate = false) {
    // Only the analysis needs the vocabulary, which Chevrotain is slow to prepare.
    const vocabulary = tables ? [{ name: 'Unused' }] : terminals;
    super(vocabulary, {
      maxLookahead: 1,
      lookaheadStrategy: tabulator,
      skipValidations: !validate,
    });
    this.tables = tables;
  }

  protected load(source = noSource): void {
    this.source = source;
    this.tokens = [];
    this.position = this.end = 0;
    this.token = this.peek(1);
    this.next = this.terminalAt(1);
  }

  /** The next token is 1 ahead, and the one last consumed is 0. */
  protected peek(ahead: number): Token {
    const index = this.position + ahead - 1;
    while (index >= this.tokens.length) this.source.read(this.tokens);
    return index < 0 ? dummy : this.tokens[index];
  }

  protected terminalAt(ahead: number): Terminal {
    return this.peek(ahead).lexeme.terminal ?? unknownTerminal;
  }

  /** Chevrotain's `CONSUME`. */
  protected take(type: Terminal): Token {
    const { token, next, tokens } = this;
    if (next !== type && !next.CATEGORIES.includes(type)) {
      if (!this.RECORDING_PHASE) this.fail(type.LABEL);
      this.consume(this.newIndex(), type);
      return token;
    }
    this.end = token.end;
    if (++this.position === tokens.length) this.source.read(tokens);
    this.token = tokens[this.position];
    this.next = this.token.lexeme.terminal ?? unknownTerminal;
    return token;
  }

  /** Drops the tokens from index `first` on, up to the one last consumed. */
  protected forgetFrom(first: number): void {
    this.position -= this.tokens.splice(first, this.position - 1 - first).length;
  }

  /** Chevrotain's `SUBRULE`, without the object that holds its arguments. */
  protected parse<Result, Args extends Arguments>(rule: Rule<Result, Args>, ...args: Args): Result;
  protected parse(rule: Rule<unknown, Arguments>, first?: unknown, second?: unknown): unknown {
    if (this.RECORDING_PHASE) return this.subrule(this.newIndex(), rule);
    const body = rule as unknown as RuleBody;
    const outer = this.choices;
    this.choices = body.choices;
    const result = body.action(first, second);
    this.choices = outer;
    return result;
  }

  /** An `OPTION` that is one rule, which is called with `argument`. */
  protected optional<Result, Argument = undefined>(
    index: number,
    rule: Rule<Result, [Argument]> | Rule<Result>,
    argument?: Argument,
  ): Result | undefined {
    if (this.RECORDING_PHASE) return this.recordOptional(index, rule as Rule<Result>);
    if (this.choices.Option[index].charCodeAt(this.next.index) === noWay) return undefined;
    return this.parse(rule as Rule<Result, [unknown]>, argument);
  }

  /** An `OR` whose alternatives are called with `subject`. */
  protected choose<Result>(forms: Forms<Result>): Result;
  protected choose<Result, Subject>(forms: Forms<Result, Subject>, subject: Subject): Result;
  protected choose<Result>(forms: Forms<Result, unknown>, subject?: unknown): Result {
    if (this.RECORDING_PHASE) return this.recordChoice(forms, subject);
    const way = this.choices.Alternation[0].charCodeAt(this.next.index);
    return way === noWay ? this.fail(forms.ERR_MSG) : forms.DEF[way - firstWay].ALT(subject);
  }

  /** Chevrotain wants the uses of a token or a rule within one rule told apart. */
  private newIndex(): number {
    return this.recorded++ % 256;
  }

  private recordOptional<Result>(index: number, rule: Rule<Result>): Result | undefined {
    return this.option(index, () => this.parse(rule));
  }

  private recordChoice<Result, Subject>(forms: Forms<Result, Subject>, subject: Subject): Result {
    const DEF = forms.DEF.map((form) => ({ ...form, ALT: () => form.ALT(subject) }));
    return this.OR({ ...forms, DEF });
  }

  /** The message is only the name of what was expected. The catalogue supplies the rest. */
  protected fail(expected = 'more'): never {
    const [found, previous] = [this.token, this.peek(0)] as unknown as IToken[];
    throw new MismatchedTokenException(expected, found, previous);
  }

  // biome-ignore lint/suspicious/noExplicitAny: as Chevrotain declares it
  protected override RULE<Action extends (...args: any[]) => any>(
    name: string,
    action: Action,
  ): Rule<ReturnType<Action>, Parameters<Action>> {
    if (!this.tables) return super.RULE(name, action);
    const body: RuleBody = { action, choices: this.tables[name] ?? noChoices };
    return body as unknown as Rule<ReturnType<Action>, Parameters<Action>>;
  }

  /** Calls a rule from which the caller may go on after a syntax error. */
  protected attempt<Result>(rule: Rule<Result>): Result {
    const outer = this.choices;
    try {
      return this.parse(rule);
    } finally {
      this.choices = outer;
    }
  }

  /** A rule has at most one `OR`, and its alternatives have no gates. */
  orInternal(forms: Forms<unknown> | Forms<unknown>['DEF']): unknown {
    return this.choose('DEF' in forms ? forms : { DEF: forms });
  }

  optionInternal(production: Production, index: number): unknown {
    if (this.choices.Option[index].charCodeAt(this.next.index) === noWay) return undefined;
    if (typeof production === 'function') return production();
    return production.GATE?.() === false ? undefined : production.DEF();
  }

  manyInternal(index: number, production: Production): void {
    this.repeat(this.choices.Repetition[index], production);
  }

  atLeastOneInternal(index: number, production: Production): void {
    const table = this.choices.RepetitionMandatory[index];
    if (table.charCodeAt(this.next.index) !== noWay) this.repeat(table, production);
    else this.fail(typeof production === 'function' ? undefined : production.ERR_MSG);
  }

  manySepFirstInternal(index: number, list: AtLeastOneSepMethodOpts<unknown>): void {
    const table = this.choices.RepetitionWithSeparator[index];
    if (table.charCodeAt(this.next.index) !== noWay) this.separated(list);
  }

  atLeastOneSepFirstInternal(index: number, list: AtLeastOneSepMethodOpts<unknown>): void {
    const table = this.choices.RepetitionMandatoryWithSeparator[index];
    if (table.charCodeAt(this.next.index) !== noWay) this.separated(list);
    else this.fail(list.ERR_MSG);
  }

  private repeat(table: string, production: Production): void {
    while (table.charCodeAt(this.next.index) !== noWay) {
      if (typeof production === 'function') production();
      else if (production.GATE?.() === false) break;
      else production.DEF();
    }
  }

  private separated({ DEF, SEP }: AtLeastOneSepMethodOpts<unknown>): void {
    for (DEF(); this.next === SEP; DEF()) this.take(this.next);
  }
}
