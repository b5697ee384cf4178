// Checks the invariants that `module.ts` and `values.ts` state. A failure is a compiler fault.

import { Dominators } from './analysis/dominators.ts';
import { reversePostorder } from './analysis/order.ts';
import { type Block, type IrFunction, terminatorOf } from './module.ts';
import { printFunction } from './text/print.ts';
import { type Instruction, isInstruction } from './values.ts';
import { isWellTyped } from './verify-types.ts';

const successorCounts: Partial<Record<Instruction['op'], number>> = {
  jump: 1,
  branch: 2,
  return: 0,
  unreachable: 0,
};

/** Throws if the function is malformed. It trusts no cached analysis. */
export function verifyFunction(fn: IrFunction): void {
  const fault = faultOf(fn);
  if (fault) throw new Error(`malformed IR: ${fault}\n${printFunction(fn)}`);
}

export function faultOf(fn: IrFunction): string | undefined {
  return graphFault(fn) ?? valueFault(fn);
}

function graphFault(fn: IrFunction): string | undefined {
  if (fn.blocks[0].predecessors.length > 0) return 'the entry block has a predecessor';
  const incoming = new Map(fn.blocks.map((block) => [block, new Set<Block>()]));
  if (new Set(fn.blocks.map((block) => block.id)).size !== fn.blocks.length) {
    return 'two blocks share an id';
  }
  for (const [index, block] of fn.blocks.entries()) {
    const fault = terminatorFault(block);
    if (fault) return `b${index} ${fault}`;
    for (const successor of block.successors) {
      const sources = incoming.get(successor);
      if (!sources || sources.has(block)) return `b${index} has a stray or repeated successor`;
      sources.add(block);
    }
  }
  const index = fn.blocks.findIndex((block) => {
    const sources = incoming.get(block);
    return !block.predecessors.every((from) => sources?.delete(from)) || sources?.size !== 0;
  });
  if (index >= 0) return `the predecessors of b${index} do not match the edges into it`;
  return reversePostorder(fn).length < fn.blocks.length ? 'a block is unreachable' : undefined;
}

function terminatorFault(block: Block): string | undefined {
  const ends = block.instructions.filter(
    ({ op }) => op === 'switch' || op === 'indirect' || op in successorCounts,
  );
  const last = terminatorOf(block);
  if (ends.length !== 1 || ends[0] !== last) return 'does not end in its only terminator';
  const count = block.successors.length;
  if (last.op === 'indirect') {
    return count > 0 && last.targets.every((target) => target < count)
      ? undefined
      : 'has labels that lead nowhere';
  }
  if (last.op !== 'switch') {
    return successorCounts[last.op] === count ? undefined : 'has the wrong number of successors';
  }
  const isOrderly = last.cases.every(
    ({ low, high, successor }, index) =>
      low <= high && successor < count && (index === 0 || last.cases[index - 1].high < low),
  );
  return isOrderly && count > 0 ? undefined : 'has cases that overlap or lead nowhere';
}

function valueFault(fn: IrFunction): string | undefined {
  const dominators = new Dominators(fn);
  const slots = new Set(fn.slots);
  const defined: (Instruction | undefined)[] = new Array(fn.valueCount);
  const operandFault = (user: Instruction, index: number, at: Block): string | undefined => {
    const operand = user.operands[index];
    if (operand.op === 'slot' && !slots.has(operand.slot)) return 'uses a slot of no frame';
    if (!isInstruction(operand)) return undefined;
    const reaches = defined[operand.id] === operand && dominators.dominates(operand.block, at);
    return reaches ? undefined : `is not dominated by its operand ${index}`;
  };
  const describe = ({ op, block }: Instruction, fault: string): string =>
    `'${op}' in b${fn.blocks.indexOf(block)} ${fault}`;

  for (const block of dominators.preorder) {
    let previous: Instruction | undefined;
    for (const [index, instruction] of [...block.phis, ...block.instructions].entries()) {
      const { id, op, operands } = instruction;
      let fault: string | undefined;
      if (id >= fn.valueCount || defined[id]) fault = 'has no id of its own';
      else if (instruction.block !== block) fault = 'names another block';
      else if (!(instruction.kind & fn.kinds)) fault = 'is of a kind that the function lacks';
      else if (instruction.replacement) fault = 'still has a replacement';
      else if ((op === 'phi') !== index < block.phis.length) fault = 'is in the wrong list';
      else if (!isWellTyped(instruction, fn)) fault = 'has the wrong operands or type';
      else if (!isWellPlaced(instruction, previous, fn)) fault = 'is out of place';
      if (op !== 'phi') {
        for (const at of operands.keys()) fault ??= operandFault(instruction, at, block);
      }
      if (fault) return describe(instruction, fault);
      defined[id] = previous = instruction;
    }
  }
  for (const { phis, predecessors } of fn.blocks) {
    for (const phi of phis) {
      for (const [index, from] of predecessors.entries()) {
        const fault = operandFault(phi, index, from);
        if (fault) return describe(phi, fault);
      }
    }
  }
  return undefined;
}

function isWellPlaced(
  { op, block, operands }: Instruction,
  previous: Instruction | undefined,
  fn: IrFunction,
): boolean {
  if (op === 'parameter') return block === fn.blocks[0] && (!previous || previous.op === op);
  if (op !== 'result') return true;
  return (previous?.op === op ? previous.operands[0] : previous) === operands[0];
}
