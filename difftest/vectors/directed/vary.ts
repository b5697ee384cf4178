import { type DecimalNumber, negate } from '../../../runtime/decimal/core.ts';
import type { Draw } from './draw.ts';

/**
 * Takes operands whose last is to be added, and varies what leaves the magnitude of the result
 * alone: their order and their signs. The array is changed in place.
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
  if (swaps) {
    const first = operands[0];
    operands[0] = operands[1];
    operands[1] = first;
  }
  for (let place = 0; place < operands.length; place++) {
    let flips = flipsResult && !(multiplies && place === 1);
    if (flipsFactors && place < 2) flips = !flips;
    if (subtracts && place === operands.length - 1) flips = !flips;
    if (flips) operands[place] = negate(operands[place]);
  }
  return operands;
}
