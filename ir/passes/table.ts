// The one list of passes, and the loop that runs it.

import { removeUnreachableBlocks } from '../edit.ts';
import { lowerBinaryFloats } from '../lowering/binary-floats.ts';
import { lowerBlockOperations } from '../lowering/block-operations.ts';
import { lowerDecimalCalls } from '../lowering/decimal-calls.ts';
import { keepDecimalsInIntegers } from '../lowering/decimal-registers.ts';
import type { IrFunction, Module } from '../module.ts';
import type { OptimizationLevel } from '../target.ts';
import { verifyFunction } from '../verify.ts';
import { PassContext, type PassOptions } from './context.ts';
import { eliminateDeadCode } from './eliminate-dead-code.ts';
import { fold } from './fold.ts';
import { promoteSlots } from './promote-slots.ts';
import { removeUnusedDefinitions } from './remove-unused-definitions.ts';
import { simplifyControlFlow } from './simplify-control-flow.ts';

export type Pass = (fn: IrFunction, context: PassContext) => void;

/** Each pass with the lowest `-O` level that runs it. */
type Step = readonly [OptimizationLevel, Pass];

const steps: readonly Step[] = [
  [0, removeUnreachableBlocks],
  [1, simplifyControlFlow],
  [1, promoteSlots],
  [1, fold],
  [1, simplifyControlFlow],
  [0, lowerBlockOperations],
  [0, lowerBinaryFloats],
  [0, lowerDecimalCalls],
  [0, keepDecimalsInIntegers],
  [0, fold],
  [0, simplifyControlFlow],
  [0, eliminateDeadCode],
];

/** Optimises the module and lowers it to the operations that the back end selects. */
export function runPasses(module: Module, options: PassOptions): void {
  removeUnusedDefinitions(module, options.level);
  const context = new PassContext(module, options);
  module.functions = module.functions.filter((fn) => fn.linkage !== 'inline');
  for (const fn of module.functions) {
    for (const [level, pass] of steps) {
      if (level > (fn.returnsTwice ? 0 : options.level)) continue;
      pass(fn, context);
      if (options.verify) verifyFunction(fn, `after ${pass.name}`);
    }
  }
  removeUnusedDefinitions(module, options.level);
}
