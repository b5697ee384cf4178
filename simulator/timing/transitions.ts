// Remembers what the pipeline does, so that translated code seldom has to ask it. A pipeline has
// few distinct states, and each gets a number. A transition takes one state to the next over part
// of a block. Each stop in the code has a list of the transitions that have led to it, most recent
// first, and translated code follows the one for the present state. The profile comes from how
// often each was followed.

import {
  type Ending,
  endings,
  events,
  Pipeline,
  type PipelineEvent,
} from '../../backend/isa/pipeline.ts';
import type { Step } from '../../backend/isa/step.ts';
import type { PipelineParameters } from '../../backend/isa/timing.ts';
import { areas, state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import type { BranchOutcome } from '../translate/builder.ts';
import type { Block } from '../translate/discover.ts';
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
  loop,
  newLabel,
  parameter,
  select,
  when,
} from '../wasm/code.ts';
import type { FunctionDefinition } from '../wasm/module.ts';
import { type Charge, type Profile, Tallies } from './profile.ts';

/** A place in a block up to which the pipeline is run. */
export interface Stop {
  readonly block: Block;
  readonly steps: readonly Step[];
  /** The instruction that is reached but does not issue, or with an ending the block's length. */
  readonly index: number;
  readonly ending?: Ending | 'fault';
}

interface State {
  readonly pipeline: Pipeline;
  /** The instruction of the block that has been reached, if any has. */
  readonly reached: number | undefined;
}

/** A transition in memory. The first record is empty, and matches no state. */
const fields = {
  from: areas.transitions,
  event: areas.transitions + 4,
  to: areas.transitions + 8,
  cycles: areas.transitions + 12,
  count: areas.transitions + 16,
  next: areas.transitions + 24,
};
const recordBytes = 32;

/** Past this many transitions all are forgotten, and past this far down a list one is made anew. */
const transitionLimit = 2 ** 18;
const searchLimit = 64;

/** An event in a word is its cycles, above its number counted from one. */
const eventBits = 3;

export const eventCode = (event: PipelineEvent, cycles: Code): Code =>
  i32.or(i32.shl(cycles, i32.const(eventBits)), i32.const(1 + events.indexOf(event)));

/** The index in `endings`. */
export function endingOf({ taken = i32.const(0), annulled }: BranchOutcome): Code {
  return annulled ? select(annulled, i32.const(endings.indexOf('annulled')), taken) : taken;
}

const follow = (record: Code): Code => [
  i32.store(state.pipeline, i32.load(fields.to, record)),
  i64.store(state.now, i64.add(i64.load(state.now), i64.load32U(fields.cycles, record))),
  i64.store(fields.count, i64.add(i64.load(fields.count, record), i64.const(1)), record),
];

/** Runs the pipeline to a stop, where `event` befalls it. Such a stop has no other use. */
export const advanceWith = (cell: number, event: Code): Code =>
  drop(services.advance(i32.const(cell), event, i32.const(0)));

/** Runs the pipeline to the stop whose cell is `beyond` bytes past `cell`. */
export function advanceTo(cell: number, beyond: Code = i32.const(0)): Code {
  const { transition } = locals;
  const first = transition.tee(i32.load(areas.cells + cell, beyond));
  return either(
    i32.eq(i32.load(fields.from, first), i32.load(state.pipeline)),
    follow(transition.get),
    drop(services.advance(i32.add(i32.const(cell), beyond), i32.const(0), i32.const(0))),
  );
}

/**
 * Takes a stop's cell and an event, and follows the transition, which it moves to the front of the
 * list. The function numbered `learn` makes one that is missing.
 */
export function advance(learn: number): FunctionDefinition {
  const [cell, event, tried] = [0, 1, 2].map(parameter);
  const [record, link] = spareWords;
  const [found, next] = [newLabel(), newLabel()];
  const matches = i32.and(
    i32.eq(i32.load(fields.from, record.tee(i32.load(0, link.get))), i32.load(state.pipeline)),
    i32.eq(i32.load(fields.event, record.get), event.get),
  );
  const isWithinLimit = i32.ltU(
    tried.tee(i32.add(tried.get, i32.const(1))),
    i32.const(searchLimit),
  );
  const search = loop(next, [
    branchIf(found, matches),
    link.set(i32.add(record.get, i32.const(fields.next))),
    branchIf(next, i32.and(i32.ne(record.get, i32.const(0)), isWithinLimit)),
  ]);
  const body = [
    link.set(i32.add(cell.get, i32.const(areas.cells))),
    block(found, [search, record.set(call(learn, cell.get, event.get)), tried.set(i32.const(0))]),
    when(tried.get, [
      i32.store(0, i32.load(fields.next, record.get), link.get),
      i32.store(fields.next, i32.load(areas.cells, cell.get), record.get),
      i32.store(areas.cells, record.get, cell.get),
    ]),
    follow(record.get),
    i32.const(0),
  ];
  return { signature: signatureOf.timing, body };
}

