// Follows constants through a function's registers, to say which address an instruction forms and
// which decimal number it loads. Bits count as decimal if they come from a pool of such constants,
// or once a decimal instruction or helper uses them. One walk in address order is enough: at a
// branch's target, a register's value becomes uncertain if the register is written anywhere between
// the target and a branch to it. Code that only one branch reaches starts with what that one knew.

import { isExpression, type Operand } from '../assembly/operands.ts';
import { printExpression } from '../assembly/print-instruction.ts';
import type { Instruction } from '../assembly/statements.ts';
import { hasDelaySlot, isCall, isJump } from '../assembly/transfers.ts';
import { spellDecimal } from '../explain/constants.ts';
import { g0, l0 } from '../isa/registers.ts';
import type { Line, OperandOrigin } from './decode.ts';
import { type AddressSpace, decimalLiteral } from './memory.ts';
import { type DecimalUse, floatBase, operationOf } from './operations.ts';

const everyRegister = Array.from({ length: floatBase + 64 }, (_, number) => number);
const callerSaved = everyRegister.filter((number) => number < l0 || number >= floatBase);

interface Contents {
  readonly bits?: bigint;
  /** The variable or the pooled constant that it was loaded from. */
  readonly name?: string;
  readonly isProduct?: boolean;
}

interface Known extends Contents {
  /** The step that wrote it. */
  readonly step: number;
  /** The next step that writes its register. */
  readonly until: number;
  /** False once it is only one of the values that the register may hold. */
  isCertain: boolean;
}

function written(instruction: Instruction | undefined): readonly number[] {
  if (!instruction) return everyRegister;
  if (instruction.row.writes.includes('window')) return everyRegister.slice(0, floatBase);
  if (isCall(instruction) || instruction.row.name === 'tcc') return callerSaved;
  return instruction.operands.flatMap((operand, at) => {
    const { kind, role } = instruction.row.slots[at];
    if (role === 'read' || (operand.kind !== 'integer' && operand.kind !== 'float')) return [];
    const first = operand.kind === 'float' ? floatBase + (operand.number & ~1) : operand.number;
    return kind === 'quad'
      ? [first, first + 2]
      : kind === 'integerPair'
        ? [first, first + 1]
        : [first];
  });
}

function followsItsSlot({ instruction, callee }: Line): boolean {
  if (!instruction) return false;
  return isCall(instruction) || (instruction.row.name === 'jmpl' && callee !== undefined);
}

/** Whether control can come to a step from the one before it. */
function fallsInto(steps: readonly Line[], step: number): boolean {
  if (step < 2) return true;
  const last = followsItsSlot(steps[step - 1]) ? steps[step - 1] : steps[step - 2];
  return !isJump(last.instruction) || (last === steps[step - 2] && followsItsSlot(last));
}

/** The lines in the order in which they take effect: a call comes after its delay slot. */
function inEffectOrder(lines: readonly Line[]): Line[] {
  const steps = [...lines];
  for (let at = 0; at + 1 < steps.length; at++) {
    if (!followsItsSlot(steps[at])) continue;
    [steps[at], steps[at + 1]] = [steps[at + 1], steps[at]];
    at++;
  }
  return steps;
}

/** For each branch target, the first and last steps that can run just before a jump to it. */
type Spans = Map<number, [first: number, last: number]>;

function branchSpans(steps: readonly Line[]): Spans {
  const spans: Spans = new Map();
  for (const [step, { target, instruction }] of steps.entries()) {
    if (target !== undefined && instruction?.row.name !== 'call') {
      spans.set(target, [
        spans.get(target)?.[0] ?? (instruction?.annul ? step : step + 1),
        step + 1,
      ]);
    }
  }
  return spans;
}

/** For each step, the next one that writes the first register that it writes. */
function nextWrites(writes: readonly (readonly number[])[]): number[] {
  const next = everyRegister.map(() => Number.POSITIVE_INFINITY);
  const result: number[] = new Array(writes.length);
  for (let step = writes.length - 1; step >= 0; step--) {
    result[step] = next[writes[step][0]];
    for (const register of writes[step]) next[register] = step;
  }
  return result;
}

/** Adds remarks to the lines of one function. */
export function explainConstants(lines: readonly Line[], memory: AddressSpace): void {
  const steps = inEffectOrder(lines);
  const spans = branchSpans(steps);
  const writes = steps.map(({ instruction }) => written(instruction));
  const untils = nextWrites(writes);
  let known = new Map<number, Known>();
  const handedOn = new Map<number, Map<number, Known>>();
  for (const [step, line] of steps.entries()) {
    const [first, last] = spans.get(line.address) ?? [step, -1];
    const fallsIn = fallsInto(steps, step);
    // Only a jump table leads here, so nothing is known.
    if (!fallsIn && !spans.has(line.address)) known.clear();
    const followsBranch =
      steps[step - 2]?.instruction?.row.condition !== undefined &&
      steps[step - 2].target !== undefined;
    const inherited = fallsIn ? undefined : handedOn.get(line.address);
    for (const [register, value] of known) {
      // A multiply and an add with a branch between them were never one expression.
      if (value.isProduct && followsBranch) known.delete(register);
      if (value.step > first && !fallsIn) known.delete(register);
      else if (value.step > first || value.until <= last) value.isCertain = false;
    }
    known = inherited ?? known;
    const operation = operationOf(line);
    line.sources = operation?.uses.map((use) => explainOperand(use, known, steps));
    const isProduct = operation?.op === 'fmul';
    const contents = isProduct ? { isProduct } : computed(line, known, memory);
    const isCertain = step === 0 || !steps[step - 1].instruction?.annul;
    for (const register of writes[step]) known.delete(register);
    const result = operation?.result ?? writes[step][0];
    if (contents && result !== g0) {
      // Only a call's first clobbered register has its next write on record.
      const until = result === writes[step][0] ? untils[step] : step + 1;
      known.set(result, { ...contents, step, until, isCertain });
    }
    const branch = steps[step - 1];
    if (branch?.target !== undefined && isOnlyWayTo(branch, step, spans)) {
      handedOn.set(branch.target, whenTaken(known, step));
    }
  }
}

