// Which way each `i32` is going to be extended, so that it can be made that way to begin with.

import { forEachInstruction } from '../../../ir/analysis/uses.ts';
import type { IrFunction, Piece } from '../../../ir/module.ts';
import { type Instruction, isConstant, isInstruction, type Value } from '../../../ir/values.ts';

export type Demand = 's32' | 'u32';

/** By instruction id. The first demand found wins, and those of real extensions come first. */
export function findDemands(fn: IrFunction): (Demand | undefined)[] {
  const demands = new Array<Demand | undefined>(fn.valueCount).fill(undefined);
  const weak: Value[] = [];
  const demand = (start: Value, kind: Demand) => {
    const pending = [start];
    for (let value = pending.pop(); value; value = pending.pop()) {
      if (!isInstruction(value) || value.type !== 'i32' || demands[value.id]) continue;
      demands[value.id] = kind;
      for (const operand of operandsToExtend(value, kind)) pending.push(operand);
    }
  };
  const passed = (values: readonly Value[], pieces: readonly Piece[]) => {
    pieces.forEach(({ extension }, at) => {
      if (extension === 's32' || extension === 'u32') demand(values[at], extension);
    });
  };
  forEachInstruction(fn, (instruction) => {
    const { operands } = instruction;
    switch (instruction.op) {
      case 'extend':
        if (instruction.narrow === 's32' || instruction.narrow === 'u32') {
          demand(operands[0], instruction.narrow);
        }
        break;
      case 'sdiv':
      case 'srem':
      case 'udiv':
      case 'urem':
        for (const operand of operands) demand(operand, instruction.op[0] === 's' ? 's32' : 'u32');
        break;
      case 'call':
        passed(operands.slice(1), instruction.signature.parameters);
        break;
      case 'return':
        passed(operands, fn.signature.results);
        break;
      case 'compare':
        if (isConstant(operands[1], 0n)) weak.push(operands[0]);
        break;
    }
  });
  for (const value of weak) demand(value, 's32');
  return demands;
}

/** The result is extended if all these operands are. */
function operandsToExtend(instruction: Instruction, kind: Demand): readonly Value[] {
  switch (instruction.op) {
    case 'phi':
    case 'copy':
    case 'and':
    case 'or':
    case 'xor':
      return instruction.operands;
    case 'select':
      return instruction.operands.slice(1);
    case 'add':
    case 'sub':
      return instruction.noWrap && kind === 's32' ? instruction.operands : [];
    default:
      return [];
  }
}
