// All that the parser uses of Chevrotain beyond its public interface: `currIdx`, `LA_FAST` and
// `TRACE_INIT`. Any release may change them, so `package.json` pins the exact version.

import { type BaseParser, EmbeddedActionsParser, type IToken } from 'chevrotain';

interface Internals {
  readonly currIdx: number;
  LA_FAST(ahead: 1): IToken;
}

/** The index of the next token's type, without the bounds check of `LA`. */
export function nextTokenType(parser: BaseParser): number {
  return (parser as unknown as Internals).LA_FAST(1).tokenTypeIdx;
}

export abstract class AdaptedParser extends EmbeddedActionsParser {
  private makePropertiesFast: (() => unknown) | undefined;

  /** The index of the token last consumed. */
  protected position(): number {
    return (this as unknown as Internals).currIdx;
  }

  /** Records the grammar, once every rule is defined. */
  protected analyzeGrammar(): void {
    this.performSelfAnalysis();
    this.makePropertiesFast?.();
  }

  /**
   * Chevrotain runs each step of its analysis through this. The step `toFastProps` has V8 optimise
   * the parser's layout, which the next step changes some two hundred times, so it is run last.
   */
  TRACE_INIT(name: string, step: () => unknown): unknown {
    if (name !== 'toFastProps') return step();
    this.makePropertiesFast = step;
    return undefined;
  }
}
