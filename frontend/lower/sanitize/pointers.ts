// The checks of `-fsanitize=undefined` on subscripts and on accesses through pointers.

import * as reports from '../../../diagnostics/catalogue/sanitizers.ts';
import { constant, isInstruction, type Value } from '../../../ir/values.ts';
import type { Dereference, Expression } from '../../check/tree.ts';
import type { Check } from '../../sanitizers.ts';
import { quoteType } from '../../types/print.ts';
import { isScalar, longType } from '../../types/types.ts';
import type { LoweringContext } from '../context.ts';
import { lowerValue } from '../expressions.ts';
import { callRuntime, isChecked, rarely, type Site, type Step } from './sites.ts';
import { reportIf, siteOf } from './undefined.ts';

/** What is done with an lvalue. */
export type Use = reports.PointerUse | 'address';

/** Whether an lvalue is part of a variable, so long as each of its subscripts is within bounds. */
export function isPartOfVariable(lvalue: Expression): boolean {
  if (lvalue.kind === 'member') return isPartOfVariable(lvalue.record);
  if (lvalue.kind !== 'dereference') return lvalue.kind === 'entity';
  const { pointer } = lvalue;
  if (pointer.kind !== 'offset' || pointer.bound?.length.kind !== 'integer') return false;
  return pointer.left.kind === 'address' && isPartOfVariable(pointer.left.lvalue);
}

/** The test of an index stands in for that of the shadow, which is read only if the first fails. */
function checkIndex(context: LoweringContext, node: Dereference, step: Step, use: Use): void {
  const { pointer, type } = node;
  if (pointer.kind !== 'offset' || !pointer.bound || !isChecked(context, 'bounds')) return;
  const { array, mayBeEnd } = pointer.bound;
  const { index, sum, scale } = step;
  const length = lowerValue(context, pointer.bound.length);
  const isFixed = length.op === 'constant';
  if (isFixed && index.op === 'constant' && index.value >= 0n && index.value < length.value) return;
  const message = isFixed ? reports.outOfBounds(quoteType(array)) : reports.outOfVariableBounds();
  const site = siteOf(pointer, 'bounds', message, [index, longType], [length, longType]);
  rarely(context, context.compare(mayBeEnd ? 'ugt' : 'uge', index, length), () => {
    callRuntime(context, '__ubsan_report', site);
    if (mayBeEnd || !isChecked(context, 'address') || !isPartOfVariable(node)) return;
    const size = constant('i64', isScalar(type) ? scale : 1);
    context.callHelper('__asan_check', 'void', [sum, size, constant('i32', +(use === 'store'))]);
  });
}

/** The processor needs no more, whatever the type asks for. */
const widestAlignment = 8;

/** An access through a null or misaligned pointer would trap, so its report ends the program. */
export function checkDereference(
  context: LoweringContext,
  node: Dereference,
  address: Value,
  alignment: number,
  use: Use,
): void {
  const { type, pointer } = node;
  // A statement of several lines has each access reported at its own.
  context.locate(node.start);
  const step = pointer.kind === 'offset' ? context.checking?.steps.get(pointer) : undefined;
  if (step) checkIndex(context, node, step, use);
  if (use === 'address' || (!isScalar(type) && type.kind !== 'record')) return;
  if (isPartOfVariable(node)) return;
  const site = (check: Check, message: string): Site => ({
    ...siteOf(node, check, message, [address, pointer.type]),
    isFatal: true,
  });
  // The pointer that a loop indexes is the same on each trip, where the element is not.
  const base = step && step.base.op !== 'constant' ? step.base : address;
  if (base.op !== 'slot' && base.op !== 'symbol' && isChecked(context, 'null')) {
    const isNull = site('null', reports.nullPointer(use, quoteType(type)));
    reportIf(context, context.compare('eq', base, 0), { ...isNull, operands: [] });
  }
  const align = Math.min(alignment, widestAlignment);
  const tested = step && step.scale % align === 0 ? base : address;
  const isKnown = !isInstruction(tested) && tested.op !== 'constant' && tested.offset % align === 0;
  if (align === 1 || isKnown || !isChecked(context, 'alignment')) return;
  const message = reports.misalignedPointer(use, quoteType(type), align);
  reportIf(context, context.integer('and', tested, align - 1), site('alignment', message));
}

/** Spares an access the test of its shadow, if `checkIndex` has covered it. */
export function noteAccess(context: LoweringContext, lvalue: Expression, address: Value): void {
  if (isChecked(context, 'bounds') && isPartOfVariable(lvalue))
    context.checking?.bounded.add(address);
}
