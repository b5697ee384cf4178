// SSA values: the leaves, which belong to no block, and the instructions.
//
// Instructions run in the order of their block's list; there is no memory state to thread.
// Floating-point arithmetic, binary and decimal, reads the rounding mode and raises flags, and so
// counts as an effect: see `effects.ts`.

import type { View } from './debug/views.ts';
import { integerKinds, kinds } from './kinds.ts';
import type { Block, Signature, Slot } from './module.ts';
import {
  bitsOf,
  type DecimalType,
  isDecimal,
  isInteger,
  type Narrow,
  type Type,
  type ValueType,
} from './types.ts';

/** The source that an instruction came from. Instructions of one expression share the object. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Set where the code was inlined: the function that it is from, and the call it replaced. */
  readonly inlined?: { readonly callee: string; readonly at: Position | undefined };
  /** Set on a decimal sum of a product that was not fused with it: what forbade that. */
  readonly unfusedBy?: 'option' | 'pragma';
  /** Set on the code for an operation's usual case, and on the call that does the others. */
  readonly shortcut?: 'quantize' | 'compare';
  /** Set under `-g`: the variables as they are here. */
  readonly view?: View;
}

/** What can be asked of any value without first asking whether it is a leaf. */
interface ValueCommon {
  /**
   * An instruction's is unique in its function and below its `valueCount`, so that it can index an
   * array. A leaf's is a negative hash, which equal leaves share.
   */
  readonly id: number;
  /** The bit of its operation's group, from `kinds.ts`. */
  readonly kind: number;
  /** Set on an instruction while `Replacements` is about to put another value in its place. */
  replacement: Value | undefined;
  /** `fold` has found nothing to do. Whoever gives it other operands clears this, as a hint. */
  isFolded: boolean;
}

/** An integer is held sign-extended from its width; any other type as its unsigned encoding. */
export interface Constant extends ValueCommon {
  readonly op: 'constant';
  readonly type: ValueType;
  readonly value: bigint;
  /** Set on an integer that holds a decimal's bits, for people reading the output. */
  readonly decimal?: DecimalType;
}

export interface SymbolAddress extends ValueCommon {
  readonly op: 'symbol';
  readonly type: 'i64';
  readonly name: string;
  readonly offset: number;
}

export interface SlotAddress extends ValueCommon {
  readonly op: 'slot';
  readonly type: 'i64';
  readonly slot: Slot;
  readonly offset: number;
}

/** Leaves are available everywhere and are compared with `sameValue`, never by identity. */
export type Leaf = Constant | SymbolAddress | SlotAddress;

export type Value = Leaf | Instruction;

/**
 * Both operands and the result have one integer type, except that a shift count is any integer.
 * A count at or past the width is taken modulo the width, as the processor does.
 */
export type IntegerOp = (typeof integerOps)[number];
export const integerOps = [
  'add',
  'sub',
  'mul',
  'sdiv',
  'udiv',
  'srem',
  'urem',
  'and',
  'or',
  'xor',
  'shl',
  'lshr',
  'ashr',
] as const;

/** `a*b+c`, `a*b-c`, `-(a*b+c)` and `-(a*b-c)`, rounded once. For decimal types only. */
export const fusedOps = ['fma', 'fms', 'fnma', 'fnms'] as const;

/** Operands and result have one floating type. `quantize` is decimal only, `fsqrt` binary only. */
export type FloatOp = (typeof floatOps)[number];
export const floatOps = ['fadd', 'fsub', 'fmul', 'fdiv', 'fsqrt', 'quantize', ...fusedOps] as const;

/** Between two floating types, or between a floating type and an integer, which truncates. */
export const conversionOps = [
  'convert',
  'fromsigned',
  'fromunsigned',
  'tosigned',
  'tounsigned',
] as const;

export type IntegerCondition = (typeof integerConditions)[number];
export const integerConditions = [
  'eq',
  'ne',
  'slt',
  'sle',
  'sgt',
  'sge',
  'ult',
  'ule',
  'ugt',
  'uge',
] as const;

