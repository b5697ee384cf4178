// Fills the slots of an instruction's row from its registers and immediate.

import {
  address,
  constant,
  type Expression,
  fcc,
  floatRegister,
  icc,
  integerRegister,
  type Operand,
  part,
  symbol,
  xcc,
} from '../../assembly/operands.ts';
import type { Immediate, MachineInstruction } from '../machine.ts';
import { f0, firstVirtual, type Register } from '../registers.ts';

const registerOperands = Array.from({ length: firstVirtual }, (_, register) =>
  register < f0 ? integerRegister(register) : floatRegister(register - f0),
);

export const registerOperand = (register: Register): Operand => registerOperands[register];

export function expressionOf(immediate: Immediate): Expression {
  if (typeof immediate === 'number') return constant(immediate);
  if (immediate.kind === 'frame') throw new Error('the frame has not been laid out');
  const whole = symbol(immediate.name, immediate.offset);
  return immediate.kind === 'symbol' ? whole : part(immediate.kind, whole);
}

export function markerOf({ immediate }: MachineInstruction): Expression | undefined {
  const isMarker = typeof immediate === 'object' && immediate.kind === 'gdop';
  return isMarker ? expressionOf(immediate) : undefined;
}

/** `target` is where a branch goes. */
export function operandsOf(instruction: MachineInstruction, target?: Expression): Operand[] {
  const { opcode, defs, uses, immediate, test } = instruction;
  const expression =
    immediate === undefined || markerOf(instruction) ? undefined : expressionOf(immediate);
  let next = 0;
  return opcode.row.slots.map(({ kind, role }): Operand => {
    switch (kind) {
      case 'source':
      case 'count':
        return expression ?? registerOperand(uses[next++]);
      case 'sum':
      case 'address': {
        const base = uses[next++];
        if (immediate === 0) return address(base);
        return address(base, expression ?? integerRegister(uses[next++]));
      }
      case 'unsigned':
        if (typeof immediate === 'number') return part('hi', constant(immediate * 1024));
        return expression ?? constant(0);
      case 'displacement':
        return target ?? expression ?? constant(0);
      case 'integerCodes':
        return test?.on === 'xcc' ? xcc : icc;
      case 'floatCodes':
        return fcc(0);
      default:
        return registerOperand(role === 'read' ? uses[next++] : defs[0]);
    }
  });
}
