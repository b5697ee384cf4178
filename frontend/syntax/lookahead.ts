// The parser's lookahead tables. Chevrotain's own strategy lists paths of any length for every
// choice, which takes longer than parsing a small program. One token decides here, so a table is
// the set of tokens that can start a choice, and is made when it is first needed.

import {
  Alternation,
  type BaseParser,
  type IOrAlt,
  type IProduction,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
  Terminal,
} from 'chevrotain';
import { nextTokenType } from './chevrotain-adapter.ts';

type Strategy = InstanceType<typeof LLkLookaheadStrategy>;
type Production = IProduction & {
  readonly idx?: number;
  readonly definition?: readonly Production[];
};

interface Start {
  /** The indexes of the token types that can come first. */
  readonly types: readonly number[];
  readonly mayBeEmpty: boolean;
}

const choices = {
  Alternation,
  Option,
  Repetition,
  RepetitionWithSeparator,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
};
const optional = [Option, Repetition, RepetitionWithSeparator];
const starts = new WeakMap<Production, Start>();

/** The FIRST set of a production, ignoring whether the production itself is optional. */
function startOf(production: Production): Start {
  if (production instanceof NonTerminal) return startOf(production.referencedRule);
  if (production instanceof Terminal) {
    const { tokenTypeIdx = 0, categoryMatches = [] } = production.terminalType;
    return { types: [tokenTypeIdx, ...categoryMatches], mayBeEmpty: false };
  }
  const join = production instanceof Alternation ? startOfAny : startOfSequence;
  const start = starts.get(production) ?? join(production.definition ?? []);
  starts.set(production, start);
  return start;
}

function startOfAny(alternatives: readonly Production[]): Start {
  const each = alternatives.map(startOf);
  return {
    types: each.flatMap(({ types }) => types),
    mayBeEmpty: each.some(({ mayBeEmpty }) => mayBeEmpty),
  };
}

function startOfSequence(parts: readonly Production[]): Start {
  let types: number[] = [];
  for (const part of parts) {
    const start = startOf(part);
    types = types.concat(start.types);
    const mayBeSkipped = start.mayBeEmpty || optional.some((kind) => part instanceof kind);
    if (!mayBeSkipped) return { types, mayBeEmpty: false };
  }
  return { types, mayBeEmpty: true };
}

/** A rule tells its productions of one kind apart by their indexes. */
function find(within: Production, kind: keyof typeof choices, index: number): Production[] {
  if (within instanceof choices[kind] && within.idx === index) return [within];
  if (within instanceof NonTerminal) return [];
  return (within.definition ?? []).flatMap((part) => find(part, kind, index));
}

/** For the next token, the indexes of the alternatives that it can start, in order. */
function chooser(alternatives: () => readonly Production[]): (parser: BaseParser) => number[] {
  const table: number[][] = [];
  const admits = ({ types, mayBeEmpty }: Start, type: number) => mayBeEmpty || types.includes(type);
  let each: Start[] | undefined;
  return (parser) => {
    const type = nextTokenType(parser);
    each ??= alternatives().map(startOf);
    table[type] ??= each.flatMap((start, index) => (admits(start, type) ? index : []));
    return table[type];
  };
}

/** The grammar is still validated by Chevrotain's strategy. */
export class FirstTokenLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation({
    rule,
    prodOccurrence,
    hasPredicates,
  }: Parameters<Strategy['buildLookaheadForAlternation']>[0]) {
    const choose = chooser(() => find(rule, 'Alternation', prodOccurrence)[0].definition ?? []);
    return function (this: BaseParser, alternatives: IOrAlt<unknown>[] = []) {
      const viable = choose(this);
      if (!hasPredicates) return viable.at(0);
      return viable.find((index) => alternatives[index].GATE?.call(this) !== false);
    };
  }

  override buildLookaheadForOptional({
    rule,
    prodType,
    prodOccurrence,
  }: Parameters<Strategy['buildLookaheadForOptional']>[0]) {
    const choose = chooser(() => find(rule, prodType, prodOccurrence));
    return function (this: BaseParser): boolean {
      return choose(this).length > 0;
    };
  }
}
