// Leading-zero anticipation, on a sum whose carries have not been propagated.
//
// Each position's two digits are split into tens and a rest from -5 to 4, and the rest takes the
// tens from the position below. That gives the same number in digits from -5 to 6, in which leading
// zeros and leading nines have both become zeros. The tail after the highest other digit is worth
// less than 2/3 of its unit, so that digit has the sum's sign, and the magnitude's leading digit
// is in its position or the next below.

import type { Probe } from '../probe.ts';
import { type Digits, newDigits, signBelow } from '../wrapper/digits.ts';
import type { Window } from './window.ts';

export class Anticipator {
  /** -1, 0 or 1. */
  sign = 0;
  /** The position of the leading digit, or the one above; at least the field's lowest. */
  leading = 0;

  private readonly indicators: Digits;
  private readonly probe: Probe | undefined;

  constructor(width: number, probe: Probe | undefined) {
    this.indicators = newDigits(width);
    this.probe = probe;
  }

  anticipate({ total: { sum, carry }, width, fieldLow, fieldHigh }: Window): void {
    const { indicators, probe } = this;
    let tensBelow = 0;
    for (let i = 0; i < width; i++) {
      const pair = sum[i] + carry[i];
      const tens = ((pair + 5) / 10) | 0;
      indicators[i] = pair - 10 * tens + tensBelow;
      tensBelow = tens;
    }
    this.sign = signBelow(indicators, width);
    let leading = fieldHigh;
    while (leading > fieldLow && indicators[leading] === 0) leading--;
    this.leading = leading;
    probe?.note(`the field is positions ${fieldHigh} to ${fieldLow}`);
    probe?.signedDigits('field', indicators.subarray(fieldLow, fieldHigh + 1));
    probe?.note(`${fieldHigh - leading} leading zeros, or one more; sign ${this.sign}`);
  }
}
