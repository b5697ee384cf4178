// List scheduling for a strand that issues one instruction a cycle, in order. It runs after
// allocation, so it can never add a move or a spill. Among the instructions that would not stall,
// it takes the one with the longest chain of latencies after it.

import type { MachineFunction, MachineInstruction } from '../machine.ts';
import { feeds, isMovable, mustPrecede, type RegisterUsage, usageOf } from './dependence.ts';

/** Dependences are found pair by pair, so a longer run is scheduled in parts. */
const longestRegion = 48;

interface Node {
  readonly usage: RegisterUsage;
  /** Later nodes that wait for this one. */
  readonly waiters: Node[];
  /** How many nodes it still waits for. Negative once it is placed. */
  blockers: number;
  height: number;
  readyAt: number;
}

export function schedule(fn: MachineFunction): void {
  for (const { instructions } of fn.blocks)
    if (instructions.length > 2) scheduleFrom(instructions, 0);
}

export function scheduleFrom(instructions: MachineInstruction[], first: number): void {
  let start = first;
  let hasLatency = false;
  for (let at = first; at < instructions.length; at++) {
    const instruction = instructions[at];
    const ends = !isMovable(instruction);
    if (ends || at - start === longestRegion) {
      if (hasLatency && at - start > 1) reorder(instructions, start, at);
      start = ends ? at + 1 : at;
      hasLatency = false;
    }
    if (ends || hasLatency) continue;
    const { latency, hold } = usageOf(instruction).timing;
    hasLatency = latency > hold;
  }
}

/** How far back from a block's end a wait can still be filled from beyond it. */
const stallHorizon = 10;

/** The cycles that the last instructions of a block spend waiting for one another. */
export function stallsIn(instructions: readonly MachineInstruction[]): number {
  let first = instructions.length - 1;
  const horizon = instructions.length - stallHorizon;
  while (first > 0 && first > horizon && instructions[first].kind !== 'call') first--;
  const slow: { usage: RegisterUsage; readyAt: number }[] = [];
  let cycle = 0;
  let stalls = 0;
  for (let at = first; at < instructions.length; at++) {
    const usage = usageOf(instructions[at]);
    const { latency, hold } = usage.timing;
    let issue = cycle;
    for (const { usage: earlier, readyAt } of slow) {
      if (readyAt > issue && feeds(earlier, usage)) issue = readyAt;
    }
    if (latency > hold) slow.push({ usage, readyAt: issue + latency });
    stalls += issue - cycle;
    cycle = issue + hold;
  }
  return stalls;
}

/** The cycles from the issue of one instruction to that of another that must follow it. */
const delayBetween = (first: RegisterUsage, second: RegisterUsage) =>
  feeds(first, second) ? first.timing.latency : first.timing.hold;

function buildGraph(instructions: readonly MachineInstruction[], start: number, end: number) {
  const after = usageOf(instructions[end]);
  const nodes = new Array<Node>(end - start);
  for (let first = nodes.length - 1; first >= 0; first--) {
    const usage = usageOf(instructions[start + first]);
    const { latency, hold } = usage.timing;
    // A result that a later block takes is still worth starting early.
    let height = feeds(usage, after) ? latency : latency - hold;
    const waiters: Node[] = [];
    for (let second = first + 1; second < nodes.length; second++) {
      const node = nodes[second];
      if (!mustPrecede(usage, node.usage)) continue;
      waiters.push(node);
      node.blockers++;
      const through = delayBetween(usage, node.usage) + node.height;
      if (through > height) height = through;
    }
    nodes[first] = { usage, waiters, blockers: 0, height, readyAt: 0 };
  }
  return nodes;
}

function reorder(instructions: MachineInstruction[], start: number, end: number): void {
  const nodes = buildGraph(instructions, start, end);
  /** By resource, the cycle at which it is free. */
  let interlocks: Map<number, number> | undefined;
  let cycle = 0;
  for (let at = start; at < end; at++) {
    let best = nodes[0];
    let bestCycle = -1;
    for (const node of nodes) {
      if (node.blockers !== 0) continue;
      let issue = Math.max(node.readyAt, cycle);
      if (interlocks) {
        for (const lock of node.usage.timing.awaits)
          issue = Math.max(issue, interlocks.get(lock) ?? 0);
      }
      if (
        bestCycle < 0 ||
        issue < bestCycle ||
        (issue === bestCycle && node.height > best.height)
      ) {
        best = node;
        bestCycle = issue;
      }
    }
    const { usage, waiters } = best;
    best.blockers = -1;
    instructions[at] = usage.instruction;
    cycle = bestCycle + usage.timing.hold;
    for (const { resource, latency } of usage.timing.sets) {
      interlocks ??= new Map();
      interlocks.set(resource, Math.max(bestCycle + latency, interlocks.get(resource) ?? 0));
    }
    for (const node of waiters) {
      const readyAt = bestCycle + delayBetween(usage, node.usage);
      node.blockers--;
      if (readyAt > node.readyAt) node.readyAt = readyAt;
    }
  }
}
