// Functions of Y = 1.y by multipartite tables and by piecewise polynomials, after Naguib.

import { type Term, weightedSum } from '../blocks/adders.ts';
import { field, resize, topBit } from '../blocks/bus.ts';
import { upTo } from '../blocks/lists.ts';
import { rom } from '../blocks/table.ts';
import { and, not, xor } from '../netlist/gates.ts';
import type { Bus } from '../netlist/model.ts';
import { named } from '../netlist/modules.ts';
import { power } from './domains.ts';
import { entry, range, type Values, wordsOf, yesOrNo } from './entry.ts';
import { multiplyAdd } from './multipliers.ts';
import { intervalEnds } from './powering.ts';

/** The derivative of an order, at a point from 1 to 2. */
type Smooth = (order: number, y: number) => number;

const powerOf =
  (p: number): Smooth =>
  (order, y) =>
    upTo(order).reduce((product, at) => product * (p - at), y ** (p - order));

const functions = {
  reciprocal: powerOf(-1),
  sqrt: powerOf(0.5),
  ln: (order, y) => (order ? powerOf(-1)(order - 1, y) : Math.log(y)),
  exp: (_, y) => Math.exp(y - 1),
  sin: (order, y) => Math.sin(y - 1 + (order * Math.PI) / 2),
} satisfies Record<string, Smooth>;

/** Every derivative of these is monotonic. */
const greatest = (F: Smooth, order: number) =>
  Math.max(Math.abs(F(order, 1)), Math.abs(F(order, 2)));

/** Results and coefficients are in two's complement, with these above the point. */
const integerBits = 4;

const isWithin =
  (F: Smooth, n: number, w: number, bound: number) =>
  ({ y }: Values, { z }: Values) =>
    Math.abs(Number(BigInt.asIntN(w + integerBits, z)) / 2 ** w - F(0, 1 + Number(y) / 2 ** n)) <=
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
      expect: isWithin(F, n, w, bound),
    };
  },
);

/**
 * The polynomial in `Y - start` that meets the function at Chebyshev's points, lowest power first.
 */
function interpolated(F: Smooth, start: number, span: number, order: number): number[] {
  const points = upTo(order + 1).map(
    (at) => (span / 2) * (1 - Math.cos((Math.PI * (at + 0.5)) / (order + 1))),
  );
  const differences = points.map((x) => F(0, start + x));
  for (let level = 1; level <= order; level++) {
    for (let at = order; at >= level; at--) {
      differences[at] = (differences[at] - differences[at - 1]) / (points[at] - points[at - level]);
    }
  }
  return points.reduceRight<number[]>(
    (inner, x, level) =>
      upTo(order + 1).map((at) => (at ? inner[at - 1] : differences[level]) - x * inner[at]),
    points.map(() => 0),
  );
}

/** A signed number times an unsigned one, as rows of a bit array. */
const productTerms = (signed: Bus, unsigned: Bus): Term[] =>
  unsigned.map((bit, at) => [and(signed, bit), power(at), 'signed']);

export const polynomial = entry(
  'polynomial',
  'a function as 2^u polynomials, whose slopes have t fraction bits',
  {
    function: wordsOf(functions),
    n: range(8, 28, 16),
    u: range(1, 6, 4),
    order: range(1, 3, 2),
    t: range(2, 32, 10),
    compensate: yesOrNo,
    form: ['horner', 'parallel'],
  },
  ({ function: name, n, u, order, t: wanted, compensate, form }) => {
    const F = functions[name];
    const [w, span] = [n + 4, 2 ** -u];
    const [t, width] = [Math.min(wanted, w), w + integerBits];
    const isCompensated = compensate === 'yes' && order > 1;
    /** Muller's method: what rounding takes from the slope goes to its two neighbours. */
    const coefficients = upTo(2 ** u).map((index) => {
      const c = interpolated(F, 1 + index * span, span, order);
      const lost = c[1] - Math.round(c[1] * 2 ** t) / 2 ** t;
      const changes = isCompensated ? [(lost * span) / 8, -lost, lost / span] : [0, -lost];
      return c.map((x, at) => Math.round((x + (changes[at] ?? 0)) * 2 ** w));
    });
    const method = (2 * (span / 4) ** (order + 1) * greatest(F, order + 1)) / [2, 6, 24][order - 1];
    const bound = method + (2 ** (-t - 1) * span) / (isCompensated ? 8 : 1) + (order + 1) * 2 ** -w;
    return {
      operands: { y: n },
      build({ y }) {
        const h = y.slice(0, -u);
        const c = upTo(order + 1).map((at) =>
          rom(y.slice(-u), width + 1, (index) => coefficients[index][at]),
        );
        const total = (constant: Bus, terms: Term[], fraction: number) =>
          named(
            'total',
            weightedSum(width + 1 + fraction, [[constant, power(fraction)], ...terms]).slice(
              fraction,
            ),
          );
        if (form === 'horner') {
          return {
            z: resize(
              c.reduceRight((inner, x) => total(x, productTerms(inner, h), n)),
              width,
            ),
          };
        }
        // The powers of h are kept to `fine` fraction bits, and all the products share one array.
        const fine = w + 4;
        const terms: Term[] = [];
        let raised: Bus = field(h, n - fine, fine - u);
        for (const x of c.slice(1)) {
          terms.push(...productTerms(x, raised));
          raised = multiplyAdd(raised, h).slice(n);
        }
        return { z: resize(total(c[0], terms, fine), width) };
      },
      expect: isWithin(F, n, w, bound),
      direct: ({ y }, random) => ({ y: intervalEnds(n, u)(y, random.below(2)) }),
    };
  },
);
