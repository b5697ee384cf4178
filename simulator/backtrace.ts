// Finds the calls that led to the current instruction, from the register windows alone.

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

/** A function with no `save` before this point is still in its caller's window. */
function hasOwnWindow({ memory }: Machine, { address, offset }: Frame): boolean {
  const nameAt = (at: number) => decode(memory.word(at))?.name;
  if (offset > 0 && nameAt(address - 4) === 'return') return false;
  for (let at = address - offset; at < address; at += 4) if (nameAt(at) === 'save') return true;
  return false;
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
