// Most of the tree's lists are empty or have one item, and an array that is pushed to takes room
// for seventeen.

/** Shared by every list that has no items. */
export const none: readonly never[] = [];

/** The list with one more item. Unless it was empty, the list itself is changed. */
export function appended<Item>(list: readonly Item[], item: Item): readonly Item[] {
  if (list.length === 0) return [item];
  (list as Item[]).push(item);
  return list;
}
