// What the optimiser runs, in what order, and why. First come the passes, then their order, and
// `runPasses` at the end puts it together. `steps.ts` defines the terms; `manager.ts` obeys them.

import { runStage } from '../../diagnostics/stages.ts';
import { callsOf, invalidate } from '../analysis/cache.ts';
import { calleesFirst } from '../analysis/call-graph.ts';
import { hasLoops } from '../analysis/loops.ts';
import { removeUnreachableBlocks } from '../edit.ts';
import { lowerBinaryFloats } from '../lowering/binary-floats.ts';
import { lowerBlockOperations } from '../lowering/block-operations.ts';
import { lowerDecimalCalls } from '../lowering/decimal-calls.ts';
import { keepDecimalsInIntegers } from '../lowering/decimal-registers.ts';
import { takeDecimalShortcuts } from '../lowering/decimal-shortcuts.ts';
import type { IrFunction, Module } from '../module.ts';
import { PassContext, type PassOptions } from './context.ts';
import { convertIfs } from './convert-ifs.ts';
import { delayIncrements } from './delay-increments.ts';
import { eliminateDeadCode } from './eliminate-dead-code.ts';
import { eliminateDeadStores } from './eliminate-dead-stores.ts';
import { expandLibraryCalls } from './expand-library-calls.ts';
import { expandRemainders } from './expand-remainders.ts';
import { fold } from './fold.ts';
import { foldConstantP } from './fold-constant-p.ts';
import { hoistInvariants } from './hoist-invariants.ts';
import { inlineAlways, inlineCalls, inlineRecursion } from './inline.ts';
import { layOutBlocks } from './lay-out-blocks.ts';
import { loopTailRecursion } from './loop-tail-recursion.ts';
import { PassManager, runModulePass } from './manager.ts';
import { mergeRangeTests } from './merge-range-tests.ts';
import { mergeRoundingChanges } from './merge-rounding-changes.ts';
import { numberValues } from './number-values.ts';
import { promoteSlots } from './promote-slots.ts';
import { propagateArguments } from './propagate-arguments.ts';
import { propagateConstants } from './propagate-constants.ts';
import { reduceProducts } from './reduce-products.ts';
import { reduceStrength } from './reduce-strength.ts';
import {
  findUsedDefinitions,
  removeInlineBodies,
  removeUnusedDefinitions,
} from './remove-unused-definitions.ts';
import { replaceLoops } from './replace-loops.ts';
import { rotateLoops } from './rotate-loops.ts';
import { simplifyControlFlow } from './simplify-control-flow.ts';
import { sinkInstructions } from './sink-instructions.ts';
import { splitSlots } from './split-slots.ts';
import {
  type FunctionPass,
  has,
  hasEdges,
  hasFloats,
  hasSlots,
  hasUnfolded,
  type ModulePass,
  optional,
  type PassStep,
  required,
  type StepCondition,
  tidying,
} from './steps.ts';
import { tabulateSwitches } from './tabulate-switches.ts';
import { threadJumps } from './thread-jumps.ts';
import { threadStates } from './thread-states.ts';
import { unrollLoops } from './unroll-loops.ts';
import { useUnsignedDivision } from './use-unsigned-division.ts';
import { widenCounters } from './widen-counters.ts';

const hasBlockOperations = has('blockcopy', 'blockclear');
const writesMemory = has('store', 'blockcopy', 'blockclear');

/**
 * A row has the name that the flags use, the lowest `-O` level of an optional pass, and the most
 * that the pass changes, which decides the cached analyses that survive it. Last comes what a
 * function must have for the pass to be worth starting.
 */
