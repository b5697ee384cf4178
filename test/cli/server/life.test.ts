// How the server starts and ends, and what a call does when it fails.

import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../support/scratch.ts';
import { commandPath } from '../../support/toolchain.ts';
import { eventually, isAlive, testServer } from './support.ts';

const question = ['-dumpmachine'];
const answer = { status: 0, stdout: 'sparc64-linux-gnu\n', stderr: '' };

/** Each includes the next twice. It takes many heartbeats to reach the limit on inclusions. */
const endless = Object.fromEntries(
  Array.from({ length: 40 }, (_, at) => [
    `${at}.h`,
    at < 39 ? `#include "${at + 1}.h"\n`.repeat(2) : '#if 1\n#endif\n'.repeat(200),
  ]),
);

function slowProject() {
  const source = '#warning once\n#include "0.h"\nint value;\n';
  const cwd = scratchFolder({ ...endless, 'a.c': source, 'b.c': source, 'quick.c': 'int quick;' });
  return { cwd, shorten: () => fs.writeFileSync(join(cwd, '0.h'), '') };
}

it('leaves the calls to compile alone when it is killed in the middle of a build', async () => {
  const { call, pids } = testServer();
  const { cwd, shorten } = slowProject();
  const env = { DFPCC_THREADS: '1' };
  const calls = ['a.c', 'b.c'].map((name) => call(['-S', name], { cwd, env }));
  await Promise.all(calls.map(({ taken }) => taken()));
  const [killed] = pids();
  process.kill(killed, 'SIGSTOP');
  shorten();
  process.kill(killed, 'SIGKILL');
  for (const { status, stderr, isServed } of await Promise.all(calls)) {
    expect([status, stderr.match(/warning: /g).length, isServed]).toEqual([0, 1, false]);
  }
  for (const name of ['a.s', 'b.s']) {
    expect(fs.readFileSync(join(cwd, name), 'utf8')).toContain('value');
  }
  expect(await call(question)).toEqual({ ...answer, isServed: true });
  expect(pids()).not.toContain(killed);
});

it('is replaced when it hangs, and ends if it wakes', async () => {
  const { call, pids } = testServer();
  await call(question);
  const [hung] = pids();
  process.kill(hung, 'SIGSTOP');
  expect(await call(question)).toEqual({ ...answer, isServed: false });
  expect(await call(question)).toEqual({ ...answer, isServed: true });
  process.kill(hung, 'SIGCONT');
  await eventually(() => expect(isAlive(hung)).toBe(false));
  expect(pids().map(isAlive)).toEqual([true]);
});

it('serves calls side by side, and drops that of a client that was killed', async () => {
  const { call } = testServer();
  const { cwd } = slowProject();
  const env = { DFPCC_THREADS: '2' };
  const first = call(['-c', 'a.c'], { cwd, env });
  await first.taken();
  expect(await call(['-c', 'quick.c'], { cwd })).toMatchObject({ status: 0, isServed: true });
  const second = call(['-c', 'b.c'], { cwd });
  await second.taken();
  for (const { child } of [first, second]) child.kill('SIGKILL');
  expect(await call(question)).toEqual({ ...answer, isServed: true });
  expect(fs.readdirSync(cwd).filter((name) => !/\.[ch]$/.test(name))).toEqual(['quick.o']);
});

it('is started once by clients that race, also over the socket of a dead one', async () => {
  const { call, pids, started } = testServer();
  for (const round of ['no socket', 'a dead socket']) {
    const results = await Promise.all([call(question), call(question)]);
    for (const result of results) expect(result, round).toEqual({ ...answer, isServed: true });
    await eventually(() => expect(started().filter(isAlive)).toEqual(pids()));
    process.kill(pids()[0], 'SIGKILL');
    await eventually(() => expect(started().filter(isAlive)).toEqual([]));
  }
});

it("holds none of its caller's descriptors, and ends when idle with its folder empty", async () => {
  const { call, folder, started } = testServer();
  // The call is over only when every holder of the pipe has closed it.
  const shell = `umask 0277; bash -c '"$@" 3>&1 63>&1' bash "$@" | cat`;
  expect(await call(question, { shell, env: { DFPCC_SERVER_IDLE: '2' } })).toMatchObject(answer);
  expect(started().map(isAlive)).toEqual([true]);
  expect(fs.statSync(folder).mode & 0o777).toBe(0o700);
  await eventually(() => expect(started().map(isAlive)).toEqual([false]));
  expect(fs.readdirSync(folder)).toEqual([]);
});

it('serves neither another installation nor a later build', async () => {
  const { call, started } = testServer();
  const copy = scratchFolder({ 'package.json': '{"version": "1.2.3"}' });
  for (const name of ['dfpcc.cjs', 'delivery.cjs', 'compiler.js', 'command.js']) {
    fs.cpSync(join(dirname(commandPath), name), join(copy, 'dist', name));
  }
  const command = join(copy, 'dist', 'dfpcc.cjs');
  await call(question);
  const version = await call(['-dumpversion'], { command });
  expect(version).toMatchObject({ stdout: '1.2.3\n', isServed: true });

  const bundle = join(copy, 'dist', 'command.js');
  fs.writeFileSync(bundle, fs.readFileSync(bundle, 'utf8').replaceAll('sparc64-', 'SPARC64-'));
  const rebuilt = await call(question, { command });
  expect(rebuilt).toMatchObject({ stdout: 'SPARC64-linux-gnu\n', isServed: true });
  await eventually(() => expect(started().map(isAlive)).toEqual([true, false, true]));
});

it('starts only when asked for, and only in a private folder', async () => {
  const { call, home, folder, started } = testServer();
  expect(await call(question, { env: { DFPCC_SERVER: '0' } })).toMatchObject({ isServed: false });
  expect(fs.existsSync(folder)).toBe(false);

  const refusal = {
    ...answer,
    stderr: `dfpcc: note: compiling without the server: ${folder} is not a private folder\n`,
    isServed: false,
  };
  const env = { DFPCC_DEBUG: '1' };
  fs.symlinkSync(scratchFolder(), folder);
  expect(await call(question, { env }), 'a link').toEqual(refusal);
  fs.rmSync(folder);
  fs.mkdirSync(folder);
  fs.chmodSync(folder, 0o750);
  expect(await call(question, { env }), 'open to the group').toEqual(refusal);
  fs.chmodSync(folder, 0o700);
  if (process.geteuid() === 0) {
    fs.chownSync(folder, 1, 1);
    expect(await call(question, { env }), "another user's").toEqual(refusal);
    fs.chownSync(folder, 0, 0);
  }
  expect(started()).toEqual([]);

  const tooLong = join(home, 'x'.repeat(100));
  fs.mkdirSync(tooLong);
  const elsewhere = await call(question, { env: { XDG_RUNTIME_DIR: tooLong } });
  expect(elsewhere).toEqual({ ...answer, isServed: true });
  expect(fs.readdirSync(tooLong)).toEqual([]);
});
