// Every C file in the folders here checks itself and returns 0. One without decimals must also
// pass under GCC, which shows that its expectations are right, unless it says `dfpcc only`.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeWith } from '../support/references.ts';
import { buildC, buildWithGcc, everyBuild, runC, runUnderQemu } from '../support/toolchain.ts';

const root = import.meta.dirname;
const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).sort();
const read = (path) => readFileSync(join(root, path), 'latin1');
const headers = paths.filter((path) => path.endsWith('.h'));

const programs = paths
  .filter((path) => path.endsWith('.c'))
  .map((path) => ({
    path,
    files: Object.fromEntries(
      [path, ...headers].map((name) => [name, readFileSync(join(root, name))]),
    ),
    isDecimal: path.startsWith('decimal') || read(path).includes('_Decimal'),
  }));

describe.each(programs)('$path', ({ path, files, isDecimal }) => {
  const builds = isDecimal ? everyBuild : [['-O0'], ['-O2']];
  it.each(builds.map((flags) => flags.join(' ')))('passes with %s', (flags) => {
    const { status, fault, stdout, stderr } = runC(files, flags.split(' '));
    expect(status, fault ?? stdout + stderr).toBe(0);
  });

  describeWith(['qemu'], 'under QEMU', () => {
    // Emulation lets QEMU check the code that is generated for the decimal unit.
    const emulated = ['base', 'full', 'ext'].map((set) => `-mdfp-emulate -mdfp-isa=${set}`);
    it.each(['-msoft-dfp', ...(isDecimal ? emulated : [])])('passes with %s', (flags) => {
      const { status, stdout, stderr } = runUnderQemu(buildC(files, flags.split(' ')));
      expect(status, stdout + stderr).toBe(0);
    });
  });

  if (isDecimal || read(path).includes('dfpcc only')) return;
  describeWith(['sparcGcc', 'qemu'], 'under GCC', () => {
    it('passes too', () => {
      const { status, stdout, stderr } = runUnderQemu(buildWithGcc(files, ['-O0']));
      expect(status, stdout + stderr).toBe(0);
    });
  });
});
