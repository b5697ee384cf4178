// Chevrotain works out the table for every choice in the grammar before it parses. A small program
// meets few of them, so here each is worked out when it is first needed.

import { type BaseParser, type IOrAlt, LLkLookaheadStrategy } from 'chevrotain';

type Strategy = InstanceType<typeof LLkLookaheadStrategy>;
type Alternatives = IOrAlt<unknown>[] | undefined;
type Choice<T> = (this: BaseParser, alternatives?: Alternatives) => T;

function onFirstUse<T>(build: () => Choice<T>): Choice<T> {
  let choose: Choice<T> | undefined;
  return function (alternatives) {
    choose ??= build();
    return choose.call(this, alternatives);
  };
}

export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(
    options: Parameters<Strategy['buildLookaheadForAlternation']>[0],
  ): Choice<number | undefined> {
    return onFirstUse(() => super.buildLookaheadForAlternation(options));
  }

  override buildLookaheadForOptional(
    options: Parameters<Strategy['buildLookaheadForOptional']>[0],
  ): Choice<boolean> {
    return onFirstUse(() => super.buildLookaheadForOptional(options));
  }
}
