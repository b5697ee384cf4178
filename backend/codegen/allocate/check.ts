// Proves an allocation right, knowing nothing of how it was made.
//
// It runs the allocated code symbolically: each register, spill slot and constant holds the set of
// the original registers whose current value it has. The sets are intersected where paths meet,
// to a fixed point. Every operand must then hold the register that it replaced.

import { classOfMove } from '../classes.ts';
import {
  constantOf,
  type MachineBlock,
  type MachineConstant,
  type MachineFunction,
  type MachineInstruction,
  virtualOf,
} from '../machine.ts';
import {
  callClobbers,
  isConstant,
  isFloat,
  isPhysical,
  isVirtual,
  type Register,
  reservedRegisters,
  scratch,
  unitsOf,
  windowedOrder,
} from '../registers.ts';

interface Content {
  /** How many registers it covers. */
  readonly units: number;
  readonly names: readonly Register[];
}

type State = Map<Register, Content>;
type Operands = Pick<MachineInstruction, 'defs' | 'uses'>;

/** Call before allocation. Call the result afterwards: it throws if the allocation is wrong. */
export function prepareCheck(fn: MachineFunction): () => void {
  const originals = new Map<MachineInstruction, Operands>();
  for (const block of fn.blocks) {
    for (const instruction of block.instructions) {
      originals.set(instruction, { defs: [...instruction.defs], uses: [...instruction.uses] });
    }
  }
  return () => new AllocationChecker(fn, originals).check();
}

class AllocationChecker {
  private readonly fn: MachineFunction;
  private readonly originals: Map<MachineInstruction, Operands>;
  private readonly constants = new Map<MachineConstant, Register>();
  private state: State = new Map();

  constructor(fn: MachineFunction, originals: Map<MachineInstruction, Operands>) {
    this.fn = fn;
    this.originals = originals;
  }

  /** Sets only shrink, so an operand that is wrong on any sweep is wrong in the end. */
  check(): void {
    const [entry] = this.fn.blocks;
    const states = new Map<MachineBlock, State>([[entry, this.parameters(entry)]]);
    const changed = new Set([entry]);
    while (changed.size > 0) {
      for (const block of this.fn.blocks) {
        if (!changed.delete(block)) continue;
        this.state = new Map(states.get(block));
        for (const instruction of block.instructions) this.run(instruction, block);
        for (const successor of block.successors) {
          const known = states.get(successor);
          if (!known) states.set(successor, new Map(this.state));
          if (!known || intersect(known, this.state)) changed.add(successor);
        }
      }
    }
  }

  private parameters(entry: MachineBlock): State {
    const state: State = new Map();
    for (const { kind, uses } of entry.instructions) {
      if (kind === 'call' || kind === 'asm') break;
      for (const use of kind === 'moves' ? uses.filter(isPhysical) : []) {
        state.set(use, { units: 1, names: [use] });
      }
    }
    return state;
  }

  private run(instruction: MachineInstruction, block: MachineBlock): void {
    const { kind, defs, uses, value } = instruction;
    if (kind === 'move' && value) {
      const names = this.namesIn(uses[0]);
      const isThroughMemory = !isPhysical(defs[0]) || !isPhysical(uses[0]);
      if (isThroughMemory) this.state.delete(scratch);
      this.write(defs[0], unitsOf(value.kind), names);
      return;
    }
    if (kind === 'moves') {
      this.rename(instruction);
      return;
    }
    const original = this.originals.get(instruction) ?? instruction;
    const fault = (problem: string) =>
      new Error(`bad allocation in ${this.fn.source.name}, block ${block.id}: ${problem}`);
    const verifyClass = (name: Register, place: Register) => {
      if (!isVirtual(name)) return;
      if (!windowedOrder[virtualOf(this.fn, name).kind].includes(place)) {
        throw fault(`${name} may not be in ${place}`);
      }
    };
    original.uses.forEach((name, at) => {
      verifyClass(name, uses[at]);
      if (reservedRegisters.includes(name) || this.namesIn(uses[at]).includes(name)) return;
      throw fault(`${kind} ${instruction.opcode.name} expects ${name} in ${uses[at]}`);
    });
    if (kind === 'call') this.clobber();
    this.forget(original.defs);
    original.defs.forEach((name, at) => {
      verifyClass(name, defs[at]);
      this.write(defs[at], isVirtual(name) ? unitsOf(virtualOf(this.fn, name).kind) : 1, [name]);
    });
  }

  private namesIn(place: Register): readonly Register[] {
    if (!isConstant(place)) return this.state.get(place)?.names ?? [];
    return this.state.get(this.canonical(place))?.names ?? [];
  }

  /** The allocator gives a constant a second number when it drops the register that held it. */
  private canonical(constant: Register): Register {
    const value = constantOf(this.fn, constant);
    const first = this.constants.get(value) ?? constant;
    this.constants.set(value, first);
    return first;
  }

  /** An original move emits no code: whatever held a source now holds the destination too. */
  private rename(moves: MachineInstruction): void {
    const { state } = this;
    const added = new Map<Register, Register[]>();
    moves.uses.forEach((use, at) => {
      const add = (place: Register) =>
        added.set(place, [...(added.get(place) ?? []), moves.defs[at]]);
      if (isConstant(use)) add(this.canonical(use));
      else if (reservedRegisters.includes(use)) add(use);
      else {
        const own = isFloat(use) ? state.get(use) : undefined;
        if (own) state.set(use, { ...own, units: unitsOf(classOfMove(this.fn, moves, at)) });
        for (const [place, { names }] of state) if (names.includes(use)) add(place);
      }
    });
    this.forget(moves.defs);
    for (const [place, more] of added) {
      const { units = 1, names = [] } = state.get(place) ?? {};
      state.set(place, { units, names: [...names, ...more] });
    }
  }

  private forget(stale: readonly Register[]): void {
    if (stale.length === 0) return;
    for (const [place, { units, names }] of this.state) {
      if (!names.some((name) => stale.includes(name))) continue;
      this.state.set(place, { units, names: names.filter((name) => !stale.includes(name)) });
    }
  }

  private write(place: Register, units: number, names: readonly Register[]): void {
    if (isFloat(place)) {
      for (let other = place - 3; other < place + units; other++) {
        const reach = other + (this.state.get(other)?.units ?? 0);
        if (isFloat(other) && reach > place) this.state.delete(other);
      }
    }
    this.state.set(place, { units, names });
  }

  private clobber(): void {
    for (const place of this.state.keys()) {
      const isDestroyed = isFloat(place) || (isPhysical(place) && (callClobbers >> place) & 1);
      if (isDestroyed) this.state.delete(place);
    }
  }
}

/** Keeps in `known` only what `other` agrees with, and says whether that changed it. */
function intersect(known: State, other: State): boolean {
  let changed = false;
  for (const [place, content] of known) {
    const rival = other.get(place);
    if (rival === content) continue;
    const names = content.names.filter((name) => rival?.names.includes(name));
    changed ||= names.length < content.names.length;
    if (names.length === 0) known.delete(place);
    else known.set(place, { units: content.units, names });
  }
  return changed;
}
