// Results that the operands' classes settle: NaNs, infinities and division by zero.

import { constant, oneHotSelect, repeat, resize } from '../../blocks/bus.ts';
import { and, mux, not, or, xor, zero } from '../../netlist/gates.ts';
import type { Bit, Bus } from '../../netlist/model.ts';
import { block, named } from '../../netlist/modules.ts';
import type { Integer } from '../design.ts';
import { canonicalDeclets, type Unpacked } from '../dpd.ts';
import type { Decoded } from '../instructions.ts';

export type Special = {
  readonly applies: Bit;
  readonly bits: Bus;
  readonly invalid: Bit;
  readonly divideByZero: Bit;
};

type Inputs = Record<'a' | 'b' | 'c', Unpacked> & {
  readonly op: Decoded;
  readonly productSign: Bit;
  readonly addendSign: Bit;
  readonly integer: Integer | undefined;
};

/** The first signalling NaN, else the first quiet one. Its sign stands above its payload. */
function chooseNan(operands: readonly Unpacked[], isUsed: readonly Bit[]) {
  const nans = named(
    'nan',
    and(
      operands.map(({ isNan }) => isNan),
      isUsed,
    ),
  );
  const signalling = named(
    'signalling',
    and(
      operands.map((x) => x.isSignalling),
      isUsed,
    ),
  );
  const signals = named('any_signalling', or(...signalling));
  const candidates = named('candidate', or(signalling, and(nans, not(signals))));
  const picks = candidates.map((bit, at) => and(bit, not(or(...candidates.slice(0, at)))));
  const choices = named('pick', picks).map((pick, at): [Bit, Bus] => {
    return [pick, [...operands[at].payload, operands[at].sign]];
  });
  return {
    isNan: named('any_nan', or(...nans)),
    signals,
    nan: named('chosen', oneHotSelect(choices)),
  };
}

const comment = `Settles NaNs, infinities and division by zero. Where one applies, its result passes
  down the pipeline beside the arithmetic, and replaces it at the end.`;

export const specialResult = (width: number, inputs: Inputs): Special =>
  block('special', comment, inputs, ({ op, a, b, c, productSign, addendSign, integer }) => {
    const usesA = named('uses_a', not(or(op.fromInteger, op.toInteger, op.unknown)));
    const { isNan, signals, nan } = chooseNan([a, b, c], [usesA, usesA, op.addsC]);
    const is = named('is', {
      productInfinite: or(and(usesA, a.isInfinite), and(op.multiplies, b.isInfinite)),
      addendInfinite: or(and(op.addsB, b.isInfinite), and(op.addsC, c.isInfinite)),
      zeroTimesInfinity: and(
        op.multiplies,
        or(and(a.isZero, b.isInfinite), and(a.isInfinite, b.isZero)),
      ),
      overZero: and(op.divides, b.isZero),
      overInfinity: and(op.divides, b.isInfinite),
    });
    const opposed = named(
      'opposed',
      and(is.productInfinite, is.addendInfinite, xor(productSign, addendSign)),
    );
    const isUndefined = named(
      'is_undefined',
      or(
        op.unknown,
        and(is.overZero, a.isZero),
        and(is.overInfinity, a.isInfinite),
        and(op.quantizes, xor(a.isInfinite, b.isInfinite)),
        is.zeroTimesInfinity,
        and(opposed, not(op.compares)),
      ),
    );
    const givesNan = named('gives_nan', or(isNan, isUndefined));
    const isInfinite = named(
      'gives_infinity',
      or(is.productInfinite, is.addendInfinite, is.overZero),
    );
    const sign = named('sign', mux(is.addendInfinite, addendSign, productSign));
    const payload = canonicalDeclets(nan.slice(0, -1));
    const top = [givesNan, ...repeat(named('not_finite', or(givesNan, isInfinite)), 4)];
    const number = [
      ...resize(payload, width - 6),
      ...top,
      mux(givesNan, nan[payload.length], sign),
    ];
    const order = named('order', or(isNan, and(not(opposed), [sign, not(sign)])));
    const { bits, invalid } = integer ?? { bits: constant(0, width), invalid: zero };
    return {
      applies: or(givesNan, isInfinite, is.overInfinity, op.toInteger),
      bits: oneHotSelect([
        [named('is_number', not(or(op.compares, op.toInteger))), number],
        [op.compares, resize(order, width)],
        [op.toInteger, bits],
      ]),
      invalid: or(
        signals,
        is.zeroTimesInfinity,
        and(op.toInteger, invalid),
        mux(isNan, op.signals, isUndefined),
      ),
      divideByZero: and(is.overZero, not(givesNan), not(a.isInfinite)),
    };
  });
