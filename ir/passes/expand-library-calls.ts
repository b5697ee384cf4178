// Calls of the C library that a few instructions can do, and that later passes then see through.
// This is what makes `memcpy(&bits, &number, 8)` a move between registers.

import { callsOf, invalidate } from '../analysis/cache.ts';
import { rareSuccessor } from '../analysis/probabilities.ts';
import type { Builder } from '../builder.ts';
import { unsignedPart } from '../memory.ts';
import { createBlock, type IrFunction } from '../module.ts';
import { expandInstructions } from '../rewrite.ts';
import type { ValueType } from '../types.ts';
import {
  constant,
  type Instruction,
  type InstructionOf,
  isConstant,
  type Value,
} from '../values.ts';
import type { PassContext } from './context.ts';

type Call = InstructionOf<'call'>;

/** Gives the call's value, or nothing to keep the call. */
type Expand = (
  builder: Builder,
  args: Value[],
  context: PassContext,
  call: Call,
) => Value | undefined;

/** By the result's type, the name and the arguments' types, which a call must all match. */
const expansions: Readonly<Record<string, Expand>> = {
  'i32 abs(i32)': magnitude,
  'i64 labs(i64)': magnitude,
  'i64 llabs(i64)': magnitude,
  'f32 fabsf(f32)': (builder, [x]) => builder.plain('fabs', 'f32', x),
  'f64 fabs(f64)': (builder, [x]) => builder.plain('fabs', 'f64', x),
  'f32 sqrtf(f32)': squareRoot,
  'f64 sqrt(f64)': squareRoot,
  'i32 isdigit(i32)': (builder, [c]) => builder.compare('ule', builder.integer('sub', c, 48), 9),
  'i64 malloc(i64)': markAllocation,
  'i64 calloc(i64,i64)': markAllocation,
  'i64 memcpy(i64,i64,i64)': (builder, [to, from, size], context) =>
    blockOperation(builder, [to, from], size, context),
  'i64 memset(i64,i32,i64)': (builder, [to, byte, size], context) =>
    isConstant(byte, 0n) ? blockOperation(builder, [to], size, context) : undefined,
  'i64 strlen(i64)': (_, [text], context) => {
    const length = lengthOf(text, context);
    return length === undefined ? undefined : constant('i64', length);
  },
  'i64 strcpy(i64,i64)': (builder, [to, text], context) =>
    copyText(builder, text, context, () => to),
  'i64 strcat(i64,i64)': (builder, [to, text], context) => {
    const end = () => builder.integer('add', to, builder.callHelper('strlen', 'i64', [to]));
    return context.isLibrary('strlen') && copyText(builder, text, context, end) ? to : undefined;
  },
};

