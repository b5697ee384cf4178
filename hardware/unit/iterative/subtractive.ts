// Gorgin and Jaberipur's subtractive decimal divider: W' = 10W - qD, with q from -7 to 7 chosen
// from three digits of each. The paper has no selection rule; here q is their rounded quotient.

import { isGreater, type Term, weightedSum } from '../../blocks/adders.ts';
import {
  type Digits,
  digitAt,
  digitField,
  fromPacked,
  nonzeroDigits,
  toPacked,
} from '../../blocks/bcd.ts';
import { constant, isZero, resize, topBit } from '../../blocks/bus.ts';
import { iterate } from '../../blocks/iteration.ts';
import { upTo } from '../../blocks/lists.ts';
import { groupCarry, type PrefixNetwork } from '../../blocks/prefix.ts';
import {
  addRedundant,
  fromBcd,
  multiplesOf,
  negated,
  selectMultiples,
} from '../../blocks/redundant-decimal.ts';
import { signedValue, table } from '../../blocks/table.ts';
import { and, mux, not, or, xor } from '../../netlist/gates.ts';
import type { Bus } from '../../netlist/model.ts';
import { block } from '../../netlist/modules.ts';
import { cutFor, type Division, type Recurrence } from './recurrence.ts';

/** The digits from `low` up, as terms of a binary sum. */
const termsOf = (x: Digits, low: number, count: number, kind?: 'signed'): Term[] =>
  upTo(count).map((at) => [digitAt(x, low + at), 10 ** at, kind]);

/** The magnitude reaches k where 20 |estimate| >= (2k - 1) divisor. */
const quotientDigit = (estimate: Bus, divisor: Bus, network: PrefixNetwork): Bus =>
  block('selection', 'Chooses a quotient digit.', { estimate, divisor }, (ports) => {
    const negative = topBit(ports.estimate);
    const size: Term[] = [
      [xor(ports.estimate, negative), 20],
      [[negative], 20],
    ];
    const reaches = upTo(7).map((at) =>
      not(topBit(weightedSum(16, [...size, [ports.divisor, -2 * at - 1]], 0n, network))),
    );
    const exactly = and(reaches, not(resize(reaches.slice(1), 7)));
    const choices = exactly.map((bit, at) =>
      and(bit, mux(negative, constant(-at - 1, 4), constant(at + 1, 4))),
    );
    return { digit: or(...choices) };
  }).digit;

/** Appends a digit to the quotient, or to the quotient less 1, so that no borrow has to travel. */
function appended(quotient: Bus, less: Bus, digit: Bus, offset: number): Bus {
  const [borrows, ...last] = table(digit, 5, (bits) => {
    const value = signedValue(bits, 4) + offset;
    return bits === 8 ? undefined : Number(value < 0) + 2 * ((value + 10) % 10);
  });
  return [...last, ...mux(borrows, less, quotient).slice(0, -4)];
}

function divide({ start, z, d, network, clocks }: Division) {
  const cut = cutFor(clocks);
  const sumOfTerms = (width: number, terms: Term[]) => weightedSum(width, terms, 0n, network);
  const places = z.length / 4 + 2;
  const smaller = isGreater(d, z);
  const dividend = toPacked(fromBcd(fromPacked(z)));
  const scaled = mux(smaller, [...constant(0, 4), ...dividend], resize(dividend, 4 * places));
  const divisor = digitField(fromBcd(fromPacked(d)), -2, places + 1);
  const multiples = multiplesOf(cut('negated', negated(divisor)));
  const leading = cut('leading', sumOfTerms(10, termsOf(fromPacked(d), places - 5, 3)));
  const empty = constant(0, 4 * (places - 1));
  // The remainder is a binary head, in tenths, and a tail of signed digits.
  const initial: Record<'head' | 'tail' | 'quotient' | 'less', Bus> = {
    head: resize(scaled.slice(-4), 5),
    tail: scaled.slice(0, -4),
    quotient: empty,
    less: empty,
  };
  const step = ({ head, tail, quotient, less }: typeof initial) => {
    const fraction = digitField(fromPacked(tail), -1, places + 2);
    const estimate = sumOfTerms(11, [
      [head, 100, 'signed'],
      ...termsOf(fraction, places - 2, 2, 'signed'),
    ]);
    const digit = cut('digit', quotientDigit(cut('estimate', estimate), leading, network));
    const [first, second] = selectMultiples(multiples, digit);
    const multiple = cut('multiple', addRedundant(first, second));
    const sum = addRedundant(multiple, digitField(fraction, 0, places + 3));
    return {
      head: sumOfTerms(5, [[head, 10], ...termsOf(sum, places - 1, 5, 'signed')]),
      tail: toPacked(digitField(sum, 0, places - 1)),
      quotient: appended(quotient, less, digit, 0),
      less: appended(quotient, less, digit, -1),
    };
  };
  const state = iterate(start, places, initial, step, clocks);
  const tail = fromPacked(state.tail);
  const signs = groupCarry({
    generate: [...tail[3], topBit(state.head)],
    propagate: [...not(nonzeroDigits(tail)), isZero(state.head)],
  });
  const quotient = mux(signs.generate, state.less, state.quotient);
  return { quotient, smaller, inexact: not(signs.propagate), done: state.done };
}

export const subtractive: Recurrence = { steps: (digits) => digits + 2, clocks: 4, divide };
