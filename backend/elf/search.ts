/** Of some items in order of address, the last that starts at or below `address`. */
export function lastAtOrBelow<T extends { readonly address: number }>(
  items: readonly T[],
  address: number,
): T | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  return low > 0 ? items[low - 1] : undefined;
}
