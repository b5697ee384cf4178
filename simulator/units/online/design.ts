// The online design: the redundant one, with its adders replaced by serial ones.

import { type TimingClass, timings } from '../../../backend/isa/timing.ts';
import { decimal64, decimal128 } from '../../../runtime/decimal/format.ts';
import type { Probe } from '../probe.ts';
import { parallelTree, type SummerDesign } from '../redundant/adder.ts';
import { RedundantDatapath } from '../redundant/datapath.ts';
import { productRows } from '../redundant/multiplier.ts';
import { adderWidth } from '../redundant/sum.ts';
import type { Latencies } from '../unit.ts';
import type { Design } from '../wrapper/datapath.ts';
import { type Digits, newDigits } from '../wrapper/digits.ts';
import { type OnlineOptions, OnlineTree } from './tree.ts';

export interface OnlineDesignOptions extends OnlineOptions {
  /** Whether an online tree adds the partial products too. */
  readonly tree: boolean;
}

export function onlineDesign(options: OnlineDesignOptions, probe: Probe | undefined): Design {
  const adder: SummerDesign = (rows) => new OnlineTree(rows, options, probe);
  const adders = { adder, tree: options.tree ? adder : parallelTree };
  return (rounder) => new RedundantDatapath(adders, rounder, probe);
}

/**
 * Our estimate, at one digit a core cycle: an instruction takes its usual latency, with the cycles
 * of its serial adders in place of one. A serial adder takes nothing else meanwhile.
 */
export function onlineLatencies(options: OnlineDesignOptions): Latencies {
  const cycles = (rows: readonly Digits[]) => new OnlineTree(rows, options).cycles - 1;
  const sum = (digits: number) => cycles([0, 1].map(() => newDigits(adderWidth(digits))));
  const product = (digits: number) => (options.tree ? cycles(productRows(digits)) : 0);
  const [double, quad] = [decimal64.precision, decimal128.precision];
  const added: [TimingClass, number][] = [
    ['decimal', sum(double)],
    ['decimalCompare', sum(double)],
    ['decimalMultiply', product(double)],
    ['decimalFused', product(double) + sum(2 * double)],
    ['decimalQuad', sum(quad)],
    ['decimalQuadCompare', sum(quad)],
    ['decimalQuadMultiply', product(quad)],
  ];
  const entries = added
    .filter(([, more]) => more > 0)
    .map(([name, more]) => [name, { latency: timings[name].latency + more, pipelined: false }]);
  return Object.fromEntries(entries);
}
