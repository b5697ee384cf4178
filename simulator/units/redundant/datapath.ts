// The fully redundant design. A product reaches the fused adder still in signed digits.

import type { Probe } from '../probe.ts';
import type { Datapath } from '../wrapper/datapath.ts';
import { newDigits } from '../wrapper/digits.ts';
import type { Operand } from '../wrapper/operand.ts';
import type { Rounder } from '../wrapper/rounder.ts';
import { parallelAdder, parallelTree, type SummerDesign } from './adder.ts';
import { Divider } from './divider.ts';
import { Multiplier } from './multiplier.ts';
import { fromBcd, toBcd } from './signed-digits.ts';
import { RoundedSum, type Term } from './sum.ts';

/** The parts that the online design replaces. */
export interface Adders {
  /** Adds two aligned terms. */
  readonly adder: SummerDesign;
  /** Adds the partial products. */
  readonly tree: SummerDesign;
}

export const parallelAdders: Adders = { adder: parallelAdder, tree: parallelTree };

function newTerm(width: number): Term {
  return { negative: false, exponent: 0, digits: newDigits(width), length: 0 };
}

function recode(term: Term, x: Operand): Term {
  term.negative = x.negative;
  term.exponent = x.exponent;
  term.length = x.length;
  fromBcd(term.digits, x.digits, 0);
  return term;
}

export class RedundantDatapath implements Datapath {
  protected readonly rounder: Rounder;
  private readonly sum: RoundedSum;
  private readonly fusedSum: RoundedSum;
  private readonly multiplier: Multiplier;
  private readonly divider: Divider;
  private readonly augend: Term;
  private readonly addend: Term;
  private readonly product: Term = newTerm(0);

  constructor({ adder, tree }: Adders, rounder: Rounder, probe: Probe | undefined) {
    const { precision } = rounder.format;
    this.rounder = rounder;
    this.sum = new RoundedSum(precision, adder, rounder, probe);
    this.fusedSum = new RoundedSum(2 * precision, adder, rounder, probe);
    this.multiplier = new Multiplier(precision, tree, probe);
    this.divider = new Divider(rounder, probe);
    this.augend = newTerm(precision + 1);
    this.addend = newTerm(precision + 1);
  }

  add(a: Operand, b: Operand): void {
    this.sum.add(recode(this.augend, a), recode(this.addend, b));
  }

  multiply(a: Operand, b: Operand): void {
    const { negative, digits, exponent } = this.productOf(a, b);
    toBcd(digits);
    this.rounder.round(negative, digits, exponent, exponent);
  }

  multiplyAdd(a: Operand, b: Operand, c: Operand): void {
    this.fusedSum.add(this.productOf(a, b), recode(this.addend, c));
  }

  divide(a: Operand, b: Operand): void {
    this.divider.divide(a, b);
  }

  private productOf(a: Operand, b: Operand): Term {
    const { product } = this;
    product.negative = a.negative !== b.negative;
    product.exponent = a.exponent + b.exponent;
    product.length = a.isZero || b.isZero ? 0 : a.length + b.length;
    product.digits = this.multiplier.multiply(a.digits, b.digits);
    return product;
  }
}
