// Optimised code may hold several values of one variable at once, as after `prev = x; x = f(x)`.
// Each has the variable's name, which is true only until the next one is computed.

import { dominatorsOf } from '../../../ir/analysis/cache.ts';
import type { Dominators } from '../../../ir/analysis/dominators.ts';
import type { IrFunction } from '../../../ir/module.ts';
import { type Instruction, isInstruction, type Value } from '../../../ir/values.ts';
import { isSameLine } from '../../explain/source-lines.ts';

/** The value that this one only carries in another type or register. */
function originalOf(value: Value): Value {
  const isCarrier =
    value.op === 'bitcast' ||
    value.op === 'copy' ||
    value.op === 'extend' ||
    value.op === 'truncate';
  return isCarrier ? originalOf(value.operands[0]) : value;
}

export class Versions {
  private readonly dominators: Dominators;
  /** By id, each instruction's place in a walk of the dominator tree. */
  private readonly order: Int32Array;
  /** For a named value, the later values of the same variable. */
  private readonly laterVersions = new Map<Value, Instruction[]>();

  constructor(fn: IrFunction) {
    this.dominators = dominatorsOf(fn);
    this.order = new Int32Array(fn.valueCount);
    const holders = new Map<string, Instruction[]>();
    let next = 0;
    for (const { phis, instructions } of this.dominators.preorder) {
      for (const instruction of [...phis, ...instructions]) {
        this.order[instruction.id] = next++;
        if (instruction.variable === undefined) continue;
        const earlier = holders.get(instruction.variable) ?? [];
        holders.set(instruction.variable, earlier);
        this.addVersion(earlier, instruction);
      }
    }
  }

  /** What to call a variable's value where `user` reads it. */
  nameAt(value: Instruction, user: Instruction | undefined): string | undefined {
    const later =
      user &&
      this.laterVersions.get(originalOf(value))?.find((each) => {
        return each.variable === value.variable && this.precedes(each, user);
      });
    if (!later) return value.variable;
    // An inlined function may have a variable of its own by the same name.
    const isSameVariable = isSameLine(value.position?.inlined?.at, later.position?.inlined?.at);
    return isSameVariable ? `old ${value.variable}` : undefined;
  }

  private addVersion(earlier: Instruction[], later: Instruction): void {
    while (earlier.length > 0 && !this.precedes(earlier[earlier.length - 1], later)) earlier.pop();
    const before = originalOf(earlier.at(-1) ?? later);
    earlier.push(later);
    if (before === originalOf(later) || !isInstruction(before)) return;
    const laterVersions = this.laterVersions.get(before) ?? [];
    this.laterVersions.set(before, laterVersions);
    laterVersions.push(later);
  }

  private precedes(first: Instruction, second: Instruction): boolean {
    const isEarlier = this.order[first.id] < this.order[second.id];
    return isEarlier && this.dominators.dominates(first.block, second.block);
  }
}
