// Removes a loop of one block whose trip count is known on entry, if all that it does is count,
// fill memory or copy it. Counting the bits of `x` by `x &= x - 1` is such a loop too.

import { Aliases, regionOf } from '../analysis/aliases.ts';
import { usersOf } from '../analysis/cache.ts';
import { decideAt, factOnEdge } from '../analysis/facts.ts';
import { Induction } from '../analysis/induction.ts';
import type { Loop, Loops } from '../analysis/loops.ts';
import type { Polynomial } from '../analysis/polynomial.ts';
import type { Users } from '../analysis/uses.ts';
import { Builder } from '../builder.ts';
import { incomingValues, keepOnlySuccessor } from '../edit.ts';
import { isRemovable } from '../effects.ts';
import { canonicalLoops, preheaderOf } from '../loop-form.ts';
import { type Access, accessSize, isPlainAccess } from '../memory.ts';
import { type IrFunction, terminatorOf } from '../module.ts';
import type { IntegerType } from '../types.ts';
import { constant, type Instruction, isConstant, type Value } from '../values.ts';
import type { PassContext } from './context.ts';

/** Emits, in the preheader, the number of trips as an `i64`. */
type EmitTripCount = (builder: Builder) => Value;
/** Emits the `memset` or `memcpy` that replaces the loop's store. */
type EmitStores = (builder: Builder, trips: Value) => void;

export function replaceLoops(fn: IrFunction, context: PassContext): boolean {
  const loops = canonicalLoops(fn);
  let users: Users | undefined;
  let aliases: Aliases | undefined;
  const getAliases = (): Aliases => {
    aliases ??= new Aliases(fn, context);
    return aliases;
  };
  let changed = false;
  for (const loop of loops.innerFirst) {
    const { header: block } = loop;
    if (loop.blocks.length > 1 || terminatorOf(block).op !== 'branch') continue;
    const [store, ...others] = block.instructions.slice(0, -1).filter((at) => !isRemovable(at));
    if (others.length > 0) continue;
    const induction = new Induction(fn, loop, loops);
    const emitStores = store && replacementForStore(store, induction, context, getAliases);
    const trips = countedTrips(induction) ?? clearedBits(loop, loops);
    if (!trips || (store && !emitStores)) continue;

    const counters = block.phis.flatMap((phi) => induction.counterOf(phi) ?? []);
    const isCounter = (value: Value) =>
      counters.some(({ phi, next }) => value === phi || value === next);
    users ??= usersOf(fn);
    const isUsedAfter = ({ id }: Instruction) => users?.[id]?.some((user) => user.block !== block);
    const values = [...block.phis, ...block.instructions];
    if (values.some((value) => !isCounter(value) && isUsedAfter(value))) continue;

    // The block stays as the last trip, without its store, and gives the counters' final values.
    const preheader = preheaderOf(loop);
    const edge = block.predecessors.indexOf(preheader);
    Builder.beforeTerminator(fn, preheader, (builder) => {
      builder.position = (store ?? terminatorOf(block)).position;
      const count = trips(builder);
      emitStores?.(builder, count);
      const before = builder.integer('sub', count, 1);
      for (const { phi, initial, step } of counters) {
        const distance = builder.integer(
          'mul',
          builder.reinterpret(step.type as IntegerType, before),
          step,
        );
        phi.operands[edge] = builder.integer('add', initial, distance);
      }
    });
    block.instructions = block.instructions.filter((instruction) => instruction !== store);
    keepOnlySuccessor(fn, block, block.successors[block.successors[0] === block ? 1 : 0]);
    changed = true;
  }
  return changed;
}

