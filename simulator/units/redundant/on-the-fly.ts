// On-the-fly conversion of a quotient from signed digits, highest first, to BCD.
//
// Beside the quotient so far, Q, it keeps Q - 1. A negative digit then extends Q - 1 instead of
// borrowing from Q, so each step is a choice between two registers and one new digit.

import { type Digits, newDigits } from '../wrapper/digits.ts';

export class OnTheFly {
  readonly quotient: Digits;
  readonly oneLess: Digits;

  constructor(width: number) {
    this.quotient = newDigits(width);
    this.oneLess = newDigits(width);
  }

  clear(): void {
    this.quotient.fill(0);
    this.oneLess.fill(0);
  }

  /** Positions must come in falling order, and the first digit that is not 0 must be positive. */
  append(digit: number, position: number): void {
    const { quotient, oneLess } = this;
    if (digit > 0) oneLess.set(quotient);
    if (digit < 0) quotient.set(oneLess);
    quotient[position] = digit >= 0 ? digit : digit + 10;
    oneLess[position] = digit > 0 ? digit - 1 : digit + 9;
  }
}
