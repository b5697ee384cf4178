// What the code on the way to an instruction has established, and so need not be tested again.

import type { Access } from '../machine/memory.ts';

/** An access at a register plus a constant, which has passed its check. */
export interface CheckedAccess {
  readonly register: number;
  readonly displacement: number;
  readonly size: number;
  readonly access: Access;
}

export interface Facts {
  /** The form of the condition codes. */
  readonly codes: 'difference' | 'sum' | undefined;
  /** Their registers have not changed since. */
  readonly checked: readonly CheckedAccess[];
}

export const noFacts: Facts = { codes: undefined, checked: [] };

export function commonFacts(first: Facts, second: Facts): Facts {
  return {
    codes: first.codes === second.codes ? first.codes : undefined,
    checked: first.checked.filter((access) => second.checked.includes(access)),
  };
}

/** What is left to check of an access. */
export type Doubt = 'all' | 'page' | 'none';

/**
 * An earlier access from the same register may show that this one is aligned, and within the table
 * of pages. Two that enclose it are less than a page apart, so it is on the page of one of them.
 */
export function doubtLeft(checked: readonly CheckedAccess[], next: CheckedAccess): Doubt {
  let [isAligned, hasBelow, hasAbove] = [false, false, false];
  for (const { register, displacement, size, access } of checked) {
    if (register !== next.register) continue;
    const distance = next.displacement - displacement;
    isAligned ||= size >= next.size && distance % next.size === 0;
    if (access === 'load' && next.access === 'store') continue;
    hasBelow ||= distance >= 0;
    hasAbove ||= distance < size;
  }
  if (!isAligned) return 'all';
  return hasBelow && hasAbove ? 'none' : 'page';
}
