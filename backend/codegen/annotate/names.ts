// What the programmer would call the things that the code works on.

import { type Global, type IrFunction, sourceName } from '../../../ir/module.ts';
import type { DecimalEncoding } from '../../../ir/target.ts';
import { isInteger, sizeOf, type ValueType } from '../../../ir/types.ts';
import { type Constant, type Instruction, isInstruction, type Value } from '../../../ir/values.ts';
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
import { Versions } from './versions.ts';

export const registerName = (register: Register): string => printOperand(registerOperand(register));

/** An integer that holds a whole decimal's bits is that decimal. */
export const shownType = ({ type, decimal }: Constant): ValueType =>
  decimal && sizeOf(decimal) <= sizeOf(type) ? decimal : type;

export function helperCalled({ op, operands: [callee] }: Instruction): Helper | undefined {
  return op === 'call' && callee.op === 'symbol' ? helperNamed(callee.name) : undefined;
}

export class ValueNames {
  private readonly encoding: DecimalEncoding;
  private readonly globals: ReadonlyMap<string, Global>;
  private readonly versions: Versions;
  /** The names of the constants that shortcuts and `rescale` use. */
  private readonly masks: ReadonlyMap<MachineConstant, string>;

  constructor(
    fn: IrFunction,
    globals: ReadonlyMap<string, Global>,
    encoding: DecimalEncoding,
    masks: ReadonlyMap<MachineConstant, string>,
  ) {
    this.masks = masks;
    this.encoding = encoding;
    this.globals = globals;
    this.versions = new Versions(fn);
  }

  /** What to call a value where `user` reads it. */
  ofValue(value: Value, user?: Instruction): string | undefined {
    if (value.op === 'constant') {
      return this.ofConstant(value) ?? (isInteger(value.type) ? `${value.value}` : undefined);
    }
    if (!isInstruction(value)) return this.ofConstant(value);
    if (value.variable !== undefined) return this.versions.nameAt(value, user);
    switch (value.op) {
      case 'load':
        return this.ofAccess(value);
      case 'extend': {
        const [operand] = value.operands;
        const isCut = sizeOf(value.narrow) < sizeOf(operand.type);
        return isCut ? undefined : this.ofValue(operand, user);
      }
      // These are implicit in C, so the result keeps its operand's name.
      case 'bitcast':
      case 'copy':
      case 'fromsigned':
        return this.ofValue(value.operands[0], user);
      case 'call': {
        const isWidening = helperCalled(value)?.op === 'fromsigned';
        return isWidening ? this.ofValue(value.operands[1], user) : undefined;
      }
      case 'fneg': {
        const name = this.ofValue(value.operands[0], user);
        return name && `-${name}`;
      }
      default:
        return undefined;
    }
  }

  ofRegister(held: VirtualRegister | undefined, user?: Instruction): string | undefined {
    const constant =
      held?.constant && (this.masks.get(held.constant) ?? this.ofConstant(held.constant));
    return constant ?? (held?.source ? this.ofValue(held.source, user) : held?.variable);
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
