import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { Random } from '../../../difftest/vectors/random.ts';
import * as binary from '../../../runtime/binary/index.ts';
import * as core from '../../../runtime/decimal/core.ts';
import { describeWith, runTool } from '../../support/references.ts';
import { operandTriples } from './operands.ts';

const oracle = fileURLToPath(new URL('python-oracle.py', import.meta.url));
const roundings = Object.values(core.Rounding);

/** By Python's name: the number of operands, and our operation. */
const operations = Object.entries({
  add: [2, core.add],
  subtract: [2, core.subtract],
  multiply: [2, core.multiply],
  divide: [2, core.divide],
  fma: [3, core.fma],
  sqrt: [1, core.squareRoot],
  quantize: [2, core.quantize],
  divide_int: [2, core.divideInteger],
  remainder: [2, core.remainder],
  remainder_near: [2, core.remainderNear],
  fmod: [2, core.fmod],
  ieee_remainder: [2, core.ieeeRemainder],
  min: [2, core.min],
  max_mag: [2, core.maxMagnitude],
  next_plus: [1, core.nextUp],
  next_toward: [2, core.nextToward],
  normalize: [1, core.reduce],
  logb: [1, core.logB],
  to_integral_exact: [1, core.roundToIntegralExact],
});

/** Each case is a format, Python's operation, its operands as text, and our computation. */
function expectAgreement(cases) {
  const requests = [];
  const ours = cases.map(([format, name, operands, compute], index) => {
    const context = core.newContext(format, roundings[new Random(7, index).below(8)]);
    requests.push([format.width, context.rounding, name, ...operands].join(' '));
    return `${core.print(compute(context))} ${context.flags}`;
  });
  const theirs = runTool('python3', [oracle], { input: requests.join('\n') }).split('\n');
  const differences = ours.flatMap((answer, index) =>
    answer === theirs[index] ? [] : [`${requests[index]}: ${answer}, not ${theirs[index]}`],
  );
  expect(differences.slice(0, 10)).toEqual([]);
}

const texts = (operands) => operands.map((x) => core.print(x));

describeWith(['python'], "against Python's decimal", () => {
  it.each([32, 64, 128])('decimal%i arithmetic', (width) => {
    const format = core.formats[width];
    const cases = operations.flatMap(([name, [arity, operation]], seed) =>
      [...operandTriples(format, seed < 7 ? 3000 : 500, seed)]
        // IEEE 754 leaves the result of 0 * Infinity + NaN open, and Python drops the payload.
        .filter(([a, b, c]) => arity < 3 || !core.isNan(c) || ![a, b].some(core.isZero))
        .map((triple) => triple.slice(0, arity))
        .map((operands) => [format, name, texts(operands), (c) => operation(c, ...operands)]),
    );
    expectAgreement(cases);
  });

  it('operands wider than the result', () => {
    const wide = { ...core.decimal64, precision: 34 };
    const cases = operations.slice(0, 6).flatMap(([name, [arity, operation]], seed) =>
      [...operandTriples(wide, 1500, seed)]
        .filter((triple) => !triple.some(core.isNan))
        .map((triple) => triple.slice(0, arity))
        .map((xs) => [core.decimal64, name, texts(xs), (c) => operation(c, ...xs)]),
    );
    expectAgreement(cases);
  });

  it('long text and narrowing, at every width', () => {
    const cases = Object.values(core.formats).flatMap((format) =>
      [...operandTriples({ ...format, precision: 50 }, 1000, 1)]
        .filter(([x]) => !core.isNan(x))
        .flatMap(([x]) => [
          [format, 'create_decimal', texts([x]), (c) => core.parse(c, core.print(x))],
          [format, 'create_decimal', texts([x]), (c) => core.convert(c, x)],
        ]),
    );
    expectAgreement(cases);
  });

  it('conversion from binary64', () => {
    const random = new Random(3);
    const cases = Array.from({ length: 3000 }, () => {
      const value = random.oneIn(2)
        ? random.word() * 2 ** random.between(-40, 40)
        : (random.word() / 3) * 2 ** random.between(-1070, 980);
      const bits = new BigUint64Array(Float64Array.of(value).buffer)[0];
      const convert = (context) => binary.toDecimal(context, binary.binary64, bits);
      return [random.pick(Object.values(core.formats)), 'from_double', [value], convert];
    });
    expectAgreement(cases);
  });
});
