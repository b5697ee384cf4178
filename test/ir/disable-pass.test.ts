import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { optionalPasses } from '../../driver/debugging.ts';
import { compile, run } from '../../driver/index.ts';

const source = readFileSync(new URL('every-pass.c', import.meta.url), 'utf8');
const build = (...flags) => compile(source, { flags: ['-msoft-dfp', ...flags] }).executable;
const usual = Buffer.from(build());

it.each(optionalPasses)('gives other code that is still right without %s', (pass) => {
  const executable = build(`--disable-pass=${pass}`);
  expect(usual.equals(executable)).toBe(false);
  expect(run(executable)).toMatchObject({ status: 0, fault: undefined });
});

it.each(['-O0', '-O2'])('gives right code at %s with the required passes alone', (level) => {
  const executable = build(level, '-mhard-dfp', '-fchecking', `--disable-pass=${optionalPasses}`);
  expect(run(executable)).toMatchObject({ status: 0, fault: undefined });
});
