// Turns a region into one WebAssembly function. Its control flow is laid out along the dominator
// tree: a loop's header opens a `loop`, and each node where paths merge follows a `block` that its
// dominator opens. Every way out is a tail call, so the host's stack never grows with the guest's.

import { state } from '../machine/layout.ts';
import {
  block,
  branch,
  type Code,
  either,
  i32,
  i64,
  type Label,
  loop,
  newLabel,
  nothing,
  types,
  unreachable,
  when,
} from '../wasm/code.ts';
import { type Translation, translateBlock } from './block.ts';
import type { Part } from './builder.ts';
import { type Block, type Key, stepping } from './discover.ts';
import { locals, regionOperands, services } from './frame.ts';
import { buildGraph, type Node } from './graph.ts';
import {
  afterPart,
  inMemory,
  planResidency,
  preparePart,
  type Requirement,
  type Residency,
  reconcile,
} from './residency.ts';

/** Arrays go by the nodes' order. */
interface Layout {
  readonly parts: Part[][];
  readonly plan: Requirement[];
  readonly mergeLabels: Label[];
  readonly loopLabels: Label[];
  /** Branching here goes on at `locals.pc`. */
  readonly jumpExit: Label;
}

export function translateRegion(translation: Translation, blocks: readonly Block[]): Code {
  const { machine, sites, probe } = translation;
  const context = { machine, sites, siteExit: newLabel() };
  const nodes = buildGraph(blocks);
  const parts = nodes.map((node) => translateBlock(translation, context, node.block));
  const layout: Layout = {
    parts,
    plan: planResidency(nodes, parts),
    mergeLabels: nodes.map(newLabel),
    loopLabels: nodes.map(newLabel),
    jumpExit: newLabel(),
  };
  const leaving = probe?.leaving ?? nothing;
  const body = [reconcile(inMemory, layout.plan[0]), layOut(layout, nodes[0])];
  const jump = [block(layout.jumpExit, body), leaving, services.jump(regionOperands)];
  return [
    probe?.entering ?? nothing,
    block(context.siteExit, jump, types.i32),
    leaving,
    i32.store(state.fuel, locals.fuel.get),
    i32.store(state.window, locals.window.get),
    i64.store(state.offset, locals.offset.get),
  ];
}

function layOut(layout: Layout, node: Node): Code {
  let code = nodeCode(layout, node);
  for (const merge of node.merges) {
    code = [block(layout.mergeLabels[merge.order], code), layOut(layout, merge)];
  }
  if (node.latches.length === 0) return code;
  // Leaving a long loop now and then also lets V8 swap in optimised code, which it does on entry.
  const outOfFuel = i32.leS(locals.fuel.get, i32.const(0));
  const pause = when(outOfFuel, exit(layout, layout.plan[node.order], node.block.key));
  return [loop(layout.loopLabels[node.order], [pause, code]), unreachable];
}

function nodeCode(layout: Layout, node: Node): Code {
  const code: Code[] = [];
  let residency: Residency = layout.plan[node.order];
  for (const part of layout.parts[node.order]) {
    code.push(preparePart(residency, part), part.code);
    residency = afterPart(residency, part);
  }
  const edges = node.targets.map((_, index) => edge(layout, node, index, residency));
  if (edges.length === 0) return [code, reconcile(residency, inMemory), branch(layout.jumpExit)];
  if (edges.length === 1) return [code, edges];
  return [code, either(locals.taken.get, edges[0], edges[1]), unreachable];
}

function edge(layout: Layout, from: Node, index: number, residency: Residency): Code {
  const to = from.targets[index];
  if (!to) return exit(layout, residency, from.block.successors[index]);
  const moves = reconcile(residency, layout.plan[to.order]);
  if (to.order <= from.order) return [moves, branch(layout.loopLabels[to.order])];
  if (to.predecessors.length > 1) return [moves, branch(layout.mergeLabels[to.order])];
  return [moves, layOut(layout, to)];
}

function exit(layout: Layout, residency: Residency, key: Key): Code {
  return [
    reconcile(residency, inMemory),
    key & stepping ? i32.store(state.npc, i32.const(key - stepping + 4)) : nothing,
    locals.pc.set(i32.const(key)),
    branch(layout.jumpExit),
  ];
}
