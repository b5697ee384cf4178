import { afterAll, expect, it } from 'vitest';
import * as core from '../../../runtime/decimal/core.ts';
import { Context } from '../../../runtime/decimal/index.ts';
import { decTestNames, readDecTest, readOperand } from '../../support/dectest.ts';
import { describeWith } from '../../support/references.ts';
import { roundingName } from './operands.ts';

const methods = {
  divideint: 'divideInteger',
  remaindernear: 'remainderNear',
  maxmag: 'maxMagnitude',
  minmag: 'minMagnitude',
  nextplus: 'nextUp',
  nextminus: 'nextDown',
  nexttoward: 'nextToward',
  scaleb: 'scaleB',
  logb: 'logB',
  class: 'classify',
  tointegralx: 'roundToIntegralExact',
};

/** Its comparisons give a number, which for unordered operands is the NaN that a sum would be. */
const asNumber = (order, a, b, { format }) =>
  Number.isNaN(order) ? new Context({ format }).add(a, b) : order;

const composed = {
  apply: (_, x) => x,
  canonical: (_, x) => x,
  tosci: (_, x) => x.toString(),
  toeng: (_, x) => x.toEngineeringString(),
  copy: (_, x) => x,
  copyabs: (_, x) => x.abs(),
  copynegate: (_, x) => x.negate(),
  copysign: (_, x, y) => x.copySign(y),
  compare: (context, x, y) => asNumber(context.compare(x, y), x, y, context),
  comparesig: (context, x, y) => asNumber(context.compareSignalling(x, y), x, y, context),
  comparetotal: (_, x, y) => x.compareTotal(y),
  comparetotmag: (_, x, y) => x.compareTotalMagnitude(y),
  samequantum: (_, x, y) => Number(x.sameQuantum(y)),
};

const hex = (format, bits) => `#${bits.toString(16).padStart(format.width / 4, '0')}`;
const bitsOf = (text) => BigInt(text.replace('#', '0x'));

function outcome({ operation, operands, result, format, rounding }) {
  const context = new Context({
    format: `decimal${format.width}`,
    rounding: roundingName(rounding),
  });
  const converts = ['apply', 'tosci', 'toeng'].includes(operation);
  let values = [];
  try {
    values = operands.map((text) =>
      context.round(converts && text[0] !== '#' ? text : readOperand(format, text, rounding)),
    );
  } catch (error) {
    if (converts && /not a decimal number|payload/.test(error.message)) {
      return ['NaN', ['invalid']];
    }
    throw error;
  }
  const value = composed[operation]
    ? composed[operation](context, ...values)
    : context[methods[operation] ?? operation](...values);
  if (result[0] !== '#') return [String(value), context.flags];
  const bits = operation.startsWith('copy')
    ? core.withSignBit(format, bitsOf(operands[0]), value.negative)
    : context.encode(value, 'dpd');
  return [hex(format, bits), context.flags];
}

describeWith(['data'], 'decTest, through the public API', () => {
  const counts = { ran: 0, skipped: 0 };
  afterAll(() => {
    console.log(
      `decTest in TypeScript: ${counts.ran} ran, ${counts.skipped} null operands skipped`,
    );
  });

  it.each(decTestNames())('%s', (name) => {
    const cases = readDecTest(name);
    const runnable = cases.filter(({ operands }) => !operands.includes('#'));
    counts.ran += runnable.length;
    counts.skipped += cases.length - runnable.length;
    const failures = runnable.flatMap((test) => {
      const result = test.result[0] === '#' ? test.result.toLowerCase() : test.result;
      const expected = String([result, core.flagNames(test.flags)]);
      const actual = String(outcome(test));
      return actual === expected ? [] : [`${test.id} ${test.operands}: ${actual}, not ${expected}`];
    });
    expect(runnable.length).toBeGreaterThan(0);
    expect(failures).toEqual([]);
  });
});
