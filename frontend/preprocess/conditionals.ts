// The conditional groups of one file (C23 6.10.2), and whether one of them is an include guard.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Lexeme } from './lexeme.ts';
import type { Token } from './token.ts';

interface Section {
  readonly opening: Token;
  /** No later group of the section can be chosen. */
  settled: boolean;
  sawElse: boolean;
  readonly insideSkipped: boolean;
}

export class Conditionals {
  /** The current group is not being translated. */
  skipping = false;
  private readonly diagnostics: Diagnostics;
  private readonly sections: Section[] = [];
  /** A count of the top-level tokens, directives and groups. A guarded file has just one. */
  private outerItems = 0;
  private firstUndefined: Lexeme | undefined;

  constructor(diagnostics: Diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Notes a token or an unconditional directive. */
  sawContent(): void {
    if (this.sections.length === 0) this.outerItems++;
  }

  /** `undefinedMacro` is given where the condition is just that this macro is not defined. */
  open(opening: Token, holds: () => boolean, undefinedMacro: Lexeme | undefined): void {
    if (this.outerItems === 0) this.firstUndefined = undefinedMacro;
    this.sawContent();
    const { skipping } = this;
    const section = { opening, settled: skipping, sawElse: false, insideSkipped: skipping };
    this.sections.push(section);
    this.choose(section, holds);
  }

  /** `#else`, and `#elif` in its several forms. */
  alternative(directive: Token, holds: () => boolean): void {
    const section = this.innermost(directive);
    if (!section) return;
    if (section.sawElse) this.diagnostics.report(directive, messages.afterElse(directive.image));
    section.sawElse ||= directive.image === 'else';
    if (this.sections.length === 1) this.outerItems++;
    this.choose(section, holds);
  }

  close(directive: Token): void {
    this.skipping = this.innermost(directive)?.insideSkipped ?? false;
    this.sections.pop();
  }

  /** Ends the file, and returns its guard macro if it has one. */
  finish(): Lexeme | undefined {
    for (const { opening } of this.sections.splice(0)) {
      this.diagnostics.report(opening, messages.unterminatedConditional(opening.image));
    }
    return this.outerItems === 1 ? this.firstUndefined : undefined;
  }

  private choose(section: Section, holds: () => boolean): void {
    this.skipping = section.settled || !holds();
    section.settled ||= !this.skipping;
  }

  private innermost(directive: Token): Section | undefined {
    const section = this.sections.at(-1);
    if (!section) this.diagnostics.report(directive, messages.withoutIf(directive.image));
    return section;
  }
}
