import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { packageRoot } from '../../../cli/installation.ts';

/** Starts `dfpcc playground`. The caller stops it. */
export async function startPlayground() {
  const command = join(packageRoot, 'dist', 'dfpcc.cjs');
  const server = spawn(process.execPath, [command, 'playground'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [said] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  const [url] = /http:\S+/.exec(`${said}`) ?? [];
  if (!url) throw new Error('the playground did not start');
  return { url, stop: () => server.kill() };
}
