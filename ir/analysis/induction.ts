// Values that move by a fixed step on each trip round a loop in canonical form.

import { mirrored } from '../conditions.ts';
import { kinds } from '../kinds.ts';
import { preheaderOf } from '../loop-form.ts';
import { type IrFunction, terminatorOf } from '../module.ts';
import {
  type Instruction,
  type IntegerCondition,
  isInstruction,
  isIntegerOperation,
  type Value,
} from '../values.ts';
import { decideAt, factOnEdge } from './facts.ts';
import type { Loop, Loops } from './loops.ts';
import { Polynomial, type Widening } from './polynomial.ts';

/** On trip k, counted from 0, the value is start + k * step. */
export interface Recurrence {
  readonly start: Polynomial;
  readonly step: Polynomial;
}

/** A basic induction variable: a phi of the header, to which each trip adds an invariant. */
export interface Counter {
  readonly phi: Instruction;
  readonly initial: Value;
  readonly step: Value;
  readonly next: Instruction & { readonly noWrap: boolean };
}

/** The loop repeats while `counter.next condition bound` is true. */
export interface ExitTest {
  readonly counter: Counter;
  readonly condition: IntegerCondition;
  readonly bound: Value;
  readonly compare: Instruction;
  /** The test is known to be true of the counter's initial value too. */
  readonly isGuarded: boolean;
}

const searchDepth = 10;
const maxTerms = 6;
const affineKinds = kinds.phi | kinds.extend | kinds.add | kinds.mul | kinds.arithmetic;

export class Induction {
  readonly exitTest: ExitTest | undefined;
  private readonly counters = new Map<Value, Counter>();
  private readonly known = {
    s32: new Map<Value, Recurrence | undefined>(),
    u32: new Map<Value, Recurrence | undefined>(),
  };
  private readonly fn: IrFunction;
  private readonly loop: Loop;
  private readonly loops: Loops;

  constructor(fn: IrFunction, loop: Loop, loops: Loops) {
    this.fn = fn;
    this.loop = loop;
    this.loops = loops;
    const back = loop.header.predecessors.indexOf(loop.latches[0]);
    for (const phi of loop.header.phis) {
      const next = phi.operands[back];
      if (next.op !== 'add' || !next.operands.includes(phi)) continue;
      const step = next.operands[next.operands[0] === phi ? 1 : 0];
      if (!this.isInvariant(step)) continue;
      this.counters.set(phi, { phi, initial: phi.operands[1 - back], step, next });
    }
    this.exitTest = this.findExitTest();
  }

  get hasCounters(): boolean {
    return this.counters.size > 0;
  }

  counterOf(phi: Value): Counter | undefined {
    return this.counters.get(phi);
  }

  isInvariant(value: Value): boolean {
    return !isInstruction(value) || !this.loops.contains(this.loop, value.block);
  }

  /** For a 32-bit value, the recurrence of that value widened, if it cannot wrap. */
  recurrenceOf(
    value: Value,
    widening: Widening = 's32',
    depth = searchDepth,
  ): Recurrence | undefined {
    if (!isInstruction(value) || this.isInvariant(value)) {
      return { start: this.polynomialOf(value, widening), step: Polynomial.zero };
    }
    if (!(value.kind & affineKinds)) return undefined;
    const known = this.known[widening];
    if (known.has(value) || depth === 0) return known.get(value);
    const found = this.derive(value, widening, depth - 1);
    known.set(value, found && found.start.size <= maxTerms ? found : undefined);
    return known.get(value);
  }

  polynomialOf(value: Value, widening: Widening): Polynomial {
    return Polynomial.of(value, widening, this.fn.slots);
  }

  private derive(value: Instruction, widening: Widening, depth: number): Recurrence | undefined {
    const isNarrow = value.type === 'i32';
    const counter = this.counters.get(value);
    if (counter) {
      if (isNarrow && !this.staysInRange(counter, widening)) return undefined;
      const start = this.polynomialOf(counter.initial, widening);
      return { start, step: this.polynomialOf(counter.step, 's32') };
    }
    if (value.op === 'extend') {
      const { narrow, operands } = value;
      const isWidening = (narrow === 's32' || narrow === 'u32') && operands[0].type === 'i32';
      return isWidening ? this.recurrenceOf(operands[0], narrow, depth) : undefined;
    }
    if (!isIntegerOperation(value) || (isNarrow && !(value.noWrap && widening === 's32')))
      return undefined;
    if (value.op !== 'add' && value.op !== 'sub' && value.op !== 'mul' && value.op !== 'shl')
      return undefined;
    const a = this.recurrenceOf(value.operands[0], widening, depth);
    const b = this.recurrenceOf(value.operands[1], widening, depth);
    if (!a || !b) return undefined;
    const scaled = ({ start, step }: Recurrence, by: Polynomial): Recurrence => ({
      start: start.times(by),
      step: step.times(by),
    });
    switch (value.op) {
      case 'add':
        return { start: a.start.plus(b.start), step: a.step.plus(b.step) };
      case 'sub':
        return { start: a.start.minus(b.start), step: a.step.minus(b.step) };
      case 'mul':
        if (a.step.size === 0) return scaled(b, a.start);
        return b.step.size === 0 ? scaled(a, b.start) : undefined;
      default: {
        const [, count] = value.operands;
        if (count.op !== 'constant') return undefined;
        return scaled(a, Polynomial.constant(1n << (count.value & (isNarrow ? 31n : 63n))));
      }
    }
  }

  private staysInRange(counter: Counter, widening: Widening): boolean {
    if (widening === 's32' && counter.next.noWrap) return true;
    const test = this.exitTest;
    if (test?.counter !== counter || !test.isGuarded || counter.step.op !== 'constant')
      return false;
    // Stepping by one toward a bound that it has not reached, it stops before it can wrap.
    const sign = widening === 's32' ? 's' : 'u';
    const step = counter.step.value;
    return (
      (step === 1n && test.condition === `${sign}lt`) ||
      (step === -1n && test.condition === `${sign}gt`)
    );
  }

  private findExitTest(): ExitTest | undefined {
    const { loop, loops } = this;
    const [latch] = loop.latches;
    const fact = factOnEdge(latch, loop.header);
    if (!fact || latch.successors.every((to) => loops.contains(loop, to))) return undefined;
    for (const counter of this.counters.values()) {
      if (fact.left !== counter.next && fact.right !== counter.next) continue;
      const isLeft = fact.left === counter.next;
      const [condition, bound] = isLeft
        ? [fact.condition, fact.right]
        : [mirrored[fact.condition], fact.left];
      if (!this.isInvariant(bound)) continue;
      const entry = { condition, left: counter.initial, right: bound };
      const isGuarded = decideAt(preheaderOf(loop), entry, loops.dominators) === true;
      const compare = terminatorOf(latch).operands[0] as Instruction;
      return { counter, condition, bound, compare, isGuarded };
    }
    return undefined;
  }
}
