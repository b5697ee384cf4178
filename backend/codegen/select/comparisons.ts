// Comparisons and conditional moves. A comparison is emitted beside each branch or move that tests
// it, so the condition codes are never live across other code and need no allocation.

import { isInteger } from '../../../ir/types.ts';
import {
  constant,
  type FloatCondition,
  type Instruction,
  type InstructionOf,
  type IntegerCondition,
  isConstant,
  isInstruction,
  type Value,
} from '../../../ir/values.ts';
import { g0 } from '../../isa/registers.ts';
import { classOfType } from '../classes.ts';
import { moveName, negate, type Test } from '../conditions.ts';
import type { MachineInstruction } from '../machine.ts';
import { opcodeNamed } from '../opcodes.ts';
import type { Register } from '../registers.ts';
import { instructionFor } from './float.ts';
import { immediateOf, type Selection } from './selection.ts';
import { asTest, inPhi } from './survey.ts';

/** A test that is ready to be made, and the register that it looks at, if any. */
export interface Condition {
  readonly test: Test;
  readonly uses: Register[];
}

/** Each condition's name on the codes, its name as a test of a register, and its mirror image. */
const integerTests: Record<IntegerCondition, [string, string | undefined, IntegerCondition]> = {
  eq: ['e', 'z', 'eq'],
  ne: ['ne', 'nz', 'ne'],
  slt: ['l', 'lz', 'sgt'],
  sle: ['le', 'lez', 'sge'],
  sgt: ['g', 'gz', 'slt'],
  sge: ['ge', 'gez', 'sle'],
  ult: ['cs', undefined, 'ugt'],
  ule: ['leu', undefined, 'uge'],
  ugt: ['gu', undefined, 'ult'],
  uge: ['cc', undefined, 'ule'],
};

const floatTests: Record<FloatCondition, string> = {
  eq: 'e',
  ne: 'ne',
  lt: 'l',
  le: 'le',
  gt: 'g',
  ge: 'ge',
  lg: 'lg',
  unordered: 'u',
};

/** Comparisons that are the same as one with zero, by their condition and constant. */
const nearZero: Partial<Record<IntegerCondition, [bigint, IntegerCondition]>> = {
  slt: [1n, 'sle'],
  sge: [1n, 'sgt'],
  sgt: [-1n, 'sge'],
  sle: [-1n, 'slt'],
  ult: [1n, 'eq'],
  uge: [1n, 'ne'],
  ugt: [0n, 'ne'],
  ule: [0n, 'eq'],
};

/** How many instructions are searched for one that has already set the codes. */
const lookBack = 8;

type Comparison = InstructionOf<'compare' | 'fcompare'>;

/** Whether the comparison is left to its users, and never has a register. */
function isDeferred(selection: Selection, comparison: Comparison): boolean {
  const { survey } = selection;
  if (survey.useCount(comparison) > lookBack || !survey.isOnlyUsed(comparison, asTest))
    return false;
  if (comparison.op === 'compare') return true;

  // A floating comparison raises flags, so it must run, and must not move past a call.
  const users = selection.usersOf(comparison);
  if (users.length === 0 || users.some(({ block }) => block !== comparison.block)) return false;
  return users.every((user) => selection.callsBefore(user) === selection.callsBefore(comparison));
}

/** Emits what it takes to test whether the value is nonzero. */
export function conditionOf(selection: Selection, value: Value): Condition {
  const isComparison = value.op === 'compare' || value.op === 'fcompare';
  if (isComparison && isDeferred(selection, value)) return emitComparison(selection, value);
  return compareIntegers(selection, 'ne', value, constant(value.type === 'i32' ? 'i32' : 'i64', 0));
}

function emitComparison(selection: Selection, comparison: Comparison): Condition {
  const [left, right] = comparison.operands;
  if (comparison.op === 'compare') {
    return compareIntegers(selection, comparison.condition, left, right);
  }
  const uses = [selection.use(left), selection.use(right)];
  setCodes(selection, instructionFor(selection, comparison), [], uses, undefined);
  return { test: { on: 'fcc', condition: floatTests[comparison.condition] }, uses: [] };
}

export function compareIntegers(
  selection: Selection,
  condition: IntegerCondition,
  left: Value,
  right: Value,
): Condition {
  if (left.op === 'constant' && right.op !== 'constant') {
    return compareIntegers(selection, integerTests[condition][2], right, left);
  }
  const near = right.op === 'constant' ? nearZero[condition] : undefined;
  const simpler = near && isConstant(right, near[0]) ? near[1] : undefined;
  const withZero = simpler ?? (isConstant(right, 0n) ? condition : undefined);
  const onRegister = withZero && integerTests[withZero][1];
  const on = left.type === 'i32' ? 'icc' : 'xcc';
  const register = selection.use(left);
  if (withZero && onRegister) {
    const { widths } = selection;
    const isEquality = withZero === 'eq' || withZero === 'ne';
    const isWhole =
      on === 'xcc' ||
      widths.isExtended(left, 's32') ||
      (isEquality && widths.isExtended(left, 'u32'));
    if (isWhole) return { test: { on: 'register', condition: onRegister }, uses: [register] };
    const fused = fuseWithProducer(selection, register, withZero);
    if (fused) return { test: { on, condition: fused }, uses: [] };
  }
  compareRegister(selection, register, right);
  return { test: { on, condition: integerTests[condition][0] }, uses: [] };
}

