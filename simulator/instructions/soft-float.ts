// Binary floating point in every mode and for every operand, by exact arithmetic.

import type { Row } from '../../backend/isa/row.ts';
import * as binary from '../../runtime/binary/index.ts';
import { state } from '../machine/layout.ts';
import type { BlockBuilder } from '../translate/builder.ts';
import {
  floatRegisterOf,
  raiseExceptions,
  readFloatRegister,
  trapEnableShift,
  writeFloatRegister,
} from './float-registers.ts';

interface SoftOperation {
  /** The format of the context, which is the result's unless `rounds` is false. */
  readonly format: binary.Format;
  readonly rounds: boolean;
  compute(context: binary.Context, a: bigint, b: bigint): bigint;
}

const formats = { s: binary.formats[32], d: binary.formats[64], q: binary.formats[128] };

/** The condition code for less, equal, greater and unordered, which comparisons give as -1 to 2. */
export const conditionCodeOf = (order: number) => [1, 0, 2, 3][order + 1];

function operationsOf([letter, format]: [string, binary.Format]): [string, SoftOperation][] {
  const rounding = (compute: SoftOperation['compute']) => ({ format, rounds: true, compute });
  const reading = (compute: SoftOperation['compute']) => ({ format, rounds: false, compute });
  const comparing = (compare: typeof binary.compare) =>
    reading((context, a, b) => BigInt(conditionCodeOf(compare(context, a, b))));
  const fromInteger = (width: number) =>
    rounding((context, a) => binary.fromInteger(context, BigInt.asIntN(width, a)));
  const toInteger = (width: number) =>
    reading((context, a) => binary.toInteger(context, a, width, true));
  const conversions = Object.entries(formats)
    .filter(([other]) => other !== letter)
    .map(([other, from]): [string, SoftOperation] => [
      `f${other}to${letter}`,
      rounding((context, a) => binary.convert(context, from, a)),
    ]);
  return [
    [`fadd${letter}`, rounding(binary.add)],
    [`fsub${letter}`, rounding(binary.subtract)],
    [`fmul${letter}`, rounding(binary.multiply)],
    [`fdiv${letter}`, rounding(binary.divide)],
    [`fsqrt${letter}`, rounding(binary.squareRoot)],
    [`fcmp${letter}`, comparing(binary.compare)],
    [`fcmpe${letter}`, comparing(binary.compareSignalling)],
    [`fito${letter}`, fromInteger(32)],
    [`fxto${letter}`, fromInteger(64)],
    [`f${letter}toi`, toInteger(32)],
    [`f${letter}tox`, toInteger(64)],
    ...conversions,
  ];
}

function wideningProduct(from: binary.Format, format: binary.Format): SoftOperation {
  const compute: SoftOperation['compute'] = (context, a, b) => {
    // Widening quiets a NaN, so the choice between two is made first.
    const isNan = binary.compare(binary.newContext(from), a, b) === 2;
    const widen = (bits: bigint) => binary.convert(context, from, bits);
    const product = binary.multiply(context, widen(a), widen(b));
    return isNan ? widen(binary.multiply(binary.newContext(from), a, b)) : product;
  };
  return { format, rounds: true, compute };
}

export const softOperations: Readonly<Record<string, SoftOperation>> = {
  ...Object.fromEntries(Object.entries(formats).flatMap(operationsOf)),
  fsmuld: wideningProduct(formats.s, formats.d),
  fdmulq: wideningProduct(formats.d, formats.q),
};

function isSubnormal(format: binary.Format, bits: bigint): boolean {
  const magnitude = BigInt.asUintN(format.width - 1, bits);
  return magnitude > 0n && magnitude < 1n << BigInt(format.precision - 1);
}

export function softFloatAction(builder: BlockBuilder, { name, slots }: Row): () => void {
  const { machine } = builder;
  const { format, rounds, compute } = softOperations[name];
  const sources = slots
    .filter(({ role }) => role === 'read')
    .map((slot) => floatRegisterOf(builder, slot));
  const destination = floatRegisterOf(
    builder,
    slots.find(({ role }) => role === 'write') ?? slots[0],
  );
  return () => {
    const context = binary.newContext(format, machine.binaryRounding as binary.Rounding);
    const [a, b] = sources.map((place) => readFloatRegister(machine, place));
    const result = compute(context, a, b);
    // With its trap enabled, underflow is raised by an exact tiny result too.
    const enabled = machine.words[state.fsr / 4] >>> trapEnableShift;
    const isTiny = rounds && isSubnormal(format, result);
    raiseExceptions(machine.words, context.flags | (isTiny ? enabled & binary.Flag.underflow : 0));
    writeFloatRegister(machine, destination, result);
  };
}
