// The operators on integers of several words. Those of two words call the routines that GCC calls
// for `__int128`, and wider ones call those for `_BitInt`.

import { scalarSignature } from '../../ir/builder.ts';
import type { Block } from '../../ir/module.ts';
import type { ValueType } from '../../ir/types.ts';
import { constant, type IntegerOp, symbolAddress, type Value } from '../../ir/values.ts';
import type { BinaryOperator, Comparison, SwitchRange } from '../check/tree.ts';
import type { CType } from '../types/types.ts';
import type { LoweringContext } from './context.ts';
import {
  forEachLimb,
  helperOperand,
  Limbs,
  limbBits,
  scanLimbs,
  wideConstant,
  zeroLimb,
} from './limbs.ts';
import { resize } from './scalars.ts';

const bitwiseOps = { '&': 'and', '|': 'or', '^': 'xor' } as const;

export function wideUnary(
  context: LoweringContext,
  operator: '-' | '~',
  type: CType,
  value: Value,
) {
  const left = wideConstant(context, type, operator === '-' ? 0n : -1n);
  return wideBinary(context, operator === '-' ? '-' : '^', type, left, value);
}

/** The right operand of a shift is one word. */
export function wideBinary(
  context: LoweringContext,
  operator: BinaryOperator,
  type: CType,
  left: Value,
  right: Value,
): Value {
  const result = new Limbs(context, type);
  const [a, b] = [new Limbs(context, type, left), new Limbs(context, type, right)];
  switch (operator) {
    case '&':
    case '|':
    case '^':
      forEachLimb(context, 0, result.count, (index) => {
        result.set(index, context.integer(bitwiseOps[operator], a.get(index), b.get(index)));
      });
      break;
    case '+':
    case '-':
      addOrSubtract(context, operator === '+' ? 'add' : 'sub', result, a, b);
      break;
    case '*':
      multiply(context, result, a, b);
      break;
    case '/':
    case '%':
      divide(context, operator, result, a, b);
      break;
    case '<<':
    case '>>':
      shift(context, operator, result, a, resize(context, right, 'i64', false));
  }
  return result.finish();
}

function addOrSubtract(
  context: LoweringContext,
  op: 'add' | 'sub',
  result: Limbs,
  a: Limbs,
  b: Limbs,
): void {
  const wrapped = (before: Value, after: Value) =>
    resize(context, context.compare(op === 'add' ? 'ult' : 'ugt', after, before), 'i64', false);
  scanLimbs(context, 0, result.count, zeroLimb, (index, carry) => {
    const first = a.get(index);
    const partial = context.integer(op, first, b.get(index));
    const total = carry === zeroLimb ? partial : context.integer(op, partial, carry);
    result.set(index, total);
    if (total === partial) return wrapped(first, partial);
    return context.integer('or', wrapped(first, partial), wrapped(partial, total));
  });
}

function multiply(context: LoweringContext, result: Limbs, a: Limbs, b: Limbs): void {
  if (result.count > 2) {
    context.callHelper('__mulbitint3', 'void', [result, a, b].flatMap(helperOperand));
    return;
  }
  const times = (x: Value, y: Value) => context.integer('mul', x, y);
  const plus = (x: Value, y: Value) => context.integer('add', x, y);
  const upper = (x: Value) => context.integer('lshr', x, 32);
  const lower = (x: Value) => context.integer('and', x, 0xffffffffn);
  const [x, y] = [a.get(0), b.get(0)];
  // The T2 has no instruction for the upper word of a product.
  const first = plus(times(upper(x), lower(y)), upper(times(lower(x), lower(y))));
  const second = plus(times(lower(x), upper(y)), lower(first));
  const high = plus(times(upper(x), upper(y)), plus(upper(first), upper(second)));
  result.set(1, plus(high, plus(times(a.get(1), y), times(x, b.get(1)))));
  result.set(0, times(x, y));
}

/** Calls a routine that returns an `__int128`. */
export function callForTwoLimbs(
  context: LoweringContext,
  name: string,
  args: Value[],
  into: Limbs,
) {
  const types = args.map(({ type }) => type as ValueType);
  const results = scalarSignature(['i64', 'i64'], 'void').parameters;
  const signature = { ...scalarSignature(types, 'void'), results };
  const [high, low] = context.call(symbolAddress(name), signature, args);
  into.set(1, high);
  into.set(0, low);
}

