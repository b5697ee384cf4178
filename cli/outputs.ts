// Writing a command's files. Each is written beside its place and then moved there, so none is ever
// left half done.

import { closeSync, openSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as messages from '../diagnostics/catalogue/driver.ts';
import { Failure } from '../driver/failure.ts';
import { errorCode, writeStream } from './files.ts';
import { resolveLinks } from './host-sandbox.ts';
import { checkOutput } from './overwrite-guard.ts';
import { temporary } from './temporary.ts';

export interface Output {
  /** `-` is standard output. */
  readonly path: string;
  readonly content: string | Uint8Array;
  readonly isExecutable?: boolean;
  /** Parts for one path are joined, as the make rules of several sources are. */
  readonly isPart?: boolean;
}

function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (fault) {
    if (fault instanceof Failure) throw fault;
    throw new Failure(messages.cannotAccess('write', errorCode(fault)), path);
  }
}

/** The regular file that the path leads to. A device, pipe or open descriptor is written through. */
function replacedFile(path: string): string | undefined {
  if (path === '-' || /^\/(dev\/(std|fd\/)|proc\/)/.test(path)) return undefined;
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) return undefined;
  return path.endsWith('/') ? undefined : resolveLinks(path);
}

let draftCount = 0;

class Draft {
  readonly path: string;
  readonly destination: string | undefined;
  private readonly mode: number;
  private readonly file: string;
  private descriptor: number | undefined;
  private remove: (() => void) | undefined;

  constructor(path: string, isExecutable = false) {
    checkOutput(path);
    this.path = path;
    this.mode = isExecutable ? 0o777 : 0o666;
    this.destination = writing(path, () => replacedFile(path));
    const name = `.dfpcc-${process.pid}-${draftCount++}.tmp`;
    this.file = this.destination === undefined ? path : join(dirname(this.destination), name);
  }

  write(content: string | Uint8Array): void {
    if (this.path === '-') writeStream('stdout', content);
    else writing(this.path, () => writeFileSync(this.opened(), content));
  }

  commit(): void {
    const { file, destination } = this;
    this.close();
    if (destination !== undefined) writing(this.path, () => renameSync(file, destination));
  }

  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) writing(this.path, () => closeSync(descriptor));
  }

  discard(): void {
    this.close();
    this.remove?.();
  }

  private opened(): number {
    if (this.descriptor !== undefined) return this.descriptor;
    if (this.destination !== undefined) this.remove = temporary(this.file);
    this.descriptor = openSync(this.file, 'w', this.mode);
    return this.descriptor;
  }
}

/** Tries the folder before a campaign, whose results would otherwise be lost at its end. */
export function checkWritable(path: string | undefined): void {
  if (path === undefined) return;
  const draft = new Draft(path);
  try {
    if (draft.destination !== undefined) draft.write('');
  } finally {
    draft.discard();
  }
}

const isSame = (a: Output, b: Output) => Buffer.from(a.content).equals(Buffer.from(b.content));

/** No file is replaced until all are written. */
export function writeOutputs(outputs: readonly Output[]): void {
  const files = new Map<string | Draft, { draft: Draft; parts: Output[] }>();
  for (const output of outputs) {
    const draft = new Draft(output.path, output.isExecutable);
    const parts = files.get(draft.destination ?? draft)?.parts;
    if (!parts) files.set(draft.destination ?? draft, { draft, parts: [output] });
    else if (output.isPart && parts[0].isPart) parts.push(output);
    else if (!isSame(parts[0], output)) throw new Failure(messages.outputTwice(), output.path);
  }
  const drafts = [...files.values()].map(({ draft }) => draft);
  try {
    for (const { draft, parts } of files.values()) {
      for (const { content } of parts) draft.write(content);
      draft.close();
    }
    for (const draft of drafts) draft.commit();
  } finally {
    for (const draft of drafts) draft.discard();
  }
}

/** Text is written as it comes, so it may be larger than memory. Ctrl-C leaves no part of it. */
export async function streamOutput(path: string, pieces: Iterable<string>): Promise<void> {
  const draft = new Draft(path);
  try {
    let text = '';
    for (const piece of pieces) {
      text += piece;
      if (text.length < 1 << 16) continue;
      draft.write(text);
      text = '';
      await new Promise(setImmediate);
    }
    draft.write(text);
    draft.commit();
  } finally {
    draft.discard();
  }
}
