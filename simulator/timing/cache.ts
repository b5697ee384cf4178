// Set-associative caches that replace the least recently used line. A set is a list of tags, most
// recent first, so translated code seldom looks past the first.

import { areas } from '../machine/layout.ts';
import { locals, services, signatureOf } from '../translate/frame.ts';
import {
  branch,
  type Code,
  i32,
  leave,
  localAt,
  loop,
  newLabel,
  types,
  unreachable,
  when,
} from '../wasm/code.ts';
import type { FunctionDefinition } from '../wasm/module.ts';
import type { CacheParameters } from './parameters.ts';

/** The most lines that a cache may have. */
export const lineLimit = 2 ** 16;

/** A set of more ways than this is searched out of line. */
const inlineWays = 4;

export const cacheAreas = {
  instructionCache: areas.caches,
  dataCache: areas.caches + 4 * lineLimit,
};

function touchCode(): Code {
  const [way, tag, ways, carried, displaced] = [0, 1, 2, 3, 4].map(localAt);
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
export const touchCache: FunctionDefinition = {
  signature: signatureOf.touchCache,
  locals: [[2, types.i32]],
  body: touchCode(),
};

/**
 * Runs `onMiss` unless the cache has the line of `offset`, which counts from the guest's base and
 * is a number where it is known beforehand.
 */
export function lookUpLine(
  { bytes, ways, lineBytes }: CacheParameters,
  area: number,
  offset: { readonly known: number } | { readonly code: Code },
  onMiss: Code,
): Code {
  const shift = Math.log2(lineBytes);
  const setMask = bytes / lineBytes / ways - 1;
  // Lines are numbered from one, so that an empty way matches none.
  const outOfLine = (tag: Code, set: Code) => {
    const place = i32.add(set, i32.const(area));
    const misses = services.touchCache(place, tag, i32.const(ways));
    return when(i32.ne(i32.load(area, set), tag), when(misses, onMiss));
  };
  if ('known' in offset) {
    const line = (offset.known >>> shift) + 1;
    return outOfLine(i32.const(line), i32.const(4 * ways * (line & setMask)));
  }
  const { word: line, set } = locals;
  return [
    line.set(i32.add(i32.shrU(offset.code, i32.const(shift)), i32.const(1))),
    set.set(i32.mul(i32.and(line.get, i32.const(setMask)), i32.const(4 * ways))),
    ways > inlineWays ? outOfLine(line.get, set.get) : touchInline(area, ways, onMiss),
  ];
}

/** What `touchCache` does, without the cost of a call. */
function touchInline(area: number, ways: number, onMiss: Code): Code {
  const { word: line, set, tags } = locals;
  const fromWay = (way: number, carried: Code): Code => {
    if (way === ways) return onMiss;
    const [at, displaced] = [area + 4 * way, tags[way % 2]];
    return [
      displaced.set(i32.load(at, set.get)),
      i32.store(at, carried, set.get),
      when(i32.ne(displaced.get, line.get), fromWay(way + 1, displaced.get)),
    ];
  };
  return fromWay(0, line.get);
}
