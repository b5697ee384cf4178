// What one of the server's threads does with a call: all that `cc` does, short of writing.

import { Abandoned } from '../../diagnostics/diagnostics.ts';
import { Failure } from '../../driver/failure.ts';
import { parseFlags } from '../../driver/flags/parse.ts';
import type { CompilerHost } from '../../driver/host.ts';
import type { Task } from '../../driver/side-by-side.ts';
import { outputsOf } from '../commands/cc.ts';
import type { Output } from '../outputs.ts';
import { answerQuery } from '../queries.ts';
import { expandResponseFiles } from '../response-files.ts';
import { CallerNeeded } from '../threads/caller.ts';
import { isServed } from './address.ts';
import type { PackedOutput } from './protocol.ts';

function outputsFor(args: readonly string[], host: CompilerHost): Output[] {
  const words = expandResponseFiles(args, host.files);
  if (!isServed(words)) throw new CallerNeeded();
  const content = answerQuery(words);
  if (content !== undefined) return [{ path: '-', content }];
  return outputsOf(parseFlags(words, { level: 0 }), host);
}

/** Gives nothing if the call fails. */
export const callTask: Task<readonly string[], PackedOutput[] | undefined> = {
  name: 'call',
  run(args, host) {
    try {
      return outputsFor(args, host).map((output) => ({
        ...output,
        content: Buffer.from(output.content).toString('base64'),
      }));
    } catch (fault) {
      if (fault instanceof Failure) host.report(fault.message);
      else if (!(fault instanceof Abandoned)) throw fault;
      return undefined;
    }
  },
};