export const functionPasses = {
  // Cleaning up.
  'remove-unreachable-blocks': required(removeUnreachableBlocks, 'control flow'),
  fold: optional(0, fold, 'instructions', hasUnfolded),
  'simplify-control-flow': tidying(simplifyControlFlow, 'control flow', hasEdges),
  'eliminate-dead-code': tidying(eliminateDeadCode, 'instructions'),

  // Variables and memory.
  'promote-slots': optional(1, promoteSlots, 'instructions', hasSlots),
  'split-slots': optional(1, splitSlots, 'instructions', hasSlots),
  'eliminate-dead-stores': optional(1, eliminateDeadStores, 'instructions', writesMemory),

  // Calls.
  inline: optional(1, inlineCalls, 'control flow', has('call')),
  'inline-always': required(inlineAlways, 'control flow', has('call')),
  'inline-recursion': optional(2, inlineRecursion, 'control flow', has('call')),
  'expand-library-calls': optional(1, expandLibraryCalls, 'control flow', has('call')),
  'merge-rounding-changes': optional(1, mergeRoundingChanges, 'control flow', has('call')),
  'loop-tail-recursion': optional(2, loopTailRecursion, 'control flow', has('call')),

  // Values.
  'propagate-constants': optional(1, propagateConstants, 'instructions', has('phi')),
  'number-values': optional(1, numberValues, 'instructions'),
  'use-unsigned-division': optional(2, useUnsignedDivision, 'instructions', has('sdiv', 'srem')),
  'widen-counters': optional(2, widenCounters, 'instructions', has('extend')),
  'expand-remainders': optional(1, expandRemainders, 'instructions', has('srem', 'urem')),

  // Branches.
  'thread-jumps': optional(2, threadJumps, 'control flow', has('branch', 'switch')),
  'merge-range-tests': optional(1, mergeRangeTests, 'control flow', has('branch')),
  'tabulate-switches': optional(2, tabulateSwitches, 'control flow', has('switch')),
  'convert-ifs': optional(1, convertIfs, 'control flow', has('branch')),

  // Loops. Most of these first give each loop a preheader, and so change control flow.
  'rotate-loops': optional(1, rotateLoops, 'control flow'),
  'hoist-invariants': optional(1, hoistInvariants, 'control flow'),
  'unroll-loops': optional(2, unrollLoops, 'control flow'),
  'replace-loops': optional(2, replaceLoops, 'control flow'),
  'reduce-strength': optional(2, reduceStrength, 'control flow'),
  'reduce-products': optional(2, reduceProducts, 'control flow', has('mul')),
  'thread-states': optional(2, threadStates, 'control flow', has('switch')),

  // Lowering to what the back end can select.
  'fold-constant-p': required(foldConstantP, 'instructions', has('isconstant')),
  'lower-block-operations': required(lowerBlockOperations, 'control flow', hasBlockOperations),
  'lower-binary-floats': required(lowerBinaryFloats, 'instructions', hasFloats),
  'decimal-shortcuts': optional(
    2,
    takeDecimalShortcuts,
    'control flow',
    has('fcompare', 'quantize'),
  ),
  'lower-decimal-calls': required(lowerDecimalCalls, 'instructions', hasFloats),
  'keep-decimals-in-integers': optional(0, keepDecimalsInIntegers, 'instructions'),

  // Placing code.
  'delay-increments': optional(1, delayIncrements, 'instructions'),
  'sink-instructions': optional(1, sinkInstructions, 'instructions', hasEdges),
  'lay-out-blocks': optional(1, layOutBlocks, 'layout', hasEdges),
} satisfies Record<string, FunctionPass>;

export const modulePasses = {
  'remove-unused-definitions': required(removeUnusedDefinitions, 'definitions'),
  'remove-inline-bodies': required(removeInlineBodies, 'definitions'),
  'propagate-arguments': optional(2, propagateArguments, 'instructions'),
} satisfies Record<string, ModulePass>;

type Steps = PassStep<keyof typeof functionPasses>;

const isOptimising: StepCondition = (_, level) => level >= 1;
const isLevel2: StepCondition = (_, level) => level === 2;

/** Most passes leave constant operands, decided branches and unused values for these three. */
const cleanUp: Steps = {
  when: isOptimising,
  run: ['fold', 'simplify-control-flow', 'eliminate-dead-code'],
};

