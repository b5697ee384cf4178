import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { diskHost } from '../../../cli/compiler-host.ts';
import { scratchFile } from '../../../cli/diff/scratch.ts';
import { alternativeWays, Program, standardWays } from '../../../difftest/diff/builds.ts';
import { compareWays } from '../../../difftest/diff/compare.ts';
import { jsonReport, junitOf, textReport } from '../../../difftest/diff/summary.ts';
import { LibraryAnswers } from '../../../difftest/programs/library-answers.ts';
import * as probe from '../../../difftest/programs/probe.ts';
import { parseFlags } from '../../../driver/flags/parse.ts';
import { withFiles } from '../../../driver/host.ts';
import { Storage } from '../../../simulator/storage.ts';
import { defaultUnit } from '../../../simulator/units/default.ts';
import { port } from '../../../simulator/units/unit.ts';
import { plant } from '../../support/planted.ts';

const library = new LibraryAnswers(diskHost);

/** The body starts on line 4. `only` chooses among the ways by label. */
function compare(body, settings = {}) {
  const { only = /./, unit = {}, flags = [], alternatives, limit = 1e9, world = {} } = settings;
  const source = `int printf(const char *, ...), fe_dec_setround(int);
volatile _Decimal64 price = 50.5DD, one = 1.DD;
int main(void) {
${body}
}`;
  const { options, inputs } = parseFlags([...flags, 'main.c'], { level: 2 });
  const host = withFiles({ ...diskHost, report() {} }, { 'main.c': source });
  const program = new Program(inputs, options, host);
  const ways = alternatives ? alternativeWays(options, program) : standardWays(options);
  const comparison = compareWays(
    program,
    ways.filter(({ label }) => only.test(label)),
    {
      world,
      options: { unit: { ...defaultUnit, ...unit }, timing: true, maxInstructions: limit },
      library,
      ranksRoutines: alternatives,
    },
  );
  const text = textReport(comparison, host.files.read);
  expect(text.split('\n').filter(({ length }) => length > 80)).toEqual([]);
  const junit = junitOf('main.c', comparison, host.files.read);
  return { text, junit, ...JSON.parse(jsonReport(comparison)) };
}

/** The default operation, with a change to its result or flags when it rounds upward. */
const faulty = (mnemonic, change) => ({
  [mnemonic](words, rounding) {
    const flags = defaultUnit[mnemonic](words, rounding);
    return rounding === 2 ? change(words, flags) : flags;
  },
});

const flipping = (word) => (words, flags) => {
  words[port.result + word] ^= 1;
  return flags;
};

const optimisedDpd = /(hardware.*|DPD) -O2/;

describe('a faulty unit', () => {
  it('is caught at its first wrong instruction', () => {
    const { verdict, text, junit } = compare(
      `_Decimal64 first = price * 0.45DD;
       fe_dec_setround(2);
       printf("%Da %Da\\n", first, price * 0.45DD);`,
      { only: optimisedDpd, unit: faulty('dfmuld', flipping(1)) },
    );
    expect(verdict).toBe('differ');
    expect(text).toContain(`The first operation that differs, after 1 operation that agrees:

main.c:6: dfmuld
    6 | printf("%Da %Da\\n", first, price * 0.45DD);
  a                   50.5     0x2234000000000285
  b                   0.45     0x2230000000000045
  rounding            toward positive
  hardware -O2        22.724   0x222c000000008ba4
                      flags: none
  software library    22.725   0x222c000000008ba5
                      flags: none
`);
    expect(junit).toContain('a decimal instruction differs from the software library');
  });

  it('is caught by a flag that never shows, far into a run', () => {
    const { verdict, cause, text } = compare(
      `for (int at = 0; at < 270000; at++) price += one;
       one = one / 3 * price;
       fe_dec_setround(2);
       price += one;`,
      { only: optimisedDpd, unit: faulty('dfaddd', () => 0) },
    );
    expect(verdict).toBe('differ');
    expect(text).toContain('The outputs agree, but');
    expect(cause.divergence.after).toBeGreaterThan(270000);
    expect(cause.divergence.observations).toMatchObject([
      { place: { line: 7 }, flags: [] },
      { flags: ['inexact'] },
    ]);
  });

  it('is caught in the last word of a decimal128', () => {
    const { cause } = compare('fe_dec_setround(2); return one / 3.DL > 1;', {
      only: optimisedDpd,
      flags: ['-mdfp-isa=ext'],
      unit: faulty('dfdivq', flipping(3)),
    });
    const results = cause.divergence.observations.map(({ result }) => result.number);
    expect(results).toEqual([`0.${'3'.repeat(33)}5`, `0.${'3'.repeat(33)}4`]);
  });
});

