// Turns what allocation leaves into real instructions: moves, constants, and quads, which the T2
// can move only as two doubles.

import type { Slot } from '../../../ir/module.ts';
import { type DecimalType, isInteger } from '../../../ir/types.ts';
import { type Constant, constant } from '../../../ir/values.ts';
import { fp, g0 } from '../../isa/registers.ts';
import { partOf } from '../annotate/facts.ts';
import { stepsFor } from '../integers.ts';
import {
  constantOf,
  duplicate,
  type Immediate,
  type MachineConstant,
  type MachineFunction,
  type MachineInstruction,
  type MemoryReference,
  operation,
  unnamed,
} from '../machine.ts';
import { opcodeNamed } from '../opcodes.ts';
import {
  firstVirtual,
  isConstant,
  isFloat,
  isPhysical,
  type Register,
  type RegisterClass,
  scratch,
} from '../registers.ts';
import { type ModuleState, pooled } from '../unit.ts';

const byClass = {
  integer: { load: 'ldx', store: 'stx', move: 'or' },
  single: { load: 'ldf', store: 'stf', move: 'fmovs' },
  double: { load: 'lddf', store: 'stdf', move: 'fmovd' },
  lowDouble: { load: 'lddf', store: 'stdf', move: 'fmovd' },
  quad: { load: 'ldqf', store: 'stqf', move: 'fmovq' },
};

export function expandMoves(fn: MachineFunction, unit: ModuleState): void {
  for (const block of fn.blocks) {
    const expanded: MachineInstruction[] = [];
    for (const instruction of block.instructions) {
      const { kind } = instruction;
      if (kind === 'moves') continue;
      if (kind !== 'move') append(instruction, expanded);
      else for (const step of stepsOfMove(fn, unit, instruction)) append(step, expanded);
    }
    block.instructions = expanded;
  }
}

function append(instruction: MachineInstruction, list: MachineInstruction[]): void {
  if (instruction.opcode.hasQuads) list.push(...inDoubles(instruction));
  else list.push(instruction);
}

const slotAt = (fn: MachineFunction, place: Register) => fn.spillSlots[place - firstVirtual];

function stepsOfMove(fn: MachineFunction, unit: ModuleState, move: MachineInstruction) {
  const [to] = move.defs;
  const [from] = move.uses;
  const { value = unnamed('integer') } = move;
  const { kind } = value;
  const constant = isConstant(from) ? constantOf(fn, from) : undefined;
  let steps: MachineInstruction[];
  if (isPhysical(to)) {
    if (constant) steps = materialize(unit, constant, to, kind);
    else if (!isPhysical(from)) steps = [load(byClass[kind].load, to, slotAt(fn, from), 0)];
    else steps = [operation(byClass[kind].move, [to], kind === 'integer' ? [g0, from] : [from])];
  } else if (isPhysical(from)) steps = [store(byClass[kind].store, from, slotAt(fn, to), 0)];
  else steps = fill(unit, slotAt(fn, to), constant ?? slotAt(fn, from));

  for (const step of steps) step.origin = move.origin;
  const isShown = constant && unit.options.annotate;
  if (isShown) for (const step of steps) step.value = partOf(constant);
  steps[steps.length - 1].value = isShown ? { ...value, constant } : value;
  return steps;
}

/** Fills a spill slot from another or from a constant, a word at a time. */
function fill(unit: ModuleState, slot: Slot, source: Slot | MachineConstant): MachineInstruction[] {
  const [loads, stores] = slot.size === 4 ? ['lduw', 'stw'] : ['ldx', 'stx'];
  return (slot.size === 16 ? [0, 8] : [0]).flatMap((offset) => {
    const stored = store(stores, scratch, slot, offset);
    if (!('op' in source)) return [load(loads, scratch, source, offset), stored];
    if (source.op !== 'constant') return [...materialize(unit, source, scratch, 'integer'), stored];
    const shift = slot.size === 16 && offset === 0 ? 64n : 0n;
    const value = BigInt.asIntN(64, source.value >> shift);
    if (value === 0n) return [store(stores, g0, slot, offset)];
    return [...integer(unit, value, scratch), stored];
  });
}

