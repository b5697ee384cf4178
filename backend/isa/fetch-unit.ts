// The T2's fetch unit, as one strand sees it. A fetch passes through three stages and brings up to
// four instructions, from one line, to a buffer of eight. Another starts only when there is sure to
// be room for it, so straight code gets four instructions every four cycles, with none to spare.

const lineWords = 8;
const fetchWords = 4;
const fetchStages = 3;

/** A branch redirects fetching this long after it issues. */
const redirectCycles = 3;

// The bits of `stages`.
const first = 1;
const last = 1 << (fetchStages - 1);
const allStages = 2 * last - 1;

export class FetchUnit {
  /** The cycle that the other members describe. It lags until something is asked. */
  private cycle = -fetchStages;
  private buffered = 0;
  /** A bit for each stage that holds a fetch. */
  private stages = first;
  /** Where in its line the next fetch to arrive starts. Unknown until a branch's target is. */
  private word: number | undefined;
  /** The cycles in which instructions leave the buffer, from `cycle` on. */
  private issues: number[] = [];

  copy(): FetchUnit {
    return Object.assign(new FetchUnit(), this, { issues: [...this.issues] });
  }

  /** The same for two units that will behave alike from the cycles given as `now`. */
  key(now: number): string {
    const issues = this.issues.map((cycle) => now - cycle);
    return `${now - this.cycle} ${this.buffered} ${this.stages} ${this.word} ${issues}`;
  }

  /** The first cycle from `earliest` with `count` instructions buffered, from `address` on. */
  supply(address: number, count: number, earliest: number): number {
    this.word ??= (address >>> 2) % lineWords;
    this.runUntil(earliest);
    while (this.buffered - this.issues.length < count) this.tick();
    return Math.max(earliest, this.cycle);
  }

  issue(cycle: number): void {
    this.issues.push(cycle);
  }

  /**
   * Turns to the target of the branch that issued in `branchCycle`, and gives the cycle in which
   * that arrives. Only a fetch that is just starting can take the new address at once. `nextCycle`
   * is when the strand could issue again, which it does down the wrong path until it is stopped.
   */
  redirect(branchCycle: number, nextCycle: number, extraCycles: number): number {
    const redirected = branchCycle + redirectCycles;
    for (let cycle = nextCycle; cycle < redirected; cycle++) {
      this.runUntil(cycle);
      if (this.buffered > this.issues.length) this.issue(cycle);
    }
    this.runUntil(redirected);
    const isStarting = (this.stages & first) !== 0;
    this.stages = isStarting ? (first << 1) | (this.buffered === 0 ? first : 0) : first;
    this.cycle = redirected + 1 + extraCycles;
    // Only a delay slot that has yet to issue stays in the buffer.
    this.issues = this.issues.filter((cycle) => cycle > redirected);
    this.buffered = this.issues.length;
    this.word = undefined;
    return this.cycle + fetchStages - (isStarting ? 1 : 0);
  }

  /** Empties the buffer and fetches again, so that the next instruction arrives in `cycle`. */
  restart(cycle: number): void {
    this.cycle = cycle - fetchStages;
    this.buffered = 0;
    this.stages = first;
    this.word = undefined;
    this.issues = [];
  }

  /** Stands still for a time. */
  pause(cycles: number): void {
    this.cycle += cycles;
    this.issues = this.issues.map((cycle) => cycle + cycles);
  }

  private runUntil(cycle: number): void {
    while (this.cycle < cycle) {
      const isFull = this.stages === 0 && this.buffered > fetchWords;
      if (isFull && this.issues.length === 0) this.cycle = cycle;
      else this.tick();
    }
  }

  private tick(): void {
    const { buffered, stages, word = 0 } = this;
    const hasAtMostOne = (stages & (stages - 1)) === 0;
    const starts = buffered === 0 ? hasAtMostOne : stages === 0 && buffered <= fetchWords;
    if (this.issues.length > 0 && this.issues[0] <= this.cycle && buffered > 0) {
      this.issues.shift();
      this.buffered--;
    }
    if (stages & last) {
      const count = Math.min(fetchWords, lineWords - word);
      this.buffered += count;
      this.word = (word + count) % lineWords;
    }
    this.stages = ((stages << 1) & allStages) | (starts ? first : 0);
    this.cycle++;
  }
}
