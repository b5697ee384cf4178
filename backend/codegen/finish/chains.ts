// Joins blocks into chains along their most frequent edges, after Pettis and Hansen, "Profile
// guided code positioning". An edge inside a chain costs nothing, and any other a taken branch.

import { edgeFrequency, exitOf, type MachineBlock, type MachineFunction } from '../machine.ts';
import { isMovable } from './dependence.ts';

interface Edge {
  readonly from: MachineBlock;
  readonly to: MachineBlock;
  readonly weight: number;
}

/** A chain that runs less often than this for each call goes last, out of the cache's way. */
const coldFrequency = 1 / 300;
/** A join with more ways in than this is not searched for a better one. */
const mostRivals = 8;

export function chainBlocks(fn: MachineFunction): MachineBlock[] {
  const chains = new Chains(fn);
  const edges = chains.edges.sort((a, b) => b.weight - a.weight);
  const deferred: Edge[] = [];
  for (const edge of edges) {
    if (!chains.isOpen(edge)) continue;
    if (chains.blocksBetterPair(edge)) deferred.push(edge);
    else chains.link(edge);
  }
  for (const edge of deferred) if (chains.isOpen(edge)) chains.link(edge);
  return chains.layOut(fn.blocks);
}

/** One instruction and a jump: a branch to it takes the instruction into its slot instead. */
const fitsInSlot = ({ instructions, predecessors }: MachineBlock) =>
  instructions.length === 2 &&
  instructions[1].kind === 'jump' &&
  isMovable(instructions[0]) &&
  predecessors.length === 1 &&
  exitOf(predecessors[0]).kind === 'branch';

function addTo(lists: Edge[][], { id }: MachineBlock, edge: Edge): void {
  if (lists[id]) lists[id].push(edge);
  else lists[id] = [edge];
}

class Chains {
  readonly edges: Edge[] = [];
  /** These are by block id. `ends` leads from either end of a chain to the other. */
  private readonly outgoing: Edge[][];
  private readonly incoming: Edge[][];
  private readonly next: (MachineBlock | undefined)[];
  private readonly hasPrevious: boolean[];
  private readonly ends: MachineBlock[];

  constructor({ blocks, blockCount }: MachineFunction) {
    this.outgoing = new Array(blockCount);
    this.incoming = new Array(blockCount);
    this.next = new Array(blockCount);
    this.ends = new Array(blockCount);
    this.hasPrevious = new Array(blockCount);
    blocks.forEach((from, at) => {
      this.ends[from.id] = from;
      if (from.table) return;
      for (const to of from.successors) {
        if (to === from || to === blocks[0]) continue;
        // Among equals, the order of the source wins.
        const bias = to === blocks[at + 1] ? 1.02 : 1;
        const edge = { from, to, weight: edgeFrequency(from, to) * bias };
        this.edges.push(edge);
        addTo(this.outgoing, from, edge);
        addTo(this.incoming, to, edge);
      }
    });
  }

  isOpen({ from, to }: Edge): boolean {
    return !this.next[from.id] && !this.hasPrevious[to.id] && this.ends[from.id] !== to;
  }

  /**
   * Whether the edge would shut out two others that are worth more together. To skip the arm of an
   * `if` takes one branch, while to visit it out of line takes two.
   */
  blocksBetterPair(edge: Edge): boolean {
    const out = this.rivalOf(edge, this.outgoing[edge.from.id]);
    const into = out && this.rivalOf(edge, this.incoming[edge.to.id]);
    if (!out || !into || fitsInSlot(out.to) || fitsInSlot(into.from)) return false;
    const instead =
      this.rivalOf(into, this.outgoing[into.from.id]) ??
      this.rivalOf(out, this.incoming[out.to.id]);
    return out.weight + into.weight > edge.weight + (instead?.weight ?? 0);
  }

  private rivalOf(edge: Edge, others: readonly Edge[]): Edge | undefined {
    if (others.length > mostRivals) return undefined;
    let best: Edge | undefined;
    for (const other of others) {
      if (other !== edge && this.isOpen(other) && other.weight > (best?.weight ?? 0)) best = other;
    }
    return best;
  }

  link({ from, to }: Edge): void {
    const first = this.ends[from.id];
    const last = this.ends[to.id];
    this.next[from.id] = to;
    this.hasPrevious[to.id] = true;
    this.ends[first.id] = last;
    this.ends[last.id] = first;
  }

  /** The hot chains and then the cold, each in the order of their first blocks. */
  layOut(blocks: readonly MachineBlock[]): MachineBlock[] {
    const hot: MachineBlock[] = [];
    const cold: MachineBlock[] = [];
    for (const first of blocks) {
      if (this.hasPrevious[first.id]) continue;
      const start = hot.length;
      let isHot = start === 0;
      for (let block: MachineBlock | undefined = first; block; block = this.next[block.id]) {
        hot.push(block);
        isHot ||= block.frequency >= coldFrequency;
      }
      if (!isHot) for (const block of hot.splice(start)) cold.push(block);
    }
    return hot.concat(cold);
  }
}
