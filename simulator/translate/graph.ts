// The control flow of a region, in the form that structured code needs: an order, dominators and
// loops. An edge that would make the graph irreducible simply leaves the region.

import type { Block, Key } from './discover.ts';

export interface Node {
  readonly block: Block;
  /** Its place in reverse postorder. */
  order: number;
  /** For each of the block's successors, its node, or nothing if the edge leaves the region. */
  readonly targets: (Node | undefined)[];
  /** The sources of its forward edges. */
  readonly predecessors: Node[];
  /** The sources of its back edges. A node that has any is a loop's header. */
  readonly latches: Node[];
  dominator: Node | undefined;
  /** The nodes that it immediately dominates and that several forward edges reach, in order. */
  readonly merges: Node[];
}

/** The nodes that the first block reaches, in reverse postorder. */
export function buildGraph(blocks: readonly Block[]): Node[] {
  const nodes = reversePostorder(blocks);
  for (const node of nodes) {
    if (node.predecessors.length > 0) node.dominator = node.predecessors.reduce(commonDominator);
    if (node.predecessors.length > 1) node.dominator?.merges.push(node);
    for (const [index, target] of node.targets.entries()) {
      if (!target) continue;
      if (target.order > node.order) target.predecessors.push(node);
      else if (commonDominator(target, node) === target) target.latches.push(node);
      else node.targets[index] = undefined;
    }
  }
  return nodes;
}

function reversePostorder(blocks: readonly Block[]): Node[] {
  const blocksByKey = new Map<Key, Block>();
  for (const block of blocks) blocksByKey.set(block.key, block);
  const visited = new Map<Key, Node>();
  const nodes: Node[] = [];
  // The region's budget bounds the depth of this recursion.
  const visit = (key: Key): Node | undefined => {
    const block = blocksByKey.get(key);
    if (!block || visited.has(key)) return visited.get(key);
    const node: Node = {
      block,
      order: 0,
      targets: [],
      predecessors: [],
      latches: [],
      dominator: undefined,
      merges: [],
    };
    visited.set(key, node);
    for (const next of block.successors) node.targets.push(block.leaves ? undefined : visit(next));
    nodes.push(node);
    return node;
  };
  visit(blocks[0].key);
  for (const [order, node] of nodes.reverse().entries()) node.order = order;
  return nodes;
}

function commonDominator(first: Node, second: Node): Node {
  let early = first;
  let late = second;
  while (early !== late) {
    if (early.order > late.order) early = early.dominator ?? late;
    else late = late.dominator ?? early;
  }
  return early;
}

export function loopBody(header: Node): Set<Node> {
  const body = new Set([header, ...header.latches]);
  for (const node of body) {
    if (node === header) continue;
    for (const source of [...node.predecessors, ...node.latches]) body.add(source);
  }
  return body;
}
