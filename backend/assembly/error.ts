import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Message } from '../../diagnostics/message.ts';
import type { Location } from '../../diagnostics/source.ts';

/** Abandons one statement. Without a location, it is reported at the statement's start. */
export class AssemblyError extends Error {
  readonly diagnostic: Message;
  readonly at: Location | undefined;

  constructor(diagnostic: Message, at?: Location) {
    super(diagnostic.text);
    this.diagnostic = diagnostic;
    this.at = at;
  }
}

/** Reports an `AssemblyError` from the statement at `at`, and rethrows any other error. */
export function reportAssemblyError(thrown: unknown, at: Location, diagnostics: Diagnostics): void {
  if (!(thrown instanceof AssemblyError)) throw thrown;
  diagnostics.report(thrown.at ?? at, thrown.diagnostic);
}
