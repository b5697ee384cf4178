// Binary and decimal floating point, both of which live in the floating-point registers.

import type { Target } from '../../../ir/target.ts';
import { isInteger } from '../../../ir/types.ts';
import type { Instruction } from '../../../ir/values.ts';
import { isInSet } from '../../isa/row.ts';
import { classOfType } from '../classes.ts';
import { opcodeNamed } from '../opcodes.ts';
import type { Register } from '../registers.ts';
import { type ExtensionUse, extensionUse } from './extensions.ts';
import { floatPatterns } from './float-patterns.ts';
import { extended } from './integer.ts';
import { acrossFiles, inOtherFile, moveBetweenFiles } from './memory.ts';
import type { Selection } from './selection.ts';
import { convertedToFloat, storedWhole } from './survey.ts';

const conversions = new Set(['convert', 'fromsigned', 'fromunsigned', 'tosigned', 'tounsigned']);

function patternKey(instruction: Instruction): string {
  const { op, operands, type } = instruction;
  const mark = instruction.op === 'fcompare' && instruction.signalling ? '!' : '';
  return `${op}${mark} ${operands[0].type}${conversions.has(op) ? ` ${type}` : ''}`;
}

/** Whether the target carries out this floating-point operation in one instruction. */
export function hasInstruction(target: Target, instruction: Instruction): boolean {
  if (extensionUse(target, instruction)) return true;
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

/** A function of the program's own is never replaced, whatever its name. */
export function extensionFor(
  { unit }: Selection,
  instruction: Instruction,
): ExtensionUse | undefined {
  const use = extensionUse(unit.options.target, instruction);
  if (!use?.pattern.callee || use.pattern.isBuiltin) return use;
  return unit.options.freestanding || unit.functions.has(use.pattern.callee) ? undefined : use;
}

/** The conversions keep their integers in floating-point registers. */
export function floatOperation(selection: Selection, instruction: Instruction): Register {
  const [first] = instruction.operands;
  if (first.type === 'i32' && instruction.type === 'f64' && !selection.twins.has(first)) {
    // Doubles and singles wait for one another, so the integer crosses as 64 bits.
    const whole = moveBetweenFiles(selection, extended(selection, first, 's32'), 'i64', 'f64');
    return selection.compute('fxtod', [whole]);
  }
  const extension = extensionFor(selection, instruction);
  const registers = (extension ?? instruction).operands.map((operand) =>
    isInteger(operand.type) ? acrossFiles(selection, operand) : selection.use(operand),
  );
  const name = extension?.pattern.mnemonic ?? instructionFor(selection, instruction);
  const result = selection.compute(name, registers);
  const { type } = instruction;
  if (!isInteger(type)) return result;
  selection.twins.set(instruction, result);
  // Where every user takes the twin, the integer register is never read.
  const takeTwin = convertedToFloat | storedWhole;
  if (selection.survey.isOnlyUsed(instruction, takeTwin)) return selection.use(instruction);
  return moveBetweenFiles(selection, result, inOtherFile(type), type);
}

/** Binary and decimal formats have their sign in the same place. */
export function signOperation(selection: Selection, { op, operands, type }: Instruction): Register {
  return selection.compute(op + classOfType(type)[0], [selection.use(operands[0])]);
}

export function bitcast(selection: Selection, instruction: Instruction): Register {
  const {
    operands: [value],
    type,
  } = instruction;
  if (!isInteger(value.type) && !isInteger(type)) return selection.use(value);
  // A store takes the bits from the file that they are in.
  const isOnlyStored = selection.survey.isOnlyUsed(instruction, storedWhole);
  return isOnlyStored ? selection.use(instruction) : acrossFiles(selection, value);
}
