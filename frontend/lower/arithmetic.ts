// Unary and binary operators, and the contraction of decimal `a*b+c` (C23 6.5.1p8).
//
// Contraction happens here, on the source's own expressions, so that every build fuses the same
// ones. A product on the left of a sum is preferred to one on the right.

import { isInteger } from '../../ir/types.ts';
import { constant, type FloatOp, type IntegerOp, type Value } from '../../ir/values.ts';
import type {
  Binary,
  BinaryOperator,
  Comparison,
  Expression,
  FloatingState,
  PointerOffset,
  Unary,
} from '../check/tree.ts';
import { isDecimalType, isWideInteger } from '../types/types.ts';
import type { LoweringContext } from './context.ts';
import { cutToWidth } from './conversions.ts';
import { lowerValue } from './expressions.ts';
import { roundingOf, underRounding } from './rounding.ts';
import { checkFloating } from './sanitize/decimal.ts';
import { checkArithmetic, checkNegation, checksOverflow } from './sanitize/undefined.ts';
import { isSignedType, valueTypeOf } from './scalars.ts';
import { wideBinary, wideCompare, wideUnary } from './wide-arithmetic.ts';

type ChainedOperator = Binary | PointerOffset | Comparison;

const integerOps: Record<BinaryOperator, readonly [signed: IntegerOp, unsigned: IntegerOp]> = {
  '+': ['add', 'add'],
  '-': ['sub', 'sub'],
  '*': ['mul', 'mul'],
  '/': ['sdiv', 'udiv'],
  '%': ['srem', 'urem'],
  '&': ['and', 'and'],
  '|': ['or', 'or'],
  '^': ['xor', 'xor'],
  '<<': ['shl', 'shl'],
  '>>': ['ashr', 'lshr'],
};

const floatOps = { add: 'fadd', sub: 'fsub', mul: 'fmul' } as const;

const integerConditions = {
  eq: ['eq', 'eq'],
  ne: ['ne', 'ne'],
  lt: ['slt', 'ult'],
  le: ['sle', 'ule'],
  gt: ['sgt', 'ugt'],
  ge: ['sge', 'uge'],
} as const;

export function lowerUnary(context: LoweringContext, unary: Unary): Value {
  const { operator, operand, type } = unary;
  if (operator === '-' && isFused(operand)) return lowerChain(context, operand, true);
  const value = lowerValue(context, operand);
  if (operator === '!') return context.folded(context.compare('eq', value, 0));
  if (operator === '-') checkNegation(context, unary, value);
  if (isWideInteger(type)) return wideUnary(context, operator, type, value);
  if (type.kind === 'floating') return context.plain('fneg', type.format, value);
  if (operator === '~')
    return cutToWidth(context, type, context.folded(context.integer('xor', value, -1)));
  const noWrap = isSignedType(type) && !mayWrap(context);
  const zero = constant(valueTypeOf(type), 0);
  return cutToWidth(context, type, context.folded(context.integer('sub', zero, value, noWrap)));
}

/** Lowers the operators down the left side of `top` in a loop. Only a fused `top` is `negated`. */
export function lowerChain(context: LoweringContext, top: ChainedOperator, negated = false): Value {
  const chain: ChainedOperator[] = [];
  let leaf: Expression = top;
  while (leaf.kind === 'binary' || leaf.kind === 'offset' || leaf.kind === 'compare') {
    chain.push(leaf);
    leaf = leaf.left;
  }
  // No call may come between the read and the write of `x += f()` (C23 6.5.17.3).
  let value = isCurrent(leaf) ? undefined : lowerValue(context, leaf);
  for (let index = chain.length - 1; index >= 0; index--) {
    const node = chain[index];
    const isFloating = node.type.kind === 'floating';
    const parent = isFloating && index > 0 ? chain[index - 1] : undefined;
    if (parent && fusesLeft(parent)) {
      const factor = lowerValue(context, node.right);
      const addend = lowerValue(context, parent.right);
      const operands = [value ?? lowerValue(context, leaf), factor, addend];
      const op = parent.operator === '-' ? 'fms' : 'fma';
      value = fuse(context, parent, op, operands, negated && parent === top);
      index--;
    } else if (isFloating && fusesRight(node)) {
      const first = lowerValue(context, node.right.left);
      const second = lowerValue(context, node.right.right);
      const signed = node.operator === '-' ? context.plain('fneg', first.type, first) : first;
      const operands = [signed, second, value ?? lowerValue(context, leaf)];
      value = fuse(context, node, 'fma', operands, negated && node === top);
    } else {
      const right = lowerValue(context, node.right);
      value = apply(context, node, value ?? lowerValue(context, leaf), right);
    }
  }
  return value ?? lowerValue(context, leaf);
}

function isCurrent(expression: Expression): boolean {
  return expression.kind === 'convert'
    ? isCurrent(expression.operand)
    : expression.kind === 'current';
}

