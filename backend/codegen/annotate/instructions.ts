// Builds the comment on one instruction of a function.

import { hex } from '../../../diagnostics/wording.ts';
import { isDecimal } from '../../../ir/types.ts';
import { isInstruction, type Instruction as Origin, type Value } from '../../../ir/values.ts';
import { wordOf } from '../../assembly/encode.ts';
import type { Instruction } from '../../assembly/statements.ts';
import {
  type Comment,
  fusingHints,
  helperMeaning,
  instructionMeaning,
  type OperandNames,
} from '../../explain/comments.ts';
import { reasonForFunction, reasonForHelper } from '../../explain/library-calls.ts';
import { g0 } from '../../isa/registers.ts';
import type { MachineFunction, MachineInstruction } from '../machine.ts';
import { isFloat, type Register } from '../registers.ts';
import type { ModuleState } from '../unit.ts';
import { isPart, type StatementFacts } from './facts.ts';
import { helperCalled, registerName, type ValueNames } from './names.ts';
import { shortcutQuestion } from './shortcuts.ts';

export type Description = Comment & Pick<StatementFacts, 'constants'>;

export class Describer {
  private readonly names: ValueNames;
  private readonly unit: ModuleState;
  private readonly spillSlots: ReadonlySet<unknown>;
  /** A value whose first use is a store is named after the store's destination. */
  private readonly destinations = new Map<Value, string | undefined>();

  constructor(fn: MachineFunction, names: ValueNames, unit: ModuleState) {
    this.names = names;
    this.unit = unit;
    this.spillSlots = new Set(fn.spillSlots);
    for (const user of fn.source.blocks.flatMap(({ instructions }) => instructions)) {
      if (user.op === 'bitcast') continue;
      for (const [at, operand] of user.operands.entries()) {
        const value = sameBits(operand);
        if (!isInstruction(value) || this.destinations.has(value)) continue;
        this.destinations.set(value, at === 1 ? names.ofAccess(user) : undefined);
      }
    }
  }

  describe(statement: Instruction, machine: MachineInstruction): Description {
    const { kind, origin } = machine;
    if (statement.row.set) {
      const remarks = [hex(wordOf(statement), 32)];
      return { ...this.decimal(statement, machine), remarks };
    }
    if ((kind === 'call' || kind === 'tailCall') && origin?.op === 'call') return this.call(origin);
    const question = kind === 'branch' && origin && shortcutQuestion(origin);
    if (question) return { meaning: question };
    if (isPart(machine.value)) return { meaning: this.describePart(machine) };
    if (kind !== 'operation' && kind !== 'branch') return { meaning: '' };
    const stored = origin?.op === 'store' && machine.inputs ? origin.operands[1] : undefined;
    const constants = this.names.decimalsAmong([machine.value?.constant, stored]);
    return { meaning: this.describeFrameAccess(machine) ?? this.operands(machine), constants };
  }

  private decimal(statement: Instruction, machine: MachineInstruction): Description {
    const { origin, inputs = [] } = machine;
    // A comparison's origin is the branch or move that tests it, which has other operands.
    if (!origin || statement.row.timing === 'decimalCompare') {
      const sources = inputs.map((input) => this.names.ofRegister(input, origin));
      const constants = this.names.decimalsAmong(inputs.map((input) => input?.constant));
      return { meaning: instructionMeaning(statement, { sources }), constants };
    }
    return {
      meaning: instructionMeaning(statement, this.operandNames(origin, origin.operands)),
      hint: fusingHint(origin),
      constants: this.names.decimalsAmong(origin.operands),
    };
  }

  private call(call: Origin): Description {
    const [callee, ...values] = call.operands;
    const helper = helperCalled(call);
    const constants = this.names.decimalsAmong(values);
    if (helper) {
      return {
        meaning: helperMeaning(helper, this.operandNames(call, values)),
        remarks: [reasonForHelper(helper, this.unit.options.target)],
        hint: fusingHint(call),
        constants,
      };
    }
    const isOutside = callee.op === 'symbol' && !this.unit.functions.has(callee.name);
    return { meaning: '', remarks: isOutside ? [reasonForFunction(callee.name)] : [], constants };
  }

  private operandNames(origin: Origin, sources: readonly Value[]): OperandNames {
    return {
      result: origin.variable ?? this.destinations.get(origin),
      sources: sources.map((source) => this.names.ofValue(source, origin)),
    };
  }

