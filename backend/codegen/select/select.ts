// Instruction selection. Blocks are visited down the dominator tree, so every operand but a phi's
// already has its register. A pattern may fold an operand's instruction into its own; what is left
// unused is then removed.

import { orderOf } from '../../../ir/analysis/cache.ts';
import { type Block, type IrFunction, terminatorOf } from '../../../ir/module.ts';
import type { Instruction, InstructionOf } from '../../../ir/values.ts';
import { fp, g0, i7, sp } from '../../isa/registers.ts';
import { findPredecessors, type MachineBlock, type MachineFunction } from '../machine.ts';
import { parameterArray, type Register, stackBias } from '../registers.ts';
import type { ModuleState } from '../unit.ts';
import { selectThreadAddress } from './addresses.ts';
import { selectAsm } from './asm.ts';
import {
  canTailCall,
  firstUnnamed,
  selectCall,
  selectParameters,
  selectReturn,
  selectTailCall,
} from './calls.ts';
import { conditionOf, selectComparison, selectConditionalMove } from './comparisons.ts';
import { removeDeadCode } from './dead-code.ts';
import { edgeTo, emitBranch, leaveFor, returnedVia } from './edges.ts';
import { bitcast, extensionFor, floatOperation, signOperation } from './float.ts';
import { add, extended, logical, popcount, shift, subtract } from './integer.ts';
import { isAlwaysFolded, selectHalf, selectLoad, selectPair, selectStore } from './memory.ts';
import { divide, multiply } from './multiply.ts';
import { Selection } from './selection.ts';
import { selectIndirect, selectSwitch } from './switch.ts';

export function selectInstructions(source: IrFunction, unit: ModuleState): MachineFunction {
  const selection = new Selection(source, unit);
  const { fn, loops, survey } = selection;
  const mayTailCall = unit.options.level === 2 && selection.optimizes && !survey.exposesFrame;
  const order = loops?.dominators.preorder ?? orderOf(source);
  selectParameters(selection);
  for (const block of order) {
    selection.block = selection.blockFor(block);
    selection.leaves.blocksSelected++;
    const tailCall = mayTailCall ? tailCallOf(selection, block) : undefined;
    for (const instruction of block.instructions) {
      selection.origin = instruction;
      if (instruction === tailCall) {
        selectTailCall(selection, tailCall);
        break;
      }
      const register = selectInstruction(selection, instruction);
      if (register !== undefined) selection.define(instruction, register);
    }
  }

  fn.blocks = machineBlocksOf(selection, source.blocks);
  findPredecessors(fn);
  // A returning block is left without predecessors once they all have copies of it.
  const [entry] = fn.blocks;
  const isReached = (block: MachineBlock) => block === entry || block.predecessors.length > 0;
  fn.blocks = fn.blocks.filter(isReached);
  removeDeadCode(selection, machineBlocksOf(selection, order).filter(isReached));
  return fn;
}

function machineBlocksOf(selection: Selection, blocks: readonly Block[]): MachineBlock[] {
  const all: MachineBlock[] = [];
  for (const block of blocks) {
    all.push(selection.blockFor(block));
    const added = selection.added[block.id];
    if (added) for (const each of added) all.push(each);
  }
  return all;
}

function tailCallOf(selection: Selection, block: Block): InstructionOf<'call'> | undefined {
  const terminator = terminatorOf(block);
  if (terminator.op !== 'jump' && terminator.op !== 'return') return undefined;
  const call = block.instructions.findLast((last) => last !== terminator && last.op !== 'result');
  if (call?.op !== 'call' || extensionFor(selection, call)) return undefined;
  const viaJump =
    terminator.op === 'jump' ? returnedVia(selection, block, block.successors[0]) : undefined;
  const returned = terminator.op === 'return' ? terminator.operands : viaJump;
  return returned && canTailCall(selection, call, returned) ? call : undefined;
}

