// Turns a region into one WebAssembly function. Its control flow is laid out along the dominator
// tree: a loop's header opens a `loop`, and each node where paths merge follows a `block` that its
// dominator opens. A jump out of the region is a tail call.

import { state } from '../machine/layout.ts';
import {
  block,
  branch,
  branchIf,
  type Code,
  either,
  i32,
  i64,
  type Label,
  likely,
  loop,
  newLabel,
  nothing,
  tailCallIndirect,
  types,
  unlikely,
  unreachable,
  when,
} from '../wasm/code.ts';
import { type Translation, translateBlock } from './block.ts';
import type { BlockBuilder, Part, RegionContext } from './builder.ts';
import { linkTo } from './calls.ts';
import { type Block, type History, isSwitch, type Key, stepping } from './discover.ts';
import { commonFacts, type Facts, noFacts } from './facts.ts';
import {
  isLowOnFuel,
  isOutOfFuel,
  isTooDeep,
  locals,
  regionOperands,
  serviceSlots,
  signatureOf,
} from './frame.ts';
import { buildGraph, type Node } from './graph.ts';
import type { Region } from './hub.ts';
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
  readonly context: RegionContext;
  readonly history: History;
  readonly parts: Part[][];
  readonly plan: Requirement[];
  readonly mergeLabels: Label[];
  readonly loopLabels: Label[];
  /** Branching here goes on at `locals.pc`, by way of `locals.slot`. */
  readonly jumpExit: Label;
}

export function translateRegion(
  translation: Translation,
  blocks: readonly Block[],
  history: History,
): Region {
  const context = { ...translation, siteExit: newLabel(), entry: blocks[0].key, links: [] };
  const nodes = buildGraph(blocks);
  const builders: BlockBuilder[] = [];
  for (const { block, predecessors, latches } of nodes) {
    const paths: Facts[] = predecessors.map(({ order }) => builders[order]);
    const facts = paths.length === 0 || latches.length > 0 ? noFacts : paths.reduce(commonFacts);
    builders.push(translateBlock(translation, context, block, facts));
  }
  const parts = builders.map((builder) => builder.parts);
  const layout: Layout = {
    context,
    history,
    parts,
    plan: planResidency(nodes, parts),
    mergeLabels: nodes.map(newLabel),
    loopLabels: nodes.map(newLabel),
    jumpExit: newLabel(),
  };
  const blocksCode = [
    locals.slot.set(i32.const(serviceSlots.resume)),
    branchIf(layout.jumpExit, unlikely(isLowOnFuel)),
    branchIf(layout.jumpExit, unlikely(isTooDeep)),
    reconcile(inMemory, layout.plan[0]),
    layOut(layout, nodes[0]),
  ];
  const jump = tailCallIndirect(signatureOf.region, regionOperands, locals.slot.get);
  const body = [
    locals.pc.set(block(context.siteExit, [block(layout.jumpExit, blocksCode), jump], types.i32)),
    i64.store(state.offset, locals.offset.get),
    tailCallIndirect(signatureOf.region, regionOperands, i32.const(serviceSlots.exit)),
  ];
  return { body, links: context.links };
}

function layOut(layout: Layout, node: Node): Code {
  let code = nodeCode(layout, node);
  for (const merge of node.merges) {
    code = [block(layout.mergeLabels[merge.order], code), layOut(layout, merge)];
  }
  if (node.latches.length === 0) return code;
  // Leaving a long loop now and then also lets V8 swap in optimised code, which it does on entry.
  const pause = when(unlikely(isOutOfFuel), exit(layout, layout.plan[node.order], node.block.key));
  return [loop(layout.loopLabels[node.order], [pause, code]), unreachable];
}

function nodeCode(layout: Layout, node: Node): Code {
  const code: Code[] = [];
  let residency: Residency = layout.plan[node.order];
  for (const part of layout.parts[node.order]) {
    code.push(preparePart(residency, part), part.code);
    residency = afterPart(residency, part);
  }
  if (node.targets.length === 0 || isSwitch(node.block)) {
    const elsewhere = [reconcile(residency, inMemory), leaveBy(layout, serviceSlots.jump)];
    return [code, search(casesOf(layout, node, residency)), elsewhere];
  }
  const edges = node.targets.map((_, index) => edge(layout, node, index, residency));
  if (edges.length === 1) return [code, edges];
  return [code, either(withOdds(layout, node, locals.taken.get), edges[0], edges[1]), unreachable];
}

interface Case {
  readonly key: Key;
  readonly code: Code;
}

/** The edges of a jump to `locals.pc` that stay in the region, in the order of their keys. */
function casesOf(layout: Layout, node: Node, residency: Residency): Case[] {
  return node.targets
    .flatMap((to, index) =>
      to ? { key: to.block.key, code: edge(layout, node, index, residency) } : [],
    )
    .sort((first, second) => first.key - second.key);
}

/** Falls through if `locals.pc` is none of them. */
function search(cases: readonly Case[]): Code {
  const { get: pc } = locals.pc;
  if (cases.length < 3) return cases.map(({ key, code }) => when(i32.eq(pc, i32.const(key)), code));
  const half = cases.length >> 1;
  const isBelow = i32.ltS(pc, i32.const(cases[half].key));
  return either(isBelow, search(cases.slice(0, half)), search(cases.slice(half)));
}

/** A branch is unlikely to leave the region for code that has never run. */
function withOdds({ history }: Layout, { block, targets }: Node, taken: Code): Code {
  if (!targets[0] && !history.hasRun(block.successors[0])) return unlikely(taken);
  return !targets[1] && !history.hasRun(block.successors[1]) ? likely(taken) : taken;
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
    leaveBy(layout, linkTo(layout.context, key)),
  ];
}

function leaveBy({ jumpExit }: Layout, slot: number): Code {
  return [locals.slot.set(i32.const(slot)), branch(jumpExit)];
}
