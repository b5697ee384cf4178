// The state of selecting one function's instructions, and the steps that every pattern is made of.

import { loopsOf, usersOf } from '../../../ir/analysis/cache.ts';
import { estimateFrequencies } from '../../../ir/analysis/frequencies.ts';
import type { Loops } from '../../../ir/analysis/loops.ts';
import { estimateProbabilities, type Probabilities } from '../../../ir/analysis/probabilities.ts';
import type { Block, IrFunction, Slot } from '../../../ir/module.ts';
import { isInteger } from '../../../ir/types.ts';
import { constant, type Instruction, isInstruction, type Value } from '../../../ir/values.ts';
import { g0 } from '../../isa/registers.ts';
import { classOfType } from '../classes.ts';
import {
  constantOperand,
  type ExitKind,
  fitsSigned,
  type Immediate,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  newBlock,
  newInstruction,
  newRegister,
  pseudo,
  virtualOf,
} from '../machine.ts';
import { opcodeNamed } from '../opcodes.ts';
import { isVirtual, type Register } from '../registers.ts';
import type { ModuleState } from '../unit.ts';
import { imageOf, Leaves } from './leaves.ts';
import { Survey } from './survey.ts';
import { Widths } from './widths.ts';

const transferSlotCount = 4;
const noUsers: readonly Instruction[] = [];

export class Selection {
  readonly unit: ModuleState;
  readonly fn: MachineFunction;
  readonly optimizes: boolean;
  /** At `-O0` there are none, and every block is taken to run as often as any other. */
  readonly loops: Loops | undefined;
  readonly survey: Survey;
  readonly widths: Widths;
  readonly leaves: Leaves;
  /** By IR block id, the machine blocks that its terminator needed beside its own. */
  readonly added: (MachineBlock[] | undefined)[];
  /** The registers of phis that a later block writes, as a loop's last block does. */
  readonly carried: Register[] = [];
  /** The same bits as a value, in the other register file, where they could be had without a move. */
  readonly twins = new Map<Value, Register>();
  readonly quadTransferSlot: Slot = { size: 16, align: 8, variable: undefined };
  /** The instruction being selected, and the block that code is going into. */
  origin: Instruction;
  block: MachineBlock;
  private readonly transferSlots: Slot[] = [];
  private transferCount = 0;
  private readonly blocks: MachineBlock[];
  private readonly probabilities: Probabilities | undefined;
  private readonly registers: Register[];
  private readonly edges = new Map<Block, Map<Block, number>>();
  private readonly callCounts = new Map<Instruction, number>();

  constructor(source: IrFunction, unit: ModuleState) {
    this.unit = unit;
    this.fn = {
      source,
      blocks: [],
      blockCount: 0,
      registers: [],
      valueRegisters: new Array<Register>(source.valueCount).fill(g0),
      constants: [],
      spillSlots: [],
      outgoingSize: 0,
      needsWindow: false,
      movesStack: false,
      hasAssembly: false,
      usesHomeArea: false,
    };
    this.optimizes = unit.options.level > 0 && !source.returnsTwice;
    const loops = unit.options.level > 0 ? loopsOf(source) : undefined;
    const probabilities = loops && estimateProbabilities(source, loops);
    const frequencies = loops && probabilities && estimateFrequencies(source, loops, probabilities);
    this.loops = loops;
    this.probabilities = probabilities;
    this.survey = new Survey(source, this.optimizes);
    this.widths = new Widths(source, loops, this.survey.demands);
    this.registers = this.fn.valueRegisters;
    this.leaves = new Leaves(this);
    this.blocks = new Array(source.blockCount);
    this.added = new Array(source.blockCount);
    for (const block of source.blocks) {
      this.blocks[block.id] = newBlock(this.fn, frequencies?.[block.id] ?? 1, loops?.of(block));
    }
    this.origin = source.blocks[0].instructions[0];
    this.block = this.blockFor(source.blocks[0]);
  }

  blockFor(block: Block): MachineBlock {
    return this.blocks[block.id];
  }

  /** Has code go into another block that belongs to the terminator being selected. */
  enter(block: MachineBlock): void {
    const { id } = this.origin.block;
    this.added[id] ??= [];
    this.added[id].push(block);
    this.block = block;
  }

  /** Slots take turns, because a load must wait long if two stores to its address are buffered. */
  nextTransferSlot(): Slot {
    const at = this.transferCount++ % transferSlotCount;
    this.transferSlots[at] ??= { size: 8, align: 8, variable: undefined };
    return this.transferSlots[at];
  }

  /** This walks the function once, so ask `survey` if that can answer. */
  usersOf(instruction: Instruction): readonly Instruction[] {
    return usersOf(this.fn.source)[instruction.id] ?? noUsers;
  }