/** Returns the register of the instruction's value, unless its pattern has defined it. */
function selectInstruction(selection: Selection, instruction: Instruction): Register | undefined {
  const { operands } = instruction;
  // The cases are tried in turn, so the most frequent stand first.
  switch (instruction.op) {
    case 'load':
      return selectLoad(selection, instruction);
    case 'add':
      return isAlwaysFolded(selection, instruction) ? undefined : add(selection, instruction);
    case 'store':
      selectStore(selection, instruction);
      break;
    case 'jump':
      leaveFor(selection, instruction.block.successors[0]);
      break;
    case 'branch':
      selectBranch(selection, instruction);
      break;
    case 'compare':
    case 'fcompare':
      selectComparison(selection, instruction);
      break;
    case 'call':
      if (extensionFor(selection, instruction)) return floatOperation(selection, instruction);
      selectCall(selection, instruction);
      break;

    case 'sub':
      return subtract(selection, instruction);
    case 'mul':
      return multiply(selection, instruction);
    case 'sdiv':
    case 'udiv':
    case 'srem':
    case 'urem':
      return divide(selection, instruction);
    case 'and':
    case 'or':
    case 'xor':
      return logical(selection, instruction, instruction.op);
    case 'shl':
    case 'lshr':
    case 'ashr':
      return shift(selection, instruction, instruction.op);
    case 'popcount':
      return popcount(selection, instruction);
    case 'extend':
      return extended(selection, operands[0], instruction.narrow);
    case 'copy':
    case 'truncate':
      return selection.use(operands[0]);
    case 'select':
      return selectConditionalMove(selection, instruction);

    case 'fadd':
    case 'fsub':
    case 'fmul':
    case 'fdiv':
    case 'fsqrt':
    case 'quantize':
    case 'fma':
    case 'fms':
    case 'fnma':
    case 'fnms':
    case 'convert':
    case 'fromsigned':
    case 'fromunsigned':
    case 'tosigned':
    case 'tounsigned':
      return floatOperation(selection, instruction);
    case 'fneg':
    case 'fabs':
      return signOperation(selection, instruction);
    case 'bitcast':
      return bitcast(selection, instruction);
    case 'high':
    case 'low':
      return selectHalf(selection, instruction);
    case 'pair':
      return selectPair(selection, instruction);

    case 'vastart':
      return selection.compute('add', [fp], parameterArray + firstUnnamed(selection));
    case 'frameaddress':
      selection.fn.needsWindow = true;
      return selection.compute('add', [fp], stackBias);
    case 'returnaddress':
      selection.fn.needsWindow = true;
      return selection.compute('or', [g0, i7]);
    case 'threadaddress':
      return selectThreadAddress(selection, instruction);
    case 'alloca':
      return allocate(selection, instruction);
    case 'stacksave':
      return selection.compute('or', [g0, sp]);
    case 'stackrestore':
      moveStack(selection, 'or', g0, selection.use(operands[0]));
      break;

    case 'asm':
      selectAsm(selection, instruction);
      break;
    case 'switch':
      selectSwitch(selection, instruction);
      break;
    case 'indirect':
      selectIndirect(selection, instruction);
      break;
    case 'return':
      selectReturn(selection, operands);
      break;
    case 'unreachable':
      selection.exit('trap', [], []);
      break;

    // These are selected with the entry, the edge or the call that gives them their value.
    case 'parameter':
    case 'phi':
    case 'result':
      break;
    case 'isconstant':
    case 'blockcopy':
    case 'blockclear':
      throw new Error(`${instruction.op} was not lowered`);
  }
  return undefined;
}

function selectBranch(selection: Selection, { operands }: Instruction): void {
  const condition = conditionOf(selection, operands[0]);
  const [taken, otherwise] = [edgeTo(selection, 0), edgeTo(selection, 1)];
  emitBranch(selection, condition, taken, otherwise, selection.probabilityOf(0));
}

function moveStack(selection: Selection, name: string, left: Register, right: Register): void {
  selection.fn.needsWindow = true;
  selection.fn.movesStack = true;
  selection.emit(name, [sp], [left, right]);
}

function allocate(selection: Selection, { operands: [size] }: Instruction): Register {
  const padded = selection.compute('add', [selection.use(size)], 15);
  moveStack(selection, 'sub', sp, selection.compute('and', [padded], -16));
  return selection.compute('add', [sp], { kind: 'frame', area: 'dynamic', offset: 0 });
}