/** Whether no other branch has this one's target. Its delay slot is the step `slot`. */
function isOnlyWayTo({ target = 0, instruction }: Line, slot: number, spans: Spans): boolean {
  const [first, last] = spans.get(target) ?? [];
  return (
    hasDelaySlot(instruction) &&
    last === slot &&
    first === slot - Number(instruction?.annul ?? false)
  );
}

/** An annulled slot does run if its branch is taken. */
function whenTaken(known: ReadonlyMap<number, Known>, slot: number): Map<number, Known> {
  return new Map(
    Array.from(known, ([register, value]) => [
      register,
      { ...value, isProduct: false, isCertain: value.isCertain || value.step === slot },
    ]),
  );
}

/** What an instruction leaves in its destination. Remarks on an address formed along the way. */
function computed(
  line: Line,
  known: Map<number, Known>,
  memory: AddressSpace,
): Contents | undefined {
  if (!line.instruction) return undefined;
  const { row, operands } = line.instruction;
  const register = (number: number) => {
    const held = known.get(number);
    return number === g0 ? 0n : held?.isCertain ? held.bits : undefined;
  };
  const value = (operand: Operand | undefined): bigint | undefined => {
    if (operand?.kind === 'integer') return register(operand.number);
    if (operand?.kind === 'constant') return operand.value;
    return operand && isExpression(operand) ? line.operand : undefined;
  };
  const exactly = (bits: bigint) => ({ bits: BigInt.asUintN(64, bits) });
  const at = operands.find((operand) => operand.kind === 'address');
  const [left, right] = at
    ? [register(at.base), value(at.offset)]
    : [value(operands[0]), value(operands[1])];
  if (row.name === 'sethi') return left === undefined ? undefined : exactly(left << 10n);
  if (row.name === 'fmovd' && operands[0].kind === 'float') {
    const held = known.get(floatBase + operands[0].number);
    return held?.isCertain ? held : undefined;
  }
  if (left === undefined || right === undefined) return undefined;
  if (at) remarkOn(line, left + right, memory);
  switch (row.name) {
    case 'ldx':
    case 'lddf':
      return loaded(Number(left + right), 8, memory);
    case 'ldf':
      return loaded(Number(left + right), 4, memory);
    case 'add':
    case 'or': {
      const result = row.name === 'or' ? left | right : left + right;
      if (left !== 0n && isExpression(operands[1])) {
        const text = memory.stringAt(Number(result));
        if (text) line.remarks.push(text);
        else remarkOn(line, result, memory);
      }
      return exactly(result);
    }
    case 'xor':
      return exactly(left ^ right);
    case 'sllx':
      return exactly(left << (right & 63n));
    default:
      return undefined;
  }
}

function loaded(address: number, size: number, memory: AddressSpace): Contents {
  const decimal = memory.decimalAt(address);
  return {
    bits: size === 8 ? memory.constantAt(address) : undefined,
    name: decimal ? spellDecimal(decimal) : memory.variableAt(address, size),
  };
}

function remarkOn(line: Line, address: bigint, memory: AddressSpace): void {
  const decimal = memory.decimalAt(Number(address));
  const name = line.operand === undefined && address < 2n ** 48n && memory.nameOf(Number(address));
  if (decimal) line.remarks.push(decimalLiteral(decimal));
  else if (name) line.remarks.push(printExpression(name));
}

/** Names an operand. If it is a constant, the line that made it gets a remark too. */
function explainOperand(use: DecimalUse, known: Map<number, Known>, steps: Line[]): OperandOrigin {
  const { registers, width, encoding } = use;
  const halves = registers.map((register) => known.get(register));
  const [first] = halves;
  const isCertain = halves.every((half) => half?.isCertain);
  const words = halves.flatMap((half) => half?.bits ?? []);
  let name = first?.name;
  if (!width && registers[0] < floatBase && words.length > 0)
    name = `${BigInt.asIntN(64, words[0])}`;
  if (first && width && words.length === registers.length) {
    const decimal = { width, encoding, bits: words.reduce((high, low) => (high << 64n) | low) };
    const { remarks } = steps[first.step];
    if (!remarks.includes(decimalLiteral(decimal))) remarks.push(decimalLiteral(decimal));
    name = spellDecimal(decimal);
  }
  return {
    name: isCertain ? name : undefined,
    isProduct: first?.isProduct === true && first.isCertain,
  };
}
