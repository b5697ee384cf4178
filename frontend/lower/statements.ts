import { unsignedPart } from '../../ir/memory.ts';
import type { Block as BasicBlock } from '../../ir/module.ts';
import { bitsOf } from '../../ir/types.ts';
import { constant, type Value } from '../../ir/values.ts';
import type {
  Block,
  Expression,
  If,
  Label,
  Loop,
  Statement,
  Switch,
  Variable,
} from '../check/tree.ts';
import { largestAlignment, sizeOfType } from '../types/layout.ts';
import { isWideInteger } from '../types/types.ts';
import { lowerAsm } from './asm.ts';
import { lowerReturn } from './calls.ts';
import { branchOn } from './conditions.ts';
import type { LoweringContext } from './context.ts';
import { lowerEffects, lowerValue } from './expressions.ts';
import { initialize } from './initializers.ts';
import { isSafeStep } from './sanitize/counters.ts';
import { checkArrayLength } from './sanitize/undefined.ts';
import { valueTypeOf } from './scalars.ts';
import { wideSwitch } from './wide-arithmetic.ts';

export function lowerStatement(context: LoweringContext, statement: Statement): void {
  if (!context.isReachable && !mayBeEntered(statement)) return;
  if (statement.kind !== 'block') context.locate(statement.start);
  switch (statement.kind) {
    case 'block':
      lowerBlock(context, statement, noResult);
      break;
    case 'expression':
      lowerEffects(context, statement.expression);
      break;
    case 'initialize':
      initialize(context, statement.variable, statement);
      break;
    case 'forget':
      forget(context, statement.variable);
      break;
    case 'allocate':
      allocate(context, statement.variable, statement.size);
      break;
    case 'if':
      lowerIf(context, statement);
      break;
    case 'loop':
      lowerLoop(context, statement);
      break;
    case 'switch':
      lowerSwitch(context, statement);
      break;
    case 'asm':
      lowerAsm(context, statement);
      break;
    case 'label':
      lowerLabel(context, statement.label);
      break;
    case 'goto':
      leave(context, statement.release, context.blockOf(statement.label));
      break;
    case 'computedGoto': {
      const address = lowerValue(context, statement.address);
      context.dispatch ??= { block: context.newBlock(), addresses: [] };
      context.jumpWith(context.dispatch.block, address, context.dispatch.addresses);
      break;
    }
    case 'break':
    case 'continue': {
      const targets = statement.kind === 'break' ? context.breakTargets : context.continueTargets;
      leave(context, statement.release, targets[targets.length - 1]);
      break;
    }
    case 'return':
      lowerReturn(context, statement.value);
      break;
    default:
      statement satisfies never;
  }
}

const noResult = () => undefined;

/** Whether a jump from outside may land in it. In an `if` or a `switch`, the bodies will tell. */
function mayBeEntered(statement: Statement): boolean {
  const { kind } = statement;
  if (kind === 'block' || kind === 'loop') return statement.hasEntry;
  return kind === 'label' || kind === 'if' || kind === 'switch';
}

function lowerLabel(context: LoweringContext, label: Label): void {
  const block = context.blockOf(label);
  if (context.expressionDepth > 0) context.labelsInExpressions.push(block);
  if (label.uses > block.predecessors.length) context.enterCycle(block, 'all');
  else context.enter(block);
}

/** `finish` runs while the block's variable-length arrays still exist. */
export function lowerBlock<Result>(
  context: LoweringContext,
  block: Block,
  finish: () => Result,
): Result {
  const { scope: outer, unit } = context;
  const { scope, statements } = block;
  if (scope && outer !== undefined) context.scope = unit.debug?.scopeInside(scope, outer);
  const mark = scope && context.declare(scope);
  if (statements.length === 0) context.locate(block.start);
  const { expressionDepth } = context;
  if (finish !== noResult) context.expressionDepth++;
  for (const statement of statements) lowerStatement(context, statement);
  const result = finish();
  context.expressionDepth = expressionDepth;
  if (mark !== undefined) context.endScope(mark);
  release(context, block.release);
  context.scope = outer;
  return result;
}

/** The function's one indirect jump. The code generator copies it to where each `goto *` was. */
export function lowerDispatch(
  context: LoweringContext,
  labels: ReadonlyMap<Label, Variable>,
): void {
  context.fn.labels = Array.from(labels.values(), ({ symbol }) => symbol);
  const { dispatch } = context;
  if (!dispatch?.addresses.length) return;
  context.enterCycle(dispatch.block, 'none');
  const address = context.joined('i64', dispatch.addresses);
  const blocks = Array.from(labels.keys(), (label) => context.blockOf(label));
  if (blocks.length === 0) context.unreachable();
  else context.indirect(address, blocks);
  // These are in statement expressions that nothing reaches.
  for (const block of blocks.filter(({ instructions }) => instructions.length === 0)) {
    context.start(block);
    context.unreachable();
  }
}