/** With a NaN operand, only `ne` and `unordered` hold. `lg` is less or greater. */
export type FloatCondition = (typeof floatConditions)[number];
export const floatConditions = ['eq', 'ne', 'lt', 'le', 'gt', 'ge', 'lg', 'unordered'] as const;

/** Operations that need nothing beyond their operands and type. */
export type PlainOp = (typeof plainOps)[number];
export const plainOps = [
  ...floatOps,
  ...conversionOps,
  /** One operand for each predecessor, in the same order. */
  'phi',
  /** The operand again. The back end uses it to hold a leaf in a register. */
  'copy',
  /** (condition, if nonzero, if zero) */
  'select',
  /** `i64` to `i32`. */
  'truncate',
  'popcount',
  /** These two touch only the sign bit, and raise nothing. */
  'fneg',
  'fabs',
  /** The same bits as another type of the same size. */
  'bitcast',
  /** The `i64` halves of a 16-byte value, and the value made of (high, low). */
  'high',
  'low',
  'pair',
  /** The address of the first unnamed argument in the parameter array. */
  'vastart',
  /** The frame pointer without its bias, and the address of the instruction that called. */
  'frameaddress',
  'returnaddress',
  /** (the symbol of a thread-local variable, which has no other use): this thread's copy. */
  'threadaddress',
  /** (values): 1 if the optimiser finds them all to be constants, and otherwise 0. */
  'isconstant',
  /** (size as `i64`): stack space, aligned to 16, that lasts until a restore or the return. */
  'alloca',
  'stacksave',
  /** (a result of `stacksave`) */
  'stackrestore',
] as const;

/**
 * A load of one class never reads what a store of another class wrote. Memory may still be reused,
 * so stores of different classes can overlap. An access without a class promises nothing.
 *
 * A number is the offset of a member in its structure. Members at different offsets are different
 * classes, and each is part of the class without a number.
 */
export type AliasClass = ScalarClass | `${ScalarClass}.${number}`;
export type ScalarClass = (typeof scalarClasses)[number];
export const scalarClasses = [
  'pointer',
  'i8',
  'i16',
  'i32',
  'i64',
  'f32',
  'f64',
  'f128',
  'd32',
  'd64',
  'd128',
] as const;

export interface MemoryAccess {
  /** Set where memory holds less than the whole integer. A store ignores the signedness. */
  narrow: Narrow | undefined;
  /** A volatile access is never removed, merged or reordered with another. */
  readonly volatile: boolean;
  readonly aliasClass?: AliasClass;
  /** Set on a store that only ends the life of the old value, and so need not be done. */
  readonly isUndefined?: boolean;
  /** The member or element as the source spells it, for people reading the output. */
  spelling?: string;
}

export interface AsmOperand {
  /** Integer register, any float register, one below `%f32`, address in memory, or constant. */
  readonly kind: 'integer' | 'float' | 'lowFloat' | 'memory' | 'immediate';
  /** The register that `register long x asm("o0")` asks for, without its `%`. */
  readonly register?: string;
}

export interface InlineAssembly {
  /** Text, and references that count through the outputs and then the inputs. */
  readonly template: readonly (string | { readonly operand: number; readonly modifier: string })[];
  /** Register outputs, each read by a `result`. An output in memory is a `memory` input. */
  readonly outputs: readonly (AsmOperand & { readonly type: ValueType; readonly early: boolean })[];
  /** One for each operand. `tiedTo` names the output whose register the input shares. */
  readonly inputs: readonly (AsmOperand & { readonly tiedTo?: number })[];
  /** Register names without their `%`. Memory and condition codes always count as clobbered. */
  readonly clobbers: readonly string[];
}

/** Values from `low` to `high`, compared as signed, go to the block's successor of that index. */
export interface SwitchCase {
  readonly low: bigint;
  readonly high: bigint;
  readonly successor: number;
}

