// Binary and decimal floating point, both of which live in the floating-point registers.

import type { Target } from '../../../ir/target.ts';
import { isInteger, sizeOf } from '../../../ir/types.ts';
import type { Instruction, Value } from '../../../ir/values.ts';
import { isInSet } from '../../isa/row.ts';
import { classOfType } from '../classes.ts';
import { opcodeNamed } from '../opcodes.ts';
import type { Register } from '../registers.ts';
import { floatPatterns } from './float-patterns.ts';
import { moveBetweenFiles } from './memory.ts';
import type { Selection } from './selection.ts';

const conversions = new Set(['convert', 'fromsigned', 'fromunsigned', 'tosigned', 'tounsigned']);

function patternKey(instruction: Instruction): string {
  const { op, operands, type } = instruction;
  const mark = instruction.op === 'fcompare' && instruction.signalling ? '!' : '';
  return `${op}${mark} ${operands[0].type}${conversions.has(op) ? ` ${type}` : ''}`;
}

/** Whether the target carries out this floating-point operation in one instruction. */
export function hasInstruction(target: Target, instruction: Instruction): boolean {
  const name = floatPatterns[patternKey(instruction)];
  if (!name) return false;
  const { row } = opcodeNamed(name);
  if (row.timing === 'decimalFused' && !target.hardDfma) return false;
  return isInSet(row, target.hardDfp ? target.isa : undefined);
}

/** The IR's lowering passes have replaced whatever the target has no instruction for. */
export function instructionFor(selection: Selection, instruction: Instruction): string {
  const key = patternKey(instruction);
  if (hasInstruction(selection.unit.options.target, instruction)) return floatPatterns[key];
  throw new Error(`the target has no instruction for ${key}`);
}

const floatOfSize = (value: Value) => (sizeOf(value.type) === 4 ? 'f32' : 'f64');

/** The conversions keep their integers in floating-point registers. */
export function floatOperation(selection: Selection, instruction: Instruction): Register {
  const registers = instruction.operands.map((operand) => {
    const register = selection.use(operand);
    if (!isInteger(operand.type)) return register;
    return moveBetweenFiles(selection, register, operand.type, floatOfSize(operand));
  });
  const result = selection.compute(instructionFor(selection, instruction), registers);
  const { type } = instruction;
  return isInteger(type)
    ? moveBetweenFiles(selection, result, floatOfSize(instruction), type)
    : result;
}

/** Binary and decimal formats have their sign in the same place. */
export function signOperation(selection: Selection, { op, operands, type }: Instruction): Register {
  return selection.compute(op + classOfType(type)[0], [selection.use(operands[0])]);
}

export function bitcast(selection: Selection, { operands: [value], type }: Instruction): Register {
  const register = selection.use(value);
  const staysInFile = !isInteger(value.type) && !isInteger(type);
  return staysInFile ? register : moveBetweenFiles(selection, register, value.type, type);
}