/** Turns variables in the frame into SSA values, which is all that the other passes can see. */
const promoteVariables: Steps = {
  when: isOptimising,
  run: [
    'simplify-control-flow',
    'promote-slots',
    // With pointers promoted, folding gives the constant offsets at which an aggregate is split.
    'fold',
    { pass: 'split-slots', ifChanged: ['promote-slots', 'fold'] },
    'simplify-control-flow',
    'eliminate-dead-code',
  ],
};

const removeRedundancy: Steps = ['number-values', cleanUp];

/** Shows what a function really calls and uses. Later passes take each block to be reachable. */
const prepare: Steps = ['remove-unreachable-blocks', promoteVariables];

/** After more has been learnt of the variables or arguments that a function uses. */
const reconsider: Steps = [cleanUp, promoteVariables];

const expandCalls: Steps = [
  // Inlining would turn these calls into `asm`.
  'merge-rounding-changes',
  // A variable whose address went to an inlined callee can now be promoted. The second round takes
  // the calls through pointers that the first has made direct.
  { pass: 'inline', rounds: 2, ifChanged: promoteVariables },
  // This has work only where `inline` did not run.
  { pass: 'inline-always', ifChanged: promoteVariables },
  // After inlining, more sizes are constant; a short `memcpy` then frees its variables too.
  { pass: 'expand-library-calls', ifChanged: promoteVariables },
];

const simplifyValues: Steps = [
  { pass: 'propagate-constants', ifChanged: cleanUp },
  removeRedundancy,
  // Threading removes the flags that inlined predicates return, which puts range tests side by
  // side. One round moves an edge past one block.
  { pass: 'thread-jumps', rounds: 2, ifChanged: cleanUp },
  { pass: 'merge-range-tests', ifChanged: cleanUp },
  // These two take their proofs from a loop's test, while it is still at the top.
  { pass: 'use-unsigned-division', ifChanged: cleanUp },
  { pass: 'widen-counters', ifChanged: cleanUp },
  // A function that no longer calls itself can be inlined.
  { pass: 'loop-tail-recursion', ifChanged: cleanUp },
];

/** Makes a function small, and keeps its loops and decimal operations whole, for inlining. */
const early: Steps = [expandCalls, { when: isOptimising, run: simplifyValues }];

const optimiseLoops: Steps = [
  // The rest want the test at the bottom, where the body is known to run. Constant propagation then
  // finds the loops of one trip.
  {
    pass: 'rotate-loops',
    ifChanged: [
      cleanUp,
      { when: isLevel2, run: { pass: 'propagate-constants', ifChanged: cleanUp } },
    ],
  },
  'hoist-invariants',
  // Unrolling and replacement take only loops of one block, so the blocks are joined first.
  'simplify-control-flow',
  removeRedundancy,
  // Unrolling makes indices constant, so arrays can be promoted, and the outer loop may follow.
  {
    pass: 'unroll-loops',
    ifChanged: [
      promoteVariables,
      { pass: 'unroll-loops', ifChanged: promoteVariables },
      'hoist-invariants',
      removeRedundancy,
    ],
  },
  // The loop's phis go in the first round, and their values fold in the second.
  {
    pass: 'replace-loops',
    ifChanged: [
      { repeat: cleanUp, rounds: 2 },
      { pass: 'expand-library-calls', ifChanged: promoteVariables },
    ],
  },
  // Only now, since these replace the counters that the two above look for. What a new pointer
  // starts from may be invariant in the outer loop.
  {
    pass: 'reduce-strength',
    ifChanged: ['fold', 'eliminate-dead-code', 'hoist-invariants', removeRedundancy],
  },
  { pass: 'reduce-products', ifChanged: cleanUp },
  // Last, because it leaves cycles with several entries, which are not loops to the others.
  { pass: 'thread-states', ifChanged: [cleanUp, 'propagate-constants', cleanUp, removeRedundancy] },
];

