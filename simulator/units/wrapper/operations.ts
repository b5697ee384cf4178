// The front half of the wrapper. It settles NaNs, infinities and division by zero, and sends the
// rest down the datapath. Results are left in the rounder.

import { Flag } from '../../../runtime/decimal/context.ts';
import { Order } from '../unit.ts';
import type { Datapath } from './datapath.ts';
import type { Operand } from './operand.ts';
import type { Rounder } from './rounder.ts';

const isZeroTimesInfinity = (a: Operand, b: Operand) =>
  (a.isZero && b.isInfinite) || (a.isInfinite && b.isZero);

/** Of two operands, the first signalling NaN, else the first quiet one, else `b`. */
function firstNan(a: Operand, b: Operand): Operand {
  return a.kind === 'signalling' || (a.kind === 'quiet' && b.kind !== 'signalling') ? a : b;
}

/** A NaN keeps its sign. */
function negate(x: Operand): void {
  if (!x.isNan) x.negative = !x.negative;
}

export class Operations {
  private readonly datapath: Datapath;
  private readonly rounder: Rounder;

  constructor(datapath: Datapath, rounder: Rounder) {
    this.datapath = datapath;
    this.rounder = rounder;
  }

  add(a: Operand, b: Operand): void {
    if (a.isNan || b.isNan) this.propagate(firstNan(a, b));
    else if (a.isInfinite || b.isInfinite) this.addInfinite(a.isInfinite, a.negative, b);
    else this.datapath.add(a, b);
  }

  subtract(a: Operand, b: Operand): void {
    negate(b);
    this.add(a, b);
  }

  multiply(a: Operand, b: Operand): void {
    if (a.isNan || b.isNan) this.propagate(firstNan(a, b));
    else if (isZeroTimesInfinity(a, b)) this.rounder.invalid();
    else if (a.isInfinite || b.isInfinite) this.rounder.deliverInfinity(a.negative !== b.negative);
    else this.datapath.multiply(a, b);
  }

  /** `±(a * b ± c)`, negated before it is rounded. */
  fused(a: Operand, b: Operand, c: Operand, subtracts: boolean, negates: boolean): void {
    const { rounder } = this;
    if (subtracts !== negates) negate(c);
    if (negates) {
      negate(a);
      rounder.cancelsToNegative = !rounder.cancelsToNegative;
    }
    const isProductInfinite = a.isInfinite || b.isInfinite;
    if (isZeroTimesInfinity(a, b)) {
      rounder.invalid();
      if (c.isNan) this.propagate(c);
    } else if (a.isNan || b.isNan || c.isNan) {
      this.propagate(firstNan(firstNan(a, b), c));
    } else if (isProductInfinite || c.isInfinite) {
      this.addInfinite(isProductInfinite, a.negative !== b.negative, c);
    } else {
      this.datapath.multiplyAdd(a, b, c);
    }
  }

  divide(a: Operand, b: Operand): void {
    const { rounder } = this;
    const negative = a.negative !== b.negative;
    if (a.isNan || b.isNan) this.propagate(firstNan(a, b));
    else if ((a.isInfinite && b.isInfinite) || (a.isZero && b.isZero)) rounder.invalid();
    else if (a.isInfinite) rounder.deliverInfinity(negative);
    else if (b.isInfinite) rounder.deliverZero(negative, rounder.format.minExponent);
    else if (a.isZero) rounder.deliverZero(negative, a.exponent - b.exponent);
    else if (b.isZero) {
      rounder.flags |= Flag.divideByZero;
      rounder.deliverInfinity(negative);
    } else this.datapath.divide(a, b);
  }

  /** Needs only the rounder's shifter. */
  quantize(a: Operand, b: Operand): void {
    const { rounder } = this;
    const dropped = b.exponent - a.exponent;
    if (a.isNan || b.isNan) this.propagate(firstNan(a, b));
    else if (a.isInfinite !== b.isInfinite) rounder.invalid();
    else if (a.isInfinite) rounder.deliverInfinity(a.negative);
    else if (!a.isZero && a.length - dropped > rounder.format.precision) rounder.invalid();
    else {
      const digits = rounder.shorten(a.negative, a.digits, dropped);
      rounder.deliver(a.negative, digits, b.exponent, false);
    }
  }

  /** By the sign of `a - b`, which no rounding can change or turn to zero. */
  compare(a: Operand, b: Operand, signals: boolean): number {
    const { rounder } = this;
    if (a.isNan || b.isNan) {
      if (signals || firstNan(a, b).kind === 'signalling') rounder.flags = Flag.invalid;
      return Order.unordered;
    }
    if (a.isInfinite && b.isInfinite && a.negative === b.negative) return Order.equal;
    this.subtract(a, b);
    rounder.flags = 0;
    if (rounder.result.isZero) return Order.equal;
    return rounder.result.negative ? Order.less : Order.greater;
  }

  private propagate(nan: Operand): void {
    const { rounder } = this;
    if (nan.kind === 'signalling') rounder.flags |= Flag.invalid;
    rounder.result.fill('quiet', nan.negative);
    rounder.result.digits.set(nan.digits);
  }

  /** A sum in which the first term, or `b`, or both are infinite. */
  private addInfinite(isFirstInfinite: boolean, isFirstNegative: boolean, b: Operand): void {
    if (isFirstInfinite && b.isInfinite && isFirstNegative !== b.negative) this.rounder.invalid();
    else this.rounder.deliverInfinity(isFirstInfinite ? isFirstNegative : b.negative);
  }
}
