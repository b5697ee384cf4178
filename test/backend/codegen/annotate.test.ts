import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readElf } from '../../../backend/elf/read.ts';
import { decode } from '../../../backend/isa/table.ts';
import { timings } from '../../../backend/isa/timing.ts';
import { packageRoot } from '../../../cli/installation.ts';
import { sourceText } from '../../../diagnostics/encoding.ts';
import { compileToAssembly } from '../../../driver/index.ts';
import { MemoryHost } from '../../../simulator/memory-host.ts';
import { run } from '../../../simulator/run.ts';
import { Symbols } from '../../../simulator/symbols.ts';
import { assembleText, gnuAssemble, hexOf } from '../../support/assembly.ts';
import { describeWith } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { buildC, dfpcc } from '../../support/toolchain.ts';

const listing = (source, ...flags) => compileToAssembly(source, { flags, annotate: true }).assembly;
const squeezed = (source, ...flags) => listing(source, ...flags).replace(/[ \t]+/g, ' ');

const bill = `struct item { _Decimal64 price; long count; };
static _Decimal64 gross(_Decimal64 price) { return price * 1.19DD; }
_Decimal64 bill(const struct item *items, int n) {
  _Decimal64 total = 0.00DD;
  for (int i = 0; i < n; i++) {
    _Decimal64 line = items[i].price * items[i].count;
    total += gross(line);
  }
  return total / 3;
}`;

describe.each(['-O0', '-O2'])('a listing at %s', (level) => {
  it('heads a function with its declaration, arguments and frame', () => {
    const text = squeezed(bill, level);
    expect(text).toContain('! _Decimal64 bill(const struct item *items, int n)\n');
    expect(text).toMatch(
      /! arguments items in %[io]0, n in %[io]1\n! result %f0\n! frame \d+ bytes/,
    );
  });

  it('gives a decimal instruction its meaning, word and stall', () => {
    const source = 'void f(_Decimal64 price, _Decimal64 *total) { *total = price * 1.19DD; }';
    const text = squeezed(source, level);
    const [, word] = /dfmuld .*! \*total = price \* 1\.19 0x(\w{8}) (no stall|stall \d)/.exec(text);
    expect(hexOf(assembleText(text)).match(/.{8}/g)).toContain(word);
    expect(decode(Number.parseInt(word, 16)).mnemonic).toBe('dfmuld');
  });

  it.each([[[]], [['-msoft-dfp']], [['-msoft-dfp', '-mdfp-encoding=bid']], [['-mdfp-isa=ext']]])(
    'names operands and constants with %j',
    (flags) => {
      const text = squeezed(bill, level, ...flags);
      expect(text).toContain('! line = items[i].price * items[i].count');
      expect(text).toMatch(/! .* = (price|line) \* 1\.19 /);
      expect(text).toMatch(/^ .*! .*\b0\.00$/m);
      expect(text).toContain('! main.c:6: _Decimal64 line = items[i].price * items[i].count;\n');
    },
  );
});

