// The coefficients of one interval's polynomial, and two ways to shorten them. A polynomial is in
// x, which runs from 0 to 1 across the interval, with its lowest power first.

import { upTo } from '../blocks/lists.ts';

type Curve = (x: number) => number;

/** Gauss and Jordan's elimination. Each row ends with its right-hand side. */
function solve(equations: number[][]): number[] {
  let rows = equations;
  for (const column of equations.keys()) {
    const rest = rows.slice(column).sort((x, y) => Math.abs(y[column]) - Math.abs(x[column]));
    const pivot = rest[0].map((x) => x / rest[0][column]);
    const cleared = (row: number[]) => row.map((x, at) => x - row[column] * pivot[at]);
    rows = [...rows.slice(0, column).map(cleared), pivot, ...rest.slice(1).map(cleared)];
  }
  return rows.map((row) => row[rows.length]);
}

const chebyshev = (turn: number): number => (1 - Math.cos(Math.PI * turn)) / 2;

/** It meets the curve at Chebyshev's points. */
export function interpolated(curve: Curve, order: number): number[] {
  const points = upTo(order + 1).map((at) => chebyshev((at + 0.5) / (order + 1)));
  return solve(points.map((x) => [...upTo(order + 1).map((k) => x ** k), curve(x)]));
}

/**
 * Sets coefficient `k` to `value`. The constant and the higher ones make up for it, by one step of
 * Remez's method. For the slope of a parabola, that is Muller's method.
 */
export function compensated(c: readonly number[], k: number, value: number): number[] {
  const free = [0, ...upTo(c.length).slice(k + 1)];
  const changes = solve(
    upTo(free.length + 1).map((at) => {
      const x = chebyshev(at / free.length);
      return [...free.map((power) => x ** power), (-1) ** at, (c[k] - value) * x ** k];
    }),
  );
  return c.map((x, at) => (at === k ? value : x + (changes[free.indexOf(at)] ?? 0)));
}

const samples = upTo(257).map((at) => at / 256);

/**
 * Naguib's integer programme, by branching alone: coefficient `k` goes down or up to a multiple of
 * `step(k)`, and the rest make up for it. The best of these has its error centred by the constant.
 */
export function searched(curve: Curve, start: readonly number[], step: (k: number) => number) {
  const branch = (c: readonly number[], k: number): (readonly number[])[] =>
    k === c.length
      ? [c]
      : [0, 1].flatMap((up) =>
          branch(compensated(c, k, (Math.floor(c[k] / step(k)) + up) * step(k)), k + 1),
        );
  const candidates = branch(start, 1).map((c) => {
    const errors = samples.map((x) => curve(x) - c.reduceRight((sum, next) => sum * x + next));
    const [low, high] = [Math.min(...errors), Math.max(...errors)];
    return { c: c.with(0, c[0] + (low + high) / 2), spread: high - low };
  });
  return candidates.sort((x, y) => x.spread - y.spread)[0].c;
}
