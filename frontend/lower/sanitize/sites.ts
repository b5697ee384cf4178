// What the run-time checks share: the data that describes each checked operation to the runtime,
// and the branch to code that seldom runs.

import { sourceText } from '../../../diagnostics/encoding.ts';
import type { Location } from '../../../diagnostics/source.ts';
import type { Builder } from '../../../ir/builder.ts';
import { createBlock, type Global, type StoredAddress } from '../../../ir/module.ts';
import { isInteger } from '../../../ir/types.ts';
import { symbolAddress, type Value } from '../../../ir/values.ts';
import type { PointerOffset } from '../../check/tree.ts';
import type { Check, Sanitizers } from '../../sanitizers.ts';
import { type CType, isWideInteger } from '../../types/types.ts';
import type { LoweringContext } from '../context.ts';
import { isSignedType, resize } from '../scalars.ts';
import type { StringPool } from '../strings.ts';
import type { Counter } from './counters.ts';

/** A field's size in bytes and its value. A string stands for its address. */
export type Field = readonly [size: number, value: number | string | undefined];

/** The runtime's structures, which become globals of the module. */
export class CheckData {
  readonly globals: Global[] = [];
  private readonly strings: StringPool;

  constructor(strings: StringPool) {
    this.strings = strings;
  }

  /** The field for a C string. */
  text(text: string | undefined): Field {
    return [8, text && this.strings.symbolOf(`${sourceText(text)}\0`)];
  }

  /** The fields leave no gaps. An entry of a section is kept, though nothing refers to it. */
  add(fields: readonly Field[], section?: string): Value {
    const bytes = new Uint8Array(fields.reduce((sum, [size]) => sum + size, 0));
    const addresses: StoredAddress[] = [];
    let offset = 0;
    for (const [size, value = 0] of fields) {
      if (typeof value === 'string') addresses.push({ offset, symbol: value, addend: 0 });
      else for (let at = 0; at < size; at++) bytes[offset + at] = value / 256 ** (size - 1 - at);
      offset += size;
    }
    const name = `.Lcheck${this.globals.length}`;
    const placement = { name, section, keep: section !== undefined, size: bytes.length, align: 8 };
    const contents = { readOnly: false, bytes, addresses, decimals: [] };
    this.globals.push({ linkage: 'internal', ...placement, ...contents });
    return symbolAddress(name);
  }
}

/** A pointer moved by an index. */
export interface Step {
  readonly base: Value;
  readonly index: Value;
  readonly scale: number;
  readonly sum: Value;
}

/** The checks of one function. */
export interface Checking extends Sanitizers {
  readonly data: CheckData;
  readonly steps: Map<PointerOffset, Step>;
  /** The addresses whose subscripts are all tested. */
  readonly bounded: Set<Value>;
  readonly counters: Counter[];
  /** For each test of whether a sum has wrapped, that sum. */
  readonly sums: Map<Value, Value>;
  /** Where floating values are handed to the runtime. */
  cells?: Value;
}

export const isChecked = ({ checking }: LoweringContext, check: Check): boolean =>
  checking?.checks.has(check) === true;

/** A value, with the type by which the report prints it. */
export type Operand = readonly [value: Value, type: CType];

/** `enum kind` of runtime/sanitizer/ubsan/site.h. */
const kinds = 'none signed unsigned wide address f32 f64 f128 d32 d64 d128'.split(' ');

function kindOf(type: CType): number {
  if (type.kind === 'floating') return kinds.indexOf(type.format);
  if (isWideInteger(type)) return kinds.indexOf('wide');
  if (type.kind === 'pointer') return kinds.indexOf('address');
  return kinds.indexOf(isSignedType(type) ? 'signed' : 'unsigned');
}

export interface Site {
  readonly at: Location;
  readonly message: string;
  /** The check that each bit of `enum finding` belongs to, from the lowest. */
  readonly findings: readonly (Check | undefined)[];
  readonly operands: readonly Operand[];
  readonly detail?: number;
  readonly isSigned?: boolean;
  /** The program could not go on, whatever the flags say. */
  readonly isFatal?: boolean;
}

/** A `struct site`. */
function describe(context: LoweringContext, checking: Checking, site: Site): Value {
  const { data, checks, fatal } = checking;
  const { file, line, column } = context.position ?? { file: '', line: 0, column: 0 };
  const bitsOf = (set: ReadonlySet<Check>) =>
    site.findings.reduce(
      (bits, check, bit) => (check && set.has(check) ? bits | (1 << bit) : bits),
      0,
    );
  return data.add([
    data.text(file),
    data.text(site.message),
    [4, line],
    [2, Math.min(column, 0xffff)],
    [1, bitsOf(checks)],
    [1, bitsOf(site.isFatal ? checks : fatal)],
    [2, site.detail],
    [1, Number(site.isSigned === true)],
    [1, Number(context.unit.encoding === 'bid')],
    ...[0, 1, 2, 3].map(
      (index): Field => [1, site.operands[index] && kindOf(site.operands[index][1])],
    ),
  ]);
}

const cellSize = 16;
const cellCount = 4;

/** Calls the runtime with the site, and then two integers or the address of all the operands. */
export function callRuntime(context: LoweringContext, name: string, site: Site): void {
  const { checking, position } = context;
  if (!checking) return;
  context.locate(site.at);
  let args = site.operands.map(([value, type]) =>
    isInteger(value.type) ? resize(context, value, 'i64', isSignedType(type)) : value,
  );
  if (!args.every(({ type }) => isInteger(type))) {
    const cells = checking.cells ?? context.newSlot(cellCount * cellSize, cellSize);
    checking.cells = cells;
    for (const [index, value] of args.entries()) {
      context.store(context.offset(cells, cellSize * index), value);
    }
    args = [cells];
  }
  context.callHelper(name, 'void', [describe(context, checking, site), ...args]);
  context.position = position;
}

/** Runs what `emit` makes only if `condition` is nonzero. It may end with `unreachable`. */
export function rarely(builder: Builder, condition: Value, emit: () => void): void {
  const [rare, after] = [createBlock(builder.fn), createBlock(builder.fn)];
  builder.branch(condition, rare, after, rare);
  builder.start(rare);
  emit();
  if (builder.block.instructions.at(-1)?.op !== 'unreachable') builder.jump(after);
  builder.start(after);
}

/** Like `rarely`, for the first of several tests that holds. */
export function ifAny(builder: Builder, tests: readonly (() => Value)[], emit: () => void): void {
  const [rare, after] = [createBlock(builder.fn), createBlock(builder.fn)];
  for (const test of tests) {
    const next = createBlock(builder.fn);
    builder.branch(test(), rare, next, rare);
    builder.start(next);
  }
  builder.jump(after);
  builder.start(rare);
  emit();
  builder.jump(after);
  builder.start(after);
}
