// What users stored with release 0.1.0 still works. `0.1.0/make.sh` shows how the files were made.
// Never remake them: a change of format needs a migration.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { dfpcc } from '../support/toolchain.ts';

const cwd = fileURLToPath(new URL('0.1.0', import.meta.url));
const stored = (name) => readFileSync(join(cwd, name), 'utf8');
const command = (line, ...more) => dfpcc([...line.split(' '), ...more], { cwd });

describe('compiled code', () => {
  // 19.90 * 0.9; 3 * 2.50 + 2 * 17.910; 10.00 / 3 rounded up, and that rounded up to cents.
  const stdout = 'c 17.910 43.320\n3.333333333333334 3.34 1 1\n';

  it.each([
    'invoice.o',
    'invoice-ext.o',
    'invoice-bid.o -msoft-dfp -mdfp-encoding=bid',
    '-L. -linvoice -msoft-dfp',
    'invoice.s',
    'invoice.ir -O0',
    'invoice.ir -O2 -fchecking',
  ])('links with new code and the new libraries: %s', (inputs) => {
    expect(command(`run main.c ${inputs}`)).toEqual({ status: 0, stdout, stderr: '' });
  });

  it('keeps its note of the encoding', () => {
    const { status, stderr } = command('run main.c invoice-bid.o');
    expect(status).toBe(1);
    expect(stderr).toMatch(/BID/);
  });

  it('keeps its source lines', () => {
    expect(command('disasm --function discounted invoice.o').stdout).toMatch(
      /invoice\.c:13.*dfmuld/s,
    );
  });

  it('runs as an executable', () => {
    expect(command('run hello -- a b')).toEqual({ status: 32, stdout: 'hello\n', stderr: '' });
  });
});

it.each(['opensparc', 'readmemh'])('an image is still written as %s was', (format) => {
  const { stdout } = command(`-nostdlib -Ttext=0x4000 --image=${format} bare.s -o -`);
  expect(stdout).toBe(stored(`bare.${format}`));
});

it('a timing file that names every parameter takes effect', () => {
  const slow = stored('timing.json');
  const folder = scratchFolder({ slow, fast: slow.replace('"latency": 16', '"latency": 6') });
  const cycles = (name) => {
    const [timing, stats] = [join(folder, name), join(folder, `${name}.stats`)];
    const { status } = command('run -nostdlib bare.s --timing', timing, '--stats-json', stats);
    expect(status).toBe(16);
    return JSON.parse(readFileSync(stats, 'utf8')).cycles;
  };
  expect(cycles('slow') - cycles('fast')).toBe(16 - 6);
});

describe('vectors', () => {
  it.each(['decTest', 'fptest'])('in .%s are all read and checked', (suffix) => {
    const report = JSON.parse(command(`verify --json --jobs 1 --vectors vectors.${suffix}`).stdout);
    expect(report).toMatchObject({ status: 'passed', checked: 38, skipped: 0, errors: [] });
  });

  it('in assembly build and pass', () => {
    expect(command('run -mdfp-isa=ext vectors.s')).toMatchObject({ status: 0, stderr: '' });
  });

  it('of a seed are still the same cases', () => {
    const cases = (text) => JSON.parse(text).sort((a, b) => a.index - b.index);
    const now = cases(command('vectors --isa ext --count 1000 --json').stdout);
    expect(now.map(({ index }) => index)).toEqual([...Array(1000).keys()]);
    expect(now.slice(0, 38)).toEqual(cases(stored('vectors.json')));
  });

  // Only users' own test benches read these two, so what is written must keep its layout.
  it('in hex and JSON keep their fields and their codes', () => {
    const codes = new Map(
      [...stored('vectors.hex').matchAll(/(\w\w) (df\w+)/g)].map(([, code, name]) => [name, code]),
    );
    expect(codes.size).toBe(19);
    const asWord = ({ operation, rounding, operands: [a, b = '', c = ''], result, flags }) => {
      const numbers = [a, b, c, result].map((bits) => bits.padStart(32, '0'));
      return [codes.get(operation), `0${rounding}`, ...numbers, flags].join('_');
    };
    const written = (format) => command(`vectors --isa ext --count 38 --format ${format}`).stdout;
    for (const text of [(format) => stored(`vectors.${format}`), written]) {
      const words = text('hex').match(/^\w+$/gm);
      expect(words).toHaveLength(38);
      expect(JSON.parse(text('json')).map(asWord)).toEqual(words);
    }
  });
});
