// Dropping the parts of an initialiser that later parts override (6.7.9p19).

import { sizeOfType } from '../../types/layout.ts';
import type { InitializerEntry } from '../tree.ts';

/** Whatever was stored earlier in these bytes is forgotten. */
export interface Erasure {
  readonly offset: number;
  readonly erased: number;
}

type Step = InitializerEntry | Erasure;

/** The bytes of a step. A bit-field counts as the byte that holds its first bit. */
export function extentOf(step: Step): [from: number, to: number] {
  if ('erased' in step) return [step.offset, step.offset + step.erased];
  const { offset, bitField, value } = step;
  if (!bitField) return [offset, offset + sizeOfType(value.type)];
  const byte = offset + Math.floor((8 * bitField.size - bitField.shift - bitField.width) / 8);
  return [byte, byte + 1];
}

/**
 * The stores that still matter, in order. It walks backward, marking the bytes already set. The
 * marks are kept for the stretches between the steps' ends, so a huge sparse array costs little.
 */
export function dropOverridden(steps: readonly Step[]): InitializerEntry[] {
  const extents = steps.map(extentOf);
  const ends = Float64Array.from(new Set(extents.flat())).sort();
  const stretchAt = new Map(Array.from(ends, (end, index) => [end, index]));
  const isSettled = new Uint8Array(ends.length);
  const kept: InitializerEntry[] = [];
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    const [from, to] = extents[index];
    const marks = isSettled.subarray(stretchAt.get(from), stretchAt.get(to));
    // The value of an empty structure takes no bytes, and may still have effects.
    if ('value' in step && (from === to || marks.includes(0))) kept.push(step);
    if ('erased' in step || !step.bitField) marks.fill(1);
  }
  return kept.reverse();
}
