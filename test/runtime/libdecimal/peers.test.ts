// The C runtime beside Intel's library and decNumber, on the operands of arithmetic.py. Exact
// arithmetic has decided each kind of disagreement, and docs/decimal-library.md lists them.

import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import {
  adjustedExponent,
  decode,
  encode,
  formats,
  newContext,
  parse,
  print,
  Rounding,
} from '../../../runtime/decimal/core.ts';
import { describeWith, runTool } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { failuresIn, generatedCases, type WrittenCase } from './written.ts';

const names = /^(?:__(add|sub|mul|div)[sdt]d3|(fma|sqrt|quantize|fmod|remainder|rint)d\d+)$/;
const operationOf = ([name]: WrittenCase) => names.exec(name)?.slice(1).join('');
const formatOf = ([, [type]]: WrittenCase) => formats[type.slice(1)];
const countNans = (operands: string[]) => operands.filter((text) => text.includes('NaN')).length;

/** Exactly -500005999951723280, which decNumber rounds away from zero when told the opposite. */
const misroundedFma = ['-5.00001E+12', '100001', '5.827672E+7'];

function hasLongQuotient(format, operands: string[]) {
  const [x, y] = operands.map((text) => parse(newContext(format), text));
  return adjustedExponent(x) - adjustedExponent(y) >= format.precision - 1;
}

const peers = {
  intel: {
    write: (format, text) =>
      encode(format, 'bid', parse(newContext(format), text))
        .toString(16)
        .padStart(32, '0'),
    read: (format, text) => print(decode(format, 'bid', BigInt(`0x${text}`))),
    // It lacks two modes, and chooses otherwise among NaNs.
    differs: ([, , operands, mode]: WrittenCase) =>
      mode === Rounding.awayFromZero || mode === Rounding.tiesTowardZero || countNans(operands) > 1,
  },
  decNumber: {
    write: (_, text) => text,
    read: (_, text) => text,
    differs(each: WrittenCase, operation) {
      const [, , operands, mode, , [right]] = each;
      if (operation === 'fma') return operands.join() === misroundedFma.join();
      // Its root ignores the mode, and it gives no remainder where the quotient is too long.
      if (operation === 'sqrt') return mode !== Rounding.tiesToEven;
      if (operation !== 'fmod' && operation !== 'remainder') return false;
      return !right.includes('NaN') && hasLongQuotient(formatOf(each), operands);
    },
  },
};

function buildPeers() {
  const program = join(scratchFolder({}), 'peers');
  const source = join(import.meta.dirname, 'peers.c');
  runTool('gcc', [
    '-I/usr/include/decnumber',
    source,
    '-o',
    program,
    '-lbidgcc000',
    '-ldecnumber',
    '-lm',
  ]);
  return program;
}

describeWith(['python', 'decimalPeers'], 'the C runtime against other libraries', () => {
  let all: WrittenCase[];
  beforeAll(() => {
    all = generatedCases('arithmetic.py', 200).filter(operationOf);
  });

  it.each(Object.keys(peers))('agrees with %s', (peer) => {
    const { write, read, differs } = peers[peer];
    const cases = all.filter((each) => !differs(each, operationOf(each)));
    const requests = cases.map((each) => {
      const [, , operands, mode] = each;
      const three = [...operands, '0', '0'].slice(0, 3).map((text) => write(formatOf(each), text));
      return `${peer} ${operationOf(each)} ${formatOf(each).width} ${mode} ${three.join(' ')}\n`;
    });
    const answers = runTool(buildPeers(), [], { input: requests.join('') }).split('\n');
    const asAnswered = cases.map((each, index) => {
      const [value, flags] = answers[index].split(' ');
      return [...each.slice(0, 5), [read(formatOf(each), value)], Number(flags)] as WrittenCase;
    });
    expect(failuresIn(asAnswered, 'bid')).toEqual([]);
    expect(cases.length).toBeGreaterThan(all.length / 2);
  });
});
