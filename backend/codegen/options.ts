import type { PassHooks } from '../../ir/passes/hooks.ts';
import type { OptimizationLevel, Target } from '../../ir/target.ts';

export interface CodegenOptions {
  readonly target: Target;
  readonly level: OptimizationLevel;
  /** Position-independent code: no instruction or constant holds an address. */
  readonly pic?: boolean;
  /** Assume nothing about a function from its standard name. */
  readonly freestanding?: boolean;
  /** Write `.file` and `.loc` directives. */
  readonly debug: boolean;
  /** Where relative file names start, for a debugger. */
  readonly folder?: string;
  /** Add comments for people to read. They never change the code. */
  readonly annotate: boolean;
  /** Check every register allocation, and throw on a fault. */
  readonly verify: boolean;
  readonly hooks?: PassHooks;
}
