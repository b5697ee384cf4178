// Accesses to atomic objects (6.5.16.2p3, 7.17). Each is made of three steps that copy bytes between
// the object and ordinary memory: load, store, and compare and exchange. So one method serves every
// type, and a comparison is of representations: `1.0DD` is not `1.00DD`.

import type { Span } from '../../../diagnostics/source.ts';
import { integerOfSize } from '../../types/arithmetic.ts';
import { alignOfType, sizeOfType } from '../../types/layout.ts';
import {
  amended,
  boolType,
  type CType,
  completed,
  pointerTo,
  Qualifier,
  qualified,
  sizeType,
  unqualified,
  voidPointerType,
  voidType,
} from '../../types/types.ts';
import { builtinNode } from '../builtins/expansion.ts';
import { address } from '../constants/addresses.ts';
import { compare, convert, logical, not } from '../constants/fold.ts';
import { type Checker, isInvalid } from '../context.ts';
import type { Expression, Lvalue, Statement } from '../tree.ts';
import { promote } from './conversions.ts';
import { libraryCall } from './library-call.ts';
import {
  assign,
  block,
  dereference,
  evaluate,
  hold,
  integer,
  load,
  reference,
  sequence,
  temporary,
} from './nodes.ts';

/** The values of `memory_order`. */
export const Order = {
  relaxed: 0,
  consume: 1,
  acquire: 2,
  release: 3,
  acquireRelease: 4,
  sequential: 5,
} as const;

/** The processor accesses an aligned object of 1, 2, 4 or 8 bytes at once. */
export function isLockFree(size: number, align: number): boolean {
  return 8 % size === 0 && align >= size;
}

/** One operation on one object. Its steps are collected in `effects`. */
export class AtomicAccess {
  readonly effects: Expression[] = [];
  /** That of the object's value. */
  readonly type: CType;
  private readonly checker: Checker;
  private readonly at: Span;
  private readonly pointer: Expression;
  /** The integer as which the object is accessed. Without one, the library takes a lock. */
  private readonly word: CType | undefined;

  constructor(checker: Checker, at: Span, pointer: Expression, objectType: CType) {
    this.checker = checker;
    this.at = at;
    this.type = completed(unqualified(objectType));
    this.pointer = hold(pointer, this.effects);
    const size = sizeOfType(objectType);
    const word = isLockFree(size, alignOfType(objectType)) && integerOfSize(size, false);
    this.word = word ? amended(word, { mayAlias: true }) : undefined;
  }

  /** A new variable for a value of the object, which starts as `value` if that is given. */
  variable(value?: Expression, type = this.type): Lvalue {
    const lvalue = reference(this.at, temporary(this.at, type));
    if (value) this.effects.push(assign(this.at, lvalue, value));
    return lvalue;
  }

  /** The ordinary object that a builtin's argument points to. */
  target(pointer: Expression): Lvalue {
    return dereference(this.at, hold(pointer, this.effects), this.type);
  }

  load(into: Lvalue, order: number): void {
    const { at, word, effects } = this;
    if (!word) {
      effects.push(this.callLibrary('load', voidType, [into], [order]));
      return;
    }
    if (order === Order.sequential) this.separate('barrier');
    effects.push(assign(at, this.bitsOf(into, word), load(this.object(word))));
    if (order !== Order.relaxed) this.separate('barrier');
  }

  store(from: Lvalue, order: number): void {
    const { at, word, effects } = this;
    if (!word) {
      effects.push(this.callLibrary('store', voidType, [from], [order]));
      return;
    }
    if (order !== Order.relaxed) this.separate('barrier');
    effects.push(assign(at, this.object(word), load(this.bitsOf(from, word))));
    if (order === Order.sequential) this.separate('fence');
  }