const names = new Set(Object.keys(expansions).map((key) => key.split(/[ (]/)[1]));

/** More loads and stores than this are better left to the library. */
const maxPieces = 12;

export function expandLibraryCalls(fn: IrFunction, context: PassContext): boolean {
  const expansionOf = ({ op, type, operands }: Instruction): Expand | undefined => {
    const [callee] = operands;
    if (op !== 'call' || callee.op !== 'symbol' || !names.has(callee.name)) return undefined;
    const types = operands.slice(1).map((argument) => argument.type);
    return context.isLibrary(callee.name)
      ? expansions[`${type} ${callee.name}(${types})`]
      : undefined;
  };
  if (!callsOf(fn).some(expansionOf)) return false;
  let changed = false;
  expandInstructions(fn, (call, builder) => {
    if (call.op !== 'call') return undefined;
    const value = expansionOf(call)?.(builder, call.operands.slice(1), context, call);
    changed ||= value !== undefined;
    return value;
  });
  return changed;
}

function magnitude(builder: Builder, [x]: Value[]): Value {
  const negative = builder.integer('sub', constant(x.type as ValueType, 0), x);
  return builder.plain('select', x.type, builder.compare('slt', x, 0), negative, x);
}

/** Negative numbers, which must set `errno`, and calls on rare paths still go to the library. */
function squareRoot(builder: Builder, [x]: Value[], _: PassContext, call: Call): Value | undefined {
  const [above] = call.block.predecessors;
  if (above && rareSuccessor(above) === call.block) return undefined;
  const [negative, usual, join] = [0, 1, 2].map(() => createBlock(builder.fn));
  const test = { op: 'fcompare', condition: 'lt', signalling: false } as const;
  const isNegative = builder.emit(test, 'i32', [x, constant(x.type as ValueType, 0)]);
  builder.branch(isNegative, negative, usual, negative);
  builder.start(usual);
  const root = builder.plain('fsqrt', x.type, x);
  builder.jump(join);
  builder.start(negative);
  const [fault] = builder.call(call.operands[0], call.signature, [x]);
  builder.jump(join);
  builder.start(join);
  return builder.plain('phi', x.type, root, fault);
}

/** This leaves nothing to clean up, so the pass does not count it in its result. */
function markAllocation(
  builder: Builder,
  _args: Value[],
  _context: PassContext,
  call: Call,
): undefined {
  call.allocates = true;
  invalidate(builder.fn, 'instructions');
}

/** Copies the second address to the first, or clears the only one. */
function blockOperation(builder: Builder, addresses: Value[], count: Value, context: PassContext) {
  const align = Math.min(...addresses.map((address) => alignmentOf(address, context)));
  const size = count.op === 'constant' ? Number(count.value) : 0;
  if (size <= 0 || size > maxPieces * align) return undefined;
  const isScalar = (address: Value) =>
    address.op === 'slot' && alignmentOf(address, context) >= size;
  if (
    addresses.length === 2 &&
    [2, 4, 8].includes(size) &&
    align < size &&
    addresses.some(isScalar)
  ) {
    const [to, from] = addresses.map((address) => ({
      address,
      step: isScalar(address) ? size : align,
    }));
    copyThroughRegister(builder, to, from, size);
    return to.address;
  }
  const op = addresses.length === 2 ? 'blockcopy' : 'blockclear';
  builder.emit({ op, size, align }, 'void', addresses);
  return addresses[0];
}

interface Pieces {
  readonly address: Value;
  readonly step: number;
}

/** A variable that is filled from unaligned memory stays whole, rather than being cut into bytes. */
function copyThroughRegister(builder: Builder, to: Pieces, from: Pieces, size: number): void {
  const at = ({ address }: Pieces, offset: number) =>
    offset === 0 ? address : builder.integer('add', address, offset);
  let whole: Value = constant('i64', 0);
  for (let offset = 0; offset < size; offset += from.step) {
    const piece = builder.load('i64', at(from, offset), unsignedPart(from.step));
    whole = builder.integer(
      'or',
      whole,
      builder.integer('shl', piece, 8 * (size - offset - from.step)),
    );
  }
  for (let offset = 0; offset < size; offset += to.step) {
    const piece = builder.integer('lshr', whole, 8 * (size - offset - to.step));
    builder.store(at(to, offset), piece, unsignedPart(to.step));
  }
}

/** A pointer's type says nothing here, since these functions exist to take unaligned ones. */
function alignmentOf(address: Value, { globals }: PassContext): number {
  if (address.op !== 'slot' && address.op !== 'symbol') return 1;
  const object = address.op === 'slot' ? address.slot : globals.get(address.name);
  const bits = 8 | (object?.align ?? 1) | address.offset;
  return bits & -bits;
}

/** The length of a constant string. */
function lengthOf(text: Value, context: PassContext): number | undefined {
  if (text.op !== 'symbol' || text.offset < 0) return undefined;
  const global = context.constantData(text.name);
  if (!global || global.addresses.length > 0) return undefined;
  let end = text.offset;
  while (global.bytes[end]) end++;
  return end < global.size ? end - text.offset : undefined;
}

function copyText(builder: Builder, text: Value, context: PassContext, destination: () => Value) {
  const length = lengthOf(text, context);
  if (length === undefined || length >= maxPieces) return undefined;
  return blockOperation(builder, [destination(), text], constant('i64', length + 1), context);
}
