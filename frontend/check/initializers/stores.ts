// The stores that an initialiser makes.
//
// Stores are only ever appended. Where a designator may go back over earlier ones, an erasure is
// appended too, and one backward pass at the end drops whatever was overridden, so the work stays
// linear in any order.
//
// Until a designator goes back, the constants of a static object go straight into its image, and
// make no stores. So do those of an automatic object that has many, which starts as a copy of that.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { sizeOfType } from '../../types/layout.ts';
import type { BitField, CType, RecordDefinition } from '../../types/types.ts';
import { type Checker, report } from '../context.ts';
import { hold, sequence } from '../expressions/nodes.ts';
import type { Expression, Initializer, InitializerEntry } from '../tree.ts';
import { Image } from './image.ts';
import { dropOverridden, type Erasure, extentOf } from './overrides.ts';
import { template } from './static-data.ts';

export type InitializerKind = 'automatic' | 'static' | 'constexpr';

/** The most stores that ranges may make. */
const storeLimit = 2 ** 22;

/** An automatic object gets an image after this many constants, and no longer run of zeros. */
const manyConstants = 32;
const longestGap = 256;

export interface Subobject {
  readonly type: CType;
  readonly offset: number;
  readonly bitField: BitField | undefined;
}

/** `[first ... last]` is read as `[last]`, and then copied to the `count` elements below. */
export interface Repetition {
  readonly count: number;
  readonly stride: number;
}

export interface Builder {
  readonly checker: Checker;
  readonly kind: InitializerKind;
  readonly declared: CType;
  /** Erasures come only once it `hasGoneBack`. */
  steps: (InitializerEntry | Erasure)[];
  image: Image | undefined;
  /** The values that a range repeats, evaluated once ahead of every store. */
  readonly effects: Expression[];
  /** For each union, by its offset, the member that was initialised last. */
  active: Map<RecordDefinition, Map<number, number>> | undefined;
  hasDesignators: boolean;
  /** The end of the furthest store so far, and whether a designator has led to before that. */
  reached: number;
  hasGoneBack: boolean;
  /** The bytes that have been stored, apart from bit-fields. */
  covered: number;
  /** The end of the last element of an array without a length, and how many it has. */
  extent: number;
  openLength: number;
  hasInnerFlexible: boolean;
}

export function newBuilder(
  checker: Checker,
  kind: InitializerKind,
  declared: CType,
  image: Image | undefined,
): Builder {
  return {
    checker,
    kind,
    declared,
    steps: [],
    effects: [],
    image,
    active: undefined,
    hasDesignators: false,
    reached: 0,
    hasGoneBack: false,
    covered: 0,
    extent: 0,
    openLength: 0,
    hasInnerFlexible: false,
  };
}

/** What is left to do for an object of `size` bytes, once the whole initialiser has been read. */
export function finishStores(builder: Builder, at: Span, size: number): Initializer {
  const { checker, kind } = builder;
  const entries = remainingEntries(builder);
  if (kind === 'automatic' && builder.image) {
    const { extent } = builder.image;
    const copied = template(checker, at, builder.image, size - extent > longestGap ? extent : size);
    entries.unshift({ offset: 0, bitField: undefined, value: copied });
  }
  if (builder.effects.length > 0 && entries[0])
    entries[0] = { ...entries[0], value: sequence(at, builder.effects, entries[0].value) };
  return { clear: kind === 'automatic' && leavesGaps(builder, entries, size), entries };
}

function remainingEntries({ steps, image, hasGoneBack }: Builder): InitializerEntry[] {
  if (!hasGoneBack) return steps.slice() as InitializerEntry[];
  for (const step of image ? steps : []) {
    if ('erased' in step || !step.bitField) image?.erase(...extentOf(step));
  }
  return dropOverridden(steps);
}

function leavesGaps(builder: Builder, entries: readonly InitializerEntry[], size: number): boolean {
  if (builder.image && sizeOfType(entries[0].value.type) >= size) return false;
  return builder.hasDesignators || builder.covered < size;
}

export function store(
  builder: Builder,
  offset: number,
  bitField: BitField | undefined,
  value: Expression,
) {
  builder.hasGoneBack ||= builder.hasDesignators && offset < builder.reached;
  noteStore(builder, offset, bitField, value);
  const { image, steps, hasGoneBack } = builder;
  if (image && !hasGoneBack) {
    const isNear = builder.kind !== 'automatic' || offset - image.extent <= longestGap;
    if (isNear && image.absorb(offset, bitField, value)) return;
  }
  steps.push({ offset, bitField, value });
  if (steps.length === manyConstants && !image && !hasGoneBack) tryImage(builder);
}

function noteStore(
  builder: Builder,
  offset: number,
  field: BitField | undefined,
  value: Expression,
) {
  const size = field ? field.size : sizeOfType(value.type);
  if (offset + size > builder.reached) builder.reached = offset + size;
  if (!field) builder.covered += size;
}

function tryImage(builder: Builder): void {
  if (builder.checker.requiresConstant) return;
  const image = new Image();
  const rest = (builder.steps as InitializerEntry[]).filter(
    ({ offset, bitField, value }) =>
      offset - image.extent > longestGap || !image.store(offset, bitField, value),
  );
  if (rest.length > manyConstants / 2) return;
  builder.image = image;
  builder.steps = rest;
}

/** 6.7.9p19: initialising a subobject again forgets all that it was given before. */
export function erase(builder: Builder, object: Subobject | Omit<Subobject, 'bitField'>): void {
  if (!builder.hasDesignators || ('bitField' in object && object.bitField)) return;
  builder.hasGoneBack ||= object.offset < builder.reached;
  if (builder.hasGoneBack)
    builder.steps.push({ offset: object.offset, erased: sizeOfType(object.type) });
}

export function repeat(
  builder: Builder,
  firstStep: number,
  { count, stride }: Repetition,
  at: Span,
) {
  const { checker, steps } = builder;
  const model = steps.splice(firstStep).map((step) => {
    const isFixed =
      'erased' in step || builder.kind !== 'automatic' || step.value.kind === 'string';
    return isFixed ? step : { ...step, value: hold(step.value, builder.effects) };
  });
  if (steps.length + model.length * count > storeLimit) {
    report(checker, at, messages.tooManyElements(storeLimit));
    return;
  }
  for (let below = count; below >= 0 && model.length > 0; below--) {
    for (const step of model) steps.push({ ...step, offset: step.offset - below * stride });
  }
}

export function copyKnown(
  builder: Builder,
  object: Subobject,
  entries: InitializerEntry[] | undefined,
): boolean {
  if (!entries) return false;
  erase(builder, object);
  for (const { offset, bitField, value } of entries) {
    noteStore(builder, object.offset + offset, bitField, value);
    builder.steps.push({ offset: object.offset + offset, bitField, value });
  }
  return true;
}
