import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { packageRoot } from '../../cli/installation.ts';
import { replay, replayedPages } from '../../scripts/transcripts.ts';

const read = (page) => readFileSync(join(packageRoot, page), 'utf8');
const manual = readdirSync(join(packageRoot, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

it.each(replayedPages)('%s shows what its commands print (see `npm run docs`)', (page) => {
  expect(read(page)).toContain('```console\n$ ');
  expect(replay(read(page))).toBe(read(page));
});

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it.each(['README.md', 'CONTRIBUTING.md', ...manual])('%s has no broken link', (page) => {
  const prose = read(page).replace(/^```.*?^```$|`[^`\n]*`/gms, '');
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(join(packageRoot, target))) return true;
      return anchor !== '' && !anchorsOf(target).includes(anchor);
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

it('the README lists every page', () => {
  expect(manual.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});
