// `#pragma GCC diagnostic`. Later stages report out of source order, so each pragma is kept with
// its place, and a warning looks up the last one before it.

import { type Location, nowhere, type SourceFile, type SourceMap } from './source.ts';

/** Warning flags by the name of the warning that they govern. */
type Flags = ReadonlyMap<string, readonly string[]>;

interface State {
  readonly path: readonly Location[];
  readonly flags: Flags;
  /** What `pop` goes back to. */
  readonly pushed: State | undefined;
}

export class LocalFlags {
  /** Some pragma so far has turned a warning on. */
  enablesWarnings = false;
  private readonly sources: SourceMap;
  /** By main file, in source order. */
  private readonly states = new Map<SourceFile, State[]>();

  constructor(sources: SourceMap) {
    this.sources = sources;
  }

  /** Pragmas come in source order. An unknown action changes nothing. */
  change(location: Location, action: string, warning: string): void {
    const path = this.sources.pathTo(location);
    const { file } = this.sources.resolve(path[0]);
    const states = this.states.get(file) ?? [];
    this.states.set(file, states);
    const before = states.at(-1) ?? { path, flags: new Map(), pushed: undefined };
    const setting = (...flags: string[]) => new Map(before.flags).set(warning, flags);
    let { flags, pushed } = before;
    if (action === 'push') pushed = before;
    else if (action === 'pop') ({ flags, pushed } = pushed ?? { flags: new Map(), pushed });
    else if (action === 'ignored') flags = setting(`-Wno-${warning}`);
    else if (action === 'warning') flags = setting(`-W${warning}`, `-Wno-error=${warning}`);
    else if (action === 'error') flags = setting(`-Werror=${warning}`);
    this.enablesWarnings ||= action === 'warning' || action === 'error';
    states.push({ path, flags, pushed });
  }

  /** The flags that follow those of the command line at `location`. */
  at(location: Location): string[] {
    if (this.states.size === 0 || location === nowhere) return [];
    const path = this.sources.pathTo(location);
    const states = this.states.get(this.sources.resolve(path[0]).file);
    const state = states?.findLast((each) => precedes(each.path, path));
    return state ? [...state.flags.values()].flat() : [];
  }
}

function precedes(a: readonly Location[], b: readonly Location[]): boolean {
  const parting = a.findIndex((location, index) => location !== b[index]);
  return parting >= 0 && a[parting] < b[parting];
}
