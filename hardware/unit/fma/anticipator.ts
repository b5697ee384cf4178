// Leading-zero anticipation, on a sum whose carries have not been propagated.
//
// Each position holds two digits and a bias of 4. Its tens go to the position above and stop there,
// and with the bias taken out the digits run from -4 to 6. Leading zeros and leading nines have
// both become zeros. The tail after the highest other digit is worth less than 2/3 of its unit, so
// that digit has the sum's sign, and the magnitude's leading digit is in its position or the next
// below.

import { type Digits, digitSums, joinDigits } from '../../blocks/bcd.ts';
import { topBit } from '../../blocks/bus.ts';
import { from4221 } from '../../blocks/decimal-tree.ts';
import { priorityEncoder, thermometer } from '../../blocks/encoders.ts';
import { type Carries, groupCarry } from '../../blocks/prefix.ts';
import { table } from '../../blocks/table.ts';
import { and, not, one, or, xor, zero } from '../../netlist/gates.ts';
import type { Bit, Bus } from '../../netlist/model.ts';
import { block, named } from '../../netlist/modules.ts';
import type { Design } from '../design.ts';
import { digitBias } from './multiplier.ts';
import { windowOf } from './window.ts';

/** Three planes of magnitude and one of sign, which is 0 for a zero. */
export type SignedDigits = Digits;

/** As a borrow sees them: a negative digit makes one, and a zero passes one on. */
export const borrowsOf = ([m0, m1, m2, negative]: SignedDigits): Carries => ({
  generate: negative,
  propagate: not(or(m0, m1, m2)),
});

/** The signed digit for each position, whose value in binary still lacks `bias`. */
function recodeRange(
  name: string,
  value: readonly Bus[],
  greatest: number,
  bias: number,
  tensIn: Bit,
) {
  const limit = 2 ** value.length;
  const [tens] = table(value, 1, (v) => (v > greatest ? undefined : v + bias >= 10));
  const passed = named(`${name}_tens`, [tensIn, ...tens]);
  const digits = table([...value, passed.slice(0, -1)], 4, (bits) => {
    const digit = (((bits % limit) + bias) % 10) + Math.floor(bits / limit) - digitBias;
    return bits % limit > greatest ? undefined : Math.abs(digit) + (digit < 0 ? 8 : 0);
  });
  return { digits: named(name, digits), tensOut: topBit(passed) };
}

const pairsComment = `Adds the two digits in each of the tree's positions, with no carry between
  them. In the position above, the addend meets the tree's carry and the bias.`;

export const digitPairs = (rows: readonly Digits[], carryOut: Bit, above: Digits): Bus[] =>
  block('digit_pairs', pairsComment, { rows, carryOut, above }, (ports) => {
    const [x, y] = named('bcd', [
      joinDigits(from4221(ports.rows[0]), ports.above),
      joinDigits(from4221(ports.rows[1]), [[ports.carryOut], [zero], [one], [zero]]),
    ]);
    return { pairs: digitSums(x, y) };
  }).pairs;

type Total = {
  /** The addend's digits below the tree's and above them, in BCD. */
  readonly low: Digits;
  readonly high: Digits;
  /** Between those, each position's two digits as one binary number. */
  readonly pairs: readonly Bus[];
  readonly subtracts: Bit;
};

const recodeComment = `Turns the carry-save total into digits from -4 to 6, as sign and magnitude.
  No carry goes further than the next position.`;

export const recode = (total: Total): SignedDigits =>
  block('recode', recodeComment, total, ({ low, high, pairs, subtracts }) => {
    const lower = recodeRange('lower', low, 9, digitBias, subtracts);
    const middle = recodeRange('middle', pairs, 18, 0, lower.tensOut);
    const upper = recodeRange('upper', high, 9, digitBias, middle.tensOut);
    // A complement owes 1 to the position above it.
    const top = [
      [xor(upper.tensOut, subtracts)],
      [zero],
      [zero],
      [and(subtracts, not(upper.tensOut))],
    ];
    return { digits: joinDigits(lower.digits, middle.digits, upper.digits, top) };
  }).digits;

type Inputs = {
  readonly digits: SignedDigits;
  /** The addend's digits below the window, as a borrow sees them. */
  readonly tail: Carries<Bit>;
  readonly floor: Bus;
};

const comment = `Finds the sum's sign, and the position of its leading digit or the one above. The
  position is no lower than the floor, so the result stops at its preferred exponent, or becomes
  subnormal. Below position 0, only an exact result can begin.`;

export const anticipate = (design: Design, inputs: Inputs) =>
  block('anticipate', comment, inputs, ({ digits, tail, floor }) => {
    const { generate, propagate } = named('digit', borrowsOf(digits));
    const whole = groupCarry({
      generate: [tail.generate, ...generate],
      propagate: [tail.propagate, ...propagate],
    });
    const isZero = named('is_zero', whole.propagate);
    const nonzero = not(propagate.slice(windowOf(design).below));
    const isBelow = topBit(floor);
    const reached = named(
      'up_to_floor',
      and(thermometer(floor.slice(0, -1), nonzero.length), not(isBelow)),
    );
    return {
      leading: priorityEncoder(or(nonzero, reached)).position,
      isNegative: whole.generate,
      isZero,
      /** Whether a smaller exponent is wanted, should the leading digit turn out to be 0. */
      isAboveFloor: or(...and(nonzero, not(reached)), and(isBelow, not(isZero))),
    };
  });
