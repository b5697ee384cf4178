import { type DecimalNumber, negate } from '../../../runtime/decimal/core.ts';
import type { Draw } from './draw.ts';

/**
 * Takes operands whose last is to be added, and varies what leaves the magnitude of the result
 * alone: their order and their signs.
 */
export function varyOrderAndSigns(
  draw: Draw,
  operands: DecimalNumber[],
  maySwap = true,
): DecimalNumber[] {
  const { random, sweep, operation } = draw;
  const { shape } = operation;
  const subtracts = operation.subtracts || shape === 'compare';
  const multiplies = shape === 'product' || shape === 'quotient' || shape === 'fused';
  const commutes = shape === 'sum' || shape === 'compare' || (multiplies && shape !== 'quotient');
  const swaps = commutes && maySwap && random.oneIn(2);
  const flipsResult = shape !== 'root' && sweep.below(2) === 0;
  const flipsFactors = multiplies && random.oneIn(2);
  const varied = operands.slice();
  for (let place = 0; place < varied.length; place++) {
    const x = operands[swaps && place < 2 ? 1 - place : place];
    let flips = flipsResult && !(multiplies && place === 1);
    if (flipsFactors && place < 2) flips = !flips;
    if (subtracts && place === operands.length - 1) flips = !flips;
    varied[place] = flips ? negate(x) : x;
  }
  return varied;
}
