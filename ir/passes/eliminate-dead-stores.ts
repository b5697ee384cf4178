// Removes a store that nothing can read: its block overwrites it first, the function returns first,
// or its slot is never read at all.

import {
  Aliases,
  covers,
  type MemoryObject,
  type Region,
  readRegion,
  regionAt,
  writtenRegion,
} from '../analysis/aliases.ts';
import { forEachInstruction } from '../analysis/uses.ts';
import type { Observations } from '../debug/views.ts';
import { effectOf } from '../effects.ts';
import { type IrFunction, terminatorOf } from '../module.ts';
import { type Instruction, slotAddress } from '../values.ts';
import type { PassContext } from './context.ts';

const capacity = 32;

export function eliminateDeadStores(fn: IrFunction, context: PassContext): boolean {
  const aliases = new Aliases(fn, context);
  const everRead = new Set<MemoryObject | undefined>();
  forEachInstruction(fn, (instruction) => everRead.add(readRegion(instruction)?.object));

  if (fn.hasViews) fn.observations = observationsIn(fn, aliases);

  let changed = false;
  for (const block of fn.blocks) {
    let overwritten: Region[] = [];
    let isFrameDead = terminatorOf(block).op === 'return';
    const isDead = (instruction: Instruction): boolean => {
      if (instruction.op === 'store' && instruction.isUndefined) return true;
      const written = effectOf(instruction) === 'writes' ? writtenRegion(instruction) : undefined;
      if (written) {
        const isUnread = !everRead.has(written.object) && !aliases.isShared(written);
        if (isUnread || (isFrameDead && typeof written.object === 'object')) return true;
        if (overwritten.some((later) => covers(later, written))) return true;
        if (overwritten.length < capacity) overwritten.push(written);
      }
      const read = readRegion(instruction);
      if (read) {
        overwritten = overwritten.filter((later) => !aliases.mayOverlap(later, read));
        if (typeof read.object !== 'string') isFrameDead = false;
      } else if (instruction.op === 'call' || instruction.op === 'asm') {
        overwritten = overwritten.filter((later) => !aliases.isShared(later));
        isFrameDead = false;
      }
      return false;
    };
    const kept = block.instructions.toReversed().filter((instruction) => !isDead(instruction));
    changed ||= kept.length < block.instructions.length;
    block.instructions = kept.reverse();
  }
  return changed;
}

/** No store is removed or put off that a call with effects could see. */
function observationsIn(fn: IrFunction, aliases: Aliases): Observations {
  const calls = new Set<Instruction>();
  forEachInstruction(
    fn,
    (each) => each.op === 'call' && aliases.hasEffects(each) && calls.add(each),
  );
  const shared = fn.slots.filter((slot) =>
    aliases.isShared(regionAt(slotAddress(slot), slot.size)),
  );
  return { calls, slots: new Set(shared) };
}
