// In a loop, `i * n + j` with only the counter `i` changing becomes a counter of its
// own. The arithmetic is modular in the value's own width, so it holds for the unsigned indices
// that may wrap, which `reduce-strength.ts` must leave alone.

import { usersOf } from '../analysis/cache.ts';
import { type Counter, Induction } from '../analysis/induction.ts';
import type { Loop } from '../analysis/loops.ts';
import { instructionsOfKind } from '../analysis/uses.ts';
import { Builder } from '../builder.ts';
import { kinds } from '../kinds.ts';
import { canonicalLoops, preheaderOf } from '../loop-form.ts';
import type { IrFunction } from '../module.ts';
import { Replacements } from '../rewrite.ts';
import type { Instruction, Value } from '../values.ts';

/** Each takes a register for the length of its loop. */
const maxProducts = { innermost: 4, outer: 2 };

export function reduceProducts(fn: IrFunction): boolean {
  const isProduct = ({ op, operands }: Instruction): boolean =>
    op === 'mul' && operands.some((operand) => unwidened(operand).op === 'phi');
  if (!instructionsOfKind(fn, kinds.mul).some(isProduct)) return false;
  const loops = canonicalLoops(fn);
  const outer = new Set(loops.innerFirst.map((loop) => loop.parent));
  const users = usersOf(fn);
  const replacements = new Replacements();
  for (const loop of loops.innerFirst) {
    const induction = new Induction(fn, loop, loops);
    const products = loop.blocks
      .filter((block) => loops.of(block) === loop)
      .flatMap((block) => block.instructions.filter(isProduct));
    let room = maxProducts[outer.has(loop) ? 'outer' : 'innermost'];
    for (const product of products) {
      const counter = product.operands.map((x) => induction.counterOf(unwidened(x))).find(Boolean);
      if (counter?.phi.type !== product.type && !counter?.next.noWrap) continue;
      const factor = product.operands.find((operand) => induction.isInvariant(operand));
      // A constant factor is cheap enough, unless every trip of an innermost loop needs it.
      const isFrequent =
        !outer.has(loop) && loops.dominators.dominates(product.block, loop.latches[0]);
      if (!counter || !factor || (factor.op === 'constant' && !isFrequent) || room-- <= 0) continue;
      const [sum, ...others] = users[product.id] ?? [];
      const isOnlySummed = sum?.op === 'add' && others.length === 0 && sum.block === product.block;
      const offset = isOnlySummed ? sum.operands.find((x) => induction.isInvariant(x)) : undefined;
      replacements.set(offset ? sum : product, scaledCounter(fn, loop, counter, factor, offset));
    }
  }
  return replacements.applyTo(fn);
}

function unwidened(value: Value): Value {
  const isWidened = value.op === 'extend' && value.narrow === 's32';
  return isWidened && value.operands[0].type === 'i32' ? value.operands[0] : value;
}

function scaledCounter(
  fn: IrFunction,
  loop: Loop,
  counter: Counter,
  factor: Value,
  offset?: Value,
) {
  const [latch] = loop.latches;
  const [start, step] = Builder.beforeTerminator(fn, preheaderOf(loop), (builder) => {
    const scaled = (value: Value): Value => {
      const wide = value.type === factor.type ? value : builder.extend('i64', 's32', value);
      return builder.integer('mul', wide, factor);
    };
    return [builder.integer('add', scaled(counter.initial), offset ?? 0), scaled(counter.step)];
  });
  const phi = new Builder(fn, loop.header).plain('phi', start.type);
  const next = Builder.beforeTerminator(fn, latch, (builder) => builder.integer('add', phi, step));
  phi.operands = loop.header.predecessors.map((from) => (from === latch ? next : start));
  return phi;
}
