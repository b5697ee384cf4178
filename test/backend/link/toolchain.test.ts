// The assembler and linker, with the compiler and the libraries around them.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { gnuFile, gnuOutput, linkFiles, underQemu } from '../../support/assembly.ts';
import { describeWith } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { buildC, dfpcc, runC, runUnderQemu } from '../../support/toolchain.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');
const prices = '140.45 100.55 1.49625\n';

describe("assembly in the style of the thesis's listings", () => {
  it.each([
    ['prices-hardware.s', []],
    ['prices-software.s', []],
    ['prices-software.s', ['-msoft-dfp']],
  ])('%s %j computes the right values', (name, flags) => {
    expect(runC({ [name]: fixture(name) }, flags)).toMatchObject({ status: 0, stdout: prices });
  });
});

describeWith(['qemu'], 'the software listing', () => {
  it('runs under QEMU', () => {
    const executable = buildC({ 'prices.s': fixture('prices-software.s') }, ['-msoft-dfp']);
    expect(runUnderQemu(executable)).toMatchObject({ status: 0, stdout: prices });
  });
});

describeWith(['sparcGcc', 'qemu'], "the compiler's objects", () => {
  function ours(name, ...flags) {
    const cwd = scratchFolder({ [name]: fixture(name) });
    expect(dfpcc(['-c', '-w', ...flags, name, '-o', 'out'], { cwd })).toMatchObject({
      status: 0,
      stderr: '',
    });
    return readFileSync(join(cwd, 'out'));
  }
  const theirs = (name) =>
    gnuFile('gcc', ['-O2', '-fcommon', '-c', name, '-o', 'out'], { [name]: fixture(name) });
  const gnuLink = (files) =>
    gnuFile('ld', ['--fatal-warnings', '-o', 'out', ...Object.keys(files)], files);

  it("link with GCC's under either linker", () => {
    const pairs = [
      { 'a.o': ours('mixed.c', '-O2', '-fcommon'), 'b.o': theirs('other.c') },
      { 'a.o': theirs('mixed.c'), 'b.o': ours('other.c', '-fcommon') },
    ];
    for (const executable of pairs.flatMap((files) => [linkFiles(files), gnuLink(files)])) {
      const { status, stdout } = underQemu(executable);
      expect([status, `${stdout}`]).toEqual([52, 'abc third name one ']);
    }
  });

  it('have lines that objdump shows', () => {
    const listing = gnuOutput('objdump', ['-dl', 'a.o'], { 'a.o': ours('other.c', '-O2', '-g') });
    expect([...new Set(listing.match(/other\.c:\d+/g))]).toEqual([
      'other.c:5',
      'other.c:6',
      'other.c:7',
    ]);
  });
});