  /** How likely the terminator that is being selected is to go to its successor of this index. */
  probabilityOf(successor: number): number {
    const { id, successors } = this.origin.block;
    if (this.probabilities) return this.probabilities[id][successor];
    // A switch's default is taken to be half as likely as a case.
    const first = this.origin.op === 'switch' ? 0.5 : 1;
    return (successor === 0 ? first : 1) / (first + successors.length - 1);
  }

  /** Where `from` stands among the predecessors of `to`, which may be thousands. */
  indexOfEdge(from: Block, to: Block): number {
    if (to.predecessors.length < 16) return to.predecessors.indexOf(from);
    const indices = this.edges.get(to) ?? new Map(to.predecessors.map((block, at) => [block, at]));
    this.edges.set(to, indices);
    return indices.get(from) ?? -1;
  }

  /** How many calls and `asm` statements stand before the instruction in its block. */
  callsBefore(instruction: Instruction): number {
    if (!this.callCounts.has(instruction)) {
      let count = 0;
      for (const each of instruction.block.instructions) {
        this.callCounts.set(each, count);
        if (each.op === 'call' || each.op === 'asm') count++;
      }
    }
    return this.callCounts.get(instruction) ?? 0;
  }

  /** Whether folding the instruction into the one being selected leaves nothing of it. */
  canAbsorb(instruction: Instruction): boolean {
    return this.isInSameLoop(instruction) && this.survey.useCount(instruction) === 1;
  }

  isInSameLoop({ block }: Instruction): boolean {
    return this.blockFor(block).loop === this.blockFor(this.origin.block).loop;
  }

  /** A register that holds the value. It must not be written. */
  use(value: Value): Register {
    if (!isInstruction(value)) {
      const isZero = value.op === 'constant' && value.value === 0n && isInteger(value.type);
      return isZero ? g0 : this.leaves.registerFor(imageOf(value));
    }
    const known = this.registers[value.id];
    if (known !== g0) return known;
    const register = newRegister(this.fn, classOfType(value.type));
    this.define(value, register);
    return register;
  }

  /** The value as a source of `moves`. */
  source(value: Value): Register {
    return isInstruction(value) ? this.use(value) : this.leaves.sourceFor(imageOf(value));
  }

  /** From here on the instruction's value is in the register, which others may share. */
  define(instruction: Instruction, register: Register): void {
    const own = isVirtual(register) ? register : this.copyOfZero();
    this.registers[instruction.id] = own;
    if (instruction.variable === undefined) return;
    const held = virtualOf(this.fn, own);
    if (held.variable !== undefined) return;
    held.variable = instruction.variable;
    held.source = instruction;
  }

  private copyOfZero(): Register {
    return this.copy(constantOperand(this.fn, constant('i64', 0)), 'i64');
  }

  /** A new register that may be written, holding a source of `moves`. */
  copy(source: Register, type: Value['type']): Register {
    const register = newRegister(this.fn, classOfType(type));
    this.moves([register], [source]);
    return register;
  }

  append(instruction: MachineInstruction): MachineInstruction {
    this.block.instructions.push(instruction);
    return instruction;
  }

  emit(name: string, defs: Register[], uses: Register[], immediate?: Immediate) {
    const emitted = newInstruction(
      'operation',
      opcodeNamed(name),
      defs,
      uses,
      immediate,
      this.origin,
    );
    this.block.instructions.push(emitted);
    return emitted;
  }

  /** Emits an instruction that writes a new register. */
  compute(name: string, uses: Register[], immediate?: Immediate): Register {
    const opcode = opcodeNamed(name);
    const result = newRegister(this.fn, opcode.result ?? 'integer');
    const computed = newInstruction('operation', opcode, [result], uses, immediate, this.origin);
    this.block.instructions.push(computed);
    return result;
  }

  /** The same, where the second operand may be an immediate. */
  combine(name: string, left: Register, right: Value): Register {
    const immediate = immediateOf(right);
    if (immediate !== undefined) return this.compute(name, [left], immediate);
    return this.compute(name, [left, this.use(right)]);
  }

  moves(defs: Register[], uses: Register[]): void {
    if (defs.length > 0) this.append(pseudo('moves', defs, uses, this.origin));
  }

  exit(kind: ExitKind, uses: Register[], successors: MachineBlock[]): MachineInstruction {
    this.block.successors = successors;
    return this.append(pseudo(kind, [], uses, this.origin));
  }
}

export function immediateOf(value: Value, bits = 13): number | undefined {
  if (value.op !== 'constant' || !isInteger(value.type)) return undefined;
  const number = Number(value.value);
  return fitsSigned(number, bits) ? number : undefined;
}
