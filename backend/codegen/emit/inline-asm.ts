// Puts the allocated registers into the text of an `asm` statement.

import * as messages from '../../../diagnostics/catalogue/codegen.ts';
import type { InstructionOf } from '../../../ir/values.ts';
import { address, constant, type Operand, symbol } from '../../assembly/operands.ts';
import { printOperand } from '../../assembly/print-instruction.ts';
import type { MachineInstruction } from '../machine.ts';
import { type ModuleState, reportFatal } from '../unit.ts';
import { registerOperand } from './operands.ts';

export function asmText(
  unit: ModuleState,
  machine: MachineInstruction,
  asm: InstructionOf<'asm'>,
): string {
  const { template, outputs, inputs } = asm.assembly;
  let next = 0;
  const operands = [
    ...outputs.map((_, at) => registerOperand(machine.defs[at])),
    ...inputs.map(({ kind }, at): Operand => {
      const value = asm.operands[at];
      if (kind === 'immediate' && value.op === 'constant') return constant(value.value);
      if (kind === 'immediate' && value.op === 'symbol') return symbol(value.name, value.offset);
      const register = machine.uses[next++];
      return kind === 'memory' ? address(register) : registerOperand(register);
    }),
  ];
  const spell = (operand: Operand, modifier: string) => {
    const isZero = operand.kind === 'constant' && operand.value === 0n;
    if (modifier === 'r' && isZero) return '%g0';
    if (!['', 'r', 'c', 'a'].includes(modifier)) {
      reportFatal(unit, asm, messages.unknownAsmModifier(modifier));
    }
    const text = printOperand(operand);
    return operand.kind === 'address' && modifier === 'a' ? text.slice(1, -1) : text;
  };
  return template
    .map((part) => (typeof part === 'string' ? part : spell(operands[part.operand], part.modifier)))
    .join('');
}
