import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { permittedDisk } from '../../cli/host.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { describeWith } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { buildWithGcc, dfpcc, runC } from '../support/toolchain.ts';
import { simulate } from './support.ts';

describeWith(['sparcGcc', 'qemu'], "system calls answer as Linux's manual says", () => {
  const source = readFileSync(new URL('programs/system-calls.c', import.meta.url), 'utf8');
  let executable: Uint8Array;
  function program() {
    executable ??= buildWithGcc(source);
    return executable;
  }

  function folderWithLinks() {
    const folder = scratchFolder({ program: program() });
    chmodSync(join(folder, 'program'), 0o755);
    symlinkSync('program', join(folder, 'link'));
    symlinkSync('nothing', join(folder, 'dangling'));
    return folder;
  }

  it('under QEMU, which checks the test', () => {
    const options = { cwd: folderWithLinks(), encoding: 'utf8' } as const;
    expect(spawnSync('qemu-sparc64', ['./program', 'qemu'], options).stdout).toBe('done\n');
  });

  it('on real files', () => {
    expect(dfpcc(['run', 'program'], { cwd: folderWithLinks() }).stdout).toBe('done\n');
  });

  it('in memory', () => {
    expect(simulate(program()).stdout).toBe('done\n');
  });

  it('on copies of real files', () => {
    const host = new MemoryHost({ disk: permittedDisk({ directory: scratchFolder({}) }) });
    expect(simulate(program(), {}, host).stdout).toBe('done\n');
  });
});

const printed = (body: string) =>
  runC(`#include <errno.h>
    #include <fcntl.h>
    #include <stdio.h>
    #include <sys/stat.h>
    #include <time.h>
    #include <unistd.h>
    int main(void) { ${body} }`).stdout;

it('does not count sleep as processor time', () => {
  expect(printed('sleep(5); printf("%ld", clock() / CLOCKS_PER_SEC);')).toBe('0');
});

it('keeps a program in memory from writing a file that it made read-only', () => {
  const body = 'umask(0222); creat("f", 0666); open("f", O_WRONLY); printf("%d", errno == EACCES);';
  expect(printed(body)).toBe('1');
});

it('refuses to make input non-blocking, which it could not honour', () => {
  const body =
    'fcntl(0, F_SETFL, O_NONBLOCK); printf("%d %d", errno == EINVAL, fcntl(0, F_GETFL));';
  expect(printed(body)).toBe('1 0');
});
