// Machine code on its way from selection to emission: SPARC instructions over virtual registers,
// a few pseudo-instructions, and a control-flow graph. It is not in SSA form.

import type { Loop } from '../../ir/analysis/loops.ts';
import type { IrFunction, Slot } from '../../ir/module.ts';
import type { AliasClass, Instruction, Leaf } from '../../ir/values.ts';
import type { Test } from './conditions.ts';
import type { RegisterUsage } from './finish/dependence.ts';
import { type Opcode, opcodeNamed } from './opcodes.ts';
import { firstVirtual, type Register, type RegisterClass } from './registers.ts';

/** A value that can be made again wherever it is needed. `high` is `%hi` of an address. */
export type MachineConstant =
  | Leaf
  | { readonly op: 'high'; readonly type: 'i64'; readonly name: string; readonly offset: number };

export interface SymbolImmediate {
  /** `gdop` is no operand: it marks the load from the global offset table. */
  readonly kind: 'hi' | 'lo' | 'gdop_hix22' | 'gdop_lox10' | 'gdop' | 'symbol';
  readonly name: string;
  readonly offset: number;
}

/** An offset from %fp or %sp, known once the frame is laid out. */
export interface FrameImmediate {
  readonly kind: 'frame';
  /** `dynamic` is where `alloca` space starts, above the outgoing arguments. */
  readonly area: Slot | 'dynamic';
  readonly offset: number;
}

export type Immediate = number | SymbolImmediate | FrameImmediate;

export type InstructionKind =
  /** One row of the table. Its slots take `uses`, `immediate` and `defs` in the order written. */
  | 'operation'
  /** Copies each use to the def of the same index, all at once. A use may be a constant. */
  | 'moves'
  /** One step of `moves` after allocation, between registers, spill slots and constants. */
  | 'move'
  /** Goes to the symbol in `immediate`, or else to the last use. The rest are arguments. */
  | 'call'
  /** Its text is in `origin`. No def shares a register with a use, unless they are one. */
  | 'asm'
  | ExitKind;

/** One of these ends each block. */
export type ExitKind =
  | 'jump'
  /** To the first successor if `test` holds, and otherwise to the second. */
  | 'branch'
  /** To the address in its use, which was loaded from the block's `table`. */
  | 'table'
  | 'return'
  | 'tailCall'
  | 'trap';

/** What is known of the memory that a load or store touches. */
export interface MemoryReference {
  /** The slot or symbol that it lies in, if known. */
  readonly object: Slot | string | undefined;
  /** Equal bases are the same address, to which `offset` is added. */
  readonly base: unknown;
  readonly offset: number;
  readonly size: number;
  /** No pointer leads to `private` memory, and nothing writes `constant` memory. */
  readonly access: 'plain' | 'volatile' | 'private' | 'constant';
  readonly aliasClass?: AliasClass;
}

/** Every kind has the same fields, because passes read millions of them. */
export interface MachineInstruction {
  kind: InstructionKind;
  /** For a pseudo-instruction, `nop`. */
  opcode: Opcode;
  defs: Register[];
  /** A conditional move lists its destination here too, last. */
  uses: Register[];
  immediate: Immediate | undefined;
  test: Test | undefined;
  memory: MemoryReference | undefined;
  /** The IR instruction that it helps to carry out. */
  origin: Instruction | undefined;
  /** The value that it writes or moves. It outlasts allocation, for annotations. */
  value: VirtualRegister | undefined;
  /** The values in its uses, kept only for annotations. */
  inputs: (VirtualRegister | undefined)[] | undefined;
  delay: DelaySlot | undefined;
  /** Kept by `usageOf`. */
  usage: RegisterUsage | undefined;
}

export interface DelaySlot {
  readonly instruction: MachineInstruction;
  /** The instruction runs only if the branch is taken. */
  readonly annul: boolean;
  /** It is a copy of the target's first instruction, so the branch goes to the second. */
  readonly skipsFirst: boolean;
}

