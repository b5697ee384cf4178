// Guesses at which way each branch goes. Every heuristic that applies multiplies the odds, as in
// Wu and Larus, "Static branch frequency and program profile analysis".

import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import type { Value } from '../values.ts';
import type { Loop, Loops } from './loops.ts';

/**
 * The odds of a side that fits the description, against one that does not. Those after the first
 * four are rounded from a logistic regression on the branches of a dozen libraries and programs.
 */
const odds = {
  endsProgram: 1 / 2000,
  rare: 1 / 32,
  leavesLoop: 1 / 7,
  switchDefault: 1 / 2,
  entersLoop: 2,
  returnsConstant: 0.25,
  returnsNothing: 0.5,
  callsMore: 0.75,
  calls: 0.75,
  mayBeSkipped: 0.6,
  isCommonJoin: 0.6,
  usesTested: 1.5,
  isNull: 0.4,
  isClear: 2,
  isTag: 1.7,
  isEqual: 0.5,
  isNegative: 0.5,
  isLess: 1.6,
  isBelowLimit: 3.5,
};

/** A block with this many ways in is often where errors go. */
const commonJoinSize = 4;
/** A constant this large is a limit that few values reach. */
const leastLimit = 100n;
/** How far into a block its uses and calls are looked for. */
const searchDepth = 12;

/** Exits share the odds of leaving a loop, but each keeps at least this part of them. */
const mostSharingExits = 3;

/** The side of the block's branch that the source calls rare. */
export function rareSuccessor(block: Block): Block | undefined {
  const terminator = terminatorOf(block);
  const index = terminator.op === 'branch' ? terminator.rare : undefined;
  return index === undefined ? undefined : block.successors[index];
}

/** By block id, the probability of going to each successor. */
export type Probabilities = readonly (readonly number[])[];

const certain = [1];

export function estimateProbabilities(fn: IrFunction, loops: Loops): Probabilities {
  const guesser = new Guesser(fn, loops);
  const probabilities = new Array<readonly number[]>(fn.blockCount).fill(certain);
  for (const block of fn.blocks) {
    if (block.successors.length < 2) continue;
    const weights = guesser.weightsOf(block);
    let total = 0;
    for (const weight of weights) total += weight;
    for (let at = 0; at < weights.length; at++) weights[at] /= total;
    probabilities[block.id] = weights;
  }
  return probabilities;
}

class Guesser {
  private readonly loops: Loops;
  private readonly endsProgram: Uint8Array;
  /** How many calls a path makes from the block to a return or a loop's next trip, on average. */
  private readonly calls: Float64Array;
  private readonly exitCounts = new Map<Loop, number>();

  constructor(fn: IrFunction, loops: Loops) {
    this.loops = loops;
    this.endsProgram = new Uint8Array(fn.blockCount);
    this.calls = new Float64Array(fn.blockCount);
    const { endsProgram, calls, exitCounts } = this;
    for (const block of loops.dominators.preorder.toReversed()) {
      const loop = loops.of(block);
      let onward = 0;
      let total = 0;
      let goesOn = terminatorOf(block).op === 'return';
      for (const to of block.successors) {
        if (endsProgram[to.id]) continue;
        goesOn = true;
        if (loop && !loops.contains(loop, to))
          exitCounts.set(loop, (exitCounts.get(loop) ?? 0) + 1);
        else {
          onward++;
          total += calls[to.id];
        }
      }
      endsProgram[block.id] = Number(!goesOn);
      calls[block.id] = onward && total / onward;
      for (const { op } of block.instructions) if (op === 'call') calls[block.id]++;
    }
  }

  weightsOf(block: Block): number[] {
    const { successors } = block;
    const loop = this.loops.of(block);
    const isLast = !loop || successors.includes(loop.header);
    const sharers = isLast ? 1 : Math.min(mostSharingExits, this.exitCounts.get(loop) ?? 1);
    const rare = rareSuccessor(block);
    const weights: number[] = [];
    for (const to of successors) {
      if (this.endsProgram[to.id]) weights.push(odds.endsProgram);
      else if (to === rare) weights.push(odds.rare);
      else weights.push(loop && !this.loops.contains(loop, to) ? odds.leavesLoop / sharers : 1);
    }
    const { op, operands } = terminatorOf(block);
    if (op === 'switch') weights[0] *= odds.switchDefault;
    else if (op === 'branch' && weights[0] === weights[1]) {
      const [first, second] = successors;
      weights[0] *= oddsOfTest(operands[0]) * this.oddsByCalls(block, first, second);
      weights[0] *= this.oddsOfGoing(block, first, second);
      weights[1] *= this.oddsOfGoing(block, second, first);
    }
    return weights;
  }

  private oddsOfGoing(from: Block, to: Block, other: Block): number {
    return oddsOfSide(from, to, other) * oddsOfReturning(from, to) * this.oddsOfLooping(from, to);
  }

