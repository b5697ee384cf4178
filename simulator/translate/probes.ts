import type { Probe } from './builder.ts';

/** One probe that does the work of two. */
export function bothProbes(first: Probe, second: Probe): Probe {
  return {
    entering: [first.entering, second.entering],
    leaving: [first.leaving, second.leaving],
    watch(builder) {
      const watchers = [first.watch(builder), second.watch(builder)];
      return {
        before: (row) => watchers.map((watcher) => watcher.before(row)),
        loads: (offset) => watchers.map((watcher) => watcher.loads(offset)),
        after: (row) => watchers.map((watcher) => watcher.after(row)),
        showClock: () => watchers.map((watcher) => watcher.showClock()),
        end: (outcome) => watchers.map((watcher) => watcher.end(outcome)),
      };
    },
  };
}
