// Sums of products of values, in 64-bit arithmetic: the form in which loop passes compare and
// rebuild expressions.

import type { Builder } from '../builder.ts';
import type { Slot } from '../module.ts';
import { extendConstant } from '../types.ts';
import { atOffset, constant, isInstruction, type Value } from '../values.ts';

/** How a 32-bit value is widened. */
export type Widening = 's32' | 'u32';

interface Factor {
  readonly key: string;
  readonly value: Value;
  readonly widening: Widening;
}

interface Term {
  readonly coefficient: bigint;
  readonly factors: readonly Factor[];
}

export class Polynomial {
  /** By the keys of their factors. The constant term's is empty, and no coefficient is zero. */
  private readonly terms = new Map<string, Term>();

  private constructor(terms: readonly Term[]) {
    for (const { coefficient, factors } of terms) {
      const key = factors.map((factor) => factor.key).join('*');
      const sum = BigInt.asIntN(64, coefficient + (this.terms.get(key)?.coefficient ?? 0n));
      if (sum === 0n) this.terms.delete(key);
      else this.terms.set(key, { coefficient: sum, factors });
    }
  }

  static constant(coefficient: bigint): Polynomial {
    return new Polynomial([{ coefficient, factors: [] }]);
  }

  static of(value: Value, widening: Widening, slots: readonly Slot[]): Polynomial {
    const isNarrow = value.type === 'i32';
    if (value.op === 'constant') {
      return Polynomial.constant(isNarrow ? extendConstant(value.value, widening) : value.value);
    }
    const single = (key: string, value: Value): Polynomial =>
      new Polynomial([{ coefficient: 1n, factors: [{ key, value, widening }] }]);
    if (isInstruction(value)) return single(`${value.id}${isNarrow ? widening : ''}`, value);
    const key = value.op === 'symbol' ? `@${value.name}` : `$${slots.indexOf(value.slot)}`;
    return single(key, atOffset(value, 0)).plus(Polynomial.constant(BigInt(value.offset)));
  }

  get size(): number {
    return this.terms.size;
  }

  get constantTerm(): bigint {
    return this.terms.get('')?.coefficient ?? 0n;
  }

  get isConstant(): boolean {
    return this.terms.size === (this.terms.has('') ? 1 : 0);
  }

  /** The same for equal polynomials. */
  get key(): string {
    return [...this.terms]
      .map(([key, term]) => `${term.coefficient} ${key}`)
      .sort()
      .join();
  }

  get variablePart(): Polynomial {
    return new Polynomial([...this.terms.values()].filter(({ factors }) => factors.length > 0));
  }

  plus(other: Polynomial): Polynomial {
    return new Polynomial([...this.terms.values(), ...other.terms.values()]);
  }

  minus(other: Polynomial): Polynomial {
    return this.plus(other.times(Polynomial.constant(-1n)));
  }

  times(other: Polynomial): Polynomial {
    const products = [...this.terms.values()].flatMap((a) =>
      [...other.terms.values()].map((b) => ({
        coefficient: a.coefficient * b.coefficient,
        factors: [...a.factors, ...b.factors].sort((x, y) => (x.key < y.key ? -1 : 1)),
      })),
    );
    return new Polynomial(products);
  }

  /** Computes it as an `i64`, leaving the clean-up to folding. */
  emit(builder: Builder): Value {
    const terms = [...this.variablePart.terms.values()];
    terms.sort((a, b) => Number(a.coefficient < 0n) - Number(b.coefficient < 0n));
    let sum: Value = constant('i64', 0);
    for (const { coefficient, factors } of terms) {
      const product = factors
        .map(({ value, widening }) =>
          value.type === 'i32' ? builder.extend('i64', widening, value) : value,
        )
        .reduce((a, b) => builder.integer('mul', a, b));
      const scaled = builder.integer('mul', product, coefficient < 0n ? -coefficient : coefficient);
      sum = builder.integer(coefficient < 0n ? 'sub' : 'add', sum, scaled);
    }
    return builder.integer('add', sum, this.constantTerm);
  }
}
