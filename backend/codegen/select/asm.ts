// Inline assembly. The instruction's defs are the outputs and then the clobbers, and its uses the
// inputs other than immediates, all in their written order.

import * as messages from '../../../diagnostics/catalogue/codegen.ts';
import type { Type } from '../../../ir/types.ts';
import type { AsmOperand, InstructionOf, Value } from '../../../ir/values.ts';
import { fp, integerRegisterName, sp } from '../../isa/registers.ts';
import { classOfType } from '../classes.ts';
import { newRegister, pseudo } from '../machine.ts';
import { f0, type Register, type RegisterClass, scratch } from '../registers.ts';
import { reportFatal } from '../unit.ts';
import { resultsOf } from './calls.ts';
import { extendedSource } from './integer.ts';
import { moveBetweenFiles } from './memory.ts';
import type { Selection } from './selection.ts';

const namedRegisters = new Map<string, Register>([
  ...Array.from({ length: 32 }, (_, at): [string, Register] => [integerRegisterName(at), at]),
  ...Array.from({ length: 32 }, (_, at): [string, Register] => [`r${at}`, at]),
  ...Array.from({ length: 64 }, (_, at): [string, Register] => [`f${at}`, f0 + at]),
  ['o6', sp],
  ['i6', fp],
]);

function classOfOperand({ kind }: AsmOperand, type: Type): RegisterClass {
  if (kind !== 'float' && kind !== 'lowFloat') return 'integer';
  const natural = classOfType(floatTypeFor(type));
  return kind === 'lowFloat' && natural === 'double' ? 'lowDouble' : natural;
}

function floatTypeFor(type: Type): Type {
  if (type === 'i32') return 'f32';
  return type === 'i64' ? 'f64' : type;
}

/** The type that the value has in the register file that the operand asks for. */
function heldType(selection: Selection, operand: AsmOperand, type: Type): Type {
  if (classOfOperand(operand, type) !== 'integer') return floatTypeFor(type);
  const natural = classOfType(type);
  if (natural === 'quad')
    reportFatal(selection.unit, selection.origin, messages.asmOperandTooWide());
  if (natural === 'integer') return type;
  return natural === 'single' ? 'i32' : 'i64';
}

export function selectAsm(selection: Selection, asm: InstructionOf<'asm'>): void {
  const { fn, unit } = selection;
  const { outputs, inputs, clobbers } = asm.assembly;
  fn.needsWindow = true;
  fn.hasAssembly = true;
  const registerFor = (operand: AsmOperand, type: Type): Register => {
    if (operand.register === undefined) return newRegister(fn, classOfOperand(operand, type));
    const register = namedRegisters.get(operand.register);
    if (register !== undefined && register !== scratch) return register;
    return reportFatal(unit, asm, messages.unusableRegister(operand.register));
  };
  const written = outputs.map((output) => registerFor(output, output.type));

  const uses: Register[] = [];
  const sources: Register[] = [];
  inputs.forEach((input, at) => {
    const value = asm.operands[at];
    if (input.kind === 'immediate') {
      const isConstant = value.op === 'constant' || value.op === 'symbol';
      if (!isConstant) reportFatal(unit, asm, messages.asmOperandNotConstant());
      return;
    }
    const { tiedTo } = input;
    sources.push(sourceOf(selection, tiedTo === undefined ? input : outputs[tiedTo], value));
    uses.push(tiedTo === undefined ? registerFor(input, value.type) : written[tiedTo]);
  });
  selection.moves([...uses], sources);

  const destroyed = clobbers.flatMap((name) => namedRegisters.get(name) ?? []);
  const alsoDestroyed = destroyed.filter((register) => !written.includes(register));
  selection.append(pseudo('asm', [...written, ...alsoDestroyed], uses, asm));

  const readers = resultsOf(selection, asm);
  const types = readers.map(([, index]) =>
    heldType(selection, outputs[index], outputs[index].type),
  );
  const copies = types.map((type) => newRegister(fn, classOfType(type)));
  selection.moves(
    [...copies],
    readers.map(([, index]) => written[index]),
  );
  readers.forEach(([reader], at) => {
    const isHome = types[at] === reader.type;
    selection.define(
      reader,
      isHome ? copies[at] : moveBetweenFiles(selection, copies[at], types[at], reader.type),
    );
  });
}

function sourceOf(selection: Selection, operand: AsmOperand, value: Value): Register {
  const type = heldType(selection, operand, value.type);
  if (type !== value.type)
    return moveBetweenFiles(selection, selection.use(value), value.type, type);
  return extendedSource(selection, value, type === 'i32' ? 's32' : undefined);
}