export interface VirtualRegister {
  readonly kind: RegisterClass;
  /** Set if it only ever holds this constant, so that it need not be spilled. */
  readonly constant: MachineConstant | undefined;
  /** For annotations: the variable that it holds, and the IR's value if it holds only one. */
  variable: string | undefined;
  source: Instruction | undefined;
}

export interface MachineBlock {
  /** Unique in its function and below its `blockCount`. */
  readonly id: number;
  instructions: MachineInstruction[];
  /** A block appears in these lists once for each edge. */
  successors: MachineBlock[];
  predecessors: MachineBlock[];
  /** An estimate of how often it runs for each call of the function. */
  frequency: number;
  /** If it ends in a branch, the probability that the branch is taken. */
  probability: number;
  readonly loop: Loop | undefined;
  /** It holds an edge's moves or the like, and has no place of its own in the layout. */
  isEdge: boolean;
  /** It ends in its caller's window, with its parameters in the outs. */
  isLeaf: boolean;
  table: JumpTable | undefined;
}

export interface JumpTable {
  /** Without one there is no table in memory, and the entries are for the function's labels. */
  readonly label: string | undefined;
  /** Indices into the block's successors. */
  readonly entries: readonly number[];
}

export interface MachineFunction {
  readonly source: IrFunction;
  /** The entry first. */
  blocks: MachineBlock[];
  blockCount: number;
  readonly registers: VirtualRegister[];
  /** By the id of an IR value, the virtual register that selection gave it, or else %g0. */
  readonly valueRegisters: Register[];
  readonly constants: MachineConstant[];
  /** After allocation, what the numbers from `firstVirtual` up stand for. */
  readonly spillSlots: Slot[];
  /** The size of the largest parameter array that it passes. */
  outgoingSize: number;
  /** It makes a call that returns to it, holds inline assembly, or moves %sp. */
  needsWindow: boolean;
  movesStack: boolean;
  hasAssembly: boolean;
  /** Its home area holds arguments, and so has no room for slots. */
  usesHomeArea: boolean;
}

const nop = opcodeNamed('nop');

export function newInstruction(
  kind: InstructionKind,
  opcode: Opcode,
  defs: Register[],
  uses: Register[],
  immediate: Immediate | undefined,
  origin: Instruction | undefined,
): MachineInstruction {
  return {
    kind,
    opcode,
    defs,
    uses,
    immediate,
    test: undefined,
    memory: undefined,
    origin,
    value: undefined,
    inputs: undefined,
    delay: undefined,
    usage: undefined,
  };
}

export function pseudo(
  kind: InstructionKind,
  defs: Register[],
  uses: Register[],
  origin: Instruction | undefined,
): MachineInstruction {
  return newInstruction(kind, nop, defs, uses, undefined, origin);
}

export function operation(
  name: string,
  defs: Register[],
  uses: Register[],
  immediate?: Immediate,
  origin?: Instruction,
): MachineInstruction {
  return newInstruction('operation', opcodeNamed(name), defs, uses, immediate, origin);
}

/** Spreading would give the copy another shape. */
export function duplicate(original: MachineInstruction): MachineInstruction {
  const { kind, opcode, defs, uses, immediate, origin } = original;
  const copy = newInstruction(kind, opcode, defs.slice(), uses.slice(), immediate, origin);
  copy.test = original.test;
  copy.memory = original.memory;
  copy.value = original.value;
  copy.inputs = original.inputs;
  copy.delay = original.delay;
  return copy;
}

export function unnamed(kind: RegisterClass, constant?: MachineConstant): VirtualRegister {
  return { kind, constant, variable: undefined, source: undefined };
}

export function newRegister(
  fn: MachineFunction,
  kind: RegisterClass,
  constant?: MachineConstant,
): Register {
  return firstVirtual + fn.registers.push(unnamed(kind, constant)) - 1;
}

export const virtualOf = (fn: MachineFunction, register: Register) =>
  fn.registers[register - firstVirtual];

