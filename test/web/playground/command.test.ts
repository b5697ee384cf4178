import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { fragmentOf, programInLink } from '../../../web/playground/link.ts';
import { blankProgram, splitArguments } from '../../../web/playground/program.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { dfpcc } from '../../support/toolchain.ts';
import { startPlayground } from './support.ts';

describe('dfpcc playground', () => {
  it('serves its own files on loopback, and says when a port is taken', async () => {
    const { url, stop } = await startPlayground();
    onTestFinished(stop);
    const { hostname, port } = new URL(url);
    expect(hostname).toBe('127.0.0.1');
    expect(await (await fetch(`${url}?from=readme`)).text()).toContain('telco.c');
    expect((await fetch(`${url}package.json`)).status).toBe(404);
    expect((await fetch(url, { method: 'POST' })).status).toBe(405);
    const second = dfpcc(['playground', '--port', port]);
    expect([second.status, second.stderr]).toEqual([1, expect.stringContaining('it is in use')]);
  });

  it("replaces an earlier playground, but no other site's files", () => {
    const cwd = scratchFolder({ 'site/index.html': 'mine', file: '' });
    for (const _ of ['first', 'again']) {
      expect(dfpcc(['playground', '-o', 'new/folder'], { cwd }).status).toBe(0);
    }
    expect(dfpcc(['playground', '-o', 'site'], { cwd }).stderr).toContain('would overwrite');
    expect(readdirSync(join(cwd, 'site'))).toEqual(['index.html']);
    expect(readFileSync(join(cwd, 'site', 'index.html'), 'utf8')).toBe('mine');
    expect(dfpcc(['playground', '-o', 'file'], { cwd }).stderr).toContain('not a folder');
  });
});

describe("the playground's programs", () => {
  it("split their arguments as a shell's quotes do", () => {
    const line = String.raw` a  "b c"'d "e' f\ g "" "h\"\n" $HOME it's`;
    const words = ['a', 'b cd "e', 'f g', '', 'h"\\n', '$HOME', "it's"];
    expect(splitArguments(line)).toEqual(words);
  });

  it('come whole through a link, which can hold nothing else', async () => {
    const program = { ...blankProgram, source: '/* € 𝔡 */\n', isa: 'ext', input: '\0+/=' };
    const fragment = await fragmentOf(program);
    expect(fragment).toMatch(/^#program=[\w-]+$/);
    expect(await programInLink(fragment)).toEqual(program);
    const odd = await fragmentOf({ source: 'a\r\nb', level: '-E', name: '-o.c', input: 5 });
    expect(await programInLink(odd)).toEqual({ ...blankProgram, source: 'a\nb' });
    const huge = await fragmentOf({ source: ' '.repeat(5e6) });
    for (const damaged of [fragment.slice(0, -8), '#program=%', await fragmentOf(null), huge]) {
      expect(await programInLink(damaged)).toBeUndefined();
    }
  });
});
