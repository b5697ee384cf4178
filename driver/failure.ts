import { Diagnostics } from '../diagnostics/diagnostics.ts';
import type { Message } from '../diagnostics/message.ts';
import { renderDiagnostics } from '../diagnostics/render.ts';
import { nowhere } from '../diagnostics/source.ts';

/** An error in the command line or in file access, which ends the command with its message. */
export class Failure extends Error {
  constructor(message: Message, file?: string) {
    const diagnostics = new Diagnostics();
    diagnostics.report(file ?? nowhere, message);
    super(renderDiagnostics(diagnostics));
  }
}
