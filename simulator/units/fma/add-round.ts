// The final shift, and the one step that adds and rounds.
//
// The shift splits the carry-save total at the anticipated last digit. The part above it is added
// three times over, with 0, 1 and 2 more. Meanwhile the part below gives a carry and the guard,
// round and sticky digits, and these pick the sum that is already rounded.

import type { Probe } from '../probe.ts';
import { type Digits, newDigits, shift, signBelow } from '../wrapper/digits.ts';
import type { Rounder } from '../wrapper/rounder.ts';
import type { Anticipator } from './anticipator.ts';
import { type CarrySave, newCarrySave, ninesComplement } from './carry-save.ts';
import type { Window } from './window.ts';

/** Adds the lowest `width` digits of the pair and gives the carry out. The rest of `to` is 0. */
function propagate(to: Digits, { sum, carry }: CarrySave, width: number, carryIn: number): number {
  let passed = carryIn;
  for (let i = 0; i < width; i++) {
    const total = sum[i] + carry[i] + passed;
    passed = (total / 10) | 0;
    to[i] = total - 10 * passed;
  }
  for (let i = width; i < to.length; i++) to[i] = 0;
  return passed;
}

export class AddRound {
  private readonly window: Window;
  private readonly rounder: Rounder;
  private readonly probe: Probe | undefined;

  /** The position in the window of the last digit to keep, and its exponent. */
  private cut = 0;
  private exponent = 0;
  /** Whether a smaller exponent is wanted, should the leading digit turn out to be 0. */
  private mayShiftLeft = false;
  private carryIn = 0;
  private readonly upper: CarrySave;
  private readonly upperSums: readonly Digits[];
  private readonly lowerSum: Digits;
  private readonly corrected: Digits;

  constructor(window: Window, rounder: Rounder, probe: Probe | undefined) {
    const width = rounder.format.precision + 1;
    this.window = window;
    this.rounder = rounder;
    this.probe = probe;
    this.upper = newCarrySave(width);
    this.upperSums = [newDigits(width), newDigits(width), newDigits(width)];
    this.lowerSum = newDigits(window.width);
    this.corrected = newDigits(width);
  }

  shift({ sign, leading }: Anticipator, preferred: number): void {
    const { window, upper, probe } = this;
    const { precision, minExponent } = this.rounder.format;
    const { sum, carry } = window.total;
    // -(sum + carry) is their nine's complements plus 2. Only a subtraction is negative, and its
    // carry in leaves room for one of the two in position 0.
    this.carryIn = sign < 0 ? 1 : 0;
    if (sign < 0) {
      ninesComplement(sum);
      ninesComplement(carry);
      carry[0]++;
    }
    const normalised = window.exponent + leading - (precision - 1);
    const lowest = Math.max(preferred, minExponent);
    this.exponent = Math.max(normalised, lowest);
    this.mayShiftLeft = normalised > lowest;
    // Cutting any higher would only move more zeros into the guard and round digits.
    this.cut = Math.min(this.exponent - window.exponent, window.width - 1);
    shift(upper.sum, sum, -this.cut);
    shift(upper.carry, carry, -this.cut);
    if (sign < 0) probe?.note('negative: both halves are complemented');
    probe?.note(`preferred exponent ${preferred}; right by ${this.cut}, to ${this.exponent}`);
    probe?.digits('sum', upper.sum);
    probe?.digits('carry', upper.carry);
  }

  finish(negative: boolean): void {
    const { window, rounder, upperSums, lowerSum, cut, probe } = this;
    const { precision } = rounder.format;
    const upperWidth = Math.min(precision + 1, window.width - cut);
    for (let more = 0; more < upperSums.length; more++) {
      propagate(upperSums[more], this.upper, upperWidth, more);
      probe?.digits(`upper + ${more}`, upperSums[more]);
    }
    const carry = propagate(lowerSum, window.total, cut, this.carryIn);
    const guard = lowerSum[cut - 1];
    const round = lowerSum[cut - 2];
    const isSticky = signBelow(lowerSum, cut - 2) !== 0;
    probe?.note(`lower: carry ${carry}, guard ${guard}, round ${round}, sticky ${+isSticky}`);

    const truncated = upperSums[carry];
    const isShort = truncated[precision - 1] === 0;
    if (isShort && this.mayShiftLeft) {
      probe?.note('one more leading zero than anticipated: the guard digit is kept');
      const last = guard + (rounder.roundsUp(negative, guard, round, isSticky) ? 1 : 0);
      shift(this.corrected, this.select(last === 10 ? carry + 1 : carry), 1);
      this.corrected[0] = last % 10;
      rounder.deliver(negative, this.corrected, this.exponent - 1, false);
    } else {
      const goesUp = rounder.roundsUp(negative, truncated[0], guard, round !== 0 || isSticky);
      rounder.deliver(negative, this.select(goesUp ? carry + 1 : carry), this.exponent, isShort);
    }
  }

  private select(more: number): Digits {
    this.probe?.note(`select upper + ${more}`);
    return this.upperSums[more];
  }
}
