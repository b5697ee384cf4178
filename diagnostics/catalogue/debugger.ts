// What `debug` and `run --gdb` say.

import { error } from '../message.ts';

export const waitingForGdb = (port: number) => `dfpcc: waiting for GDB on 127.0.0.1:${port}\n`;

export const cannotListen = (port: number, code: string) =>
  error(
    code === 'EADDRINUSE'
      ? `port ${port} is in use; '--gdb 0' picks a free one`
      : `cannot listen on port ${port} of 127.0.0.1 (${code})`,
  );

export const noGdb = () =>
  error(
    "'debug' needs a GDB that knows SPARC, and found none\n" +
      'On Debian or Ubuntu: apt install gdb-multiarch. Elsewhere, install a GDB that is\n' +
      'built for all targets. --debugger names one that is not on the PATH.',
  );

export const unusableGdb = (command: string) =>
  error(`'${command}' cannot be run, or is not a GDB that knows SPARC`);
