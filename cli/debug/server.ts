// Serves one GDB over TCP. Whoever connects controls the program, so it listens on loopback only.

import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { reading } from '../../backend/elf/format.ts';
import * as messages from '../../diagnostics/catalogue/debugger.ts';
import { Build } from '../../driver/build.ts';
import { Failure } from '../../driver/failure.ts';
import type { Invocation } from '../../driver/flags/parse.ts';
import { describeFault } from '../../simulator/describe.ts';
import { Debuggee } from '../../simulator/gdb/debuggee.ts';
import { Stub } from '../../simulator/gdb/stub.ts';
import { signalNumber } from '../../simulator/machine/fault.ts';
import type { RunOptions } from '../../simulator/types.ts';
import { executableOf } from '../commands/building.ts';
import { commandHost } from '../compiler-host.ts';
import { writeStream } from '../files.ts';

export const loopback = '127.0.0.1';

export interface Session {
  readonly executable: Uint8Array;
  readonly first: Debuggee;
  restart(args: readonly string[]): Debuggee;
}

/** Builds with full debugging information, and loads. `settings` is asked anew for each run. */
export function prepare({ options, inputs }: Invocation, settings: () => RunOptions): Session {
  const build = new Build({ ...options, debug: true, describes: true }, commandHost());
  const executable = executableOf(build, inputs);
  const restart = (given: readonly string[]) => {
    const own = settings();
    const args = given.length > 0 ? [inputs[0].name, ...given] : own.args;
    return new Debuggee(executable, { ...own, args });
  };
  const first = build.withDiagnostics((report) =>
    reading(inputs[0].name, report, () => restart([])),
  );
  return { executable, first, restart };
}

export function listen(port: number): Promise<Server> {
  return new Promise((resolve, reject) => {
    const server = createServer({ noDelay: true });
    server.maxConnections = 1;
    server.once('error', ({ code = '' }: NodeJS.ErrnoException) => {
      reject(new Failure(messages.cannotListen(port, code)));
    });
    server.listen(port, loopback, () => resolve(server));
  });
}

export const portOf = (server: Server) => (server.address() as AddressInfo).port;

/** Gives the program's status, once GDB has left. */
export async function serve(server: Server, { first, restart }: Session): Promise<number> {
  const socket = await new Promise<Socket>((resolve) => server.once('connection', resolve));
  server.close();
  const stub = new Stub(first, { send: (text) => socket.write(text, 'latin1'), restart });
  let arrived = '';
  let wake = () => {};
  socket.setEncoding('latin1');
  socket.on('data', (text) => {
    arrived += text;
    wake();
  });
  // A connection that breaks also closes.
  socket.on('error', () => {}).on('close', () => wake());
  try {
    while (!stub.parting && (arrived || !socket.destroyed)) {
      const text = arrived;
      arrived = '';
      stub.receive(text);
      stub.work();
      if (stub.isRunning) await nextTurn();
      else if (!stub.parting && !socket.destroyed) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
  } finally {
    socket.end();
  }
  if (stub.parting !== 'detached' || !stub.program) {
    stub.program?.kill();
    return stub.result?.status ?? 128 + signalNumber('SIGKILL');
  }
  const { status, fault } = stub.program.release();
  if (fault) writeStream('stderr', describeFault(fault));
  return status;
}

/** For `run --gdb`. */
export async function serveAlone(invocation: Invocation, settings: RunOptions, port: number) {
  const session = prepare(invocation, () => settings);
  const server = await listen(port);
  writeStream('stderr', messages.waitingForGdb(portOf(server)));
  process.exitCode = await serve(server, session);
}
