// Removes a store that nothing can read: its block overwrites it first, or the function returns
// first. Those to a slot that is never read at all are dead code.

import {
  Aliases,
  covers,
  type Region,
  readRegion,
  regionAt,
  writtenRegion,
} from '../analysis/aliases.ts';
import { callsOf } from '../analysis/cache.ts';
import { instructionsIn } from '../analysis/uses.ts';
import type { Observations } from '../debug/views.ts';
import { effectOf } from '../effects.ts';
import { accessKinds, callKinds, kinds, writeKinds } from '../kinds.ts';
import { type IrFunction, terminatorOf } from '../module.ts';
import { type Instruction, slotAddress } from '../values.ts';
import type { PassContext } from './context.ts';

const capacity = 32;

export function eliminateDeadStores(fn: IrFunction, context: PassContext): boolean {
  const aliases = new Aliases(fn, context);
  if (fn.hasViews) fn.observations = observationsIn(fn, aliases);
  const dead = new Set<Instruction>();
  for (const block of fn.blocks) {
    const effects = instructionsIn([block], accessKinds | kinds.block | callKinds);
    if (!effects.some(isWrite)) continue;
    findDead(effects.reverse(), terminatorOf(block).op === 'return', aliases, dead);
  }
  for (const block of new Set([...dead].map((store) => store.block))) {
    block.instructions = block.instructions.filter((instruction) => !dead.has(instruction));
  }
  return dead.size > 0;
}

const isWrite = ({ kind }: Instruction): boolean => (kind & writeKinds) !== 0;

/** `effects` are those of one block, last first. */
function findDead(
  effects: Instruction[],
  returns: boolean,
  aliases: Aliases,
  dead: Set<Instruction>,
) {
  let overwritten: Region[] = [];
  let isFrameDead = returns;
  for (const instruction of effects) {
    const written = effectOf(instruction) === 'writes' ? writtenRegion(instruction) : undefined;
    const isDead =
      (instruction.op === 'store' && instruction.isUndefined) ||
      (written &&
        ((isFrameDead && typeof written.object === 'object') || isCovered(written, overwritten)));
    if (isDead) {
      dead.add(instruction);
      continue;
    }
    if (written && overwritten.length < capacity) overwritten.push(written);
    if (overwritten.length === 0 && !isFrameDead) continue;
    const read = readRegion(instruction);
    if (read) {
      overwritten = overwritten.filter((later) => !aliases.mayOverlap(later, read));
      if (typeof read.object !== 'string') isFrameDead = false;
    } else if (instruction.kind & callKinds) {
      overwritten = overwritten.filter((later) => !aliases.isShared(later));
      isFrameDead = false;
    }
  }
}

function isCovered(region: Region, overwritten: readonly Region[]): boolean {
  for (const later of overwritten) if (covers(later, region)) return true;
  return false;
}

/** No store is removed or put off that a call with effects could see. */
function observationsIn(fn: IrFunction, aliases: Aliases): Observations {
  const calls = new Set(callsOf(fn).filter((call) => aliases.hasEffects(call)));
  const shared = fn.slots.filter((slot) =>
    aliases.isShared(regionAt(slotAddress(slot), slot.size)),
  );
  return { calls, slots: new Set(shared) };
}
