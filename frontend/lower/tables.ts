// A local object that starts as a copy of read-only data, and is then only read, can be that data.

import type { IrFunction, Slot } from '../../ir/module.ts';
import { atOffset, type Instruction, type SymbolAddress, type Value } from '../../ir/values.ts';

export interface Table {
  /** The instruction that initialises all of it. */
  readonly copy: Instruction;
  readonly source: SymbolAddress;
}

/** The alignment that strings and templates have. */
const dataAlignment = 8;

export function asTable(slot: Slot, stores: readonly Instruction[]): Table | undefined {
  const [copy] = stores;
  if (stores.length !== 1 || copy.op !== 'blockcopy') return undefined;
  const source = copy.operands[1];
  const isWhole = copy.size === slot.size && slot.align <= dataAlignment;
  return isWhole && source.op === 'symbol' ? { copy, source } : undefined;
}

/** Leaves in `tables` those that it has replaced by their sources. */
export function readInPlace(fn: IrFunction, tables: Map<Slot, Table>): void {
  dropExposed(fn, tables);
  if (tables.size === 0) return;
  const copies = new Set(Array.from(tables.values(), ({ copy }) => copy));
  for (const block of fn.blocks) {
    block.instructions = block.instructions.filter((instruction) => !copies.has(instruction));
    for (const { operands } of block.instructions) {
      operands.forEach((operand, index) => {
        const table = operand.op === 'slot' && tables.get(operand.slot);
        if (table) operands[index] = atOffset(table.source, operand.offset);
      });
    }
  }
}

/** As lowering lays blocks out, only a phi can come before the definition of its operand. */
function dropExposed(fn: IrFunction, tables: Map<Slot, Table>): void {
  const derived = new Map<Value, Slot>();
  const visit = (user: Instruction) => {
    user.operands.forEach((operand, index) => {
      const slot = operand.op === 'slot' ? operand.slot : derived.get(operand);
      const table = slot && tables.get(slot);
      if (!table || user === table.copy) return;
      const isRead = user.op === 'load' || (user.op === 'blockcopy' && index === 1);
      if ((user.op === 'add' || user.op === 'sub') && index === 0) derived.set(user, slot);
      else if (!isRead) tables.delete(slot);
    });
  };
  for (const block of fn.blocks) block.instructions.forEach(visit);
  for (const block of fn.blocks) block.phis.forEach(visit);
}
