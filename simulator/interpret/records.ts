// A block as the interpreter has it in memory, and the loop that runs one.

import { areas, state } from '../machine/layout.ts';
import { callAndExpect, returnTo } from '../translate/calls.ts';
import type { Block } from '../translate/discover.ts';
import {
  functionIndexes,
  isLowOnFuel,
  isTooDeep,
  locals,
  noSite,
  regionOperands,
  reloadCounters,
  signatureOf,
  spareWords,
} from '../translate/frame.ts';
import {
  branchIf,
  type Code,
  call,
  callIndirect,
  i32,
  loop,
  newLabel,
  select,
  tailCall,
  unlikely,
  when,
} from '../wasm/code.ts';

/** The words of a record. Each instruction then has two: its handler's index, and itself. */
export const fields = {
  /** How many more times the block will be interpreted. */
  credit: 0,
  /** Where its instructions end, and where they do if its branch is taken. */
  end: 1,
  takenEnd: 2,
  /** The key that follows, or the callee, unless a register gives it. */
  target: 3,
  /** The key that follows a taken branch, or that a call returns to. */
  other: 4,
  linkage: 5,
  instructions: 6,
};

const linkages = { none: 0, call: 1, return: 2 };

/**
 * The words of the record for a block, and for its annulled slot if it has one. `start` is the
 * record's place in bytes.
 */
export function recordOf(
  [block, slot]: readonly Block[],
  start: number,
  credit: number,
  indexes: readonly number[],
): number[] {
  const { instructions, successors, linkage } = block;
  const end = start + 4 * fields.instructions + 8 * instructions.length;
  const target = linkage?.kind === 'call' ? linkage.callee : successors[successors.length - 1];
  const other = (slot ?? block).successors[0];
  const kind = linkages[linkage?.kind ?? 'none'];
  const record = [credit, end, slot ? end + 8 : end, target ?? 0, other ?? 0, kind];
  for (let at = 0; at < indexes.length; at++) {
    record.push(indexes[at], (instructions[at] ?? slot.instructions[0]).word);
  }
  return record;
}

/** Takes what a region does, and the record's place in `state.record`. */
export function interpreterCode(): Code {
  const { pc, window, fuel, depth } = locals;
  const [record, next, outcome] = spareWords;
  const get = (field: number) => i32.load(areas.records + 4 * field, record.get);
  const isTaken = i32.load(state.taken);
  const credit = get(fields.credit);
  const word = i32.load(areas.records + 4, next.get);
  const operands = [pc.get, window.get, i32.sub(fuel.get, i32.const(1)), word];
  const again = newLabel();
  const step = [
    i32.store(state.interpreted, pc.get),
    outcome.set(callIndirect(signatureOf.region, operands, i32.load(areas.records, next.get))),
    reloadCounters,
    when(unlikely(i32.ne(outcome.get, i32.const(noSite))), [
      pc.set(outcome.get),
      tailCall(functionIndexes.exit, regionOperands),
    ]),
    pc.set(i32.add(pc.get, i32.const(4))),
    next.set(i32.add(next.get, i32.const(8))),
    branchIf(again, i32.ltU(next.get, select(isTaken, get(fields.takenEnd), get(fields.end)))),
  ];
  const mustPause = i32.or(i32.or(i32.eqz(credit), isLowOnFuel), isTooDeep);
  const hasLinkage = (kind: number) => i32.eq(get(fields.linkage), i32.const(kind));
  const callee = [pc.get, window.get, fuel.get, i32.add(depth.get, i32.const(1))];
  return [
    record.set(i32.load(state.record)),
    when(unlikely(mustPause), tailCall(functionIndexes.resume, regionOperands)),
    i32.store(areas.records, i32.sub(credit, i32.const(1)), record.get),
    i32.store(state.taken, i32.const(0)),
    i32.store(state.target, get(fields.target)),
    next.set(i32.add(record.get, i32.const(4 * fields.instructions))),
    loop(again, step),
    pc.set(select(isTaken, get(fields.other), i32.load(state.target))),
    when(hasLinkage(linkages.return), returnTo(pc.get)),
    when(hasLinkage(linkages.call), [
      callAndExpect(call(functionIndexes.jump, callee), get(fields.other)),
      pc.set(get(fields.other)),
    ]),
    tailCall(functionIndexes.jump, regionOperands),
  ];
}
