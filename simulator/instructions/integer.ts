// Integer arithmetic.

import { divisionByZero, tagOverflow } from '../../diagnostics/catalogue/simulator.ts';
import { state } from '../machine/layout.ts';
import type { BlockBuilder, Semantics } from '../translate/builder.ts';
import { locals } from '../translate/frame.ts';
import { type Code, either, i32, i64, select, types } from '../wasm/code.ts';
import { conditions, setDifference, setSum, testCodes } from './codes.ts';
import { faultIf } from './control.ts';

type Operation = (left: Code, right: Code) => Code;

const { left, right, result } = locals;
const zero = i64.const(0);
const allOnes = i64.const(-1);
const bit31 = i64.const(2 ** 31);
const thirtyTwo = i64.const(32);

export const not = (value: Code) => i64.xor(value, allOnes);

const plain =
  (operation: Operation): Semantics =>
  (builder) =>
    builder.set(builder.rd, operation(builder.first(), builder.second()));

function takeOperands(builder: BlockBuilder): void {
  builder.emit(left.set(builder.first()), right.set(builder.second()));
}

/** An instruction, and its variant that sets the condition codes from the result. */
function logical(name: string, operation: Operation): Record<string, Semantics> {
  return {
    [name]: plain(operation),
    [`${name}cc`]: (builder) => {
      setDifference(builder, operation(builder.first(), builder.second()), zero);
      builder.set(builder.rd, locals.codeLeft.get);
    },
  };
}

/** A subtraction's borrows and overflows are those of adding the result back to the subtrahend. */
function flagsOf(direction: 'add' | 'sub'): { carries: Code; overflows: Code } {
  const [a, b, sum] = (direction === 'add' ? [left, right, result] : [result, right, left]).map(
    (local) => local.get,
  );
  const signsDiffer = i64.xor(left.get, right.get);
  const canOverflow = direction === 'add' ? not(signsDiffer) : signsDiffer;
  return {
    carries: i64.or(i64.and(a, b), i64.and(i64.or(a, b), not(sum))),
    overflows: i64.and(canOverflow, i64.xor(left.get, result.get)),
  };
}

/** `left` and `right` are in their locals. */
function finishSum(builder: BlockBuilder, direction: 'add' | 'sub', value: Code): void {
  const { carries, overflows } = flagsOf(direction);
  builder.emit(result.set(value));
  setSum(builder, result.get, carries, overflows);
  builder.set(builder.rd, result.get);
}

function withCarry(direction: 'add' | 'sub'): Record<string, Semantics> {
  const operation = i64[direction];
  const carry = (builder: BlockBuilder) => i64.extendU(testCodes(builder, conditions.carry, 32));
  return {
    [`${direction}c`]: (builder) => {
      const partial = operation(builder.first(), builder.second());
      builder.set(builder.rd, operation(partial, carry(builder)));
    },
    [`${direction}ccc`]: (builder) => {
      takeOperands(builder);
      finishSum(builder, direction, operation(operation(left.get, right.get), carry(builder)));
    },
  };
}

/** A tag in either operand's low two bits counts as an overflow of the low word. */
function tagged(direction: 'add' | 'sub', traps: boolean): Semantics {
  return (builder) => {
    takeOperands(builder);
    builder.emit(result.set(i64[direction](left.get, right.get)));
    const { carries, overflows } = flagsOf(direction);
    const isUntagged = i64.eqz(i64.and(i64.or(left.get, right.get), i64.const(3)));
    const withTags = i64.or(overflows, select(isUntagged, zero, bit31));
    if (traps) faultIf(builder, i32.wrap(i64.and(withTags, bit31)), 'SIGEMT', tagOverflow);
    setSum(builder, result.get, carries, withTags);
    builder.set(builder.rd, result.get);
  };
}

function multiply(name: string, extend: (value: Code) => Code): Record<string, Semantics> {
  return logical(name, (a, b) => [
    i64.store32(state.y, i64.shrU(result.tee(i64.mul(extend(a), extend(b))), thirtyTwo)),
    result.get,
  ]);
}

function takeDivisor(builder: BlockBuilder, divisor: Code): void {
  builder.emit(right.set(divisor));
  if (!builder.immediate()) faultIf(builder, i64.eqz(right.get), 'SIGFPE', divisionByZero);
}

/** The divider finds the quotient's length from the leading sign bits of its operands. */
function noteDivision(builder: BlockBuilder, dividend: Code, isSigned: boolean): void {
  const signOf = (value: Code) => (isSigned ? i64.shrS(value, i64.const(63)) : zero);
  const leading = (value: Code) => i64.clz(i64.xor(value, signOf(value)));
  const shift = i64.sub(leading(right.get), i64.add(leading(dividend), signOf(dividend)));
  builder.probe?.divides(i32.add(i32.wrap(shift), i32.const(1)));
}

