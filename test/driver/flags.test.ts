import { expect, it } from 'vitest';
import { parseFlags } from '../../driver/flags/parse.ts';

const parsed = (line) => parseFlags(line.split(' '), { level: 0 });

it.each([
  ['x.c', { hardDfp: true, hardDfma: true, isa: 'base', encoding: 'dpd' }],
  ['-mno-dfp', { hardDfp: false, hardDfma: false }],
  ['-msoft-dfp -mdfp', { hardDfp: true, hardDfma: true }],
  ['-mno-dfma -mdfp-isa=full', { hardDfp: true, hardDfma: false, isa: 'full' }],
  ['-mdfp-encoding=bid -msoft-dfp', { encoding: 'bid' }],
])('%s chooses the target', (line, target) => {
  expect(parsed(line).options.target).toMatchObject(target);
});

it('keeps libraries in their place among the files', () => {
  const { inputs, options } = parsed('a.o -lm -x c b.txt -x none -l n c.S -Ione -I two -O3');
  expect(inputs.map(({ name, language }) => `${name} ${language}`)).toEqual([
    'a.o object',
    'm library',
    'b.txt c',
    'n library',
    'c.S assembler-with-cpp',
  ]);
  expect(options).toMatchObject({ includeFolders: ['one', 'two'], level: 2 });
});

it('takes the other spellings that makefiles use', () => {
  const { options } = parsed('-O4 --std=c99 -fgnu89-inline -funroll-all-loops -Xlinker -Lfolder');
  expect(options).toMatchObject({ level: 2, libraryFolders: ['folder'] });
  expect(options.language).toMatchObject({ standard: { year: 1999 }, gnuInline: true });
});

it.each([
  '-rdynamic -Wl,-E,-rpath,/lib,-z,relro -Wl,--build-id=sha1 -z now',
  '-Wa,--noexecstack -Xassembler -Av9 --param inline-unit-growth=9 -fno-gcse -fweb',
])('%s changes nothing', (line) => {
  expect(parsed(`${line} x.c`)).toEqual(parsed('x.c'));
});

it("reads the name of the rule's file after -Wp,-MMD", () => {
  expect(parsed('-Wp,-MMD,x.d x.c')).toEqual(parsed('-MMD -MF x.d x.c'));
});

it.each([
  ['-mhard-dfma -msoft-dfp', "'-mhard-dfma' conflicts with '-msoft-dfp'"],
  ['-msoft-float -mhard-dfp', "'-msoft-float' conflicts with '-mhard-dfp'"],
  ['-msoft-float', "'-msoft-float' is not supported"],
  ['-mdfp-encoding=bid', "'-mdfp-encoding=bid' needs '-msoft-dfp'"],
  ['-mdfp-isa=all', 'use base, full or ext'],
  ['-shared', "'-shared' is not supported"],
  ['-ffast-math', "'-ffast-math' is not supported"],
  ['-Wl,--wrap=malloc', "'-Wl,--wrap=malloc' is not supported"],
  ['-Wl,-emit-relocs', "'-Wl,-emit-relocs' is not supported"],
  ['-Q', /unknown option '-Q'\n/],
  ['-msoft-dpf', "did you mean '-msoft-dfp'?"],
  ['-mdfp-ias=full', "did you mean '-mdfp-isa=full'?"],
  ['-std=c42', "'c42' is not a value for '-std='"],
  ['x.c -o', "'-o' needs a value"],
  ['x.cpp', 'C++ is not supported'],
])('%s is refused', (line, message) => {
  expect(() => parsed(line)).toThrow(message);
});

it('takes -fno-builtin-NAME for -fno-builtin, which -fbuiltin undoes', () => {
  expect(parsed('-fno-builtin-memcpy').options.freestanding).toBe(true);
  expect(parsed('-fno-builtin-memcpy -fbuiltin').options.freestanding).toBe(false);
});
