// What one run has read of its input and files, as plain data. Another thread can run the next
// build on that, and so sees the same bytes though they came from a pipe or have changed since.

import { HostError } from '../../simulator/host.ts';
import { toBytes } from '../../simulator/memory-file.ts';
import type { Disk, MemoryHostOptions } from '../../simulator/memory-host.ts';

type Answer = { readonly value: unknown } | { readonly code: string };

export interface Recording extends Pick<MemoryHostOptions, 'files' | 'startTime'> {
  readonly hasDisk: boolean;
  /** By the question's name and path. */
  readonly answers: ReadonlyMap<string, Answer>;
}

type Ask = <T>(question: string, real: () => T | undefined) => T;

function askingWorld(ask: Ask, { stdin = '', disk }: MemoryHostOptions, hasDisk: boolean) {
  const asked: Disk = {
    resolve: (path) => ask(`resolve ${path}`, () => disk?.resolve(path)),
    isAbove: (path) => ask(`above ${path}`, () => disk?.isAbove?.(path) ?? false),
    read: (path) => ask(`read ${path}`, () => disk?.read(path)),
  };
  const input = () => (typeof stdin === 'function' ? stdin() : toBytes(stdin));
  return { stdin: () => ask('input', input), disk: hasDisk ? asked : undefined };
}

/** The recording grows as `world` is used. */
export function recorded(given: MemoryHostOptions): {
  world: MemoryHostOptions;
  recording: Recording;
} {
  const answers = new Map<string, Answer>();
  const ask = <T>(question: string, real: () => T | undefined): T => {
    try {
      const value = real();
      answers.set(question, { value });
      return value as T;
    } catch (fault) {
      if (fault instanceof HostError) answers.set(question, { code: fault.code });
      throw fault;
    }
  };
  const { files, startTime, disk } = given;
  const hasDisk = disk !== undefined;
  const world = { ...given, ...askingWorld(ask, given, hasDisk) };
  return { world, recording: { files, startTime, hasDisk, answers } };
}

/** A run ends in an error if it asks for anything that the recorded one did not. */
export function replayed({ hasDisk, answers, ...rest }: Recording): MemoryHostOptions {
  const ask = <T>(question: string): T => {
    const answer = answers.get(question);
    if (!answer) throw new Error(`not recorded: ${question}`);
    if ('code' in answer) throw new HostError(answer.code);
    return answer.value as T;
  };
  return { ...rest, ...askingWorld(ask, {}, hasDisk) };
}

export function bytesIn({ answers }: Recording): number {
  const sizeOf = (answer: Answer) =>
    'value' in answer && answer.value instanceof Uint8Array ? answer.value.length : 0;
  return [...answers.values()].reduce((sum, answer) => sum + sizeOf(answer), 0);
}