export function compareRegister(selection: Selection, register: Register, right: Value): void {
  const immediate = immediateOf(right);
  const uses = immediate === undefined ? [register, selection.use(right)] : [register];
  setCodes(selection, 'subcc', [g0], uses, immediate);
}

/** Emits a comparison, unless the codes already hold its outcome. */
function setCodes(
  selection: Selection,
  name: string,
  defs: Register[],
  uses: Register[],
  immediate: number | undefined,
): void {
  const { writesCodes } = opcodeNamed(name);
  const last = findRecent(selection, ({ opcode }) => opcode.writesCodes === writesCodes);
  const isRepeat =
    last?.opcode.name === name &&
    last.immediate === immediate &&
    last.uses.every((use, at) => use === uses[at]);
  if (!isRepeat) selection.emit(name, defs, uses, immediate);
}

/** Searches the block's last few instructions, as far back as the codes survive. */
function findRecent(
  { block: { instructions }, optimizes }: Selection,
  isWanted: (instruction: MachineInstruction) => boolean,
): MachineInstruction | undefined {
  if (!optimizes) return undefined;
  const oldest = Math.max(0, instructions.length - lookBack);
  for (let at = instructions.length - 1; at >= oldest; at--) {
    const instruction = instructions[at];
    if (instruction.kind === 'call' || instruction.kind === 'asm') break;
    if (isWanted(instruction)) return instruction;
  }
  return undefined;
}

const logicalOperations = new Set(['and', 'andn', 'or', 'orn', 'xor', 'xnor']);

/** After a sum, the overflow bit makes the signed conditions unusable. */
const testsOfSum: Partial<Record<IntegerCondition, string>> = {
  eq: 'e',
  ne: 'ne',
  slt: 'neg',
  sge: 'pos',
};

/** Has the instruction that computes the register set the codes, and says what to test. */
function fuseWithProducer(selection: Selection, register: Register, condition: IntegerCondition) {
  const producer = findRecent(selection, ({ defs, opcode }) => {
    return defs[0] === register || opcode.writesCodes === 'ccr' || opcode.readsCodes === 'ccr';
  });
  if (producer?.defs[0] !== register) return undefined;
  const { name } = producer.opcode;
  const isSum = name === 'add' || name === 'sub';
  if (!isSum && !logicalOperations.has(name)) return undefined;
  const test = isSum ? testsOfSum[condition] : integerTests[condition][0];
  if (test) producer.opcode = opcodeNamed(`${name}cc`);
  return test;
}

export function selectComparison(selection: Selection, comparison: Comparison): void {
  if (isDeferred(selection, comparison)) return;
  const condition = emitComparison(selection, comparison);
  const [one, zero] = [constant('i32', 1), constant('i32', 0)];
  selection.define(comparison, choose(selection, condition, one, zero));
}

export function selectConditionalMove(selection: Selection, select: Instruction): Register {
  const [tested, chosen, other] = select.operands;
  return choose(selection, conditionOf(selection, tested), chosen, other);
}

/** Copies one value, and moves the other over it on the condition. */
function choose(selection: Selection, condition: Condition, chosen: Value, other: Value): Register {
  const { test, uses } = condition;
  if (
    test.on === 'icc' &&
    isConstant(chosen, 1n) &&
    isConstant(other, 0n) &&
    isInteger(other.type)
  ) {
    if (test.condition === 'cs') return selection.compute('addc', [g0], 0);
    if (test.condition === 'cc') return selection.compute('subc', [g0], -1);
  }
  const bits = test.on === 'register' ? 10 : 11;
  const isSwapped =
    copyPreference(selection, chosen, bits) > copyPreference(selection, other, bits);
  const [moved, copied] = isSwapped ? [other, chosen] : [chosen, other];
  const finalTest = isSwapped ? negate(test) : test;
  const immediate = immediateOf(moved, bits);
  const sources = immediate === undefined ? [selection.use(moved)] : [];
  const result = selection.copy(selection.source(copied), copied.type);
  const name = moveName(finalTest, classOfType(copied.type));
  selection.emit(name, [result], [...uses, ...sources, result], immediate).test = finalTest;
  return result;
}

/** Higher for a cheaper copy: one that can share the result's register, or a leaf made anyway. */
function copyPreference(selection: Selection, value: Value, bits: number): number {
  if (!isInstruction(value)) return immediateOf(value, bits) === undefined ? 3 : 0;
  if (value.op === 'phi' && value.operands.slice(0, 4).includes(selection.origin)) return 4;
  if (value.op === 'phi' && selection.survey.isUsed(selection.origin, inPhi)) return 2.5;
  return selection.canAbsorb(value) ? 2 : 1;
}
