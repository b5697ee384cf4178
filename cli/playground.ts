// The playground's files: gathered from the package, and then served or written to a folder.

import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { extname, join } from 'node:path';
import { cannotAccess, missingRuntime } from '../diagnostics/catalogue/driver.ts';
import * as messages from '../diagnostics/catalogue/playground.ts';
import { Failure } from '../driver/failure.ts';
import { indexPage, siteFiles, siteTitle } from '../web/playground/site.ts';
import { errorCode, writeStream } from './files.ts';
import { packageRoot } from './installation.ts';
import { writeOutputs } from './outputs.ts';
import { packSysroot } from './sysroot.ts';

/** Contents by file name. */
export type Site = ReadonlyMap<string, string | Uint8Array>;

function packaged(...path: string[]): string {
  const file = join(packageRoot, ...path);
  if (!existsSync(file)) throw new Failure(missingRuntime(), file);
  return readFileSync(file, 'utf8');
}

export function siteContents(): Site {
  const names = readdirSync(join(packageRoot, 'examples')).filter((name) => name.endsWith('.c'));
  const examples = names.sort().map((name) => ({
    name,
    source: packaged('examples', name),
  }));
  const bundled = [siteFiles.script, siteFiles.style, siteFiles.worker];
  return new Map<string, string | Uint8Array>([
    [siteFiles.index, indexPage(examples)],
    ...bundled.map((name) => [name, packaged('dist', 'playground', name)] as const),
    [siteFiles.headers, packSysroot(['headers'])],
    [siteFiles.sysroot, packSysroot()],
    [siteFiles.notices, `${packaged('LICENSE')}\n${packaged('THIRD-PARTY-NOTICES')}`],
  ]);
}

/** An earlier playground is replaced, but no file of another site. */
export function writeSite(site: Site, folder: string): void {
  const index = join(folder, siteFiles.index);
  const outputs = [...site].map(([name, content]) => ({ path: join(folder, name), content }));
  let isOurs: boolean;
  try {
    mkdirSync(folder, { recursive: true });
    isOurs = existsSync(index) && readFileSync(index, 'utf8').includes(siteTitle);
  } catch (fault) {
    const code = errorCode(fault);
    throw new Failure(cannotAccess('write', code === 'EEXIST' ? 'ENOTDIR' : code), index);
  }
  const foreign = !isOurs && outputs.find(({ path }) => existsSync(path));
  if (foreign) throw new Failure(messages.foreignFile(), foreign.path);
  writeOutputs(outputs);
  writeStream('stderr', `${folder}: ${outputs.length} files, for any web server\n`);
}

const mediaTypes: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.bin': 'application/octet-stream',
};

/** It answers from memory, so no request can reach another file. */
function serverOf(site: Site): Server {
  return createServer(({ method, url = '/' }, response) => {
    const name = url.split('?')[0].slice(1) || siteFiles.index;
    const content = site.get(name);
    if (method !== 'GET' && method !== 'HEAD')
      response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (content === undefined) response.writeHead(404).end('Not found\n');
    else {
      const headers = { 'content-type': mediaTypes[extname(name)], 'cache-control': 'no-cache' };
      response.writeHead(200, headers).end(content);
    }
  });
}

const loopback = '127.0.0.1';

/** A browser stores programs by port, so the port should be the same each time. */
const usualPorts = Array.from({ length: 20 }, (_, at) => 8754 + at);

/** Runs until the process is ended. */
export async function serveSite(site: Site, wanted: number | undefined): Promise<void> {
  const server = serverOf(site);
  const ports = wanted === undefined ? usualPorts : [wanted];
  for (const port of ports) {
    try {
      await once(server.listen(port, loopback), 'listening');
    } catch (fault) {
      const code = errorCode(fault);
      if (code === 'EADDRINUSE' && port !== ports.at(-1)) continue;
      throw new Failure(messages.cannotListen(port, code));
    }
    writeStream('stdout', `The playground is at http://${loopback}:${port}/ until Ctrl-C.\n`);
    await once(server, 'close');
    return;
  }
}
