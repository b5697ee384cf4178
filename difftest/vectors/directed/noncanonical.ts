import { decode, fieldWidths } from '../../../runtime/decimal/core.ts';
import { declets, decletValues } from '../../../runtime/decimal/declet.ts';
import { fromWords } from '../../../runtime/decimal/words.ts';
import type { Random } from '../random.ts';
import { smallInteger } from './digits.ts';
import type { Draw } from './draw.ts';

export function anyBits(random: Random, width: number): bigint {
  const word = fromWords(random.word(), random.word());
  return width > 64 ? (anyBits(random, width - 64) << 64n) | word : BigInt.asUintN(width, word);
}

/** The 24 declets that are second spellings of three digits that are all 8 or 9. */
const redundantDeclets = [...decletValues.keys()]
  .filter((declet) => declets[decletValues[declet]] !== declet)
  .map(smallInteger);

/** A DPD pattern of the same kind as `bits`, with bits set that a reader must ignore. */
function withIgnoredBits({ random, sweep, format }: Draw, bits: bigint): bigint {
  const { continuation, trailing } = fieldWidths(format);
  const { kind } = decode(format, 'dpd', bits);
  const noise = (width: number) =>
    random.oneIn(2) ? anyBits(random, width) | 1n : 1n << smallInteger(random.below(width));
  if (kind === 'infinity') return bits | noise(continuation + trailing);
  if (kind !== 'finite' && random.oneIn(2)) {
    return bits | (noise(continuation - 1) << smallInteger(trailing));
  }
  const shift = smallInteger(10 * sweep.below(trailing / 10));
  return (bits & ~(1023n << shift)) | (sweep.pick(redundantDeclets) << shift);
}

/** Makes each operand non-canonical in turn, and now and then the others with it. */
export function nonCanonical(draw: Draw, operands: readonly bigint[]): bigint[] {
  const { random, sweep } = draw;
  const chosen = sweep.below(operands.length);
  const first = withIgnoredBits(draw, operands[chosen]);
  return operands.map((bits, place) =>
    place === chosen ? first : random.oneIn(3) ? withIgnoredBits(draw, bits) : bits,
  );
}
