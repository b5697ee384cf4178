// The caches that the strands share, under the rules that `timing/cache.ts` has for one alone.

import type { CacheParameters } from '../timing/parameters.ts';

class Cache {
  misses = 0;
  protected readonly tags: Float64Array;
  protected readonly ways: number;
  protected readonly lineShift: number;
  private readonly setMask: number;

  constructor({ bytes, ways, lineBytes }: CacheParameters) {
    this.tags = new Float64Array(bytes / lineBytes).fill(-1);
    this.ways = ways;
    this.lineShift = Math.log2(lineBytes);
    this.setMask = bytes / lineBytes / ways - 1;
  }

  protected firstWayOf(line: number): number {
    return this.ways * (line & this.setMask);
  }
}

export class DataCache extends Cache {
  /** Lines with different owners lie in different pages. */
  hits(offset: number, owner: number): boolean {
    const { tags, ways } = this;
    const line = offset >>> this.lineShift;
    const tag = 16 * line + owner;
    const first = this.firstWayOf(line);
    let carried = tag;
    for (let way = first; way < first + ways; way++) {
      const displaced = tags[way];
      tags[way] = carried;
      if (displaced === tag) return true;
      carried = displaced;
    }
    this.misses++;
    return false;
  }
}

export class InstructionCache extends Cache {
  hits(offset: number): boolean {
    const { tags, ways } = this;
    const line = offset >>> this.lineShift;
    const first = this.firstWayOf(line);
    for (let way = first; way < first + ways; way++) if (tags[way] === line) return true;
    tags[first + (this.misses++ % ways)] = line;
    return false;
  }
}
