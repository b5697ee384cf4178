// Copying instructions, within a function or from another.

import { type Rebind, withEmptyView } from './debug/views.ts';
import { createInstruction } from './instructions.ts';
import { kinds } from './kinds.ts';
import type { Block, IrFunction } from './module.ts';
import type { Instruction, Value } from './values.ts';

/**
 * A copy of `original` that belongs to `block` but is not yet in its lists. A debugger sees no
 * variable there, unless `rebind` says what their values have become.
 */
export function cloneInstruction(
  fn: IrFunction,
  block: Block,
  original: Instruction,
  operands: Value[],
  rebind: Rebind = withEmptyView,
): Instruction {
  const position = rebind(original.position);
  const clone = createInstruction(fn, block, original, original.type, operands, position);
  clone.variable = original.variable;
  return clone;
}

const unevenKinds =
  kinds.received |
  kinds.otherTerminator |
  kinds.otherPure |
  kinds.call |
  kinds.switch |
  kinds.block;

/** Roughly how many machine instructions these become. */
export function codeSize(instructions: readonly Instruction[]): number {
  let size = 0;
  for (const instruction of instructions) {
    if (!(instruction.kind & unevenKinds)) {
      size++;
      continue;
    }
    switch (instruction.op) {
      case 'parameter':
      case 'result':
      case 'jump':
      case 'return':
      case 'unreachable':
      case 'truncate':
        break;
      case 'call':
        size += 1 + instruction.operands.length;
        break;
      case 'switch':
        size += 4 + instruction.cases.length;
        break;
      case 'blockcopy':
      case 'blockclear':
        size += 6;
        break;
      default:
        size++;
    }
  }
  return size;
}

export function functionSize(fn: IrFunction): number {
  let size = 0;
  for (const { instructions } of fn.blocks) size += codeSize(instructions);
  return size;
}
