// What a client does with the server's answer. It is a bundle of its own, which the client loads
// while the server compiles.

import { Failure } from '../../driver/failure.ts';
import { writeStream } from '../files.ts';
import { writeOutputs } from '../outputs.ts';
import { protectAll } from '../overwrite-guard.ts';
import type { Served } from './protocol.ts';

export function explainDeclined(reason: string): void {
  writeStream('stderr', `dfpcc: note: compiling without the server: ${reason}\n`);
}

/** Returns the exit status. */
export function deliver({ messages, outputs, used }: Served): number {
  try {
    writeStream('stderr', messages);
    if (!outputs) return 1;
    protectAll(used);
    writeOutputs(
      outputs.map((each) => ({ ...each, content: Buffer.from(each.content, 'base64') })),
    );
    return 0;
  } catch (fault) {
    if (!(fault instanceof Failure)) throw fault;
    writeStream('stderr', fault.message);
    return 1;
  }
}
