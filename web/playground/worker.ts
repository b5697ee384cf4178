// The worker's script, which holds the whole toolchain.

import type { CompilerHost } from '../../driver/host.ts';
import { fetchHost } from '../host.ts';
import { type Job, perform } from './jobs.ts';
import { siteFiles } from './site.ts';
import type { Reply } from './toolchain.ts';

/** Listing needs no libraries, so it does not wait for them. */
const archives = { list: siteFiles.headers, run: siteFiles.sysroot };
const hosts: Partial<Record<Job['kind'], CompilerHost>> = {};

const reply = (message: Reply): void => postMessage(message);

addEventListener('message', async ({ data: job }: MessageEvent<Job>) => {
  try {
    const host = hosts[job.kind] ?? (await fetchHost(archives[job.kind]));
    hosts[job.kind] = host;
    reply({ stage: 'compiling' });
    reply({ result: perform(job, host, (build) => reply({ stage: build })) });
  } catch (fault) {
    reply({ trouble: fault instanceof Error ? fault.message : String(fault) });
  }
});
