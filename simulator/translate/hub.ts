// The module that joins the regions. Each region is a module of its own, and V8 copies a table into
// every module that imports it, so only the hub has the table of all regions. A region has a small
// table instead: the hub's services, and then a link to each place that it names.

import type { Rounding } from '../../runtime/decimal/context.ts';
import { areas, state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import {
  branchIf,
  type Code,
  call,
  i32,
  leave,
  loop,
  newLabel,
  tailCall,
  tailCallIndirect,
  types,
  when,
} from '../wasm/code.ts';
import { type FunctionDefinition, instantiate } from '../wasm/module.ts';
import type { Key } from './discover.ts';
import {
  isTooDeep,
  localRuns,
  locals,
  noSite,
  regionOperands,
  reloadCounters,
  serviceSlots,
  signatureOf,
  signatures,
  storeCounters,
} from './frame.ts';

export interface Region {
  readonly body: Code;
  /** The keys that it reaches through its table, in the order of their slots. */
  readonly links: readonly Key[];
}

/** What translated code asks of the engine without returning to it. */
export interface HubClient {
  callOut(site: number): void;
  operate(operation: number, rounding: Rounding): number;
  /** Makes the code at pc ready to run and gives more fuel, or leaves none to end the slice. */
  prepare(): void;
}

/** The hub's functions by index: `prepare`, and then the services in the order of their slots. */
const functionIndexes = {
  prepare: 0,
  jump: 1 + serviceSlots.jump,
  resume: 1 + serviceSlots.resume,
};

/** The jump cache is direct-mapped, and a mebibyte of code fits in it without a clash. */
const entryMask = areas.windows - areas.jumps - 8;
const entryOf = (key: Key) => ((key << 1) ^ (key << 20)) & entryMask;

const { pc, fuel, taken: scratch } = locals;

function jumpCode(): Code {
  const hash = i32.xor(i32.shl(pc.get, i32.const(1)), i32.shl(pc.get, i32.const(20)));
  const isCached = i32.eq(i32.load(areas.jumps, scratch.get), i32.xor(pc.get, i32.const(-1)));
  const index = i32.load(areas.jumps + 4, scratch.get);
  return [
    scratch.set(i32.and(hash, i32.const(entryMask))),
    when(isCached, tailCallIndirect(signatureOf.region, regionOperands, index)),
    tailCall(functionIndexes.resume, regionOperands),
  ];
}

function resumeCode(): Code {
  const giveUp = leave(i32.const(noSite));
  return [
    i32.store(state.pc, pc.get),
    storeCounters,
    when(isTooDeep, giveUp),
    call(functionIndexes.prepare),
    when(i32.eqz(fuel.tee(i32.load(state.fuel))), giveUp),
    tailCall(functionIndexes.jump, regionOperands),
  ];
}

/** A return that no call in translated code was waiting for ends up here, and is a plain jump. */
function runCode(): Code {
  const again = newLabel();
  const body = [
    scratch.set(call(functionIndexes.jump, regionOperands)),
    pc.set(i32.xor(scratch.get, i32.const(-1))),
    reloadCounters,
    branchIf(again, i32.ltS(scratch.get, i32.const(0))),
  ];
  return [loop(again, body), scratch.get];
}

const likeRegion = (body: Code): FunctionDefinition => ({
  signature: signatureOf.region,
  locals: [[1, types.i32]],
  body,
});

/** Firefox refuses `undefined` as the filler. */
const newTable = (length: number, maximum?: number, filler?: CallableFunction) =>
  new WebAssembly.Table({ element: 'anyfunc', initial: length, maximum }, filler ?? null);

export class Hub {
  /** Returns the number of a site that ends the slice, or else `noSite`. */
  readonly run: (key: Key, window: number, fuel: number, depth: 0) => number;
  private readonly machine: Machine;
  private readonly services: CallableFunction[];
  private readonly table = newTable(256);
  private readonly indexes = new Map<Key, number>();
  /** Links to regions that do not exist yet. Until they do, such a link leads to `jump`. */
  private readonly unlinked = new Map<Key, { table: WebAssembly.Table; slot: number }[]>();

  constructor(machine: Machine, client: HubClient, timingServices: readonly CallableFunction[]) {
    this.machine = machine;
    const [, ...functions] = instantiate({
      signatures,
      memory: machine.memory.wasm,
      table: this.table,
      isTableFixed: false,
      imports: [
        { signature: signatureOf.prepare, value: client.prepare },
        { signature: signatureOf.callOut, value: client.callOut },
        { signature: signatureOf.operate, value: client.operate },
      ],
      functions: [likeRegion(jumpCode()), likeRegion(resumeCode()), likeRegion(runCode())],
    });
    this.run = functions.pop() as Hub['run'];
    this.services = [...functions, ...timingServices];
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

  add(key: Key, { body, links }: Region): void {
    const [region] = instantiate({
      signatures,
      memory: this.machine.memory.wasm,
      table: this.tableFor(links),
      isTableFixed: true,
      imports: [],
      functions: [{ signature: signatureOf.region, locals: localRuns, body }],
    });
    const index = this.indexes.size;
    if (index === this.table.length) this.table.grow(index);
    this.table.set(index, region);
    this.indexes.set(key, index);
    for (const { table, slot } of this.unlinked.get(key) ?? []) table.set(slot, region);
    this.unlinked.delete(key);
    this.recall(key);
  }

  /** Forgets every region. None may be running. */
  clear(): void {
    for (const key of this.indexes.keys()) this.machine.words[(areas.jumps + entryOf(key)) / 4] = 0;
    this.indexes.clear();
    this.unlinked.clear();
  }

  private tableFor(links: readonly Key[]): WebAssembly.Table {
    const { services } = this;
    const firstLink = Object.keys(serviceSlots).length;
    const length = firstLink + links.length;
    const table = newTable(length, length, services[serviceSlots.jump]);
    for (const [slot, service] of services.entries()) table.set(slot, service);
    for (const [at, key] of links.entries()) {
      const slot = firstLink + at;
      const index = this.indexes.get(key);
      if (index !== undefined) table.set(slot, this.table.get(index));
      else if (this.unlinked.has(key)) this.unlinked.get(key)?.push({ table, slot });
      else this.unlinked.set(key, [{ table, slot }]);
    }
    return table;
  }
}
