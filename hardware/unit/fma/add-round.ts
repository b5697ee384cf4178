// The final shift, and the one step that adds and rounds.
//
// The shift leaves p signed digits, a guard digit, a round digit, and the sign of the tail. Adding
// is passing the borrows of the negative digits upward. No digit exceeds 6, so rounding up never
// carries: at most it cancels a borrow. One flagged prefix network therefore serves both.

import {
  type Digits,
  digitAt,
  digitCount,
  digitField,
  joinDigits,
  muxDigits,
} from '../../blocks/bcd.ts';
import { equals, oneHotSelect, topBit } from '../../blocks/bus.ts';
import { type Carries, carriesWith, groupCarry, prefixCarries } from '../../blocks/prefix.ts';
import { shiftRight } from '../../blocks/shifters.ts';
import { table } from '../../blocks/table.ts';
import { and, mux, not, or, xor } from '../../netlist/gates.ts';
import type { Bit, Bus } from '../../netlist/model.ts';
import { block, named } from '../../netlist/modules.ts';
import type { Design } from '../design.ts';
import { borrowsOf, type SignedDigits } from './anticipator.ts';

/** The value of a signed digit's four bits, if they can occur. */
const signedValue = (bits: number): number | undefined =>
  (bits & 7) === 7 || bits === 8 ? undefined : bits & 8 ? -(bits & 7) : bits;

/** The BCD of a signed digit plus `step`, modulo 10, and above it whether that is negative. */
const stepped = (step: number) => (bits: number) => {
  const digit = signedValue(bits);
  return digit === undefined ? undefined : ((digit + step + 10) % 10) + (digit + step < 0 ? 16 : 0);
};

type Anticipated = {
  readonly digits: SignedDigits;
  readonly tail: Carries<Bit>;
  readonly leading: Bus;
  readonly isNegative: Bit;
};

export type Magnitude = {
  /** The round digit, the guard digit, and the coefficient. */
  readonly kept: SignedDigits;
  readonly sticky: Bit;
  readonly borrow: Bit;
};

const shiftComment = `The final shift, which also negates a negative sum. Of the digits that it
  drops, it keeps whether any is not zero, and whether they borrow.`;

export const normalise = ({ format }: Design, inputs: Anticipated): Magnitude =>
  block('normalise', shiftComment, inputs, ({ digits, tail, leading, isNegative }) => {
    const { shifted, dropped } = shiftRight(digits, leading, format.precision + 2);
    const parts = dropped.map(({ when, buses }) => {
      const { generate, propagate } = groupCarry(borrowsOf(buses));
      return { generate: and(when, generate), propagate: or(not(when), propagate) };
    });
    const lost = groupCarry(
      named('lost', {
        generate: [tail, ...parts].map(({ generate }) => generate),
        propagate: [tail, ...parts].map(({ propagate }) => propagate),
      }),
    );
    const sticky = named('sticky', not(lost.propagate));
    const [m0, m1, m2, sign] = shifted;
    return {
      kept: [m0, m1, m2, and(or(m0, m1, m2), xor(sign, isNegative))],
      sticky,
      borrow: and(sticky, xor(lost.generate, isNegative)),
    };
  });

export type Direction = Record<'away' | 'nearest' | 'tiesAway' | 'tiesEven', Bit>;

/** The reserved mode 7 rounds as 0 does. */
export const roundingDirection = (round: Bus, sign: Bit): Direction =>
  block(
    'direction',
    'What the mode does to a magnitude of this sign.',
    { round, sign },
    (ports) => {
      const is = (...modes: number[]) => or(...modes.map((mode) => equals(ports.round, mode)));
      return {
        away: or(is(1), mux(ports.sign, is(3), is(2))),
        nearest: is(0, 5, 6, 7),
        tiesAway: is(5),
        tiesEven: is(0, 7),
      };
    },
  );

type Cut = Record<'isOdd' | 'borrow' | 'sticky', Bit> & { readonly next: Bus };

const upComment = `Whether a last digit goes up: by the signed digit after it, the borrow into that
  digit, and whether anything follows.`;

const roundsUp = (direction: Direction, cut: Cut) =>
  block('rounds_up', upComment, { ...direction, ...cut }, (ports) => {
    const { next, sticky, nearest } = ports;
    const half = table([...next, ports.borrow], 2, (bits) => {
      const digit = stepped(-(bits >> 4))(bits & 15);
      if (digit === undefined) return undefined;
      return Number((digit & 15) >= 5) + 2 * Number((digit & 15) > 5);
    });
    const is = named('is', { fiveOrMore: half[0], sixOrMore: half[1] });
    const inexact = named('is_inexact', or(...next.slice(0, 3), sticky));
    const tieGoesUp = or(ports.tiesAway, and(nearest, sticky), and(ports.tiesEven, ports.isOdd));
    const fiveGoesUp = named('five_goes_up', tieGoesUp);
    const up = or(
      and(ports.away, inexact),
      and(nearest, is.sixOrMore),
      and(is.fiveOrMore, fiveGoesUp),
    );
    return { inexact, up };
  });