/** A number that stands for the constant among the uses of `moves`. */
export const constantOperand = (fn: MachineFunction, constant: MachineConstant): Register =>
  -fn.constants.push(constant);

export const constantOf = (fn: MachineFunction, register: Register) => fn.constants[~register];

export function newSpillSlot(fn: MachineFunction, size: number, variable?: string): Register {
  return firstVirtual + fn.spillSlots.push({ size, align: Math.min(size, 8), variable }) - 1;
}

/** A block of `fn` that is not yet in its layout. */
export function newBlock(
  fn: MachineFunction,
  frequency: number,
  loop: Loop | undefined,
  isEdge = false,
): MachineBlock {
  return {
    id: fn.blockCount++,
    instructions: [],
    successors: [],
    predecessors: [],
    frequency,
    probability: 0.5,
    loop,
    isEdge,
    isLeaf: false,
    table: undefined,
  };
}

export const exitOf = ({ instructions }: MachineBlock) => instructions[instructions.length - 1];

export function insertBeforeExit(block: MachineBlock, added: readonly MachineInstruction[]): void {
  const { instructions } = block;
  const exit = exitOf(block);
  instructions.pop();
  for (const instruction of added) instructions.push(instruction);
  instructions.push(exit);
}

/** Most lists come out as they were, so they are written over. */
export function findPredecessors({ blocks, blockCount }: MachineFunction): void {
  const counts = new Array<number>(blockCount).fill(0);
  for (const block of blocks) {
    for (const to of block.successors) {
      const at = counts[to.id]++;
      if (to.predecessors.length === 0) to.predecessors = [block];
      else to.predecessors[at] = block;
    }
  }
  for (const { id, predecessors } of blocks) {
    if (predecessors.length > counts[id]) predecessors.length = counts[id];
  }
}

/** By block id, its index in the layout. */
export function placesOf({ blocks, blockCount }: MachineFunction): number[] {
  const places = new Array<number>(blockCount);
  for (let at = 0; at < blocks.length; at++) places[blocks[at].id] = at;
  return places;
}

/** Puts a block on an edge. The caller lays it out and finds the predecessors again. */
export function splitEdge(fn: MachineFunction, from: MachineBlock, index: number): MachineBlock {
  const to = from.successors[index];
  const edge = newBlock(fn, edgeFrequency(from, to), undefined, true);
  edge.isLeaf = from.isLeaf;
  edge.instructions.push(pseudo('jump', [], [], undefined));
  edge.successors.push(to);
  from.successors[index] = edge;
  return edge;
}

export function edgeFrequency(from: MachineBlock, to: MachineBlock): number {
  const { frequency, probability, successors } = from;
  if (successors.length === 1) return frequency;
  if (exitOf(from).kind !== 'branch') return Math.min(frequency, to.frequency);
  return frequency * (successors[0] === to ? probability : 1 - probability);
}

/** A copy with the same successors, which is not yet in the layout. */
export function copyBlock(
  fn: MachineFunction,
  block: MachineBlock,
  frequency: number,
): MachineBlock {
  const copy = newBlock(fn, frequency, block.loop, block.isEdge);
  copy.instructions = block.instructions.map(duplicate);
  copy.successors = block.successors.slice();
  copy.probability = block.probability;
  copy.isLeaf = block.isLeaf;
  copy.table = block.table;
  return copy;
}

export function removeUnreachable(fn: MachineFunction): void {
  const isReached = new Array<boolean>(fn.blockCount);
  const reached = [fn.blocks[0]];
  isReached[reached[0].id] = true;
  for (const { successors } of reached) {
    for (const successor of successors) {
      if (isReached[successor.id]) continue;
      isReached[successor.id] = true;
      reached.push(successor);
    }
  }
  if (reached.length < fn.blocks.length) fn.blocks = fn.blocks.filter(({ id }) => isReached[id]);
  findPredecessors(fn);
}

export function fitsSigned(value: number, bits = 13): boolean {
  const limit = 1 << (bits - 1);
  return value >= -limit && value < limit;
}
