import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { packageRoot } from '../../cli/installation.ts';
import { packSysroot } from '../../cli/sysroot.ts';
import { compile } from '../../driver/api.ts';
import { sysrootHost } from '../../web/host.ts';
import { launchChromium } from '../support/browser.ts';
import { describeWith } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { dfpcc } from '../support/toolchain.ts';

const sysroot = packSysroot();

it('finds nothing but the sysroot and the files that it is given', () => {
  const host = sysrootHost(sysroot);
  const onDisk = join(packageRoot, 'examples', 'telco.c');
  expect(() => compile(host, `#include "${onDisk}"`)).toThrow(/telco\.c.*not found/);
  expect(() => compile(host, '', { flags: [onDisk] })).toThrow('cannot read the file');
});

const worker = `import { compile, run } from './driver/api.ts';
import { fetchHost } from './web/host.ts';

onmessage = async ({ data: { files, flags } }) => {
  try {
    const host = await fetchHost('sysroot.a');
    const { executable } = compile(host, files, { flags });
    postMessage(run(host, executable, { timing: true }));
  } catch (fault) {
    postMessage({ fault: fault.stack });
  }
};`;

describeWith(['chromium'], 'the toolchain in a web worker', () => {
  let server: Server;
  let browser: Browser;
  let page: Page;
  beforeAll(async () => {
    const { outputFiles } = buildSync({
      stdin: { contents: worker, resolveDir: packageRoot },
      bundle: true,
      platform: 'browser',
      write: false,
    });
    const site = {
      '/': ['text/html', ''],
      '/worker.js': ['text/javascript', outputFiles[0].contents],
      '/sysroot.a': ['application/octet-stream', sysroot],
    };
    server = createServer(({ url }, response) => {
      const [type, content] = site[url] ?? ['text/plain'];
      response.writeHead(url in site ? 200 : 404, { 'content-type': type }).end(content);
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    browser = await launchChromium();
    page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  const inWorker = (job) =>
    page.evaluate(
      (job) =>
        new Promise((resolve, reject) => {
          const worker = new Worker('worker.js');
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => reject(new Error(message));
          worker.postMessage(job);
        }),
      job,
    );

  it.each(['-mhard-dfp', '-msoft-dfp'])(
    'builds and runs telco with %s as the command does',
    async (unit) => {
      const files = { 'telco.c': readFileSync(join(packageRoot, 'examples', 'telco.c'), 'utf8') };
      const cwd = scratchFolder(files);
      const command = dfpcc(['run', unit, '--stats-json', 'stats.json', 'telco.c'], { cwd });
      const { instructions, cycles } = JSON.parse(readFileSync(join(cwd, 'stats.json'), 'utf8'));
      expect(cycles).toBeGreaterThan(1e6);
      const result = await inWorker({ files, flags: [unit] });
      expect(result).toMatchObject({
        ...command,
        status: 0,
        fault: undefined,
        instructions,
        cycles,
      });
    },
  );
});
