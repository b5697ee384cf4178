import { Random } from '../../difftest/vectors/random.ts';

/** Numbers that are likely to lie on a boundary. */
export class Values extends Random {
  bits(count: number) {
    const all = (BigInt(this.below(2 ** 32)) << 32n) | BigInt(this.below(2 ** 32));
    return BigInt.asUintN(count, all);
  }

  integer() {
    const nearPower = (1n << BigInt(this.pick([0, 8, 16, 31, 32, 63]))) - BigInt(this.below(3));
    const value = this.pick([this.bits(64), this.bits(this.below(64)), nearPower, 0n]);
    return BigInt.asUintN(64, this.below(4) ? value : -value);
  }

  /** Short fractions give exact results, and extreme exponents the special cases. */
  float(exponentBits: number, fractionBits: number) {
    const top = 2 ** exponentBits - 1;
    const middle = (top >> 1) + this.below(9) - 4;
    const extreme = this.pick([0, 0, 1, 2, top - 1, top, top >> 2, middle + 31, middle + 63]);
    const exponent = this.below(3) ? middle : extreme;
    const kept = this.pick([0, 2, fractionBits >> 1, (fractionBits >> 1) + 1, fractionBits]);
    const fraction = (this.below(8) ? this.bits(kept) : -1n) << BigInt(fractionBits - kept);
    const head = BigInt((this.below(2) << exponentBits) | exponent) << BigInt(fractionBits);
    return head | BigInt.asUintN(fractionBits, fraction);
  }

  floatRegister() {
    const singles = (this.float(8, 23) << 32n) | this.float(8, 23);
    return this.pick([
      this.float(11, 52),
      this.float(11, 52),
      singles,
      this.float(15, 48),
      this.integer(),
    ]);
  }
}
