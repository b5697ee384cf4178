// `-fsanitize=address`: a test of the shadow before each access that is not plainly inside a
// variable. It is added before optimisation, so every level reports the same faults.
// runtime/sanitizer/asan/shadow.h describes the shadow.

import { forEachInstruction } from '../../../ir/analysis/uses.ts';
import type { Builder } from '../../../ir/builder.ts';
import { effectOf } from '../../../ir/effects.ts';
import { accessSize } from '../../../ir/memory.ts';
import type { IrFunction } from '../../../ir/module.ts';
import { expandInstructions } from '../../../ir/rewrite.ts';
import { isDecimal } from '../../../ir/types.ts';
import { constant, type Instruction, isConstant, type Value } from '../../../ir/values.ts';
import { rarely } from './sites.ts';

export interface Access {
  /** Which operand is the address. */
  readonly index: number;
  readonly size: number;
  readonly writes: boolean;
}

export function accessesOf(instruction: Instruction): Access[] {
  switch (instruction.op) {
    case 'load':
    case 'store':
      return [{ index: 0, size: accessSize(instruction), writes: instruction.op === 'store' }];
    case 'blockclear':
      return [{ index: 0, size: instruction.size, writes: true }];
    case 'blockcopy':
      return [1, 0].map((index) => ({ index, size: instruction.size, writes: index === 0 }));
    default:
      return [];
  }
}

/** The sizes of the objects that the file defines. */
export type Sizes = ReadonlyMap<string, number>;

/** Of another file's object, only the start is known to be there. */
export function isInside(address: Value, size: number, sizes: Sizes): boolean {
  if (address.op !== 'slot' && address.op !== 'symbol') return false;
  const whole = address.op === 'slot' ? address.slot.size : (sizes.get(address.name) ?? size);
  return address.offset >= 0 && address.offset + size <= whole;
}

/** The word around a narrow atomic object, which is read whole on purpose. */
const isEnclosingWord = (address: Value) =>
  address.op === 'and' && isConstant(address.operands[1], -4n);

/** No redzone is narrower, so an access of this size is good if both its ends are. */
export const leastRedzone = 32;

/** What `malloc` fills a block with. */
const unset = 0xfebefebefebefeben;

/** The floating loads that are computed with or given to a variable, and not just copied. */
function loadsInUse(fn: IrFunction): Set<Value> {
  const loads = new Set<Value>();
  forEachInstruction(fn, (user) => {
    const [target] = user.operands;
    const setsVariable = user.op === 'store' && target.op === 'slot' && target.slot.variable;
    if (!setsVariable && effectOf(user) !== 'flags' && !/^(bitcast|high|fneg)$/.test(user.op))
      return;
    for (const value of user.operands) {
      const isFloating = isDecimal(value.type) || value.type === 'f64';
      if (isFloating && value.op === 'load' && !value.volatile) loads.add(value);
    }
  });
  return loads;
}

function fail(builder: Builder, name: string, args: Value[]): void {
  builder.callHelper(name, 'void', args);
  builder.unreachable();
}

export const shadowOf = (builder: Builder, shadow: Value, address: Value): Value =>
  builder.integer('add', shadow, builder.integer('lshr', address, 3));

function checkAccess(
  builder: Builder,
  shadow: Value,
  address: Value,
  { size, writes }: Access,
  isAligned: boolean,
): void {
  const args = [address, constant('i64', size), constant('i32', Number(writes))];
  if (size > leastRedzone) {
    builder.callHelper('__asan_check', 'void', args);
    return;
  }
  const probe = (start: number, length: number) => {
    const at = builder.offset(address, start);
    const mark = builder.load('i64', shadowOf(builder, shadow, at), 's8');
    const report = () => fail(builder, '__asan_report', args);
    rarely(builder, mark, () => {
      if (length === 8) return report();
      const end = builder.integer('add', builder.integer('and', at, 7), length);
      return rarely(builder, builder.compare('sgt', end, mark), report);
    });
  };
  const piece = isAligned ? Math.min(size, 8) : 1;
  probe(0, piece);
  if (size > piece) probe(size - piece, piece);
}

function checkIsSet(builder: Builder, address: Value, size: number): void {
  const word = builder.load(size === 4 ? 'i32' : 'i64', address);
  rarely(builder, builder.compare('eq', word, unset), () =>
    fail(builder, '__asan_report_unset', [address, constant('i64', size)]),
  );
}

export function checkAccesses(
  fn: IrFunction,
  sizes: Sizes,
  bounded: ReadonlySet<Value>,
  repeated: ReadonlySet<Instruction>,
  shadow: (builder: Builder) => Value,
) {
  const inUse = loadsInUse(fn);
  expandInstructions(fn, (instruction, builder) => {
    const { op, operands } = instruction;
    for (const access of accessesOf(instruction)) {
      const { size } = access;
      const address = operands[access.index];
      if (bounded.has(address) || isInside(address, size, sizes) || isEnclosingWord(address))
        continue;
      if (!repeated.has(instruction))
        checkAccess(builder, shadow(builder), address, access, op === 'load' || op === 'store');
      if (inUse.has(instruction)) checkIsSet(builder, address, size);
    }
    return undefined;
  });
}
