// Removes needless changes of the decimal rounding mode, each of which stops the T2 for as long as
// six decimal operations. Under `FENV_DEC_ROUND` every operation comes with two: it sets its mode,
// and then puts back the one that it found.

import { callsOf, invalidate, orderOf } from '../analysis/cache.ts';
import type { Loop, Loops } from '../analysis/loops.ts';
import { Builder } from '../builder.ts';
import { splitEdge } from '../edit.ts';
import { effectOf } from '../effects.ts';
import { canonicalLoops, exitsOf, preheaderOf } from '../loop-form.ts';
import type { Block, IrFunction } from '../module.ts';
import { Replacements, resolveOperands, rewriteInstructions } from '../rewrite.ts';
import { isDecimal } from '../types.ts';
import { type Constant, constant, type Instruction, sameValue, type Value } from '../values.ts';
import type { PassContext } from './context.ts';

const [getter, setter] = ['fe_dec_getround', 'fe_dec_setround'];
const lastMode = 6n;
const success = constant('i32', 0);

const calls = (value: Value, name: string, operandCount: number): boolean =>
  value.op === 'call' &&
  value.type === 'i32' &&
  value.operands.length === operandCount &&
  value.operands[0].op === 'symbol' &&
  value.operands[0].name === name;

const isGet = (value: Value) => calls(value, getter, 1);

/** The mode that the instruction is sure to set. */
function modeSetBy(instruction: Instruction): Value | undefined {
  if (!calls(instruction, setter, 2)) return undefined;
  const [, mode] = instruction.operands;
  const isValid = mode.op === 'constant' ? mode.value >= 0n && mode.value <= lastMode : isGet(mode);
  return isValid && mode.type === 'i32' ? mode : undefined;
}

const isOpaque = ({ op }: Instruction) => op === 'call' || op === 'asm';
const rounds = (instruction: Instruction) =>
  effectOf(instruction) === 'flags' && isDecimal(instruction.type);

export function mergeRoundingChanges(fn: IrFunction, { options }: PassContext): boolean {
  if (options.freestanding || !callsOf(fn).some(modeSetBy)) return false;
  const hoisted = hoistFromLoops(fn);
  return mergeNeighbours(fn) || hoisted;
}

/** The one mode in which a loop does all its arithmetic, putting back the old one each time. */
function onlyMode({ blocks }: Loop): Constant | undefined {
  let only: Constant | undefined;
  for (const { instructions } of blocks) {
    let saved: Value | undefined;
    let isSet = false;
    for (const instruction of instructions) {
      const mode = modeSetBy(instruction);
      if (isGet(instruction) && !isSet) saved = instruction;
      else if (mode && mode === saved) isSet = false;
      else if (mode?.op === 'constant' && saved && sameValue(mode, only ?? mode))
        [only, isSet] = [mode, true];
      else if (isOpaque(instruction) || (rounds(instruction) && !isSet)) return undefined;
    }
    if (isSet) return undefined;
  }
  return only;
}

function hoistFromLoops(fn: IrFunction): boolean {
  let changed = false;
  for (;;) {
    const loops = canonicalLoops(fn);
    const loop = loops.innerFirst.findLast(onlyMode);
    const mode = loop && onlyMode(loop);
    if (!mode) return changed;
    hoist(fn, loop, loops, mode);
    invalidate(fn, 'control flow');
    changed = true;
  }
}

function hoist(fn: IrFunction, loop: Loop, loops: Loops, mode: Constant): void {
  let saved: Value = mode;
  Builder.beforeTerminator(fn, preheaderOf(loop), (builder) => {
    saved = builder.callHelper(getter, 'i32', []);
    builder.callHelper(setter, 'i32', [mode]);
  });
  rewriteInstructions(fn, (instruction) => {
    if (!loops.contains(loop, instruction.block) || instruction.op !== 'call') return undefined;
    return isGet(instruction) ? saved : success;
  });
  for (const { from, to } of exitsOf(loop, loops)) {
    const exit = splitEdge(fn, from, to);
    fn.blocks.splice(fn.blocks.indexOf(from) + 1, 0, exit);
    Builder.beforeTerminator(fn, exit, (builder) => builder.callHelper(setter, 'i32', [saved]));
  }
}

/** Drops a change to the mode that is set already, and one that nothing sees before the next. */
function mergeNeighbours(fn: IrFunction): boolean {
  const replacements = new Replacements();
  const modes = new Map<Block, Value | undefined>();
  for (const block of orderOf(fn)) {
    const [first, ...others] = block.predecessors.map((from) => modes.get(from));
    let mode =
      first && others.every((other) => other && sameValue(other, first)) ? first : undefined;
    let unseen: { readonly call: Instruction; readonly before: Value | undefined } | undefined;
    const removed = new Set<Instruction>();
    const remove = (call: Instruction, result: Value) => {
      removed.add(call);
      replacements.merge(call, result);
    };
    for (const instruction of block.instructions) {
      resolveOperands(instruction);
      const next = modeSetBy(instruction);
      if (isGet(instruction)) {
        if (mode) remove(instruction, mode);
        mode ??= instruction;
      } else if (next) {
        if (unseen) remove(unseen.call, success);
        const before: Value | undefined = unseen ? unseen.before : mode;
        unseen = before && sameValue(before, next) ? undefined : { call: instruction, before };
        if (!unseen) remove(instruction, success);
        mode = next;
      } else if (isOpaque(instruction)) [mode, unseen] = [undefined, undefined];
      else if (rounds(instruction)) unseen = undefined;
    }
    block.instructions = block.instructions.filter((instruction) => !removed.has(instruction));
    modes.set(block, mode);
  }
  return replacements.applyTo(fn);
}
