// decNumber and Intel's BID library, from Debian's gcc-12-source, built for SPARC by GCC.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const archive = '/usr/src/gcc-12/gcc-12.2.0-dfsg.tar.xz';
const cache = join(tmpdir(), 'dfpcc-decimal-peers');
const gccFlags = ['-O2', '-mcpu=niagara2', '-fno-pie', '-no-pie', '-static', '-w'];

const peers = {
  decNumber: {
    folder: 'libdecnumber',
    flags: ['-DDECNUMBER', '-I.', '-Idpd'],
    sources: ['decContext', 'decDouble', 'decQuad'],
  },
  intel: {
    folder: 'libgcc/config/libbid',
    // The mode and the flags are global, as in libgcc and in our runtime.
    flags: [
      '-DINTEL',
      '-DBID_BIG_ENDIAN=1',
      '-DDECIMAL_GLOBAL_ROUNDING=1',
      '-DDECIMAL_GLOBAL_EXCEPTION_FLAGS=1',
      '-I.',
    ],
    sources: [
      ...['add', 'mul', 'div', 'fma', 'quantize', 'compare'].map((name) => `bid64_${name}`),
      ...['bid128', 'bid_convert_data', 'bid_decimal_data', 'bid_decimal_globals'],
    ],
  },
};

export type Peer = keyof typeof peers;

/** What GCC's own configuration would have generated. */
const stubHeaders = {
  'config.h': '#define WORDS_BIGENDIAN 1\n',
  'gstdint.h': '#include <stdint.h>\n',
};

const folderOf = (peer: Peer) => join(cache, peers[peer].folder);

function gcc(peer: Peer, args: readonly string[]): void {
  const all = [...gccFlags, ...peers[peer].flags, ...args];
  execFileSync('sparc64-linux-gnu-gcc', all, { cwd: folderOf(peer), stdio: 'inherit' });
}

function buildLibrariesOnce(): void {
  const stamp = join(cache, 'built');
  const recipe = JSON.stringify([gccFlags, peers]);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === recipe) return;
  if (!existsSync(archive)) throw new Error('install gcc-12-source');
  mkdirSync(cache, { recursive: true });
  const folders = Object.values(peers).map(({ folder }) => `gcc-12.2.0/${folder}`);
  execFileSync('tar', ['xf', archive, '--strip-components=1', '-C', cache, ...folders]);
  for (const [name, text] of Object.entries(stubHeaders)) {
    writeFileSync(join(folderOf('decNumber'), name), text);
  }
  for (const peer of Object.keys(peers) as Peer[]) {
    gcc(peer, ['-c', ...peers[peer].sources.map((name) => `${name}.c`)]);
  }
  writeFileSync(stamp, recipe);
}

/** An executable of the C files and their headers, with the peer's headers and library. */
export function buildWithPeer(peer: Peer, files: Readonly<Record<string, string>>): Uint8Array {
  buildLibrariesOnce();
  const work = mkdtempSync(join(cache, 'program-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(work, name), text);
    const sources = Object.keys(files).filter((name) => name.endsWith('.c'));
    const objects = peers[peer].sources.map((name) => `${name}.o`);
    gcc(peer, [...sources.map((name) => join(work, name)), ...objects, '-o', join(work, 'a.out')]);
    return readFileSync(join(work, 'a.out'));
  } finally {
    rmSync(work, { recursive: true });
  }
}

/** The objects of one C file and of the peer's library, by name, for dfpcc to link. */
export function objectsWithPeer(peer: Peer, path: string): Record<string, Uint8Array> {
  buildLibrariesOnce();
  gcc(peer, ['-c', path, '-o', 'caller.o']);
  const names = ['caller', ...peers[peer].sources].map((name) => `${name}.o`);
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folderOf(peer), name))]));
}
