// Calls, parameters and returns, with values broken into the pieces that `abi.ts` names.

import { isInteger, sizeOf } from '../../ir/types.ts';
import { constant, type Value } from '../../ir/values.ts';
import type { Builtin, Call, Expression, Variable } from '../check/tree.ts';
import { alignOfType, largestAlignment, sizeOfType } from '../types/layout.ts';
import { isVolatile } from '../types/types.ts';
import {
  type Convention,
  conventionFor,
  footprintOf,
  type Passing,
  travelsInPieces,
} from './abi.ts';
import { copyBlock } from './blocks.ts';
import type { LoweringContext } from './context.ts';
import { cutToWidth } from './conversions.ts';
import { lowerEffects, lowerValue } from './expressions.ts';
import { memoryOfVariable } from './lvalues.ts';
import {
  loadBytes,
  loadFloating,
  type Memory,
  memoryAt,
  memoryOf,
  storeBytes,
  storeFloating,
  storeScalar,
} from './memory.ts';
import { slotSize } from './record-parts.ts';
import { lowerRecord, lowerRecordInto } from './records.ts';
import { underRounding } from './rounding.ts';
import { checkLibraryCall } from './sanitize/decimal.ts';
import { checkMagnitude } from './sanitize/undefined.ts';
import { encodingOf, noValue, resize, shifted } from './scalars.ts';

export function lowerScalarCall(context: LoweringContext, call: Call): Value {
  return emitCall(context, call, conventionOf(context, call), [])[0] ?? noValue;
}

/** The callee may write a large result at any time, so `into` serves only for a small one. */
export function lowerRecordCall(context: LoweringContext, call: Call, into?: Memory): Memory {
  const convention = conventionOf(context, call);
  const { result } = convention;
  if (!result || result.byReference) {
    const memory = context.temporary(call.type);
    emitCall(context, call, convention, [memory.address]);
    return memory;
  }
  const memory = into ?? context.temporary(call.type);
  storeRecordParts(context, result, emitCall(context, call, convention, []), memory);
  return memory;
}

function conventionOf({ unit }: LoweringContext, call: Call): Convention {
  const { signature } = call;
  if (!signature.prototyped || signature.variadic) return conventionOfOperands(call);
  const convention = unit.conventions.get(signature) ?? conventionOfOperands(call);
  unit.conventions.set(signature, convention);
  return convention;
}

function conventionOfOperands({ type, operands, signature }: Call): Convention {
  // An operand keeps the alignment of its own typedef, which the callee knows nothing of.
  const types = operands.map((operand, index) => {
    return operand.type.kind === 'record'
      ? (signature.parameters[index] ?? operand.type)
      : operand.type;
  });
  const namedCount = signature.variadic ? signature.parameters.length : undefined;
  return conventionFor(type, types, { prototyped: signature.prototyped, namedCount });
}

function emitCall(
  context: LoweringContext,
  call: Call,
  convention: Convention,
  args: Value[],
): Value[] {
  const callee = lowerValue(context, call.callee);
  const { operands } = call;
  for (let index = 0; index < operands.length; index++) {
    const passing = convention.parameters[index];
    for (const part of lowerToParts(context, passing, operands[index])) args.push(part);
  }
  context.locateCall(call.start);
  const results = underRounding(context, call, () =>
    context.call(callee, convention.signature, args),
  );
  const { callee: named } = call;
  const entity = named.kind === 'address' && named.lvalue.kind === 'entity' && named.lvalue.entity;
  if (entity && entity.kind === 'function') {
    context.fn.returnsTwice ||= entity.returnsTwice;
    if (context.checking) {
      checkLibraryCall(context, call, entity, args, results);
      checkMagnitude(context, call, entity, args);
    }
    if (entity.noReturn) context.unreachable();
  }
  return results;
}

