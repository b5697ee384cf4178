// Multiplication by a constant as shifts and additions, found by the search of Bernstein,
// "Multiplication by integer constants".

import { bitLength, trailingZeros } from '../integers.ts';

/**
 * Shifts the product so far to the left. It then adds or subtracts the multiplicand or the product
 * as it was before the shift, or subtracts the shifted product from the multiplicand or from zero.
 */
export interface FactorStep {
  readonly shift: number;
  readonly combine?: readonly ['add' | 'sub', Term, Term];
}

export type Term = 'shifted' | 'product' | 'multiplicand' | 'zero';

const costOf = (steps: readonly FactorStep[]) =>
  steps.reduce((sum, { shift, combine }) => sum + Number(shift > 0) + Number(!!combine), 0);

/** The shortest way found in at most `budget` instructions. */
export function stepsForFactor(factor: bigint, budget: number): FactorStep[] | undefined {
  if (factor === 1n) return [];
  if (budget <= 0 || factor === 0n) return undefined;
  let best: FactorStep[] | undefined;
  const attempt = (before: bigint, step: FactorStep) => {
    const left = (best ? costOf(best) - 1 : budget) - costOf([step]);
    const steps = left >= 0 ? stepsForFactor(before, left) : undefined;
    if (steps) best = [...steps, step];
  };
  const attemptShifted = (shifted: bigint, combine?: FactorStep['combine']) => {
    const shift = trailingZeros(shifted);
    attempt(shifted >> BigInt(shift), { shift, combine });
  };
  if (factor < 0n) {
    attemptShifted(-factor, ['sub', 'zero', 'shifted']);
    attemptShifted(1n - factor, ['sub', 'multiplicand', 'shifted']);
  } else if (factor % 2n === 0n) attemptShifted(factor);
  else if (bitChanges(factor) <= 2 << (budget >> 1)) {
    attemptShifted(factor - 1n, ['add', 'shifted', 'multiplicand']);
    attemptShifted(factor + 1n, ['sub', 'shifted', 'multiplicand']);
    for (let shift = bitLength(factor) - 2; shift > 0 && budget >= 4; shift--) {
      const [above, below] = [(1n << BigInt(shift)) + 1n, (1n << BigInt(shift)) - 1n];
      if (factor % above === 0n)
        attempt(factor / above, { shift, combine: ['add', 'shifted', 'product'] });
      if (shift > 2 && factor % below === 0n)
        attempt(factor / below, { shift, combine: ['sub', 'shifted', 'product'] });
    }
  }
  return best;
}

/** A step at most doubles this, which rules out most large factors at once. */
const bitChanges = (value: bigint) =>
  (value ^ (value << 1n)).toString(2).replaceAll('0', '').length;
