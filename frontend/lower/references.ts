// The last step in lowering a function: one walk that finds what its instructions refer to, and
// adds the postponed initialisers of the objects among that.

import type { Block, Slot } from '../../ir/module.ts';
import { isDecimal } from '../../ir/types.ts';
import type { Instruction } from '../../ir/values.ts';
import type { LoweringContext } from './context.ts';
import { catchUp } from './initializers.ts';
import { asTable, readInPlace, type Table } from './tables.ts';

/** What the functions that have been lowered so far refer to. */
export interface References {
  readonly symbols: Set<string>;
  hasDecimals: boolean;
}

export function collectReferences(context: LoweringContext, references: References): void {
  const { fn, postponed } = context;
  const slots = new Set<Slot>();
  for (const { phis, instructions } of fn.blocks) {
    collect(phis, slots, references);
    collect(instructions, slots, references);
  }
  if (postponed.size === 0) return;
  const stores = new Map<Instruction, readonly Instruction[]>();
  const blocks = new Set<Block>();
  for (const { standIn } of postponed.values()) {
    stores.set(standIn, []);
    blocks.add(standIn.block);
  }
  const tables = new Map<Slot, Table>();
  // The set grows as the loop runs, since one object may hold the address of another.
  for (const slot of slots) {
    const waiting = postponed.get(slot);
    if (!waiting) continue;
    const made = catchUp(context, waiting);
    stores.set(waiting.standIn, made);
    collect(made, slots, references);
    const table = asTable(slot, made);
    if (table) tables.set(slot, table);
  }
  for (const block of blocks) {
    block.instructions = block.instructions.flatMap((each) => stores.get(each) ?? each);
  }
  if (tables.size > 0) readInPlace(fn, tables);
  for (const [slot, { variable }] of postponed) {
    const table = tables.get(slot);
    if (table) context.unit.debug?.moveToData(variable, table.source.name);
  }
  fn.slots = fn.slots.filter((slot) => slots.has(slot) && !tables.has(slot));
}

function collect(list: readonly Instruction[], slots: Set<Slot>, references: References): void {
  for (const { type, operands } of list) {
    references.hasDecimals ||= isDecimal(type);
    for (const operand of operands) {
      if (operand.op === 'symbol') references.symbols.add(operand.name);
      else if (operand.op === 'slot') slots.add(operand.slot);
      else if (operand.op === 'constant') references.hasDecimals ||= isDecimal(operand.type);
    }
  }
}
