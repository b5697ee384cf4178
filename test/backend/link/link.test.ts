import { describe, expect, it } from 'vitest';
import { noteStatements } from '../../../backend/assembly/note.ts';
import { printAssembly } from '../../../backend/assembly/print.ts';
import { writeArchive } from '../../../backend/elf/archive.ts';
import { readNote } from '../../../backend/elf/note.ts';
import { readElf } from '../../../backend/elf/read.ts';
import { mergedNote } from '../../../backend/link/inputs.ts';
import { programOfInputs } from '../../../backend/link/link.ts';
import {
  assembleText,
  diagnosed,
  linkFiles,
  sectionOf,
  underQemu,
  wordsOf,
} from '../../support/assembly.ts';
import { describeWith } from '../../support/references.ts';

const start = '.global _start; _start:';
const defines = (name, rest = 'nop') => `.global ${name}; ${name}: ${rest}\n`;
const note = (fields) => printAssembly(noteStatements(fields));

const archive = (members: Record<string, string>) =>
  writeArchive(
    Object.entries(members).map(([name, text]) => ({ name, bytes: assembleText(text) })),
  );

const symbolsOf = (file) =>
  Object.fromEntries(readElf(file).symbols.map((symbol) => [symbol.name, symbol]));
const addressOf = (file, name) => Number(symbolsOf(file)[name].value);

describe('optional code', () => {
  const optional = (name, body = 'nop') =>
    `.section .text.optional.${name}, "ax"; ${name}: ${body}\n`;

  it('is kept only if the entry, data or other kept code refers to it', () => {
    const executable = linkFiles({
      'a.o': `.global _start, called; ${optional('_start', 'call called')}`,
      'b.o': `.global called
        ${optional('called', 'ba local')} ${optional('local')} ${optional('stored')}
        ${optional('ping', 'call pong')} ${optional('pong', 'call ping; call missing')}
        .data; .xword stored`,
    });
    const names = ['_start', 'called', 'local', 'stored', 'ping', 'pong'];
    expect(names.filter((name) => name in symbolsOf(executable))).toEqual(names.slice(0, 4));
    expect(wordsOf(executable)).toHaveLength(4);
  });
});

describe('layout', () => {
  const text = `nop; ${start} nop; .section .rodata; .word 1; .data; .xword 2; .bss; .skip 100000`;

  it('puts code at 0x100000 and data on the next page, and stores no zeros', () => {
    const executable = linkFiles({ 'a.o': text });
    const { entry, segments } = readElf(executable);
    expect(entry).toBe(0x100004);
    expect(
      segments
        .slice(0, 2)
        .map(({ address, flags, bytes, memorySize }) => [address, flags, bytes.length, memorySize]),
    ).toEqual([
      [0x100000, 5, 12, 12],
      [0x102000, 6, 8, 100008],
    ]);
    expect(addressOf(executable, '_end')).toBe(0x102000 + 100008);
  });

  it('takes an entry point and a load address', () => {
    const executable = linkFiles(
      { 'a.o': `nop; ${defines('reset')}` },
      { entry: 'reset', loadAddress: 0x40020 },
    );
    expect(readElf(executable).entry).toBe(0x40024);
  });

  it('honours large alignments', () => {
    const executable = linkFiles({
      'a.o': `${start} nop; .data; .byte 1`,
      'b.o': '.data; .align 65536; big: .byte 2',
    });
    expect(addressOf(executable, 'big') % 65536).toBe(0);
    expect(sectionOf(executable, '.data').bytes.at(-1)).toBe(2);
  });

  it('bounds the arrays, even when empty, and sections with names of their own', () => {
    const executable = linkFiles({
      'a.o': `${start} .section .fini_array; .xword 1, 2; .section list, "a"; .word 3`,
    });
    const size = (from, to) => addressOf(executable, to) - addressOf(executable, from);
    expect(size('__init_array_start', '__init_array_end')).toBe(0);
    expect(size('__fini_array_start', '__fini_array_end')).toBe(16);
    expect(size('__start_list', '__stop_list')).toBe(4);
  });
});

