// Decimal numbers and their arithmetic in BCD.
//
// A number is four planes: plane k is a bus with bit k of every digit. Logic for one digit is thus
// written once, as operations on buses, and so is its Verilog.

import { and, mux, not, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { field, oneHotSelect, transpose } from './bus.ts';
import { fullAdder } from './counters.ts';
import { carriesWith, type PrefixNetwork, prefixCarries } from './prefix.ts';
import { type Truth, table } from './table.ts';

export type Digits = readonly Bus[];

const planes = [0, 1, 2, 3];

export const digitCount = (x: Digits): number => x[0].length;
export const digitAt = (x: Digits, place: number): Bus => x.map((plane) => plane[place]);

export const toBcd = (x: bigint): bigint => BigInt(`0x${x}`);

/** From and to a bus with four bits a digit. */
export const fromPacked = (bus: Bus): Digits =>
  planes.map((plane) => bus.filter((_, at) => at % 4 === plane));
export const toPacked = (x: Digits): Bus => transpose(x).flat();

/** `count` digits from `low` up, with zeros wherever the number has none. */
export const digitField = (x: Digits, low: number, count: number): Digits =>
  x.map((plane) => field(plane, low, count));

export const zeroDigits = (count: number): Digits => planes.map(() => field([], 0, count));

/** The least significant part comes first. */
export const joinDigits = (...parts: Digits[]): Digits =>
  planes.map((plane) => parts.flatMap((part) => part[plane]));

export const muxDigits = (select: Bit | Bus, high: Digits, low: Digits): Digits =>
  high.map((plane, at) => mux(select, plane, low[at]));

/** The number whose condition holds, or 0. At most one may hold. */
export const selectDigits = (choices: readonly (readonly [Bit, Digits])[]): Digits =>
  planes.map((plane) => oneHotSelect(choices.map(([condition, x]) => [condition, x[plane]])));

/** A bit for each digit. */
export const nonzeroDigits = (x: Digits): Bus => or(...x);

/** A table for each digit, which is never above 9. */
export const digitTable = (x: Digits, width: number, truth: Truth): Bus[] =>
  table(x, width, (digit) => (digit > 9 ? undefined : truth(digit)));

export function ninesComplementIf(negate: Bit, [b0, b1, b2, b3]: Digits): Digits {
  return [xor(b0, negate), b1, xor(b2, and(b1, negate)), mux(negate, not(or(b1, b2, b3)), b3)];
}

/** `2x + carryIn`, one digit longer. No carry goes further than the next digit. */
export function timesTwo(x: Digits, carryIn: Bit = zero): Digits {
  const [b1, b2, b3, tens] = digitTable(x, 4, (digit) => (digit < 5 ? digit : digit + 3));
  return [[carryIn, ...tens], ...[b1, b2, b3].map((plane) => [...plane, zero])];
}

/** `3x`, one digit longer. It is `x + 2x`, whose digit pairs come straight from a table. */
export const timesThree = (x: Digits, network: PrefixNetwork): Digits =>
  block('times_three', 'Triples a number, on a prefix network.', { x }, (ports) => {
    const longer = digitField(ports.x, 0, digitCount(x) + 1);
    const inputs = [...longer, named('doubling_carry', timesTwo(ports.x)[0])];
    const ofPair = (width: number, truth: Truth) =>
      table(inputs, width, (bits) => {
        const digit = bits & 15;
        return digit > 9 ? undefined : truth(digit + 2 * (digit % 5) + (bits >> 4));
      });
    const [generate, propagate] = ofPair(2, (pair) => (pair > 9 ? 1 : 0) + (pair === 9 ? 2 : 0));
    const groups = prefixCarries(named('digit', { generate, propagate }), network);
    const [plain, raised] = [0, 1].map((carry) => ofPair(4, (pair) => (pair + carry) % 10));
    const carries = named('carries', [zero, ...groups.generate.slice(0, -1)]);
    return { thrice: muxDigits(carries, named('raised', raised), named('plain', plain)) };
  }).thrice;

/** `5x`, one digit longer: five for an odd digit, plus half of the digit below. */
export function timesFive([odd, ...half]: Digits): Digits {
  const inputs = [...half.map((plane) => [zero, ...plane]), [...odd, zero]];
  return table(inputs, 4, (bits) => ((bits & 7) > 4 ? undefined : (bits & 7) + 5 * (bits >> 3)));
}

/** The binary sum of each pair of digits, from 0 to 18, in five planes. */
export function digitSums(x: Digits, y: Digits): Bus[] {
  const ones = named('carry1', and(x[0], y[0]));
  const twos = fullAdder(x[1], y[1], ones);
  const fours = fullAdder(x[2], y[2], named('carry2', twos.carry));
  // A digit with its 8 set has no 4 or 2, so the last carry meets at most one 8.
  const eights = named('carry4', fours.carry);
  const sixteen = or(and(x[3], y[3]), and(or(x[3], y[3]), eights));
  return named('pair', [xor(x[0], y[0]), twos.sum, fours.sum, xor(x[3], y[3], eights), sixteen]);
}

/** A decimal prefix adder: a pair of digits makes a carry from 10, and passes one at 9. */
export const bcdAdder = (x: Digits, y: Digits, network: PrefixNetwork, carryIn: Bit = zero) =>
  block(`bcd_adder${digitCount(x)}`, 'A decimal prefix adder.', { x, y, carryIn }, (ports) => {
    const [odd, ...half] = digitSums(ports.x, ports.y);
    const [generate, atLeastEight] = digitTable(half, 2, (h) => (h > 4 ? 1 : 0) + (h > 3 ? 2 : 0));
    const digit = named('digit', { generate, propagate: and(atLeastEight, odd) });
    const carries = carriesWith(prefixCarries(digit, network), ports.carryIn);
    const into = carries.slice(0, -1);
    const plain = named(
      'plain',
      digitTable(half, 3, (h) => h % 5),
    );
    const raised = named(
      'raised',
      digitTable(half, 3, (h) => (h === 9 ? undefined : (h + 1) % 5)),
    );
    const sum = [xor(odd, into), ...muxDigits(named('steps', and(odd, into)), raised, plain)];
    return { sum, carryOut: carries[into.length] };
  });
