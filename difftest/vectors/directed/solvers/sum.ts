import { digitCount, powerOfTen } from '../../../../runtime/decimal/core.ts';
import { anyDigits, signed } from '../digits.ts';
import { nearestQuotient, type Solver, shortened } from './solver.ts';

/** Cuts the digits in two, and moves a random amount from one part to the other. */
export const sum: Solver = (random, format, goal) => {
  const { precision, minExponent, maxExponent } = format;
  // No term has digits below the range, or a last digit above it.
  const exponent = Math.min(Math.max(goal.exponent, minExponent), maxExponent);
  const rise = goal.isHeadFree ? 0 : exponent - goal.exponent;
  let { digits } = goal;
  if (rise > 0) digits /= powerOfTen(rise);
  else if (rise < 0) digits *= powerOfTen(-rise);
  const excess = Math.max(digitCount(digits) - precision, 0);
  const limit = powerOfTen(precision) - 1n;
  const shift = random.pick([-1, -1, 0, 1, random.below(precision)]);
  // With the upper part a digit too long, the sum must come from a carry out of the top digit.
  const carries = shift < 0 && excess > 0 && digits <= limit * powerOfTen(excess - 1) + limit;
  const wanted = excess + (carries ? shift : Math.max(shift, 0));
  const cut = Math.max(Math.min(wanted, maxExponent - exponent), 0);
  const unit = powerOfTen(cut);
  const overlap = Math.max(precision - cut, 0);
  const moved = anyDigits(random, random.oneIn(2) ? overlap : random.between(0, overlap));
  const whole = nearestQuotient(digits, unit);
  let upper: bigint;
  if (cut < excess) {
    // Before a carry, the upper part can be short of all nines only by what the lower makes up.
    const slack = limit / unit - (whole - limit);
    upper = limit - (moved % (slack + 1n || 1n));
  } else upper = random.oneIn(2) ? whole - moved : whole + moved;
  const lower = shortened(format, signed(digits - upper * unit, exponent));
  return [shortened(format, signed(upper, exponent + cut)), lower];
};
