// Finds the calls that led to the current instruction, from the register windows alone.

import { displacementIn } from '../backend/isa/fields.ts';
import { fp, i7, o7 } from '../backend/isa/registers.ts';
import { decode } from '../backend/isa/table.ts';
import { stackBias, topWindow, windowBytes, windowOffset } from './machine/layout.ts';
import type { Machine } from './machine/machine.ts';
import type { Symbols } from './symbols.ts';
import type { Frame } from './types.ts';

/** The address of each call that opened a window, newest first. Older windows are on the stack. */
function* windowCalls(machine: Machine): Generator<number> {
  const { memory } = machine;
  for (let window = machine.window; window <= topWindow; window += windowBytes) {
    yield machine.numberAt(windowOffset(i7) + window);
  }
  let frame = machine.numberAt(windowOffset(fp) + topWindow) + stackBias;
  while (frame % 8 === 0 && memory.allows('load', frame, windowBytes)) {
    yield Number(memory.long(frame + 8 * (i7 - 16)));
    const caller = Number(memory.long(frame + 8 * (fp - 16))) + stackBias;
    if (caller <= frame) return;
    frame = caller;
  }
}

const annulBit = 1 << 29;
/** In bytes from the entry. It bounds the search in code that has no `save`. */
const farthestSave = 1 << 20;

/** Whether every way from the function's entry to this point passes a `save`. */
function hasOwnWindow({ memory }: Machine, { address, offset }: Frame): boolean {
  const start = address - offset;
  const rowAt = (at: number) =>
    memory.allows('load', at, 4) ? decode(memory.word(at)) : undefined;
  if (offset > 0 && rowAt(address - 4)?.name === 'return') return false;
  let hasSaved = false;
  const reached = new Set([start]);
  for (const at of reached) {
    if (at === address) return false;
    const row = rowAt(at);
    hasSaved ||= row?.name === 'save';
    if (
      !row ||
      row.name === 'save' ||
      row.name === 'illtrap' ||
      Math.abs(at - start) > farthestSave
    )
      continue;
    const target = row.slots.at(-1);
    const isBranch = target?.kind === 'displacement' && row.name !== 'call';
    if (isBranch) reached.add(at + displacementIn(memory.word(at), target.bits));
    if (row.name !== 'jmpl' && row.mnemonic !== 'ba') reached.add(at + 4);
    else if (at + 4 === address && !(isBranch && memory.word(at) & annulBit)) return false;
  }
  return hasSaved;
}

/** At most `limit` frames, starting with the one at `address`. */
export function backtrace(machine: Machine, symbols: Symbols, address: number, limit: number) {
  const { memory } = machine;
  const isCall = (at: number) =>
    at % 4 === 0 &&
    memory.allows('load', at, 4) &&
    /^(call|jmpl)$/.test(decode(memory.word(at))?.name ?? '');
  const frames = [symbols.locate(address)];
  const link = machine.number(o7);
  const isComplete = () => frames.length >= limit || frames.at(-1)?.function === 'main';
  if (!isComplete() && !hasOwnWindow(machine, frames[0]) && isCall(link)) {
    frames.push(symbols.locate(link));
  }
  for (const call of windowCalls(machine)) {
    if (isComplete() || !isCall(call)) break;
    frames.push(symbols.locate(call));
  }
  return frames;
}