describe('the cause of a difference', () => {
  it('is the operation that the optimiser got wrong', () => {
    plant('x * 2 becomes x + x');
    const { cause } = compare('price += one / 4;\nprintf("%Da\\n", price * 2.00DD);', {
      only: /DPD/,
    });
    const common = { operation: 'a * b in _Decimal64', place: { file: 'main.c', line: 5 } };
    expect(cause.divergence).toMatchObject({
      in: 'result',
      observations: [
        { ...common, by: 'software DPD -O0', result: { number: '101.5000' } },
        { ...common, by: 'software DPD -O2', result: { number: '101.50' } },
      ],
    });
  });

  const bits = '(union { _Decimal64 number; unsigned long bits; }){price + 0}.bits';

  it('is the encoding, where the program prints one', () => {
    const { verdict, text } = compare(`printf("%lx\\n", ${bits});`);
    expect(verdict).toBe('differ');
    expect(text.replaceAll('\n', ' ')).toContain(
      'Here 50.5 is 0x2234000000000285 in DPD and 0x31a00000000001f9 in BID.',
    );
  });

  it('is the encoding, where the program only looks at one', () => {
    const { cause } = compare(`return ${bits} >> 56;`, { only: /software/ });
    expect(cause).toEqual({ kind: 'encoding' });
  });

  const hardware = (text) => `#ifdef __DFP_HARD__\n${text}\n#endif\nprintf("%Da\\n", price / 3);`;

  it.each([
    ['operands', 'price = one;'],
    ['rounding', 'fe_dec_setround(2);'],
    ['path', 'price += one;'],
  ])('is not an operation whose %s had already parted', (aspect, text) => {
    expect(compare(hardware(text), { only: optimisedDpd }).cause.divergence.in).toBe(aspect);
  });

  it('is unknown, where the search for it reaches a limit', () => {
    const search = probe.firstDivergence;
    const body = `for (int at = 0; at < 1000; at++) price += one;\n${hardware('printf("hardware ");')}`;
    const probed = vi.spyOn(probe, 'firstDivergence');
    onTestFinished(() => probed.mockRestore());
    probed.mockImplementation((a, b, { world }) =>
      search(a, b, { world, options: { maxInstructions: 9000 } }),
    );
    const { cause, text } = compare(body, { only: optimisedDpd });
    expect(cause.kind).toBe('unknown');
    expect(cause.agreed).toBeLessThan(1000);
    expect(text).toContain('The search for the cause reached a limit');
  });

  it('is no decimal operation, where none differs', () => {
    const { cause } = compare(hardware('printf("hardware ");'), { only: optimisedDpd });
    expect(cause).toEqual({ kind: 'elsewhere', agreed: 1 });
  });
});