function inFrame(instruction: MachineInstruction, slot: Slot, offset: number) {
  instruction.immediate = { kind: 'frame', area: slot, offset };
  instruction.memory = { object: slot, base: slot, offset, size: slot.size, access: 'private' };
  return instruction;
}

export const load = (name: string, to: Register, slot: Slot, offset: number) =>
  inFrame(operation(name, [to], [fp]), slot, offset);

export const store = (name: string, from: Register, slot: Slot, offset: number) =>
  inFrame(operation(name, [], [from, fp]), slot, offset);

function materialize(
  unit: ModuleState,
  constant: MachineConstant,
  to: Register,
  kind: RegisterClass,
) {
  if (constant.op === 'slot') {
    const { slot: area, offset } = constant;
    return [operation('add', [to], [fp], { kind: 'frame', area, offset })];
  }
  if (constant.op !== 'constant') {
    const { name, offset } = constant;
    const high = operation('sethi', [to], [], { kind: 'hi', name, offset });
    if (constant.op === 'high') return [high];
    return [high, operation('or', [to], [to], { kind: 'lo', name, offset })];
  }
  if (isInteger(constant.type)) return integer(unit, constant.value, to, constant.decimal);
  if (constant.value !== 0n) return fromPool(unit, constant, to, byClass[kind].load, scratch);
  if (kind === 'single') return [operation('fzeros', [to], [])];
  return (kind === 'quad' ? [to, to + 2] : [to]).map((half) => operation('fzero', [half], []));
}

export function integer(
  unit: ModuleState,
  value: bigint,
  to: Register,
  decimal?: DecimalType,
): MachineInstruction[] {
  const steps = stepsFor(value);
  if (!steps) return fromPool(unit, constant('i64', value, decimal), to, 'ldx', to);
  return steps.map(({ name, immediate }, at) => {
    const uses = name === 'sethi' ? [] : [at === 0 ? g0 : to];
    return operation(name, [to], uses, immediate);
  });
}

function fromPool(
  unit: ModuleState,
  constant: Constant,
  to: Register,
  loads: string,
  base: Register,
) {
  const name = pooled(unit, constant);
  const loaded = operation(loads, [to], [base], { kind: 'lo', name, offset: 0 });
  loaded.memory = { object: name, base: name, offset: 0, size: 8, access: 'constant' };
  return [operation('sethi', [base], [], { kind: 'hi', name, offset: 0 }), loaded];
}

/** Quad arithmetic is left whole: only `ext` has it, and its registers are real. */
function inDoubles(instruction: MachineInstruction): MachineInstruction[] {
  const { name, effect } = instruction.opcode;
  if (effect === 'flags') return [instruction];
  const doubleName = name.replace('q', 'd');
  const high = duplicate(instruction);
  const low = duplicate(instruction);
  high.opcode = opcodeNamed(doubleName);
  low.opcode = opcodeNamed(doubleName.replace(/^f(neg|abs)/, 'fmov'));
  low.defs = low.defs.map(secondHalf);
  low.uses = low.uses.map(secondHalf);
  if (low.memory && high.memory) {
    low.immediate = plusEight(low.immediate);
    low.memory = halfOf(low.memory, 8);
    high.memory = halfOf(high.memory, 0);
  }
  const isIdle = low.opcode.name === 'fmovd' && low.defs[0] === low.uses[0];
  return isIdle ? [high] : [high, low];
}

const secondHalf = (register: Register) => (isFloat(register) ? register + 2 : register);

const halfOf = (memory: MemoryReference, offset: number) => ({
  ...memory,
  offset: memory.offset + offset,
  size: 8,
});

/** A pooled quad is aligned to 16, so both halves share their `%hi`. */
function plusEight(immediate: Immediate = 0): Immediate {
  if (typeof immediate === 'number') return immediate + 8;
  return { ...immediate, offset: immediate.offset + 8 };
}
