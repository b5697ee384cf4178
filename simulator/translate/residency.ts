// Decides which guest registers are in locals at the start of each block. A register is loaded when
// first read, and stored only where it must be: on leaving the region, or on joining a path that
// does not hold it. An innermost loop holds every register that it uses from one turn to the next.

import { state, windowOffset } from '../machine/layout.ts';
import { type Code, i32, i64 } from '../wasm/code.ts';
import type { Part } from './builder.ts';
import { isSwitch } from './discover.ts';
import { allRegisters, locals } from './frame.ts';
import { loopBody, type Node } from './graph.ts';

export interface Residency {
  /** Registers whose values are in their locals. */
  readonly held: number;
  /** Those among them whose values may not be in memory. */
  readonly dirty: number;
}

/** What an edge must establish. */
export interface Requirement extends Residency {
  /** Registers whose values still matter. */
  readonly live: number;
}

export const inMemory: Requirement = { held: 0, dirty: 0, live: allRegisters };

/** `parts` and the result go by the nodes' order. */
export function planResidency(nodes: Node[], parts: Part[][]): Requirement[] {
  const liveness = findLiveness(nodes, parts);
  const plan: Requirement[] = [];
  const ends: Residency[] = [];
  for (const node of nodes) {
    const live = liveness[node.order];
    const { held, dirty } =
      node.latches.length > 0
        ? loopResidency(node, parts)
        : meet(node.predecessors.map(({ order }) => ends[order]));
    const start = { held: held & live, dirty: dirty & held & live, live };
    plan.push(start);
    ends.push(parts[node.order].reduce(afterPart, start));
  }
  return plan;
}

function findLiveness(nodes: Node[], parts: Part[][]): number[] {
  const liveness = nodes.map(() => 0);
  for (let changed = true; changed; ) {
    changed = false;
    for (let order = nodes.length - 1; order >= 0; order--) {
      const { targets, block } = nodes[order];
      let live = targets.length === 0 || isSwitch(block) ? allRegisters : 0;
      for (const target of targets) live |= target ? liveness[target.order] : allRegisters;
      live = parts[order].reduceRight(liveBefore, live);
      changed ||= live !== liveness[order];
      liveness[order] = live;
    }
  }
  return liveness;
}

function liveBefore(live: number, { flushes, forgets, reads, writes }: Part): number {
  return (((live & ~writes) | reads) & ~forgets) | flushes;
}

function meet(paths: Residency[]): Residency {
  let held = paths.length > 0 ? allRegisters : 0;
  let dirty = 0;
  for (const path of paths) {
    held &= path.held;
    dirty |= path.dirty;
  }
  return { held, dirty };
}

function loopResidency(header: Node, parts: Part[][]): Residency {
  let held = 0;
  let dirty = 0;
  for (const node of loopBody(header)) {
    const [{ reads, writes }, ...later] = parts[node.order];
    if (later.length > 0 || (node !== header && node.latches.length > 0)) return inMemory;
    held |= reads | writes;
    dirty |= writes;
  }
  return { held, dirty };
}

export function afterPart({ held, dirty }: Residency, part: Part): Residency {
  const { flushes, forgets, reads, writes } = part;
  return {
    held: (held & ~forgets) | reads | writes,
    dirty: (dirty & ~flushes & ~forgets) | writes,
  };
}

/** The stores and loads that must come before a part. */
export function preparePart({ held, dirty }: Residency, part: Part): Code {
  return [
    storeRegisters(dirty & part.flushes),
    loadRegisters(part.reads & ~(held & ~part.forgets)),
  ];
}

/** The stores and loads that an edge needs. */
export function reconcile(from: Residency, to: Requirement): Code {
  return [storeRegisters(from.dirty & to.live & ~to.dirty), loadRegisters(to.held & ~from.held)];
}

const { codeBits, codeLeft, codeRight } = locals;

const loads = locals.registers.map((local, register): Code => {
  if (register >= 8) return local.set(i64.load(windowOffset(register), locals.window.get));
  if (register > 0) return local.set(i64.load(state.globals + 8 * register));
  return [
    codeBits.set(i32.load(state.codeBits)),
    codeLeft.set(i64.load(state.codeLeft)),
    codeRight.set(i64.load(state.codeRight)),
  ];
});

const stores = locals.registers.map((local, register): Code => {
  if (register >= 8) return i64.store(windowOffset(register), local.get, locals.window.get);
  if (register > 0) return i64.store(state.globals + 8 * register, local.get);
  return [
    i32.store(state.codeBits, codeBits.get),
    i64.store(state.codeLeft, codeLeft.get),
    i64.store(state.codeRight, codeRight.get),
  ];
});

function pick(table: Code[], registers: number): Code {
  const code: Code[] = [];
  for (let rest = registers; rest !== 0; rest &= rest - 1) {
    code.push(table[31 - Math.clz32(rest & -rest)]);
  }
  return code;
}

export const loadRegisters = (registers: number) => pick(loads, registers);
export const storeRegisters = (registers: number) => pick(stores, registers);
