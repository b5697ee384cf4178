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
  /** Made of the keys of its factors. The constant term's is empty. */
  readonly key: string;
  readonly coefficient: bigint;
  readonly factors: readonly Factor[];
}

/** Adds a term to a list in which keys are distinct and no coefficient is zero. */
function addTerm(terms: Term[], key: string, addend: bigint, factors: readonly Factor[]): void {
  let at = 0;
  while (at < terms.length && terms[at].key !== key) at++;
  const isNew = at === terms.length;
  const coefficient = BigInt.asIntN(64, isNew ? addend : addend + terms[at].coefficient);
  if (coefficient !== 0n) terms[at] = { key, coefficient, factors };
  else if (!isNew) terms.splice(at, 1);
}

function productOf(a: Term, b: Term): Pick<Term, 'key' | 'factors'> {
  const factors = a.factors.concat(b.factors).sort((x, y) => (x.key < y.key ? -1 : 1));
  return { key: factors.map((factor) => factor.key).join('*'), factors };
}

export class Polynomial {
  static readonly zero = new Polynomial([]);
  private readonly terms: readonly Term[];

  private constructor(terms: readonly Term[]) {
    this.terms = terms;
  }

  static constant(coefficient: bigint): Polynomial {
    const terms: Term[] = [];
    addTerm(terms, '', coefficient, []);
    return new Polynomial(terms);
  }

  static of(value: Value, widening: Widening, slots: readonly Slot[]): Polynomial {
    const isNarrow = value.type === 'i32';
    if (value.op === 'constant') {
      return Polynomial.constant(isNarrow ? extendConstant(value.value, widening) : value.value);
    }
    const single = (key: string, value: Value): Polynomial =>
      new Polynomial([{ key, coefficient: 1n, factors: [{ key, value, widening }] }]);
    if (isInstruction(value)) return single(`${value.id}${isNarrow ? widening : ''}`, value);
    const key = value.op === 'symbol' ? `@${value.name}` : `$${slots.indexOf(value.slot)}`;
    return single(key, atOffset(value, 0)).plus(Polynomial.constant(BigInt(value.offset)));
  }

  get size(): number {
    return this.terms.length;
  }

  get constantTerm(): bigint {
    return this.terms.find(({ key }) => key === '')?.coefficient ?? 0n;
  }

  get isConstant(): boolean {
    return this.terms.every(({ key }) => key === '');
  }

  /** The same for equal polynomials. */
  get key(): string {
    const keys = this.terms.map(({ key, coefficient }) => `${coefficient} ${key}`);
    return keys.length === 1 ? keys[0] : keys.sort().join();
  }

  get variablePart(): Polynomial {
    return new Polynomial(this.terms.filter(({ key }) => key !== ''));
  }

  plus(other: Polynomial): Polynomial {
    if (other.terms.length === 0) return this;
    const terms = this.terms.slice();
    for (const { key, coefficient, factors } of other.terms)
      addTerm(terms, key, coefficient, factors);
    return new Polynomial(terms);
  }

  minus(other: Polynomial): Polynomial {
    const terms = this.terms.slice();
    for (const { key, coefficient, factors } of other.terms)
      addTerm(terms, key, -coefficient, factors);
    return new Polynomial(terms);
  }

  times(other: Polynomial): Polynomial {
    const terms: Term[] = [];
    for (const a of this.terms) {
      for (const b of other.terms) {
        const { key, factors } = b.key === '' ? a : productOf(a, b);
        addTerm(terms, key, a.coefficient * b.coefficient, factors);
      }
    }
    return new Polynomial(terms);
  }

  /** Computes it as an `i64`, leaving the clean-up to folding. */
  emit(builder: Builder): Value {
    const terms = this.variablePart.terms.slice();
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
