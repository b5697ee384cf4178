// The tree that sums the partial products, and the adder that takes in the addend after it. Each
// works in carry-save form, by counters, or in signed digits, by redundant adders.

import { type Digits, digitCount, digitField, digitSums, fromPacked } from '../../blocks/bcd.ts';
import { constant } from '../../blocks/bus.ts';
import { from4221, reduceDecimalRows, to4221 } from '../../blocks/decimal-tree.ts';
import { fromBcd, reduceRedundantRows, signedTable } from '../../blocks/redundant-decimal.ts';
import { signedValue, table } from '../../blocks/table.ts';
import { or } from '../../netlist/gates.ts';
import type { Bus } from '../../netlist/model.ts';
import { block, named } from '../../netlist/modules.ts';
import type { Choices, Design } from '../design.ts';
import { digitPairs } from './anticipator.ts';
import { digitBias } from './multiplier.ts';

export type FusedDesign = Design & Pick<Choices, 'adder' | 'tree'>;

/** Signed rows are one digit longer than the others. */
const toSigned = (rows: readonly Digits[]) =>
  named(
    'signed',
    rows.map((row) => fromBcd(named('bcd', from4221(row)))),
  );

/**
 * A signed row as a number from 0 to 18 in each position but its last, in the code `encode`. Every
 * position borrows 10 from the next. The bias makes the top one great enough to lend.
 */
function lifted(x: Digits, width: number, encode: (value: number) => number): Bus[] {
  const top = digitCount(x) - 2;
  const highest = [...digitField(x, top, 1), ...digitField(x, top + 1, 1).slice(0, 2)];
  const parts = [
    signedTable(digitField(x, 0, 1), width, (digit) => encode(digit + 10)),
    signedTable(digitField(x, 1, top - 1), width, (digit) => encode(digit + 9)),
    table(highest, width, (bits) => {
      const value = 10 * (bits >> 4) + signedValue(bits, 4) - 1;
      return value < 0 || value > 18 ? undefined : encode(value);
    }),
  ];
  return parts[0].map((_, plane) => parts.flatMap((part) => part[plane]));
}

function toCarrySave(x: Digits): Digits[] {
  const planes = named(
    'halves',
    lifted(x, 8, (value) => (value >> 1) + 16 * ((value + 1) >> 1)),
  );
  return [planes.slice(0, 4), planes.slice(4)].map(to4221);
}

const treeComment = (tree: Choices['tree']) =>
  `The ${tree === 'redundant' ? 'signed-digit' : 'carry-save'} tree, up to the end of the stage.`;

/** No row is negative and their sum fits, so nothing is carried out. */
export const reduceProducts = (
  { tree }: Pick<Choices, 'tree'>,
  rows: readonly Digits[],
  count: number,
) =>
  block('tree', treeComment(tree), { rows }, (ports) => ({
    reduced:
      tree === 'redundant'
        ? reduceRedundantRows(toSigned(ports.rows), count)
        : reduceDecimalRows(ports.rows, count, tree).rows,
  })).reduced;

type Terms = {
  readonly rows: readonly Digits[];
  /** The addend's digits that lie beside the product, and the next one. */
  readonly addend: Digits;
  readonly above: Digits;
};

const countersComment = `The rest of the carry-save tree, which takes in the addend's digits that
  lie beside the product. The sum is small enough that at most one counter carries out.`;

function byCounters({ tree }: FusedDesign, { rows, addend, above }: Terms): Bus[] {
  const { pair, carryOut } = block('merge', countersComment, { rows, addend }, (ports) => {
    const isSigned = tree === 'redundant';
    const product = isSigned ? toCarrySave(reduceRedundantRows(ports.rows, 1)[0]) : ports.rows;
    const all = [...product, named('coded', to4221(ports.addend))];
    const merged = reduceDecimalRows(all, 2, isSigned ? undefined : tree);
    return { pair: merged.rows, carryOut: or(...merged.carries) };
  });
  return digitPairs(pair, carryOut, above);
}

const signedComment = 'The rest of the tree, and the redundant adders that take in the addend.';

const bySignedDigits = ({ tree }: FusedDesign, terms: Terms): Bus[] =>
  block('merge', signedComment, terms, ({ rows, addend, above }) => {
    const product = tree === 'redundant' ? rows : toSigned(reduceDecimalRows(rows, 2, tree).rows);
    const [sum] = reduceRedundantRows([named('coded', fromBcd(addend)), ...product], 1);
    const top = digitSums(above, fromPacked(constant(digitBias, 4)));
    return { pairs: lifted(sum, 5, (value) => value).map((plane, at) => [...plane, ...top[at]]) };
  }).pairs;

/** The sum with its bias, as a binary number from 0 to 18 in each position. */
export const mergeAddend = (design: FusedDesign, terms: Terms): Bus[] =>
  (design.adder === 'carry-save' ? byCounters : bySignedDigits)(design, terms);
