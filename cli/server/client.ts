// A call under DFPCC_SERVER=1. This is part of the launcher, and never loads the compiler.

import { rmSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { wantsColour } from '../terminal.ts';
import { identityOf, isServed, socketFor, viewOf } from './address.ts';
import { heartbeatMilliseconds, type Request, type Response } from './protocol.ts';

/** Heartbeats are counted, and not time, so that a client that was suspended blames nobody. */
const missedHeartbeatLimit = 6;
const pollMilliseconds = 10;
const pollLimit = 300;
const lineFeed = 10;

const delivery = (): typeof import('./delivery.ts') => require(join(__dirname, 'delivery.cjs'));

/** Gives nothing if no server listens there. */
function exchange(path: string, request: Request): Promise<Response | undefined> {
  return new Promise((resolve) => {
    const received: Buffer[] = [];
    let missed = 0;
    const end = (response: Response | undefined): void => {
      clearInterval(timer);
      // After a call that was served the process ends, which closes it sooner.
      if (!response || 'declined' in response) socket.destroy();
      resolve(response);
    };
    const buffer = Buffer.allocUnsafe(1 << 16);
    const callback = (count: number): boolean => {
      missed = 0;
      received.push(Buffer.copyBytesFrom(buffer, 0, count));
      if (buffer[count - 1] === lineFeed) end(parsed(Buffer.concat(received)));
      return true;
    };
    const socket = connect({ path, onread: { buffer, callback } });
    socket.write(`${JSON.stringify(request)}\n`, delivery);
    socket.on('close', () => end({ declined: 'it ended during the call' }));
    socket.on('error', ({ code }: NodeJS.ErrnoException) => {
      if (code === 'ECONNREFUSED') forget(path);
      if (code === 'ECONNREFUSED' || code === 'ENOENT') end(undefined);
    });
    const timer = setInterval(() => {
      if (++missed < missedHeartbeatLimit) return;
      forget(path);
      end({ declined: 'it does not answer' });
    }, heartbeatMilliseconds);
  });
}

function parsed(bytes: Buffer): Response {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return { declined: 'its answer is damaged' };
  }
}

/** Makes room for a new server. The old one ends, if it ever sees this. */
function forget(path: string): void {
  try {
    rmSync(path);
  } catch {
    // Another call was first.
  }
}

/** Several calls may each start a server. One gets the socket, and serves them all. */
async function startAndAsk(path: string, request: Request): Promise<Response> {
  const server = (await import('./spawn.ts')).spawnServer(__dirname, request.identity);
  for (let polls = 0; polls < pollLimit; polls++) {
    await new Promise((resolve) => setTimeout(resolve, pollMilliseconds));
    const { hasEnded } = server;
    const response = await exchange(path, request);
    if (response) return response;
    if (hasEnded) break;
  }
  return { declined: 'it did not start' };
}

async function ask(args: readonly string[]): Promise<Response> {
  try {
    const identity = identityOf(__dirname);
    const path = socketFor(identity);
    const [folder, environment] = [process.cwd(), process.env];
    const caller = { folder, environment, colour: wantsColour(), now: Date.now() };
    const request = { identity, view: viewOf('.'), args, caller };
    return (await exchange(path, request)) ?? (await startAndAsk(path, request));
  } catch (fault) {
    return { declined: (fault as Error).message };
  }
}

/** Ends the process, or calls `compileHere` having read, printed and written nothing. */
export async function callServer(compileHere: () => void): Promise<void> {
  const args = process.argv.slice(2);
  if (!isServed(args)) return compileHere();
  const response = await ask(args);
  if (!('declined' in response)) process.exit(delivery().deliver(response));
  if (process.env.DFPCC_DEBUG) delivery().explainDeclined(response.declined);
  compileHere();
}
