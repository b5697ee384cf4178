// CORDIC and Briggs's method: one shift and one addition a clock, steered by a table of constants.

import { adder } from '../blocks/adders.ts';
import { bitsFor, constant, field, signExtend, topBit } from '../blocks/bus.ts';
import { iterate } from '../blocks/iteration.ts';
import { upTo } from '../blocks/lists.ts';
import { shiftRight } from '../blocks/shifters.ts';
import { rom } from '../blocks/table.ts';
import { mux, not, one, xor } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { below, type Domain } from './domains.ts';
import { entry, range } from './entry.ts';
import { add, iterative, network } from './parts.ts';

const steps = range(6, 36, 16);

/**
 * Operands have a fraction bit for each step. Results have more, so that truncation adds little.
 */
function fixedPoint(steps: number) {
  const w = steps + bitsFor(steps) + 2;
  const width = w + 4;
  // The method's error, and three last places for what each step truncates and its table rounds.
  const bound = 2 ** (1 - steps) + 3 * steps * 2 ** -w;
  const scaled = (value: number) => Math.round(value * 2 ** w);
  return {
    points: `Numbers are in two's complement: operands have ${steps} fraction bits, and
      results ${w}.`,
    fixed: (value: number) => constant(scaled(value), width),
    table: (count: Bus, word: (step: number) => number) =>
      rom(count, width, (step) => (step < steps ? scaled(word(step)) : 0)),
    widened: (x: Bus) => field(signExtend(x, steps + 4), steps - w, width),
    operand: (x: bigint) => Number(BigInt.asIntN(steps + 4, x)) / 2 ** steps,
    errorShare: (x: bigint, exact: number, scale = 1) =>
      Math.abs(Number(BigInt.asIntN(width, x)) / 2 ** w - exact) / (bound * scale),
    between(least: number, most: number): Domain {
      const [first, last] = [Math.ceil(least * 2 ** steps), Math.floor(most * 2 ** steps)];
      const { width, size, draw } = below(BigInt(last - first + 1), steps + 4);
      const at = (index: bigint) => BigInt.asUintN(width, index + BigInt(first));
      return { width, size, at, draw: (random) => at(draw(random)) };
    },
  };
}

const shifted = (x: Bus, count: Bus): Bus =>
  xor(shiftRight([xor(x, topBit(x))], count).shifted[0], topBit(x));
const addOrSubtract = (x: Bus, y: Bus, subtract: Bit): Bus => add(x, xor(y, subtract), subtract);

export const cordic = entry(
  'cordic',
  'the cosine and sine of an angle, or the angle and length of a vector',
  { steps, mode: ['rotate', 'vector'] },
  ({ steps, mode }) => {
    const { points, fixed, table, widened, operand, errorShare, between } = fixedPoint(steps);
    const gain = upTo(steps).reduce((product, step) => product * Math.hypot(1, 2 ** -step), 1);
    const rotates = mode === 'rotate';
    const operands: Record<string, Domain> = rotates
      ? { angle: between(-1.7432, 1.7432) }
      : { x: between(0.5, 1), y: between(-1, 1) };
    return iterative(steps, {
      legend: rotates
        ? `cos and sin are those of angle, which is in radians and at most 1.7432 in size.
          ${points}`
        : `angle, in radians, is that of the vector with x from 1/2 to 1 and y from -1 to 1, and
          length is its length times ${gain.toFixed(12)}. ${points}`,
      operands,
      build({ start, angle, x, y }) {
        const initial = rotates
          ? { x: fixed(1 / gain), y: fixed(0), z: widened(angle) }
          : { x: widened(x), y: widened(y), z: fixed(0) };
        const last = iterate(start, steps, initial, ({ x, y, z }, count) => {
          const clockwise = rotates ? topBit(z) : not(topBit(y));
          return {
            x: addOrSubtract(x, shifted(y, count), not(clockwise)),
            y: addOrSubtract(y, shifted(x, count), clockwise),
            z: addOrSubtract(
              z,
              table(count, (step) => Math.atan(2 ** -step)),
              not(clockwise),
            ),
          };
        });
        return {
          ...(rotates ? { cos: last.x, sin: last.y } : { length: last.x, angle: last.z }),
          done: last.done,
        };
      },
      expect({ angle, x, y }, got) {
        if (rotates) {
          const turn = operand(angle);
          return Math.max(errorShare(got.cos, Math.cos(turn)), errorShare(got.sin, Math.sin(turn)));
        }
        const [across, up] = [operand(x), operand(y)];
        return Math.max(
          errorShare(got.angle, Math.atan2(up, across)),
          errorShare(got.length, gain * Math.hypot(across, up)),
        );
      },
    });
  },
);

export const briggs = entry(
  'briggs',
  'an exponential or a logarithm, from factors 1 + 2^-i',
  { steps, function: ['exp', 'ln'] },
  ({ steps, function: name }) => {
    const { points, fixed, table, widened, operand, errorShare, between } = fixedPoint(steps);
    const isExp = name === 'exp';
    const [least, most] = isExp ? [0, 1.562] : [1, 4.768];
    return iterative(steps, {
      legend: `z = ${name}(x), for x from ${least} to ${most}. ${points}`,
      operands: { x: between(least, most) },
      build({ start, x }) {
        const last = iterate(
          start,
          steps,
          { product: fixed(1), sum: fixed(0) },
          ({ product, sum }, count) => {
            const next = {
              product: add(product, shiftRight([product], count).shifted[0]),
              sum: add(
                sum,
                table(count, (step) => Math.log1p(2 ** -step)),
              ),
            };
            const fits = adder(
              widened(x),
              not(isExp ? next.sum : next.product),
              network,
              one,
            ).carryOut;
            return { product: mux(fits, next.product, product), sum: mux(fits, next.sum, sum) };
          },
        );
        return { z: isExp ? last.product : last.sum, done: last.done };
      },
      expect: ({ x }, { z }) =>
        isExp
          ? errorShare(z, Math.exp(operand(x)), Math.exp(operand(x)))
          : errorShare(z, Math.log(operand(x))),
    });
  },
);
