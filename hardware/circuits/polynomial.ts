// Functions of Y = 1.y by piecewise polynomials, after Naguib. The top u bits of y choose the
// coefficients, and the rest are the variable h.

import { type Term, weightedSum } from '../blocks/adders.ts';
import { field, resize } from '../blocks/bus.ts';
import { upTo } from '../blocks/lists.ts';
import { rom } from '../blocks/table.ts';
import { and } from '../netlist/gates.ts';
import type { Bus } from '../netlist/model.ts';
import { named } from '../netlist/modules.ts';
import { errorShare, functionLegend, functions, greatest, integerBits } from './approximation.ts';
import { compensated, interpolated, searched } from './coefficients.ts';
import { power } from './domains.ts';
import { entry, range, wordsOf } from './entry.ts';
import { multiplyAdd } from './multipliers.ts';
import { intervalEnds } from './powering.ts';

/** Coefficients and the result have one width, with `w` fraction bits; h has `n`. */
type Form = (c: readonly Bus[], h: Bus, n: number, w: number) => Bus;

/** A signed number times an unsigned one, as rows of a bit array. */
const productTerms = (signed: Bus, unsigned: Bus): Term[] =>
  unsigned.map((bit, at) => [and(signed, bit), power(at), 'signed']);

/** The terms have `extra` more fraction bits than the constant and the result. */
const total = (constant: Bus, terms: readonly Term[], extra: number): Bus =>
  named(
    'total',
    weightedSum(constant.length + extra, [[constant, power(extra)], ...terms]).slice(extra),
  );

/** A power of h, as the weight of each product of its bits. A mask says which bits. */
function expanded(bits: number, k: number): Map<number, number> {
  if (k === 0) return new Map([[0, 1]]);
  const weights = new Map<number, number>();
  for (const [mask, weight] of expanded(bits, k - 1)) {
    for (const bit of upTo(bits).map((at) => 2 ** at)) {
      weights.set(mask | bit, (weights.get(mask | bit) ?? 0) + weight * bit);
    }
  }
  return weights;
}

/** One tree adds every product of a coefficient's bit and some of h's. There is no multiplier. */
const bitArray: Form = (c, h, n, w) => {
  const rows = c.slice(1).flatMap((x, below) =>
    [...expanded(h.length, below + 1)].flatMap(([mask, weight]) => {
      const binary = [...weight.toString(2)].reverse();
      const places = upTo(binary.length).filter((at) => binary[at] === '1');
      return places.map((place) => ({ x, mask, place: place - n * (below + 1) }));
    }),
  );
  // Columns are left out as long as that costs half a last place at most.
  const lost = (extra: number) =>
    rows.reduce(
      (sum, { x, place }) =>
        sum + (place < -extra ? 2 ** Math.min(-extra, place + x.length - 1) : 0),
      0,
    );
  const extra = upTo(w + 1).find((bits) => lost(bits) <= 0.5) ?? w;
  const terms = rows.flatMap(({ x, mask, place }): Term[] => {
    const kept = x.slice(Math.max(0, -place - extra));
    if (kept.length === 0) return [];
    const product = and(...h.filter((_, at) => (mask >> at) & 1));
    return [[and(kept, product), power(Math.max(0, place + extra)), 'signed']];
  });
  return total(c[0], terms, extra);
};

const forms = {
  horner: (c, h, n) => c.reduceRight((inner, x) => total(x, productTerms(inner, h), n)),
  /** The powers of h have as many fraction bits as lose half a last place at most. */
  parallel(c, h, n) {
    const fine = c[0].length + 2;
    const terms: Term[] = [];
    let raised = field(h, n - fine, fine - n + h.length);
    for (const x of c.slice(1)) {
      terms.push(...productTerms(x, raised));
      raised = multiplyAdd(raised, h).slice(n);
    }
    return total(c[0], terms, fine);
  },
  array: bitArray,
} satisfies Record<string, Form>;

export const polynomial = entry(
  'polynomial',
  'a function as 2^u polynomials, whose slopes have t fraction bits',
  {
    function: wordsOf(functions),
    n: range(8, 28, 16),
    u: range(1, 6, 4),
    order: range(1, 4, 2),
    t: range(2, 32, 10),
    compensate: ['yes', 'no', 'search'],
    form: wordsOf(forms),
  },
  ({ function: name, n, u, order, t: wanted, compensate, form }) => {
    const F = functions[name];
    const [w, span] = [n + 4, 2 ** -u];
    const t = Math.min(wanted, w);
    const step = (k: number) => 2 ** -t * span ** k;
    const coefficients = upTo(2 ** u).map((index) => {
      const curve = (x: number) => F(0, 1 + (index + x) * span);
      const c = interpolated(curve, order);
      const slope = Math.round(c[1] / step(1)) * step(1);
      const plain = compensate === 'no' ? c.with(1, slope) : compensated(c, 1, slope);
      const chosen = compensate === 'search' ? searched(curve, c, step) : plain;
      // Half a last place in the constant centres the result's truncation.
      return chosen.map((x, k) => Math.round((x / span ** k) * 2 ** w + (k ? 0 : 0.5)));
    });
    const factorial = upTo(order + 1).reduce((product, at) => product * (at + 1), 1);
    const method = (2 * (span / 4) ** (order + 1) * greatest(F, order + 1)) / factorial;
    // Compensation leaves a multiple of Chebyshev's polynomial, whose slope at 0 is 2 order^2.
    const slopeError = step(1) / 2 / (compensate === 'no' ? 1 : 2 * order ** 2);
    const higher = compensate === 'search' ? upTo(order - 1).map((at) => step(at + 2) / 4) : [];
    const rounding = (1.5 * 2 ** -w) / (1 - span);
    const bound = higher.reduce((sum, x) => sum + x, method + slopeError + rounding);
    const largest = Math.max(...coefficients.flat().map(Math.abs));
    const width = Math.max(w + integerBits, Math.ceil(Math.log2(largest)) + 2);
    return {
      legend: functionLegend(name, n, w),
      operands: { y: n },
      build({ y }) {
        const c = upTo(order + 1).map((k) =>
          rom(y.slice(-u), width, (index) => coefficients[index][k]),
        );
        return { z: resize(forms[form](c, y.slice(0, -u), n, w), w + integerBits) };
      },
      expect: errorShare(F, n, w, bound),
      direct: ({ y }, random) => ({ y: intervalEnds(n, u)(y, random.below(2)) }),
    };
  },
);
