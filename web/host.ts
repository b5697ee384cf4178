// The compiler's host in a page or a web worker.

import { readArchive } from '../backend/elf/archive.ts';
import { type CompilerHost, emptyHost, withFiles } from '../driver/host.ts';

/** `sysroot` is the archive of headers and libraries that `cli/sysroot.ts` packs. */
export function sysrootHost(sysroot: Uint8Array): CompilerHost {
  const { members } = readArchive(sysroot);
  const files = members.map(({ name, bytes }) => [`${emptyHost.packageRoot}/${name}`, bytes]);
  return withFiles({ ...emptyHost, now: () => Date.now() }, Object.fromEntries(files));
}

export async function fetchHost(sysrootUrl: string | URL): Promise<CompilerHost> {
  const response = await fetch(sysrootUrl);
  if (!response.ok) throw new Error(`cannot load ${sysrootUrl}: status ${response.status}`);
  return sysrootHost(new Uint8Array(await response.arrayBuffer()));
}