function countedTrips({ exitTest }: Induction): EmitTripCount | undefined {
  if (exitTest?.counter.step.op !== 'constant') return undefined;
  const { counter, condition, bound, isGuarded } = exitTest;
  const step = exitTest.counter.step.value;
  const stride = step < 0n ? -step : step;
  const distance = (builder: Builder): Value =>
    step > 0n
      ? builder.integer('sub', bound, counter.initial)
      : builder.integer('sub', counter.initial, bound);
  const isInclusive = condition.endsWith('e') && condition !== 'ne';
  if (condition === 'ne') {
    // A stride that does not divide the distance would never end the loop.
    if (stride === 0n || (stride & (stride - 1n)) !== 0n) return undefined;
  } else {
    const isToward = condition[1] === (step > 0n ? 'l' : 'g');
    const cannotWrap = counter.next.noWrap && condition[0] === 's';
    const staysInRange = cannotWrap || (stride === 1n && !isInclusive);
    if (!isGuarded || !isToward || !staysInRange || stride === 0n) return undefined;
  }
  return (builder) => {
    const span = builder.integer('sub', distance(builder), isInclusive ? 0 : 1);
    return builder.integer('add', builder.integer('udiv', widened(builder, span), stride), 1);
  };
}

/** For `do x &= x - 1; while (x)`, entered with some bit set. */
function clearedBits(loop: Loop, { dominators }: Loops): EmitTripCount | undefined {
  const { header: block } = loop;
  const fact = factOnEdge(block, block);
  if (fact?.condition !== 'ne' || !isConstant(fact.right, 0n)) return undefined;
  const { left: cleared, right: zero } = fact;
  const index = incomingValues(block, block).indexOf(cleared);
  const phi = block.phis[index];
  if (cleared.op !== 'and' || !phi || !cleared.operands.includes(phi)) return undefined;
  const lower = cleared.operands[cleared.operands[0] === phi ? 1 : 0];
  if (lower.op !== 'add' || lower.operands[0] !== phi || !isConstant(lower.operands[1], -1n)) {
    return undefined;
  }
  const preheader = preheaderOf(loop);
  const first = incomingValues(preheader, block)[index];
  if (!decideAt(preheader, { condition: 'ne', left: first, right: zero }, dominators))
    return undefined;
  return (builder) => widened(builder, builder.plain('popcount', first.type, first));
}

function widened(builder: Builder, value: Value): Value {
  return value.type === 'i32' ? builder.extend('i64', 'u32', value) : value;
}

function replacementForStore(
  store: Instruction,
  induction: Induction,
  context: PassContext,
  getAliases: () => Aliases,
): EmitStores | undefined {
  if (store.op !== 'store' || store.volatile) return undefined;
  const size = accessSize(store);
  const to = startOfContiguousAccess(store, induction);
  const [, value] = store.operands;
  const call = (name: string, source: (builder: Builder) => Value): EmitStores | undefined => {
    if (!to || !context.isLibrary(name)) return undefined;
    return (builder, trips) => {
      const bytes = builder.integer('mul', trips, size);
      builder.callHelper(name, 'i64', [to.emit(builder), source(builder), bytes]);
    };
  };
  if (value.op === 'constant') {
    const byte = value.value & 0xffn;
    const bits = BigInt.asUintN(8 * size, value.value);
    const isUniform = bits * 0xffn === byte * ((1n << BigInt(8 * size)) - 1n);
    return isUniform ? call('memset', () => constant('i32', byte)) : undefined;
  }
  if (induction.isInvariant(value)) {
    const isByte = size === 1 && value.type === 'i32';
    return isByte ? call('memset', () => value) : undefined;
  }
  if (value.op !== 'load' || !isPlainAccess(value) || accessSize(value) !== size) return undefined;
  const from = startOfContiguousAccess(value, induction);
  const [written, read] = [regionOf(store), regionOf(value)];
  if (!from || written.base === read.base || getAliases().mayOverlap(written, read))
    return undefined;
  return call('memcpy', (builder) => from.emit(builder));
}

/** The first address of an access that moves up through memory without a gap. */
function startOfContiguousAccess(access: Access, induction: Induction): Polynomial | undefined {
  const recurrence = induction.recurrenceOf(access.operands[0]);
  if (!recurrence?.step.isConstant) return undefined;
  return recurrence.step.constantTerm === BigInt(accessSize(access)) ? recurrence.start : undefined;
}
