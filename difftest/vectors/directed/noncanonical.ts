import { decode, type Format, fieldWidths } from '../../../runtime/decimal/core.ts';
import { declets } from '../../../runtime/decimal/declet.ts';
import type { Random } from '../random.ts';

export function anyBits(random: Random, width: number): bigint {
  let bits = 0n;
  for (let have = 0; have < width; have += 32) bits = (bits << 32n) | BigInt(random.word() >>> 0);
  return BigInt.asUintN(width, bits);
}

/** The declets whose digits are all 8 or 9 leave their top two bits unused. */
const largeDeclets = [888, 889, 898, 899, 988, 989, 998, 999].map((value) => declets[value]);

/** A DPD pattern of the same kind and size as `bits`, with ignored bits set. */
export function nonCanonical(random: Random, format: Format, bits: bigint): bigint {
  const { continuation, trailing } = fieldWidths(format);
  const { kind } = decode(format, 'dpd', bits);
  if (kind === 'infinity') return bits | anyBits(random, continuation + trailing);
  const shift = BigInt(10 * random.below(trailing / 10));
  const declet = BigInt(random.pick(largeDeclets) | (random.between(1, 3) << 8));
  const ignored = kind === 'finite' ? 0n : anyBits(random, continuation - 1) << BigInt(trailing);
  return (bits & ~(1023n << shift)) | (declet << shift) | ignored;
}
