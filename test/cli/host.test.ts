import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { nodeHost, permittedDisk } from '../../cli/host.ts';
import { allowedPaths } from '../../cli/host-sandbox.ts';
import type { OpenMode } from '../../simulator/host.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { scratchFolder } from '../support/scratch.ts';

const mode = (given: Partial<OpenMode> = {}): OpenMode => ({
  ...{ read: true, write: false, create: false, exclusive: false, truncate: false, append: false },
  ...given,
});
const creating = mode({ write: true, create: true });

function sandboxed(allowed: string[] = []) {
  const root = scratchFolder({
    'inside/in': 'inside',
    'inside-other/file': 'beside',
    'outside/file': 'outside',
    'outside/folder/file': 'deeper',
  });
  const directory = join(root, 'inside');
  symlinkSync('../outside/file', join(directory, 'link'));
  symlinkSync('../outside/new', join(directory, 'dangling'));
  symlinkSync('../outside/folder', join(directory, 'folder'));
  symlinkSync('in', join(directory, 'local'));
  symlinkSync('loop', join(directory, 'loop'));
  const refused: string[] = [];
  const host = nodeHost({ directory, allowed, onRefusal: (path) => refused.push(path) });
  return { root, host, refused };
}

describe('the sandbox', () => {
  it.each(['in', './in', 'local', '../inside/in'])('opens %s', (path) => {
    expect(sandboxed().host.open(path, mode()).status()).toMatchObject({ kind: 'file', size: 6 });
  });

  it.each([
    '../outside/file',
    '../outside/missing/file',
    '../inside-other/file',
    'link',
    'dangling',
    'folder/file',
    'folder/../file',
  ])('refuses %s, with one hint', (path) => {
    const { root, host, refused } = sandboxed();
    expect(() => host.open(path, creating)).toThrow('EACCES');
    expect(() => host.status(path)).toThrow('EACCES');
    expect(() => host.list(path)).toThrow('EACCES');
    expect(() => host.setPermissions(path, 0)).toThrow('EACCES');
    expect(refused).toEqual([path]);
    expect(existsSync(join(root, 'outside/new'))).toBe(false);
  });

  it('gives the usual errors inside', () => {
    const { host } = sandboxed();
    expect(() => host.open('missing/file', mode())).toThrow('ENOENT');
    expect(() => host.open('missing/../link', mode())).toThrow('ENOENT');
    expect(() => host.open('missing/../in', mode())).toThrow('ENOENT');
    expect(() => host.open('loop', mode())).toThrow('ELOOP');
  });

  it('admits named files, even new ones, and named folders, and nothing beside them', () => {
    const { host } = sandboxed(['../outside/new', '../outside/folder', '']);
    expect(host.open('dangling', creating).status().size).toBe(0);
    expect(host.status('folder/file').size).toBe(6);
    expect(() => host.status('../outside/file')).toThrow('EACCES');
  });

  it('takes a slash among the arguments for an operator', () => {
    const { host } = sandboxed(allowedPaths(['6', '/', '3'], []));
    expect(() => host.status('../outside/file')).toThrow('EACCES');
  });

  it('shows a link inside, but none outside', () => {
    const { host } = sandboxed();
    expect(host.status('link', 'entry').kind).toBe('link');
    expect(host.readLink('link')).toBe('../outside/file');
    expect(() => host.readLink('folder/file')).toThrow('EACCES');
  });

  it('holds for a host in memory, which knows a file by any of its names', () => {
    const directory = join(sandboxed().root, 'inside');
    const refused: string[] = [];
    const disk = permittedDisk({ directory, onRefusal: (path) => refused.push(path) });
    const host = new MemoryHost({ disk });
    host.open('local', creating).write(Buffer.from('OUT'));
    expect(Buffer.from(host.writtenFiles().get('in')).toString()).toBe('OUTide');
    expect(readFileSync(join(directory, 'in'), 'utf8')).toBe('inside');
    expect(() => host.open('missing/file', creating)).toThrow('ENOENT');
    expect(() => host.open('link', mode())).toThrow('EACCES');
    expect(refused).toEqual(['link']);
  });

  it('makes folders only inside', () => {
    const { host } = sandboxed();
    expect(() => host.makeDirectory('folder/made')).toThrow('EACCES');
    host.makeDirectory('made');
    expect(host.status('made').kind).toBe('directory');
  });

  it('removes and renames only inside, and a link without its target', () => {
    const { root, host } = sandboxed();
    expect(() => host.remove('folder/file', 'file')).toThrow('EACCES');
    expect(() => host.rename('in', '../outside/moved')).toThrow('EACCES');
    expect(() => host.rename('../outside/file', 'moved')).toThrow('EACCES');
    host.remove('link', 'file');
    expect(readFileSync(join(root, 'outside/file'), 'utf8')).toBe('outside');
  });
});

it.each([
  ['Node', () => sandboxed().host],
  ['memory', () => new MemoryHost({ files: { in: 'inside' } })],
])('files on the %s host seek, extend, append and truncate as POSIX says', (_, make) => {
  const host = make();
  const contents = () => {
    const buffer = new Uint8Array(20);
    return Buffer.from(buffer.subarray(0, host.open('in', mode()).read(buffer))).toString();
  };
  const file = host.open('in', mode({ write: true }));
  expect(file.seek?.(2, 'end')).toBe(8);
  file.write(Buffer.from('x'));
  host.open('in', mode({ write: true, append: true })).write(Buffer.from('y'));
  expect(contents()).toBe('inside\0\0xy');
  file.resize(2);
  file.resize(3);
  expect(contents()).toBe('in\0');
  expect(() => file.seek?.(-20, 'current')).toThrow('EINVAL');
  expect(() => host.open('in', { ...creating, exclusive: true })).toThrow('EEXIST');
  expect(() => host.open('in', mode()).write(Buffer.from('z'))).toThrow('EBADF');
  host.open('in', mode({ write: true, truncate: true }));
  expect(contents()).toBe('');
});