function divide(context: LoweringContext, operator: '/' | '%', result: Limbs, a: Limbs, b: Limbs) {
  if (result.count === 2) {
    const name = `__${result.signed ? '' : 'u'}${operator === '/' ? 'div' : 'mod'}ti3`;
    callForTwoLimbs(context, name, [a.get(1), a.get(0), b.get(1), b.get(0)], result);
    return;
  }
  const [wanted, unwanted] = [helperOperand(result), [zeroLimb, constant('i32', 0)]];
  const outputs = operator === '/' ? [...wanted, ...unwanted] : [...unwanted, ...wanted];
  context.callHelper('__divmodbitint4', 'void', [...outputs, ...[a, b].flatMap(helperOperand)]);
}

function shift(
  context: LoweringContext,
  operator: '<<' | '>>',
  result: Limbs,
  value: Limbs,
  count: Value,
): void {
  const isLeft = operator === '<<';
  if (result.count > 2) {
    const operands = [...helperOperand(result), ...helperOperand(value), count];
    context.callHelper(isLeft ? '__shlbitint' : '__shrbitint', 'void', operands);
    return;
  }
  // Bits leave one limb and enter the other.
  const [leaves, enters] = isLeft ? [0, 1] : [1, 0];
  const [along, against]: IntegerOp[] = isLeft ? ['shl', 'lshr'] : ['lshr', 'shl'];
  const extendsSign = !isLeft && value.signed;
  const source = value.get(leaves);
  const places = context.integer('and', count, limbBits - 1);
  const left = context.integer(extendsSign ? 'ashr' : along, source, places);
  // In two steps, because one shift cannot be by the whole width.
  const rest = context.integer('xor', places, limbBits - 1);
  const crossing = context.integer(against, context.integer(against, source, 1), rest);
  const joined = context.integer('or', context.integer(along, value.get(enters), places), crossing);
  const emptied = extendsSign ? context.integer('ashr', source, limbBits - 1) : zeroLimb;
  const isFar = context.compare('uge', count, limbBits);
  result.set(leaves, context.plain('select', 'i64', isFar, emptied, left));
  result.set(enters, context.plain('select', 'i64', isFar, left, joined));
}

export function wideCompare(
  context: LoweringContext,
  condition: Exclude<Comparison['condition'], 'lg' | 'unordered'>,
  type: CType,
  left: Value,
  right: Value,
): Value {
  const [a, b] = [new Limbs(context, type, left), new Limbs(context, type, right)];
  if (condition === 'eq' || condition === 'ne') {
    const difference = scanLimbs(context, 0, a.count, zeroLimb, (index, found) =>
      context.integer('or', found, context.integer('xor', a.get(index), b.get(index))),
    );
    return context.compare(condition, difference, 0);
  }
  // The highest limb that differs decides.
  const decide = (sign: 's' | 'u', x: Value, y: Value, below: Value) => {
    const own = context.compare(`${sign}${condition}`, x, y);
    return context.plain('select', 'i32', context.compare('eq', x, y), below, own);
  };
  const top = a.count - 1;
  const lowest = context.compare(`u${condition}`, a.get(0), b.get(0));
  const lower = scanLimbs(context, 1, top, lowest, (index, below) =>
    decide('u', a.get(index), b.get(index), below),
  );
  return decide(a.signed ? 's' : 'u', a.get(top), b.get(top), lower);
}

/** Ends the current block with a binary search of the sorted cases. */
export function wideSwitch(
  context: LoweringContext,
  type: CType,
  value: Value,
  cases: readonly SwitchRange[],
  otherwise: Block,
): void {
  if (cases.length === 0) {
    context.jump(otherwise);
    return;
  }
  const middle = cases.length >> 1;
  const { low, high, label } = cases[middle];
  const searchIf = (condition: 'lt' | 'gt', bound: bigint, among: readonly SwitchRange[]) => {
    const [search, next] = [context.newBlock(), context.newBlock()];
    const limit = wideConstant(context, type, bound);
    context.branch(wideCompare(context, condition, type, value, limit), search, next);
    context.start(search);
    wideSwitch(context, type, value, among, otherwise);
    context.start(next);
  };
  searchIf('lt', low, cases.slice(0, middle));
  searchIf('gt', high, cases.slice(middle + 1));
  context.jump(context.blockOf(label));
}
