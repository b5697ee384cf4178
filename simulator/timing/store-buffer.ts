// The store buffer, as translated code. Stores go to the second-level cache in order. Each waits
// until the one before is acknowledged, unless both are to one line, and keeps its entry until it
// is acknowledged itself. A load that overlaps one entry, and lies within it, takes its value from
// there. A load that overlaps entries in any other way waits until they are sent, and reads the
// second-level cache.

import type { StoreBufferParameters } from '../../backend/isa/timing.ts';
import { areas, state } from '../machine/layout.ts';
import { locals, services, signatureOf, spareWords } from '../translate/frame.ts';
import {
  block,
  branchIf,
  type Code,
  call,
  drop,
  either,
  i32,
  i64,
  leave,
  loop,
  newLabel,
  parameter,
  select,
  types,
  when,
} from '../wasm/code.ts';
import type { FunctionDefinition } from '../wasm/module.ts';
import { storeLineShift, storeStages, type TimingParameters } from './parameters.ts';
import { advanceWith, eventCode } from './transitions.ts';

/** The entries form a ring. One that was never used has no bytes, and is free from cycle 0. */
const fields = {
  freeAt: state.storeBuffer,
  start: state.storeBuffer + 8,
  end: state.storeBuffer + 12,
};
const entryBytes = 16;

const now = i64.load(state.now);
const oldest = i32.load(state.oldestStore);
const plus = (time: Code, cycles: number) => i64.add(time, i64.const(cycles));

const moveBy = ({ entries }: StoreBufferParameters, entry: Code, count: number) =>
  i32.and(i32.add(entry, i32.const(count * entryBytes)), i32.const((entries - 1) * entryBytes));

/** The place in `areas.recentStores` of the doubleword that holds `offset`. */
const hashOf = (offset: Code) => i32.and(offset, i32.const(4096 - 8));

/** Waits for a free entry or for all of them. The clock must be at the instruction. */
export function awaitStores(buffer: StoreBufferParameters, all: boolean, cell: number): Code {
  const [wait] = locals.times;
  const freeAt = i64.load(fields.freeAt, all ? moveBy(buffer, oldest, -1) : oldest);
  return when(
    i64.gtS(wait.tee(i64.sub(freeAt, now)), i64.const(0)),
    advanceWith(cell, eventCode('storeWait', i32.wrap(wait.get))),
  );
}

/** The clock must be at the instruction. */
export function addStore(buffer: StoreBufferParameters, offset: Code, size: number): Code {
  const { acknowledgeCycles, sendCycles } = buffer;
  const { times, word: line, set: entry } = locals;
  const [time] = times;
  const isSameLine = i32.eq(
    line.tee(i32.shrU(offset, i32.const(storeLineShift))),
    i32.load(state.storeLine),
  );
  const gap = select(isSameLine, i64.const(sendCycles), i64.const(acknowledgeCycles));
  return [
    time.set(i64.add(i64.load(state.storeSent), gap)),
    i64.store(state.storeSent, time.tee(select(i64.gtS(time.get, now), time.get, now))),
    i32.store(state.storeLine, line.get),
    entry.set(oldest),
    i64.store(areas.recentStores, time.tee(plus(time.get, acknowledgeCycles)), hashOf(offset)),
    i64.store(fields.freeAt, plus(time.get, storeStages), entry.get),
    i32.store(fields.start, offset, entry.get),
    i32.store(fields.end, i32.add(offset, i32.const(size)), entry.get),
    i32.store(state.oldestStore, moveBy(buffer, entry.get, 1)),
  ];
}

/**
 * Whether a load meets the store buffer, which then holds it. The clock may lag, since that errs
 * towards a search. `cell` and the next are stops at the load, the second one for events.
 */
export const meetsStores = (offset: Code, size: number, cell: number): Code =>
  either(
    i64.gtS(i64.load(areas.recentStores, hashOf(offset)), now),
    services.searchStores(i32.const(cell), offset, i32.const(size)),
    i32.const(0),
    types.i32,
  );

/** The rest of `meetsStores`. The function numbered `advance` runs the pipeline to a stop. */
export function searchStores(parameters: TimingParameters, advance: number): FunctionDefinition {
  const { storeBuffer: buffer, forwardingCycles } = parameters;
  const [cell, start, size] = [0, 1, 2].map(parameter);
  const [end, entry, hits, hold, wait] = spareWords;
  const [done, next] = [newLabel(), newLabel()];
  const [first, last] = [i32.load(fields.start, entry.get), i32.load(fields.end, entry.get)];
  const untilFree = i32.wrap(i64.sub(i64.load(fields.freeAt, entry.get), now));
  const isGone = i64.leS(i64.load(fields.freeAt, entry.get), plus(now, storeStages));
  const sentToFree = buffer.acknowledgeCycles + storeStages - buffer.sendCycles;
  const noteNewest = [
    wait.set(i32.sub(untilFree, i32.const(sentToFree))),
    // Only part of the value is there, which counts as a second hit.
    hits.set(i32.or(i32.gtU(first, start.get), i32.ltU(last, end.get))),
  ];
  const search = loop(next, [
    entry.set(moveBy(buffer, entry.get, -1)),
    branchIf(done, isGone),
    when(i32.and(i32.ltU(first, end.get), i32.gtU(last, start.get)), [
      when(i32.eqz(hits.get), noteNewest),
      hits.set(i32.add(hits.get, i32.const(1))),
    ]),
    branchIf(next, i32.ne(entry.get, oldest)),
  ]);
  const untilSent = select(i32.gtS(wait.get, i32.const(0)), wait.get, i32.const(0));
  const reload = i32.add(untilSent, i32.const(buffer.reloadCycles));
  const zero = i32.const(0);
  const body = [
    drop(call(advance, cell.get, zero, zero)),
    end.set(i32.add(start.get, size.get)),
    entry.set(oldest),
    block(done, search),
    when(i32.eqz(hits.get), leave(zero)),
    hold.set(select(i32.eq(hits.get, i32.const(1)), i32.const(forwardingCycles), reload)),
    drop(call(advance, i32.add(cell.get, i32.const(4)), eventCode('storeHit', hold.get), zero)),
    i32.const(1),
  ];
  return { signature: signatureOf.timing, body };
}
