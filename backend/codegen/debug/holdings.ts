// Which registers and spill slots hold which values of the IR, at each step of the final code.
//
// Nothing is taken from the allocator. An instruction that reads a value proves that its register
// has held the value since it was last written; that is followed backward. The register then holds
// it until it is written again, and so do its copies; that is followed forward. Both stop where a
// loop starts another trip.

import type { Instruction, InstructionOf } from '../../../ir/values.ts';
import { fp, g0, i0, l0, o0 } from '../../isa/registers.ts';
import { type MachineFunction, type VirtualRegister, virtualOf } from '../machine.ts';
import { callClobbers, f0, firstVirtual, isFloat, isVirtual, unitsOf } from '../registers.ts';
import { registerOfPiece } from '../select/calls.ts';
import { endsCall, type Step } from './steps.ts';
import type { IrOrder, Trips } from './trips.ts';

/** A register's number, or `inFrame` plus an offset from %fp. */
export type ValueLocation = number;
export const inFrame = 1 << 16;
export const isInFrame = (place: ValueLocation) => place >= firstVirtual;

/** Several values may share a virtual register. The first of them stands for all. */
export interface Held {
  readonly value: Instruction;
  readonly units: number;
  readonly isInteger: boolean;
}

export type Holdings = ReadonlyMap<ValueLocation, Held>;
type Holding = readonly [ValueLocation, Held];

/** What is known of the virtual registers, which allocation is about to replace. */
export class HeldValues {
  readonly byValue = new Map<Instruction, Held>();
  private readonly byRegister = new Map<VirtualRegister, Held>();
  private readonly writers = new Map<VirtualRegister, number>();

  constructor(fn: MachineFunction, order: IrOrder) {
    const values = fn.source.blocks.flatMap(({ phis, instructions }) => phis.concat(instructions));
    for (const value of values.sort((a, b) => order.of(a) - order.of(b))) {
      if (!isVirtual(fn.valueRegisters[value.id])) continue;
      const register = virtualOf(fn, fn.valueRegisters[value.id]);
      const { kind } = register;
      const held = this.byRegister.get(register) ?? {
        value,
        units: unitsOf(kind),
        isInteger: kind === 'integer',
      };
      this.byRegister.set(register, held);
      this.byValue.set(value, held);
    }
    for (const instruction of fn.blocks.flatMap(({ instructions }) => instructions)) {
      const { uses, defs } = instruction;
      instruction.inputs ??= uses.map((use) => (isVirtual(use) ? virtualOf(fn, use) : undefined));
      for (const def of defs.filter(isVirtual).map((each) => virtualOf(fn, each))) {
        this.writers.set(def, (this.writers.get(def) ?? 0) + 1);
      }
    }
  }

  /** A register that is being built up in steps is not yet its value. */
  readBy({ machine, name }: Step): Holding[] {
    const read: Holding[] = [];
    if (!name || !machine?.inputs) return read;
    machine.inputs.forEach((input, at) => {
      const held = input && input !== machine.value && this.byRegister.get(input);
      const isWhole = held && (held.units < 4 || machine.opcode.hasQuads);
      if (isWhole && held.value !== machine.origin) read.push([machine.uses[at], held]);
    });
    return read;
  }

  writtenBy({ machine, name }: Step): Held | undefined {
    if (!name || !machine?.inputs || !machine.value) return undefined;
    const held = this.byRegister.get(machine.value);
    const isWhole = held && (held.units < 4 || machine.opcode.hasQuads);
    return isWhole && this.writers.get(machine.value) === 1 ? held : undefined;
  }
}

type Keeps = (place: ValueLocation, held: Held) => boolean;

/** What a step does to the places. */
interface Effect {
  /** Absent if it destroys nothing. */
  readonly spares: Keeps | undefined;
  /** Each pair is a source and a destination, which are read and written all at once. */
  readonly copies: readonly (readonly [ValueLocation, ValueLocation])[];
  /** The width of the floating values that are copied whole, in units. */
  readonly units: number;
}

const copyUnits: Partial<Record<string, number>> = {
  fmovd: 2,
  lddf: 2,
  stdf: 2,
  fmovs: 1,
  ldf: 1,
  stf: 1,
  ldx: 0,
  stx: 0,
};
const windowCopies = [0, 1, 2, 3, 4, 5].map((at) => [o0 + at, i0 + at] as const);
const isWindowed = (place: ValueLocation) => place >= o0 && place < f0;