describe('what a program leaves behind', () => {
  const declarations = `long write(int, const void *, long); void *malloc(unsigned long);
    int creat(const char *, int), unlink(const char *), mkdir(const char *, int),
      rename(const char *, const char *), chmod(const char *, int);
#ifdef __DFP_HARD__
    int hard = 1;
#else
    int hard = 0;
#endif
  `;
  const leaving = (body, world, only = optimisedDpd) =>
    compare(declarations + body, { only, world });

  /** A mebibyte in 16,384 lines, and then a last one. */
  const long = (file, last) => `static char lines[65536];
    for (int at = 0; at < 65536; at++) lines[at] = at % 64 == 63 ? '\\n' : 'x';
    int file = ${file};
    for (int turn = 0; turn < 16; turn++) write(file, lines, 65536);
    write(file, ${last}, 4);`;
  const room = (capacity) => ({
    storage: new Storage({ memory: 2 ** 16, scratch: { ...scratchFile(), capacity } }),
  });

  it.each([
    ['standard output', '1'],
    ['standard error', '2'],
    ["the file 'out'", 'creat("out", 0644)'],
  ])('is compared to the end of %s, far beyond memory', (name, file) => {
    const { text } = leaving(long(file, 'hard ? "hard" : "soft"'), room(2 ** 23));
    expect(text).toContain(`In ${name}, line 16385:\n  A: "hard"\n  B: "soft"`);
  });

  it('takes the room of two builds, however many agree', () => {
    expect(leaving(long('1', '"same"'), room(2.2 * 2 ** 20), /O2/).verdict).toBe('agree');
  });

  it.each([0.5, 1.5])('is no agreement if there is room for only %f MiB', (mebibytes) => {
    const { verdict, text, junit } = leaving(long('1', '"same"'), room(mebibytes * 2 ** 20));
    expect(verdict).toBe('unfinished');
    expect(text.replaceAll('\n', ' ')).toMatch(/room to keep\. It was not compared/);
    expect(junit).toContain('errors="1"');
  });

  it.each([
    ['if (hard) unlink("old");', "'old':\n  A: removed\n  B: not written"],
    ['rename(hard ? "old" : "twin", "new");', "'twin':\n  A: not written\n  B: removed"],
    ['if (hard) mkdir("new", 0777);', "'new':\n  A: made a folder\n  B: not written"],
    ['creat("new", hard ? 0600 : 0666);', 'A: written, with the permissions 600\n  B: written\n'],
    ['if (hard) chmod("old", 0755);', 'A: not written, with the permissions 755'],
    ['creat(hard ? "\\xfe" : "\\xff", 0666);', "'\\xfe':\n  A: written\n  B: not written"],
  ])('differs after %s', (body, evidence) => {
    const { verdict, text } = leaving(body, { files: { old: 'same', twin: 'same' } });
    expect([verdict, text]).toEqual(['differ', expect.stringContaining(evidence)]);
  });

  it('does not include a temporary file', () => {
    expect(leaving('if (hard) creat("a", 0666), unlink("a");').verdict).toBe('agree');
  });

  it('comes with a note if memory was refused', () => {
    const { text } = leaving('void *volatile all = malloc(3000000000); return !all;');
    expect(text).toContain('Note: the program had been refused memory');
  });

  it('shows each place at which the builds trap', () => {
    const { text } = leaving('if (hard) *(volatile int *)0 = 1;\nreturn *(volatile int *)0;');
    expect(text).toMatch(/In hardware -O2:\nSIGSEGV.*:12\n.*In software DPD -O2:\n.*:13\n/s);
  });
});

describe('a program that does not end well', () => {
  it('agrees if every build traps alike', () => {
    const { verdict, text } = compare('return *(volatile int *)0;', { only: /O2/ });
    expect(verdict).toBe('agree');
    expect(text).toMatch(/Each ends with SIGSEGV.*\n.*main\.c:4/);
  });

  it('is stopped in its first build if it runs away', () => {
    const { verdict, builds, text } = compare('for (;;) price += one;', { limit: 1e6 });
    expect([verdict, builds.length]).toEqual(['unfinished', 1]);
    expect(text).toMatch(/stopped after 1,00\d,\d+ instructions, at\smain\.c:4/);
  });

  it('has no verdict if one build runs away', () => {
    const body = '#ifdef __DFP_HARD__\nfor (;;);\n#endif';
    const { verdict, junit } = compare(body, { only: /O2/, limit: 1e6 });
    expect(verdict).toBe('unfinished');
    expect(junit).toContain('tests="3" failures="0" errors="1"');
  });

  it('names the one way in which it does not build', () => {
    expect(() => compare('#ifdef __DECIMAL_BID_FORMAT__\n#error\n#endif')).toThrow('BID -O0');
  });
});

it('ranks the routines that each instruction set leaves to the library', () => {
  const body = 'for (int at = 0; at < 1000; at++) price = price / 3 + one;';
  const { verdict, builds } = compare(body, { alternatives: true });
  const busy = ({ routines }) => routines.filter(({ calls }) => calls === 1000);
  expect(verdict).toBe('agree');
  expect(builds.map((build) => [build.name, ...busy(build).map(({ name }) => name)])).toEqual([
    ['software', '__dpd_divdd3_bits', '__dpd_adddd3_bits'],
    ['base', '__dpd_divdd3'],
    ['full'],
    ['ext'],
  ]);
  const [{ cycles, routines }] = builds;
  const inLibrary = routines.reduce((total, routine) => total + routine.cycles, 0);
  // The loop itself takes a few dozen cycles a turn.
  expect(cycles - inLibrary).toBeGreaterThan(1000);
  expect(cycles - inLibrary).toBeLessThan(50000);
});
