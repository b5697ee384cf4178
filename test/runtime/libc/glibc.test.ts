// The programs in compared/ are built twice, with our library and with glibc.

import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as binary from '../../../runtime/binary/index.ts';
import { describeWith } from '../../support/references.ts';
import { buildWithGcc, runC, runUnderQemu } from '../../support/toolchain.ts';

const read = (name) => readFileSync(new URL(`compared/${name}`, import.meta.url), 'utf8');
const filesOf = (name) => ({ 'main.c': read(`${name}.c`), 'samples.h': read('samples.h') });

function linesOf({ status, stdout, stderr }) {
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout.trimEnd().split('\n');
}

const ours = (name) =>
  linesOf(runC(filesOf(name), ['-w', '-D_GNU_SOURCE', '-D__STDC_WANT_IEC_60559_FUNCS_EXT__']));

function glibcs(name) {
  const flags = ['-O0', '-fno-builtin', '-D_GNU_SOURCE', '-DREFERENCE'];
  return linesOf(runUnderQemu(buildWithGcc(filesOf(name), flags)));
}

/** A long double and the flags, from the way that `show` prints them. */
function shown(field) {
  const [bits, flags] = field.split('/');
  return { bits: BigInt(`0x${bits}`), flags: Number.parseInt(flags, 16) >> 5 };
}

const formatOf = (name) =>
  binary.formats[/l$/.test(name) ? 128 : /(?<!^er)f$/.test(name) ? 32 : 64];

/** How far a result is from the reference, in units of the format's last place. */
function errorOf(format, result, reference) {
  const { binary128 } = binary;
  const context = binary.newContext(binary128);
  const narrowed = binary.convert(binary.newContext(format), binary128, reference);
  if (binary.convert(context, format, narrowed) === result) return 0;
  const biased = (bits) => Number((bits >> 112n) & 0x7fffn);
  if (biased(result) === 0x7fff || biased(reference) === 0x7fff) {
    const isNan = (bits) => biased(bits) === 0x7fff && BigInt.asUintN(112, bits) !== 0n;
    return isNan(result) && isNan(reference) ? 0 : Infinity;
  }
  const place = Math.max(biased(reference) - 16383 - format.precision + 1, format.minExponent);
  const difference = binary.subtract(context, result, reference);
  const units = binary.divide(context, difference, binary.parse(context, `0x1p${place}`));
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, binary.convert(binary.newContext(binary.binary64), binary128, units));
  return Math.abs(view.getFloat64(0));
}

describeWith(['sparcGcc', 'qemu'], 'the C library beside glibc', () => {
  const exact = [
    'printf',
    'strtod',
    'quad',
    'exact_math',
    'special_math',
    'integers',
    'calendar',
    'patterns',
    'texts',
    'queue',
    'c23_math',
    'half_turns',
  ];
  it.each(exact)('prints the same for %s.c', (name) => {
    expect(ours(name)).toEqual(glibcs(name));
  });

  it('rounds the elementary functions nearly correctly', () => {
    const [found, wanted] = [ours, glibcs].map((build) =>
      build('elementary').map((line) => line.split(' ')),
    );
    const calls = (rows) => rows.map((row) => row.slice(0, 3).join(' '));
    expect(calls(found)).toEqual(calls(wanted));
    const inaccurate = found.filter(([name, , , result], index) => {
      const format = formatOf(name);
      const error = errorOf(format, shown(result).bits, shown(wanted[index][3]).bits);
      return !(error <= (format.width === 128 ? 3 : 0.52));
    });
    expect(inaccurate).toEqual([]);
  });
});

describe('the locales', () => {
  it('write numbers and money as those of glibc do', () => {
    expect(ours('money')).toEqual(read('money.txt').trimEnd().split('\n'));
  });
});

describe('long double multiplication', () => {
  it("agrees with the constant folder's arithmetic", () => {
    const rows = ours('products').map((line) => line.split(' '));
    const expected = rows.map(([mode, a, b]) => {
      const context = binary.newContext(binary.binary128, Number(mode));
      const bits = binary.multiply(context, shown(a).bits, shown(b).bits);
      return { bits, flags: context.flags };
    });
    expect(rows.map((row) => shown(row[3]))).toEqual(expected);
  });
});