/** Otherwise a variable that is set on some paths only would stay live all round a loop. */
function forget(context: LoweringContext, variable: Variable): void {
  const local = context.localOf(variable);
  if (local) {
    context.assign(local, undefined);
    return;
  }
  const size = sizeOfType(variable.type);
  const slot = context.slotOf(variable);
  const isHeldWhole = ['integer', 'pointer', 'floating'].includes(variable.type.kind);
  if (!context.unit.optimizes || size > 8 || slot.op !== 'slot' || !isHeldWhole) return;
  const type = valueTypeOf(variable.type);
  const narrow = size < 4 ? unsignedPart(size) : undefined;
  context.store(slot, constant(type, 0), narrow, { isUndefined: true });
}

function allocate(context: LoweringContext, variable: Variable, size: Expression): void {
  const slack = Math.max(variable.align - largestAlignment, 0);
  const wanted = lowerValue(context, size);
  checkArrayLength(context, variable, wanted);
  const bytes = context.offset(wanted, slack);
  context.store(context.stackMarkOf(variable), context.plain('stacksave', 'i64'));
  const address = context.aligned(context.plain('alloca', 'i64', bytes), variable.align);
  context.store(context.slotOf(variable), address);
}

function release(context: LoweringContext, variable: Variable | undefined): void {
  if (!variable) return;
  context.plain('stackrestore', 'void', context.load('i64', context.stackMarkOf(variable)));
}

function leave(context: LoweringContext, released: Variable | undefined, target: BasicBlock): void {
  release(context, released);
  context.jump(target);
}

function lowerIf(context: LoweringContext, { branches, otherwise }: If): void {
  const join = context.newBlock();
  for (let index = 0; index < branches.length; index++) {
    const { condition, body } = branches[index];
    const chosen = context.newBlock();
    const next = index === branches.length - 1 && !otherwise ? join : context.newBlock();
    branchOn(context, condition, chosen, next);
    context.start(chosen);
    lowerStatement(context, body);
    context.jump(join);
    context.start(next);
  }
  if (!otherwise) return;
  lowerStatement(context, otherwise);
  context.enter(join);
}

function lowerLoop(context: LoweringContext, loop: Loop): void {
  const { condition, testsFirst, body, step } = loop;
  const start = context.fn.blocks.length;
  const header = context.newBlock();
  const latch = context.newBlock();
  const exit = context.newBlock();
  // `do ... while (0)` is how a macro makes a statement.
  const runsOnce = !testsFirst && condition?.kind === 'integer' && condition.value === 0n;
  if (!runsOnce) context.enterCycle(header, loop.hasEntry ? 'all' : 'reassigned');
  if (condition && testsFirst) {
    const inside = context.newBlock();
    branchOn(context, condition, inside, exit);
    context.start(inside);
  }
  const first = context.block;
  context.breakTargets.push(exit);
  context.continueTargets.push(latch);
  lowerStatement(context, body);
  context.breakTargets.pop();
  context.continueTargets.pop();
  context.enter(latch);
  if (step && context.isReachable) {
    context.locate(step.start);
    const { checking } = context;
    if (checking && isSafeStep(context, loop, context.fn.blocks.slice(start), first))
      context.checking = undefined;
    lowerEffects(context, step);
    context.checking = checking;
  }
  if (condition && !testsFirst) branchOn(context, condition, header, exit);
  else context.jump(header);
  context.start(exit);
}

function lowerSwitch(context: LoweringContext, statement: Switch): void {
  const { cases, defaultLabel } = statement;
  const { type } = statement.value;
  const value = lowerValue(context, statement.value);
  const exit = context.newBlock();
  const otherwise = defaultLabel ? context.blockOf(defaultLabel) : exit;
  if (isWideInteger(type)) wideSwitch(context, type, value, cases, otherwise);
  else {
    const ranges = signedRanges(context, value, cases);
    if (value.op !== 'constant') context.switch(value, ranges, otherwise);
    else {
      const chosen = ranges.find(({ low, high }) => low <= value.value && value.value <= high);
      context.jump(chosen?.target ?? otherwise);
    }
  }
  context.breakTargets.push(exit);
  lowerStatement(context, statement.body);
  context.breakTargets.pop();
  context.enter(exit);
}

function signedRanges(context: LoweringContext, value: Value, cases: Switch['cases']) {
  const bits = bitsOf(value.type);
  const greatest = (1n << BigInt(bits - 1)) - 1n;
  // The IR compares as signed, which cuts an unsigned range in two where it passes `greatest`.
  return cases.flatMap((bounds) => {
    const target = context.blockOf(bounds.label);
    const low = BigInt.asIntN(bits, bounds.low);
    const high = BigInt.asIntN(bits, bounds.high);
    if (low <= high) return { low, high, target };
    return [
      { low, high: greatest, target },
      { low: ~greatest, high, target },
    ];
  });
}
