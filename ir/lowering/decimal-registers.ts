// In a software build no instruction wants a decimal64 in a floating register, so the values
// become integers, which survive calls in the register window. Only where the ABI or an `asm` fixes
// the register does a `d64` remain, beside a `bitcast`.

import { forEachInstruction } from '../analysis/uses.ts';
import { Builder } from '../builder.ts';
import type { IrFunction } from '../module.ts';
import type { PassContext } from '../passes/context.ts';
import { Replacements, rewriteInstructions } from '../rewrite.ts';
import { type Instruction, reinterpreted, type Value } from '../values.ts';

const signBit = 1n << 63n;

export function keepDecimalsInIntegers(fn: IrFunction, { target, module }: PassContext): boolean {
  if (target.hardDfp || !module.encoding) return false;
  const retyped: Instruction[] = [];
  const asInteger = (builder: Builder, value: Value): Value =>
    value.op === 'constant' ? reinterpreted('i64', value) : builder.plain('bitcast', 'i64', value);

  // Each d64 is rebuilt as a bitcast of an integer; folding then cancels the bitcasts in pairs.
  let changed = rewriteInstructions(fn, (instruction, builder) => {
    if (instruction.type !== 'd64') return undefined;
    const [first, ...arms] = instruction.operands;
    const asDecimal = (bits: Value): Value => builder.plain('bitcast', 'd64', bits);
    switch (instruction.op) {
      case 'load': {
        const bits = builder.load('i64', first, undefined, instruction);
        bits.variable = instruction.variable;
        return asDecimal(bits);
      }
      case 'select': {
        const integers = arms.map((arm) => asInteger(builder, arm));
        return asDecimal(builder.plain('select', 'i64', first, ...integers));
      }
      case 'fneg':
        return asDecimal(builder.integer('xor', asInteger(builder, first), signBit));
      case 'fabs':
        return asDecimal(builder.integer('and', asInteger(builder, first), ~signBit));
      default:
        return undefined;
    }
  });

  forEachInstruction(fn, (instruction) => {
    const [, stored] = instruction.operands;
    if (instruction.op === 'store' && stored.op === 'constant' && stored.type === 'd64') {
      instruction.operands[1] = reinterpreted('i64', stored);
      changed = true;
    }
    if (instruction.op === 'phi' && instruction.type === 'd64') retyped.push(instruction);
  });
  const replacements = new Replacements();
  for (const phi of retyped) {
    const { block } = phi;
    const operands = phi.operands.map((operand, index) =>
      Builder.beforeTerminator(fn, block.predecessors[index], (at) => asInteger(at, operand)),
    );
    const builder = new Builder(fn, block);
    const integer = builder.plain('phi', 'i64', ...operands);
    integer.variable = phi.variable;
    block.phis.splice(block.phis.indexOf(phi), 1);
    replacements.set(phi, builder.plain('bitcast', 'd64', integer));
    block.instructions.unshift(...block.instructions.splice(-1));
  }
  return replacements.applyTo(fn) || changed;
}
