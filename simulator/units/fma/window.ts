// The window in which the addend meets the product. With p digits of precision:
//
//   | 3 spare | p for the addend | 2 gap | 2p for the product | p for the addend | round | sticky |
//
// The product never moves. An addend further left than the window is held at its top, where the
// gap keeps the product below its round digit; one further right ends in the sticky digit.

import type { Probe } from '../probe.ts';
import { type Digits, newDigits, shiftSticky } from '../wrapper/digits.ts';
import type { Operand } from '../wrapper/operand.ts';
import { type CarrySave, compress, newCarrySave, ninesComplement } from './carry-save.ts';

const lowDigits = 2;
const gapDigits = 2;
/** One for a carry, and two that only hold the sign. */
const spareDigits = 3;

export class Window {
  readonly width: number;
  /** Product plus or minus addend, in ten's complement. */
  readonly total: CarrySave;
  /** That of position 0. */
  exponent = 0;
  /** The positions in which the result's leading digit matters: 2p of them and a margin. */
  fieldLow = 0;
  fieldHigh = 0;

  private readonly precision: number;
  /** Where the product's last digit lies. */
  private readonly origin: number;
  private readonly addend: Digits;
  private readonly product: CarrySave;
  private readonly probe: Probe | undefined;

  constructor(precision: number, probe: Probe | undefined) {
    this.precision = precision;
    this.probe = probe;
    this.origin = precision + lowDigits;
    this.width = 4 * precision + lowDigits + gapDigits + spareDigits;
    this.addend = newDigits(this.width);
    this.product = newCarrySave(this.width);
    this.total = newCarrySave(this.width);
  }

  /** Needs no digit of the product, and so runs beside the multiplier. */
  align(c: Operand, productExponent: number, isProductZero: boolean): void {
    const { origin, precision, probe } = this;
    // A zero product moves down to the addend, so as not to push its digits out of the window.
    const anchor = isProductZero ? Math.min(productExponent, c.exponent) : productExponent;
    const difference = c.exponent - anchor;
    const places = Math.min(difference, 3 * precision + gapDigits - c.length);
    this.exponent = (c.isZero ? anchor : c.exponent - places) - origin;
    shiftSticky(this.addend, c.digits, origin + places);

    const isAddendAbove = !c.isZero && places + c.length > 2 * precision;
    this.fieldLow = isAddendAbove ? origin + precision : origin;
    this.fieldHigh = isAddendAbove ? this.width - spareDigits : origin + 2 * precision;
    probe?.note(`exponent difference ${difference}, ${precision - c.length} leading zeros`);
    probe?.note(`shift ${places}; the window's last digit has exponent ${this.exponent}`);
    probe?.digits('addend', this.addend);
  }

  merge({ sum, carry }: CarrySave, subtracts: boolean): void {
    const { addend, product, total, probe } = this;
    product.sum.set(sum, this.origin);
    product.carry.set(carry, this.origin);
    if (subtracts) ninesComplement(addend);
    compress(total, product.sum, product.carry, addend);
    total.carry[0] = subtracts ? 1 : 0;
    if (subtracts) probe?.note("the signs differ: nine's complement of the addend, and a carry in");
    probe?.digits('sum', product.sum);
    probe?.digits('carry', product.carry);
    probe?.digits('addend', addend);
    probe?.note('after the counters:');
    probe?.digits('sum', total.sum);
    probe?.digits('carry', total.carry);
  }
}
