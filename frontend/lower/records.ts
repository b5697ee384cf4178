// Expressions of structure or union type. Such a value is never in a register: it is lowered to the
// memory that holds it, which the user reads at once.

import { isPlace } from '../check/expressions/lvalues.ts';
import type { Expression } from '../check/tree.ts';
import { sizeOfType } from '../types/layout.ts';
import { lowerRecordCall, nextArgument } from './calls.ts';
import { lowerArms } from './conditions.ts';
import type { Context } from './context.ts';
import { lowerEffects, lowerValue } from './expressions.ts';
import { copyMemory, type Memory } from './memory.ts';
import { lowerPlace } from './places.ts';
import { lowerBlock } from './statements.ts';

/** Where it is as easy, the result is put in `preferred`. */
export function lowerRecord(context: Context, record: Expression, preferred?: Memory): Memory {
  if (isPlace(record)) return lowerPlace(context, record);
  switch (record.kind) {
    case 'load':
      return lowerPlace(context, record.place);
    case 'call':
      return lowerRecordCall(context, record, preferred);
    case 'builtin':
      return nextArgument(context, lowerValue(context, record.operands[0]), record.type);
    case 'assign': {
      const target = lowerPlace(context, record.target);
      lowerRecordInto(context, record.value, target);
      return target;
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

export function lowerRecordInto(context: Context, record: Expression, into: Memory): void {
  const from = lowerRecord(context, record, into);
  if (from !== into) copyMemory(context, into, from, sizeOfType(record.type));
}
