import type { IrFunction } from '../module.ts';
import { rewriteInstructions } from '../rewrite.ts';

/** SPARC has no remainder. As `x - x / y * y`, it can share the division with a nearby `x / y`. */
export function expandRemainders(fn: IrFunction): boolean {
  const isRemainder = ({ op }: { op: string }): boolean => op === 'srem' || op === 'urem';
  return rewriteInstructions(fn, (instruction, builder) => {
    if (!isRemainder(instruction)) return undefined;
    const [dividend, divisor] = instruction.operands;
    const quotient = builder.integer(
      instruction.op === 'srem' ? 'sdiv' : 'udiv',
      dividend,
      divisor,
    );
    return builder.integer('sub', dividend, builder.integer('mul', quotient, divisor));
  });
}
