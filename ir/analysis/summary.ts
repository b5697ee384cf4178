import { functionSize } from '../clone.ts';
import { effectOf, ownFrameKinds } from '../effects.ts';
import type { IrFunction } from '../module.ts';
import type { Instruction, InstructionOf, Position } from '../values.ts';
import { readRegion, writtenRegion } from './aliases.ts';
import { operationsOf } from './cache.ts';
import { hasLoops } from './loops.ts';
import { forEachInstruction } from './uses.ts';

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
  readonly canInline: boolean;
  /** It has no loop and makes no call, so a call's own cost is a large part of its time. */
  readonly isBrief: boolean;
  readonly purity: Purity | undefined;
}

type PurityOfCall = (call: InstructionOf<'call'>) => Purity | undefined;

/** Each level of a chain of calls copies all those below it, so the chain has to end. */
const maxInlineDepth = { usual: 24, always: 200 };

/** Even `always_inline` stops here, or a few lines could double the code without end. */
const maxCopiedSize = 20_000;

function isInlinedDeeper(position: Position | undefined, levels: number): boolean {
  let left = levels;
  for (let at = position; at?.inlined && left >= 0; at = at.inlined.at) left--;
  return left < 0;
}

export function summarise(fn: IrFunction, purityOfCall: PurityOfCall): Summary {
  const size = functionSize(fn);
  const levels = maxInlineDepth[fn.inlining === 'always' ? 'always' : 'usual'];
  let canInline = fn.inlining !== 'never' && !fn.returnsTwice && size <= maxCopiedSize;
  canInline &&= fn.labels.length === 0;
  // An inline definition need not match the external one that a call may reach.
  let purity: Purity | undefined = fn.linkage === 'inline' ? undefined : 'computes';
  forEachInstruction(fn, (instruction) => {
    const { op, operands, position } = instruction;
    if (isInlinedDeeper(position, levels)) canInline = false;
    const isRecursion =
      op === 'call' && operands[0].op === 'symbol' && operands[0].name === fn.name;
    if (instruction.kind & ownFrameKinds || isRecursion) canInline = false;
    if (!purity || isRecursion) return;
    const own = instruction.op === 'call' ? purityOfCall(instruction) : purityOf(instruction);
    if (own !== 'computes') purity = own;
  });
  const frameSize = fn.slots.reduce((size, slot) => size + slot.size, 0);
  const isBrief = !operationsOf(fn).has('call') && !hasLoops(fn);
  return { fn, size, frameSize, canInline, isBrief, purity };
}

function purityOf(instruction: Instruction): Purity | undefined {
  const { op } = instruction;
  const isVolatile = (op === 'load' || op === 'store') && instruction.volatile;
  const asksForCaller = op === 'frameaddress' || op === 'returnaddress';
  if (op === 'asm' || isVolatile || asksForCaller || effectOf(instruction) === 'flags')
    return undefined;
  const [written, read] = [writtenRegion(instruction), readRegion(instruction)];
  if (written && typeof written.object !== 'object') return undefined;
  return read && typeof read.object !== 'object' ? 'reads' : 'computes';
}
