// Node's files, clock and environment, as the compiler takes them.

import type { CompilerHost } from '../driver/host.ts';
import { hostFiles, readInput, writeStream } from './files.ts';
import { packageRoot } from './installation.ts';
import { wantsColour } from './terminal.ts';
import { Helpers } from './threads/helpers.ts';
import { sharedCompiling } from './tuning.ts';

export const diskHost: CompilerHost = {
  files: hostFiles,
  readInput,
  packageRoot,
  workingFolder: () => process.cwd(),
  get environment() {
    return process.env;
  },
  now: () => Date.now(),
  preciseNow: () => performance.now(),
  report: (text) => writeStream('stderr', text),
  colour: false,
};

/** For one command. An input is read once, since several builds may need a pipe's contents. */
export function commandHost(withHelpers = sharedCompiling): CompilerHost {
  const inputs = new Map<string, Uint8Array>();
  const host: { -readonly [Key in keyof CompilerHost]: CompilerHost[Key] } = {
    ...diskHost,
    readInput(path) {
      const bytes = inputs.get(path) ?? readInput(path);
      inputs.set(path, bytes);
      return bytes;
    },
    // Asking a terminal loads much of Node, and most commands have no message.
    get colour() {
      return wantsColour();
    },
  };
  host.threads = new Helpers(host, withHelpers);
  return host;
}