/** Evaluates an argument or a result, and gives one value for each of its parts. */
function lowerToParts(
  context: LoweringContext,
  { type, parts, byReference }: Passing,
  operand: Expression,
) {
  if (byReference) {
    const copy = context.temporary(type);
    lowerRecordInto(context, operand, copy);
    return [copy.address];
  }
  if (travelsInPieces(type)) {
    const record = lowerRecord(context, operand);
    return parts.map(({ piece, at }) => {
      const memory = memoryAt(context, record, at);
      if (!isInteger(piece.type)) return loadFloating(context, memory, piece.type);
      const size = Math.min(sizeOfType(type) - at, slotSize);
      return shifted(
        context,
        'shl',
        loadBytes(context, memory, size, 'i64'),
        8 * (slotSize - size),
      );
    });
  }
  const value = lowerValue(context, operand);
  if (parts[0].piece.type === value.type) return [value];
  const words = encodingOf(context, value).map((word) => resize(context, word, 'i64', false));
  return parts.length > words.length ? [...words, value] : words;
}

function storeRecordParts(
  context: LoweringContext,
  passing: Passing,
  values: readonly Value[],
  into: Memory,
) {
  passing.parts.forEach(({ piece, at }, index) => {
    const memory = memoryAt(context, into, at);
    const size = Math.min(sizeOfType(passing.type) - at, sizeOf(piece.type));
    const value = values[index];
    if (!isInteger(piece.type)) storeFloating(context, memory, value);
    else storeBytes(context, memory, size, shifted(context, 'lshr', value, 8 * (slotSize - size)));
  });
}

/** Starts a function by giving each parameter to its variable. */
export function receiveParameters(
  context: LoweringContext,
  { signature, parameters, result }: Convention,
  variables: readonly Variable[],
): void {
  const values = signature.parameters.map(({ type }, index) => {
    return context.emit({ op: 'parameter', index }, type, []);
  });
  const names: string[] = [];
  context.fn.parameterNames = names;
  if (result?.byReference) {
    context.resultAddress = values[0];
    names.push('&result');
  }
  parameters.forEach((passing, index) => {
    const variable = variables[index];
    const own = values.slice(names.length, names.length + passing.parts.length);
    const name = passing.byReference && variable.name ? `&${variable.name}` : variable.name;
    names.push(...own.map(() => name));
    if (passing.byReference && variable.align > largestAlignment) {
      // GCC aligns its copy no further than the stack.
      const copy = memoryOf(own[0], Math.min(alignOfType(passing.type), largestAlignment));
      copyBlock(context, memoryOfVariable(context, variable), copy, sizeOfType(passing.type));
    } else if (passing.byReference) {
      own[0].variable = name || undefined;
      context.bind(variable, own[0]);
    } else if (travelsInPieces(passing.type)) {
      storeRecordParts(context, passing, own, memoryOfVariable(context, variable));
    } else {
      own[0].variable = name || undefined;
      const local = context.localOf(variable);
      if (local) context.assign(local, cutToWidth(context, passing.type, own[0]), false);
      else storeScalar(context, memoryOfVariable(context, variable), passing.type, own[0]);
    }
  });
}

/** A function that ends without a value returns zeros. */
export function lowerReturn(context: LoweringContext, value: Expression | undefined): void {
  const { result, resultAddress } = context;
  if (result && resultAddress) {
    const memory = memoryOf(resultAddress, alignOfType(result.type));
    if (value) lowerRecordInto(context, value, memory);
    context.return([resultAddress]);
  } else if (result && value) {
    context.return(lowerToParts(context, result, value));
  } else {
    if (value) lowerEffects(context, value);
    context.return(context.fn.signature.results.map(({ type }) => constant(type, 0)));
  }
}

/** Advances the `va_list` past one argument, and returns where that argument is. */
export function lowerVaArg(
  context: LoweringContext,
  { operands: [pointer], type }: Builtin,
): Memory {
  const list = lowerValue(context, pointer);
  const traits = { volatile: pointer.type.kind === 'pointer' && isVolatile(pointer.type.target) };
  const { size, align, byReference } = footprintOf(type);
  let address: Value = context.load('i64', list, undefined, traits);
  if (align > slotSize)
    address = context.integer('and', context.offset(address, align - 1), -align);
  context.store(list, context.offset(address, size), undefined, traits);
  if (byReference) return memoryOf(context.load('i64', address), alignOfType(type));
  return memoryAt(
    context,
    memoryOf(address, align),
    type.kind === 'record' ? 0 : size - sizeOfType(type),
  );
}
