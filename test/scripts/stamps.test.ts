import { readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Stamps } from '../../scripts/stamps.ts';
import { scratchFolder } from '../support/scratch.ts';

function project(meanwhile = (_path) => {}) {
  const root = scratchFolder({ 'main.ts': 'one', 'lib/deep/a.c': 'two', 'notes.md': 'three' });
  const path = (name) => join(root, name);
  const part = {
    inputs: () => ['main.ts', 'lib'],
    outputs: ['out'],
    make() {
      writeFileSync(path('out'), readFileSync(path('main.ts')));
      meanwhile(path);
    },
  };
  return {
    path,
    make: () => new Stamps(root).make('part', part),
    isFresh: () => new Stamps(root).isFresh('part', part),
  };
}

it('a part is fresh once made, whatever happens to dates and to other files', async () => {
  const { path, make, isFresh } = project();
  expect(isFresh()).toBe(false);
  await make();
  utimesSync(path('main.ts'), 4e9, 4e9);
  writeFileSync(path('notes.md'), 'four');
  expect(isFresh()).toBe(true);
});

it.each([
  ['an edit that keeps the length', (path) => writeFileSync(path('lib/deep/a.c'), 'owt')],
  ['a new file', (path) => writeFileSync(path('lib/b.c'), '')],
  ['a renamed file', (path) => renameSync(path('lib/deep/a.c'), path('lib/deep/b.c'))],
  ['a deleted input', (path) => rmSync(path('main.ts'))],
  ['a deleted output', (path) => rmSync(path('out'))],
  ['an edited output', (path) => writeFileSync(path('out'), 'eno')],
  ['a damaged stamp', (path) => writeFileSync(path('dist/stamps/part.json'), '{')],
])('a part is out of date after %s', async (_, change) => {
  const { path, make, isFresh } = project();
  await make();
  change(path);
  expect(isFresh()).toBe(false);
});

it('a part is out of date after an edit during its build', async () => {
  const { make, isFresh } = project((path) => writeFileSync(path('main.ts'), 'new'));
  await make();
  expect(isFresh()).toBe(false);
});

it('a part is out of date after a failed build', async () => {
  const { make, isFresh } = project(() => {
    throw new Error('failed');
  });
  await expect(make()).rejects.toThrow('failed');
  expect(isFresh()).toBe(false);
});
