import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Message } from '../../diagnostics/message.ts';
import type { Location } from '../../diagnostics/source.ts';

/** Gives up on one statement. With no location, the fault is the whole statement's. */
export class Fault extends Error {
  readonly diagnostic: Message;
  readonly at: Location | undefined;

  constructor(diagnostic: Message, at?: Location) {
    super(diagnostic.text);
    this.diagnostic = diagnostic;
    this.at = at;
  }
}

/** Reports what a statement at `at` threw, if it is a `Fault`, so that the next can be tried. */
export function reportFault(thrown: unknown, at: Location, diagnostics: Diagnostics): void {
  if (!(thrown instanceof Fault)) throw thrown;
  diagnostics.report(thrown.at ?? at, thrown.diagnostic);
}
