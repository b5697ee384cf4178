// What happens on the way from one block to another: phis become moves, and a block that does
// nothing but return is copied into its predecessors.

import type { Block } from '../../../ir/module.ts';
import { type Instruction, isInstruction, type Value } from '../../../ir/values.ts';
import { branchFor } from '../conditions.ts';
import { type MachineBlock, newBlock } from '../machine.ts';
import type { Register } from '../registers.ts';
import { selectReturn } from './calls.ts';
import type { Condition } from './comparisons.ts';
import { extendedSource } from './integer.ts';
import type { Selection } from './selection.ts';

/** How many blocks of nothing but phis may lie on the way to a return. */
const mostJoins = 4;

/** The values that are returned at once on going from one block to the other, if that is all. */
export function returnedVia(
  selection: Selection,
  from: Block,
  to: Block,
  depth = mostJoins,
): Value[] | undefined {
  if (!selection.optimizes || depth === 0) return undefined;
  const [first] = to.instructions;
  if (first.op !== 'jump' && first.op !== 'return') return undefined;
  const onward = first.op === 'jump' && returnedVia(selection, to, to.successors[0], depth - 1);
  const returned = first.op === 'return' ? first.operands : onward || undefined;
  const isOwnPhi = (value: Value): value is Instruction =>
    isInstruction(value) && value.block === to;
  return returned?.map((value) =>
    isOwnPhi(value) ? value.operands[selection.indexOfEdge(from, to)] : value,
  );
}

/** Ends the current machine block by going to `to`. */
export function leaveFor(selection: Selection, to: Block): void {
  const from = selection.origin.block;
  const returned = returnedVia(selection, from, to);
  if (returned) {
    selectReturn(selection, returned);
    return;
  }
  if (to.phis.length > 0) movePhis(selection, from, to);
  selection.exit('jump', [], [selection.blockFor(to)]);
}

function movePhis(selection: Selection, from: Block, to: Block): void {
  const edge = selection.indexOfEdge(from, to);
  const isBackward = selection.blockFor(to).instructions.length > 0 || to === from;
  const defs: Register[] = [];
  const uses: Register[] = [];
  for (const phi of to.phis) {
    const extension = selection.widths.requiredExtensionOf(phi);
    uses.push(extendedSource(selection, phi.operands[edge], extension));
  }
  for (const phi of to.phis) {
    const register = selection.use(phi);
    defs.push(register);
    if (isBackward && selection.survey.useCount(phi) > 0) selection.carried.push(register);
  }
  selection.moves(defs, uses);
}

/** The machine block to branch to in order to reach the successor of this index. */
export function edgeTo(selection: Selection, successor: number): MachineBlock {
  const to = selection.origin.block.successors[successor];
  const target = selection.blockFor(to);
  if (to.phis.length === 0) return target;
  const current = selection.block;
  const { origin } = selection;
  const loop = (target.loop?.depth ?? 0) < (current.loop?.depth ?? 0) ? target.loop : current.loop;
  const frequency = selection.blockFor(origin.block).frequency * selection.probabilityOf(successor);
  const edge = newBlock(selection.fn, frequency, loop, true);
  selection.enter(edge);
  leaveFor(selection, to);
  selection.block = current;
  return edge;
}

export function emitBranch(
  selection: Selection,
  { test, uses }: Condition,
  taken: MachineBlock,
  otherwise: MachineBlock,
  probability: number,
): void {
  selection.block.probability = probability;
  const branch = selection.exit('branch', uses, [taken, otherwise]);
  branch.test = test;
  branch.opcode = branchFor(test);
}