const noCopies: Effect['copies'] = [];
const doing = (spares: Keeps | undefined, copies = noCopies, units = 0) => ({
  spares,
  copies,
  units,
});

function effectOf({ name, machine, statement }: Step): Effect {
  if (name === 'save') return doing((place) => !isWindowed(place), windowCopies);
  if (name === 'restore' || name === 'return' || statement.kind === 'raw')
    return doing(() => false);
  if (machine?.kind !== 'operation') return doing(undefined);
  const { opcode, defs, uses, immediate, memory } = machine;
  const isSpill = memory?.access === 'private';
  const slot = isSpill && typeof immediate === 'number' ? inFrame + immediate : undefined;
  const units = copyUnits[opcode.name];
  if (opcode.effect === 'store') {
    if (!isSpill) return doing(undefined);
    if (slot === undefined) return doing((place) => !isInFrame(place));
    const spares: Keeps = (place, held) => place >= slot + 8 || slot >= place + bytesOf(held);
    return units === undefined ? doing(spares) : doing(spares, [[uses[0], slot]], units);
  }
  if (defs.length === 0) return doing(undefined);
  const [def] = defs;
  const width = isFloat(def) ? unitsOf(opcode.result ?? 'quad') : 1;
  const spares: Keeps = (place, held) => place >= def + width || def >= place + held.units;
  const isMove = opcode.name === 'or' && uses.length === 2 && uses[0] === g0;
  const source = isMove ? uses[1] : opcode.effect === 'load' ? slot : uses[0];
  const isCopy = source !== undefined && (isMove || units !== undefined);
  return isCopy ? doing(spares, [[source, def]], units) : doing(spares);
}

export const bytesOf = ({ isInteger, units }: Held) => (isInteger ? 8 : 4 * units);
const fits = (held: Held, { units }: Effect) => (held.isInteger ? 0 : held.units) === units;

export const survivesCall = (place: ValueLocation) =>
  isInFrame(place) || (place >= l0 && place < fp && !((callClobbers >> place) & 1));

function filtered(holdings: Holdings, keeps: Keeps | undefined): Holdings {
  if (!keeps || holdings.size === 0) return holdings;
  let dropped: ValueLocation[] | undefined;
  holdings.forEach((held, place) => {
    if (keeps(place, held)) return;
    dropped ??= [];
    dropped.push(place);
  });
  if (!dropped) return holdings;
  const kept = copyOf(holdings);
  for (const place of dropped) kept.delete(place);
  return kept;
}

/** Quicker than the constructor, which makes a pair of each entry. */
function copyOf(holdings: Holdings): Map<ValueLocation, Held> {
  const copy = new Map<ValueLocation, Held>();
  holdings.forEach((held, place) => {
    copy.set(place, held);
  });
  return copy;
}

function withAll(holdings: Holdings, added: readonly Holding[]): Holdings {
  let all: Map<ValueLocation, Held> | undefined;
  for (const [place, held] of added) {
    if (holdings.get(place) === held) continue;
    all ??= copyOf(holdings);
    all.set(place, held);
  }
  return all ?? holdings;
}

function joined(holdings: Holdings, added: Holdings): Holdings {
  if (holdings.size === 0 || added === holdings) return added;
  let all: Map<ValueLocation, Held> | undefined;
  added.forEach((held, place) => {
    if (holdings.get(place) === held) return;
    all ??= copyOf(holdings);
    all.set(place, held);
  });
  return all ?? holdings;
}

const nothing: Holdings = new Map();

export class HoldingsAnalysis {
  private readonly values: HeldValues;
  private readonly trips: Trips;
  private readonly order: IrOrder;
  /** These are by the step's index. */
  private readonly effects: readonly Effect[];
  private readonly awaited: (Holdings | undefined)[];
  private readonly known: (Holdings | undefined)[];
  private readonly certain: (Holdings | undefined)[];

  constructor(
    fn: MachineFunction,
    steps: readonly Step[],
    values: HeldValues,
    trips: Trips,
    order: IrOrder,
  ) {
    this.values = values;
    this.trips = trips;
    this.order = order;
    this.effects = steps.map(effectOf);
    this.awaited = new Array(steps.length);
    this.known = new Array(steps.length);
    this.certain = new Array(steps.length);
    // No value is awaited across the end of a trip, so a few sweeps find nearly all.
    const backward = steps.toReversed();
    for (let sweep = 0; sweep < 2; sweep++) for (const step of backward) this.await(step);
    this.flowForward(steps[0], this.parametersOf(fn));
  }

