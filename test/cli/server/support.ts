// Calls to a server that lives in a folder of the test's own, and ends with the test.

import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../../support/scratch.ts';
import { commandPath } from '../../support/toolchain.ts';

/** Notes in a log each server that a call starts, its first heartbeat, and loading the compiler. */
const spy = `const log = (line) => require('node:fs').appendFileSync(process.env.LOG, line + '\\n');
const [vm, net, processes] = ['vm', 'net', 'child_process'].map((name) => require('node:' + name));
const [{ Script }, { connect }, { spawn }] = [vm, net, processes];
vm.Script = function (...args) {
  log('alone');
  return new Script(...args);
};
processes.spawn = (...args) => {
  const child = spawn(...args);
  log('started ' + child.pid);
  return child;
};
net.connect = ({ path, onread: { buffer, callback } }) =>
  connect({ path, onread: { buffer, callback: (count) => (log('heard'), callback(count)) } });`;

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

/** Where nothing reaps orphans, one that has ended stays as a zombie, with one thread. */
export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    if (!existsSync('/proc/self')) return true;
    return !/State:\sZ.*Threads:\s1\n/s.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  } catch {
    return false;
  }
}

export function testServer() {
  const home = scratchFolder({ 'spy.cjs': spy });
  const folder = join(home, `dfpcc-server-${process.geteuid()}`);
  const logs = [];
  const children = [];
  const started = () => logs.flatMap((log) => log().match(/(?<=started )\d+/g) ?? []).map(Number);
  onTestFinished(async () => {
    for (const child of children) child.kill('SIGKILL');
    for (const pid of started().filter(isAlive)) process.kill(pid, 'SIGKILL');
    await eventually(() => expect(started().filter(isAlive)).toEqual([]));
  });

  /** `shell` is a line in which `"$@"` is the call. It is over when its streams have closed. */
  function call(args, { cwd = home, env = {}, shell = 'exec "$@"', command = commandPath } = {}) {
    const logFile = join(home, `${logs.length}.log`);
    const log = () => readFileSync(logFile, 'utf8');
    writeFileSync(logFile, '');
    logs.push(log);
    const words = [process.execPath, '-r', join(home, 'spy.cjs'), command, ...args];
    const own = { DFPCC_SERVER: '1', XDG_RUNTIME_DIR: home, TMPDIR: home, LOG: logFile };
    const child = spawn('sh', ['-c', shell, 'sh', ...words], {
      cwd,
      env: { PATH: process.env.PATH, ...own, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    children.push(child);
    const text = { stdout: '', stderr: '' };
    for (const name of Object.keys(text)) {
      child[name].setEncoding('latin1').on('data', (more) => {
        text[name] += more;
      });
    }
    const ended = new Promise((resolve) => {
      child.on('close', (status) =>
        resolve({ status, ...text, isServed: !log().includes('alone') }),
      );
    });
    const taken = () => eventually(() => expect(log()).toContain('heard'));
    return Object.assign(ended, { child, taken });
  }

  const pids = () =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.pid'))
      .map((name) => Number(readFileSync(join(folder, name), 'utf8')));
  return { home, folder, call, pids, started };
}
