// The parts of an online adder tree. Each sends one digit a cycle, most significant first.

import { lightPart, restOf, transferOf } from '../redundant/adder.ts';
import { type Digits, newDigits } from '../wrapper/digits.ts';
import type { Code } from './codes.ts';

export interface Stream {
  /** The online delay: the cycles by which a digit follows the input digits of its weight. */
  readonly delay: number;
  /** Clears every register, here and upstream. */
  reset(): void;
  /** Runs one cycle, here and upstream, and gives the digit on the output. */
  clock(): number;
}

/** An operand that arrives in some code and is converted to RBCD. Zeros follow it. */
export class Input implements Stream {
  readonly delay = 0;
  readonly code: Code;
  readonly words: Digits;
  private readonly digits: Digits;
  private remaining = 0;

  constructor(digits: Digits, code: Code) {
    this.digits = digits;
    this.code = code;
    this.words = newDigits(digits.length);
  }

  reset(): void {
    this.code.encode(this.words, this.digits);
    this.remaining = this.words.length;
  }

  clock(): number {
    return this.remaining > 0 ? this.code.decode(this.words[--this.remaining]) : 0;
  }
}

export class Register implements Stream {
  readonly delay: number;
  private readonly input: Stream;
  private held = 0;

  constructor(input: Stream) {
    this.input = input;
    this.delay = input.delay + 1;
  }

  reset(): void {
    this.input.reset();
    this.held = 0;
  }

  clock(): number {
    const output = this.held;
    this.held = this.input.clock();
    return output;
  }
}

/**
 * The paper's olDFA: the parallel adder's cell, used once a cycle. A position's w waits one cycle
 * for the transfer from the position after it.
 */
export class OnlineAdder implements Stream {
  readonly delay: number;
  /** What the cell last gave. */
  t = 0;
  w = 0;
  protected readonly left: Stream;
  protected readonly right: Stream;

  /** The inputs must have the same delay. */
  constructor(left: Stream, right: Stream, stages = 1) {
    this.left = left;
    this.right = right;
    this.delay = left.delay + stages;
  }

  reset(): void {
    this.left.reset();
    this.right.reset();
    this.t = 0;
    this.w = 0;
  }

  clock(): number {
    const x = this.left.clock();
    const y = this.right.clock();
    this.t = transferOf(x, y);
    const output = this.w + this.t;
    this.w = restOf(x, y) + lightPart(x, y);
    return output;
  }
}

/** olDFAp: the same, with registers after the decomposition and after the last addition. */
export class PipelinedAdder extends OnlineAdder {
  private z = 0;
  private v = 0;
  private s = 0;

  constructor(left: Stream, right: Stream) {
    super(left, right, 3);
  }

  override reset(): void {
    super.reset();
    this.z = 0;
    this.v = 0;
    this.s = 0;
  }

  /** From the last stage to the first, so that each reads what its input held before the edge. */
  override clock(): number {
    const output = this.s;
    this.s = this.w + this.t;
    this.w = this.z + this.v;
    const x = this.left.clock();
    const y = this.right.clock();
    this.t = transferOf(x, y);
    this.z = restOf(x, y);
    this.v = lightPart(x, y);
    return output;
  }
}
