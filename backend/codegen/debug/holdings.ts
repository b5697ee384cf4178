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
  readBy({ machine, name }: Step): [ValueLocation, Held][] {
    if (!name || !machine?.inputs) return [];
    return machine.inputs.flatMap((input, at): [ValueLocation, Held][] => {
      const held = input && input !== machine.value && this.byRegister.get(input);
      const isWhole = held && (held.units < 4 || machine.opcode.hasQuads);
      return isWhole && held.value !== machine.origin ? [[machine.uses[at], held]] : [];
    });
  }

  writtenBy({ machine, name }: Step): Held | undefined {
    if (!name || !machine?.inputs || !machine.value) return undefined;
    const held = this.byRegister.get(machine.value);
    const isWhole = held && (held.units < 4 || machine.opcode.hasQuads);
    return isWhole && this.writers.get(machine.value) === 1 ? held : undefined;
  }
}

/** What a step does to the places. */
interface Effect {
  readonly destroys: (place: ValueLocation, held: Held) => boolean;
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

function effectOf({ name, machine, statement }: Step): Effect {
  const none = { copies: [], units: 0 };
  if (name === 'save') return { destroys: isWindowed, copies: windowCopies, units: 0 };
  if (name === 'restore' || name === 'return' || statement.kind === 'raw') {
    return { destroys: () => true, ...none };
  }
  if (machine?.kind !== 'operation') return { destroys: () => false, ...none };
  const { opcode, defs, uses, immediate, memory } = machine;
  const isSpill = memory?.access === 'private';
  const slot = isSpill && typeof immediate === 'number' ? inFrame + immediate : undefined;
  const units = copyUnits[opcode.name];
  if (opcode.effect === 'store') {
    const destroys = (place: ValueLocation, held: Held) =>
      isSpill &&
      isInFrame(place) &&
      (slot === undefined || (place < slot + 8 && slot < place + bytesOf(held)));
    return slot !== undefined && units !== undefined
      ? { destroys, copies: [[uses[0], slot]], units }
      : { destroys, ...none };
  }
  const width = isFloat(defs[0]) ? unitsOf(opcode.result ?? 'quad') : 1;
  const destroys = (place: ValueLocation, held: Held) =>
    defs.some((def) => place < def + width && def < place + held.units);
  const isMove = opcode.name === 'or' && uses.length === 2 && uses[0] === g0;
  const source = isMove ? uses[1] : opcode.effect === 'load' ? slot : uses[0];
  const isCopy = source !== undefined && (isMove || units !== undefined);
  return isCopy
    ? { destroys, copies: [[source, defs[0]]], units: units ?? 0 }
    : { destroys, ...none };
}

export const bytesOf = ({ isInteger, units }: Held) => (isInteger ? 8 : 4 * units);
const fits = (held: Held, { units }: Effect) => (held.isInteger ? 0 : held.units) === units;

export const survivesCall = (place: ValueLocation) =>
  isInFrame(place) || (place >= l0 && place < fp && !((callClobbers >> place) & 1));

function filtered(
  holdings: Holdings,
  keeps: (place: ValueLocation, held: Held) => boolean,
): Holdings {
  let kept: Map<ValueLocation, Held> | undefined;
  for (const [place, held] of holdings) {
    if (keeps(place, held)) continue;
    kept ??= new Map(holdings);
    kept.delete(place);
  }
  return kept ?? holdings;
}

function joined(holdings: Holdings, added: Iterable<readonly [ValueLocation, Held]>): Holdings {
  let all: Map<ValueLocation, Held> | undefined;
  for (const [place, held] of added) {
    if (holdings.get(place) === held) continue;
    all ??= new Map(holdings);
    all.set(place, held);
  }
  return all ?? holdings;
}

const nothing: Holdings = new Map();

export class HoldingsAnalysis {
  private readonly values: HeldValues;
  private readonly trips: Trips;
  private readonly order: IrOrder;
  private readonly effects: ReadonlyMap<Step, Effect>;
  private readonly awaited = new Map<Step, Holdings>();
  private readonly known = new Map<Step, Holdings>();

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
    this.effects = new Map(steps.map((step) => [step, effectOf(step)]));
    // No value is awaited across the end of a trip, so a few sweeps find nearly all.
    for (let sweep = 0; sweep < 2; sweep++) for (const step of steps.toReversed()) this.await(step);
    this.flowForward(steps[0], this.parametersOf(fn));
  }

  /** What is certain as the step is about to run. */
  before(step: Step): Holdings {
    return joined(this.known.get(step) ?? nothing, this.awaited.get(step) ?? nothing);
  }

  /** The same once it has run, but before any callee has. */
  after(step: Step): Holdings {
    const before = this.before(step);
    const effect = this.effects.get(step) ?? effectOf(step);
    const made = effect.copies.flatMap(([from, to]): [ValueLocation, Held][] => {
      const held = before.get(from);
      return held && fits(held, effect) ? [[to, held]] : [];
    });
    const written = this.isInPlace(step) ? this.values.writtenBy(step) : undefined;
    if (written && step.machine?.defs.length === 1) made.push([step.machine.defs[0], written]);
    return joined(
      filtered(before, (place, held) => !effect.destroys(place, held)),
      made,
    );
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
      const wanted = this.across(step, next, this.awaited.get(next) ?? nothing);
      later = later.size > 0 ? joined(later, wanted) : wanted;
    }
    const effect = this.effects.get(step) ?? effectOf(step);
    const sources = effect.copies.flatMap(([from, to]): [ValueLocation, Held][] => {
      const held = later.get(to);
      return held && fits(held, effect) && from !== g0 ? [[from, held]] : [];
    });
    let awaited = joined(
      filtered(later, (place, held) => !effect.destroys(place, held)),
      sources,
    );
    // Above its block, a phi's register holds one path's value, which must not reach another path.
    const { machine } = step.transfer ?? step;
    const origin = machine && this.trips.isInPlace(machine) ? machine.origin : undefined;
    const block = origin && this.order.has(origin) ? origin.block : undefined;
    if (block || machine?.kind === 'branch') {
      awaited = filtered(awaited, (_, { value }) =>
        block ? this.order.dominates(value, block) : value.op !== 'phi',
      );
    }
    if (this.isInPlace(step)) awaited = joined(awaited, this.values.readBy(step));
    this.awaited.set(step, awaited);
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
    this.known.set(entry, parameters);
    const pending = new Set([entry]);
    for (const step of pending) {
      pending.delete(step);
      const after = this.after(step);
      for (const next of step.next) {
        let arriving = this.across(step, next, after);
        if (endsCall(step) && !this.trips.between(step, next))
          arriving = joined(arriving, this.resultOf(step));
        const known = this.known.get(next);
        const common = known
          ? filtered(known, (place, held) => arriving.get(place) === held)
          : arriving;
        if (common === known) continue;
        this.known.set(next, common);
        pending.add(next);
      }
    }
  }
}
