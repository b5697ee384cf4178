// The module that joins the regions. Each region is a module of its own, and V8 copies a table into
// every module that imports it, so only the hub has the table of regions. All jumps pass here.

import { areas, state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import { touchCache } from '../timing/cache.ts';
import { type Code, call, i32, localAt, tailCallIndirect, types, when } from '../wasm/code.ts';
import { instantiate } from '../wasm/module.ts';
import type { Key } from './discover.ts';
import {
  callOutSignature,
  localRuns,
  locals,
  noSite,
  regionOperands,
  regionSignature,
  signatures,
} from './frame.ts';

/** The jump cache is direct-mapped, and a mebibyte of code fits in it without a clash. */
const entryMask = areas.windows - areas.jumps - 8;
const entryOf = (key: Key) => ((key << 1) ^ (key << 20)) & entryMask;

function jumpCode(): Code {
  const { pc, fuel, window, taken: entry } = locals;
  const hash = i32.xor(i32.shl(pc.get, i32.const(1)), i32.shl(pc.get, i32.const(20)));
  const isCached = i32.eq(i32.load(areas.jumps, entry.get), i32.xor(pc.get, i32.const(-1)));
  const index = i32.load(areas.jumps + 4, entry.get);
  return [
    entry.set(i32.and(hash, i32.const(entryMask))),
    when(
      i32.gtS(fuel.get, i32.const(0)),
      when(isCached, tailCallIndirect(regionSignature, regionOperands, index)),
    ),
    i32.store(state.pc, pc.get),
    i32.store(state.window, window.get),
    i32.store(state.fuel, fuel.get),
    i32.const(noSite),
  ];
}

export class Hub {
  /** Runs until the fuel is spent, a key is not in the cache, or a site is reached. */
  readonly run: (key: Key, window: number, fuel: number) => number;
  private readonly machine: Machine;
  private readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: 256 });
  private readonly indexes = new Map<Key, number>();
  private readonly services = new WebAssembly.Table({ element: 'anyfunc', initial: 3, maximum: 3 });

  constructor(machine: Machine, callOut: (site: number) => void) {
    this.machine = machine;
    const functions = instantiate({
      signatures,
      memory: machine.memory.wasm,
      table: this.table,
      isTableFixed: false,
      imports: [{ signature: callOutSignature, value: callOut }],
      functions: [
        { signature: regionSignature, locals: [[1, types.i32]], body: jumpCode() },
        touchCache,
        { signature: callOutSignature, locals: [], body: call(0, localAt(0).get) },
      ],
    });
    for (const [index, service] of functions.entries()) this.services.set(index, service);
    this.run = functions[0] as Hub['run'];
  }

  /** Puts the region that starts at `key` in the jump cache, if there is one. */
  recall(key: Key): boolean {
    const index = this.indexes.get(key);
    if (index === undefined) return false;
    const entry = (areas.jumps + entryOf(key)) / 4;
    this.machine.words[entry] = ~key;
    this.machine.words[entry + 1] = index;
    return true;
  }

  add(key: Key, body: Code): void {
    const [region] = instantiate({
      signatures,
      memory: this.machine.memory.wasm,
      table: this.services,
      isTableFixed: true,
      imports: [],
      functions: [{ signature: regionSignature, locals: localRuns, body }],
    });
    const index = this.indexes.size;
    if (index === this.table.length) this.table.grow(index);
    this.table.set(index, region);
    this.indexes.set(key, index);
    this.recall(key);
  }

  clear(): void {
    for (const key of this.indexes.keys()) this.machine.words[(areas.jumps + entryOf(key)) / 4] = 0;
    this.indexes.clear();
  }
}
