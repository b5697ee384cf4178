/** A set of positions: `[from, to, from, to, ...]`, rising, each `to` excluded. */
export type Ranges = number[];

/** Adds a range that starts no earlier than the last one does. */
export function appendRange(ranges: Ranges, from: number, to: number): void {
  if (from >= to) return;
  const last = ranges.length - 1;
  if (last < 0 || from > ranges[last]) ranges.push(from, to);
  else if (to > ranges[last]) ranges[last] = to;
}

/** How many of the sorted numbers are at or below `value`. In ranges, odd means inside one. */
export function countUpTo(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function lengthOf(ranges: Ranges): number {
  let length = 0;
  for (let at = 0; at < ranges.length; at += 2) length += ranges[at + 1] - ranges[at];
  return length;
}

export function overlap(few: Ranges, many: Ranges): boolean {
  for (let at = 0; at < few.length; at += 2) {
    const index = countUpTo(many, few[at]);
    if (index % 2 === 1 || (index < many.length && many[index] < few[at + 1])) return true;
  }
  return false;
}

/** Adds `few` to `many`, which it does not overlap. */
export function absorb(few: Ranges, many: Ranges): void {
  for (let at = 0; at < few.length; at += 2) {
    const index = countUpTo(many, few[at]);
    const joinsBefore = index > 0 && many[index - 1] === few[at];
    const joinsAfter = index < many.length && many[index] === few[at + 1];
    if (joinsBefore && joinsAfter) many.splice(index - 1, 2);
    else if (joinsBefore) many[index - 1] = few[at + 1];
    else if (joinsAfter) many[index] = few[at];
    else many.splice(index, 0, few[at], few[at + 1]);
  }
}

/** Appends to `result` the part of `ranges` from `from` up to `to`. */
export function clip(ranges: Ranges, from: number, to: number, result: Ranges = []): Ranges {
  for (let at = countUpTo(ranges, from) & ~1; at < ranges.length && ranges[at] < to; at += 2) {
    appendRange(result, Math.max(from, ranges[at]), Math.min(to, ranges[at + 1]));
  }
  return result;
}
