// A program that speaks the `--command` protocol. Requests are written as fast as it reads them and
// its input is closed after the last, so it may buffer its answers as it likes.

import { setMaxListeners } from 'node:events';
import * as messages from '../../diagnostics/catalogue/verify.ts';
import type { Message } from '../../diagnostics/message.ts';
import type { OperationResult, Request } from '../../difftest/vectors/vector.ts';
import { Breakdown, type Implementation } from '../../difftest/verify/implementation.ts';
import { isRemark, parseAnswer, requestLine } from '../../difftest/verify/protocol.ts';
import type { ExternalCommand } from '../../difftest/verify/target.ts';
import { killShell, startShell } from './shell.ts';

const batchSize = 256;
/** Bounds the memory taken by a program that reads far ahead of its answers. */
const unansweredLimit = 1 << 19;
/** More answers than any usual output buffer holds. */
const suspectLimit = 4096;
const longestLine = 1024;
/** How long a program that has answered everything is given to exit. */
const graceSeconds = 1;

/** A first-in, first-out queue whose `shift` takes constant time. */
class Queue<T> {
  private items: T[] = [];
  private head = 0;

  get length(): number {
    return this.items.length - this.head;
  }

  push(item: T): void {
    this.items.push(item);
  }

  first(count: number): T[] {
    return this.items.slice(this.head, this.head + count);
  }

  shift(): T {
    const item = this.items[this.head++];
    if (this.head > this.length + batchSize) {
      this.items = this.items.slice(this.head);
      this.head = 0;
    }
    return item;
  }
}

export function commandImplementation(
  { command, timeout, isQuiet }: ExternalCommand,
  interruption?: AbortSignal,
  declined?: () => void,
): Implementation {
  return <T extends Request>(
    requests: Iterable<T>,
    receive: (request: T, outcome: OperationResult) => void,
  ) =>
    new Promise<void>((resolve, reject) => {
      interruption?.throwIfAborted();
      const child = startShell(command, isQuiet);
      const source = requests[Symbol.iterator]();
      const unanswered = new Queue<T>();
      let state: 'writing' | 'waiting' | 'written' | 'over' = 'writing';
      let partial = '';
      let watchdog = setTimeout(() => fail(messages.commandSilent(timeout)), timeout * 1000);

      function end(fault?: unknown): void {
        if (state === 'over') return;
        state = 'over';
        clearTimeout(watchdog);
        interruption?.removeEventListener('abort', interrupt);
        killShell(child.pid);
        child.stdin.destroy();
        child.stdout.destroy();
        if (fault) reject(fault);
        else resolve();
      }

      function interrupt(): void {
        end(interruption?.reason);
      }

      function fail({ text }: Message, suspects = unanswered.first(suspectLimit)): void {
        end(new Breakdown(text, suspects));
      }

      function write(): void {
        if (state !== 'writing') return;
        let text = '';
        for (let count = 0; count < batchSize && state === 'writing'; count++) {
          const next = source.next();
          if (next.done) state = 'written';
          else {
            unanswered.push(next.value);
            text += `${requestLine(next.value)}\n`;
          }
        }
        watchdog.refresh();
        if (state === 'written') {
          child.stdin.end(text);
          awaitExit();
          return;
        }
        if (unanswered.length >= unansweredLimit) state = 'waiting';
        // A failed write means that the program has ended, which `close` reports.
        const resume = (fault?: Error | null) => fault || setImmediate(write);
        child.stdin.write(text, state === 'writing' ? resume : undefined);
      }

      function awaitExit(): void {
        if (state !== 'written' || unanswered.length > 0) return;
        clearTimeout(watchdog);
        watchdog = setTimeout(end, graceSeconds * 1000);
      }

      function take(line: string): void {
        if (state === 'over' || isRemark(line)) return;
        if (unanswered.length === 0) {
          if (line.trim() !== '') fail(messages.surplusAnswer(line));
          return;
        }
        const request = unanswered.shift();
        const outcome = parseAnswer(request, line);
        if (outcome) receive(request, outcome);
        else if (line.trim() === 'skip') declined?.();
        else fail(messages.nonsense(line, request.operation.output.width), [request]);
      }

      function read(text: string): void {
        const lines = (partial + text).split('\n');
        partial = lines.pop() ?? '';
        const before = unanswered.length;
        for (const line of lines) take(line);
        if (partial.length > longestLine) take(partial);
        if (state === 'over' || unanswered.length === before) return;
        watchdog.refresh();
        awaitExit();
        if (state === 'waiting' && unanswered.length < unansweredLimit) {
          state = 'writing';
          write();
        }
      }

      function closed(status: number | null, signal: string | null): void {
        // A program that is killed may leave half an answer.
        if (partial !== '' && status === 0) take(partial);
        const next = state === 'written' || state === 'over' ? undefined : source.next();
        if (next && !next.done) unanswered.push(next.value);
        if (unanswered.length > 0) fail(messages.commandEnded(status, signal));
        else if (status !== 0) fail(messages.commandFailed(status, signal));
        else end();
      }

      if (interruption) setMaxListeners(0, interruption);
      interruption?.addEventListener('abort', interrupt);
      child.on('error', (fault) => fail(messages.cannotStart(fault.message), []));
      child.on('close', closed);
      child.stdout.on('data', read);
      write();
    });
}