/** What an instruction does, apart from its operands and type. */
export type Operation =
  | { readonly op: PlainOp }
  /** `noWrap`: signed overflow is undefined here, so the optimiser may assume there is none. */
  | { readonly op: IntegerOp; noWrap: boolean }
  /** The low part of an `i32` or `i64`, extended to the result's type. */
  | { readonly op: 'extend'; readonly narrow: Narrow }
  /** Comparisons give an `i32` that is 0 or 1. */
  | { readonly op: 'compare'; readonly condition: IntegerCondition }
  /** A signalling comparison raises invalid for a quiet NaN too. */
  | { readonly op: 'fcompare'; readonly condition: FloatCondition; readonly signalling: boolean }
  /** The signature's piece of that index. These stand first in the entry block. */
  | { readonly op: 'parameter'; readonly index: number }
  /** (address), aligned to the size accessed, or to 8 for 16 bytes. */
  | ({ readonly op: 'load' } & MemoryAccess)
  /** (address, value), aligned as for a load. */
  | ({ readonly op: 'store' } & MemoryAccess)
  /**
   * (destination, source), which are the same or do not overlap. Both are aligned to `align`.
   * Neither block operation is ever volatile: only loads and stores are.
   */
  | { readonly op: 'blockcopy'; readonly size: number; readonly align: number }
  /** (destination) */
  | { readonly op: 'blockclear'; readonly size: number; readonly align: number }
  /**
   * (callee, one value for each parameter piece). With several results its type is `void`. One that
   * `allocates` gives memory that overlaps no other object.
   */
  | { readonly op: 'call'; readonly signature: Signature; allocates?: boolean }
  /** Always `void`, and never removed or moved. */
  | { readonly op: 'asm'; readonly assembly: InlineAssembly }
  /** (a `void` call or an `asm`): one of its results. These follow it directly. */
  | { readonly op: 'result'; readonly index: number }
  | TerminatorOperation;

export type TerminatorOperation =
  /** `return` takes one value for each result piece. Reaching `unreachable` traps. */
  | { readonly op: 'jump' | 'return' | 'unreachable' }
  /** (integer): to the first successor if it is nonzero. Successor `rare` is seldom taken. */
  | { readonly op: 'branch'; rare: number | undefined }
  /** (integer). The cases are sorted and disjoint; the first successor takes everything else. */
  | { readonly op: 'switch'; cases: readonly SwitchCase[] }
  /**
   * (the address of one of the function's `labels`), each of which has a successor's index here.
   * It gives the labels their places, so a function has at most one, which is never copied.
   */
  | { readonly op: 'indirect'; targets: readonly number[] };

export interface InstructionCommon extends ValueCommon {
  type: Type;
  operands: Value[];
  block: Block;
  position: Position | undefined;
  /** The C variable that holds this value, for people reading the output. */
  variable: string | undefined;
}

export type Instruction = InstructionCommon & Operation;

/** The instructions that may have the given `op`. */
export type InstructionOf<Op extends Operation['op']> = Instruction & { readonly op: Op };

type Addressed = Pick<SymbolAddress, 'name'> & Pick<SlotAddress, 'slot' | 'offset'>;
type AnyLeaf = Omit<Constant, 'op'> & Addressed & Pick<Leaf, 'op'>;

/** Leaves all have one shape, as instructions do. */
function leaf(
  op: Leaf['op'],
  type: ValueType,
  hash: number,
  value?: bigint,
  decimal?: DecimalType,
  name?: string,
  slot?: Slot,
  offset = 0,
): Partial<AnyLeaf> {
  return {
    op,
    type,
    id: ~(hash & 0xfffffff),
    kind: op === 'constant' ? 0 : kinds[op],
    replacement: undefined,
    isFolded: true,
    value,
    decimal,
    name,
    slot,
    offset,
  };
}

/** Above every shared integer, whose hash is the number itself. */
const hashPrime = 268_435_399;

/** Integers from `-leastShared` up to `mostShared` are each made once. */
const [leastShared, mostShared] = [64, 1023];
const sharedI32: (Constant | undefined)[] = new Array(leastShared + mostShared + 1);
const sharedI64: (Constant | undefined)[] = new Array(leastShared + mostShared + 1);