describe('a listing', () => {
  it('says where inlined code came from', () => {
    expect(squeezed(bill)).toMatch(/! main\.c:2: static .* \[gross, inlined at line 7\]/);
  });

  it('names a spilled variable and its slot', () => {
    const text = squeezed('void g(void); _Decimal64 f(_Decimal64 sum) { g(); return sum; }');
    const [, slot] = /! (\[%fp\+\d+\]) sum \(spilled\)/.exec(text);
    expect(text).toContain(`${slot} ! spill sum`);
    expect(text).toContain(`${slot}, %f0 ! reload sum`);
  });

  it.each([
    ['for (int i = 0; i < n; i++) if (v[i] < a) a = v[i]; return a;', 'compare(v[i], a)'],
    ['D was; do { was = a; a = a * b; } while (a != was); return a;', 'compare(a, old a)'],
    ['D was = a; while (n--) a *= b; return a - was;', '= a - old a '],
    ['if (a * b > *v) *v = a * b; return b;', /! %f\d+ = a \* b /],
    ['return (short)n * a;', /! %f0 = %f\d+ \* a /],
    ['while (n--) sum += a; return b;', '! sum = sum + a '],
    ['return b - a * 3 + fmad64(-a, b, b);', '= -a * b + b '],
    ['D w[2] = {a, b}; bump(&w[0], &w[1]); bump(&w[1], &w[0]); return w[0];', /^(?!.*old)/s],
  ])('calls no value by the name of another in %j', (body, expected) => {
    const source = `#include <math.h>
      typedef _Decimal64 D; D sum;
      static void bump(D *to, D *by) { *to += *by; *by *= *to; }
      D f(D a, D b, D *v, int n) { ${body} }`;
    expect(squeezed(source, '-mdfp-isa=ext')).toMatch(expected);
  });

  it('names both halves of a decimal128, and each argument of an awkward signature', () => {
    const text = squeezed(`struct pair { _Decimal64 low, high; }; struct big { long v[9]; };
      struct big g(_Decimal128);
      struct big f(struct pair p, int spare, _Decimal128 q) { g(p.high); return g(q); }`);
    expect(text).toContain('&result in %i0, p in %f2 and %f4, spare in %i3 (unused), q in %f8\n');
    expect(text).toMatch(/std %f8, .* ! spill q\n/);
    expect(text).toMatch(/std %f10, .* ! spill q \(low half\)\n/);
  });

  it('gives the stalls of both ways into a label', () => {
    const text = squeezed(
      '_Decimal64 f(_Decimal64 a, int n) { do a = 0.5DD * a * a; while (--n); return a; }',
      '--disable-pass=copy-loops,fill-delay-slots',
    );
    // The first trip waits for a load, and the others for nothing.
    expect(text).toMatch(/dfmuld .* stall 0 to 1 for %f/);
  });

  it('names the operands of a comparison', () => {
    const source = 'int g(void); int f(_Decimal64 a) { return a > 2.5DD ? g() : 0; }';
    expect(squeezed(source, '-mdfp-isa=ext')).toContain('%fcc0 = compare(a, 2.5)');
  });

  it('explains the shortcuts for quantize, and keeps system headers out of sight', () => {
    const source = `#include <fenv.h>
      #include <math.h>
      _Decimal64 f(_Decimal64 a) {
        fe_dec_setround(FE_DEC_UPWARD);
        _Decimal64 cents = quantized64(a * a, 0.01DD);
        return cents + a;
      }`;
    expect(squeezed(source)).toMatch(/! quantize in line.*dfaddd/s);
    expect(squeezed(source)).toContain('! main.c:4: fe_dec_setround');
    expect(squeezed(source)).not.toMatch(/not fused|\.h:/);
    expect(squeezed(source, '-msoft-dfp')).toContain('cents = quantize(%o0, 0.01)');
  });

  it('prints text as strings, and numbers that look like text as numbers', () => {
    const text = squeezed('char *a = "due\\n"; double b = 100; _Decimal32 c[] = {1.50DF};');
    expect(text).toContain('.asciz "due\\n"');
    expect(text).toContain('.xword 0x4059000000000000');
    expect(text).toContain('.word 0x223000d0 ! 1.50');
  });

  it.each([
    ['a / b', [], 'the base set has no divide (-mdfp-isa=full has dfdivd)'],
    ['a < b', ['-mdfp-isa=full'], 'the full set has no compare (-mdfp-isa=ext has dfcmped)'],
    ['a + b', ['-msoft-dfp'], '= a + b -msoft-dfp uses no decimal instruction'],
    ['a * b + a', ['-msoft-dfma', '-ffp-contract=on'], '-msoft-dfma turns off dfmaddd'],
    ['(_Decimal32)a * 2', ['-mdfp-isa=ext'], 'no instruction set has a decimal32 multiply'],
    ['(_Decimal128)a + b', [], 'the base set has no decimal128 add'],
    ['(double)a', [], '(double)a no instruction set has this conversion'],
    ['sqrtd64(a)', [], 'no instruction set has a decimal sqrt'],
  ])('says why %s with %j is a call', (expression, flags, reason) => {
    const source = `#include <math.h>
      _Decimal64 f(_Decimal64 a, _Decimal64 b) { return ${expression}; }`;
    expect(squeezed(source, ...flags)).toContain(reason);
  });

  it.each([
    ['return a * b + c;', [], /-ffp-contract=on would fuse them/],
    ['return c - a * b;', ['-O0', '-msoft-dfp'], /-ffp-contract=on would fuse them/],
    ['_Decimal64 p = a * b; return p + c;', ['-ffp-contract=on'], /only within one expression/],
    ['\n#pragma STDC FP_CONTRACT OFF\nreturn a * b + c;', [], /FP_CONTRACT OFF overrides/],
    ['return a * b + c;', ['-ffp-contract=on'], undefined],
    ['return (a + b) * c;', [], undefined],
    ['return 2.DD * 3.DD + c;', [], undefined],
  ])('says what would fuse %j with %j', (body, flags, hint) => {
    const text = listing(
      `_Decimal64 f(_Decimal64 a, _Decimal64 b, _Decimal64 c) { ${body} }`,
      ...flags,
    );
    if (hint) expect(text).toMatch(hint);
    else expect(text).not.toContain('not fused');
  });

  it.each(['-O0', '-O2'])('predicts at %s the stalls that the simulator counts', (level) => {
    const flags = [level, '-mdfp-isa=ext', '-ffp-contract=on'];
    const source = `_Decimal64 v[4] = {1.5DD, 2.25DD, 3.DD, 7.DD};
      __attribute__((noinline)) _Decimal64 f(_Decimal64 a, _Decimal64 b, long n) {
        _Decimal64 x = a * b + v[0], y = b * v[1] - a;
        return (x + y) * n / v[2] - x * y * 1.19DD;
      }
      int main(void) { for (int i = 0; i < 500; i++) v[3] = f(v[0], v[3], i); }`;
    const lines = listing(source, ...flags).matchAll(/0x\w{8} {2}(?:no stall|stall (\d+))/g);
    const predicted = Array.from(lines, ([, cycles = 0]) => Number(cycles));
    const executable = buildC(source, flags);
    const symbols = new Symbols(readElf(executable));
    const counted = run(executable, { host: new MemoryHost(), timing: true })
      .profile.filter(({ address }) => symbols.locate(address).function === 'f')
      .filter(({ word }) => decode(word).set)
      .map(({ word, cycles, count }) => {
        const { pipelined, latency } = timings[decode(word).timing];
        const ownCycles = pipelined ? 1 : latency;
        return Math.round(cycles / count) - ownCycles;
      });
    expect(predicted).toEqual(counted);
    expect(predicted.filter((cycles) => cycles > 0).length).toBeGreaterThan(0);
  });
});

