// Chevrotain's analysis of the grammar, as tables. It takes longer than parsing most files, so the
// build does it once and puts the tables in each bundle.

import { type BaseParser, LLkLookaheadStrategy } from 'chevrotain';
import { terminals } from './vocabulary.ts';

/** A table has a character for each terminal: this, or the number of the alternative to take. */
export const noWay = '.'.charCodeAt(0);
export const firstWay = 'a'.charCodeAt(0);

const emptyChoices = () => ({
  Alternation: [] as string[],
  Option: [] as string[],
  Repetition: [] as string[],
  RepetitionMandatory: [] as string[],
  RepetitionWithSeparator: [] as string[],
  RepetitionMandatoryWithSeparator: [] as string[],
});

/** A rule's tables, by the kind of choice and its index in the rule. */
export type Choices = Readonly<ReturnType<typeof emptyChoices>>;

export const noChoices: Choices = emptyChoices();

/** By the rule's name. */
export type Lookahead = Record<string, Choices | undefined>;

type Strategy = InstanceType<typeof LLkLookaheadStrategy>;

/** Tries each of Chevrotain's lookahead functions on every terminal. */
export class Tabulator extends LLkLookaheadStrategy {
  readonly tables: Lookahead = {};

  override buildLookaheadForAlternation(
    choice: Parameters<Strategy['buildLookaheadForAlternation']>[0],
  ) {
    const decide = super.buildLookaheadForAlternation({ ...choice, hasPredicates: false });
    this.choicesOf(choice.rule.name).Alternation[choice.prodOccurrence] = tabulate(decide);
    return decide;
  }

  override buildLookaheadForOptional(choice: Parameters<Strategy['buildLookaheadForOptional']>[0]) {
    const decide = super.buildLookaheadForOptional(choice);
    this.choicesOf(choice.rule.name)[choice.prodType][choice.prodOccurrence] = tabulate(decide);
    return decide;
  }

  private choicesOf(rule: string): Choices {
    this.tables[rule] ??= emptyChoices();
    return this.tables[rule];
  }
}

function tabulate(decide: (this: BaseParser) => number | boolean | undefined): string {
  const codes = terminals.map(({ tokenTypeIdx }) => {
    const way = decide.call({ LA_FAST: () => ({ tokenTypeIdx }) } as unknown as BaseParser);
    if (typeof way === 'number') return firstWay + way;
    return way ? firstWay : noWay;
  });
  return String.fromCharCode(...codes);
}
