import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { commandPath, dfpcc } from '../support/toolchain.ts';

const files = {
  'main.c': '#include "rate.h"\nint main(void) { return RATE; }\n',
  'rate.h': '#define RATE 0\n',
  'reader.c': '#include <stdio.h>\nint main(void) { return !fopen("calls.txt", "r"); }\n',
  'calls.txt': '1 2 3\n',
  't.json': '{}\n',
  'v.decTest': 'precision: 16\nmaxExponent: 384\nminExponent: -383\nclamp: 1\na1 add 1 1 -> 2\n',
  'model.sh': 'cat\n',
};

const contents = (cwd) =>
  Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), 'utf8')]));

describe('an output that is a file in use', () => {
  it.each([
    ['main.c -o rate.h', 'rate.h'],
    ['-E main.c -o ./rate.h', 'rate.h'],
    ['-c main.c -MD -MF rate.h', 'rate.h'],
    ['-c -include rate.h reader.c -o rate.h', 'rate.h'],
    ['main.c -o hard-link', 'rate.h'],
    ['main.c -o soft-link', 'rate.h'],
    ['run main.c --timing t.json --stats-json t.json', 't.json'],
    ['run reader.c --stats-json calls.txt', 'calls.txt'],
    ['report reader.c -o calls.txt', 'calls.txt'],
    ['diff main.c --junit rate.h', 'rate.h'],
    ['verify --vectors v.decTest --junit v.decTest', 'v.decTest'],
    ['verify --command sh\tmodel.sh --junit model.sh', 'model.sh'],
  ])('is refused in %s', (line, name) => {
    const cwd = scratchFolder(files);
    linkSync(join(cwd, 'rate.h'), join(cwd, 'hard-link'));
    symlinkSync('rate.h', join(cwd, 'soft-link'));
    const before = contents(cwd);
    const { status, stderr } = dfpcc(line.split(' '), { cwd });
    expect(stderr).toContain(`${name}: error: the output would overwrite this input`);
    expect(status).toBeGreaterThan(0);
    expect(contents(cwd)).toEqual(before);
  });
});

describe('outputs that share a file', () => {
  it('are refused if one would be lost', () => {
    const cwd = scratchFolder(files);
    const { stderr } = dfpcc(['-c', 'main.c', '-MD', '-MF', './x', '-o', 'x'], { cwd });
    expect(stderr).toMatch(/two different outputs/);
    expect(contents(cwd)).toEqual(files);
  });

  it('are joined if they are make rules', () => {
    const cwd = scratchFolder(files);
    dfpcc(['-MM', '-MF', 'rules', 'main.c', 'reader.c'], { cwd });
    expect(contents(cwd).rules).toBe('main.o: main.c \\\n rate.h\nreader.o: reader.c\n');
  });
});

it('writes through a symbolic link, and keeps the link', () => {
  const cwd = scratchFolder(files);
  symlinkSync('calls.txt', join(cwd, 'link'));
  dfpcc(['-E', '-P', 'main.c', '-o', 'link'], { cwd });
  expect(lstatSync(join(cwd, 'link')).isSymbolicLink()).toBe(true);
  expect(contents(cwd)['calls.txt']).toContain('return 0;');
});

it.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s leaves the old vectors alone', async (signal) => {
  const cwd = scratchFolder({ 'v.hex': 'old' });
  const args = [commandPath, 'vectors', '--count', '1e9', '-o', 'v.hex'];
  const child = spawn(process.execPath, args, { cwd });
  const ended = once(child, 'exit');
  await vi
    .waitFor(() => expect(readdirSync(cwd)).toHaveLength(2), 60_000)
    .finally(() => child.kill(signal));
  expect(await ended).toEqual([null, signal]);
  expect(contents(cwd)).toEqual({ 'v.hex': 'old' });
});
