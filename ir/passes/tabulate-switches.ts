// A switch whose cases do nothing but choose a constant becomes a load from a table.

import { Builder } from '../builder.ts';
import {
  addPredecessor,
  incomingValues,
  removePredecessor,
  removeUnreachableBlocks,
} from '../edit.ts';
import { type Block, createBlock, type IrFunction, terminatorOf } from '../module.ts';
import { extendConstant, isInteger, narrows, sizeOf, type ValueType } from '../types.ts';
import { type InstructionOf, isInstruction, sameValue, type Value } from '../values.ts';
import type { PassContext } from './context.ts';

const limits = { minCases: 4, entriesPerCase: 12, entries: 1024, tables: 3 };

/** Where an edge ends up without doing anything, a join or else the return, and what it brings. */
interface CaseResult {
  readonly join: Block | undefined;
  readonly values: readonly Value[];
}

export function tabulateSwitches(fn: IrFunction, context: PassContext): boolean {
  const added = fn.blocks.flatMap((block) => {
    const terminator = terminatorOf(block);
    return (terminator.op === 'switch' && tabulate(fn, terminator, context)) || [];
  });
  if (added.length === 0) return false;
  fn.blocks = fn.blocks.concat(added);
  removeUnreachableBlocks(fn);
  return true;
}

function caseResultOf(from: Block, to: Block): CaseResult {
  const [first] = to.instructions;
  if (to.phis.length > 0) return { join: to, values: incomingValues(from, to) };
  if (first.op === 'return') return { join: undefined, values: first.operands };
  const [next] = to.successors;
  if (first.op !== 'jump') return { join: to, values: [] };
  return { join: next, values: incomingValues(to, next) };
}

/** Returns the block that reads the tables. */
function tabulate(fn: IrFunction, terminator: InstructionOf<'switch'>, context: PassContext) {
  const { block, cases, operands } = terminator;
  if (cases.length < limits.minCases) return undefined;
  const low = cases[0].low;
  const count = Number(cases[cases.length - 1].high - low) + 1;
  if (count > Math.min(limits.entries, cases.length * limits.entriesPerCase)) return undefined;
  const caseResults = block.successors.map((successor) => caseResultOf(block, successor));
  const entries: CaseResult[] = [];
  for (const range of cases) {
    while (entries.length < range.low - low) entries.push(caseResults[0]);
    while (entries.length <= range.high - low) entries.push(caseResults[range.successor]);
  }
  const [{ join, values }] = entries;
  if (entries.some((entry) => entry.join !== join)) return undefined;
  const columns = values.map((_, at) => entries.map((entry) => entry.values[at]));
  const varying = columns.filter((column) => column.some((value) => !sameValue(value, column[0])));
  if (varying.length === 0 || varying.length > limits.tables) return undefined;
  if (!varying.every((column) => column.every(isStorable))) return undefined;

  const [otherwise, ...others] = block.successors;
  const kept = incomingValues(block, otherwise);
  for (const successor of [otherwise, ...others]) removePredecessor(successor, block);
  block.instructions.pop();
  const builder = new Builder(fn, block);
  builder.position = terminator.position;
  const lookUp = createBlock(fn);
  const offset = builder.integer('sub', operands[0], low);
  builder.branch(builder.compare('ult', offset, count), lookUp, otherwise);
  for (const [at, phi] of otherwise.phis.entries()) phi.operands.push(kept[at]);

  builder.block = lookUp;
  const index = offset.type === 'i32' ? builder.extend('i64', 'u32', offset) : offset;
  const results = columns.map((column) =>
    varying.includes(column) ? loadFrom(column, index, builder, context) : column[0],
  );
  if (!join) builder.return(results);
  else {
    builder.emit({ op: 'jump' }, 'void', []);
    lookUp.successors.push(join);
    addPredecessor(join, lookUp, results);
  }
  return lookUp;
}

function isStorable(value: Value): boolean {
  return !isInstruction(value) && value.op !== 'slot' && sizeOf(value.type) <= 8;
}

/** The entries are as narrow as the values allow. */
function loadFrom(column: readonly Value[], index: Value, builder: Builder, context: PassContext) {
  const type = column[0].type as ValueType;
  const narrow = narrows.find(
    (part) =>
      isInteger(type) &&
      sizeOf(part) < sizeOf(type) &&
      column.every((at) => at.op === 'constant' && extendConstant(at.value, part) === at.value),
  );
  const size = sizeOf(narrow ?? type);
  const bytes = Uint8Array.from({ length: size * column.length }, (_, at) => {
    const value = column[Math.floor(at / size)];
    const bits = value.op === 'constant' ? value.value : 0n;
    return Number((bits >> BigInt(8 * (size - 1 - (at % size)))) & 0xffn);
  });
  const addresses = column.flatMap((value, at) =>
    value.op === 'symbol' ? { offset: size * at, symbol: value.name, addend: value.offset } : [],
  );
  const table = context.addTable({ bytes, align: size, addresses });
  const address = builder.integer('add', table, builder.integer('mul', index, size));
  return builder.load(type, address, narrow);
}
