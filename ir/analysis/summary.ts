import { functionSize } from '../clone.ts';
import { effectOf } from '../effects.ts';
import type { IrFunction } from '../module.ts';
import { writtenRegion } from './aliases.ts';
import { forEachInstruction } from './uses.ts';

/** What a function's callers need to know of it. */
export interface Summary {
  readonly fn: IrFunction;
  readonly size: number;
  readonly frameSize: number;
  readonly canInline: boolean;
  /** It writes only its own frame, and leaves the rounding modes and the flags alone. */
  readonly isPure: boolean;
}

export function summarise(fn: IrFunction, known: ReadonlyMap<string, Summary>): Summary {
  let canInline = fn.inlining !== 'never' && !fn.returnsTwice;
  let isPure = true;
  forEachInstruction(fn, (instruction) => {
    const { op, operands } = instruction;
    if (op === 'vastart' || op === 'alloca') canInline = false;
    if (op === 'call') {
      const name = operands[0].op === 'symbol' ? operands[0].name : '';
      if (name === fn.name) canInline = false;
      else isPure &&= known.get(name)?.isPure === true;
    } else if (op === 'asm' || effectOf(instruction) === 'flags') isPure = false;
    else if (isPure) {
      const written = writtenRegion(instruction);
      isPure = !written || typeof written.object === 'object';
    }
  });
  const frameSize = fn.slots.reduce((size, slot) => size + slot.size, 0);
  // An inline definition need not match the external one that a call may reach.
  return {
    fn,
    size: functionSize(fn),
    frameSize,
    canInline,
    isPure: isPure && fn.linkage !== 'inline',
  };
}
