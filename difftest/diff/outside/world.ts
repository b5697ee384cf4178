// An outside party's program runs for real, so it gets copies of what the simulated builds used.

import * as messages from '../../../diagnostics/catalogue/diff.ts';
import { Failure } from '../../../driver/failure.ts';
import { displayName } from '../../../simulator/linux/names.ts';
import { signalNumber } from '../../../simulator/machine/fault.ts';
import { toBytes } from '../../../simulator/memory-file.ts';
import type { Disk, MemoryHostOptions } from '../../../simulator/memory-host.ts';
import { Contents } from '../../../simulator/storage.ts';
import { type Outcome, standardError, standardOutput } from '../../programs/outcome.ts';
import type { Executed, FileTree } from './host.ts';

const fileName = (path: string) => `the file '${displayName(path)}'`;

/** Notes the input and the paths that the simulated builds ask for. */
export class WatchedWorld {
  readonly world: MemoryHostOptions;
  stdin: Uint8Array = new Uint8Array(0);
  private readonly disk: Disk | undefined;
  /** Where each path leads, unless it was refused. */
  private readonly paths = new Map<string, string | undefined>();

  constructor(given: MemoryHostOptions) {
    const { disk, stdin = '' } = given;
    this.disk = disk;
    const read = () => {
      this.stdin = typeof stdin === 'function' ? stdin() : toBytes(stdin);
      return this.stdin;
    };
    const watched = (real: Disk): Disk => ({
      ...real,
      resolve: (path) => {
        this.paths.set(path, undefined);
        const resolved = real.resolve(path);
        this.paths.set(path, resolved);
        return resolved;
      },
    });
    this.world = { ...given, stdin: read, disk: disk && watched(disk) };
  }

  /** An absolute path leads past the copies, so it is good only for reading what may be read. */
  files(outcomes: readonly Outcome[]): FileTree {
    const files = new Map<string, Uint8Array | null>();
    const prefix = `${this.paths.get('.')}/`;
    for (const [path, resolved] of this.paths) {
      if (path.startsWith('/')) {
        const name = fileName(
          resolved?.startsWith(prefix) ? resolved.slice(prefix.length) : (resolved ?? ''),
        );
        if (resolved && !outcomes.some(({ changes }) => changes.has(name))) continue;
        throw new Failure(messages.absolutePath(), path);
      }
      if (resolved === undefined) continue;
      const [found, above] = [resolved, resolved.replace(/\/[^/]*$/, '') || '/'].map((at) =>
        this.find(at),
      );
      if (above && path.includes('/')) files.set(path.replace(/\/[^/]*$/, ''), null);
      if (found) files.set(path, found instanceof Uint8Array ? found : null);
      // A folder that is only named may be listed, so its entries are there, if empty.
      for (const { name, kind } of found instanceof Uint8Array ? [] : (found ?? [])) {
        const inner = `${path}/${name}`;
        if (!files.has(inner)) files.set(inner, kind === 'directory' ? null : new Uint8Array(0));
      }
    }
    // Contents replace the empty entries, whatever the spelling of their path.
    return new Map([...files].sort(([, a], [, b]) => (a?.length ?? -1) - (b?.length ?? -1)));
  }

  private find(resolved: string) {
    try {
      return this.disk?.read(resolved);
    } catch {
      // The simulated builds could not read it either.
      return undefined;
    }
  }
}

export function outcomeOfExecuted(executed: Executed): Outcome {
  const { ending, isFinished, stdout, stderr, written, removed } = executed;
  const outputs = new Map([
    [standardOutput, new Contents(undefined, stdout)],
    [standardError, new Contents(undefined, stderr)],
  ]);
  const changes = new Map(removed.map((path) => [fileName(path), 'removed']));
  for (const [path, bytes] of written) {
    changes.set(fileName(path), bytes ? 'written' : 'made a folder');
    if (bytes) outputs.set(fileName(path), new Contents(undefined, bytes));
  }
  const place = { hint: undefined, instruction: undefined, backtrace: [], isTruncated: false };
  const isExit = typeof ending === 'number';
  return {
    ...{ isOutside: true, isFinished, outputs, changes, refusal: undefined, routines: undefined },
    ...{ flags: [], instructions: 0, cycles: 0, discard() {} },
    status: isExit ? ending : 128 + signalNumber(ending),
    fault: isExit ? undefined : { signal: ending, cause: 'outside the simulator', ...place },
  };
}
