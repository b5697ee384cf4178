// The one list of passes, and the loop that runs it.

import { calleesFirst } from '../analysis/call-graph.ts';
import { hasLoops } from '../analysis/loops.ts';
import { removeUnreachableBlocks } from '../edit.ts';
import { lowerBinaryFloats } from '../lowering/binary-floats.ts';
import { lowerBlockOperations } from '../lowering/block-operations.ts';
import { lowerDecimalCalls } from '../lowering/decimal-calls.ts';
import { keepDecimalsInIntegers } from '../lowering/decimal-registers.ts';
import { takeDecimalShortcuts } from '../lowering/decimal-shortcuts.ts';
import type { IrFunction, Module } from '../module.ts';
import type { OptimizationLevel } from '../target.ts';
import { verifyFunction } from '../verify.ts';
import { PassContext, type PassOptions } from './context.ts';
import { convertIfs } from './convert-ifs.ts';
import { delayIncrements } from './delay-increments.ts';
import { eliminateDeadCode } from './eliminate-dead-code.ts';
import { eliminateDeadStores } from './eliminate-dead-stores.ts';
import { expandLibraryCalls } from './expand-library-calls.ts';
import { expandRemainders } from './expand-remainders.ts';
import { fold } from './fold.ts';
import { hoistInvariants } from './hoist-invariants.ts';
import { inlineCalls, inlineRecursion } from './inline.ts';
import { layOutBlocks } from './lay-out-blocks.ts';
import { loopTailRecursion } from './loop-tail-recursion.ts';
import { mergeRangeTests } from './merge-range-tests.ts';
import { numberValues } from './number-values.ts';
import { promoteSlots } from './promote-slots.ts';
import { propagateArguments } from './propagate-arguments.ts';
import { propagateConstants } from './propagate-constants.ts';
import { reduceProducts } from './reduce-products.ts';
import { reduceStrength } from './reduce-strength.ts';
import { removeUnusedDefinitions } from './remove-unused-definitions.ts';
import { replaceLoops } from './replace-loops.ts';
import { rotateLoops } from './rotate-loops.ts';
import { settleConstantTests } from './settle-constant-tests.ts';
import { simplifyControlFlow } from './simplify-control-flow.ts';
import { sinkInstructions } from './sink-instructions.ts';
import { splitSlots } from './split-slots.ts';
import { tabulateSwitches } from './tabulate-switches.ts';
import { threadJumps } from './thread-jumps.ts';
import { threadStates } from './thread-states.ts';
import { unrollLoops } from './unroll-loops.ts';
import { unsignDivisions } from './unsign-divisions.ts';
import { widenCounters } from './widen-counters.ts';

/** A pass that has steps to follow it returns whether it changed anything. */
export type Pass = (fn: IrFunction, context: PassContext) => unknown;

/** The lowest `-O` level that runs it, the pass, and the steps to take if it changed anything. */
type Step = readonly [OptimizationLevel, Pass, (readonly Step[])?];

const tidy: readonly Step[] = [
  [1, fold],
  [1, simplifyControlFlow],
  [1, eliminateDeadCode],
];

const scalarise: readonly Step[] = [
  [1, simplifyControlFlow],
  [1, promoteSlots],
  [1, fold],
  [
    1,
    splitSlots,
    [
      [1, promoteSlots],
      [1, fold],
    ],
  ],
  [1, simplifyControlFlow],
  [1, eliminateDeadCode],
];

/** These leave a function as its callers will copy it. */
const early: readonly Step[] = [
  [0, removeUnreachableBlocks],
  ...scalarise,
  // A second round takes the calls through pointers that the first has made direct.
  [0, inlineCalls, [...scalarise, [1, inlineCalls, scalarise]]],
  [1, expandLibraryCalls, scalarise],
  [1, propagateConstants, tidy],
  [1, numberValues],
  ...tidy,
  [2, threadJumps, [...tidy, [2, threadJumps, tidy]]],
  [1, mergeRangeTests, tidy],
  [2, unsignDivisions, tidy],
  [2, widenCounters, tidy],
  [2, loopTailRecursion, tidy],
];

const renumber: readonly Step[] = [[1, numberValues], ...tidy];

const loopPasses: readonly Step[] = [
  // Once it is rotated, a loop of one trip is seen never to go round.
  [1, rotateLoops, [...tidy, [2, propagateConstants, tidy]]],
  [1, hoistInvariants],
  [1, simplifyControlFlow],
  ...renumber,
  [2, unrollLoops, [...scalarise, [2, unrollLoops, scalarise], [2, hoistInvariants], ...renumber]],
  [2, replaceLoops, [...tidy, ...tidy]],
  [2, reduceStrength, [[2, fold], [2, eliminateDeadCode], [2, hoistInvariants], ...renumber]],
  [2, reduceProducts, tidy],
  [2, threadStates, [...tidy, [2, propagateConstants], ...tidy, ...renumber]],
];

const late: readonly Step[] = [
  [0, settleConstantTests, tidy],
  [2, inlineRecursion, [...scalarise, ...renumber, [2, threadJumps, tidy]]],
  [2, tabulateSwitches, tidy],
  [1, expandRemainders, renumber],
  [1, convertIfs, [...tidy, [1, convertIfs, tidy]]],
  [1, hasLoops, loopPasses],
  [1, eliminateDeadStores],
  [0, lowerBlockOperations],
  [0, lowerBinaryFloats],
  [2, takeDecimalShortcuts, [...renumber, [2, hoistInvariants]]],
  [0, lowerDecimalCalls],
  [0, keepDecimalsInIntegers],
  [0, fold],
  [0, simplifyControlFlow],
  [1, hasLoops, [[1, delayIncrements]]],
  [0, eliminateDeadCode],
  [1, sinkInstructions],
  [1, layOutBlocks],
];

/** Optimises the module and lowers it to the operations that the back end selects. */
export function runPasses(module: Module, options: PassOptions): void {
  removeUnusedDefinitions(module, options.level);
  const context = new PassContext(module, options);
  for (const fn of calleesFirst(module)) {
    runSteps(early, fn, context);
    context.summarise(fn);
  }
  module.functions = module.functions.filter((fn) => fn.linkage !== 'inline');
  removeUnusedDefinitions(module, options.level);
  const specialised = options.level === 2 ? propagateArguments(module) : [];
  if (options.level > 0) context.findConfined();
  for (const fn of specialised) {
    // Without its summary it cannot be inlined into itself.
    context.summaries.delete(fn.name);
    runSteps(early, fn, context);
    context.summarise(fn);
  }
  for (const fn of module.functions) runSteps(late, fn, context);
  removeUnusedDefinitions(module, options.level);
}

function runSteps(steps: readonly Step[], fn: IrFunction, context: PassContext): void {
  const { options } = context;
  for (const [level, pass, ifChanged] of steps) {
    if (level > (fn.returnsTwice ? 0 : options.level)) continue;
    const changed = pass(fn, context);
    if (options.verify) verifyFunction(fn, `after ${pass.name}`);
    if (changed && ifChanged) runSteps(ifChanged, fn, context);
  }
}
