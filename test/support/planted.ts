// Faults to plant in the compiler, each a rewrite that is right for real numbers and wrong here.

import { onTestFinished, vi } from 'vitest';
import { Compilation } from '../../driver/pipeline.ts';
import { rewriteInstructions } from '../../ir/rewrite.ts';
import { bitsOf, isDecimal } from '../../ir/types.ts';
import { compareValues, decode, exactInteger, formats } from '../../runtime/decimal/core.ts';

/** The other operand, if one is a constant of this value. */
function beside(value, { operands, type }, encoding) {
  const number = (bits) => decode(formats[bitsOf(type)], encoding, bits);
  const at = operands.findIndex(
    (operand) =>
      operand.op === 'constant' && compareValues(number(operand.value), exactInteger(value)) === 0,
  );
  return at < 0 ? undefined : operands[1 - at];
}

export const compilerFaults = {
  'x * 2 becomes x + x'(instruction, builder, encoding) {
    const x = instruction.op === 'fmul' ? beside(2n, instruction, encoding) : undefined;
    return x && builder.plain('fadd', x.type, x, x);
  },
  'x + 0 becomes x': (instruction, _, encoding) =>
    instruction.op === 'fadd' ? beside(0n, instruction, encoding) : undefined,
  'a - b becomes -(b - a)': ({ op, type, operands: [a, b] }, builder) =>
    op === 'fsub' ? builder.plain('fneg', type, builder.plain('fsub', type, b, a)) : undefined,
  'a fused operation rounds twice'({ op, type, operands: [a, b, c] }, builder) {
    const sum = { fma: 'fadd', fms: 'fsub' }[op];
    return sum && builder.plain(sum, type, builder.plain('fmul', type, a, b), c);
  },
  'the compiler crashes on a division'({ op, type }) {
    if (op === 'fdiv' && type === 'd128') throw new TypeError('planted');
  },
};

/** Adds the rewrite to the start of the optimiser, until the test ends or removes it. */
export function plant(name: keyof typeof compilerFaults) {
  const { optimised } = Compilation.prototype;
  const spy = vi.spyOn(Compilation.prototype, 'optimised');
  spy.mockImplementation(function (module = this.translated()) {
    for (const fn of this.options.level > 0 ? module.functions : []) {
      rewriteInstructions(fn, (instruction, builder) =>
        isDecimal(instruction.type)
          ? compilerFaults[name](instruction, builder, this.options.target.encoding)
          : undefined,
      );
    }
    const result = optimised.call(this, module);
    // The spy would otherwise keep every module alive.
    spy.mockClear();
    return result;
  });
  const remove = () => spy.mockRestore();
  onTestFinished(remove);
  return remove;
}