function addsProduct(sum: Binary, side: 'left' | 'right'): boolean {
  const product = sum[side];
  const isSum = isDecimalType(sum.type) && (sum.operator === '+' || sum.operator === '-');
  return isSum && product.kind === 'binary' && product.operator === '*';
}

const mayFuse = (sum: Expression, side: 'left' | 'right'): boolean =>
  sum.kind === 'binary' && sum.state.contract && addsProduct(sum, side);

/** Lets a listing say why a multiply and an add stayed apart. */
function noteUnfused(context: LoweringContext, sum: Binary): void {
  if (!context.position || !(addsProduct(sum, 'left') || addsProduct(sum, 'right'))) return;
  const unfusedBy = sum.state.overridesOption ? 'pragma' : 'option';
  context.position = { ...context.position, unfusedBy };
}

type FusedSum<Side extends 'left' | 'right'> = Binary & Record<Side, Binary>;

const fusesLeft = (sum: Expression): sum is FusedSum<'left'> => mayFuse(sum, 'left');
const fusesRight = (sum: Expression): sum is FusedSum<'right'> => mayFuse(sum, 'right');
const isFused = (sum: Expression): sum is FusedSum<'left'> | FusedSum<'right'> =>
  fusesLeft(sum) || fusesRight(sum);

function fuse(
  context: LoweringContext,
  sum: Binary,
  op: 'fma' | 'fms',
  operands: Value[],
  negated: boolean,
) {
  context.locate(sum.caret ?? sum.start);
  const negatedOp = op === 'fma' ? 'fnma' : 'fnms';
  return floatingOperation(context, negated ? negatedOp : op, operands, sum.state);
}

export function floatingOperation(
  context: LoweringContext,
  op: FloatOp,
  operands: Value[],
  state: FloatingState,
): Value {
  const { type } = operands[0];
  const mode = roundingOf(type, state);
  const result = underRounding(context, mode, () => context.emit({ op }, type, operands));
  if (context.checking) checkFloating(context, op, operands, result);
  return result;
}

function apply(context: LoweringContext, node: ChainedOperator, left: Value, right: Value): Value {
  if (!isInteger(left.type)) context.locate(node.caret ?? node.start);
  switch (node.kind) {
    case 'binary':
      if (node.type.kind === 'floating') noteUnfused(context, node);
      return arithmetic(context, node, left, right);
    case 'offset': {
      const moved = offsetPointer(context, left, right, node.scale);
      context.checking?.steps.set(node, {
        base: left,
        index: right,
        scale: node.scale,
        sum: moved,
      });
      return moved;
    }
    case 'compare':
      return compare(context, node, left, right);
  }
}

function arithmetic(context: LoweringContext, binary: Binary, left: Value, right: Value): Value {
  const { operator, type, state } = binary;
  if (context.checking) checkArithmetic(context, binary, left, right);
  if (isWideInteger(type)) return wideBinary(context, operator, type, left, right);
  const signed = isSignedType(type);
  const op = integerOps[operator][signed ? 0 : 1];
  const overflows = op === 'add' || op === 'sub' || op === 'mul';
  if (type.kind === 'floating') {
    return floatingOperation(context, overflows ? floatOps[op] : 'fdiv', [left, right], state);
  }
  const noWrap = overflows && signed && !mayWrap(context);
  return cutToWidth(context, type, context.folded(context.integer(op, left, right, noWrap)));
}

/** A program goes on after an overflow is reported, with the result that wrapped. */
const mayWrap = (context: LoweringContext) => context.unit.wrapv || checksOverflow(context);

/** A constant distance below this becomes part of a symbol's or a slot's address. */
const maxFoldedOffset = 2n ** 31n;

function offsetPointer(
  context: LoweringContext,
  pointer: Value,
  index: Value,
  scale: number,
): Value {
  if (index.op === 'constant') {
    const bytes = index.value * BigInt(scale);
    const isNear = -maxFoldedOffset < bytes && bytes < maxFoldedOffset;
    return isNear ? context.offset(pointer, Number(bytes)) : context.integer('add', pointer, bytes);
  }
  const size = Math.abs(scale);
  const bytes = size === 1 ? index : context.integer('mul', index, size);
  return context.integer(scale < 0 ? 'sub' : 'add', pointer, bytes);
}

function compare(
  context: LoweringContext,
  comparison: Comparison,
  left: Value,
  right: Value,
): Value {
  const { condition, signalling } = comparison;
  if (!isInteger(left.type) || condition === 'lg' || condition === 'unordered') {
    return context.emit({ op: 'fcompare', condition, signalling }, 'i32', [left, right]);
  }
  const { type } = comparison.left;
  if (isWideInteger(type)) return wideCompare(context, condition, type, left, right);
  const test = integerConditions[condition][isSignedType(type) ? 0 : 1];
  return context.folded(context.compare(test, left, right));
}
