// GNU `asm`. In the IR an output in memory is an input, its address, so operands are renumbered.

import type { InlineAssembly, Value } from '../../ir/values.ts';
import type { Asm } from '../check/tree.ts';
import type { LoweringContext } from './context.ts';
import { cutToWidth } from './conversions.ts';
import { lowerValue } from './expressions.ts';
import { isLocal, localAt, lowerLvalue, readScalar, writeScalar } from './lvalues.ts';
import { valueTypeOf } from './scalars.ts';

export function lowerAsm(context: LoweringContext, statement: Asm): void {
  const targets = statement.outputs.map((output) => {
    const { lvalue } = output;
    return { ...output, place: localAt(context, lvalue) ?? lowerLvalue(context, lvalue) };
  });
  const inRegisters = targets.filter(({ kind }) => kind !== 'memory');
  const inputs: InlineAssembly['inputs'][number][] = [];
  const operands: Value[] = [];
  /** Returns the input's number in the template. */
  const addInput = (input: (typeof inputs)[number], value: Value) => {
    inputs.push(input);
    return inRegisters.length + operands.push(value) - 1;
  };

  const numbers = targets.map((target) => {
    const { kind, register, place, lvalue } = target;
    if (kind === 'memory' && !isLocal(place)) return addInput({ kind }, place.address);
    const tiedTo = inRegisters.indexOf(target);
    if (target.isRead)
      addInput({ kind, register, tiedTo }, readScalar(context, place, lvalue.type));
    return tiedTo;
  });
  for (const { kind, register, tiedTo, value } of statement.inputs) {
    const tied = tiedTo === undefined || kind === 'memory' ? undefined : numbers[tiedTo];
    numbers.push(addInput({ kind, register, tiedTo: tied }, lowerValue(context, value)));
  }

  const template = statement.template.map((part) => {
    return typeof part === 'string' ? part : { ...part, operand: numbers[part.operand] };
  });
  const outputs = inRegisters.map(({ kind, register, early, lvalue }) => {
    return { kind, register, early, type: valueTypeOf(lvalue.type) };
  });
  const assembly = { template, outputs, inputs, clobbers: statement.clobbers };
  const instruction = context.emit({ op: 'asm', assembly }, 'void', operands);
  const results = outputs.map(({ type }, index) => {
    return context.emit({ op: 'result', index }, type, [instruction]);
  });
  inRegisters.forEach(({ place, lvalue }, index) => {
    writeScalar(context, place, lvalue.type, cutToWidth(context, lvalue.type, results[index]));
  });
}