const folder = join(packageRoot, 'examples');
const examples = readdirSync(folder).filter((name) => name.endsWith('.c'));
const builds = [['-O0'], ['-O2', '-g', '-mdfp-isa=ext'], ['-O2', '-msoft-dfp']];
const example = (name) => ({ [name]: readFileSync(join(folder, name)) });

const awkward = Buffer.concat([
  Buffer.from(`_Decimal64 größe(_Decimal64 *a, _Decimal64 Ċ) { /* ! ; nop # " ' \\ Ċ \u2028 nop */
    a[';' /* ; nop \f nop \v nop \x1b[2J */ - 59] = Ċ * 1.5DD; // ${'é'.repeat(200)} \\
    nop
    __builtin_puts("*/ \\n nop ! \\" ; nop /* é"); /* `),
  Buffer.from([0xe9, 0x85, 0xff, 0x7f]),
  Buffer.from(` */ __asm__("nop ! one\\n\\tnop"); return a[1] + \\
    Ċ; }`),
]);
const awkwardNames = ['a "b" \\ ;nop!.c', 'line\nnop\r.c', 'Ċnop größe.c'];

/** The objects from the command's annotated and plain listings of the awkward source. */
function awkwardObjects(name, flags, assemble) {
  const cwd = scratchFolder({ [name]: awkward });
  return [['--annotate'], []].map((more) => {
    expect(dfpcc(['-S', '-g', name, '-o', 'a.s', ...flags, ...more], { cwd }).status).toBe(0);
    return assemble(readFileSync(join(cwd, 'a.s')));
  });
}

describe('annotated and plain assembly give the same object', () => {
  it.each(examples)('for %s', (name) => {
    for (const flags of builds) {
      const plain = compileToAssembly(example(name), { flags }).assembly;
      const annotated = listing(example(name), ...flags);
      expect(assembleText(sourceText(annotated))).toEqual(assembleText(sourceText(plain)));
    }
  });

  it.each(awkwardNames)('for awkward comments and strings in the file %j', (name) => {
    const ours = (bytes) => assembleText(bytes.toString('latin1'));
    const [annotated, plain] = awkwardObjects(name, ['-O2'], ours);
    expect(annotated).toEqual(plain);
  });
});

describeWith(['sparcGcc'], 'GNU as, given -mdfp-asm=word', () => {
  it.each(examples)('makes one object of the annotated and the plain %s', (name) => {
    const flags = ['-O2', '-mdfp-isa=ext', '-mdfp-asm=word'];
    const plain = compileToAssembly(example(name), { flags }).assembly;
    expect(gnuAssemble(listing(example(name), ...flags))).toEqual(gnuAssemble(plain));
  });

  it.each(awkwardNames)('reads the awkward file %j', (name) => {
    const [annotated, plain] = awkwardObjects(name, ['-O0', '-mdfp-asm=word'], gnuAssemble);
    expect(hexOf(annotated)).toBe(hexOf(plain));
  });
});
