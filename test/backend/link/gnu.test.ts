import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readArchive, writeArchive } from '../../../backend/elf/archive.ts';
import { lineAt, readLineTable } from '../../../backend/elf/lines.ts';
import { readNote } from '../../../backend/elf/note.ts';
import { readElf } from '../../../backend/elf/read.ts';
import {
  assembleText,
  gnuFile,
  gnuOutput,
  linkFiles,
  sectionOf,
  underQemu,
} from '../../support/assembly.ts';
import { describeWith } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');

function gcc(name: string, flags: string) {
  const args = [...flags.split(' '), '-fcommon', '-ffreestanding', '-w', name, '-o', 'out'];
  return gnuFile('gcc', args, { [name]: fixture(name) });
}

const viaOurAssembler = (name, flags) =>
  assembleText(Buffer.from(gcc(name, `${flags} -S`)).toString('latin1'));
const gnuLink = (files) =>
  gnuFile('ld', ['-static', '--fatal-warnings', '-o', 'out', ...Object.keys(files)], files);

function expectRightAnswer(executable) {
  const { status, stdout } = underQemu(executable);
  // The cases give 3, 15, 10, 20, 1, 3 and 0.
  expect([status, `${stdout}`]).toEqual([52, 'abc third name one ']);
}

describeWith(['sparcGcc', 'qemu'], "with GCC's output", () => {
  it.each([
    '-O0',
    '-O2 -g',
    '-O2 -fpic',
    '-Os -fPIC -ffunction-sections -fdata-sections -fasynchronous-unwind-tables',
    '-O2 -fno-pie -mcmodel=medlow -mcpu=niagara2',
    '-O1 -fno-pie -mcmodel=medmid',
    '-O2 -fno-pie -mcmodel=medany -gdwarf-4',
  ])('either assembler and either linker make a working program at %s', (flags) => {
    const theirs = [gcc('mixed.c', `${flags} -c`), gcc('other.c', `${flags} -c`)];
    const ours = [viaOurAssembler('mixed.c', flags), viaOurAssembler('other.c', flags)];
    expectRightAnswer(linkFiles({ 'a.o': theirs[0], 'b.o': ours[1] }));
    expectRightAnswer(linkFiles({ 'a.o': ours[0], 'b.o': theirs[1] }));
    expectRightAnswer(gnuLink({ 'a.o': ours[0], 'b.o': theirs[1] }));
    expectRightAnswer(gnuLink({ 'a.o': theirs[0], 'b.o': ours[1] }));
  });

  it("links from GNU's archives, with or without an index, and GNU links from ours", () => {
    const main = gcc('mixed.c', '-O2 -c');
    const members = { 'a name longer than sixteen.o': gcc('other.c', '-O2 -c'), 'odd.txt': 'odd' };
    for (const mode of ['rcs', 'rcS']) {
      const archive = gnuFile('ar', [mode, 'out', ...Object.keys(members)], members);
      expect(readArchive(archive).members.map(({ name }) => name)).toEqual(Object.keys(members));
      expectRightAnswer(linkFiles({ 'lib.a': archive, 'a.o': main }));
    }
    const ours = writeArchive(
      Object.entries(members).map(([name, content]) => ({ name, bytes: Buffer.from(content) })),
    );
    expect(gnuOutput('ar', ['t', 'lib.a'], { 'lib.a': ours })).toBe(
      'a name longer than sixteen.o\nodd.txt\n',
    );
    expectRightAnswer(gnuLink({ 'a.o': main, 'lib.a': ours }));
  });
});

describeWith(['sparcGcc'], 'under the GNU tools', () => {
  it('writes objects and executables in which readelf finds nothing to warn of', () => {
    const object = viaOurAssembler('mixed.c', '-O2 -g');
    const executable = linkFiles({ 'a.o': object, 'b.o': viaOurAssembler('other.c', '-O2') });
    for (const file of [object, executable]) {
      const cwd = scratchFolder({ file });
      const { stdout, stderr } = spawnSync('sparc64-linux-gnu-readelf', ['-a', '-w', 'file'], {
        cwd,
        encoding: 'utf8',
      });
      expect(stdout).toMatch(/FUNC +GLOBAL +DEFAULT +\d+ choose/);
      expect(stderr).toBe('');
    }
  });

  it('keeps the note through GNU ld', () => {
    const files = {
      'a.o': assembleText('.global _start; _start: dfaddd %f0, %f0, %f0'),
      'b.o': assembleText('dfdivd %f0, %f0, %f0'),
    };
    expect(readNote(readElf(gnuLink(files)))).toEqual({ encoding: 'dpd', set: 'full' });
  });

  it.each([
    ['our assembler', () => viaOurAssembler('mixed.c', '-O2 -g')],
    ['GNU as, version 5', () => gcc('mixed.c', '-O2 -g -c')],
    ['GNU as, version 3', () => gcc('mixed.c', '-O0 -gdwarf-3 -c')],
  ])('reads the same lines as addr2line from a table made by %s', (_, build) => {
    const executable = linkFiles({ 'a.o': build(), 'b.o': gcc('other.c', '-O1 -g -c') });
    const { address, size } = sectionOf(executable, '.text');
    const addresses = Array.from({ length: size / 4 }, (_, index) => address + 4 * index);
    const theirs = gnuOutput(
      'addr2line',
      ['-s', '-e', 'a.out', ...addresses.map((at) => at.toString(16))],
      { 'a.out': executable },
    );
    const table = readLineTable(readElf(executable));
    const ours = addresses
      .map((at) => lineAt(table, at))
      .map((range) => range && `${range.file}:${range.line}`);
    expect(ours).toEqual(
      theirs
        .trimEnd()
        .split('\n')
        .map((line) => /^\w+\.c:[1-9]\d*/.exec(line)?.[0]),
    );
    expect(ours).toContain('other.c:6');
  });

  it('turns .loc alone into a table that addr2line reads', () => {
    const text = `.file "a.c"; .file 1 "a.c"; .file 3 "dir/b.h"; .global _start; _start:
      .loc 1 10; nop; .loc 1 11 4; nop; .skip 400; .loc 3 2000; nop; .loc 1 3; nop
      .section .text.cold; .loc 1 77; nop`;
    const executable = linkFiles({ 'first.o': '.file 1 "z.c"; .loc 1 5; nop', 'a.o': text });
    const addresses = [0, 4, 8, 408, 412, 416, 420].map((offset) =>
      (0x100000 + offset).toString(16),
    );
    expect(
      gnuOutput('addr2line', ['-e', 'a.out', ...addresses], { 'a.out': executable }).split('\n'),
    ).toEqual(['z.c:5', 'a.c:10', 'a.c:11', 'a.c:11', 'dir/b.h:2000', 'a.c:3', 'a.c:77', '']);
  });
});
