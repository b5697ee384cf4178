import type { CacheParameters } from '../timing/parameters.ts';

/** A cache that the strands share. Each set is a list of tags, most recently used first. */
export class SharedCache {
  misses = 0;
  private readonly tags: Float64Array;
  private readonly ways: number;
  private readonly lineShift: number;
  private readonly setMask: number;
  private readonly missCycles: number;

  constructor({ bytes, ways, lineBytes, missCycles }: CacheParameters) {
    this.tags = new Float64Array(bytes / lineBytes).fill(-1);
    this.ways = ways;
    this.lineShift = Math.log2(lineBytes);
    this.setMask = bytes / lineBytes / ways - 1;
    this.missCycles = missCycles;
  }

  /** The cycles that an access adds. Lines with different owners lie in different pages. */
  access(offset: number, owner: number): number {
    const { tags, ways } = this;
    const line = offset >>> this.lineShift;
    const tag = 16 * line + owner;
    const first = ways * (line & this.setMask);
    let carried = tag;
    for (let way = first; way < first + ways; way++) {
      const displaced = tags[way];
      tags[way] = carried;
      if (displaced === tag) return 0;
      carried = displaced;
    }
    this.misses++;
    return this.missCycles;
  }
}
