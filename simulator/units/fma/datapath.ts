// The thesis's fused multiply-add. Every sum and product passes through all of it.

import type { Probe } from '../probe.ts';
import { Divider } from '../redundant/divider.ts';
import type { Datapath } from '../wrapper/datapath.ts';
import { Operand } from '../wrapper/operand.ts';
import type { Rounder } from '../wrapper/rounder.ts';
import { AddRound } from './add-round.ts';
import { Anticipator } from './anticipator.ts';
import { MultiplierTree } from './multiplier.ts';
import { Window } from './window.ts';

export type Stages = 3 | 6;

/** The pipeline stage that holds each block, in either form. */
const blocks = {
  'partial products': { 3: 1, 6: 1 },
  'carry-save tree': { 3: 1, 6: 2 },
  'addend alignment': { 3: 1, 6: 2 },
  'carry-save adder': { 3: 2, 6: 3 },
  'leading-zero anticipator': { 3: 2, 6: 4 },
  'final shift': { 3: 2, 6: 5 },
  'combined add and round': { 3: 3, 6: 6 },
} as const;

export class FmaDatapath implements Datapath {
  private readonly stages: Stages;
  private readonly rounder: Rounder;
  private readonly probe: Probe | undefined;
  private readonly multiplier: MultiplierTree;
  private readonly window: Window;
  private readonly anticipator: Anticipator;
  private readonly addRound: AddRound;
  /** The thesis has no divider. */
  private readonly divider: Divider;
  private readonly one: Operand;
  private readonly zero: Operand;

  constructor(stages: Stages, rounder: Rounder, probe: Probe | undefined) {
    const { format } = rounder;
    this.stages = stages;
    this.rounder = rounder;
    this.probe = probe;
    this.multiplier = new MultiplierTree(format.precision, probe);
    this.window = new Window(format.precision, probe);
    this.anticipator = new Anticipator(this.window.width, probe);
    this.addRound = new AddRound(this.window, rounder, probe);
    this.divider = new Divider(rounder, probe);
    this.zero = new Operand(format);
    this.one = new Operand(format);
    this.one.digits[0] = 1;
    this.one.length = 1;
  }

  add(a: Operand, b: Operand): void {
    this.pass(a, this.one, b);
  }

  /** Adds a zero that changes neither the sign nor the preferred exponent. */
  multiply(a: Operand, b: Operand): void {
    this.zero.negative = a.negative !== b.negative;
    this.zero.exponent = a.exponent + b.exponent;
    this.pass(a, b, this.zero);
  }

  /** The register file has two read ports, so `c` comes a cycle late. Six stages hide that. */
  multiplyAdd(a: Operand, b: Operand, c: Operand): void {
    if (this.stages === 3) this.probe?.stage('Buffers: a and b wait one cycle for c');
    this.pass(a, b, c);
  }

  divide(a: Operand, b: Operand): void {
    this.divider.divide(a, b);
  }

  private pass(a: Operand, b: Operand, c: Operand): void {
    const { multiplier, window, anticipator, addRound } = this;
    const isProductNegative = a.negative !== b.negative;
    const productExponent = a.exponent + b.exponent;
    const subtracts = isProductNegative !== c.negative;

    this.enter('partial products');
    multiplier.generate(a.digits, b.digits);
    this.enter('carry-save tree');
    multiplier.reduce();
    this.enter('addend alignment');
    window.align(c, productExponent, a.isZero || b.isZero);
    this.enter('carry-save adder');
    window.merge(multiplier.product, subtracts);
    this.enter('leading-zero anticipator');
    anticipator.anticipate(window);
    this.enter('final shift');
    addRound.shift(anticipator, Math.min(productExponent, c.exponent));
    this.enter('combined add and round');
    if (subtracts && anticipator.sign === 0) addRound.finish(this.rounder.cancelsToNegative);
    else addRound.finish(anticipator.sign < 0 ? c.negative : isProductNegative);
  }

  private enter(block: keyof typeof blocks): void {
    this.probe?.stage(`Stage ${blocks[block][this.stages]} of ${this.stages}: ${block}`);
  }
}