describe('symbols', () => {
  it('come from an archive without a look at its other members', () => {
    const bytes = Buffer.from(
      archive({ 'g.o': defines('g'), 'unused.o': defines('unused'), 'f.o': defines('f') }),
    );
    bytes.fill('?', bytes.indexOf('unused.o/'), bytes.indexOf('f.o/'));
    const linked = (name) => linkFiles({ 'a.o': `${start} call ${name}`, 'lib.a': bytes });
    expect(symbolsOf(linked('f'))).toHaveProperty('f');
    expect(() => linked('unused')).toThrow(/lib\.a: error: .*a member's header/);
  });

  it('come only from the members that are needed, across archives in any order', () => {
    const names = symbolsOf(
      linkFiles({
        'one.a': archive({
          'a.o': defines('a', 'call b'),
          'c.o': defines('c'),
          'd.o': defines('d', 'call nowhere'),
          'w.o': defines('w'),
        }),
        'main.o': `${start} call a; .weak w; call w`,
        'two.a': archive({
          'b.o': defines('b', 'call c'),
          'a2.o': defines('a') + defines('second'),
        }),
      }),
    );
    expect(['a', 'b', 'c', 'd', 'w', 'second'].filter((name) => name in names)).toEqual([
      'a',
      'b',
      'c',
    ]);
  });

  it('that are eager take a member for a weak reference, and only for a reference', () => {
    const files = {
      'a.o': `${start} .weak w; call w`,
      'lib.a': archive({ 'w.o': defines('w'), 'x.o': defines('x') }),
    };
    const names = symbolsOf(linkFiles(files, { eager: ['w', 'x'] }));
    expect(['w', 'x'].filter((name) => name in names)).toEqual(['w']);
  });

  it('prefer strong to common and common to weak, in either order', () => {
    const weak = '.data; .weak x; x: .size x, 1; .byte 0';
    const common = '.common x, 2, 2';
    const strong = '.data; .global x; x: .size x, 3; .skip 3';
    const winner = (first, second) =>
      symbolsOf(linkFiles({ 'a.o': start, 'b.o': first, 'c.o': second })).x.size;
    expect([winner(weak, common), winner(common, weak)]).toEqual([2, 2]);
    expect([
      winner(strong, common),
      winner(common, strong),
      winner(weak, strong),
      winner(strong, weak),
    ]).toEqual([3, 3, 3, 3]);
  });

  it('give a common symbol its largest size and alignment', () => {
    const { x } = symbolsOf(
      linkFiles({ 'a.o': `${start} .common y, 1, 1; .common x, 40, 2`, 'b.o': '.common x, 8, 32' }),
    );
    expect([x.size, x.value % 32n]).toEqual([40, 0n]);
  });

  it('keep one copy of a COMDAT group', () => {
    const once = (word) =>
      `.section .text.f, "axG", @progbits, f, comdat; ${defines('f', `.word ${word}`)}`;
    expect(wordsOf(linkFiles({ 'a.o': start + once(1), 'b.o': once(2) }))).toEqual(['00000001']);
  });
});

describe('notes', () => {
  it('merge to the largest set', () => {
    const files = {
      'a.o': start + note({ encoding: 'dpd' }),
      'b.o': 'dfdivd %f0, %f0, %f0',
      'c.o': 'dfaddd %f0, %f0, %f0',
      'd.o': 'nop',
    };
    expect(readNote(readElf(linkFiles(files)))).toEqual({ encoding: 'dpd', set: 'full' });
  });

  it('of objects and the members that they need choose the library', () => {
    const members = {
      'main.o': defines('main', 'call used'),
      'used.o': defines('used', 'dfaddd %f0, %f0, %f0'),
      'unused.o': defines('unused', 'dfdivd %f0, %f0, %f0'),
    };
    const inputs = [
      { name: 'a.o', bytes: assembleText('call printf') },
      { name: 'lib.a', bytes: archive(members) },
    ];
    expect(
      diagnosed((diagnostics) =>
        mergedNote(programOfInputs(inputs, diagnostics).objects, diagnostics),
      ),
    ).toEqual({
      encoding: 'dpd',
      set: 'base',
    });
  });
});

describe('faults', () => {
  const x86 = Uint8Array.from([0x7f, 69, 76, 70, 2, 1, 1, ...Array(9).fill(0), 1, 0, 62, 0]);
  it.each([
    [
      { 'a.o': `${start} call prinft; call prinft`, 'c.a': archive({ 'p.o': defines('printf') }) },
      /^a.o: error: undefined symbol 'prinft' in '_start'; did you mean 'printf'\?\n$/,
    ],
    [{ 'a.o': `.file 1 "a.c"; ${start} .loc 1 12; call f` }, "a.c:12: error: undefined symbol 'f'"],
    [
      { 'a.o': `${start} call helper`, 'b.o': 'helper: nop' },
      "b.o: note: 'helper' is defined here, but is static",
    ],
    [{ 'a.o': `${start} call main` }, 'the program has no main function'],
    [
      { 'a.o': `${start} call f`, 'c.a': archive({ 'f.o': defines('f', 'call g') }) },
      "c.a(f.o): error: undefined symbol 'g' in 'f'",
    ],
    [{ 'a.o': defines('start') }, "the entry point '_start' is not defined; did you mean 'start'?"],
    [
      { 'a.o': start, 'b.o': start },
      "b.o: error: duplicate symbol '_start'\na.o: note: it is also defined here",
    ],
    [
      { 'a.o': start + note({ encoding: 'dpd' }), 'b.o': note({ encoding: 'bid' }) },
      /b.o: error: DPD cannot be linked with BID.*\na.o: note: this one uses DPD/,
    ],
    [
      { 'a.o': `${start} mov x, %o0`, 'b.o': defines('x') },
      "the reference to 'x' (0x100004) in '_start' overflows R_SPARC_13",
    ],
    [
      { 'a.o': `${start} call x`, 'b.o': `.data; .byte 0; ${defines('x', '')}` },
      'does not lead to a multiple of 4',
    ],
    [{ 'a.o': `${start} .common x, 4294967296, 8` }, 'must fit in 4 GB'],
    [{ 'a.o': Buffer.from('int x;') }, 'a.o: error: not an object or an archive'],
    [{ 'a.o': x86 }, 'a.o: error: this ELF file is for x86-64'],
    [{ 'a.o': assembleText(start).subarray(0, 100) }, 'a.o: error: the file is truncated'],
    [{ 'a.out': linkFiles({ 'a.o': start }) }, 'this is an executable, not an object'],
    [{ 'a.a': Buffer.from('!<thin>\n') }, 'thin archives are not supported'],
    [{ 'a.o': note({}).replace('.byte\t1', '.byte 3') }, 'the dfpcc note has version 3'],
  ])('are explained (%#)', (files, message) => {
    expect(() => linkFiles(files)).toThrow(message);
  });

  it('include a load address that is not aligned', () => {
    expect(() => linkFiles({ 'a.o': start }, { loadAddress: 6 })).toThrow(
      'must be a multiple of 4',
    );
  });
});

describeWith(['qemu'], 'an executable', () => {
  it.each([undefined, 0x7f0024, 0x900000000])('runs when loaded at %s', (loadAddress) => {
    const text = `${start} setx value, %g1, %o1; ld [%o1], %o0; setx zero, %g1, %o1; ld [%o1], %o1
      add %o0, %o1, %o0; mov 1, %g1; ta 0x6d
      .data; .align 4; value: .word 42; .common zero, 4, 4`;
    expect(underQemu(linkFiles({ 'a.o': text }, { loadAddress })).status).toBe(42);
  });
});
