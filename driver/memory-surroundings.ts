import { normalize } from 'node:path';
import { hostFiles, readInput } from '../cli/files.ts';
import type { Surroundings } from './build.ts';

/** Surroundings in which the given files hide any of the host's that have their names. */
export function memorySurroundings(
  files: Readonly<Record<string, string | Uint8Array>>,
  report: (text: string) => void,
): Surroundings {
  const given = new Map(
    Object.entries(files).map(([name, content]) => [
      normalize(name),
      typeof content === 'string' ? new TextEncoder().encode(content) : content,
    ]),
  );
  const held = (path: string): Uint8Array | undefined => given.get(normalize(path));
  return {
    files: {
      read: (path) => held(path) ?? hostFiles.read(path),
      identify: (path) => (held(path) ? normalize(path) : hostFiles.identify(path)),
    },
    readInput: (path) => held(path) ?? readInput(path),
    report,
    colour: false,
  };
}
