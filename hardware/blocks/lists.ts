// Counting and grouping, for generators.

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

export const chunks = <T>(items: readonly T[], size: number): T[][] =>
  upTo(Math.ceil(items.length / size)).map((at) => items.slice(at * size, (at + 1) * size));

/** Reduces rows to `count` or fewer, a level at a time. `reduce` makes fewer of a group. */
export function inLevels<Row>(
  rows: readonly Row[],
  sizeFor: (rows: number) => number,
  reduce: (group: Row[]) => Row[],
  count = 2,
): readonly Row[] {
  if (rows.length <= count) return rows;
  const size = sizeFor(rows.length);
  const isEnough = (group: Row[]) => group.length >= Math.min(size, 3);
  const next = chunks(rows, size).flatMap((group) => (isEnough(group) ? reduce(group) : group));
  return inLevels(next, sizeFor, reduce, count);
}
