/** A table that is built when it is first asked for, since most commands never do. */
export function lazy<T>(build: () => T): () => T {
  let built: T | undefined;
  return () => (built ??= build());
}
