import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compileToAssembly } from '../../driver/index.ts';
import { parseModule } from '../../ir/text/parse.ts';
import { scratchFolder } from '../support/scratch.ts';
import { dfpcc } from '../support/toolchain.ts';

const source = 'int scale(int x) { int *p = &x; return *p * 8 + 1234567; }\n';
const command = (flags, env = {}) =>
  dfpcc(['-O2', '-S', '-o', '-', ...flags, '-'], {
    input: source,
    env: { ...process.env, ...env },
  });
const printed = (...flags) => compileToAssembly(source, { flags }).warnings;

it('prints dumps and times to standard error, and the same code', () => {
  const { status, stdout, stderr } = command(['--print-after=promote-slots', '-ftime-report']);
  expect({ status, stdout }).toEqual({ status: 0, stdout: command([]).stdout });
  expect(stderr).toMatch(/^; after promote-slots on @scale\nfunction @scale .*mul nowrap %x/s);
  for (const stage of ['preprocess', 'parse', 'check-types', 'fold', 'allocate-registers']) {
    expect(stderr).toMatch(new RegExp(`^${stage} +\\d+ +\\d+\\.\\d\\d +[\\d.]+%$`, 'm'));
  }
});

it('prints IR that reads back', () => {
  const [first] = printed('--print-after=fold').split('\n\n');
  const [{ blocks }] = parseModule(`${first}\n`).functions;
  expect(blocks[0].instructions.map(({ op }) => op)).toEqual(['parameter', 'shl', 'add', 'return']);
});

it('prints a function after every pass that changes it, and names the others', () => {
  const text = printed('--print-after=all');
  expect(text.match(/(?<=after )\S+(?= on @scale\nfunction)/g)).toEqual(['promote-slots', 'fold']);
  expect(text).toContain('; after lay-out-blocks on @scale (no change)\n');
});

it('says that a pass did not run', () => {
  expect(printed('-O0', '--print-after=inline')).toBe('; inline did not run on this file at -O0\n');
});

it.each([
  ['--print-after=fodl', /unknown pass 'fodl'; did you mean 'fold'\?\n.* takes:\n {2}all, convert/],
  ['--disable-pass=fold,all', /unknown pass 'all'.*takes:.* unroll-loops/s],
  ['--disable-pass=lower-decimal-calls', /'lower-decimal-calls' is needed for correct code/],
  ['--disable-pass=allocate-registers', /'allocate-registers' is needed for correct code/],
  ['--print-after=schedule', /'schedule' works on machine instructions/],
])('refuses %s', (flag, message) => {
  expect(() => printed(flag)).toThrow(message);
});

// The bundle cannot be edited, so a built-in function fails for it on meeting a given instruction.
it.each([
  ['fold', "item?.op === 'shl'"],
  ['select-instructions', "item?.origin?.op === 'shl'"],
])('names %s and the function in an internal error of the installed command', (pass, test) => {
  const folder = scratchFolder({
    'fault.cjs': `const { push } = Array.prototype;
      Array.prototype.push = function (...items) {
        if (items.some((item) => ${test})) throw new Error('planted');
        return push.apply(this, items);
      };`,
  });
  const { status, stderr } = command([], { NODE_OPTIONS: `-r "${join(folder, 'fault.cjs')}"` });
  expect(status).toBe(1);
  expect(stderr).toContain(`internal error: in pass '${pass}' on function 'scale': planted\n`);
});
