// The initialisation of automatic objects.
//
// Constants are stored in an object only if something turns out to use it. Until the function is
// complete, one instruction stands in for all the stores.

import { constant, type Instruction } from '../../ir/values.ts';
import type { Expression, Initializer, Variable } from '../check/tree.ts';
import { sizeOfType } from '../types/layout.ts';
import { isMultiword, isScalar } from '../types/types.ts';
import { clearBlock, copyBlock } from './blocks.ts';
import type { LoweringContext } from './context.ts';
import { lowerValue } from './expressions.ts';
import { lowerLvalue, memoryOfVariable } from './lvalues.ts';
import { type Memory, memoryAt, memoryOf, storeScalar } from './memory.ts';
import { lowerRecordInto } from './records.ts';
import { valueTypeOf } from './scalars.ts';

export interface Postponed {
  readonly standIn: Instruction;
  readonly variable: Variable;
  readonly initializer: Initializer;
}

export function initialize(
  context: LoweringContext,
  variable: Variable,
  initializer: Initializer,
): void {
  const { entries } = initializer;
  const local = context.localOf(variable);
  if (local) {
    const value = entries[0] ? lowerValue(context, entries[0].value) : constant(local.type, 0);
    context.assign(local, value);
    return;
  }
  const whole = wholeOf(context, variable);
  const { address } = whole;
  const mayWait = context.promotes && !whole.volatile && address.op === 'slot';
  if (mayWait && entries.every(({ value }) => isFixed(value))) {
    const standIn = context.emit({ op: 'blockclear', size: 0, align: 1 }, 'void', []);
    context.postponed.set(address.slot, { standIn, variable, initializer });
  } else storeInitializer(context, whole, variable, initializer);
}

/** A slot may be better aligned than its variable, and can then be filled in wider pieces. */
export function wholeOf(context: LoweringContext, variable: Variable): Memory {
  const whole = memoryOfVariable(context, variable);
  const { address, volatile } = whole;
  return address.op === 'slot' && !volatile ? memoryOf(address, address.slot.align) : whole;
}

/** A constant, a template or an address: the same at any time, and lowered without a new block. */
function isFixed(value: Expression): boolean {
  for (let part = value; !isMultiword(part.type); ) {
    if (part.kind === 'integer' || part.kind === 'floating' || part.kind === 'string') return true;
    if (part.kind === 'entity' || (part.kind === 'load' && part.type.kind === 'array')) return true;
    if (part.kind === 'address') part = part.lvalue;
    else if (part.kind === 'member') part = part.record;
    else if (part.kind === 'dereference') part = part.pointer;
    else if (part.kind === 'offset' && part.right.kind === 'integer') part = part.left;
    else if (part.kind === 'convert' && part.type.kind === 'pointer') part = part.operand;
    else return false;
  }
  return false;
}

/** The instructions for an initialiser that was postponed. They are in no list yet. */
export function catchUp(context: LoweringContext, postponed: Postponed): Instruction[] {
  const { standIn, variable, initializer } = postponed;
  const { block } = standIn;
  const { instructions } = block;
  block.instructions = [];
  context.block = block;
  context.position = standIn.position;
  storeInitializer(context, wholeOf(context, variable), variable, initializer);
  const stores = block.instructions;
  block.instructions = instructions;
  return stores;
}

export function storeInitializer(
  context: LoweringContext,
  whole: Memory,
  { type }: Variable,
  { clear, entries }: Initializer,
): void {
  if (clear) {
    if (isScalar(type) && !isMultiword(type))
      storeScalar(context, whole, type, constant(valueTypeOf(type), 0));
    else clearBlock(context, whole, sizeOfType(type));
  }
  for (const { offset, bitField, value } of entries) {
    const memory = memoryAt(context, whole, offset, bitField);
    if (value.kind === 'string') {
      copyBlock(context, memory, lowerLvalue(context, value), value.bytes.length);
    } else if (isScalar(value.type)) {
      storeScalar(context, memory, value.type, lowerValue(context, value));
    } else {
      lowerRecordInto(context, value, memory);
    }
  }
}
