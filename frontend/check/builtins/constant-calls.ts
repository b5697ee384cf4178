// Where a constant is required, GCC takes some calls of library functions for constants. So do we,
// for those whose result the standard fixes exactly.

import { constantAddress } from '../constants/addresses.ts';
import * as floats from '../constants/floating.ts';
import { floatingMode, unary } from '../constants/fold.ts';
import { floating, integer } from '../expressions/nodes.ts';
import type { Expression } from '../tree.ts';
import type { Expansion } from './expansion.ts';
import { copySign } from './floating.ts';

/** Operands have their parameters' types. A result that is no constant is dropped. */
type Evaluator = (x: Expansion, ...operands: Expression[]) => Expression | undefined;

function textOf(pointer: Expression): string | undefined {
  const { target, addend } = constantAddress(pointer) ?? {};
  if (target?.kind !== 'string') return undefined;
  return /^[^\0]*(?=\0)/.exec(target.bytes.slice(Number(addend)))?.[0];
}

const strlen: Evaluator = (x, pointer) => {
  const text = textOf(pointer);
  return text === undefined ? undefined : integer(x.at, text.length);
};

const abs: Evaluator = (x, value) =>
  x.choose(x.test(value, 'lt', 0), unary(x.checker, x.at, '-', value), value);

const sqrt: Evaluator = ({ checker, at }, value) => {
  if (value.kind !== 'floating' || value.type.kind !== 'floating') return undefined;
  const root = floats.binarySquareRoot(floatingMode(checker), value.type.format, value.bits);
  return root.accuracy === 'undefined' ? undefined : floating(at, root.value, value.type);
};

/** Wide enough for the greatest `long double`. */
const anyInteger = 2 ** 15;

const trunc: Evaluator = (x, value) => {
  if (value.kind !== 'floating' || value.type.kind !== 'floating') return undefined;
  const [mode, { format }] = [floatingMode(x.checker), value.type];
  const whole = floats.toInteger(mode, format, value.bits, anyInteger, true);
  if (whole.accuracy === 'undefined') return value;
  const bits = floats.fromInteger(mode, format, whole.value).value;
  return copySign(x, floating(x.at, bits, value.type), value);
};

/** Truncates, then adds or subtracts one if truncation rounded in the wrong direction. */
function rounding(wrongWay: 'lt' | 'gt', step: '+' | '-'): Evaluator {
  return (x, value) => {
    const whole = trunc(x, value);
    return whole && x.choose(x.test(whole, wrongWay, value), x.apply(whole, step, 1), whole);
  };
}

/** The span of the exponents of `double`. Almost no power beyond it is exact. */
const greatestPower = 1074;

/** Only an exact power, or its reciprocal, which is rounded once. */
const pow: Evaluator = (x, base, exponent) => {
  const { type } = base;
  if (base.kind !== 'floating' || exponent.kind !== 'floating' || type.kind !== 'floating') {
    return undefined;
  }
  const mode = floatingMode(x.checker);
  const count = floats.toInteger(mode, type.format, exponent.bits, 16, true);
  const steps = Math.abs(Number(count.value));
  if (count.accuracy !== 'exact' || steps > greatestPower) return undefined;
  const one = floats.fromInteger(mode, type.format, 1n);
  let power = one;
  for (let step = 0; step < steps && power.accuracy === 'exact'; step++) {
    power = floats.operate(mode, type.format, '*', power.value, base.bits);
  }
  if (power.accuracy !== 'exact') return undefined;
  if (count.value < 0n) power = floats.operate(mode, type.format, '/', one.value, power.value);
  return floating(x.at, power.value, type);
};

const math: Record<string, Evaluator> = {
  sqrt,
  trunc,
  pow,
  floor: rounding('gt', '-'),
  ceil: rounding('lt', '+'),
  copysign: copySign,
};

/** By library name. Those of `<math.h>` serve for the three binary types. */
export const evaluators = new Map(Object.entries({ strlen, abs, labs: abs, llabs: abs }));
for (const [stem, evaluator] of Object.entries(math)) {
  for (const suffix of ['', 'f', 'l']) evaluators.set(stem + suffix, evaluator);
}
