// What the programmer would call the things that the code works on.

import type { DecimalEncoding } from '../../../ir/target.ts';
import { sizeOf } from '../../../ir/types.ts';
import type { Constant, Value } from '../../../ir/values.ts';
import { printOperand } from '../../assembly/print-instruction.ts';
import { registerOperand } from '../emit/operands.ts';
import {
  type MachineConstant,
  type MachineFunction,
  type VirtualRegister,
  virtualOf,
} from '../machine.ts';
import { isVirtual, type Register } from '../registers.ts';
import { spellConstant } from './constants.ts';

export const registerName = (register: Register) => printOperand(registerOperand(register));

/** An integer that holds a whole decimal's bits is that decimal. */
export const shownType = ({ type, decimal }: Constant) =>
  decimal && sizeOf(decimal) <= sizeOf(type) ? decimal : type;

function constantName(constant: MachineConstant, encoding: DecimalEncoding): string | undefined {
  if (constant.op === 'constant') {
    const type = shownType(constant);
    return spellConstant(type, BigInt.asUintN(8 * sizeOf(type), constant.value), encoding);
  }
  if (constant.op === 'high' || constant.offset !== 0) return undefined;
  const name = constant.op === 'slot' ? constant.slot.variable : sourceName(constant.name);
  return name && `&${name}`;
}

/** A static local's symbol has a suffix, and a literal's is no name at all. */
const sourceName = (symbol: string) => symbol.split('.')[0] || undefined;

/** Notes which values the instructions read, before allocation leaves only register numbers. */
export function recordInputs(fn: MachineFunction): void {
  for (const { instructions } of fn.blocks) {
    for (const instruction of instructions) {
      instruction.inputs = instruction.uses.map((use) =>
        isVirtual(use) ? virtualOf(fn, use) : undefined,
      );
    }
  }
}

export class Names {
  private readonly encoding: DecimalEncoding;
  private readonly globalSizes: ReadonlyMap<string, number>;

  constructor(encoding: DecimalEncoding, globalSizes: ReadonlyMap<string, number>) {
    this.encoding = encoding;
    this.globalSizes = globalSizes;
  }

  ofValue(value: Value): string | undefined {
    switch (value.op) {
      case 'constant':
        return constantName(value, this.encoding) ?? `${value.value}`;
      case 'symbol':
      case 'slot':
        return constantName(value, this.encoding);
      case 'load':
        return value.variable ?? this.at(value.operands[0], sizeOf(value.narrow ?? value.type));
      case 'bitcast':
      case 'extend':
        return value.variable ?? this.ofValue(value.operands[0]);
      default:
        return value.variable;
    }
  }

  ofRegister(held: VirtualRegister | undefined): string | undefined {
    return (held?.constant && constantName(held.constant, this.encoding)) ?? held?.variable;
  }

  /** The variable that lies at the address, where an access of this size takes the whole of it. */
  at(address: Value, size: number): string | undefined {
    if (address.op === 'slot')
      return address.slot.size === size ? address.slot.variable : undefined;
    const isWhole = address.op === 'symbol' && this.globalSizes.get(address.name) === size;
    return isWhole ? sourceName(address.name) : undefined;
  }
}
