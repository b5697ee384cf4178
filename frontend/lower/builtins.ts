import { bitsOf } from '../../ir/types.ts';
import type { Value } from '../../ir/values.ts';
import type { Builtin } from '../check/tree.ts';
import { sizeOfType } from '../types/layout.ts';
import { floatingOperation } from './arithmetic.ts';
import { compareAndSwap, separateAccesses } from './atomics.ts';
import { lowerVaArg } from './calls.ts';
import type { LoweringContext } from './context.ts';
import { lowerValue } from './expressions.ts';
import { loadScalar } from './memory.ts';
import { checkBitCount, checkUnreachable } from './sanitize/undefined.ts';
import { encodingOf, lowMask, noValue, resize } from './scalars.ts';

export function lowerBuiltin(context: LoweringContext, builtin: Builtin): Value {
  const { name, type, state } = builtin;
  if (name === 'vaArg') return loadScalar(context, lowerVaArg(context, builtin), type);
  const [a, b, addend] = builtin.operands;
  const subtracts = name === 'fma' && addend.kind === 'unary' && addend.operator === '-';
  const written = subtracts ? [a, b, addend.operand] : builtin.operands;
  const operands = written.map((operand) => lowerValue(context, operand));
  const [first] = operands;
  switch (name) {
    case 'vaStart':
      return context.plain('vastart', 'i64');
    case 'alloca':
      return context.plain('alloca', 'i64', first);
    case 'frameAddress':
      return context.plain('frameaddress', 'i64');
    case 'returnAddress':
      return context.plain('returnaddress', 'i64');
    case 'isConstant':
      return context.plain('isconstant', 'i32', ...operands);
    case 'unreachable':
      checkUnreachable(context, builtin);
      context.unreachable();
      return noValue;
    case 'likely':
    case 'unlikely':
      return first;
    case 'popcount':
      return countOnes(context, first);
    case 'clz':
      checkBitCount(context, builtin, first);
      return countOnes(context, context.integer('xor', smearRight(context, first), -1));
    case 'ctz': {
      checkBitCount(context, builtin, first);
      const below = context.integer('sub', first, 1);
      return countOnes(context, context.integer('and', below, context.integer('xor', first, -1)));
    }
    case 'bswap':
      return swapBytes(context, first, 8 * sizeOfType(type));
    case 'fabs':
      return context.plain('fabs', first.type, first);
    case 'fma':
    case 'quantize':
      context.locate(builtin.start);
      return floatingOperation(context, subtracts ? 'fms' : name, operands, state);
    case 'compareAndSwap':
      return compareAndSwap(context, sizeOfType(type), first, operands[1], operands[2]);
    case 'barrier':
    case 'fence':
      return separateAccesses(context, name);
    case 'bits':
      return encodingOf(context, first)[0];
    case 'highBits':
      return context.plain('high', 'i64', first);
    case 'lowBits':
      return context.plain('low', 'i64', first);
  }
}

function countOnes(context: LoweringContext, value: Value): Value {
  return resize(context, context.plain('popcount', value.type, value), 'i32', false);
}

/** Sets every bit below the highest one that is set. */
function smearRight(context: LoweringContext, value: Value): Value {
  let result = value;
  for (let by = 1; by < bitsOf(value.type); by *= 2) {
    result = context.integer('or', result, context.integer('lshr', result, by));
  }
  return result;
}

/** Swaps neighbouring bytes, then neighbouring pairs of them, and so on. */
function swapBytes(context: LoweringContext, value: Value, bits: number): Value {
  let result = value;
  for (let by = 8; by < bits; by *= 2) {
    const lowHalves = lowMask(bits) / ((1n << BigInt(by)) + 1n);
    const raised = context.integer('shl', context.integer('and', result, lowHalves), by);
    const lowered = context.integer('and', context.integer('lshr', result, by), lowHalves);
    result = context.integer('or', raised, lowered);
  }
  return result;
}