  /** The quick way through a function is the one without calls. */
  private oddsByCalls(from: Block, first: Block, second: Block): number {
    const excess = 2 * (this.callsAfter(from, first) - this.callsAfter(from, second));
    return excess === 0 ? 1 : odds.callsMore ** Math.max(-1, Math.min(1, excess));
  }

  private callsAfter(from: Block, to: Block): number {
    return this.loops.dominators.dominates(to, from) ? 0 : this.calls[to.id];
  }

  private oddsOfLooping(from: Block, to: Block): number {
    if (this.loops.innerFirst.length === 0) return 1;
    const isPreheader = to.successors.length === 1 && to.predecessors.length === 1;
    const enters = this.enters(from, to) || (isPreheader && this.enters(from, to.successors[0]));
    return enters ? odds.entersLoop : 1;
  }

  private enters(from: Block, to: Block): boolean {
    const loop = this.loops.of(to);
    return loop?.header === to && loop.depth > this.loops.depthOf(from);
  }
}

function oddsOfSide(
  from: Block,
  { predecessors, successors, instructions }: Block,
  other: Block,
): number {
  if (predecessors.length > 1) return predecessors.length >= commonJoinSize ? odds.isCommonJoin : 1;
  const [test] = terminatorOf(from).operands;
  const tested = test.op === 'compare' ? test.operands[0] : test;
  let calls = false;
  let uses = false;
  for (let at = 0; at < instructions.length && at < searchDepth; at++) {
    const { op, operands } = instructions[at];
    calls ||= op === 'call';
    uses ||= op !== 'compare' && operands.includes(tested);
  }
  const isArm = successors.length === 1 && successors[0] === other;
  return (isArm ? odds.mayBeSkipped : 1) * (calls ? odds.calls : 1) * (uses ? odds.usesTested : 1);
}

/** To return a constant or nothing, and do little else, is the way of errors and special cases. */
function oddsOfReturning(from: Block, to: Block): number {
  const isPassed = terminatorOf(to).op === 'jump' && to.instructions.length <= 3;
  const before = isPassed ? to : from;
  const last = isPassed ? to.successors[0] : to;
  const { op, operands } = terminatorOf(last);
  if (op !== 'return' || last.instructions.length > 3) return 1;
  if (operands.length === 0) return last === to && skipsMuch(from, to) ? odds.returnsNothing : 1;
  let [value] = operands;
  if (value.op === 'phi' && value.block === last && last.predecessors.length <= 64) {
    value = value.operands[last.predecessors.indexOf(before)];
  }
  if (value.op !== 'constant' || (last === to && value === operands[0] && !skipsMuch(from, to)))
    return 1;
  return odds.returnsConstant;
}

/** Whether the branch's other side is more than one block on the way to the same place. */
function skipsMuch({ successors }: Block, to: Block): boolean {
  const other = successors[successors[0] === to ? 1 : 0];
  return other.successors.length !== 1 || other.successors[0] !== to;
}

/** The odds that the value is not zero. */
function oddsOfTest(test: Value): number {
  if (test.op === 'fcompare') {
    if (test.condition === 'unordered') return odds.rare;
    if (test.condition === 'ne') return 1 / odds.isEqual;
    return test.condition === 'eq' ? odds.isEqual : 1;
  }
  if (test.op !== 'compare') return 1 / oddsOfZero(test);
  const { condition } = test;
  const [left, right] = test.operands;
  if (condition === 'eq') return oddsOfEquality(left, right);
  if (condition === 'ne') return 1 / oddsOfEquality(left, right);
  let less = odds.isLess;
  if (right.op === 'constant' && right.value <= 1n) less = odds.isNegative;
  else if (right.op === 'constant' && right.value >= leastLimit) less = odds.isBelowLimit;
  return condition[1] === 'l' ? less : 1 / less;
}

function oddsOfEquality(left: Value, right: Value): number {
  if (right.op !== 'constant' || right.value < 0n) return odds.isEqual;
  if (right.value === 0n) return oddsOfZero(left);
  return left.type === 'i32' && isMember(left) ? odds.isTag : odds.isEqual;
}

/** Flags are mostly clear, and pointers are mostly set, unless they are optional members. */
function oddsOfZero(value: Value): number {
  if (value.op === 'and') return odds.isClear;
  if (isMember(value)) return value.type === 'i32' ? odds.isClear : 1;
  return value.type === 'i64' ? odds.isNull : 1;
}

function isMember(value: Value): boolean {
  if (value.op === 'and' || value.op === 'extend') return isMember(value.operands[0]);
  if (value.op !== 'load') return false;
  const [address] = value.operands;
  const offset =
    address.op === 'add' && address.operands[1].op === 'constant' ? address.operands[1].value : 0n;
  return offset >= 4n || value.aliasClass?.includes('.') === true;
}
