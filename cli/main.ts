import { isMainThread } from 'node:worker_threads';
import { main } from './cli.ts';

const args = process.argv.slice(2);

async function start(): Promise<void> {
  if (args[0] === '--internal-server') return (await import('./server/server.ts')).serve(args[1]);
  if (args[0] === 'thread' && !isMainThread) {
    return (await import('./commands/thread.ts')).runThread();
  }
  await main(args);
  // All output is written by now, and an explicit exit skips Node's teardown of the heap.
  process.exit();
}

void start();
