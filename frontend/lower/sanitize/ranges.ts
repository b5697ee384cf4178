// Drops the tests of subscripts and sums that the ranges of loop counters settle. It waits for the
// end of the function, where a later `goto` or `&` may yet show that a range does not hold.

import { decideInRange } from '../../../ir/analysis/counter-range.ts';
import { reversePostorder } from '../../../ir/analysis/order.ts';
import { forEachInstruction } from '../../../ir/analysis/uses.ts';
import { type IrFunction, type Slot, terminatorOf } from '../../../ir/module.ts';
import { bitsOf, isInteger } from '../../../ir/types.ts';
import { constant, type Instruction, isIntegerOperation, type Value } from '../../../ir/values.ts';
import { isWithin, type Range } from '../../check/ranges.ts';
import type { Counter } from './counters.ts';
import type { Checking } from './sites.ts';

function addressedSlots(fn: IrFunction): Set<Slot> {
  const slots = new Set<Slot>();
  forEachInstruction(fn, ({ op, operands }) => {
    for (const operand of operands.slice(Number(op === 'load' || op === 'store')))
      if (operand.op === 'slot') slots.add(operand.slot);
  });
  return slots;
}

/** Whether the body is entered only through the loop's test. */
function hasOneEntry({ body }: Counter): boolean {
  const inside = new Set(body);
  return body.slice(1).every(({ predecessors }) => predecessors.every((from) => inside.has(from)));
}

function rangesOfCounters(fn: IrFunction, counters: readonly Counter[]): Map<Value, Range> {
  const ranges = new Map<Value, Range>();
  const addressed = addressedSlots(fn);
  for (const counter of counters) {
    const { slot, range, body } = counter;
    if (addressed.has(slot) || !hasOneEntry(counter)) continue;
    for (const load of body.flatMap(({ instructions }) => instructions)) {
      const [address] = load.operands;
      if (load.op !== 'load' || load.volatile || load.narrow) continue;
      const isWhole = isInteger(load.type) && bitsOf(load.type) === 8 * slot.size;
      if (isWhole && address.op === 'slot' && address.slot === slot) ranges.set(load, range);
    }
  }
  return ranges;
}

/** The range that the result would have if it could not wrap. */
function derive(instruction: Instruction, [a, b]: (Range | undefined)[]): Range | undefined {
  if (instruction.op === 'extend' && instruction.narrow === 's32')
    return a && fitsSigned(a, 32) ? a : undefined;
  if (!a || !b) return undefined;
  if (instruction.op === 'add') return { min: a.min + b.min, max: a.max + b.max };
  if (instruction.op === 'sub') return { min: a.min - b.max, max: a.max - b.min };
  const isProduct = instruction.op === 'mul' && a.min >= 0n && b.min >= 0n;
  return isProduct ? { min: a.min * b.min, max: a.max * b.max } : undefined;
}

function fitsSigned(range: Range, width: number): boolean {
  const limit = 1n << BigInt(width - 1);
  return isWithin(range, { min: -limit, max: limit - 1n });
}

export function dropSettledTests(fn: IrFunction, { counters, sums }: Checking): void {
  if (counters.length === 0 || fn.returnsTwice) return;
  const ranges = rangesOfCounters(fn, counters);
  const rangeOf = (value: Value) =>
    value.op === 'constant' ? { min: value.value, max: value.value } : ranges.get(value);
  const isFalse = (test: Value): boolean => {
    const sum = sums.get(test);
    if (sum) return ranges.has(sum);
    if (test.op !== 'compare') return false;
    const [left, right] = test.operands;
    const range = ranges.get(left);
    if (!range || range.min < 0n) return false;
    return decideInRange([range.min, range.max], test.condition, right) === false;
  };
  for (const block of reversePostorder(fn)) {
    for (const instruction of block.instructions) {
      if (!isInteger(instruction.type)) continue;
      const range = derive(instruction, instruction.operands.map(rangeOf));
      if (!range || !fitsSigned(range, bitsOf(instruction.type))) continue;
      ranges.set(instruction, range);
      if (isIntegerOperation(instruction)) instruction.noWrap = true;
    }
    const exit = terminatorOf(block);
    if (exit.op === 'branch' && isFalse(exit.operands[0])) exit.operands = [constant('i32', 0)];
  }
}
