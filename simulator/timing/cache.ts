// The first-level caches, as translated code. The data cache replaces its least recently used line.
// A set is a list of tags, most recent first, so a load seldom looks past the first. The
// instruction cache replaces the way that one counter names, which steps at each miss in any set.

import { areas, state } from '../machine/layout.ts';
import { locals, services, signatureOf, spareWords } from '../translate/frame.ts';
import {
  block,
  branch,
  branchIf,
  type Code,
  drop,
  i32,
  leave,
  loop,
  newLabel,
  parameter,
  unreachable,
  when,
} from '../wasm/code.ts';
import type { FunctionDefinition } from '../wasm/module.ts';
import type { CacheParameters } from './parameters.ts';

/** The most lines that a cache may have. */
export const lineLimit = 2 ** 16;

/** A set of more ways than this is searched out of line. */
const inlineWays = 4;

const instructionSets = areas.caches;
const dataSets = areas.caches + 4 * lineLimit;

function touchCode(): Code {
  const [way, tag, ways] = [0, 1, 2].map(parameter);
  const [carried, displaced] = spareWords;
  const next = newLabel();
  return [
    carried.set(tag.get),
    loop(next, [
      displaced.set(i32.load(0, way.get)),
      i32.store(0, carried.get, way.get),
      when(i32.eq(displaced.get, tag.get), leave(i32.const(0))),
      when(i32.eqz(ways.tee(i32.sub(ways.get, i32.const(1)))), leave(i32.const(1))),
      carried.set(displaced.get),
      way.set(i32.add(way.get, i32.const(4))),
      branch(next),
    ]),
    unreachable,
  ];
}

/** Takes a set's place, a tag and the ways. Moves the tag to the front, giving 1 if it is new. */
export const touchCache = (): FunctionDefinition => ({
  signature: signatureOf.timing,
  body: touchCode(),
});

/** Runs `onMiss` unless the data cache has the line of `offset`. */
export function lookUpData(cache: CacheParameters, offset: Code, onMiss: Code): Code {
  const { bytes, ways, lineBytes } = cache;
  const { word: line, set } = locals;
  const setMask = bytes / lineBytes / ways - 1;
  const place = i32.add(set.get, i32.const(dataSets));
  const outOfLine = when(
    i32.ne(i32.load(dataSets, set.get), line.get),
    when(services.touchCache(place, line.get, i32.const(ways)), onMiss),
  );
  return [
    // Lines are numbered from one, so that an empty way matches none.
    line.set(i32.add(i32.shrU(offset, i32.const(Math.log2(lineBytes))), i32.const(1))),
    set.set(i32.mul(i32.and(line.get, i32.const(setMask)), i32.const(4 * ways))),
    ways > inlineWays ? outOfLine : touchInline(ways, onMiss),
  ];
}

/** What `touchCache` does, without the cost of a call. */
function touchInline(ways: number, onMiss: Code): Code {
  const { word: line, set, tags } = locals;
  const done = newLabel();
  const visit = (_: unknown, way: number): Code => {
    const [at, displaced] = [dataSets + 4 * way, tags[way % 2]];
    const carried = way === 0 ? line : tags[1 - (way % 2)];
    return [
      displaced.set(i32.load(at, set.get)),
      i32.store(at, carried.get, set.get),
      branchIf(done, i32.eq(displaced.get, line.get)),
    ];
  };
  return block(done, [Array.from({ length: ways }, visit), onMiss]);
}

/** Takes a line's cell, its set's place and the ways. Puts the line in the counter's way. */
export function fillLine(): FunctionDefinition {
  const [cell, set, ways] = [0, 1, 2].map(parameter);
  const [way] = spareWords;
  const victim = i32.load(state.victim);
  const body = [
    way.set(i32.add(set.get, i32.mul(victim, i32.const(4)))),
    i32.store(areas.cells, i32.const(0), i32.load(instructionSets, way.get)),
    i32.store(areas.cells, i32.const(1), cell.get),
    i32.store(instructionSets, cell.get, way.get),
    i32.store(
      state.victim,
      i32.and(i32.add(victim, i32.const(1)), i32.sub(ways.get, i32.const(1))),
    ),
    i32.const(0),
  ];
  return { signature: signatureOf.timing, body };
}

/** Runs `onMiss` unless the instruction cache has the line, whose own cell says whether it does. */
export function lookUpCode(cache: CacheParameters, line: number, cell: number, onMiss: Code): Code {
  const { bytes, ways, lineBytes } = cache;
  const set = 4 * ways * (line % (bytes / lineBytes / ways));
  const fill = services.fillLine(i32.const(cell), i32.const(set), i32.const(ways));
  return when(i32.eqz(i32.load(areas.cells + cell)), [drop(fill), onMiss]);
}
