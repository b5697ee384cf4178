import * as binary from '../../binary/index.ts';
import * as core from '../core.ts';

/** The fields of a number. A finite one is `coefficient * 10 ** exponent`. */
export interface DecimalParts {
  /** `'quiet'` and `'signalling'` are the two kinds of NaN. */
  readonly kind: 'finite' | 'infinity' | 'quiet' | 'signalling';
  readonly negative: boolean;
  /** Never negative. That of a NaN is its payload. */
  readonly coefficient: bigint;
  readonly exponent: number;
}

/** Whatever `new Decimal` reads exactly. A `number` must be a safe integer. */
export type DecimalLike = Decimal | DecimalParts | string | bigint | number;

function quote(text: string): string {
  return JSON.stringify(text.length > 50 ? `${text.slice(0, 47)}...` : text);
}

function isWellFormed({ kind, negative, coefficient, exponent }: DecimalParts): boolean {
  if (typeof negative !== 'boolean' || typeof coefficient !== 'bigint') return false;
  if (kind === 'finite') return coefficient >= 0n && Number.isSafeInteger(exponent);
  if (kind === 'infinity') return coefficient === 0n && exponent === 0;
  return (kind === 'quiet' || kind === 'signalling') && coefficient >= 0n && exponent === 0;
}

/** The parts of any input, with enough of its digits to be rounded to any format. */
export function partsOf(value: DecimalLike): DecimalParts {
  if (typeof value === 'object' && value !== null && 'kind' in value) {
    if (isWellFormed(value)) return value;
    throw new TypeError(
      'malformed parts: expected a known kind, a boolean `negative`, a bigint `coefficient` ' +
        'that is not negative, and an integer `exponent`, which is 0 unless the kind is finite',
    );
  }
  if (typeof value === 'bigint') return core.exactInteger(value);
  if (typeof value === 'string') {
    const parts = core.parseExact(value, core.decimal128.precision + 1);
    if (parts) return parts;
    throw new SyntaxError(`${quote(value)} is not a decimal number`);
  }
  if (typeof value !== 'number') {
    throw new TypeError('expected a Decimal, its parts, a string, a bigint or an integer');
  }
  if (Number.isSafeInteger(value)) {
    return core.finite(value < 0 || Object.is(value, -0), BigInt(Math.abs(value)), 0);
  }
  throw new TypeError(
    `${value} is not a safe integer: write '${value}', or convert it with Context.fromNumber`,
  );
}

function exactly(parts: DecimalParts): DecimalParts {
  if (core.fits(core.decimal128, parts)) return parts;
  const context = core.newContext(core.decimal128);
  const fitted = parts.kind === 'finite' ? core.round(context, parts) : undefined;
  if (fitted && context.flags === 0) return fitted;
  throw new RangeError('decimal128 cannot hold the number exactly: round it with Context.round');
}

export function toDecimal(value: DecimalLike): Decimal {
  return value instanceof Decimal ? value : new Decimal(value);
}

/**
 * An immutable decimal floating-point number: any that decimal128 holds. It keeps its quantum, so
 * 1.20 and 1.2 are equal but print differently. Whatever can round is a method of `Context`.
 */
export class Decimal implements DecimalParts {
  readonly kind: DecimalParts['kind'];
  readonly negative: boolean;
  readonly coefficient: bigint;
  readonly exponent: number;

  /** Never rounds: throws `SyntaxError` for bad text and `RangeError` for too many digits. */
  constructor(value: DecimalLike) {
    const parts = exactly(partsOf(value));
    this.kind = parts.kind;
    this.negative = parts.negative;
    this.coefficient = parts.coefficient;
    this.exponent = parts.exponent + 0;
    Object.freeze(this);
  }

  isFinite(): boolean {
    return this.kind === 'finite';
  }

  isNaN(): boolean {
    return core.isNan(this);
  }

  isZero(): boolean {
    return core.isZero(this);
  }

  /** Like `abs` and `copySign`, this changes only the sign, even of a zero or a NaN. */
  negate(): Decimal {
    return new Decimal(core.negate(this));
  }

  abs(): Decimal {
    return new Decimal(core.abs(this));
  }

  copySign(source: DecimalLike): Decimal {
    return new Decimal(core.withSign(this, toDecimal(source).negative));
  }

  /** Whether the values are equal, whatever their quanta. A NaN equals nothing. */
  equals(other: DecimalLike): boolean {
    return this.compare(other) === 0;
  }

  /** -1, 0 or 1; `NaN` if either is a NaN, so that `a.compare(b) <= 0` behaves like `a <= b`. */
  compare(other: DecimalLike): number {
    return orderAsNumber(core.compareValues(this, toDecimal(other)));
  }

  /** IEEE 754's total order, which tells apart quanta, signed zeros and NaNs. */
  compareTotal(other: DecimalLike): -1 | 0 | 1 {
    return core.compareTotal(this, toDecimal(other));
  }

  /** The total order of the absolute values. */
  compareTotalMagnitude(other: DecimalLike): -1 | 0 | 1 {
    return core.compareTotalMagnitude(this, toDecimal(other));
  }

  sameQuantum(other: DecimalLike): boolean {
    return core.sameQuantum(this, toDecimal(other));
  }

  /** Scientific notation, where an exponent is needed. The text reads back with its quantum. */
  toString(): string {
    return core.print(this);
  }

  /** Like `toString`, with an exponent that is a multiple of three. */
  toEngineeringString(): string {
    return core.print(this, 'engineering');
  }

  /** Every digit, and no exponent. */
  toPlainString(): string {
    return core.print(this, 'plain');
  }

  toJSON(): string {
    return this.toString();
  }

  /** The nearest binary64. */
  toNumber(): number {
    const bits = binary.fromDecimal(binary.newContext(binary.binary64), this);
    return new Float64Array(BigUint64Array.of(bits).buffer)[0];
  }

  /** The integer part. Throws `RangeError` for an infinity or a NaN. */
  toBigInt(): bigint {
    if (!this.isFinite()) throw new RangeError(`${this} has no integer part`);
    return core.truncate(this);
  }

  /** Throws, because `a + b` would join strings and `a < b` would compare them. */
  valueOf(): never {
    throw new TypeError('operators do not work on a Decimal: use a Context, compare or toNumber');
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Decimal('${this}')`;
  }
}

export function orderAsNumber(order: core.Order | typeof core.unordered): number {
  return order === core.unordered ? Number.NaN : order;
}