/** What makes code larger or hides its meaning, and so waits until all inlining is over. */
const late: Steps = [
  {
    pass: 'inline-recursion',
    ifChanged: [promoteVariables, removeRedundancy, { pass: 'thread-jumps', ifChanged: cleanUp }],
  },
  { pass: 'tabulate-switches', ifChanged: cleanUp },
  // Value numbering is what shares the division with a nearby `x / y`.
  { pass: 'expand-remainders', ifChanged: removeRedundancy },
  // This leaves more loops of one block. The second round takes an `if` around a converted one.
  { pass: 'convert-ifs', rounds: 2, ifChanged: cleanUp },
  { when: hasLoops, run: optimiseLoops },
  // Before lowering, while a block copy is still one store and arithmetic is not yet calls.
  'eliminate-dead-stores',
];

/** Leaves only the operations that the back end selects. */
const lower: Steps = [
  'lower-block-operations',
  'lower-binary-floats',
  // The shortcuts go round operations that are about to become calls. Their tests often repeat.
  { pass: 'decimal-shortcuts', ifChanged: [removeRedundancy, 'hoist-invariants'] },
  'lower-decimal-calls',
  'keep-decimals-in-integers',
  // Even at -O0: lowering leaves pairs of casts that cancel, and `if (0)` must lose its calls.
  'fold',
  'simplify-control-flow',
];

/** Last, since folding and value numbering would undo it. */
const placeCode: Steps = [
  { when: (fn, level) => level > 0 && hasLoops(fn), run: 'delay-increments' },
  // An unused value would hold its operands back from sinking.
  'eliminate-dead-code',
  'sink-instructions',
  'lay-out-blocks',
];

const finish: Steps = [
  // What is not a constant by now never will be.
  { pass: 'fold-constant-p', ifChanged: cleanUp },
  { when: isOptimising, run: late },
  lower,
  placeCode,
];

/** A variable that is never written may hold the only address of another, and so on. */
const mostSurveys = 3;

/** Optimises the module and lowers it to the operations that the back end selects. */
export function runPasses(module: Module, options: PassOptions): void {
  const runOnModule = (name: keyof typeof modulePasses) =>
    runModulePass(name, modulePasses[name], module, options);
  const analyse = <T>(name: string, fn: IrFunction | undefined, work: () => T): T =>
    runStage(options.hooks?.timer, name, fn?.name, work);

  const context = analyse('analyse-module', undefined, () => new PassContext(module, options));
  const run = (steps: Steps, fn: IrFunction) =>
    new PassManager(functionPasses, fn, context).run(steps);
  const runEarly = (fn: IrFunction): void => {
    // A function without a summary is not inlined, so it cannot be inlined into itself.
    context.summaries.delete(fn.name);
    // What has been learnt of its callees may have made a call dead.
    if (callsOf(fn).some((call) => context.isNeedless(call))) invalidate(fn, 'instructions');
    run(early, fn);
    analyse('summarise', fn, () => context.summarise(fn));
  };
  const surveyVariables = (steps: Steps): void => {
    for (let left = options.level > 0 ? mostSurveys : 0; left > 0; left--) {
      const affected = analyse('analyse-module', undefined, () => context.surveyVariables());
      if (affected.length === 0) return;
      for (const fn of affected) run(steps, fn);
      runOnModule('remove-unused-definitions');
    }
  };

  // Whoever made the module edited it without regard to cached analyses.
  for (const fn of module.functions) invalidate(fn, 'control flow');
  // No time is spent on the inline functions that headers bring, nor on what only dead code calls.
  findUsedDefinitions(module, options.level, (fn) => run(prepare, fn));
  runOnModule('remove-unused-definitions');
  surveyVariables(reconsider);
  if (options.level > 0) analyse('analyse-module', undefined, () => context.countReferences());

  // Callees go first, so that a body is judged and copied in its optimised form.
  for (const fn of calleesFirst(module)) runEarly(fn);
  runOnModule('remove-inline-bodies');
  runOnModule('remove-unused-definitions');

  // With the dead callers gone, more functions have calls that all pass the same constant.
  const specialised = runOnModule('propagate-arguments');
  for (const fn of specialised) {
    run(reconsider, fn);
    runEarly(fn);
  }
  surveyVariables([reconsider, removeRedundancy]);

  for (const fn of module.functions) run(finish, fn);
  runOnModule('remove-unused-definitions');
}
