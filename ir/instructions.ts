// Making instructions. Each has the fields of every operation, in one order, so that V8 gives them
// all one shape. Tell them apart by `op` or `kind`, never with `in`, and do not copy one by `...`.

import { kindOf } from './kinds.ts';
import type { Block, IrFunction } from './module.ts';
import type { Type } from './types.ts';
import type { Instruction, Operation, Position, Value } from './values.ts';

type KeysOf<Union> = Union extends unknown ? keyof Union : never;
type AnyOperation = Partial<Record<KeysOf<Operation>, unknown>>;

/** A new instruction of `block` that is not yet in its lists. */
export function createInstruction(
  fn: IrFunction,
  block: Block,
  operation: Operation,
  type: Type,
  operands: Value[],
  position?: Position,
): Instruction {
  const { op } = operation;
  const details: AnyOperation = operation;
  const kind = kindOf[op];
  fn.kinds |= kind;
  fn.isFolded = false;
  const instruction: Record<KeysOf<Instruction>, unknown> = {
    op,
    type,
    id: fn.valueCount++,
    kind,
    replacement: undefined,
    isFolded: false,
    operands,
    block,
    position,
    variable: undefined,
    noWrap: details.noWrap,
    narrow: details.narrow,
    condition: details.condition,
    signalling: details.signalling,
    index: details.index,
    volatile: details.volatile,
    aliasClass: details.aliasClass,
    isUndefined: details.isUndefined,
    spelling: details.spelling,
    size: details.size,
    align: details.align,
    signature: details.signature,
    allocates: details.allocates,
    assembly: details.assembly,
    rare: details.rare,
    cases: details.cases,
    targets: details.targets,
  };
  return instruction as Instruction;
}
