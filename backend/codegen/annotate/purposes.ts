// Finds the code that belongs to no line where it stands: what saves the arguments on entry, and
// the constants and parts of shortcuts that are made ahead of a loop. Other hoisted code stands under
// its own line.

import { loopsOf } from '../../../ir/analysis/cache.ts';
import type { Loop } from '../../../ir/analysis/loops.ts';
import { terminatorOf } from '../../../ir/module.ts';
import type { Position } from '../../../ir/values.ts';
import type { Purpose } from '../../explain/source-lines.ts';
import {
  constantOf,
  type MachineBlock,
  type MachineConstant,
  type MachineFunction,
  type MachineInstruction,
  type VirtualRegister,
  virtualOf,
} from '../machine.ts';
import { isConstant, isVirtual } from '../registers.ts';

export const onEntry: Purpose = {
  heading: 'on entry: arguments go to their places',
  tag: 'on entry',
};
const forLoop: Purpose = {
  heading: 'ahead of a loop: values that it does not change',
  tag: 'for the loop',
};

function isWithin(inner: Loop | undefined, outer: Loop): boolean {
  return inner !== undefined && (inner === outer || isWithin(inner.parent, outer));
}

/** Whether the block is in the loop, on one of its edges, or on a way out of it. */
const belongsTo = (block: MachineBlock, loop: Loop) =>
  [block, ...block.predecessors].some((each) => isWithin(each.loop, loop));

export class Purposes {
  private readonly parameters = new Set<VirtualRegister | undefined>();
  /** The loop that each hoisted constant serves, and that each shortcut's test is in. */
  private readonly loops = new Map<MachineConstant | Position | undefined, Loop>();

  /** Takes the function before allocation. */
  constructor(fn: MachineFunction) {
    const loops = loopsOf(fn.source);
    for (const block of fn.source.blocks) {
      const { op, position } = terminatorOf(block);
      const loop = op === 'branch' && position?.shortcut && loops.of(block);
      if (loop) this.loops.set(position, loop);
    }
    for (const block of fn.blocks) {
      for (const { kind, origin, defs, uses } of block.instructions) {
        if (!origin || !isVirtual(defs[0])) continue;
        if (origin.op === 'parameter') {
          for (const def of defs.filter(isVirtual)) this.parameters.add(virtualOf(fn, def));
        }
        const isMade = kind === 'moves' && isConstant(uses[0]) && virtualOf(fn, defs[0]).constant;
        const loop = isMade ? loops.of(origin.block) : undefined;
        if (loop && !isWithin(block.loop, loop)) this.loops.set(constantOf(fn, uses[0]), loop);
      }
    }
  }

  /** Takes the finished function. */
  among({ blocks, spillSlots }: MachineFunction): Map<MachineInstruction, Purpose> {
    const purposes = new Map<MachineInstruction, Purpose>();
    const spills = new Set<unknown>(spillSlots);
    for (const block of blocks) {
      for (const each of block.instructions) {
        const instruction = each.delay?.instruction ?? each;
        const { value, memory, opcode, inputs, origin } = instruction;
        const loop = this.loops.get(inputs ? origin?.position : value?.constant);
        const isSpill = opcode.effect === 'store' && spills.has(memory?.object);
        if (block === blocks[0] && isSpill && this.parameters.has(value)) {
          purposes.set(instruction, onEntry);
        } else if (loop && !belongsTo(block, loop)) purposes.set(instruction, forLoop);
      }
    }
    return purposes;
  }
}
