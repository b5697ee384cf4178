// Steps each counter at the very end of its loop. Stepped earlier, as by `*p++` or because `p + 1`
// is also an address, the old value and the new are both live, and the loop needs a move. The
// addresses that used the early sum keep it, and the addressing modes then absorb it.

import { loopsOf, usersOf } from '../analysis/cache.ts';
import type { Users } from '../analysis/uses.ts';
import { cloneInstruction } from '../clone.ts';
import { insertBeforeTerminator } from '../edit.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import type { Instruction } from '../values.ts';

export function delayIncrements(fn: IrFunction): boolean {
  let changed = false;
  const users = usersOf(fn);
  for (const { header, latches } of loopsOf(fn).innerFirst) {
    const [latch] = latches;
    if (latches.length > 1) continue;
    const test = moveTestLast(latch, users);
    changed ||= test !== undefined;
    const edge = header.predecessors.indexOf(latch);
    for (const phi of header.phis) {
      const sum = phi.operands[edge];
      if (sum.op !== 'add' || sum.operands[0] !== phi || sum.operands[1].op !== 'constant')
        continue;
      const isLate = (user: Instruction): boolean =>
        user === phi || user === test || (sum.block === latch && user.block !== latch);
      const isAddress = ({ op, operands }: Instruction): boolean =>
        op === 'load' || (op === 'store' && operands[1] !== sum);
      const all = users[sum.id] ?? [];
      if (!all.every((user) => isLate(user) || isAddress(user))) continue;
      const next = cloneInstruction(fn, latch, sum, [...sum.operands]);
      latch.instructions.splice(test ? -2 : -1, 0, next);
      for (const user of all.filter(isLate)) {
        user.operands = user.operands.map((operand) => (operand === sum ? next : operand));
      }
      changed = true;
    }
  }
  return changed;
}

/** The comparison that only the block's branch uses, now directly in front of it. */
function moveTestLast(block: Block, users: Users): Instruction | undefined {
  const [test] = terminatorOf(block).operands;
  if (test?.op !== 'compare' || test.block !== block || users[test.id]?.length !== 1) {
    return undefined;
  }
  block.instructions.splice(block.instructions.indexOf(test), 1);
  insertBeforeTerminator(block, test);
  return test;
}
