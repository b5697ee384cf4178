// Other people's libraries, from Debian's packages, each with a workload in libraries/.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';

export interface Program {
  readonly name: string;
  readonly sources: readonly string[];
  readonly flags: readonly string[];
  readonly stdin?: Uint8Array;
}

const workloads = join(packageRoot, 'bench', 'libraries');
const unpacked = join(tmpdir(), 'dfpcc-libraries');
export const stb = '/usr/include/stb';
const archive = '/usr/src/gcc-12/gcc-12.2.0-dfsg.tar.xz';
const font = '/usr/share/fonts/truetype/lato/Lato-Medium.ttf';

const packages = { 'libstb-dev': stb, 'gcc-12-source': archive, 'fonts-lato': font };

export const missingPackages = (): string[] =>
  Object.entries(packages).flatMap(([name, path]) => (existsSync(path) ? [] : name));

function unpackOnce(): void {
  const config = join(unpacked, 'config.h');
  if (existsSync(config)) return;
  mkdirSync(unpacked, { recursive: true });
  const folders = ['zlib', 'libiberty', 'libdecnumber', 'include'].map(
    (name) => `gcc-12.2.0/${name}`,
  );
  execFileSync('tar', ['xf', archive, '--strip-components=1', '-C', unpacked, ...folders]);
  writeFileSync(join(unpacked, 'gstdint.h'), '#include <stdint.h>\n');
  writeFileSync(config, '#define WORDS_BIGENDIAN 1\n');
}

const configured = [
  'STDC_HEADERS',
  'HAVE_STRING_H',
  'HAVE_STDLIB_H',
  'HAVE_LIMITS_H',
  'HAVE_ALLOCA_H',
  'HAVE_UNISTD_H',
  'HAVE_STDINT_H',
];

/** Some files of a library in GCC's source tree, named without `.c`. */
export function gccLibrary(folder: string, files: string): Program {
  unpackOnce();
  const sources = files.split(' ').map((file) => join(unpacked, folder, `${file}.c`));
  const includes = [folder, 'include', '.'].map((each) => `-I${join(unpacked, each)}`);
  const flags = [...includes, ...configured.map((macro) => `-D${macro}`)];
  return { name: folder, sources, flags };
}

function fromGcc(name: string, folder: string, files: string): Program {
  const { sources, flags } = gccLibrary(folder, files);
  return { name, sources: [join(workloads, `${name}.c`), ...sources], flags };
}

function fromStb(part: string): Program {
  const name = `stb_${part}`;
  return { name, sources: [join(workloads, `${name}.c`)], flags: [`-I${stb}`] };
}

export function libraryPrograms(): Program[] {
  return [
    fromGcc(
      'zlib',
      'zlib',
      'adler32 compress crc32 deflate inffast inflate inftrees trees uncompr zutil',
    ),
    fromGcc('xregex', 'libiberty', 'regex'),
    fromGcc('demangle', 'libiberty', 'cp-demangle'),
    fromGcc('decnumber', 'libdecnumber', 'decNumber decContext'),
    ...['ds', 'dxt', 'jpeg', 'lexer', 'png', 'rect_pack', 'resize', 'sprintf'].map(fromStb),
    { ...fromStb('truetype'), stdin: readFileSync(font) },
  ];
}
