// A signed division by a power of two needs no correction where the dividend cannot be negative.
// For the midpoint of a binary search, that takes the loop's test and induction over its phis.

import { dominatorsOf } from '../analysis/cache.ts';
import type { Dominators } from '../analysis/dominators.ts';
import { decideAt, type Fact, searchFacts } from '../analysis/facts.ts';
import { instructionsOfKind } from '../analysis/uses.ts';
import { mirrored } from '../conditions.ts';
import { isPowerOfTwo } from '../fold/folder.ts';
import { isNonNegative } from '../fold/widths.ts';
import { kinds } from '../kinds.ts';
import type { Block, IrFunction } from '../module.ts';
import { rewriteInstructions } from '../rewrite.ts';
import { type Instruction, isInstruction, type Value } from '../values.ts';

/** How many values one proof may look at. */
const maxSteps = 100;

export function useUnsignedDivision(fn: IrFunction): boolean {
  const divisions = instructionsOfKind(fn, kinds.sdiv | kinds.srem).filter(dividesByPowerOfTwo);
  if (divisions.length === 0) return false;
  const dominators = dominatorsOf(fn);
  const proven = new Set(
    divisions.filter(({ operands, block }) => new SignProof(dominators).holds(operands[0], block)),
  );
  if (proven.size === 0) return false;
  rewriteInstructions(fn, (instruction, builder) => {
    if (!proven.has(instruction)) return undefined;
    const [left, right] = instruction.operands;
    return builder.integer(instruction.op === 'sdiv' ? 'udiv' : 'urem', left, right);
  });
  return true;
}

function dividesByPowerOfTwo({ operands: [, right] }: Instruction): boolean {
  return right.op === 'constant' && isPowerOfTwo(right.value);
}

class SignProof {
  private readonly dominators: Dominators;
  /** The phis whose operands are being proved. On every earlier trip they were not negative. */
  private readonly assumed = new Set<Value>();
  private steps = 0;

  constructor(dominators: Dominators) {
    this.dominators = dominators;
  }

  /** Whether `value` is not negative in `block`. */
  holds(value: Value, block: Block): boolean {
    if (this.assumed.has(value) || isNonNegative(value)) return true;
    if (!isInstruction(value) || ++this.steps > maxSteps) return false;
    const bound = searchFacts(block, this.dominators, (fact) => lowerBound(value, fact));
    return (bound !== undefined && this.holds(bound, block)) || this.holdsByOperands(value, block);
  }

  private holdsByOperands(value: Instruction, block: Block): boolean {
    const [left, right] = value.operands;
    switch (value.op) {
      case 'add':
        return value.noWrap && this.holds(left, block) && this.holds(right, block);
      case 'sdiv':
        return this.holds(right, block) && this.holds(left, block);
      case 'sub': {
        const ordered = decideAt(block, { condition: 'sge', left, right }, this.dominators);
        return value.noWrap && ordered === true;
      }
      case 'phi': {
        const { predecessors } = value.block;
        this.assumed.add(value);
        const holds = value.operands.every((each, index) => this.holds(each, predecessors[index]));
        this.assumed.delete(value);
        return holds;
      }
      default:
        return false;
    }
  }
}

function lowerBound(value: Value, { condition, left, right }: Fact): Value | undefined {
  if (left !== value && right !== value) return undefined;
  const [relation, other] = left === value ? [condition, right] : [mirrored[condition], left];
  return relation === 'sge' || relation === 'sgt' ? other : undefined;
}
