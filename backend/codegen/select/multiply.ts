// Multiplication and division, which are slow enough to be worth avoiding for a constant.
// Every form leaves the same 64 bits as `mulx`, or as a divide of the extended operands.

import { bitsOf, extendConstant } from '../../../ir/types.ts';
import { constant, type Instruction, type Value } from '../../../ir/values.ts';
import { g0 } from '../../isa/registers.ts';
import { timings } from '../../isa/timing.ts';
import { bitLength, isPowerOfTwo, trailingZeros } from '../integers.ts';
import type { Register } from '../registers.ts';
import { stepsForFactor } from './factors.ts';
import { extended, ordered } from './integer.ts';
import type { Selection } from './selection.ts';
import { registerImage } from './widths.ts';

export function multiply(selection: Selection, instruction: Instruction): Register {
  const [left, right] = ordered(instruction);
  const register = selection.use(left);
  if (right.op === 'constant') return times(selection, register, registerImage(right));
  return selection.compute('mulx', [register, selection.use(right)]);
}

/** `mulx` holds up the strand. Shifts and additions must beat it by enough to pay for their room. */
const mostFactorSteps = timings.multiply.latency - 2;

function times(selection: Selection, multiplicand: Register, factor: bigint): Register {
  const steps = stepsForFactor(factor, selection.optimizes ? mostFactorSteps : 2);
  if (!steps) return selection.combine('mulx', multiplicand, constant('i64', factor));
  return steps.reduce((product, { shift, combine }) => {
    const shifted = shiftBy(selection, 'sllx', product, shift);
    if (!combine) return shifted;
    const terms = { shifted, product, multiplicand, zero: g0 };
    return selection.compute(combine[0], [terms[combine[1]], terms[combine[2]]]);
  }, multiplicand);
}

function shiftBy(selection: Selection, name: string, register: Register, count: number): Register {
  return count === 0 ? register : selection.compute(name, [register], count);
}

export function divide(selection: Selection, instruction: Instruction): Register {
  const { op, type, operands } = instruction;
  const { widths } = selection;
  const [left, right] = operands;
  const isRemainder = op === 'srem' || op === 'urem';
  const signed = op[0] === 's' && !operands.every((operand) => widths.isNonNegative(operand));
  const narrow = signed ? 's32' : 'u32';
  const whole = (value: Value) =>
    type === 'i32' ? extended(selection, value, narrow) : selection.use(value);
  const name = signed ? 'sdivx' : 'udivx';

  if (right.op !== 'constant') {
    const [dividend, divisor] = [whole(left), whole(right)];
    const quotient = selection.compute(name, [dividend, divisor]);
    if (!isRemainder) return quotient;
    return selection.compute('sub', [dividend, selection.compute('mulx', [quotient, divisor])]);
  }

  const divisor = type === 'i32' ? extendConstant(right.value, narrow) : right.value;
  if (isRemainder && !signed && isPowerOfTwo(divisor)) {
    return selection.combine('and', selection.use(left), constant('i64', divisor - 1n));
  }
  const dividend = whole(left);
  const bits = Math.min(bitsOf(type), signed ? 64 : widths.unsignedBits(left));
  const quotient =
    (selection.optimizes && divisor > 0n
      ? (signed ? signedQuotient : unsignedQuotient)(selection, dividend, divisor, bits)
      : undefined) ?? selection.combine(name, dividend, constant('i64', divisor));
  if (!isRemainder) return quotient;
  return selection.compute('sub', [dividend, times(selection, quotient, divisor)]);
}

/**
 * A multiplier m and shift s such that `n * m >> s` is `n / divisor` for every n up to `2^bits`,
 * by the bound of Granlund and Montgomery, "Division by invariant integers using multiplication".
 */
function reciprocal(divisor: bigint, bits: number): { multiplier: bigint; shift: number } {
  for (let shift = bits; ; shift++) {
    const scale = 1n << BigInt(shift);
    const multiplier = scale / divisor + 1n;
    if ((multiplier * divisor - scale) << BigInt(bits) <= scale) return { multiplier, shift };
  }
}

/** The T2 has no high multiply, so the whole product must fit in 64 bits. */
function unsignedQuotient(selection: Selection, dividend: Register, divisor: bigint, bits: number) {
  if (isPowerOfTwo(divisor)) return shiftBy(selection, 'srlx', dividend, trailingZeros(divisor));
  for (const early of new Set([0, trailingZeros(divisor)])) {
    const remaining = Math.max(1, bits - early);
    const { multiplier, shift } = reciprocal(divisor >> BigInt(early), remaining);
    if (bitLength(multiplier) + remaining > 64 || shift > 63) continue;
    const reduced = shiftBy(selection, 'srlx', dividend, early);
    return shiftBy(selection, 'srlx', times(selection, reduced, multiplier), shift);
  }
  if (bits > 32 || divisor >> 31n) return undefined;
  // The multiplier has 33 bits, and its top one becomes an addition.
  const { multiplier, shift } = reciprocal(divisor, 32);
  const high = shiftBy(selection, 'srlx', times(selection, dividend, multiplier - (1n << 32n)), 32);
  return shiftBy(selection, 'srlx', selection.compute('add', [high, dividend]), shift - 32);
}

function signedQuotient(selection: Selection, dividend: Register, divisor: bigint, bits: number) {
  if (divisor === 1n) return dividend;
  if (isPowerOfTwo(divisor)) {
    // A shift rounds down, so a negative dividend is first raised by one less than the divisor.
    const power = trailingZeros(divisor);
    const hasSignBits = power === 1 || bits === 32;
    const signs = hasSignBits ? dividend : selection.compute('srax', [dividend], 63);
    const bias = selection.compute('srlx', [signs], 64 - power);
    return selection.compute('srax', [selection.compute('add', [dividend, bias])], power);
  }
  if (bits > 32) return undefined;
  const { multiplier, shift } = reciprocal(divisor, 31);
  const product = times(selection, dividend, multiplier);
  const sign = selection.compute('srlx', [dividend], 63);
  return selection.compute('add', [selection.compute('srax', [product], shift), sign]);
}
