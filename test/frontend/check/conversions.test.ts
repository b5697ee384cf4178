import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packageRoot } from '../../../cli/installation.ts';
import { unknownWarning } from '../../../diagnostics/warning-names.ts';
import { compile } from '../../../driver/index.ts';

const declarations = `char c; unsigned char uc; short s; int i; unsigned u; long l;
  unsigned long ul; enum { no, yes } e;
  _Bool b; float f; double d; _Complex double z; _Decimal32 d32; _Decimal64 d64; _Decimal128 d128;
  struct { unsigned three : 3; int five : 5; } bits; void take(short); double atof(const char *);`;

const inFunction = (body: string) => `${declarations}\nvoid test(void) { ${body}; }`;

function warningsOf(source: string, flags: string): string[] {
  const { warnings } = compile(`${source}\nint main(void) {}\nvoid take(short s) {}`, {
    flags: flags.split(' ').filter(Boolean),
  });
  return warnings.match(/(?<=\[-W)[\w-]+/g) ?? [];
}

// The names are those of GCC 12, which misses some changes and warns of some that cannot happen.
const expected = {
  conversion: `i = l; s = i; take(i); c += i; uc = i; f = i; d = l; d = l * d; b = l < d; d32 = i;
    d64 = l; d64 = d64 * l; bits.three = u; bits.five = c; s = b ? i : 1; d = z;
    uc = i & 0x1ff; s = c * 100000`,
  'sign-conversion': 'u = i; i = u; ul = i; u = -1; uc = c; u = u + i; l = ul; bits.five = 17',
  'float-conversion': `i = d; i = 2.5; f = d; f = 0.1; f = 16777217; i *= 1.5; i = d64;
    i = 2.5DD; d32 = d64; d64 = d128; d32 += d64; d = d64; d = 0.1DD`,
  '': `l = i; l = u; i = (int)l; c = c + 1; c++; s = c * c; uc = i & 0xff; uc = u % 256;
    uc = u >> 24; uc &= ~1; c = i < l; s = b ? 1 : 2;
    i = e; e = i; bits.five = 15; b = l; b = d; d = i; f = s; f = 0.5; i = 2.0;
    i = 2.00DD; d = f; d64 = i; d64 = d32; d128 = l; d32 = 1.25DD; d = 0.5DD; d64 = (_Decimal64)d;
    bits.three = u & 7; bits.three++; c = bits.five; b = u < i; u = u + 1; d64 = __builtin_inf()`,
  'decimal-from-binary': 'd64 = atof("0.1"); d128 = f; d32 = d * 2',
};

it.each(Object.entries(expected))('-Wconversion gives "%s" once to each statement', (name, all) => {
  const statements = all.split(/;\s*/);
  const main = `int main(void) {\n#line 1\n${statements.join(';\n')}; }`;
  const { warnings } = compile(`${declarations}\n${main}\nvoid take(short s) {}`, {
    flags: ['-Wconversion'],
  });
  const found = [...warnings.matchAll(/:(\d+):\d+: warning: .*\[-W(.*)\]/g)];
  expect(found.map(([, line, flag]) => `${statements[Number(line) - 1]}: ${flag}`)).toEqual(
    name ? statements.map((statement) => `${statement}: ${name}`) : [],
  );
});

it.each([
  ['-Wall -Wextra', ['decimal-from-binary']],
  ['-Wfloat-conversion -Wno-decimal-from-binary', ['float-conversion', 'float-conversion']],
  ['-Wno-sign-conversion -Wconversion', ['conversion', 'float-conversion', 'decimal-from-binary']],
])('%s chooses among them', (flags, names) => {
  const found = warningsOf(
    inFunction('i = l; u = i; i = d; d64 = d'),
    `${flags} -Wno-unused-parameter`,
  );
  expect(found).toEqual(names);
});

it('names the decimal function that was meant, and raises a family to errors', () => {
  const source = `${declarations} int main(void) { d64 = atof("0.1"); i = d; }`;
  expect(compile(source).warnings).toContain("use 'strtod64'");
  expect(() => compile(source, { flags: ['-Werror=conversion'] })).toThrow(/error: conversion/);
});

it.each([
  ['int a[2]; return &a[i];', 1],
  ['struct { int x[2]; } r; return r.x + 1;', 1],
  ['long n; return (int *)&n;', 1],
  ['int n; return i ? &n : 0;', 1],
  ['return (int[]){1};', 1],
  ['static int n; int *p = &n; return i ? &n : &p[1];', 0],
])('sees the address of a local in %s', (body, count) => {
  const found = warningsOf(`int *give(int i) { ${body} }`, '');
  expect(found).toEqual(new Array(count).fill('return-local-addr'));
});

it('warns of an unknown name, even under -Werror, and not of one that GCC knows', () => {
  const flags = '-Werror -Wconvresion -Wcast-qual -Wformat=2 -Wno-error=vla -Wno-decimal-literal';
  const { warnings } = compile('int main(void) {}', { flags: flags.split(' ') });
  expect(warnings.match(/warning: .*/g)).toEqual([
    expect.stringMatching(/'-Wconvresion'; did you mean '-Wconversion'/),
  ]);
  expect(warningsOf('', '-Wnothing -Wno-unknown-warning-option')).toEqual([]);
});

it('knows the name of every warning in the catalogue', () => {
  const folder = join(packageRoot, 'diagnostics', 'catalogue');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .flatMap(
      (path) => readFileSync(join(folder, path), 'utf8').match(/(?<=warning\(\s*')[^']+/g) ?? [],
    );
  expect(names.length).toBeGreaterThan(80);
  expect(names.filter((name) => unknownWarning(`-W${name}`))).toEqual([]);
});
