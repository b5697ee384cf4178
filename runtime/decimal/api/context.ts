import * as binary from '../../binary/index.ts';
import * as core from '../core.ts';
import { Decimal, type DecimalLike, orderAsNumber, partsOf, toDecimal } from './decimal.ts';

const formats = {
  decimal32: core.decimal32,
  decimal64: core.decimal64,
  decimal128: core.decimal128,
};
const encodings = { dpd: 'dpd', bid: 'bid' } as const;

export type FormatName = keyof typeof formats;
export type RoundingName = keyof typeof core.Rounding;

export interface ContextOptions {
  /** `'decimal64'` by default. */
  readonly format?: FormatName;
  /** `'tiesToEven'` by default. */
  readonly rounding?: RoundingName;
}

const defaults: Required<ContextOptions> = { format: 'decimal64', rounding: 'tiesToEven' };

function choose<Choices extends object>(what: string, choices: Choices, name: string) {
  if (Object.hasOwn(choices, name)) return choices[name as keyof Choices];
  const known = Object.keys(choices).join(', ');
  throw new RangeError(`unknown ${what} '${String(name)}': expected one of ${known}`);
}

const zeroLike = (x: Decimal) => core.finite(false, 0n, x.exponent);

type Operation = (context: core.Context, ...operands: Decimal[]) => core.DecimalNumber;

/**
 * A format and a rounding mode, with the flags that operations in them have raised. Operands are
 * read exactly and each result is rounded once. An IEEE exception sets a flag and never throws.
 */
export class Context {
  readonly format: FormatName;
  readonly rounding: RoundingName;
  readonly #state: core.Context;

