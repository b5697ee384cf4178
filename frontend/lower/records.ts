// Expressions of structure or union type. Such a value is never in a register: it is lowered to the
// memory that holds it, which the caller must read before it lowers anything else. A value is never
// left in a volatile object, so the caller may read it in any order and any number of times.

import { isLvalueNode } from '../check/expressions/lvalues.ts';
import type { Expression } from '../check/tree.ts';
import { alignOfType, sizeOfType } from '../types/layout.ts';
import { isMultiword } from '../types/types.ts';
import { copyBlock, readBlock } from './blocks.ts';
import { lowerRecordCall, lowerVaArg } from './calls.ts';
import { lowerArms } from './conditions.ts';
import type { LoweringContext } from './context.ts';
import { lowerEffects, lowerValue } from './expressions.ts';
import { lowerLvalue } from './lvalues.ts';
import { type Memory, memoryOfValue } from './memory.ts';
import { lowerBlock } from './statements.ts';

/**
 * A value that has to be built somewhere is built in `preferred`, if that is given. A multiword
 * scalar may be asked for in the same way.
 */
export function lowerRecord(
  context: LoweringContext,
  record: Expression,
  preferred?: Memory,
): Memory {
  if (isLvalueNode(record)) return lowerLvalue(context, record);
  if (isMultiword(record.type)) return memoryOfValue(lowerValue(context, record), record.type);
  switch (record.kind) {
    case 'load': {
      const source = lowerLvalue(context, record.lvalue);
      if (!source.volatile) return source;
      const result = preferred ?? context.temporary(record.type);
      copyBlock(context, result, source, sizeOfType(record.type));
      return result;
    }
    case 'call':
      // The pieces of a result may overlap, so they are not stored straight into a volatile object.
      return lowerRecordCall(context, record, preferred?.volatile ? undefined : preferred);
    case 'builtin':
      return lowerVaArg(context, record);
    case 'assign': {
      const target = lowerLvalue(context, record.target, 'store');
      const result = target.volatile ? context.temporary(record.type) : target;
      lowerRecordInto(context, record.value, result);
      if (result !== target) copyBlock(context, target, result, sizeOfType(record.type));
      return result;
    }
    case 'sequence':
      for (const effect of record.effects) lowerEffects(context, effect);
      return lowerRecord(context, record.value, preferred);
    case 'conditional': {
      const result = preferred ?? context.temporary(record.type);
      lowerArms(context, record, (arm) => lowerRecordInto(context, arm, result));
      return result;
    }
    case 'statements': {
      const { block, value } = record;
      const result = preferred ?? context.temporary(record.type);
      lowerBlock(context, block, () => value && lowerRecordInto(context, value, result));
      return result;
    }
    default:
      throw new Error(`a '${record.kind}' expression has no record value`);
  }
}

/**
 * For selecting a member. An array in a value decays to a pointer that is taken to be aligned, so a
 * value that was left inside a packed record, as that of `(0, packed.member)` is, is copied out.
 */
export function lowerAlignedRecord(context: LoweringContext, record: Expression): Memory {
  const memory = lowerRecord(context, record);
  if (isLvalueNode(record) || memory.align >= alignOfType(record.type)) return memory;
  const copy = context.temporary(record.type);
  copyBlock(context, copy, memory, sizeOfType(record.type));
  return copy;
}

export function lowerRecordInto(context: LoweringContext, record: Expression, into: Memory): void {
  const from = lowerRecord(context, record, into);
  if (from !== into) copyBlock(context, into, from, sizeOfType(record.type));
}

/** Evaluates a record and drops its value, without copying a volatile one to a temporary. */
export function lowerRecordEffects(context: LoweringContext, record: Expression): void {
  if (record.kind === 'load') {
    readBlock(context, lowerLvalue(context, record.lvalue), sizeOfType(record.type));
  } else if (record.kind === 'assign') {
    lowerRecordInto(context, record.value, lowerLvalue(context, record.target, 'store'));
  } else lowerRecord(context, record);
}
