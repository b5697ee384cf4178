// What `-fchecking` does after each pass: the pass must have changed no more than it says, the
// cached analyses must be up to date, and the IR must be well formed.

import { checkAnalyses } from '../analysis/cache.ts';
import type { IrFunction } from '../module.ts';
import { type Aspect, type Snapshot, sameItems, takeSnapshot } from '../snapshot.ts';
import { printFunction } from '../text/print.ts';
import { verifyFunction } from '../verify.ts';

const aspects: readonly Aspect[] = ['control flow', 'instructions', 'layout'];

export class PassChecker {
  readonly fn: IrFunction;
  /** For each aspect, the function as the last pass left it. */
  private snapshots: readonly Snapshot[];
  private isVerified = false;

  constructor(fn: IrFunction) {
    this.fn = fn;
    this.snapshots = aspects.map((aspect) => takeSnapshot(fn, aspect));
    fn.analyses.snapshots ??= {};
  }

  /** `allowed` is from the pass's row, and `changed` is what it reported. Throws on a fault. */
  check(allowed: Aspect, changed: boolean): void {
    const { fn, snapshots: before } = this;
    this.snapshots = aspects.map((aspect) => takeSnapshot(fn, aspect));
    for (const [index, aspect] of aspects.entries()) {
      if (changed && (allowed === aspect || allowed === 'control flow')) continue;
      if (sameItems(before[index], this.snapshots[index])) continue;
      const claim = changed ? `its row allows only the ${allowed}` : 'it reported no change';
      throw new Error(`it changed the ${aspect}, but ${claim}\n${printFunction(fn)}`);
    }
    if (!changed && this.isVerified) return;
    checkAnalyses(fn);
    verifyFunction(fn);
    this.isVerified = true;
  }
}
