// Making instructions. Each has the fields of every operation, in one order, so that V8 gives them
// all one shape. Tell them apart by `op` or `kind`, never with `in`, and do not copy one by `...`.

import { accessKinds, integerKinds, kindOf, kinds } from './kinds.ts';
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
  // Operations come in many shapes, so looking for a field that one lacks would be slow.
  const isAccess = (kind & accessKinds) !== 0;
  const isBlock = (kind & kinds.block) !== 0;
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
    noWrap: kind & integerKinds ? details.noWrap : undefined,
    narrow: isAccess || op === 'extend' ? details.narrow : undefined,
    condition: kind & (kinds.compare | kinds.fcompare) ? details.condition : undefined,
    signalling: op === 'fcompare' ? details.signalling : undefined,
    index: kind & kinds.received ? details.index : undefined,
    volatile: isAccess ? details.volatile : undefined,
    aliasClass: isAccess ? details.aliasClass : undefined,
    isUndefined: op === 'store' ? details.isUndefined : undefined,
    spelling: isAccess ? details.spelling : undefined,
    size: isBlock ? details.size : undefined,
    align: isBlock ? details.align : undefined,
    signature: op === 'call' ? details.signature : undefined,
    allocates: op === 'call' ? details.allocates : undefined,
    assembly: op === 'asm' ? details.assembly : undefined,
    rare: op === 'branch' ? details.rare : undefined,
    cases: op === 'switch' ? details.cases : undefined,
    targets: op === 'indirect' ? details.targets : undefined,
  };
  return instruction as Instruction;
}