  /** The high part of an address needs no comment, since its operand has the name. */
  private describePart({ value, immediate, defs, opcode }: MachineInstruction): string {
    const isNumeric = typeof immediate !== 'object' && opcode.effect !== 'store';
    const name = isNumeric && value?.constant?.op === 'constant' && this.names.ofRegister(value);
    return name ? `${registerName(defs[0])} = part of ${name}` : '';
  }

  private describeFrameAccess(machine: MachineInstruction): string | undefined {
    const { memory, opcode, value, inputs, defs, uses, origin } = machine;
    const isStore = opcode.effect === 'store';
    const name = this.nameOfResult(machine);
    if (this.spillSlots.has(memory?.object)) {
      const isConstant = value?.constant && name && name !== value.variable;
      const held = isConstant ? `the constant ${name}` : (name ?? 'a temporary');
      return `${isStore ? 'spill' : 'reload'} ${held}${halfMoved(machine)}`;
    }
    if (memory?.access !== 'private' || !inputs) return undefined;
    const held = isStore
      ? asInput(uses[0], this.names.ofRegister(inputs[0], origin))
      : asOutput(defs[0], name);
    return `${held ? `${held}, ` : ''}${isStore ? 'to' : 'from'} the other register file`;
  }

  /** A move on an edge sets a variable's current value, so its result is never named `old x`. */
  private nameOfResult({ value, origin, inputs }: MachineInstruction): string | undefined {
    const isOnEdge =
      !inputs && origin?.op !== 'return' && origin === origin?.block.instructions.at(-1);
    return this.names.ofRegister(value, isOnEdge ? undefined : origin);
  }

  private operands(machine: MachineInstruction): string {
    const { defs, uses, inputs, memory, origin } = machine;
    const isAccess = memory && memory.access !== 'private' && memory.access !== 'constant';
    const accessed = isAccess && origin ? this.names.ofAccess(origin) : undefined;
    if (accessed && origin?.op === 'store') {
      const source = this.names.ofValue(origin.operands[1], origin);
      const from = source && source !== accessed ? source : registerName(uses[0]);
      return `${accessed} = ${from}${halfMoved(machine)}`;
    }
    const result = this.nameOfResult(machine) ?? accessed;
    const isWritten = result && defs.length > 0 && defs[0] !== g0;
    const read = (accessed ? [] : (inputs ?? [])).map((input, at) => {
      const name = this.names.ofRegister(input, origin);
      const isUpdated = isWritten && uses[at] === defs[0] && name === result;
      return isUpdated ? undefined : asInput(uses[at], name);
    });
    const written = isWritten ? asOutput(defs[0], result + halfMoved(machine)) : undefined;
    return [...new Set([...read, written])].filter(Boolean).join(', ');
  }
}

const asInput = (register: Register, name: string | undefined) =>
  name && `${name} in ${registerName(register)}`;

const asOutput = (register: Register, name: string | undefined) =>
  name && `${registerName(register)} = ${name}`;

/** Only arithmetic takes a 128-bit value whole. It is moved, loaded and stored as two doubles. */
function halfMoved({ opcode, value, inputs, defs, uses }: MachineInstruction): string {
  const [held, register] =
    opcode.effect === 'store' ? [value ?? inputs?.[0], uses[0]] : [value, defs[0]];
  return held?.kind === 'quad' && isFloat(register) && register % 4 === 2 ? ' (low half)' : '';
}

const sameBits = (value: Value): Value =>
  value.op === 'bitcast' ? sameBits(value.operands[0]) : value;

/** The decimal operation that an instruction, or the helper that it calls, carries out. */
function operationOf(value: Value): string | undefined {
  const source = sameBits(value);
  if (!isInstruction(source)) return undefined;
  if (source.op === 'call') return helperCalled(source)?.op;
  return isDecimal(source.type) ? source.op : undefined;
}

function fusingHint(sum: Origin): string | undefined {
  const op = operationOf(sum);
  if ((op !== 'fadd' && op !== 'fsub') || sum.position?.shortcut) return undefined;
  const takesProduct = sum.operands.some((operand) => operationOf(operand) === 'fmul');
  return takesProduct ? fusingHints[sum.position?.unfusedBy ?? 'apart'] : undefined;
}
