// A value in a loop is a new one on each trip, and a register may still hold the last. This finds
// where one trip gives way to the next. It looks at the code before any instruction is moved,
// when going back in the order of the IR can mean nothing else.

import { loopsOf, orderOf } from '../../../ir/analysis/cache.ts';
import type { Loops } from '../../../ir/analysis/loops.ts';
import type { Block, IrFunction } from '../../../ir/module.ts';
import type { Instruction } from '../../../ir/values.ts';
import type { MachineBlock, MachineFunction, MachineInstruction } from '../machine.ts';
import type { Step } from './steps.ts';

/** Numbers the instructions that are left in a function, each after those that lead to it. */
export class IrOrder {
  readonly loops: Loops;
  private readonly numbers = new Map<Instruction, number>();

  constructor(fn: IrFunction) {
    this.loops = loopsOf(fn);
    for (const { phis, instructions } of orderOf(fn)) {
      for (const each of phis.concat(instructions)) this.numbers.set(each, this.numbers.size);
    }
  }

  has(instruction: Instruction): boolean {
    return this.numbers.has(instruction);
  }

  of(instruction: Instruction): number {
    return this.numbers.get(instruction) ?? Number.NaN;
  }

  /** Whether `value` has been computed on every path to `user`. */
  reaches(value: Instruction, user: Instruction): boolean {
    return this.of(value) < this.of(user) && this.dominates(value, user.block);
  }

  dominates(value: Instruction, block: Block): boolean {
    return this.loops.dominators.dominates(value.block, block);
  }
}

/** Instructions of one machine block that follow the order of the IR. */
interface Run {
  readonly block: MachineBlock;
  first: Instruction | undefined;
  last: Instruction | undefined;
}

/** Tells the values that are about to be computed again. */
export type Expiry = (value: Instruction) => boolean;

export class Trips {
  private readonly order: IrOrder;
  private readonly entry: Block;
  private readonly runs = new Map<MachineInstruction, Run>();
  private readonly runsOf = new Map<MachineBlock, Run[]>();
  private readonly blocks = new Map<MachineInstruction, MachineBlock>();

  constructor(fn: MachineFunction, order: IrOrder) {
    this.order = order;
    [this.entry] = fn.source.blocks;
    for (const block of fn.blocks) {
      const runs: Run[] = [{ block, first: undefined, last: undefined }];
      this.runsOf.set(block, runs);
      for (const instruction of block.instructions) {
        const origin =
          instruction.origin && order.has(instruction.origin) ? instruction.origin : undefined;
        const { last } = runs[runs.length - 1];
        if (origin && last && order.of(origin) < order.of(last)) {
          runs.push({ block, first: undefined, last: undefined });
        }
        const run = runs[runs.length - 1];
        run.first ??= origin;
        run.last = origin ?? run.last;
        this.runs.set(instruction, run);
      }
    }
    for (const [run] of this.runsOf.values()) this.borrowOrigin(run);
  }

  /** A block of moves counts as the start of the one that it leads to. */
  private borrowOrigin(run: Run): void {
    let { block } = run;
    for (let tries = 0; !run.first && block.successors.length === 1 && tries < 8; tries++) {
      [block] = block.successors;
      run.first = this.runsOf.get(block)?.[0].first;
    }
  }

  /** To be called once the instructions are in their final places. */
  settle(fn: MachineFunction): void {
    for (const block of fn.blocks) {
      for (const instruction of block.instructions) {
        this.blocks.set(instruction, block);
        if (instruction.delay) this.blocks.set(instruction.delay.instruction, block);
      }
    }
  }

  /** One that has left its block, or is a late copy, belongs to no known trip. */
  isInPlace(machine: MachineInstruction): boolean {
    const block = this.runs.get(machine)?.block;
    return block !== undefined && block === this.blocks.get(machine);
  }

  /** What expires between two steps, if anything does. */
  between(from: Step, to: Step): Expiry | undefined {
    const [before, after] = [this.runOf(from), this.runOf(to)];
    const isJump = from.targets.includes(to);
    if (before === after && !isJump) return undefined;
    const [last, first] = [before?.last ?? before?.first, after?.first];
    if (!before || !after || !last || !first) return ({ block }) => block !== this.entry;
    const passesWhole =
      this.runsOf.get(before.block)?.at(-1) === before &&
      this.runsOf.get(after.block)?.[0] === after;
    const goesForward = before.last ? this.order.of(last) < this.order.of(first) : last === first;
    if (passesWhole && goesForward && before.block !== after.block) return undefined;
    const { loops } = this.order;
    let loop = loops.of(last.block);
    while (loop && !loops.contains(loop, first.block)) loop = loop.parent;
    // An outer loop whose header has no code can start its next trip here too.
    while (loop?.parent && loop.parent.header.instructions.length === 1) loop = loop.parent;
    const repeated = loop;
    return ({ block }) => (repeated ? loops.contains(repeated, block) : block !== this.entry);
  }

  private runOf(step: Step): Run | undefined {
    const machine = step.machine ?? step.transfer?.machine;
    if (machine && this.isInPlace(machine)) return this.runs.get(machine);
    const block = machine && this.blocks.get(machine);
    return block && this.runsOf.get(block)?.at(-1);
  }
}
