// Logic from a function: in two levels for small codes, and as multiplexers for long tables.

import { and, mux, not, type Operand, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { isBit, named } from '../netlist/modules.ts';
import { constant, repeat } from './bus.ts';
import { chunks, upTo } from './lists.ts';

/** The outputs for a value of the inputs, or nothing for a value that never occurs. */
export type Truth = (input: number) => number | boolean | undefined;

/** The inputs in `mask` have the values in `value`. */
interface Cube {
  readonly mask: number;
  readonly value: number;
}

const countOnes = (x: number): number => (x === 0 ? 0 : 1 + countOnes(x & (x - 1)));
const covers = ({ mask, value }: Cube, point: number): boolean => (point & mask) === value;
const literals = (cubes: readonly Cube[]) => cubes.reduce((n, { mask }) => n + countOnes(mask), 0);

/** The largest cubes that hold no point marked `other`. */
function primes(column: string, other: string): Cube[] {
  const size = column.length;
  const full = size - 1;
  const isImplicant = new Uint8Array(size * size);
  const eachCube = (visit: (mask: number, value: number) => void) => {
    for (let mask = full; mask >= 0; mask--) {
      for (let value = mask; value >= 0; value = value === 0 ? -1 : (value - 1) & mask) {
        visit(mask, value);
      }
    }
  };
  eachCube((mask, value) => {
    const free = ~mask & (mask + 1);
    const halves = (mask | free) * size + value;
    isImplicant[mask * size + value] =
      mask === full
        ? Number(column[value] !== other)
        : isImplicant[halves] & isImplicant[halves + free];
  });
  const found: Cube[] = [];
  eachCube((mask, value) => {
    if (!isImplicant[mask * size + value]) return;
    for (let bit = 1; bit < size; bit *= 2) {
      if (mask & bit && isImplicant[(mask ^ bit) * size + (value & ~bit)]) return;
    }
    found.push({ mask, value });
  });
  return found;
}

/** A cover of the points marked `wanted`, chosen greedily, with no cube to spare. */
function cover(column: string, wanted: string, other: string): Cube[] {
  const points = [...column].flatMap((mark, point) => (mark === wanted ? [point] : []));
  const candidates = primes(column, other);
  let chosen: Cube[] = [];
  for (let left = points; left.length > 0; ) {
    const scores = candidates.map(
      (cube) => left.filter((point) => covers(cube, point)).length - countOnes(cube.mask) / 32,
    );
    const best = candidates[scores.indexOf(Math.max(...scores))];
    chosen.push(best);
    left = left.filter((point) => !covers(best, point));
  }
  for (const cube of [...chosen]) {
    const rest = chosen.filter((kept) => kept !== cube);
    if (points.every((point) => rest.some((kept) => covers(kept, point)))) chosen = rest;
  }
  return chosen;
}

interface Form {
  readonly cubes: readonly Cube[];
  readonly isInverted: boolean;
  /** An input that is joined to the sum of products by an exclusive or. */
  readonly toggle?: number;
}

const forms = new Map<string, Form>();

/** The cheapest form of one output, which is written as a 0, 1 or - for each input value. */
function formOf(column: string): Form {
  const known = forms.get(column);
  if (known) return known;
  const both = (marks: string, toggle?: number): Form[] => [
    { cubes: cover(marks, '1', '0'), isInverted: false, toggle },
    { cubes: cover(marks, '0', '1'), isInverted: true, toggle },
  ];
  const options = both(column);
  for (let input = 0; column.length <= 64 && 2 ** input < column.length; input++) {
    const toggled = column.replace(/\d/g, (mark, point) => `${+mark ^ ((point >> input) & 1)}`);
    options.push(...both(toggled, input));
  }
  const size = ({ cubes, toggle }: Form) => literals(cubes) + (toggle === undefined ? 0 : 4);
  const [best] = options.sort((x, y) => size(x) - size(y));
  forms.set(column, best);
  return best;
}

/** `width` outputs. Where the inputs are buses, the table is applied to each position of them. */
export function table(inputs: Bus, width: number, truth: Truth): Bus;
export function table(inputs: readonly Bus[], width: number, truth: Truth): Bus[];
export function table(inputs: readonly Operand[], width: number, truth: Truth): readonly Operand[] {
  const rows = Array.from({ length: 2 ** inputs.length }, (_, input) => truth(input));
  const inverses = inputs.map(not);
  const blank: Bit | Bus = isBit(inputs[0]) ? zero : repeat(zero, inputs[0].length);
  const product = ({ mask, value }: Cube): Operand => {
    const places = [...inputs.keys()].filter((at) => (mask >> at) & 1);
    return and(...places.map((at) => ((value >> at) & 1 ? inputs[at] : inverses[at])));
  };
  return Array.from({ length: width }, (_, output) => {
    const marks = rows.map((row) => (row === undefined ? '-' : (Number(row) >> output) & 1));
    const { cubes, isInverted, toggle } = formOf(marks.join(''));
    const longestLast = cubes.toSorted((x, y) => countOnes(x.mask) - countOnes(y.mask));
    const sum: Operand = or(blank, or(...longestLast.map(product)));
    const value = isInverted ? not(sum) : sum;
    return toggle === undefined ? value : xor(value, inputs[toggle]);
  });
}

/** The lowest `width` of a table's inputs, in two's complement. */
export const signedValue = (bits: number, width: number): number =>
  (bits << (32 - width)) >> (32 - width);

/** A table of constants, as a tree of multiplexers in which equal subtrees merge. */
export function rom(address: Bus, width: number, word: (index: number) => number | bigint): Bus {
  const words = upTo(2 ** address.length).map((index) => constant(word(index), width));
  const select = (level: Bus[], bit: Bit) => chunks(level, 2).map(([x, y]) => mux(bit, y, x));
  return named('entry', address.reduce(select, words)[0]);
}
