// List scheduling for a strand that issues one instruction a cycle, in order. It runs after
// allocation, so it can never add a move or a spill. Among the instructions that would not stall,
// it takes the one with the longest chain of latencies after it.

import type { MachineFunction, MachineInstruction } from '../machine.ts';
import { timingOf } from '../opcodes.ts';
import { feeds, isMovable, mustPrecede, type RegisterUsage, usageOf } from './dependence.ts';

/** Dependences are found pair by pair, so a longer run is scheduled in parts. */
const longestRegion = 48;

interface Node {
  readonly usage: RegisterUsage;
  /** Later nodes that wait for this one, and for how many cycles. */
  readonly waiters: { readonly node: Node; readonly cycles: number }[];
  blockers: number;
  height: number;
  readyAt: number;
}

export function schedule(fn: MachineFunction): void {
  for (const { instructions } of fn.blocks) scheduleBlock(instructions);
}

export function scheduleBlock(instructions: MachineInstruction[]): void {
  let start = 0;
  let hasLatency = false;
  instructions.forEach((instruction, at) => {
    const ends = !isMovable(instruction);
    if (ends || at - start === longestRegion) {
      if (hasLatency && at - start > 1) reorder(instructions, start, at);
      start = ends ? at + 1 : at;
      hasLatency = false;
    }
    hasLatency ||=
      !ends && timingOf(instruction.opcode).latency > timingOf(instruction.opcode).hold;
  });
}

/** How far back from a block's end a wait can still be filled from beyond it. */
const stallHorizon = 10;

/** The cycles that the last instructions of a block spend waiting for one another. */
export function stallsIn(instructions: readonly MachineInstruction[]): number {
  const slow: { usage: RegisterUsage; readyAt: number }[] = [];
  let [cycle, stalls] = [0, 0];
  for (let at = Math.max(0, instructions.length - stallHorizon); at < instructions.length; at++) {
    const instruction = instructions[at];
    const { latency, hold } = timingOf(instruction.opcode);
    if (instruction.kind === 'call') [slow.length, stalls] = [0, 0];
    if (slow.length === 0 && latency === hold) continue;
    const usage = usageOf(instruction);
    let issue = cycle;
    for (const { usage: earlier, readyAt } of slow)
      if (readyAt > issue && feeds(earlier, usage)) issue = readyAt;
    if (latency > hold) slow.push({ usage, readyAt: issue + latency });
    stalls += issue - cycle;
    cycle = issue + hold;
  }
  return stalls;
}

function buildGraph(region: MachineInstruction[], follower: MachineInstruction): Node[] {
  const after = usageOf(follower);
  const nodes = region.map((instruction): Node => {
    const usage = usageOf(instruction);
    const height = feeds(usage, after) ? timingOf(instruction.opcode).latency : 0;
    return { usage, waiters: [], blockers: 0, height, readyAt: 0 };
  });
  for (let first = nodes.length - 1; first >= 0; first--) {
    const earlier = nodes[first];
    const { usage } = earlier;
    const { latency, hold } = timingOf(usage.instruction.opcode);
    // A result that a later block takes is still worth starting early.
    earlier.height = Math.max(earlier.height, latency - hold);
    for (let second = first + 1; second < nodes.length; second++) {
      const node = nodes[second];
      if (!mustPrecede(usage, node.usage)) continue;
      const cycles = feeds(usage, node.usage) ? latency : hold;
      earlier.waiters.push({ node, cycles });
      earlier.height = Math.max(earlier.height, cycles + node.height);
      node.blockers++;
    }
  }
  return nodes;
}

function reorder(instructions: MachineInstruction[], start: number, end: number): void {
  const pending = buildGraph(instructions.slice(start, end), instructions[end]);
  let cycle = 0;
  const interlocks = new Map<number, number>();
  for (let at = start; at < end; at++) {
    let best = 0;
    let bestCycle = Infinity;
    pending.forEach((node, index) => {
      if (node.blockers > 0) return;
      let issue = Math.max(cycle, node.readyAt);
      for (const lock of timingOf(node.usage.instruction.opcode).awaits)
        issue = Math.max(issue, interlocks.get(lock) ?? 0);
      if (issue > bestCycle || (issue === bestCycle && node.height <= pending[best].height)) return;
      best = index;
      bestCycle = issue;
    });
    const [{ usage, waiters }] = pending.splice(best, 1);
    instructions[at] = usage.instruction;
    const { hold, sets } = timingOf(usage.instruction.opcode);
    cycle = bestCycle + hold;
    for (const { resource, latency } of sets)
      interlocks.set(resource, Math.max(bestCycle + latency, interlocks.get(resource) ?? 0));
    for (const { node, cycles } of waiters) {
      node.blockers--;
      node.readyAt = Math.max(node.readyAt, bestCycle + cycles);
    }
  }
}
