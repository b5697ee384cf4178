// Code is interpreted until it has run often enough to repay translation. What has run also tells
// the translator which paths matter.

import { areas, state } from '../machine/layout.ts';
import type { Translation } from '../translate/block.ts';
import {
  blocksAt,
  type History,
  type Instruction,
  isSwitch,
  type Key,
  stepping,
} from '../translate/discover.ts';
import type { Hub } from '../translate/hub.ts';
import { handlerCode, shapeOf } from './handlers.ts';
import { fields, recordOf } from './records.ts';

/** A module costs as much as several handlers, so one takes those that this many words need. */
const lookahead = 32;

const noStops: ReadonlySet<Key> = new Set();

export class Interpreter implements History {
  private readonly translation: Translation;
  private readonly hub: Hub;
  private readonly credit: number;
  /** The index of each shape's handler in the hub's table. */
  private readonly handlers = new Map<number, number>();
  /** The place of each block's record, in bytes. */
  private readonly records = new Map<Key, number>();
  /** By the place of its record, the address of the jump that ends each block that is a switch. */
  private readonly switches = new Map<number, number>();
  /** By the jump's address, the blocks that it was the first to reach. */
  private readonly targets = new Map<number, Key[]>();
  private used = 0;

  /** Each block is interpreted `credit` times. */
  constructor(translation: Translation, hub: Hub, credit: number) {
    this.translation = translation;
    this.hub = hub;
    this.credit = credit;
  }

  hasRun(key: Key): boolean {
    return this.records.has(key);
  }

  targetsOf({ address }: Instruction): readonly Key[] {
    return this.targets.get(address) ?? [];
  }

  /** Makes the block at `key` ready to be interpreted, unless it should be translated. */
  prepare(key: Key): boolean {
    const record = this.records.get(key) ?? this.addRecord(key);
    if (record === undefined) return false;
    const credit = this.translation.machine.words[(areas.records + record) / 4 + fields.credit];
    if (credit > 0) this.hub.interpretAt(key, record);
    return credit > 0;
  }

  /** Goes with `Hub.clear`. */
  clear(): void {
    this.hub.forgetJumps(this.records.keys());
    this.records.clear();
    this.handlers.clear();
    this.switches.clear();
    this.targets.clear();
    this.used = 0;
  }

  private addRecord(key: Key): number | undefined {
    if (key & stepping) return undefined;
    const { machine, source } = this.translation;
    const blocks = blocksAt(source, key, noStops);
    const [{ instructions, successors, transfer }, slot] = blocks;
    if (successors[0] & stepping) return undefined;
    const indexes = instructions.map((instruction) => this.handlerOf(instruction));
    if (slot) indexes.push(this.handlerOf(slot.instructions[0]));
    const start = this.used;
    const record = recordOf(blocks, start, this.credit, indexes);
    if (areas.records + start + 4 * record.length > areas.guest) return undefined;
    machine.words.set(record, (areas.records + start) / 4);
    this.used += 4 * record.length;
    this.records.set(key, start);
    this.noteArrival(key);
    if (transfer && isSwitch(blocks[0])) this.switches.set(start, transfer.address);
    return start;
  }

  private noteArrival(key: Key): void {
    const { words } = this.translation.machine;
    const jump = this.switches.get(words[state.record / 4]);
    if (jump === undefined || words[state.target / 4] !== key) return;
    this.targets.set(jump, (this.targets.get(jump) ?? []).concat(key));
  }

  private handlerOf(instruction: Instruction): number {
    const shape = shapeOf(instruction);
    if (!this.handlers.has(shape)) this.addHandlers(instruction);
    return this.handlers.get(shape) as number;
  }

  private addHandlers(first: Instruction): void {
    const { translation, handlers } = this;
    const wanted = new Map([[shapeOf(first), first]]);
    // Data that lies beside written code must not be fetched, or a change in it would count as one.
    const end = Math.min(first.address + 4 * lookahead, translation.machine.memory.plan.writable);
    for (let address = first.address + 4; address < end; address += 4) {
      const instruction = translation.source.fetch(address);
      if (!instruction) break;
      const shape = shapeOf(instruction);
      if (!handlers.has(shape)) wanted.set(shape, instruction);
    }
    const bodies = Array.from(wanted.values(), (each) => handlerCode(translation, each));
    let index = this.hub.addHandlers(bodies);
    for (const shape of wanted.keys()) handlers.set(shape, index++);
  }
}
