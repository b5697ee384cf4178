import { LLkLookaheadStrategy, NonTerminal } from 'chevrotain';
import { expect, it } from 'vitest';
import { FirstTokenLookahead } from '../../../frontend/syntax/lookahead.ts';
import { Parser } from '../../../frontend/syntax/parse.ts';
import { Tokens } from '../../../frontend/syntax/vocabulary.ts';

const within = (production) =>
  production instanceof NonTerminal
    ? []
    : (production.definition ?? []).flatMap((part) => [part, ...within(part)]);

it("makes the choices of Chevrotain's strategy, for every token at every choice", () => {
  const strategies = [LLkLookaheadStrategy, FirstTokenLookahead].map((Kind) => new Kind());
  let choices = 0;
  for (const rule of Object.values(new Parser(false).getGAstProductions())) {
    for (const production of within(rule)) {
      const { idx: prodOccurrence, hasPredicates, definition } = production;
      const prodType = production.constructor.name;
      if (!/^(Alternation|Option|Repetition)/.test(prodType)) continue;
      const options = { rule, prodOccurrence, prodType, hasPredicates, maxLookahead: 1 };
      const alternatives = definition.map((_, way) => ({ GATE: () => way > 0 }));
      const [theirs, ours] = strategies.map((strategy) => {
        const choose =
          prodType === 'Alternation'
            ? strategy.buildLookaheadForAlternation(options)
            : strategy.buildLookaheadForOptional(options);
        return Object.values(Tokens).map(({ tokenTypeIdx }) =>
          choose.call({ LA_FAST: () => ({ tokenTypeIdx }) }, alternatives),
        );
      });
      expect(ours, `${rule.name} ${prodType} ${prodOccurrence}`).toEqual(theirs);
      choices++;
    }
  }
  expect(choices).toBeGreaterThan(50);
});
