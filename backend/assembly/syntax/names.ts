// What the parser remembers from one statement to the next, in a file or across the inline
// assembly of one compilation.

import { undefinedLabel } from '../../../diagnostics/catalogue/assembler.ts';
import type { Diagnostics } from '../../../diagnostics/diagnostics.ts';
import type { Location } from '../../../diagnostics/source.ts';
import { Fault } from '../fault.ts';

export class Names {
  /** Symbols set to constants, which are replaced as they are read and so can be set again. */
  readonly constants = new Map<string, bigint>();
  readonly defined = new Set<string>();
  /** How many `.loc` directives have come since the last instruction. */
  view = 0;
  private readonly definitionCounts = new Map<number, number>();
  private readonly awaited = new Map<number, Location>();

  /** Each definition of a numeric label, such as `1:`, gets a name of its own. */
  defineNumeric(label: number): string {
    const count = (this.definitionCounts.get(label) ?? 0) + 1;
    this.definitionCounts.set(label, count);
    this.awaited.delete(label);
    return numericName(label, count);
  }

  referToNumeric(label: number, forward: boolean, at: Location): string {
    const count = this.definitionCounts.get(label) ?? 0;
    if (!forward && count === 0) throw new Fault(undefinedLabel(`${label}b`), at);
    if (forward && !this.awaited.has(label)) this.awaited.set(label, at);
    return numericName(label, forward ? count + 1 : count);
  }

  reportAwaited(diagnostics: Diagnostics): void {
    for (const [label, at] of this.awaited) diagnostics.report(at, undefinedLabel(`${label}f`));
  }
}

const numericName = (label: number, count: number) => `.L${label}$${count}`;
