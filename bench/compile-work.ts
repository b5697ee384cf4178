// What the compiler is timed on: other people's code from Debian's packages, and small programs.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { gccLibrary, type Program, stb } from './libraries.ts';

/** Files of some hundreds of lines, with a few of thousands, as a project has them. */
export const projects = (): Program[] => [
  gccLibrary(
    'zlib',
    'adler32 compress crc32 deflate gzclose gzlib gzread gzwrite infback inffast inflate ' +
      'inftrees trees uncompr zutil',
  ),
  gccLibrary(
    'libiberty',
    'argv cplus-dem d-demangle dyn-string fibheap floatformat hashtab md5 objalloc obstack ' +
      'rust-demangle sha1 simple-object simple-object-coff simple-object-elf ' +
      'simple-object-mach-o splay-tree',
  ),
];

export function largeFiles(): Program[] {
  const fromGcc = (folder: string, name: string): Program => ({
    ...gccLibrary(folder, name),
    name,
  });
  const fromStb = (name: string): Program => ({
    name,
    sources: [join(stb, `${name}.h`)],
    flags: [`-D${name.toUpperCase()}_IMPLEMENTATION`, '-x', 'c'],
  });
  return [
    fromGcc('libdecnumber', 'decNumber'),
    fromGcc('libiberty', 'regex'),
    fromGcc('libiberty', 'cp-demangle'),
    ...['stb_image', 'stb_truetype', 'stb_vorbis'].map(fromStb),
  ];
}

/** Csmith's first three programs of 40 functions, made external so that none may be dropped. */
export function csmithPrograms(folder: string): Program[] {
  return [1, 2, 3].map((seed) => {
    const args = ['--seed', String(seed), '--max-funcs', '40'];
    const text = execFileSync('csmith', args, { cwd: folder, encoding: 'utf8' });
    const source = join(folder, `csmith-${seed}.c`);
    writeFileSync(source, text.replace(/^static (?=.* func_\d+\()/gm, ''));
    return { name: `seed ${seed}`, sources: [source], flags: ['-I/usr/include/csmith'] };
  });
}

export const smallPrograms = (): Program[] =>
  ['squares', 'calendar'].map((name) => ({
    name,
    sources: [join(packageRoot, 'bench', 'programs', `${name}.c`)],
    flags: [],
  }));
