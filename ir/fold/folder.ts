// What the rewrite rules work with: a way to emit instructions that are themselves simplified.

import type { Builder } from '../builder.ts';
import type { IntegerType, Narrow, Type } from '../types.ts';
import {
  type Instruction,
  type IntegerCondition,
  type IntegerOp,
  isInstruction,
  isIntegerOperation,
  type PlainOp,
  type Value,
} from '../values.ts';

/** Gives a value equal to the instruction, or nothing. It may also change the instruction. */
export type Rule = (instruction: Instruction, folder: Folder) => Value | undefined;

export class Folder {
  private readonly builder: Builder;
  private readonly rule: Rule;
  private readonly useCounts: number[];

  constructor(builder: Builder, rule: Rule, useCounts: Readonly<Int32Array>) {
    this.builder = builder;
    this.rule = rule;
    this.useCounts = Array.from(useCounts);
  }

  /** An estimate from the start of the pass. It decides whether a rule pays, never if it holds. */
  isUsedOnce(value: Value): boolean {
    return isInstruction(value) && (this.useCounts[value.id] ?? 1) <= 1;
  }

  /** Records that `value` takes the place of `replaced`. */
  inheritUses(value: Value, replaced: Instruction): void {
    if (!isInstruction(value)) return;
    const counts = this.useCounts;
    while (counts.length <= value.id) counts.push(1);
    counts[value.id] += counts[replaced.id] - 1;
  }

  plain(op: PlainOp, type: Type, ...operands: Value[]): Value {
    return this.simplified(this.builder.plain(op, type, ...operands));
  }

  integer(op: IntegerOp, left: Value, right: Value | number | bigint, noWrap = false): Value {
    return this.simplified(this.builder.integer(op, left, right, noWrap));
  }

  compare(condition: IntegerCondition, left: Value, right: Value | number | bigint): Value {
    return this.simplified(this.builder.compare(condition, left, right));
  }

  extend(type: IntegerType, narrow: Narrow, value: Value): Value {
    return this.simplified(this.builder.extend(type, narrow, value));
  }

  /** A value of 0 or 1, or any other that is not negative, as the given type. */
  resize(type: IntegerType, value: Value): Value {
    if (value.type === type) return value;
    return type === 'i32' ? this.plain('truncate', type, value) : this.extend(type, 'u32', value);
  }

  private simplified(emitted: Instruction): Value {
    const { instructions } = this.builder.block;
    instructions.pop();
    const simpler = this.rule(emitted, this);
    if (!simpler) instructions.push(emitted);
    return simpler ?? emitted;
  }
}

/** The constant that is the right operand of `value`, if that is the operation `op`. */
export function constantOf(op: IntegerOp, value: Value): bigint | undefined {
  if (value.op !== op) return undefined;
  const right = value.operands[1];
  return right.op === 'constant' ? right.value : undefined;
}

export function leftOf(value: Value): Value {
  return (value as Instruction).operands[0];
}

export function cannotWrap(value: Value): boolean {
  return isIntegerOperation(value) && value.noWrap;
}

export function bitLength(value: bigint): number {
  if (value <= 0x7fffffffn) return 32 - Math.clz32(Number(value));
  return value.toString(2).length;
}

export function isPowerOfTwo(value: bigint): boolean {
  return value > 0n && (value & (value - 1n)) === 0n;
}