  constructor(options: ContextOptions = {}) {
    if (typeof options !== 'object' || options === null || Array.isArray(options)) {
      throw new TypeError("expected options, such as { format: 'decimal128' }");
    }
    // An option such as `precision` must not be passed over in silence.
    for (const name of Object.keys(options)) choose('option', defaults, name);
    const { format = defaults.format, rounding = defaults.rounding } = options;
    this.format = format;
    this.rounding = rounding;
    this.#state = core.newContext(
      choose('format', formats, format),
      choose('rounding mode', core.Rounding, rounding),
    );
    Object.freeze(this);
  }

  /** The flags raised since the context was made or cleared. */
  get flags(): core.FlagName[] {
    return core.flagNames(this.#state.flags);
  }

  clearFlags(): void {
    this.#state.flags = 0;
  }

  /** Rounds text of any length, or any other input, to the format. A NaN stays as it is. */
  round(value: DecimalLike): Decimal {
    const parts = partsOf(value);
    if (parts.kind === 'finite') return new Decimal(core.round(this.#state, parts));
    if (core.fits(this.#state.format, parts)) return new Decimal(parts);
    throw new RangeError(`the NaN's payload is too long for ${this.format}`);
  }

  /** IEEE 754's convertFormat: like `round`, but a NaN is quieted and its payload cut to fit. */
  convert(x: DecimalLike): Decimal {
    return new Decimal(core.convert(this.#state, partsOf(x)));
  }

  /** Rounds the exact value of a binary64, so that in decimal128 0.1 is 0.1000000000000000055... */
  fromNumber(value: number): Decimal {
    if (typeof value !== 'number') throw new TypeError('expected a number; `round` reads text');
    const bits = new BigUint64Array(Float64Array.of(value).buffer)[0];
    const parts = binary.toDecimal(this.#state, binary.binary64, bits);
    // JavaScript leaves the sign of a NaN to the processor.
    return new Decimal(Number.isNaN(value) ? core.nan() : parts);
  }

  /** The canonical bits of `round(value)`. */
  encode(value: DecimalLike, encoding: core.Encoding): bigint {
    const chosen = choose('encoding', encodings, encoding);
    return core.encode(this.#state.format, chosen, this.round(value));
  }

  /** Reads any bit pattern of the format's width, canonical or not. */
  decode(bits: bigint, encoding: core.Encoding): Decimal {
    const { format } = this.#state;
    if (typeof bits !== 'bigint') throw new TypeError('expected a bigint, such as 0x22500001n');
    if (BigInt.asUintN(format.width, bits) !== bits) {
      throw new RangeError(`${this.format} is an unsigned bigint of ${format.width} bits`);
    }
    return new Decimal(core.decode(format, choose('encoding', encodings, encoding), bits));
  }

  add(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.add, a, b);
  }

  subtract(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.subtract, a, b);
  }

  multiply(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.multiply, a, b);
  }

  divide(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.divide, a, b);
  }

  /** `a * b + c`, rounded once. */
  fma(a: DecimalLike, b: DecimalLike, c: DecimalLike): Decimal {
    return new Decimal(core.fma(this.#state, toDecimal(a), toDecimal(b), toDecimal(c)));
  }

  squareRoot(x: DecimalLike): Decimal {
    return this.#unary(core.squareRoot, x);
  }

  /** decNumber's `0 + x`, with the exponent of `x`. Unlike `round`, it makes -0 into 0. */
  plus(x: DecimalLike): Decimal {
    return this.#unary((state, operand) => core.add(state, zeroLike(operand), operand), x);
  }

  /** decNumber's `0 - x`. Unlike `Decimal.negate`, it rounds and can raise flags. */
  minus(x: DecimalLike): Decimal {
    return this.#unary((state, operand) => core.subtract(state, zeroLike(operand), operand), x);
  }

  /** `minus` of a negative number, and `plus` of any other. */
  abs(x: DecimalLike): Decimal {
    const operand = toDecimal(x);
    return operand.negative ? this.minus(operand) : this.plus(operand);
  }

  /** The truncated quotient. Invalid if it has more digits than the format. */
  divideInteger(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.divideInteger, a, b);
  }

  /** What is left by the truncated quotient, however large that is. It has the sign of `a`. */
  fmod(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.fmod, a, b);
  }

  /** What is left by the nearest integer quotient, however large that is. */
  ieeeRemainder(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.ieeeRemainder, a, b);
  }

  /** decNumber's `fmod`: invalid if the quotient has more digits than the format. */
  remainder(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.remainder, a, b);
  }

  /** decNumber's `ieeeRemainder`: invalid if the quotient has more digits than the format. */
  remainderNear(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.remainderNear, a, b);
  }

  /** `x` with the exponent of `model`: `quantize(x, '0.01')` rounds to cents. */
  quantize(x: DecimalLike, model: DecimalLike): Decimal {
    return this.#binary(core.quantize, x, model);
  }

  /** Rounds to an integer. That is inexact only if the format cannot hold the integer. */
  roundToIntegral(x: DecimalLike): Decimal {
    return this.#unary(core.roundToIntegral, x);
  }

  /** Rounds to an integer, and raises inexact if that changes the value. */
  roundToIntegralExact(x: DecimalLike): Decimal {
    return this.#unary(core.roundToIntegralExact, x);
  }

  /** `x` without trailing zeros. */
  reduce(x: DecimalLike): Decimal {
    return this.#unary(core.reduce, x);
  }

  /** `x * 10 ** power`, for an integer power of at most twice the format's range. */
  scaleB(x: DecimalLike, power: DecimalLike): Decimal {
    return this.#binary(core.scaleB, x, power);
  }

  /** The exponent of the leading digit. */
  logB(x: DecimalLike): Decimal {
    return this.#unary(core.logB, x);
  }

  /** Like `Decimal.compare`, and a signalling NaN raises invalid. */
  compare(a: DecimalLike, b: DecimalLike): number {
    return orderAsNumber(core.compare(this.#state, toDecimal(a), toDecimal(b)));
  }

  /** Like `Decimal.compare`, and any NaN raises invalid. */
  compareSignalling(a: DecimalLike, b: DecimalLike): number {
    return orderAsNumber(core.compareSignalling(this.#state, toDecimal(a), toDecimal(b)));
  }

  /** Like the three that follow, this prefers a number to a quiet NaN. */
  min(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.min, a, b);
  }

  max(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.max, a, b);
  }

  minMagnitude(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.minMagnitude, a, b);
  }

  maxMagnitude(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.maxMagnitude, a, b);
  }

  nextUp(x: DecimalLike): Decimal {
    return this.#unary(core.nextUp, x);
  }

  nextDown(x: DecimalLike): Decimal {
    return this.#unary(core.nextDown, x);
  }

  /** The neighbour of `x` on the side of `goal`. It can raise overflow and underflow. */
  nextToward(x: DecimalLike, goal: DecimalLike): Decimal {
    return this.#binary(core.nextToward, x, goal);
  }

  classify(x: DecimalLike): core.NumberClass {
    return core.classify(this.#state.format, toDecimal(x));
  }

  /** Digit by digit, on unsigned integers written in zeros and ones; so are the next three. */
  and(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.and, a, b);
  }

  or(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.or, a, b);
  }

  xor(a: DecimalLike, b: DecimalLike): Decimal {
    return this.#binary(core.xor, a, b);
  }

  invert(x: DecimalLike): Decimal {
    return this.#unary(core.invert, x);
  }

  /** Moves the coefficient's digits left, or right for a negative count, and fills with zeros. */
  shift(x: DecimalLike, count: DecimalLike): Decimal {
    return this.#binary(core.shift, x, count);
  }

  /** Like `shift`, but digits that leave one end come in at the other. */
  rotate(x: DecimalLike, count: DecimalLike): Decimal {
    return this.#binary(core.rotate, x, count);
  }

  #unary(operation: Operation, x: DecimalLike): Decimal {
    return new Decimal(operation(this.#state, toDecimal(x)));
  }

  #binary(operation: Operation, a: DecimalLike, b: DecimalLike): Decimal {
    return new Decimal(operation(this.#state, toDecimal(a), toDecimal(b)));
  }
}
