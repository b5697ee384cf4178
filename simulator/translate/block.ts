// Translates the instructions of one block.

import type { Row } from '../../backend/isa/row.ts';
import { illegal } from '../instructions/control.ts';
import { state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import type { AccessObserver } from '../types.ts';
import type { DecimalOperation } from '../units/unit.ts';
import { type Code, either, i32, select } from '../wasm/code.ts';
import {
  BlockBuilder,
  type BranchOutcome,
  type Probe,
  type RegionContext,
  type Semantics,
  type Site,
} from './builder.ts';
import { emitLinkage } from './calls.ts';
import { type Block, type CodeSource, stepping, transferOf } from './discover.ts';
import type { Facts } from './facts.ts';
import { locals } from './frame.ts';

/** The state of a run that the translator uses. */
export interface Translation {
  readonly machine: Machine;
  readonly source: CodeSource;
  readonly sites: Site[];
  readonly operations: DecimalOperation[];
  readonly onAccess: AccessObserver | undefined;
  readonly semantics: ReadonlyMap<string, Semantics>;
  readonly probe: Probe | undefined;
}

/** Has the builder take the effect of its current instruction. */
export function applySemantics({ semantics }: Translation, builder: BlockBuilder): void {
  const { row } = builder.instruction;
  if (row) (semantics.get(row.name) ?? illegal)(builder, row);
  else illegal(builder);
}

export function translateBlock(
  translation: Translation,
  context: RegionContext,
  block: Block,
  facts: Facts,
): BlockBuilder {
  const { source, probe } = translation;
  const builder = new BlockBuilder(context, block, facts);
  const { instructions } = block;
  builder.emit(locals.fuel.set(i32.sub(locals.fuel.get, i32.const(instructions.length))));
  builder.probe = probe?.watch(builder);
  for (let index = 0; index < instructions.length; index++) {
    const { word, row } = instructions[index];
    builder.index = index;
    builder.word = word;
    if (source.isPrecise || !row) builder.synchronise();
    if (row) builder.probe?.before(row);
    applySemantics(translation, builder);
  }
  if (block.key & stepping) {
    step(builder, instructions[0].row);
  } else {
    builder.probe?.end(outcomeOf(block));
  }
  builder.emit(builder.finale);
  emitLinkage(builder, context);
  return builder;
}

const untaken = i32.eqz(locals.taken.get);

/** An annulling branch ends a block of its own, and its slot's block makes the transfer. */
function outcomeOf({ successors, transfer }: Block): BranchOutcome {
  if (successors.length < 2) return transfer ? { taken: i32.const(1) } : {};
  return transfer ? { taken: locals.taken.get } : { annulled: untaken };
}

/** Advances pc and npc as the architecture manual does. */
function step(builder: BlockBuilder, row: Row | undefined): void {
  const npc = i32.load(state.npc);
  if (!row?.delayed) {
    builder.probe?.end({});
    builder.emit(locals.pc.set(npc));
    return;
  }
  const { when, target, annuls } = transferOf(builder.instruction, row);
  const { base } = builder.machine.memory.plan;
  const taken = when === 'sometimes' ? locals.taken.get : i32.const(+(when === 'always'));
  const destination = target === undefined ? locals.pc.get : i32.const(target - base);
  const following = locals.word.get;
  const runSlot: Code = [
    locals.pc.set(i32.or(npc, i32.const(stepping))),
    i32.store(state.npc, following),
  ];
  const skipSlot = locals.pc.set(following);
  builder.probe?.end({ taken, annulled: annuls && when === 'sometimes' ? untaken : undefined });
  builder.emit(locals.word.set(select(taken, destination, i32.add(npc, i32.const(4)))));
  if (!annuls) builder.emit(runSlot);
  else builder.emit(when === 'sometimes' ? either(taken, runSlot, skipSlot) : skipSlot);
}
