// What the rewrite rules work with: a way to emit instructions that are themselves simplified.

import type { Builder } from '../builder.ts';
import type { Block } from '../module.ts';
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
  private readonly countUses: (instruction: Instruction) => number;
  /** Set when a rule is put off for a reason that may pass while the operands stay the same. */
  isWaiting = false;

  /** The counts are estimates. They decide whether a rule pays, never if it holds. */
  constructor(builder: Builder, rule: Rule, countUses: (instruction: Instruction) => number) {
    this.builder = builder;
    this.rule = rule;
    this.countUses = countUses;
  }

  /** Ask this last, since a refusal has the rule tried again. `block` is where it must stand. */
  isUsedOnce(value: Value, block?: Block): boolean {
    if (!isInstruction(value)) return false;
    if (this.countUses(value) <= 1 && (!block || value.block === block)) return true;
    this.isWaiting = true;
    return false;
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

const masks = Array.from({ length: 65 }, (_, count) => (1n << BigInt(count)) - 1n);

/** A mask of that many bits. */
export const lowBits = (count: number): bigint => masks[count] ?? (1n << BigInt(count)) - 1n;

export function bitLength(value: bigint): number {
  if (value <= 0x7fffffffn) return 32 - Math.clz32(Number(value));
  return value.toString(2).length;
}

export function isPowerOfTwo(value: bigint): boolean {
  return value > 0n && (value & (value - 1n)) === 0n;
}
