// `--unit-command`: a user's program, asked one request at a time while the simulator waits.

import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import * as messages from '../../diagnostics/catalogue/verify.ts';
import { commandUnit, failureAt } from '../../difftest/verify/command-unit.ts';
import type { ExternalCommand } from '../../difftest/verify/target.ts';
import { Failure } from '../../driver/failure.ts';
import type { DecimalUnit } from '../../simulator/units/unit.ts';
import { writeStream } from '../files.ts';
import { startThread } from '../threads/start.ts';
import { type Reply, shared } from './relay.ts';
import { killShell } from './shell.ts';

/** How long a command is given once its input is closed. */
const graceSeconds = 1;

class Conversation {
  private readonly timeout: number;
  private readonly cells = new Int32Array(new SharedArrayBuffer(8));
  private readonly channel = new MessageChannel();
  private received = 0;
  private isOver = false;

  constructor({ command, timeout }: ExternalCommand) {
    this.timeout = timeout;
    startThread({ kind: 'relay', command, port: this.channel.port2, cells: this.cells }).unref();
  }

  ask(line: string): string {
    const early = this.receive(0);
    if (early === undefined) this.channel.port1.postMessage(line);
    const reply = early ?? this.receive(this.timeout);
    if (typeof reply === 'string' && early === undefined) return reply;
    const text = this.trouble(reply);
    this.kill();
    throw failureAt(line, text);
  }

  /** Lets the command see the end of its input, so that it can write its logs and waveforms. */
  close(): void {
    if (this.isOver) return;
    this.channel.port1.postMessage(null);
    while (typeof this.receive(graceSeconds) === 'string');
    this.kill();
  }

  private trouble(reply: Reply | undefined): string {
    if (typeof reply === 'string') return messages.surplusAnswer(reply).text;
    if (reply) return reply.ending;
    // One that holds its answers back gives them up when its input ends.
    this.channel.port1.postMessage(null);
    const buffers = typeof this.receive(graceSeconds) === 'string';
    return (buffers ? messages.commandBuffers : messages.unitSilent)(this.timeout).text;
  }

  private receive(seconds: number): Reply | undefined {
    const deadline = performance.now() + 1000 * seconds;
    // A notice may come late, for a reply that has been taken already.
    while (Atomics.load(this.cells, shared.replies) === this.received) {
      const left = deadline - performance.now();
      if (left <= 0) return undefined;
      Atomics.wait(this.cells, shared.replies, this.received, left);
    }
    this.received = (this.received + 1) | 0;
    return receiveMessageOnPort(this.channel.port1)?.message;
  }

  private kill(): void {
    this.isOver = true;
    killShell(Atomics.load(this.cells, shared.pid));
  }
}

/** The command starts at the first decimal instruction, and ends with this thread. */
export function openUnitCommand(command: ExternalCommand): DecimalUnit {
  let conversation: Conversation | undefined;
  let [asked, declined] = [0, 0];
  process.once('exit', () => {
    conversation?.close();
    if (declined > 0) {
      writeStream('stderr', new Failure(messages.unitDeclined(declined, asked)).message);
    }
  });
  const ask = (line: string): string => {
    asked++;
    conversation ??= new Conversation(command);
    return conversation.ask(line);
  };
  return commandUnit(ask, () => declined++);
}
