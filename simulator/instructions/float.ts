// Binary floating point. The host's own arithmetic serves when rounding is to nearest, no trap is
// enabled, and the result is an ordinary number. The only flag left is then inexact, which a few
// more operations find, unless it has accrued already and nothing can read it as current. Every
// other case goes to `soft-float.ts`.

import type { Row } from '../../backend/isa/row.ts';
import { state } from '../machine/layout.ts';
import type { BlockBuilder, Semantics } from '../translate/builder.ts';
import { locals } from '../translate/frame.ts';
import {
  block,
  branch,
  branchIf,
  type Code,
  either,
  f32,
  f64,
  i32,
  i64,
  type Local,
  likely,
  newLabel,
  nothing,
  unlikely,
  when,
} from '../wasm/code.ts';
import {
  clearExceptions,
  copyFloat,
  floatRegisterOf,
  isExactSoFar,
  recordFlags,
} from './float-registers.ts';
import { softFloatAction, softOperations } from './soft-float.ts';

/** What a register holds. Its locals take the first operand, the second, and the result. */
interface Type {
  readonly locals: readonly Local[];
  load(offset: number): Code;
  store(offset: number, value: Code): Code;
}

interface FloatType extends Type {
  readonly is: typeof f32 | typeof f64;
  readonly leastNormal: number;
  /** Whether `x * y` differs from `product` before rounding. All three are normal. */
  productDiffers(x: Code, y: Code, product: Code): Code;
}

const single: FloatType = {
  is: f32,
  load: f32.load,
  store: f32.store,
  locals: locals.singles,
  leastNormal: 2 ** -126,
  productDiffers: (x, y, product) =>
    f64.ne(f64.mul(f64.promote(x), f64.promote(y)), f64.promote(product)),
};

const trailingZeros = (x: Code) => i64.ctz(i64.or(i64.reinterpret(x), i64.const(2 ** 52)));
const exponent = (x: Code) => i64.shrU(i64.reinterpret(f64.abs(x)), i64.const(52));

const double: FloatType = {
  is: f64,
  load: f64.load,
  store: f64.store,
  locals: locals.doubles,
  leastNormal: 2 ** -1022,
  // Rounding drops 52 bits of the significands' product, or 53 where it carried into the exponent.
  productDiffers: (x, y, product) => {
    const carry = i64.sub(exponent(product), i64.add(exponent(x), exponent(y)));
    const dropped = i64.add(carry, i64.const(1023 + 52));
    const losesBits = i64.ltS(i64.add(trailingZeros(x), trailingZeros(y)), dropped);
    return i32.or(f64.ne(f64.mul(x, y), product), losesBits);
  },
};

const integerLocals = [locals.left, locals.right, locals.result];
const word: Type = { locals: integerLocals, load: i64.load32S, store: i64.store32 };
const long: Type = { locals: integerLocals, load: i64.load, store: i64.store };
const conditionCode: Type = { locals: [], load: i32.load, store: i32.store };

/** The quick way to do an operation, in terms of its operands `a` and `b` and its result `r`. */
interface Shortcut {
  readonly value: Code;
  /** If all these hold, the value is right, and no flag but inexact is raised. */
  readonly needs: readonly Code[];
  readonly isInexact: Code;
  /** What else must hold for `isInexact` to be right. */
  readonly inexactNeeds?: readonly Code[];
  /** Another case in which the value is right, and raises nothing. */
  readonly isTrueZero?: Code;
}

type Operands = { readonly a: Code; readonly b: Code; readonly r: Code };

const exact = i32.const(0);
const isZero = ({ is }: FloatType, x: Code) => is.eq(x, is.const(0));
const isBelow = ({ is }: FloatType, x: Code, limit: number) => is.lt(is.abs(x), is.const(limit));
const isBounded = (type: FloatType, x: Code) => isBelow(type, x, Number.POSITIVE_INFINITY);
const isNotTiny = ({ is, leastNormal }: FloatType, x: Code) =>
  is.gt(is.abs(x), is.const(leastNormal));

const isUsual = i32.eqz(i32.load(state.unusualFloat));

/** Whether a later instruction of the block replaces the current exceptions before any is read. */
function areExceptionsUnread({ block, index, context }: BlockBuilder): boolean {
  if (context.source.isPrecise) return false;
  for (const { row } of block.instructions.slice(index + 1)) {
    if (!row || row.slots.some(({ kind }) => kind === 'fsr')) return false;
    if (row.name in floatSemantics) return true;
  }
  return false;
}

function withShortcut(from: Type, to: Type, shortcut: (values: Operands) => Shortcut): Semantics {
  return (builder, row) => {
    const [sources, [result]] = placesOf(row).map((slots) =>
      slots.map((s) => floatRegisterOf(builder, s)),
    );
    const local = to.locals[2] ?? locals.word;
    const { value, needs, isInexact, inexactNeeds, isTrueZero } = shortcut({
      a: from.locals[0].get,
      b: from.locals[1].get,
      r: local.get,
    });
    const [done, otherwise] = [newLabel(), newLabel()];
    const require = (test: Code) => branchIf(otherwise, unlikely(i32.eqz(test)));
    const store = to.store(result.offset, local.get);
    const record = [inexactNeeds?.map(require) ?? nothing, recordFlags(isInexact)];
    const quickly = [
      require(isUsual),
      needs.map(require),
      areExceptionsUnread(builder) ? when(unlikely(isExactSoFar), record) : record,
      store,
      branch(done),
    ];
    const slowly = builder.callOut(softFloatAction(builder, row));
    builder.emit(
      sources.map(({ offset }, index) => from.locals[index].set(from.load(offset))),
      local.set(value),
      block(done, [
        block(otherwise, quickly),
        isTrueZero
          ? either(likely(i32.and(isUsual, isTrueZero)), [store, clearExceptions], slowly)
          : slowly,
      ]),
    );
  };
}

