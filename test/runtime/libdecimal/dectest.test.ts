import { expect, it } from 'vitest';
import { encode, Flag, print, Rounding } from '../../../runtime/decimal/core.ts';
import { decTestNames, readDecTest, readOperand } from '../../support/dectest.ts';
import { describeWith } from '../../support/references.ts';
import { builds, type Call, callAll } from './target.ts';

/** decTest's operations that give a number, by the C function; N is the width and M the mode. */
const numeric = {
  add: '__addM3',
  subtract: '__subM3',
  multiply: '__mulM3',
  divide: '__divM3',
  fma: '__fmaM4',
  quantize: '__quantizeM3',
  remainder: 'fmodN',
  remaindernear: 'remainderN',
  max: 'fmaxN',
  min: 'fminN',
  maxmag: 'fmaximum_mag_numN',
  minmag: 'fminimum_mag_numN',
  nextplus: 'nextupN',
  nextminus: 'nextdownN',
  nexttoward: 'nextafterN',
  tointegralx: 'rintN',
  logb: 'logbN',
  copy: '+',
  copynegate: '-',
  copyabs: 'fabsN',
  copysign: 'copysignN',
};

const modes = { 32: 'sd', 64: 'dd', 128: 'td' };
const isNan = (text: string) => /nan/i.test(text);

/** Where C defines the operation otherwise than decNumber does, or has no such operand. */
function differsInC({ operation, operands, result, flags, rounding }, numbers: string[]) {
  if (rounding === Rounding.zeroFiveUp || operands.includes('#')) return true;
  const finite = !numbers.some((text) => /nan|inf/i.test(text));
  switch (operation) {
    case 'remainder':
    case 'remaindernear':
      // decNumber gives up where the quotient has too many digits.
      return finite && isNan(result) && Number(numbers[1]) !== 0;
    case 'maxmag':
    case 'minmag':
      return numbers.some((text) => /snan/i.test(text));
    case 'nexttoward':
      // Between equal values C gives the second, and decNumber the first.
      return numbers[0] !== numbers[1] && flags === 0 && !isNan(result) && sameValue(...numbers);
    case 'scaleb':
      return !/^-?\d+$/.test(numbers[1]) || (flags === Flag.invalid && !isNan(numbers[0]));
    case 'tosci':
    case 'apply':
      // strtod reads a prefix of bad text, and spells payloads in its own way.
      return !operands[0].startsWith('#') && isNan(result + operands[0]);
    default:
      return false;
  }
}

const canonicalValue = (text: string) => {
  const [, sign, whole, fraction = '', exponent = '0'] =
    /^(-?)(\d+)(?:\.(\d+))?(?:E(.*))?$/i.exec(text) ?? [];
  if (whole === undefined) return text;
  const digits = (whole + fraction).replace(/0+$/, '');
  if (digits === '') return '0';
  return `${sign}${BigInt(digits)}e${+exponent + whole.length - digits.length}`;
};
const sameValue = (...texts: string[]) => canonicalValue(texts[0]) === canonicalValue(texts[1]);

/** The call that a case stands for and the values it must give, if C has the operation. */
function translate(test, encoding: 'dpd' | 'bid') {
  const { operation, format, result, rounding: mode } = test;
  const type = `d${format.width}`;
  const bits = (text: string) =>
    text.startsWith('#') && encoding === 'dpd'
      ? BigInt(`0x${text.slice(1)}`)
      : encode(format, encoding, readOperand(format, text, mode));
  const canonical = (text: string) => encode(format, encoding, readOperand(format, text));
  const call = (pattern: string, signature: string[], operands): Call => {
    const name = pattern.replace('N', type).replace('M', modes[format.width]);
    return { name, signature, operands, mode };
  };
  const numbers = test.operands.map((text: string) => {
    const number = readOperand(format, text);
    return number ? print(number) : text;
  });
  if (differsInC(test, numbers)) return undefined;
  const [first, second] = test.operands;

  if (operation === 'tosci' || (operation === 'apply' && !first.startsWith('#'))) {
    return { call: call('strtoN', [type, 'text', 'u64'], [first, 0n]), value: canonical(result) };
  }
  const operands = () => test.operands.map(bits);
  if (operation in numeric) {
    const signature = [type, ...test.operands.map(() => type)];
    const value = operation.startsWith('copy') ? bits(result) : canonical(result);
    return { call: call(numeric[operation], signature, operands()), value };
  }
  switch (operation) {
    case 'apply':
    case 'canonical': {
      if (/snan/i.test(numbers[0])) return undefined;
      const signature = ['i32', `&${type}`, `&${type}`];
      const canonicalize = call('canonicalizeN', signature, [0n, bits(first)]);
      return { call: canonicalize, value: canonical(result), position: 1 };
    }
    case 'scaleb':
      return {
        call: call('scalblnN', [type, type, 'i64'], [bits(first), BigInt(second)]),
        value: canonical(result),
      };
    case 'compare':
    case 'comparesig': {
      const [name, unordered] = operation === 'compare' ? ['__compareM2', 2n] : ['__ltM2', 1n];
      const order = print(readOperand(format, result));
      const value = isNan(order) ? unordered : BigInt(order);
      return { call: call(name, ['i32', type, type], operands()), value };
    }
    case 'comparetotal':
    case 'comparetotmag': {
      const name = operation === 'comparetotal' ? 'totalorderN' : 'totalordermagN';
      const value = BigInt(result !== '1');
      return { call: call(name, ['i32', `&${type}`, `&${type}`], operands()), value };
    }
    case 'samequantum':
      return { call: call('samequantumN', ['i32', type, type], operands()), value: BigInt(result) };
    case 'class': {
      const classes = ['NaN', 'Infinity', 'Zero', 'Subnormal', 'Normal'];
      const value = BigInt(classes.indexOf(result.replace(/^[-+s]/, '')));
      return { call: call('__fpclassifyN', ['i32', type], operands()), value };
    }
    default:
      return undefined;
  }
}

describeWith(['data'], 'decTest through the C runtime', () => {
  it.each(Object.keys(builds))('passes in the %s build', (build) => {
    const tests = decTestNames().flatMap(readDecTest);
    const cases = tests.flatMap((test) => {
      const translated = translate(test, builds[build].encoding);
      return translated ? [{ ...translated, test }] : [];
    });
    const outcomes = callAll(
      cases.map(({ call }) => call),
      build,
    );
    const failures = cases.flatMap(({ test, value, position = 0 }, index) => {
      const { values, flags } = outcomes[index];
      if (values[position] === value && flags === test.flags) return [];
      return `${test.id}: gave ${values[position].toString(16)} with flags ${flags}`;
    });
    const skipped = tests.length - cases.length;
    console.log(`decTest in C, ${build}: ran ${cases.length}, skipped ${skipped}`);
    expect(failures).toEqual([]);
    expect(cases.length).toBeGreaterThan(20_000);
  });
});
