// The module that joins the regions. Each region is a module of its own, and V8 copies a table into
// every module that imports it, so only the hub has the table of all regions. A region has a small
// table instead: the hub's services, and then a link to each place that it names.

import type { Rounding } from '../../runtime/decimal/context.ts';
import { interpreterCode } from '../interpret/records.ts';
import { areas, state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import {
  branchIf,
  type Code,
  call,
  drop,
  i32,
  leave,
  loop,
  newLabel,
  parameter,
  tailCall,
  tailCallIndirect,
  when,
} from '../wasm/code.ts';
import { type FunctionDefinition, instantiate } from '../wasm/module.ts';
import type { Key } from './discover.ts';
import {
  functionIndexes,
  isTooDeep,
  locals,
  noSite,
  regionOperands,
  reloadCounters,
  serviceSlots,
  signatureOf,
  signatures,
  spareWords,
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
  /**
   * Runs the action of the site that a region was left by, unless that is `noSite`. Then makes the
   * code at pc ready to run and gives more fuel, or leaves none to end the slice.
   */
  prepare(site: number): void;
}

/** The jump cache is direct-mapped, and a mebibyte of code fits in it without a clash. */
const entryMask = areas.windows - areas.jumps - 8;
const entryOf = (key: Key) => ((key << 1) ^ (key << 20)) & entryMask;

const { pc, fuel } = locals;
const [scratch, index] = spareWords;

function jumpCode(): Code {
  const hash = i32.xor(i32.shl(pc.get, i32.const(1)), i32.shl(pc.get, i32.const(20)));
  const isCached = i32.eq(i32.load(areas.jumps, scratch.get), i32.xor(pc.get, i32.const(-1)));
  const enter = [
    index.set(i32.load(areas.jumps + 4, scratch.get)),
    when(
      i32.geS(index.get, i32.const(0)),
      tailCallIndirect(signatureOf.region, regionOperands, index.get),
    ),
    i32.store(state.record, i32.xor(index.get, i32.const(-1))),
    tailCall(functionIndexes.interpret, regionOperands),
  ];
  return [
    scratch.set(i32.and(hash, i32.const(entryMask))),
    when(isCached, enter),
    tailCall(functionIndexes.resume, regionOperands),
  ];
}

const giveUp = leave(i32.const(noSite));

/** Goes on wherever the engine says, once it has run a site's action if it is given one. */
function goOn(site: Code): Code {
  return [
    drop(call(functionIndexes.prepare, site, i32.const(0))),
    reloadCounters,
    pc.set(i32.load(state.pc)),
    when(i32.eqz(fuel.get), giveUp),
    tailCall(functionIndexes.jump, regionOperands),
  ];
}

const resumeCode = (): Code => [
  i32.store(state.pc, pc.get),
  storeCounters,
  when(isTooDeep, giveUp),
  goOn(i32.const(noSite)),
];

const exitCode = (): Code => [storeCounters, goOn(pc.get)];

/** To export the import itself would cost another wrapper. */
const forwarding = (index: number): FunctionDefinition => ({
  signature: signatureOf.callOut,
  body: tailCall(index, [parameter(0).get, parameter(1).get]),
});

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
  body,
});

/** Firefox refuses `undefined` as the filler. */
const newTable = (length: number, maximum?: number, filler?: CallableFunction) =>
  new WebAssembly.Table({ element: 'anyfunc', initial: length, maximum }, filler ?? null);

export class Hub {
  /** Runs a slice, which lasts until the engine gives no fuel or the host's stack is too deep. */
  readonly run: (key: Key, window: number, fuel: number, depth: 0) => void;
  private readonly machine: Machine;
  private readonly services: CallableFunction[];
  private readonly table = newTable(256);
  private readonly indexes = new Map<Key, number>();
  /** The table has the regions and the interpreter's handlers. */
  private tableLength = 0;
  /** Links to regions that do not exist yet. Until they do, such a link leads to `jump`. */
  private readonly unlinked = new Map<Key, { table: WebAssembly.Table; slot: number }[]>();

  constructor(machine: Machine, client: HubClient, timingServices: readonly CallableFunction[]) {
    this.machine = machine;
    const functions = instantiate({
      signatures,
      memory: machine.memory.wasm,
      table: this.table,
      isTableFixed: false,
      imports: [client.prepare, client.callOut, client.operate].map((value) => ({
        signature: signatureOf.callOut,
        value,
      })),
      functions: [
        ...[functionIndexes.callOut, functionIndexes.operate].map(forwarding),
        ...[jumpCode(), resumeCode(), exitCode(), runCode(), interpreterCode()].map(likeRegion),
      ],
    });
    this.run = functions[serviceSlots.exit + 1] as Hub['run'];
    this.services = [...functions.slice(0, serviceSlots.exit + 1), ...timingServices];
  }

  /** Puts the region that starts at `key` in the jump cache, if there is one. */
  recall(key: Key): boolean {
    const index = this.indexes.get(key);
    if (index !== undefined) this.cacheJump(key, index);
    return index !== undefined;
  }

  /** Has the next jumps to `key` interpret a record. */
  interpretAt(key: Key, record: number): void {
    this.cacheJump(key, ~record);
  }

  add(key: Key, { body, links }: Region): void {
    const index = this.compile([body], links);
    const region = this.table.get(index);
    this.indexes.set(key, index);
    for (const { table, slot } of this.unlinked.get(key) ?? []) table.set(slot, region);
    this.unlinked.delete(key);
    this.cacheJump(key, index);
  }

  /** Gives the first of their indexes in the table. */
  addHandlers(bodies: readonly Code[]): number {
    return this.compile(bodies, []);
  }

  /** Forgets every region and handler. None may be returned to. */
  clear(): void {
    this.forgetJumps(this.indexes.keys());
    this.indexes.clear();
    this.unlinked.clear();
    this.tableLength = 0;
  }

  forgetJumps(keys: Iterable<Key>): void {
    for (const key of keys) this.machine.words[(areas.jumps + entryOf(key)) / 4] = 0;
  }

  private cacheJump(key: Key, destination: number): void {
    const entry = (areas.jumps + entryOf(key)) / 4;
    this.machine.words[entry] = ~key;
    this.machine.words[entry + 1] = destination;
  }

  private compile(bodies: readonly Code[], links: readonly Key[]): number {
    const { table, tableLength: first } = this;
    const functions = instantiate({
      signatures,
      memory: this.machine.memory.wasm,
      table: this.tableFor(links),
      isTableFixed: true,
      imports: [],
      functions: bodies.map(likeRegion),
    });
    if (first + functions.length > table.length) table.grow(table.length + functions.length);
    for (const added of functions) table.set(this.tableLength++, added);
    return first;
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
