// The instructions that atomic operations are made of. They enter the IR as inline assembly, across
// which no pass moves an access to memory.

import { constant, type InlineAssembly, type Value } from '../../ir/values.ts';
import type { LoweringContext } from './context.ts';
import { lowMask, noValue } from './scalars.ts';

/** Under total store order, only a later load can pass a store. */
export function separateAccesses(context: LoweringContext, kind: 'barrier' | 'fence'): Value {
  const template = kind === 'fence' ? ['membar\t#StoreLoad'] : [];
  const assembly = { template, outputs: [], inputs: [], clobbers: [] };
  context.emit({ op: 'asm', assembly }, 'void', []);
  return noValue;
}

/** Gives what the object held, which is `expected` if `desired` was stored. */
export function compareAndSwap(
  context: LoweringContext,
  size: number,
  address: Value,
  expected: Value,
  desired: Value,
): Value {
  if (size >= 4) return swapWord(context, address, expected, desired);
  // A narrow object is swapped within its word, and again if the rest of that changed meanwhile.
  const word = context.integer('and', address, -4);
  const offset = context.integer('and', context.plain('truncate', 'i32', address), 3);
  const shift = context.integer('shl', context.integer('xor', offset, 4 - size), 3);
  const ones = constant('i32', lowMask(8 * size));
  const others = context.integer('xor', context.integer('shl', ones, shift), -1);
  const [attempt, done] = [context.newBlock(), context.newBlock()];
  context.enterCycle(attempt, 'none');
  const whole = context.load('i32', word, undefined, { volatile: true });
  const rest = context.integer('and', whole, others);
  const placed = (part: Value) => context.integer('or', rest, context.integer('shl', part, shift));
  const seen = swapWord(context, word, placed(expected), placed(desired));
  context.branch(context.compare('ne', context.integer('and', seen, others), rest), attempt, done);
  context.start(done);
  return context.integer('and', context.integer('lshr', seen, shift), ones);
}

function swapWord(context: LoweringContext, address: Value, expected: Value, desired: Value) {
  const type = expected.type === 'i64' ? 'i64' : 'i32';
  const [result, at, compared] = [0, 1, 2].map((operand) => ({ operand, modifier: '' }));
  const assembly: InlineAssembly = {
    template: [type === 'i64' ? 'casx\t[' : 'cas\t[', at, '], ', compared, ', ', result],
    outputs: [{ kind: 'integer', type, early: false }],
    inputs: [{ kind: 'integer' }, { kind: 'integer' }, { kind: 'integer', tiedTo: 0 }],
    clobbers: [],
  };
  const swap = context.emit({ op: 'asm', assembly }, 'void', [address, expected, desired]);
  return context.emit({ op: 'result', index: 0 }, type, [swap]);
}
