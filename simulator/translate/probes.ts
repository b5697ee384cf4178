import type { Probe } from './builder.ts';

/** One probe that does the work of two. */
export function bothProbes(first: Probe, second: Probe): Probe {
  return {
    watch(builder) {
      const watchers = [first.watch(builder), second.watch(builder)];
      return {
        before: (row) => watchers.map((watcher) => watcher.before(row)),
        accesses: (...access) => watchers.map((watcher) => watcher.accesses(...access)),
        divides: (bits) => watchers.map((watcher) => watcher.divides(bits)),
        showClock: () => watchers.map((watcher) => watcher.showClock()),
        end: (outcome) => watchers.map((watcher) => watcher.end(outcome)),
      };
    },
  };
}