  /** Whether it succeeded. If not, `expected` gets what was found. `cas` meets every order. */
  compareExchange(expected: Lvalue, desired: Lvalue): Expression {
    const { checker, at, word } = this;
    if (!word) {
      const orders = [Order.sequential, Order.sequential];
      return this.callLibrary('compare_exchange', boolType, [expected, desired], orders);
    }
    const steps: Expression[] = [];
    const wanted = hold(load(this.bitsOf(expected, word)), steps);
    const operands = [this.pointer, wanted, load(this.bitsOf(desired, word))];
    const seen = hold(builtinNode(checker, at, 'compareAndSwap', word, ...operands), steps);
    const [left, right] = [seen, wanted].map((bits) => promote(checker, bits));
    const fail = sequence(at, [assign(at, this.bitsOf(expected, word), seen)], integer(at, 0));
    return sequence(at, steps, logical(at, '||', [compare(checker, at, 'eq', left, right), fail]));
  }

  /** Replaces the value with a function of it. Gives the value from before, or that from after. */
  modify(compute: (old: Expression) => Expression, givesOld: boolean): Expression {
    const { at } = this;
    const [old, next] = [this.variable(), this.variable()];
    const value = compute(load(old));
    if (isInvalid(value)) return value;
    this.load(old, Order.relaxed);
    const loop: Statement = {
      kind: 'loop',
      start: at.start,
      end: at.end,
      body: evaluate(assign(at, next, value)),
      condition: not(at, this.compareExchange(old, next)),
      testsFirst: false,
      step: undefined,
      hasEntry: false,
    };
    const { start, end } = at;
    const body = block(at, [loop]);
    this.effects.push({
      kind: 'statements',
      type: voidType,
      start,
      end,
      block: body,
      value: undefined,
    });
    return load(givesOld ? old : next);
  }

  /** All the steps, and then `result`. */
  finish(result: Expression): Expression {
    return isInvalid(result) ? result : sequence(this.at, this.effects, result);
  }

  private separate(kind: 'barrier' | 'fence'): void {
    this.effects.push(builtinNode(this.checker, this.at, kind, voidType));
  }

  private object(word: CType): Lvalue {
    return dereference(this.at, this.pointer, qualified(word, Qualifier.volatile));
  }

  private bitsOf(lvalue: Lvalue, word: CType): Lvalue {
    return dereference(this.at, address(this.at, lvalue, pointerTo(word)), word);
  }

  /** The routines have the names and parameters of GCC's libatomic. */
  private callLibrary(name: string, result: CType, lvalues: Lvalue[], orders: number[]) {
    const { checker, at } = this;
    return libraryCall(checker, at, `__atomic_${name}`, result, [
      integer(at, sizeOfType(this.type), sizeType),
      convert(checker, this.pointer, voidPointerType),
      ...lvalues.map((lvalue) => address(at, lvalue, voidPointerType)),
      ...orders.map((order) => integer(at, order)),
    ]);
  }
}

function accessTo(checker: Checker, at: Span, lvalue: Lvalue): AtomicAccess {
  // Like a call, the operation must not come between the halves of a compound assignment.
  checker.callCount++;
  return new AtomicAccess(checker, at, address(at, lvalue, pointerTo(lvalue.type)), lvalue.type);
}

export function readAtomic(checker: Checker, lvalue: Lvalue): Expression {
  const access = accessTo(checker, lvalue, lvalue);
  const value = access.variable();
  access.load(value, Order.sequential);
  return access.finish(load(value));
}

export function assignAtomic(checker: Checker, at: Span, target: Lvalue, value: Expression) {
  const access = accessTo(checker, at, target);
  const stored = access.variable(value);
  access.store(stored, Order.sequential);
  return access.finish(load(stored));
}

/** `compute` may run many times, so its other operands must have been evaluated. */
export function updateAtomic(
  checker: Checker,
  at: Span,
  target: Lvalue,
  compute: (old: Expression) => Expression,
  isPostfix: boolean,
): Expression {
  const access = accessTo(checker, at, target);
  return access.finish(access.modify(compute, isPostfix));
}
