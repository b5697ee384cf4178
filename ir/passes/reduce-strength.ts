// Strength reduction of innermost loops. Addresses that move by the same step share one pointer:
// each is that pointer plus a constant or plus an invariant, which the addressing modes add for
// nothing. Where the old counter then serves only the exit test, the test moves to the pointer, or
// to a count that runs down to zero.

import { usersOf } from '../analysis/cache.ts';
import { Induction, type Recurrence } from '../analysis/induction.ts';
import type { Loop, Loops } from '../analysis/loops.ts';
import { Polynomial } from '../analysis/polynomial.ts';
import { instructionsIn, type Users } from '../analysis/uses.ts';
import { Builder } from '../builder.ts';
import { negated } from '../conditions.ts';
import { accessKinds, integerKinds, kinds } from '../kinds.ts';
import { canonicalLoops, exitsOf, preheaderOf } from '../loop-form.ts';
import { type IrFunction, terminatorOf } from '../module.ts';
import { type Instruction, type IntegerCondition, isInstruction, type Value } from '../values.ts';

/** Each distinct address may take a register for the length of the loop. */
const maxAddresses = 12;

interface AddressUse {
  readonly access: Instruction;
  readonly start: Polynomial;
}

/** A new counter, the addresses that it serves, and the exit test that moves to it. */
interface NewCounter extends Recurrence {
  readonly uses: readonly AddressUse[];
  exit?: { readonly condition: IntegerCondition; readonly end: Polynomial };
}

export function reduceStrength(fn: IrFunction): boolean {
  const loops = canonicalLoops(fn);
  const outer = new Set(loops.innerFirst.map((loop) => loop.parent));
  let users: Users | undefined;
  let changed = false;
  for (const loop of loops.innerFirst) {
    if (outer.has(loop)) continue;
    const induction = new Induction(fn, loop, loops);
    if (!induction.hasCounters) continue;
    const plans = [addressCounters(loop, induction), []].map((counters) => {
      moveExitTest(counters, loop, loops, induction);
      if (counters.length === 0) return { counters, gain: 0 };
      users ??= usersOf(fn);
      return { counters, gain: gainOf(counters, loop, loops, induction, users) };
    });
    const { counters, gain } = plans[1].gain > plans[0].gain ? plans[1] : plans[0];
    if (gain <= 0) continue;
    for (const newCounter of counters) emitCounter(fn, loop, newCounter);
    changed = true;
  }
  return changed;
}

function addressCounters(loop: Loop, induction: Induction): NewCounter[] {
  const groups = new Map<string, { step: Polynomial; uses: AddressUse[] }>();
  for (const access of instructionsIn(loop.blocks, accessKinds)) {
    const recurrence = induction.recurrenceOf(access.operands[0]);
    if (!recurrence || recurrence.step.size === 0) continue;
    const { start, step } = recurrence;
    const group = groups.get(step.key) ?? { step, uses: [] };
    groups.set(step.key, group);
    group.uses.push({ access, start });
  }
  let registers = 0;
  const counters = [...groups.values()].map(({ step, uses }): NewCounter => {
    // The pointer follows the base with the most offsets, since those need no register.
    const bases = new Map<string, Map<string, Polynomial>>();
    for (const { start } of uses) {
      const { key } = start.variablePart;
      bases.set(key, (bases.get(key) ?? new Map()).set(start.key, start));
    }
    const [best, ...others] = [...bases.values()].sort((a, b) => b.size - a.size);
    registers += others.reduce((count, starts) => count + starts.size, 1);
    return { start: [...best.values()][0], step, uses };
  });
  return registers > maxAddresses ? [] : counters;
}

const upward: readonly IntegerCondition[] = ['slt', 'sle', 'ult', 'ule'];

function moveExitTest(
  counters: NewCounter[],
  loop: Loop,
  loops: Loops,
  induction: Induction,
): void {
  const test = induction.exitTest;
  if (!test || test.condition === 'eq' || test.counter.step.op !== 'constant') return;
  const { counter, condition, bound, isGuarded } = test;
  const step = test.counter.step.value;
  const widening = condition[0] === 'u' ? 'u32' : 's32';
  const first = induction.recurrenceOf(counter.phi, widening)?.start;
  if (!first || step === 0n || (condition !== 'ne' && upward.includes(condition) !== step > 0n))
    return;
  const isInclusive = condition.length === 3 && condition.endsWith('e');
  if (isInclusive && !(counter.next.noWrap && widening === 's32')) return;
  const slack = Polynomial.constant(isInclusive ? (step > 0n ? 1n : -1n) : 0n);
  const distance = induction.polynomialOf(bound, widening).plus(slack).minus(first);
  const isExact = condition === 'ne' || (isGuarded && step * step === 1n);
  const isNarrow = counter.phi.type === 'i32';

  for (const newCounter of counters) {
    const stride = newCounter.step.constantTerm;
    if (!newCounter.step.isConstant || stride % step !== 0n || stride * stride > 2n ** 40n)
      continue;
    const ratio = stride / step;
    const end = newCounter.start.plus(distance.times(Polynomial.constant(ratio)));
    // Scaling a 64-bit distance may wrap, though only for a loop too long ever to finish.
    if (isExact && (isNarrow || ratio * ratio === 1n || runsToCompletion(loop, loops))) {
      newCounter.exit = { condition: 'ne', end };
      return;
    }
    // An address that is really used lies far from where a signed comparison would wrap.
    const isDereferenced = newCounter.uses.some(
      ({ access, start }) =>
        start.key === newCounter.start.key &&
        loops.dominators.dominates(access.block, loop.latches[0]),
    );
    if (isNarrow && isDereferenced && condition !== 'ne') {
      newCounter.exit = { condition: stride > 0n ? 'slt' : 'sgt', end };
      return;
    }
  }
  const isAtZero = bound.op === 'constant' && bound.value === 0n;
  if (!isExact || step * step !== 1n || isAtZero) return;
  counters.push({
    start: distance.times(Polynomial.constant(step)),
    step: Polynomial.constant(-1n),
    uses: [],
    exit: { condition: 'ne', end: Polynomial.constant(0n) },
  });
}

