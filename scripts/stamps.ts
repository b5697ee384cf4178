// Remembers what each part of the build was made from, by content, to tell when it is out of date.

import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Paths are of files or folders, relative to the root. */
export interface Part {
  /** Listed only before making the part, so the list may change only when one of these does. */
  readonly inputs: () => readonly string[];
  readonly outputs: readonly string[];
  readonly make: () => void | Promise<void>;
}

interface Stamp {
  readonly inputs: readonly string[];
  readonly inputHash: string;
  readonly outputHash: string;
}

export class Stamps {
  private readonly root: string;

  constructor(root: string) {
    this.root = root;
  }

  isFresh(name: string, part: Part): boolean {
    try {
      const stamp: Stamp = JSON.parse(readFileSync(this.pathOf(name), 'utf8'));
      return (
        stamp.inputHash === this.hash(stamp.inputs) && stamp.outputHash === this.hash(part.outputs)
      );
    } catch {
      return false;
    }
  }

  /** The inputs are hashed first, so that an edit made meanwhile leaves the part out of date. */
  async make(name: string, part: Part): Promise<void> {
    const inputs = part.inputs();
    const inputHash = this.hash(inputs);
    await part.make();
    const stamp: Stamp = { inputs, inputHash, outputHash: this.hash(part.outputs) };
    mkdirSync(dirname(this.pathOf(name)), { recursive: true });
    writeFileSync(this.pathOf(name), JSON.stringify(stamp));
  }

  private pathOf(name: string): string {
    return join(this.root, 'dist', 'stamps', `${name}.json`);
  }

  private hash(paths: readonly string[]): string {
    const hash = createHash('sha256');
    const add = (path: string): void => {
      const full = join(this.root, path);
      const entry = statSync(full, { throwIfNoEntry: false });
      if (entry?.isDirectory()) {
        for (const name of readdirSync(full).sort()) add(join(path, name));
      } else if (entry) {
        hash.update(`${path}\0${entry.size}\0`).update(readFileSync(full));
      }
    };
    for (const path of paths) add(path);
    return hash.digest('hex');
  }
}
