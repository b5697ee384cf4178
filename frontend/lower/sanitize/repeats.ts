// Finds the tests that every path has passed already. Only those whose failure ends the program
// count, so no report is lost. Variables are still in slots here, so values are numbered through
// them. Nothing is carried round a loop.

import { reversePostorder } from '../../../ir/analysis/order.ts';
import { accessSize } from '../../../ir/memory.ts';
import { type Block, type IrFunction, type Slot, terminatorOf } from '../../../ir/module.ts';
import { constant, type Instruction, type Value } from '../../../ir/values.ts';

interface Known {
  /** A name for what each slot holds, until it is written. */
  readonly held: Map<Slot, string>;
  /** The conditions that are false. */
  readonly passed: Set<string>;
  /** The addresses and sizes that were good, with nothing freed since. */
  readonly accessed: Set<string>;
}

/** Only the newest facts of each kind pass to the next block, which keeps the work linear. */
const capacity = 40;

function common(states: readonly (Known | undefined)[]): Known {
  const first = states.includes(undefined) ? undefined : states[0];
  const kept = <T>(items: Iterable<T> | undefined, has: (state: Known, item: T) => boolean) =>
    [...(items ?? [])]
      .slice(-capacity)
      .filter((item) => states.every((state) => state && has(state, item)));
  return {
    held: new Map(kept(first?.held, ({ held }, [slot, number]) => held.get(slot) === number)),
    passed: new Set(kept(first?.passed, ({ passed }, key) => passed.has(key))),
    accessed: new Set(kept(first?.accessed, ({ accessed }, key) => accessed.has(key))),
  };
}

const arithmetic = new Set('add sub mul shl and extend truncate compare'.split(' '));

class Numbering {
  private readonly numbers = new Map<Value | Slot | string, string>();

  of(value: Value): string {
    if (value.op === 'constant') return `${value.type}:${value.value}`;
    if (value.op === 'symbol') return `@${value.name}+${value.offset}`;
    return value.op === 'slot' ? `${this.intern(value.slot)}+${value.offset}` : this.intern(value);
  }

  /** Gives the instruction the number of others that do the same to the same operands. */
  define(instruction: Instruction, operands: readonly string[]): void {
    const narrow = 'narrow' in instruction ? instruction.narrow : '';
    const detail = instruction.op === 'compare' ? instruction.condition : narrow;
    const key = [instruction.op, instruction.type, detail, ...operands].join();
    this.numbers.set(instruction, this.intern(key));
  }

  private intern(key: Value | Slot | string): string {
    const number = this.numbers.get(key) ?? `${this.numbers.size}`;
    this.numbers.set(key, number);
    return number;
  }
}

/** Drops the repeated tests of pointers, and gives the accesses whose shadow needs no test. */
export function dropRepeatedTests(
  fn: IrFunction,
  exposed: ReadonlySet<Slot>,
  mayFree: (instruction: Instruction) => boolean,
): Set<Instruction> {
  const repeated = new Set<Instruction>();
  const numbering = new Numbering();
  const states = new Map<Block, Known>();
  const visit = (instruction: Instruction, { held, accessed }: Known) => {
    const { op, operands } = instruction;
    const [address] = operands;
    const numbers = operands.map((operand) => numbering.of(operand));
    if (arithmetic.has(op)) return numbering.define(instruction, numbers);
    if (mayFree(instruction)) accessed.clear();
    if (op === 'call' && fn.returnsTwice) held.clear();
    if (address?.op === 'slot' && !exposed.has(address.slot)) {
      if (instruction.op !== 'load' || instruction.volatile) held.delete(address.slot);
      else {
        const contents = held.get(address.slot) ?? `first read by ${instruction.id}`;
        held.set(address.slot, contents);
        numbering.define(instruction, [...numbers, contents]);
      }
    } else if (instruction.op === 'load' || instruction.op === 'store') {
      const key = `${numbers[0]} ${accessSize(instruction)}`;
      if (accessed.has(key)) repeated.add(instruction);
      accessed.add(key);
    }
  };
  for (const block of reversePostorder(fn)) {
    const known = common(block.predecessors.map((from) => states.get(from)));
    states.set(block, known);
    for (const instruction of block.instructions) visit(instruction, known);
    const test = terminatorOf(block);
    if (test.op !== 'branch' || terminatorOf(block.successors[0]).op !== 'unreachable') continue;
    const condition = numbering.of(test.operands[0]);
    if (known.passed.has(condition)) test.operands = [constant('i32', 0)];
    known.passed.add(condition);
  }
  return repeated;
}