/** WebAssembly traps on the most negative number over -1, where SPARC wraps. */
const signedQuotient = (dividend: Code) =>
  either(
    i64.eq(right.get, allOnes),
    i64.sub(zero, dividend),
    i64.divS(dividend, right.get),
    types.i64,
  );

/** Divides %y and rs1's low word by rs2's low word, and saturates the quotient to a word. */
function divideWord(isSigned: boolean, setsCodes: boolean): Semantics {
  return (builder) => {
    const extend = isSigned ? i64.lowS : i64.lowU;
    takeDivisor(builder, extend(builder.second()));
    const dividend = i64.or(i64.shl(i64.load32U(state.y), thirtyTwo), i64.lowU(builder.first()));
    const quotient = isSigned ? signedQuotient(left.get) : i64.divU(left.get, right.get);
    const isPositive = i64.geS(i64.xor(left.get, right.get), zero);
    const limit = isSigned
      ? select(isPositive, i64.const(2 ** 31 - 1), i64.const(-(2 ** 31)))
      : i64.const(2 ** 32 - 1);
    const fits = i64.eq(extend(result.get), result.get);
    builder.emit(left.set(dividend));
    noteDivision(builder, left.get, isSigned);
    builder.emit(result.set(quotient), locals.word.set(fits));
    builder.emit(result.set(select(locals.word.get, result.get, limit)));
    if (setsCodes) setSum(builder, result.get, zero, select(locals.word.get, zero, bit31));
    builder.set(builder.rd, result.get);
  };
}

function multiplyStep(builder: BlockBuilder): void {
  const one = i64.const(1);
  const shiftIn = (top: Code, word: Code) =>
    i64.or(i64.shl(top, i64.const(31)), i64.shrU(i64.lowU(word), one));
  const y = i64.load32U(state.y);
  const isLess = i64.extendU(testCodes(builder, 3, 32));
  builder.emit(
    left.set(shiftIn(isLess, builder.first())),
    right.set(select(i32.wrap(i64.and(y, one)), i64.lowU(builder.second()), zero)),
    i64.store32(state.y, shiftIn(builder.first(), y)),
  );
  finishSum(builder, 'add', i64.add(left.get, right.get));
}

function shift(operation: Operation, extend: (value: Code) => Code): Semantics {
  return (builder) => {
    const immediate = builder.immediate();
    const count =
      immediate === undefined
        ? i64.and(builder.second(), i64.const(31))
        : i64.const(immediate & 31);
    builder.set(builder.rd, operation(extend(builder.first()), count));
  };
}

export const integerSemantics: Record<string, Semantics> = {
  nop: () => {},
  sethi: (builder) => builder.set(builder.rd, builder.highBits()),
  add: plain(i64.add),
  sub: plain(i64.sub),
  addcc: (builder) => {
    takeOperands(builder);
    finishSum(builder, 'add', i64.add(left.get, right.get));
  },
  subcc: (builder) => {
    setDifference(builder, builder.first(), builder.second());
    if (builder.rd === 0) return;
    builder.set(builder.rd, i64.sub(locals.codeLeft.get, locals.codeRight.get));
  },
  ...withCarry('add'),
  ...withCarry('sub'),
  taddcc: tagged('add', false),
  tsubcc: tagged('sub', false),
  taddcctv: tagged('add', true),
  tsubcctv: tagged('sub', true),
  ...logical('and', i64.and),
  ...logical('or', i64.or),
  ...logical('xor', i64.xor),
  ...logical('andn', (a, b) => i64.and(a, not(b))),
  ...logical('orn', (a, b) => i64.or(a, not(b))),
  ...logical('xnor', (a, b) => i64.xor(a, not(b))),
  sll: shift(i64.shl, (value) => value),
  srl: shift(i64.shrU, i64.lowU),
  sra: shift(i64.shrS, i64.lowS),
  sllx: plain(i64.shl),
  srlx: plain(i64.shrU),
  srax: plain(i64.shrS),
  popc: (builder) => builder.set(builder.rd, i64.popcnt(builder.second())),
  mulx: plain(i64.mul),
  ...multiply('umul', i64.lowU),
  ...multiply('smul', i64.lowS),
  mulscc: multiplyStep,
  udivx: (builder) => {
    takeDivisor(builder, builder.second());
    noteDivision(builder, builder.first(), false);
    builder.set(builder.rd, i64.divU(builder.first(), right.get));
  },
  sdivx: (builder) => {
    takeDivisor(builder, builder.second());
    noteDivision(builder, builder.first(), true);
    builder.set(builder.rd, signedQuotient(builder.first()));
  },
  udiv: divideWord(false, false),
  sdiv: divideWord(true, false),
  udivcc: divideWord(false, true),
  sdivcc: divideWord(true, true),
};