export class Transitions {
  readonly tallies = new Tallies();
  private readonly machine: Machine;
  /** By the cell that holds the head of its list. */
  private readonly stops = new Map<number, Stop>();
  private readonly numbers = new Map<string, number>();
  /** By their numbers, which count from one. */
  private states: State[] = [];
  /** For each record, what following it once costs. */
  private charges: (readonly Charge[])[] = [[]];

  constructor(machine: Machine, parameters: PipelineParameters) {
    this.machine = machine;
    this.enter({ pipeline: new Pipeline(parameters), reached: undefined });
  }

  addStop(cell: number, stop: Stop): void {
    this.stops.set(cell, stop);
  }

  /** Makes the transition from the present state, puts it first in its list, and gives it. */
  learn(cell: number, event: number): number {
    if (this.charges.length === transitionLimit) this.forget();
    const { words } = this.machine;
    const { to, cycles, charges } = this.run(this.stops.get(cell) as Stop, event);
    const record = recordBytes * (this.charges.push(charges) - 1);
    const put = (field: number, value: number) => {
      words[(field + record) / 4] = value;
    };
    put(fields.from, words[state.pipeline / 4]);
    put(fields.event, event);
    put(fields.to, this.numberOf(to));
    put(fields.cycles, cycles);
    put(fields.next, words[(areas.cells + cell) / 4]);
    words[(areas.cells + cell) / 4] = record;
    return record;
  }

  /** Runs the pipeline to a stop that translated code does not have. */
  advanceOnce(stop: Stop): void {
    const { to, cycles, charges } = this.run(stop, 0);
    for (const charge of charges) this.tallies.add(charge, 1);
    this.machine.longs[state.now / 8] += BigInt(cycles);
    this.enter(to);
  }

  profile(): Profile {
    this.collect();
    return this.tallies.profile();
  }

  private get present(): State {
    return this.states[this.machine.words[state.pipeline / 4] - 1];
  }

  private run({ block, steps, index, ending }: Stop, event: number) {
    const { pipeline: before, reached } = this.present;
    const pipeline = before.copy();
    const charges: Charge[] = [];
    let instruction = block.instructions[0];
    pipeline.onStall = (cause, cycles) => charges.push({ instruction, cause, cycles });
    for (let at = reached ?? 0; at < (ending ? index : index + 1); at++) {
      instruction = block.instructions[at];
      if (at !== reached) pipeline.reach(steps[at], instruction.address);
      if (at === index) break;
      charges.push({ instruction, cause: 'issue', cycles: 1 });
      pipeline.issue(steps[at]);
    }
    if (event) pipeline.suffer(events[(event % 2 ** eventBits) - 1], event >>> eventBits);
    instruction = block.transfer ?? instruction;
    if (ending === 'fault') pipeline.flush();
    else if (ending) pipeline.finish(ending);
    const to = { pipeline, reached: ending ? undefined : index };
    return { to, cycles: pipeline.cycle - before.cycle, charges };
  }

  private numberOf(found: State): number {
    const key = `${found.reached};${found.pipeline.key()}`;
    const number = this.numbers.get(key) ?? this.states.push(found);
    this.numbers.set(key, number);
    return number;
  }

  private enter(next: State): void {
    this.machine.words[state.pipeline / 4] = this.numberOf(next);
  }

  /** Moves the records' counts into the tallies. */
  private collect(): void {
    const { machine } = this;
    for (const [number, charges] of this.charges.entries()) {
      const place = fields.count + recordBytes * number;
      const count = machine.numberAt(place);
      if (count === 0) continue;
      for (const charge of charges) this.tallies.add(charge, count);
      machine.longs[place / 8] = 0n;
    }
  }

  private forget(): void {
    const { present } = this;
    this.collect();
    for (const cell of this.stops.keys()) this.machine.words[(areas.cells + cell) / 4] = 0;
    this.numbers.clear();
    this.states = [];
    this.charges = [[]];
    this.enter(present);
  }
}