const placesOf = ({ slots }: Row) =>
  ['read', 'write'].map((role) => slots.filter((slot) => slot.role === role));

/** A product, quotient or root. A zero that comes from a zero operand is common, and exact. */
function scaling(type: FloatType, { a, b, r }: Operands, value: Code, differs: Code): Shortcut {
  return {
    value,
    needs: [isNotTiny(type, r), isBounded(type, r)],
    isInexact: differs,
    inexactNeeds: [isNotTiny(type, a), isNotTiny(type, b)],
    isTrueZero: i32.and(isZero(type, r), i32.or(isZero(type, a), isZero(type, b))),
  };
}

function ofWidth(letter: string, type: FloatType): Record<string, Semantics> {
  const { is, productDiffers } = type;
  // Taking the larger operand back out of a rounded sum is exact, and shows what was lost.
  const sum = (a: Code, b: Code, r: Code, value: Code): Shortcut => ({
    value,
    needs: [isBounded(type, r)],
    isInexact: i32.or(is.ne(is.sub(r, a), b), is.ne(is.sub(r, b), a)),
  });
  const compare = withShortcut(type, conditionCode, ({ a, b }) => ({
    value: i32.or(is.lt(a, b), i32.shl(is.gt(a, b), i32.const(1))),
    needs: [is.eq(a, a), is.eq(b, b)],
    isInexact: exact,
  }));
  const toInteger = (to: Type, limit: number) =>
    withShortcut(type, to, ({ a }) => ({
      value: is.toInteger(a),
      needs: [isBelow(type, a, limit)],
      isInexact: is.ne(is.trunc(a), a),
    }));
  const fromInteger = (from: Type) =>
    withShortcut(from, type, ({ a, r }) => ({
      value: is.fromInteger(a),
      needs: [isBelow(type, r, 2 ** 63)],
      isInexact: i64.ne(is.toInteger(r), a),
    }));
  const closed = (shortcut: (values: Operands) => Shortcut) => withShortcut(type, type, shortcut);
  return {
    [`fadd${letter}`]: closed(({ a, b, r }) => sum(a, b, r, is.add(a, b))),
    [`fsub${letter}`]: closed(({ a, b, r }) => sum(a, is.neg(b), r, is.sub(a, b))),
    [`fmul${letter}`]: closed(({ a, b, r }) =>
      scaling(type, { a, b, r }, is.mul(a, b), productDiffers(a, b, r)),
    ),
    [`fdiv${letter}`]: closed(({ a, b, r }) =>
      scaling(type, { a, b, r }, is.div(a, b), productDiffers(r, b, a)),
    ),
    [`fsqrt${letter}`]: closed(({ a, r }) =>
      scaling(type, { a, b: a, r }, is.sqrt(a), productDiffers(r, r, a)),
    ),
    [`fcmp${letter}`]: compare,
    [`fcmpe${letter}`]: compare,
    [`f${letter}toi`]: toInteger(word, 2 ** 31),
    [`f${letter}tox`]: toInteger(long, 2 ** 63),
    [`fito${letter}`]: fromInteger(word),
    [`fxto${letter}`]: fromInteger(long),
  };
}

function signOperations(letter: string): Record<string, Semantics> {
  const sign = letter === 's' ? 1n << 31n : 1n << 63n;
  const changing =
    (change?: (bits: Code) => Code): Semantics =>
    (builder, { slots }) =>
      builder.emit(copyFloat(builder, slots[0], slots[1], change), clearExceptions);
  return {
    [`fmov${letter}`]: changing(),
    [`fneg${letter}`]: changing((bits) => i64.xor(bits, i64.bits(sign))),
    [`fabs${letter}`]: changing((bits) => i64.and(bits, i64.bits(~sign))),
  };
}

const soft: Semantics = (builder, row) =>
  builder.emit(builder.callOut(softFloatAction(builder, row)));

export const floatSemantics: Record<string, Semantics> = {
  ...Object.fromEntries(Object.keys(softOperations).map((name) => [name, soft])),
  ...ofWidth('s', single),
  ...ofWidth('d', double),
  ...signOperations('s'),
  ...signOperations('d'),
  ...signOperations('q'),
  fstod: withShortcut(single, double, ({ a }) => ({
    value: f64.promote(a),
    needs: [f32.eq(a, a)],
    isInexact: exact,
  })),
  fdtos: withShortcut(double, single, ({ a, r }) => ({
    value: f32.demote(a),
    needs: [isNotTiny(single, r), isBounded(single, r)],
    isTrueZero: isZero(double, a),
    isInexact: f64.ne(f64.promote(r), a),
  })),
  fsmuld: withShortcut(single, double, ({ a, b, r }) => ({
    value: f64.mul(f64.promote(a), f64.promote(b)),
    needs: [f64.eq(r, r)],
    isInexact: exact,
  })),
};
