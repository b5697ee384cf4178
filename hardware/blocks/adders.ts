// Binary adders and comparators on a prefix network.

import { and, not, one, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { constant, repeat, resize } from './bus.ts';
import { compressColumns } from './counters.ts';
import {
  carriesWith,
  groupCarry,
  type PrefixNetwork,
  prefixCarries,
  prefixNetworks,
} from './prefix.ts';

/**
 * `x + y`, with the groups from which `plus` makes the sum for any carry in, in one more row of
 * gates. So the carry in may come late, or from the adder's own carry out.
 */
export function flaggedAdder(x: Bus, y: Bus, network: PrefixNetwork) {
  const bits = named('bit', { generate: and(x, y), propagate: xor(x, y) });
  const groups = prefixCarries(bits, network);
  const plus = (carryIn: Bit) => {
    const carries = carriesWith(groups, carryIn);
    return { sum: xor(bits.propagate, carries.slice(0, -1)), carryOut: carries[x.length], carries };
  };
  return { groups, plus };
}

export const adder = (x: Bus, y: Bus, network: PrefixNetwork, carryIn: Bit = zero) =>
  block(`adder${x.length}`, 'A binary prefix adder.', { x, y, carryIn }, (ports) => {
    const { sum, carryOut } = flaggedAdder(ports.x, ports.y, network).plus(ports.carryIn);
    return { sum, carryOut };
  });

/** `-x` if `negate` is set, and otherwise `x`. */
export const negateIf = (negate: Bit, x: Bus, network: PrefixNetwork): Bus =>
  adder(xor(x, negate), repeat(zero, x.length), network, negate).sum;

export interface Terms {
  readonly plus: readonly Bus[];
  readonly minus?: readonly Bus[];
  readonly offset?: number | bigint;
}

/** A sum of unsigned terms modulo `2 ** width`, by counters and one adder. */
export function sumOf(width: number, terms: Terms, network: PrefixNetwork): Bus {
  const { plus, minus = [], offset = 0 } = terms;
  const owed = BigInt(offset) + BigInt(minus.length);
  const rows = [...plus.map((x) => resize(x, width)), ...minus.map((x) => not(resize(x, width)))];
  if (rows.length === 2 && owed === 1n) return adder(rows[0], rows[1], network, one).sum;
  const columns = constant(owed, width).map((bit, at) => [bit, ...rows.map((row) => row[at])]);
  const [x, y] = compressColumns(columns);
  return adder(x, y, network).sum;
}

/** Rows whose sum is `x * factor`. */
export const shiftedCopies = (x: Bus, factor: number | bigint): Bus[] =>
  constant(factor, factor.toString(2).length).flatMap((bit, at) =>
    bit === zero ? [] : [[...repeat(zero, at), ...x]],
  );

/** A number times a constant. */
export type Term = readonly [x: Bus, weight: number | bigint, kind?: 'signed'];

/** `offset` plus the terms, by `sumOf`. A negative bit is inverted, and owes its weight. */
export function weightedSum(
  width: number,
  terms: readonly Term[],
  offset = 0n,
  network = prefixNetworks.sklansky,
): Bus {
  const plus: Bus[] = [];
  let fixed = offset;
  for (const [x, weight, kind] of terms) {
    const isNegative = (at: number) => weight < 0 !== (kind === 'signed' && at === x.length - 1);
    const bits = x.map((bit, at) => (isNegative(at) ? not(bit) : bit));
    const variable = bits.map((bit) => (bit === one ? zero : bit));
    const known = bits.reduceRight(
      (sum, bit, at) => 2n * sum + BigInt(bit === one) - BigInt(isNegative(at)),
      0n,
    );
    const size = BigInt(weight < 0 ? -weight : weight);
    fixed += known * size;
    plus.push(...shiftedCopies(variable, size));
  }
  return sumOf(width, { plus, offset: fixed }, network);
}

/** `x > y`, unsigned. */
export function isGreater(x: Bus, y: Bus | number): Bit {
  const inverse = not(typeof y === 'number' ? constant(y, x.length) : y);
  return groupCarry({ generate: and(x, inverse), propagate: or(x, inverse) }).generate;
}

/** `x > y`, in two's complement. */
export function isGreaterSigned(x: Bus, y: Bus | number): Bit {
  const offset = constant(2n ** BigInt(x.length - 1), x.length);
  return isGreater(xor(x, offset), xor(typeof y === 'number' ? constant(y, x.length) : y, offset));
}
