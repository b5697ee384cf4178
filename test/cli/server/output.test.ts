// A call gives the same bytes through the server as by itself.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { diskHost } from '../../../cli/compiler-host.ts';
import { callTask } from '../../../cli/server/call.ts';
import { withFiles } from '../../../driver/host.ts';
import { describeWith } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { testServer } from './support.ts';

const files = {
  'main.c': `#include <stdio.h>
#include "rate.h"
int main(void) { int unused; printf("%Df é\\n", RATE * 2); }`,
  'include/rate.h': '#define RATE 1.19DD\n',
  'bad.c': 'int f(void) { return missing; }\n',
  'date.c': '__DATE__ __TIME__\n',
  'small.c': 'int one(void) { return 1; }\n',
  flags: '-S "small.c" -o "from flags.s"',
  'none.mjs': 'export default { instructions: [] };',
};

/** The folder's own name is left out, since each side has its copy. */
function contentsOf(folder) {
  return readdirSync(folder, { recursive: true })
    .sort()
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => [
      name,
      statSync(join(folder, name)).mode,
      readFileSync(join(folder, name), 'latin1').replaceAll(folder, '.'),
    ]);
}

/** One server takes them all, each from another folder. */
const served = {
  'a link with a warning': ['-Wall -O2 -g -MD -Iinclude main.c', { shell: 'umask 027; "$@"' }],
  'errors in two of three files': ['-c bad.c small.c main.c'],
  'an unknown flag': ['-c --optimise small.c'],
  'a response file': ['@flags', { shell: 'umask 0; "$@"' }],
  'a fixed date': ['-E -P date.c', { env: { SOURCE_DATE_EPOCH: '86399' } }],
  'an output that is an input': ['-Iinclude -E main.c -o include/../include/rate.h'],
  'an output that an earlier call read': ['-S small.c -o bad.c', { isAgain: true }],
  'an output that is standard input': ['-S small.c -o date.c', { shell: '"$@" <date.c' }],
  'descriptors as outputs': [
    '-S small.c -o /dev/fd/7 -MD -MF /dev/stdout',
    { shell: '"$@" 7>seven | cat' },
  ],
  'an output that cannot be written': ['-c small.c -o nowhere/small.o'],
  'a question': ['-dumpmachine'],
};

const unserved = {
  'standard input': ['-S -x c - -o -', { shell: 'cat small.c | "$@"' }],
  'a link to a descriptor': [
    '-E seven.c',
    { shell: 'ln -s /dev/fd/7 seven.c; "$@" 7<small.c; rm seven.c' },
  ],
  'a header that is a pipe': [
    '-E -include pipe small.c',
    { shell: 'mkfifo pipe; cat bad.c >pipe & "$@"' },
  ],
  'a missing file': ['-c missing.c'],
  'an extension': ['--extension none.mjs -S small.c'],
};

it('gives the same streams, files and status', async () => {
  const { call, pids } = testServer();
  let folders = [];
  for (const [title, [line, options]] of Object.entries({ ...served, ...unserved })) {
    if (options?.isAgain) await call(['-c', 'bad.c'], { cwd: folders[0] });
    else folders = [scratchFolder(files), scratchFolder(files)];
    const args = line.split(' ');
    const env = { ...options?.env, DFPCC_SERVER: '' };
    const [through, alone] = await Promise.all([
      call(args, { ...options, cwd: folders[0] }),
      call(args, { ...options, cwd: folders[1], env }),
    ]);
    expect(through, title).toEqual({ ...alone, isServed: title in served });
    expect(contentsOf(folders[0]), title).toEqual(contentsOf(folders[1]));
  }
  expect(pids()).toHaveLength(1);
});

it("takes the date in the call's time zone, and reads a changed header afresh", async () => {
  const { call } = testServer();
  const cwd = scratchFolder({ 'date.c': '__TIME__', 'main.c': '#include "value.h"' });
  for (const [TZ, offset] of Object.entries({ 'Asia/Tokyo': 9, 'America/Lima': -5 })) {
    const hour = () => (new Date().getUTCHours() + offset + 24) % 24;
    const before = hour();
    const { stdout, isServed } = await call(['-E', '-P', 'date.c'], { cwd, env: { TZ } });
    expect([before, hour()]).toContain(Number(/"(\d\d):/.exec(stdout)[1]));
    expect(isServed).toBe(true);
  }
  for (const value of ['1', '2']) {
    const shell = `echo ${value} >value.h; touch -t 202001010000 value.h; "$@"`;
    const { stdout } = await call(['-E', '-P', 'main.c'], {
      cwd,
      shell,
      env: { TZ: 'Asia/Tokyo' },
    });
    expect(stdout.trim()).toBe(value);
  }
});

describeWith(['python'], 'at a terminal', () => {
  it('colours the messages of that call only', async () => {
    const { call } = testServer();
    const cwd = scratchFolder(files);
    const shell = `python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' "$@"`;
    const [coloured, plain] = [
      await call(['-c', 'bad.c'], { cwd, shell }),
      await call(['-c', 'bad.c'], { cwd, shell, env: { NO_COLOR: '1' } }),
    ];
    expect(coloured).toMatchObject({ stdout: expect.stringContaining('\x1b['), isServed: true });
    expect(plain.stdout).toMatch(/^bad\.c:1:22: error/);
  });
});

function compileInThread(text, flags) {
  let messages = '';
  const report = (more) => {
    messages += more;
  };
  const host = { ...withFiles(diskHost, { 'a.c': text }), report };
  return { outputs: callTask.run([...flags, 'a.c'], host), messages };
}

it('gives what does not depend on the calls before', () => {
  const source = `#include <math.h>
struct pair { int first; char second; };
_Decimal64 f(struct pair *p, int n) {
  static int calls;
  int unused;
  for (int i = 0; i < n; i++) calls += p[i].second + "text"[i];
  return quantized64(calls * 1.5DD, 0.01DD);
}`;
  const flags = ['-S', '-O2', '-g', '-Wall'];
  const first = compileInThread(source, flags);
  expect(first.messages).toContain('unused');
  compileInThread(source, ['-c', '-msoft-dfp', '-mdfp-encoding=bid', '-funsigned-char', '-w']);
  compileInThread(`#pragma pack(1)\n#define first\n${source}`, ['-c', '-fsanitize=undefined']);
  compileInThread('typedef int n; struct pair { long f; }; void g(void) { if ((n', ['-c']);
  expect(compileInThread(source, flags)).toEqual(first);
});

it('keeps nothing of the sources that it has compiled', () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const heapAfter = (from, to) => {
    for (let call = from; call < to; call++) {
      const name = (at) => `name_${call}_${at}_${'x'.repeat(10_000)}`;
      const lines = Array.from(
        { length: 20 },
        (_, at) => `int ${name(at)}(void) { return ${at}; }`,
      );
      expect(compileInThread(lines.join('\n'), ['-c', '-O1']).outputs).toHaveLength(1);
    }
    collect();
    return process.memoryUsage().heapUsed;
  };
  const before = heapAfter(0, 10);
  // These have 8 MB of names.
  expect(heapAfter(10, 50) - before).toBeLessThan(4e6);
});
