// Functions of Y = 1.y by multipartite tables, after Naguib.

import { weightedSum } from '../blocks/adders.ts';
import { topBit } from '../blocks/bus.ts';
import { upTo } from '../blocks/lists.ts';
import { rom } from '../blocks/table.ts';
import { not, xor } from '../netlist/gates.ts';
import type { Bus } from '../netlist/model.ts';
import { entry, range, type Values, wordsOf } from './entry.ts';

/** The derivative of an order, at a point from 1 to 2. */
export type Smooth = (order: number, y: number) => number;

const powerOf =
  (p: number): Smooth =>
  (order, y) =>
    upTo(order).reduce((product, at) => product * (p - at), y ** (p - order));

export const functions = {
  reciprocal: powerOf(-1),
  sqrt: powerOf(0.5),
  rsqrt: powerOf(-0.5),
  ln: (order, y) => (order ? powerOf(-1)(order - 1, y) : Math.log(y)),
  exp: (_, y) => Math.exp(y - 1),
  sin: (order, y) => Math.sin(y - 1 + (order * Math.PI) / 2),
} satisfies Record<string, Smooth>;

/** Every derivative of these is monotonic. */
export const greatest = (F: Smooth, order: number) =>
  Math.max(Math.abs(F(order, 1)), Math.abs(F(order, 2)));

/** Results and coefficients are in two's complement, with these above the point. */
export const integerBits = 4;

export function functionLegend(name: keyof typeof functions, n: number, w: number): string {
  const argument = name === 'exp' || name === 'sin' ? '' : '1 + ';
  return `z / 2^${w} is about ${name}(${argument}y / 2^${n}). Only z is in two's complement.`;
}

export const errorShare =
  (F: Smooth, n: number, w: number, bound: number) =>
  ({ y }: Values, { z }: Values) =>
    Math.abs(Number(BigInt.asIntN(w + integerBits, z)) / 2 ** w - F(0, 1 + Number(y) / 2 ** n)) /
    bound;

export const multipartite = entry(
  'multipartite',
  'a function as a sum of two or three tables, addressed by fields of u bits',
  { function: wordsOf(functions), u: range(2, 4, 4), tables: ['2', 'symmetric', '3'] },
  ({ function: name, u, tables }) => {
    const F = functions[name];
    const fields = tables === '3' ? 5 : 3;
    const [n, w] = [fields * u, fields * u + 2];
    const method = tables === '3' ? 2 ** (1 - n) + 2 ** (-6 * u - 1) : 2 ** -n + 2 ** (-4 * u - 1);
    const bound =
      greatest(F, 2) * method * (tables === 'symmetric' ? 1 / 4 : 1) + (fields + 1) * 2 ** (-w - 2);
    /** The middle of the range of the bits from `high` down to `low`, if the tables are centred. */
    const centre = (high: number, low: number) =>
      tables === 'symmetric' ? (2 ** -high - 2 ** -low) / 2 : 0;
    return {
      legend: functionLegend(name, n, w),
      operands: { y: n },
      build({ y }) {
        const known = ((fields + 1) / 2) * u;
        const width = w + integerBits;
        const base = rom(y.slice(-known), width, (index) => {
          const value = F(0, 1 + index / 2 ** known + centre(known, n)) * 2 ** w;
          return Math.round(value + (tables === 'symmetric' ? 0.5 : 0));
        });
        const offsets = upTo((fields - 1) / 2).map((at): Bus => {
          const [lead, part] = [(at + 1) * u, y.slice(at * u, (at + 1) * u)];
          const slope = (index: number) =>
            F(1, 1 + index / 2 ** lead + centre(lead, n)) * 2 ** (w - n + at * u);
          if (tables !== 'symmetric') {
            return rom([...part, ...y.slice(-lead)], width, (index) =>
              Math.round(slope(index >> u) * (index % 2 ** u)),
            );
          }
          // A word stands for itself plus a half, so that its inverse is its negative.
          const folds = not(topBit(part));
          const address = [...xor(part.slice(0, -1), folds), ...y.slice(-lead)];
          const word = (index: number) =>
            Math.floor(slope(index >> (u - 1)) * ((index % 2 ** (u - 1)) + 0.5));
          return xor(rom(address, width, word), folds);
        });
        return {
          z: weightedSum(
            width,
            [base, ...offsets].map((x) => [x, 1]),
          ),
        };
      },
      expect: errorShare(F, n, w, bound),
    };
  },
);
