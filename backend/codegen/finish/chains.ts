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
  const edges = chains.edges.toSorted((a, b) => b.weight - a.weight);
  for (const edge of edges)
    if (chains.isOpen(edge) && !chains.blocksBetterPair(edge)) chains.link(edge);
  for (const edge of edges) if (chains.isOpen(edge)) chains.link(edge);
  const [first, ...rest] = chains.all(fn.blocks);
  const isHot = (chain: MachineBlock[]) =>
    chain.some(({ frequency }) => frequency >= coldFrequency);
  return [first, ...rest.filter(isHot), ...rest.filter((chain) => !isHot(chain))].flat();
}

/** One instruction and a jump: a branch to it takes the instruction into its slot instead. */
const fitsInSlot = ({ instructions, predecessors }: MachineBlock) =>
  instructions.length === 2 &&
  instructions[1].kind === 'jump' &&
  isMovable(instructions[0]) &&
  predecessors.length === 1 &&
  exitOf(predecessors[0]).kind === 'branch';

class Chains {
  readonly edges: Edge[] = [];
  /** These are by block id. `ends` leads from either end of a chain to the other. */
  private readonly outgoing: Edge[][] = [];
  private readonly incoming: Edge[][] = [];
  private readonly next: (MachineBlock | undefined)[];
  private readonly hasPrevious: Uint8Array;
  private readonly ends: MachineBlock[];

  constructor({ blocks, blockCount }: MachineFunction) {
    this.next = new Array(blockCount);
    this.ends = new Array(blockCount);
    this.hasPrevious = new Uint8Array(blockCount);
    const places = new Int32Array(blockCount);
    blocks.forEach((block, at) => {
      places[block.id] = at;
      this.ends[block.id] = block;
      this.outgoing[block.id] = [];
      this.incoming[block.id] = [];
    });
    for (const from of blocks) {
      const { kind } = exitOf(from);
      if (kind !== 'jump' && kind !== 'branch') continue;
      for (const to of from.successors) {
        if (to === from || to === blocks[0]) continue;
        // Among equals, the order of the source wins.
        const bias = places[to.id] === places[from.id] + 1 ? 1.02 : 1;
        const edge = { from, to, weight: edgeFrequency(from, to) * bias };
        this.edges.push(edge);
        this.outgoing[from.id].push(edge);
        this.incoming[to.id].push(edge);
      }
    }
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
    const into = this.rivalOf(edge, this.incoming[edge.to.id]);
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
    const [first, last] = [this.ends[from.id], this.ends[to.id]];
    this.next[from.id] = to;
    this.hasPrevious[to.id] = 1;
    this.ends[first.id] = last;
    this.ends[last.id] = first;
  }

  /** In the order of their first blocks. */
  all(blocks: readonly MachineBlock[]): MachineBlock[][] {
    return blocks
      .filter(({ id }) => !this.hasPrevious[id])
      .map((first) => {
        const chain = [first];
        for (let block = this.next[first.id]; block; block = this.next[block.id]) chain.push(block);
        return chain;
      });
  }
}