/** A digit that may both lose a borrow and gain the rounding's 1. */
function adjust(name: string, digit: Bus, borrow: Bit, up: Bit) {
  const [less, same, more] = named(
    name,
    [-1, 0, 1].map((step) => table(digit, 5, stepped(step))),
  );
  const chosen = oneHotSelect([
    [and(borrow, not(up)), less],
    [not(xor(borrow, up)), same],
    [and(up, not(borrow)), more],
  ]);
  return {
    digit: chosen.slice(0, 4).map((bit) => [bit]),
    borrow: named(`${name}_borrow`, chosen[4]),
  };
}

type Inputs = Magnitude & { readonly direction: Direction; readonly isAboveFloor: Bit };

const decideComment = `The first half of the combined add and round: the borrows, and the decision
  to round up. If the leading digit turns out to be 0, the guard digit is kept and the decision
  moves down to it.`;

export const decideRounding = ({ network }: Design, inputs: Inputs) =>
  block('decide', decideComment, inputs, ({ kept, sticky, borrow, direction, isAboveFloor }) => {
    const width = digitCount(kept);
    const [round, guard, last] = [0, 1, 2].map((place) => digitAt(kept, place));
    const low = carriesWith(prefixCarries(borrowsOf(digitField(kept, 0, 3)), network), borrow);
    const groups = prefixCarries(
      named('digit', borrowsOf(digitField(kept, 3, width - 4))),
      network,
    );
    const intoTop = or(topBit(groups.generate), and(topBit(groups.propagate), low[3]));
    const startsWithZero = named(
      'starts_with_zero',
      isZeroAfter(digitAt(kept, width - 1), intoTop),
    );
    const isShort = named('is_short', and(isAboveFloor, startsWithZero));
    const atGuard = named(
      'at_guard',
      roundsUp(direction, { isOdd: xor(guard[0], low[1]), next: round, borrow: low[0], sticky }),
    );
    const belowGuard = named('below_guard', or(...round.slice(0, 3), sticky));
    const atLast = named(
      'at_last',
      roundsUp(direction, {
        isOdd: xor(last[0], low[2]),
        next: guard,
        borrow: low[1],
        sticky: belowGuard,
      }),
    );
    const inexact = named('inexact', mux(isShort, atGuard.inexact, atLast.inexact));
    return {
      groups,
      guardBorrow: low[1],
      isShort,
      guardUp: and(isShort, atGuard.up),
      lastUp: and(not(isShort), atLast.up),
      inexact,
      underflow: and(atLast.inexact, not(isAboveFloor), startsWithZero),
    };
  });

/** The leading digit is never negative, even after a borrow. */
const isZeroAfter = ([m0, m1, m2]: Bus, borrow: Bit): Bit =>
  and(not(or(m1, m2)), or(not(m0), borrow));

export type Decision = ReturnType<typeof decideRounding>;

const addComment = `The second half of the combined add and round: each digit takes its borrow. A
  kept guard digit shifts the rest left, unless rounding has filled the leading digit after all.`;

export const addAndRound = (kept: SignedDigits, decision: Decision) =>
  block('add_round', addComment, { kept, ...decision }, (ports) => {
    const precision = digitCount(kept) - 2;
    const guard = adjust('guard', digitAt(ports.kept, 1), ports.guardBorrow, ports.guardUp);
    const last = adjust('last', digitAt(ports.kept, 2), guard.borrow, ports.lastUp);
    const borrows = carriesWith(ports.groups, last.borrow);
    const upper = digitField(ports.kept, 3, precision - 1);
    const [less, same]: Digits[] = [-1, 0].map((step) => table(upper, 4, stepped(step)));
    const high = muxDigits(borrows, named('less', less), named('same', same));
    const sum = named('sum', joinDigits(guard.digit, last.digit, high));
    const top = digitAt(upper, precision - 2);
    const shifts = named('shifts', and(ports.isShort, isZeroAfter(top, topBit(borrows))));
    const coefficient = muxDigits(
      shifts,
      digitField(sum, 0, precision),
      digitField(sum, 1, precision),
    );
    return { coefficient, shifts };
  });
