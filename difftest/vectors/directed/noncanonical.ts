// Operands as bits: random ones, and those that are not the canonical form of their number.

import * as core from '../../../runtime/decimal/core.ts';
import { declets, decletValues } from '../../../runtime/decimal/declet.ts';
import { fromWords } from '../../../runtime/decimal/words.ts';
import { type Domain, fromText, toText } from '../domains.ts';
import type { Random } from '../random.ts';
import { anyDigits, smallInteger } from './digits.ts';
import type { Draw } from './draw.ts';

export function anyBits(random: Random, width: number): bigint {
  const word = fromWords(random.word(), random.word());
  return width > 64 ? (anyBits(random, width - 64) << 64n) | word : BigInt.asUintN(width, word);
}

export function anyOperand(random: Random, domain: Domain, format: core.Format): bigint {
  const { type } = domain;
  if (type.kind === 'string') {
    return domain.encode(core.decode(format, 'dpd', anyBits(random, format.width)));
  }
  if (type.kind !== 'integer') return anyBits(random, domain.width);
  const bits = anyBits(random, type.bits);
  return type.isSigned ? BigInt.asUintN(64, BigInt.asIntN(type.bits, bits)) : bits;
}

/** The 24 declets that are second spellings of three digits that are all 8 or 9. */
const redundantDeclets = [...decletValues.keys()]
  .filter((declet) => declets[decletValues[declet]] !== declet)
  .map(smallInteger);

/** A BID coefficient or payload that is too large, and so counts as zero. */
function withExcess({ random, sweep }: Draw, format: core.Format, bits: bigint): bigint {
  const x = core.decode(format, 'bid', bits);
  const trailing = smallInteger(core.fieldWidths(format).trailing);
  const [least, limit] = core.isNan(x)
    ? [core.powerOfTen(format.precision - 1), 1n << trailing]
    : [core.powerOfTen(format.precision), 10n << trailing];
  const any = least + (anyDigits(random, format.precision + 1) % (limit - least));
  const value = sweep.pick([least, least + 1n, limit - 1n, any]);
  const zero = core.encode(format, 'bid', { ...x, coefficient: 0n });
  if (value < 8n << trailing) return zero | value;
  // The form for large coefficients has the exponent two bits further down, after the bits 11.
  const top = smallInteger(format.width - 3);
  const exponent = BigInt(x.exponent - format.minExponent) << (trailing + 1n);
  const large = (3n << top) | exponent | (value - (8n << trailing));
  return core.withSignBit(format, large, x.negative);
}

/** A pattern of the same kind as `bits`, with bits set that a reader must ignore. */
function withIgnoredBits(draw: Draw, format: core.Format, bits: bigint): bigint {
  const { random, sweep, operation } = draw;
  const { continuation, trailing } = core.fieldWidths(format);
  // Both encodings mark the special values alike.
  const { kind } = core.decode(format, 'dpd', bits);
  const noise = (width: number) =>
    random.oneIn(2) ? anyBits(random, width) | 1n : 1n << smallInteger(random.below(width));
  if (kind === 'infinity') return bits | noise(continuation + trailing);
  if (kind !== 'finite' && random.oneIn(2)) {
    return bits | (noise(continuation - 1) << smallInteger(trailing));
  }
  if (operation.encoding === 'bid') return withExcess(draw, format, bits);
  const shift = smallInteger(10 * sweep.below(trailing / 10));
  return (bits & ~(1023n << shift)) | (sweep.pick(redundantDeclets) << shift);
}

/** The same number with a sign, leading zeros, capitals, or its point in another place. */
function respelled({ random }: Draw, x: core.DecimalNumber, text: string): string {
  const sign = x.negative ? '-' : random.pick(['', '+']);
  if (x.kind === 'infinity') return sign + random.pick(['INF', 'Infinity', 'iNfInItY']);
  if (x.kind !== 'finite') return sign + text.replace('-', '').toUpperCase();
  const digits = '0'.repeat(random.pick([0, 0, 1, 3, 50])) + x.coefficient;
  const places = random.between(0, digits.length);
  const point = places > 0 || random.oneIn(2) ? '.' : '';
  const whole = digits.slice(0, digits.length - places);
  const power = x.exponent + places;
  const powerSign = power < 0 ? '-' : random.pick(['', '+']);
  const suffix = random.pick(['e', 'E']) + powerSign + random.pick(['', '00']) + Math.abs(power);
  return sign + whole + point + digits.slice(whole.length) + (power === 0 ? '' : suffix);
}

function inOtherForm(draw: Draw, { type, decode }: Domain, bits: bigint): bigint {
  if (type.kind === 'decimal') return withIgnoredBits(draw, type.format, bits);
  return type.kind === 'string' ? fromText(respelled(draw, decode(bits), toText(bits))) : bits;
}

/** Makes each operand non-canonical in turn, and now and then the others with it. */
export function nonCanonical(draw: Draw, operands: readonly bigint[]): bigint[] {
  const { random, sweep, operation } = draw;
  const chosen = sweep.below(operands.length);
  const changed = (place: number) => inOtherForm(draw, operation.inputs[place], operands[place]);
  const first = changed(chosen);
  return operands.map((bits, place) =>
    place === chosen ? first : random.oneIn(3) ? changed(place) : bits,
  );
}
