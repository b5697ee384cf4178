// The start-up cache, in a copy of the built command.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as zlib from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { runTool } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { commandPath } from '../support/toolchain.ts';

/** Prints whether V8 was given a cache and took it. */
const spy = `const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(...args) {
    super(...args);
    console.log(this.cachedDataRejected === false ? 'cached' : 'compiled');
  }
};`;

function installation() {
  const cwd = scratchFolder({ 'package.json': '{"version": "1.2.3"}', 'spy.cjs': spy });
  mkdirSync(join(cwd, 'dist', 'start'), { recursive: true });
  for (const name of ['dfpcc.cjs', 'compiler.js']) {
    cpSync(join(dirname(commandPath), name), join(cwd, 'dist', name));
  }
  const start = (flag, env = process.env) =>
    runTool(process.execPath, ['-r', './spy.cjs', 'dist/dfpcc.cjs', flag], { cwd, env });
  start('--version', { ...process.env, DFPCC_SAVE_START: '1' });
  const [name] = readdirSync(join(cwd, 'dist', 'start'));
  return { start, cache: join(cwd, 'dist', 'start', name), bundle: join(cwd, 'dist/compiler.js') };
}

describe.runIf('crc32' in zlib)('the start-up cache', () => {
  it.each(['--version', '-O2 --version', 'help', 'run --help'])(
    'that the build saved is used for %s',
    (line) => {
      const cwd = scratchFolder({ 'spy.cjs': spy });
      const args = ['-r', './spy.cjs', commandPath, ...line.split(' ')];
      const output = runTool(process.execPath, args, { cwd });
      expect(output).toMatch(/^cached\n/);
    },
  );

  it('is used when it is whole, and ignored after any damage', () => {
    const { start, cache } = installation();
    const whole = readFileSync(cache);
    expect(start('--version')).toMatch(/^cached\n.*1\.2\.3/);

    const flipped = (at) => whole.map((byte, index) => (index === at ? byte ^ 1 : byte));
    const damaged = {
      'a zeroed page': Buffer.from(whole).fill(0, 8192, 12288),
      'all zeros': Buffer.alloc(whole.length),
      'one bit of the code': flipped(whole.length >> 1),
      'one bit of the checksum': flipped(whole.length - 1),
      'cut short': whole.subarray(0, whole.length >> 1),
      empty: '',
    };
    for (const [damage, bytes] of Object.entries(damaged)) {
      writeFileSync(cache, bytes);
      expect(start('--version'), damage).toMatch(/^compiled\n.*1\.2\.3/);
    }
    rmSync(cache);
    mkdirSync(cache);
    expect(start('--version'), 'unreadable').toMatch(/^compiled\n.*1\.2\.3/);
  });

  it('is ignored after an edit of the bundle that keeps its length', () => {
    const { start, bundle } = installation();
    writeFileSync(bundle, readFileSync(bundle, 'utf8').replaceAll('Usage:', 'USAGE:'));
    expect(start('--help')).toMatch(/^compiled\n.*USAGE:/s);
  });
});
