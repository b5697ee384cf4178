import { functionSize } from '../clone.ts';
import { ownFrameKinds } from '../effects.ts';
import { accessKinds, floatKinds, kinds } from '../kinds.ts';
import { type IrFunction, terminatorOf } from '../module.ts';
import type { Instruction, InstructionOf } from '../values.ts';
import { objectOf } from './aliases.ts';
import { callsOf } from './cache.ts';
import { hasLoops } from './loops.ts';
import { instructionsOfKind } from './uses.ts';

/**
 * Of a function that writes only its own frame, and leaves the rounding modes and the flags alone:
 * whether its result depends on memory, or only on its arguments.
 */
export type Purity = 'reads' | 'computes';

/** What a function's callers need to know of it. */
export interface Summary {
  readonly fn: IrFunction;
  readonly size: number;
  readonly frameSize: number;
  /** At least as many as the levels of inlined calls in it. */
  readonly depth: number;
  readonly canInline: boolean;
  /** It has no loop and makes no call, so a call's own cost is a large part of its time. */
  readonly isBrief: boolean;
  readonly purity: Purity | undefined;
  /** Of a pure function: it cannot loop, recurse or reach a trap. */
  readonly mustReturn: boolean;
}

interface Callees {
  depthOf(fn: IrFunction): number;
  purityOf(call: InstructionOf<'call'>): Purity | undefined;
  isNeedless(call: InstructionOf<'call'>): boolean;
}

/** Each level of a chain of calls copies all those below it, so the chain has to end. */
const maxInlineDepth = { usual: 24, always: 200 };

/** Even `always_inline` stops here, or a few lines could double the code without end. */
const maxCopiedSize = 20_000;

function isInlinedDeeper(fn: IrFunction, levels: number): boolean {
  for (const { instructions } of fn.blocks) {
    for (const { position } of instructions) {
      let left = levels;
      for (let at = position; at?.inlined; at = at.inlined.at) if (--left < 0) return true;
    }
  }
  return false;
}

export function summarise(fn: IrFunction, callees: Callees): Summary {
  const size = functionSize(fn);
  const calls = callsOf(fn);
  const depth = callees.depthOf(fn);
  const levels = maxInlineDepth[fn.inlining === 'always' ? 'always' : 'usual'];
  const canInline =
    fn.inlining !== 'never' &&
    !fn.returnsTwice &&
    size <= maxCopiedSize &&
    fn.labels.length === 0 &&
    !calls.some((call) => isRecursive(call, fn)) &&
    instructionsOfKind(fn, ownFrameKinds).length === 0 &&
    (depth <= levels || !isInlinedDeeper(fn, levels));
  const frameSize = fn.slots.reduce((size, slot) => size + slot.size, 0);
  const isBrief = calls.length === 0 && !hasLoops(fn);
  const purity = purityOfBody(fn, callees);
  const mustReturn =
    purity !== undefined &&
    !hasLoops(fn) &&
    calls.every((call) => !isRecursive(call, fn) && callees.isNeedless(call)) &&
    fn.blocks.every((block) => terminatorOf(block).op !== 'unreachable');
  return { fn, size, frameSize, depth, canInline, isBrief, purity, mustReturn };
}

export function isRecursive({ operands }: InstructionOf<'call'>, fn: IrFunction): boolean {
  const [callee] = operands;
  return callee.op === 'symbol' && callee.name === fn.name;
}

const impureKinds = accessKinds | floatKinds | kinds.block | kinds.asm | kinds.frame;

function purityOfBody(fn: IrFunction, callees: Callees): Purity | undefined {
  // An inline definition need not match the external one that a call may reach.
  if (fn.linkage === 'inline') return undefined;
  let purity: Purity = 'computes';
  for (const call of callsOf(fn)) {
    const own = isRecursive(call, fn) ? 'computes' : callees.purityOf(call);
    if (!own) return undefined;
    if (own === 'reads') purity = own;
  }
  for (const instruction of instructionsOfKind(fn, impureKinds)) {
    const own = purityOf(instruction);
    if (!own) return undefined;
    if (own === 'reads') purity = own;
  }
  return purity;
}

function purityOf(instruction: Instruction): Purity | undefined {
  const isInFrame = (index: number) => typeof objectOf(instruction.operands[index]) === 'object';
  switch (instruction.op) {
    case 'load':
      if (instruction.volatile) return undefined;
      return isInFrame(0) ? 'computes' : 'reads';
    case 'store':
      return !instruction.volatile && isInFrame(0) ? 'computes' : undefined;
    case 'blockclear':
      return isInFrame(0) ? 'computes' : undefined;
    case 'blockcopy':
      if (!isInFrame(0)) return undefined;
      return isInFrame(1) ? 'computes' : 'reads';
    default:
      return instruction.op === 'vastart' ? 'computes' : undefined;
  }
}
