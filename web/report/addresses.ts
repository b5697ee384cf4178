// Finds where the linker put each statement of a listing. Only the assembler knows how long inline
// assembly is, so labels are planted around it and at each function, and read back as symbols.

import type { Statement } from '../../backend/assembly/statements.ts';
import type { ElfFile } from '../../backend/elf/format.ts';

export interface Extent {
  readonly start: number;
  readonly end: number;
}

const instructionSize = 4;
const takesNoRoom = new Set(['comment', 'label', 'loc', 'file']);

/** The space keeps it from clashing with a C identifier. */
const markerName = (listing: number, index: number) => `listing ${listing} statement ${index}`;

/** `listing` tells apart the files of one program. */
export function withMarkers(statements: readonly Statement[], listing: number): Statement[] {
  let isLocated = false;
  return statements.flatMap((statement, index): Statement | Statement[] => {
    const marker = (at: number): Statement => ({ kind: 'label', name: markerName(listing, at) });
    const wasLocated = isLocated;
    if (!takesNoRoom.has(statement.kind)) isLocated = statement.kind === 'instruction';
    if (statement.kind === 'raw') return [marker(index), statement, marker(index + 0.5)];
    return isLocated && !wasLocated ? [marker(index), statement] : statement;
  });
}

export function symbolAddresses({ symbols }: ElfFile): ReadonlyMap<string, number> {
  return new Map(symbols.map(({ name, value }) => [name, Number(value)]));
}

/** For each statement that is code, its addresses in an executable built `withMarkers`. */
export function extentsOf(
  statements: readonly Statement[],
  listing: number,
  addresses: ReadonlyMap<string, number>,
): (Extent | undefined)[] {
  let next: number | undefined;
  return statements.map(({ kind }, index) => {
    if (kind !== 'instruction' && kind !== 'raw') return undefined;
    const start = addresses.get(markerName(listing, index)) ?? next;
    if (start === undefined) return undefined;
    next = addresses.get(markerName(listing, index + 0.5)) ?? start + instructionSize;
    return { start, end: next };
  });
}