export function constant(type: ValueType, value: bigint | number, decimal?: DecimalType): Constant {
  const number = typeof value === 'number' ? value : Number(value);
  const shared = type === 'i32' ? sharedI32 : type === 'i64' ? sharedI64 : undefined;
  if (!shared) return leaf('constant', type, number % hashPrime, BigInt(value)) as Constant;
  if (!decimal && number >= -leastShared && number <= mostShared) {
    shared[number + leastShared] ??= leaf('constant', type, number, BigInt(value)) as Constant;
    return shared[number + leastShared] as Constant;
  }
  const bits = BigInt.asIntN(type === 'i32' ? 32 : 64, BigInt(value));
  return leaf('constant', type, Number(bits) % hashPrime, bits, decimal) as Constant;
}

/** An `i64` that is not shared, so that a listing can tell its uses from those of equal numbers. */
export function distinctConstant(value: number): Constant {
  return leaf('constant', 'i64', value % hashPrime, BigInt(value)) as Constant;
}

/** The same bits as another type of the same size. */
export function reinterpreted(type: ValueType, from: Constant): Constant {
  const decimal = isInteger(type) && isDecimal(from.type) ? from.type : undefined;
  return constant(type, BigInt.asUintN(bitsOf(type), from.value), decimal);
}

export function symbolAddress(name: string, offset = 0): SymbolAddress {
  let hash = 0;
  for (let at = Math.max(name.length - 4, 0); at < name.length; at++) {
    hash = 31 * hash + name.charCodeAt(at);
  }
  hash = 61 * hash + offset;
  return leaf(
    'symbol',
    'i64',
    hash,
    undefined,
    undefined,
    name,
    undefined,
    offset,
  ) as SymbolAddress;
}

export function slotAddress(slot: Slot, offset = 0): SlotAddress {
  const hash = 257 * (slot.hash ?? 0) + offset;
  return leaf('slot', 'i64', hash, undefined, undefined, undefined, slot, offset) as SlotAddress;
}

/** Another place in the same symbol or slot. */
export function atOffset(address: SymbolAddress | SlotAddress, offset: number): Leaf {
  if (address.op === 'slot') return slotAddress(address.slot, offset);
  return symbolAddress(address.name, offset);
}

export function isInstruction(value: Value): value is Instruction {
  return value.id >= 0;
}

export function isIntegerOperation(value: Value): value is InstructionOf<IntegerOp> {
  return (value.kind & integerKinds) !== 0;
}

/** No floating operation is: the order of the operands decides which NaN comes out. */
export function isCommutative(op: Operation['op']): boolean {
  return op === 'add' || op === 'mul' || op === 'and' || op === 'or' || op === 'xor';
}

export function isConstant(value: Value, bits: bigint): boolean {
  return value.op === 'constant' && value.value === bits;
}

export function sameValue(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (a.id >= 0 || b.id >= 0) return false;
  switch (a.op) {
    case 'constant':
      return b.op === 'constant' && a.type === b.type && a.value === b.value;
    case 'symbol':
      return b.op === 'symbol' && a.name === b.name && a.offset === b.offset;
    case 'slot':
      return b.op === 'slot' && a.slot === b.slot && a.offset === b.offset;
    default:
      return false;
  }
}

/** Whether two pure or floating operations, or two calls, are alike. Not for comparisons. */
export function sameOperation(a: Instruction, b: Instruction): boolean {
  if (a.op !== b.op || a.type !== b.type || a.operands.length !== b.operands.length) return false;
  if (a.op === 'extend' && b.op === 'extend' && a.narrow !== b.narrow) return false;
  if (a.op === 'phi' && a.block !== b.block) return false;
  const ours = a.operands;
  const theirs = b.operands;
  let same = 0;
  while (same < ours.length && sameValue(ours[same], theirs[same])) same++;
  if (same === ours.length) return true;
  return isCommutative(a.op) && sameValue(ours[0], theirs[1]) && sameValue(ours[1], theirs[0]);
}