function runsToCompletion(loop: Loop, loops: Loops): boolean {
  const mayLeave = ({ op }: Instruction): boolean => op === 'call' || op === 'asm';
  return (
    exitsOf(loop, loops).length === 1 &&
    !loop.blocks.some((block) => block.instructions.some(mayLeave))
  );
}

/** Instructions saved on each trip. It drops a moved test whose old counter would stay anyway. */
function gainOf(
  counters: NewCounter[],
  loop: Loop,
  loops: Loops,
  induction: Induction,
  users: Users,
): number {
  const affine = new Set<Instruction>();
  const arithmetic = instructionsIn(loop.blocks, integerKinds | kinds.extend);
  for (const instruction of loop.header.phis.concat(arithmetic)) {
    const isAffine =
      induction.recurrenceOf(instruction) ?? induction.recurrenceOf(instruction, 'u32');
    if (isAffine) affine.add(instruction);
  }
  const test = induction.exitTest;
  const tested = counters.find((newCounter) => newCounter.exit);
  if (test && tested) affine.add(test.counter.next);
  const rewritten = new Set(counters.flatMap(({ uses }) => uses.map((use) => use.access)));
  const isAddress = (value: Value, user: Instruction): boolean =>
    (user.op === 'load' || user.op === 'store') && user.operands[1] !== value;
  const needed = new Set<Instruction>();
  for (const value of affine) {
    const isReplaced = (user: Instruction): boolean =>
      affine.has(user) ||
      (rewritten.has(user) && isAddress(value, user)) ||
      (tested !== undefined && user === test?.compare);
    if (!users[value.id]?.every(isReplaced)) needed.add(value);
  }
  for (const value of needed) {
    for (const operand of value.operands.filter(isInstruction))
      if (affine.has(operand)) needed.add(operand);
  }
  if (test && tested && needed.has(test.counter.phi)) {
    tested.exit = undefined;
    if (tested.uses.length === 0) counters.pop();
  }

  // A count that ends at zero needs no comparison.
  let gain = counters.filter(({ uses }) => uses.length === 0).length - counters.length;
  for (const value of affine) {
    if (needed.has(value) || value.op === 'phi') continue;
    const isFree =
      value.op === 'extend'
        ? value.narrow === 's32'
        : value.op === 'add' && users[value.id]?.every((user) => isAddress(value, user));
    const weight = loops.dominators.dominates(value.block, loop.latches[0]) ? 1 : 0.4;
    if (!isFree) gain += weight * (value.op === 'mul' ? 2 : 1);
  }
  return gain;
}

function emitCounter(fn: IrFunction, loop: Loop, { start, step, uses, exit }: NewCounter): void {
  const { header } = loop;
  const [latch] = loop.latches;
  const inPreheader = (polynomial: Polynomial): Value =>
    Builder.beforeTerminator(fn, preheaderOf(loop), (builder) => polynomial.emit(builder));
  const pointer = new Builder(fn, header).plain('phi', 'i64');
  for (const use of uses) {
    const { block } = use.access;
    const offset = inPreheader(use.start.minus(start));
    const rest = block.instructions.splice(block.instructions.indexOf(use.access));
    const builder = new Builder(fn, block);
    builder.position = use.access.position;
    use.access.operands[0] = builder.integer('add', pointer, offset);
    block.instructions = block.instructions.concat(rest);
  }
  const [initial, stride] = [inPreheader(start), inPreheader(step)];
  const end = exit && inPreheader(exit.end);
  const branch = terminatorOf(latch);
  Builder.beforeTerminator(fn, latch, (builder) => {
    const next = builder.integer('add', pointer, stride);
    pointer.operands = header.predecessors.map((from) => (from === latch ? next : initial));
    if (!exit || !end) return;
    const condition = latch.successors[0] === header ? exit.condition : negated[exit.condition];
    branch.operands[0] = builder.compare(condition, next, end);
  });
}
