import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeWith, runTool } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { checkedUnit, staticBytes } from './checked.ts';
import { newDice, randomConstant, randomRecord } from './random-data.ts';

function bytesFromGcc(source: string) {
  const cwd = scratchFolder({ 'data.c': source });
  runTool('sparc64-linux-gnu-gcc', ['-w', '-c', '-fno-zero-initialized-in-bss', 'data.c'], { cwd });
  runTool('sparc64-linux-gnu-objcopy', ['-O', 'binary', '-j', '.data', 'data.o', 'data.bin'], {
    cwd,
  });
  const data = readFileSync(join(cwd, 'data.bin'));
  const symbols = runTool('sparc64-linux-gnu-nm', ['-S', '-td', 'data.o'], { cwd });
  return Object.fromEntries(
    Array.from(symbols.matchAll(/(\d+) (\d+) D (\w+)/g), ([, at, size, name]) => [
      name,
      data.toString('hex', Number(at), Number(at) + Number(size)),
    ]),
  );
}

function expectSameAsGcc(definitions: string[]) {
  const source = definitions.join('\n');
  const [ours, theirs] = [staticBytes(source), bytesFromGcc(source)];
  expect(Object.keys(theirs).length).toBeGreaterThanOrEqual(definitions.length);
  for (const name of Object.keys(theirs)) {
    const definition = definitions.find((text) => new RegExp(`\\b${name}\\b`).test(text));
    expect(ours[name], definition).toBe(theirs[name]);
  }
}

describeWith(['sparcGcc'], 'static data beside GCC', () => {
  const many = (count: number, make: (name: string) => string) =>
    Array.from({ length: count }, (_, index) => make(`v${index}`));

  it('lays out random records', () => {
    const dice = newDice(1);
    expectSameAsGcc(many(500, (name) => randomRecord(dice, name, false)));
  });

  it('follows random designators', () => {
    const dice = newDice(2);
    expectSameAsGcc(many(500, (name) => randomRecord(dice, name, true)));
  });

  it('folds random constant expressions', () => {
    const dice = newDice(3);
    expectSameAsGcc(many(1000, (name) => randomConstant(dice, name)));
  });

  it('agrees on literals, elided braces and the GNU forms', () => {
    expectSameAsGcc([
      String.raw`char a[] = "é\u00e9\0\x41\101\e" u8"€";`,
      'unsigned short b[] = u"é😀" "z";',
      String.raw`int c[] = L"é😀\xffffffff";`,
      String.raw`int d[] = {'\377', 'ab', L'é', u'€', U'😀', "xy"[1]};`,
      'struct { char s[3]; int n[2]; } e[] = {"ab", 1, 2, {"abc"}, [3].n[1] = 4, 5};',
      'struct { int n; short rest[]; } f = {1, {2, 3, [5] = 4}};',
      'struct { int x; union { struct { char y, z; }; long w; }; } g = {.w = -1, .z = 1};',
      'struct p { int x, y; }; static const struct p origin = {3, 4};',
      'static const int five = 5; struct p h[] = {(struct p){1, 2}, origin, five};',
      'int i[] = (int[]){1, 2, 3};',
      'long j[] = {(long)&((struct p *)0)->y, &h[2] - h, __builtin_offsetof(struct p, y), !h};',
      'enum __attribute__((packed)) { small = 200 } k = small; enum { big = 1L << 40 } l = big;',
      'double m[] = {__builtin_inf(), -__builtin_nan("5"), __builtin_nans(""), 1.0 / 0, -0.0};',
      'long double n[] = {__builtin_nanl("0x10"), 0x1p-16494L, 1.1L, __builtin_fabsl(-2)};',
      'int o[] = {__builtin_isnan(0.0 / 0), __builtin_isinf_sign(-1e999L), (int)-1.9, 1e99};',
      'int p[] = {__builtin_isnormal(1e-40f), __builtin_fpclassify(0, 1, 2, 3, 4, 1e-310)};',
    ]);
  });
});

describe('static data', () => {
  it("encodes the thesis's decimal constants", () => {
    expect(staticBytes('_Decimal64 a = 50.5dd, b = 0.45dd;')).toEqual({
      a: '2234000000000285',
      b: '2230000000000045',
    });
  });

  it('uses the chosen decimal encoding', () => {
    // The biased exponent 397 stands above a 53-bit coefficient.
    const expected = ((397n << 53n) | 505n).toString(16);
    expect(staticBytes('_Decimal64 a = 50.5dd;', { encoding: 'bid' })).toEqual({ a: expected });
  });

  it('gives addresses as a target and an addend', () => {
    const { objects } = checkedUnit(`
      struct { int a, b[4]; } s[3];
      void f(void);
      void *table[] = {[3] = f, [0] = &s[1].b[2], (char *)s - 1,
        "text" + 2, [4] = (void *)(8 + (long)s)};`);
    const addresses = objects[1].data.addresses.map(({ offset, target, addend }) => [
      offset,
      typeof target === 'string' ? target : target.name,
      addend,
    ]);
    expect(addresses).toEqual([
      [0, 's', 32],
      [8, 's', -1],
      [16, 'text\0', 2],
      [24, 'f', 0],
      [32, 's', 8],
    ]);
  });

  it('reads and copies the parts of a long `const` structure', () => {
    const numbers = Array.from({ length: 5000 }, (_, index) => -index);
    const { first, last, cleared, real, copy, plain } = staticBytes(`
      struct t { int first, a[5000], last; struct { int x, y; } in; _Decimal64 real; };
      #define VALUE {1, {${numbers}}, -2, {3, 4}, 50.5dd, .in = {5}, .a[4500] = 6}
      const struct t table = VALUE;
      struct t copy = table, plain = VALUE;
      int first = table.first, last = table.last, cleared[] = {table.in.x, table.in.y};
      _Decimal64 real = table.real;`);
    expect([first, last, cleared, real]).toEqual([
      '00000001',
      'fffffffe',
      '0000000500000000',
      '2234000000000285',
    ]);
    expect(copy).toBe(plain);
  });

  it('forgets an address that a later designator overrides', () => {
    const { objects } = checkedUnit('int x; union { int *p; char c; } u = {.p = &x, .c = 1};');
    expect(objects[1].data).toEqual({ bytes: Uint8Array.of(1), addresses: [], decimals: [] });
  });
});