  /** What is certain as the step is about to run. */
  before(step: Step): Holdings {
    const { index } = step;
    this.certain[index] ??= joined(this.known[index] ?? nothing, this.awaited[index] ?? nothing);
    return this.certain[index];
  }

  /** The same once it has run, but before any callee has. */
  after(step: Step): Holdings {
    const before = this.before(step);
    const effect = this.effects[step.index];
    const made: Holding[] = [];
    for (const [from, to] of effect.copies) {
      const held = before.get(from);
      if (held && fits(held, effect)) made.push([to, held]);
    }
    const written = this.isInPlace(step) ? this.values.writtenBy(step) : undefined;
    if (written && step.machine?.defs.length === 1) made.push([step.machine.defs[0], written]);
    return withAll(filtered(before, effect.spares), made);
  }

  private isInPlace({ machine }: Step): boolean {
    return machine !== undefined && this.trips.isInPlace(machine);
  }

  private across(from: Step, to: Step, holdings: Holdings): Holdings {
    const expires = holdings.size > 0 ? this.trips.between(from, to) : undefined;
    const isCall = endsCall(from);
    if (!expires && !isCall) return holdings;
    return filtered(
      holdings,
      (place, { value }) => !expires?.(value) && (!isCall || survivesCall(place)),
    );
  }

  private await(step: Step): void {
    let later = nothing;
    // A table's targets are only guessed, and so prove nothing.
    for (const next of step.transfer?.machine?.kind === 'table' ? [] : step.next) {
      const wanted = this.across(step, next, this.awaited[next.index] ?? nothing);
      later = joined(later, wanted);
    }
    const effect = this.effects[step.index];
    const sources: Holding[] = [];
    for (const [from, to] of effect.copies) {
      const held = later.get(to);
      if (held && fits(held, effect) && from !== g0) sources.push([from, held]);
    }
    let awaited = withAll(filtered(later, effect.spares), sources);
    // Above its block, a phi's register holds one path's value, which must not reach another path.
    const { machine } = step.transfer ?? step;
    const origin = machine && this.trips.isInPlace(machine) ? machine.origin : undefined;
    const block = origin && this.order.has(origin) ? origin.block : undefined;
    if (block || machine?.kind === 'branch') {
      awaited = filtered(awaited, (_, { value }) =>
        block ? this.order.dominates(value, block) : value.op !== 'phi',
      );
    }
    if (this.isInPlace(step)) awaited = withAll(awaited, this.values.readBy(step));
    this.awaited[step.index] = awaited;
  }

  private parametersOf({ source }: MachineFunction): Holdings {
    const parameters = source.blocks[0].instructions.filter(
      (each): each is InstructionOf<'parameter'> => each.op === 'parameter',
    );
    return this.arriving(
      parameters.map((each) => [
        each,
        registerOfPiece(source.signature.parameters[each.index], o0),
      ]),
    );
  }

  private resultOf(step: Step): Holdings {
    const call = step.transfer?.machine?.origin;
    if (call?.op !== 'call' || call.signature.results.length !== 1) return nothing;
    return this.arriving([[call, registerOfPiece(call.signature.results[0], o0)]]);
  }

  private arriving(
    pairs: readonly (readonly [Instruction, ValueLocation | undefined])[],
  ): Holdings {
    const holdings = new Map<ValueLocation, Held>();
    for (const [value, place] of pairs) {
      const held = this.values.byValue.get(value);
      if (held && place !== undefined && held.isInteger !== isFloat(place))
        holdings.set(place, held);
    }
    return holdings;
  }

  /** What is known can only shrink once a step has been reached, so this ends. */
  private flowForward(entry: Step, parameters: Holdings): void {
    this.known[entry.index] = parameters;
    const pending = new Set([entry]);
    for (const step of pending) {
      pending.delete(step);
      const after = this.after(step);
      for (const next of step.next) {
        let arriving = this.across(step, next, after);
        if (endsCall(step) && !this.trips.between(step, next))
          arriving = joined(arriving, this.resultOf(step));
        const known = this.known[next.index];
        const common = known
          ? filtered(known, (place, held) => arriving.get(place) === held)
          : arriving;
        if (common === known) continue;
        this.known[next.index] = common;
        this.certain[next.index] = undefined;
        pending.add(next);
      }
    }
  }
}
