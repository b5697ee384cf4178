// What the parser remembers from one statement to the next, in a file or across the inline
// assembly of one compilation.

import { undefinedLabel } from '../../../diagnostics/catalogue/assembler.ts';
import type { Diagnostics } from '../../../diagnostics/diagnostics.ts';
import type { Location } from '../../../diagnostics/source.ts';
import { AssemblyError } from '../error.ts';

export class ParserState {
  /** Symbols set to constants, which are replaced as they are read and so can be set again. */
  readonly constants = new Map<string, bigint>();
  readonly defined = new Set<string>();
  /** How many `.loc` directives have come since the last instruction. */
  view = 0;
  private readonly definitionCounts = new Map<number, number>();
  private readonly forwardReferences = new Map<number, Location>();

  /** Each definition of a numeric label, such as `1:`, gets a name of its own. */
  defineNumeric(label: number): string {
    const count = (this.definitionCounts.get(label) ?? 0) + 1;
    this.definitionCounts.set(label, count);
    this.forwardReferences.delete(label);
    return numericName(label, count);
  }

  referToNumeric(label: number, forward: boolean, at: Location): string {
    const count = this.definitionCounts.get(label) ?? 0;
    if (!forward && count === 0) throw new AssemblyError(undefinedLabel(`${label}b`), at);
    if (forward && !this.forwardReferences.has(label)) this.forwardReferences.set(label, at);
    return numericName(label, forward ? count + 1 : count);
  }

  reportUndefinedLabels(diagnostics: Diagnostics): void {
    for (const [label, at] of this.forwardReferences)
      diagnostics.report(at, undefinedLabel(`${label}f`));
  }
}

const numericName = (label: number, count: number) => `.L${label}$${count}`;
