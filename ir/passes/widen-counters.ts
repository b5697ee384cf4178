// A `char` or `short` is extended from its width after each step. Where a dominating test shows
// that the step cannot take it out of range, as in `for (uint8_t i = 0; i < 64; i++)`, the
// extension is removed, and the loop passes then see an ordinary counter.

import { dominatorsOf } from '../analysis/cache.ts';
import type { Dominators } from '../analysis/dominators.ts';
import { type Fact, implies, searchFacts } from '../analysis/facts.ts';
import { instructionsOfKind } from '../analysis/uses.ts';
import { fits } from '../fold/widths.ts';
import { kinds } from '../kinds.ts';
import type { IrFunction } from '../module.ts';
import { Replacements } from '../rewrite.ts';
import { bitsOf, isSigned, type Narrow } from '../types.ts';
import { constant, type Value } from '../values.ts';

export function widenCounters(fn: IrFunction): boolean {
  let dominators: Dominators | undefined;
  const replacements = new Replacements();
  for (const extension of instructionsOfKind(fn, kinds.extend)) {
    const { block } = extension;
    if (extension.op !== 'extend' || extension.type !== 'i32' || bitsOf(extension.narrow) === 32)
      continue;
    const [sum] = extension.operands;
    if (sum.op !== 'add' || sum.type !== 'i32' || sum.block !== block) continue;
    const [counter, step] = sum.operands;
    if (step.op !== 'constant' || !fits(counter, extension.narrow)) continue;
    dominators ??= dominatorsOf(fn);
    const proves = (fact: Fact) =>
      provesNoOverflow(fact, counter, step.value, extension.narrow) || undefined;
    if (!searchFacts(block, dominators, proves)) continue;
    sum.noWrap = true;
    replacements.set(extension, sum);
  }
  return replacements.applyTo(fn);
}

/** Whether the fact shows that `counter + step` fits `narrow`, given that the counter does. */
function provesNoOverflow(fact: Fact, counter: Value, step: bigint, narrow: Narrow): boolean {
  if (fact.left !== counter) return false;
  const isBelow = fact.condition === 'slt' && step === 1n;
  const isAbove = fact.condition === 'sgt' && step === -1n;
  if ((isBelow || isAbove) && fits(fact.right, narrow)) return true;

  const count = 1n << BigInt(bitsOf(narrow));
  const least = isSigned(narrow) ? -count / 2n : 0n;
  if (step >= count || step <= -count) return false;
  const right = constant('i32', (step > 0n ? least + count - 1n : least) - step);
  const signs = isSigned(narrow) ? (['s'] as const) : (['s', 'u'] as const);
  return signs.some((sign) =>
    implies(fact, { condition: `${sign}${step > 0n ? 'le' : 'ge'}`, left: counter, right }),
  );
}
