import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { commandPath } from '../support/toolchain.ts';

/** What GDB prints for each command, errors included, in a session that starts at `main`. */
export function session(source: string, args: string[], commands: string[], name = 'main.c') {
  const cwd = scratchFolder({ [name]: source, input: '17\n' });
  const script = commands.flatMap((command) => ['echo <next>', command]);
  const options = script.flatMap((command) => ['--ex', command]);
  const line = '"$0" "$@" 2>&1';
  const words = [process.execPath, commandPath, 'debug', name, '--batch', ...options, ...args];
  const { stdout } = spawnSync('sh', ['-c', line, ...words], { cwd, encoding: 'utf8', input: '' });
  const [start, ...replies] = stdout.split('<next>');
  if (replies.length !== commands.length) throw new Error(start + replies.join(''));
  return replies.map((reply) => reply.replace(/\n+/g, '\n').trim());
}

/** Checks a list of commands, each with the text or pattern that it must print. */
export function expectSession(
  source: string,
  args: string[],
  steps: [string, (string | RegExp)?][],
) {
  const replies = session(
    source,
    args,
    steps.map(([command]) => command),
  );
  for (const [at, [command, expected = '']] of steps.entries()) {
    expect(replies[at].replace(/^\$\d+ /, ''), command).toMatch(expected);
    if (typeof expected === 'string' && expected.startsWith('= ')) {
      expect(replies[at].replace(/^\$\d+ /, ''), command).toBe(expected);
    }
  }
}

/** Starts a command that ends with the test, and gathers what it prints. */
export function start(command: string, args: string[], cwd: string) {
  const child = spawn(command, args, { cwd, detached: true });
  const exit = once(child, 'close').then(([status]) => status);
  onTestFinished(() => void child.kill('SIGKILL'));
  let text = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (more) => {
      text += more;
    });
  }
  const until = (pattern: RegExp) =>
    vi.waitFor(() => pattern.exec(text) ?? expect.unreachable(text), { timeout: 30_000 });
  return { child, exit, until, text: () => text };
}

export async function startStub(args: string[], cwd: string) {
  const server = start(process.execPath, [commandPath, ...args], cwd);
  const [, port] = await server.until(/waiting for GDB on 127\.0\.0\.1:(\d+)/);
  return { ...server, port };
}
