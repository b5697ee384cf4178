// The resident compiler. Its main thread only takes calls and keeps time, so it always answers.

import { linkSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { dirname, join } from 'node:path';
import { packageRoot } from '../installation.ts';
import { interruptions } from '../temporary.ts';
import { assignmentOf, type Reply, threadLimit } from '../threads/helpers.ts';
import { tuneForServing } from '../tuning.ts';
import { identityOf, socketFor, viewOf } from './address.ts';
import { Pool } from './pool.ts';
import { heartbeatMilliseconds, type Request, type Response, type Served } from './protocol.ts';

const defaultIdleSeconds = 30;

/** Gives nothing if a file that `find` looks at has gone. */
function ifPresent<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch {
    return undefined;
  }
}

/** Fails if the name is taken, as renaming would not. */
function giveName(file: string, name: string): boolean {
  try {
    linkSync(file, name);
    return true;
  } catch {
    return false;
  } finally {
    rmSync(file);
  }
}

const installedIdentity = () => ifPresent(() => identityOf(join(packageRoot, 'dist')));

function responseOf(done: Reply['done']): Response {
  if (!done) return { declined: 'it could not do this call' };
  const outputs = done.result as Served['outputs'];
  return { messages: done.messages.join(''), outputs, used: [...done.used] };
}

class Server {
  private readonly identity: string;
  private readonly path: string;
  private readonly pidFile: string;
  private readonly inode: number;
  private readonly pool = new Pool(threadLimit(process.env));
  /** Those whose calls have been taken, and not yet answered. */
  private readonly clients = new Set<Socket>();
  private readonly idleSeconds = Number(process.env.DFPCC_SERVER_IDLE) || defaultIdleSeconds;
  private idleHeartbeats = 0;

  /** It is listening at `path` already. */
  constructor(identity: string, path: string, inode: number) {
    this.identity = identity;
    this.path = path;
    this.pidFile = path.replace(/socket$/, 'pid');
    this.inode = inode;
    writeFileSync(this.pidFile, `${process.pid}\n`);
    setInterval(() => this.heartbeat(), heartbeatMilliseconds);
    for (const signal of interruptions) process.on(signal, () => this.end());
  }

  accept(socket: Socket): void {
    let text = '';
    socket.on('error', () => {}).setEncoding('utf8');
    socket.on('data', (more: string) => {
      text += more;
      if (!more.endsWith('\n')) return;
      try {
        this.take(socket, JSON.parse(text));
      } catch {
        socket.destroy();
      }
    });
  }

  private take(socket: Socket, { identity, view, args, caller }: Request): void {
    const respond = (response: Response) => socket.end(`${JSON.stringify(response)}\n`);
    if (identity !== this.identity) respond({ declined: 'it is of another version' });
    else if (view !== ifPresent(() => viewOf(caller.folder))) {
      respond({ declined: 'it sees other files than this call does' });
    } else {
      const assignment = assignmentOf('call', [args], caller);
      const withdraw = this.pool.submit({
        assignment,
        finish: (done) => respond(responseOf(done)),
      });
      this.clients.add(socket);
      this.idleHeartbeats = 0;
      socket.on('close', () => {
        this.clients.delete(socket);
        withdraw();
      });
    }
  }

  private heartbeat(): void {
    for (const socket of this.clients) if (socket.writable) socket.write(' ');
    if (this.clients.size > 0) return;
    const isIdle = this.idleHeartbeats++ * heartbeatMilliseconds >= 1000 * this.idleSeconds;
    if (isIdle || !this.ownsSocket() || installedIdentity() !== this.identity) this.end();
  }

  private ownsSocket(): boolean {
    return ifPresent(() => statSync(this.path).ino) === this.inode;
  }

  private end(): void {
    if (this.ownsSocket())
      for (const file of [this.pidFile, this.path]) rmSync(file, { force: true });
    process.exit();
  }
}

/** `identity` is its first client's. It ends at once if another server has the socket. */
export function serve(identity: string): void {
  if (identity !== installedIdentity()) process.exit(1);
  process.title = 'dfpcc-server';
  process.umask(0o077);
  tuneForServing();
  const path = socketFor(identity);
  // A socket that did not listen yet would pass for a dead one's, so it gets its name only then.
  const draft = join(dirname(path), `${process.pid}.new`);
  rmSync(draft, { force: true });
  const listener = createServer().listen(draft, () => {
    const { ino } = statSync(draft);
    if (!giveName(draft, path)) process.exit(1);
    const server = new Server(identity, path, ino);
    listener.on('connection', (socket) => server.accept(socket));
  });
}
