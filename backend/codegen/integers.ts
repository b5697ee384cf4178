// The shortest ways found to put an integer in one register, with no temporary.

import { fitsSigned } from './machine.ts';

/** Each step but the first works on what the one before it left. */
export interface Step {
  readonly name: 'sethi' | 'or' | 'xor' | 'sllx' | 'srlx';
  readonly immediate: number;
}

/** For a value that is not negative. */
export const bitLength = (value: bigint) =>
  value <= 0xffffffffn ? 32 - Math.clz32(Number(value)) : value.toString(2).length;

export const trailingZeros = (value: bigint) => bitLength(value & -value) - 1;

export const isPowerOfTwo = (value: bigint) => value > 0n && (value & (value - 1n)) === 0n;

/** At most three steps for a signed 64-bit value. Anything longer is cheaper to load. */
export function stepsFor(value: bigint): Step[] | undefined {
  const direct = shortSteps(value);
  if (direct) return direct;
  const unsigned = BigInt.asUintN(64, value);
  const zeros = trailingZeros(unsigned);
  const leading = 64 - bitLength(unsigned);
  const filled = BigInt.asIntN(64, ((unsigned + 1n) << BigInt(leading)) - 1n);
  const candidates = [
    then(shortSteps(value >> BigInt(zeros)), 'sllx', zeros),
    zeros > 10 ? then(shortSteps(unsigned >> BigInt(zeros - 10)), 'sllx', zeros - 10) : undefined,
    then(shortSteps(filled), 'srlx', leading),
  ];
  return candidates.find((steps) => steps?.length === 2) ?? candidates.find((steps) => steps);
}

function then(steps: Step[] | undefined, name: Step['name'], immediate: number) {
  return steps && [...steps, { name, immediate }];
}

function shortSteps(whole: bigint): Step[] | undefined {
  const value = Number(whole);
  if (fitsSigned(value)) return [{ name: 'or', immediate: value }];
  if (value >= 2 ** 32 || value < -(2 ** 32)) return undefined;
  const low = value & 0x3ff;
  const high: Step = { name: 'sethi', immediate: (value < 0 ? ~value : value) >>> 10 };
  if (value < 0) return [high, { name: 'xor', immediate: low - 0x400 }];
  return low === 0 ? [high] : [high, { name: 'or', immediate: low }];
}
