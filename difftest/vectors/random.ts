/** Scrambles 32 bits, one to one. It is quickest if it never meets a wider number. */
function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const second = Math.imul(first ^ (first >>> 15), 0x846ca68b);
  return second ^ (second >>> 16);
}

/**
 * A counter-based generator. Each pair of a seed and a stream number has its own sequence, so the
 * case with a given number is the same however a campaign is divided.
 */
export class Random {
  private readonly key: number;
  private counter: number;

  constructor(seed: number, stream = 0) {
    this.key = mix((mix((mix(seed | 0) + seed / 2 ** 32) | 0) + stream / 2 ** 32) | 0);
    this.counter = mix(stream ^ mix((this.key + 1) | 0));
  }

  /** Any signed 32-bit integer. */
  word(): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    return mix(mix(this.counter) ^ this.key);
  }

  /** At least 0 and less than 1, with 52 random bits. */
  fraction(): number {
    return ((this.word() >>> 0) + (this.word() >>> 12) / 2 ** 20) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor((this.word() >>> 0) * 2 ** -32 * limit);
  }

  /** Both ends are included, and fit 32 bits. */
  between(least: number, greatest: number): number {
    // Keep it a small integer: after one double, even -0, V8 boxes every number's exponent.
    return (least + this.below(greatest - least + 1)) | 0;
  }

  oneIn(odds: number): boolean {
    return (this.word() >>> 0) * odds < 2 ** 32;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }
}
