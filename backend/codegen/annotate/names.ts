// What the programmer would call the things that the code works on.

import type { Global } from '../../../ir/module.ts';
import type { DecimalEncoding } from '../../../ir/target.ts';
import { isInteger, sizeOf, type ValueType } from '../../../ir/types.ts';
import type { Constant, Instruction, Value } from '../../../ir/values.ts';
import { printOperand } from '../../assembly/print-instruction.ts';
import {
  type DecimalBits,
  decimalBits,
  spellConstant,
  spellString,
} from '../../explain/constants.ts';
import { type Helper, helperNamed } from '../../explain/library-calls.ts';
import { registerOperand } from '../emit/operands.ts';
import type { MachineConstant, VirtualRegister } from '../machine.ts';
import type { Register } from '../registers.ts';
import type { Unit } from '../unit.ts';

export const registerName = (register: Register): string => printOperand(registerOperand(register));

/** An integer that holds a whole decimal's bits is that decimal. */
export const shownType = ({ type, decimal }: Constant): ValueType =>
  decimal && sizeOf(decimal) <= sizeOf(type) ? decimal : type;

export function helperCalled({ op, operands: [callee] }: Instruction): Helper | undefined {
  return op === 'call' && callee.op === 'symbol' ? helperNamed(callee.name) : undefined;
}

/** A static local's symbol has a suffix, and a literal's is no name at all. */
const sourceName = (symbol: string) => symbol.split('.')[0] || undefined;

export class Names {
  private readonly encoding: DecimalEncoding;
  private readonly globals: ReadonlyMap<string, Global>;

  constructor({ module, options }: Unit) {
    this.encoding = options.target.encoding;
    this.globals = new Map(module.globals.map((global) => [global.name, global]));
  }

  ofValue(value: Value): string | undefined {
    switch (value.op) {
      case 'constant':
        return this.ofConstant(value) ?? (isInteger(value.type) ? `${value.value}` : undefined);
      case 'symbol':
      case 'slot':
        return this.ofConstant(value);
      case 'load':
        return value.variable ?? this.ofAccess(value);
      // C writes none of these, so the name before them serves after them.
      case 'bitcast':
      case 'copy':
      case 'extend':
      case 'fromsigned':
        return value.variable ?? this.ofValue(value.operands[0]);
      case 'call': {
        const isWidening = helperCalled(value)?.op === 'fromsigned';
        return value.variable ?? (isWidening ? this.ofValue(value.operands[1]) : undefined);
      }
      default:
        return value.variable;
    }
  }

  ofRegister(held: VirtualRegister | undefined): string | undefined {
    return (held?.constant && this.ofConstant(held.constant)) ?? held?.variable;
  }

  /** The variable, member or element that a load or store takes the whole of. */
  ofAccess(access: Instruction): string | undefined {
    if (access.op !== 'load' && access.op !== 'store') return undefined;
    if (access.spelling) return access.spelling;
    const [address, stored = access] = access.operands;
    const size = sizeOf(access.narrow ?? stored.type);
    if (address.op === 'slot')
      return address.slot.size === size ? address.slot.variable : undefined;
    const isWhole = address.op === 'symbol' && this.globals.get(address.name)?.size === size;
    return isWhole ? sourceName(address.name) : undefined;
  }

  decimalsAmong(values: readonly (Value | MachineConstant | undefined)[]): DecimalBits[] {
    return values.flatMap((value) => {
      if (value?.op !== 'constant') return [];
      return decimalBits(shownType(value), value.value, this.encoding) ?? [];
    });
  }

  private ofConstant(constant: MachineConstant): string | undefined {
    if (constant.op === 'constant') {
      return spellConstant(shownType(constant), constant.value, this.encoding);
    }
    if (constant.op === 'high' || constant.offset !== 0) return undefined;
    if (constant.op === 'slot') return constant.slot.variable && `&${constant.slot.variable}`;
    const name = sourceName(constant.name);
    const literal = this.globals.get(constant.name);
    return name ? `&${name}` : literal && spellString(literal.bytes);
  }
}
