// All that a parser with saved tables uses of Chevrotain. The command's bundles have this in its
// place, since loading its analysis and its lexer would take longer than parsing a small file.

/** Each method hands its work to the adapter, as Chevrotain's does. */
export abstract class EmbeddedActionsParser {
  readonly RECORDING_PHASE = false;

  abstract orInternal(forms: unknown): unknown;
  abstract optionInternal(production: unknown, index: number): unknown;
  abstract manyInternal(index: number, production: unknown): void;
  abstract atLeastOneInternal(index: number, production: unknown): void;
  abstract manySepFirstInternal(index: number, list: unknown): void;
  abstract atLeastOneSepFirstInternal(index: number, list: unknown): void;

  ACTION(action: () => unknown): unknown {
    return action();
  }

  OR(forms: unknown): unknown {
    return this.orInternal(forms);
  }

  OPTION(production: unknown): unknown {
    return this.optionInternal(production, 0);
  }

  OPTION1(production: unknown): unknown {
    return this.optionInternal(production, 1);
  }

  OPTION2(production: unknown): unknown {
    return this.optionInternal(production, 2);
  }

  MANY(production: unknown): void {
    this.manyInternal(0, production);
  }

  many(index: number, production: unknown): void {
    this.manyInternal(index, production);
  }

  AT_LEAST_ONE(production: unknown): void {
    this.atLeastOneInternal(0, production);
  }

  MANY_SEP(list: unknown): void {
    this.manySepFirstInternal(0, list);
  }

  AT_LEAST_ONE_SEP(list: unknown): void {
    this.atLeastOneSepFirstInternal(0, list);
  }
}

export class MismatchedTokenException extends Error {}

export const isRecognitionException = (error: Error) => error instanceof MismatchedTokenException;

/** Only the analysis has a strategy. */
export class LLkLookaheadStrategy {}
