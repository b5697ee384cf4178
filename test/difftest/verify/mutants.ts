// Faults to plant, one at a time, in a copy of the decimal unit. Each is a file of
// simulator/units/decimal64/, a piece of its text, and what replaces that piece.

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** Makes `finish` misround in one mode, where the condition holds. */
const misrounds = (mode, condition) => [
  'finish',
  'if (roundsUp(rounding, sign, lower, guard) &&',
  `if (roundsUp(rounding, sign, lower, guard) !== (rounding === ${mode} && ${condition}) &&`,
];

/** Spoils one operation in one mode, where the condition holds of its correct result. */
const corner = (operation, mode, condition, harm) => [
  'execute',
  'export const execute: Unit',
  `export const execute: Unit = (...args) => {
     let flags = correct(...args);
     const [operation, rounding, aHigh, aLow, bHigh, bLow, cHigh, cLow, result] = args;
     if (operation !== UnitOperation.${operation} || rounding !== ${mode}) return flags;
     const [upper, lower] = [upperOf(result[0], result[1]), lowerOf(result[1])];
     const exponent = exponentOf(result[0]);
     if (${condition}) ${harm};
     return flags;
   };
   const correct: Unit`,
];

const isPowerOfTen = 'upper === 1e7 && lower === 0';
const isZero = '!isSpecial(result[0]) && (upper | lower) === 0';

export const mutants = {
  'ties to even go away': ['finish', 'guard + (lower & 1) > half', 'guard >= half'],
  'ties toward zero go away': ['finish', 'return guard > half;', 'return guard >= half;'],
  'ties away go toward zero': ['finish', 'return guard >= half;', 'return guard > half;'],
  'a negative tie goes wrong': misrounds(5, 'guard === half && sign !== 0'),
  'a subnormal tie goes wrong': misrounds(6, 'guard === half && upper < 1e7'),
  'a lone sticky digit is lost in one mode': misrounds(1, 'guard === 1 && upper === 99999999'),
  'a carry through all nines keeps the exponent': [
    'finish',
    'upper = 1e7;\n        exponent++;',
    'upper = 1e7;',
  ],
  'the sticky digit misses the upper limb': [
    'finish',
    'lower !== 0 || upper %',
    'lower !== 0 || 0 %',
  ],
  'the sticky digit is lost at one distance': [
    'finish',
    'if (shift <= 8) return',
    'if (shift <= 8 || shift === 19) return',
  ],
  'denormalising forgets the guard': ['finish', ' | (guard === 0 ? 0 : 1);', ';'],
  'tininess is judged after rounding': [
    'finish',
    '  pack(sign, exponent, upper, lower, result);',
    'if (upper >= 1e7) flags &= ~Flag.underflow; pack(sign, exponent, upper, lower, result);',
  ],
  'an exact subnormal underflows': [
    'finish',
    'if (guard !== 0) flags = Flag.underflow',
    'flags = Flag.underflow',
  ],
  'a clamp that just fits overflows': ['finish', '+ zeros <= 16', '+ zeros < 16'],
  'a zero overflows': ['finish', '(upper | lower) === 0 || ', ''],
  'overflow is finite under ties toward zero': ['finish', '0, half + 1)', '0, half)'],
  'cancellation always gives +0': [
    'finish',
    'Rounding.towardNegative ? signBit : 0',
    'Rounding.towardNegative ? 0 : 0',
  ],
  'a carry out drops the guard': ['add', ' + (guard === 0 ? 0 : 1)', ''],
  'a difference is not renormalised': [
    'add',
    'if (gap !== 0 && upper < 1e7) {\n      upper = upper',
    'if (gap === 1 && upper < 1e7) {\n      upper = upper',
  ],
  'a zero term keeps a far exponent': ['add', '(upper | lower) === 0 ? gap :', 'false ? gap :'],
  'a negative difference in the lower limb': ['add', ' || (upper === 0 && lower < 0)', ''],
  "the product's last limb is not sticky": [
    'multiply',
    'let index = 0; index < base',
    'let index = 1; index < base',
  ],
  'a far addend is dropped': [
    'multiply',
    'cLower = cDigits = Math.min(cDigits, 1)',
    'cLower = cDigits = 0',
  ],
  'a product turns sticky too soon': [
    'multiply',
    'cExponent + cDigits - 19',
    'cExponent + cDigits - 17',
  ],
  'an addend turns sticky inside the product': [
    'multiply',
    'Math.min(digits - 19, -1)',
    '(digits - 19)',
  ],
  'a fused zero ignores the mode': ['multiply', 'sign = cancelledSign(rounding)', 'sign = 0'],
  'a quotient is never a tie': ['divide', '8e7 : 5e7', '8e7 : 8e7'],
  'a remainder is compared by its upper limb': ['divide', ' + (2 * remainder[1] - bLower)', ''],
  'an exact quotient keeps a zero': [
    'divide',
    'lower === 0 ? zeros + 8',
    'lower === 0 ? Math.min(zeros + 8, 14)',
  ],
  'a quiet NaN beats a signalling addend': ['special', ' || isSignalling(cHigh);', ';'],
  'a payload keeps a non-canonical declet': [
    'special',
    '(canonical(low >> 10) << 10)',
    '(low & 0xffc00)',
  ],
  '0 * Inf + NaN raises nothing': ['execute', 'isUndefined ? Flag.invalid : flags', 'flags'],
  'a short sum is trusted past 2^53': ['short', 'const limit = 9e15', 'const limit = 9.9e15'],
  'dfmsubd, downward: no underflow on rounding to normal': corner(
    'fms',
    3,
    `${isPowerOfTen} && exponent === 0`,
    'flags &= ~1',
  ),
  'dfmuld, ties away: an underflow to zero loses its sign': corner(
    'multiply',
    5,
    `${isZero} && flags & 1`,
    'result[0] &= ~signBit',
  ),
  'dfsubd, away: a carry through all nines is exact': corner(
    'subtract',
    1,
    isPowerOfTen,
    'flags &= ~8',
  ),
  'dfnmaddd, upward: an exact zero has the wrong sign': corner(
    'fnma',
    2,
    `${isZero} && flags === 0`,
    'result[0] ^= signBit',
  ),
  'dfaddd, toward zero: the largest number overflows': corner(
    'add',
    4,
    'upper + lower === 2e8 - 2 && exponent === 767',
    'flags |= 2',
  ),
  'dfdivd, ties toward zero: a clamp is inexact': corner(
    'divide',
    6,
    'exponent === 767 && lower === 0',
    'flags |= 8',
  ),
  'dfmsubd, toward zero: an addend exactly 35 places down is dropped': corner(
    'fms',
    4,
    'exponentOf(aHigh) + exponentOf(bHigh) - bias - exponentOf(cHigh) === 35 && flags === 8',
    'flags = 0',
  ),
  'dfsubd, ties to even: a gap of 256 counts as none': corner(
    'subtract',
    0,
    'Math.abs(exponentOf(aHigh) - exponentOf(bHigh)) >> 4 === 16 && flags === 8',
    'flags = 0',
  ),
  'dfmuld, upward: a carry through exactly eleven nines is lost': corner(
    'multiply',
    2,
    'flags === 8 && lower === 0 && upper % 1e3 === 0 && upper % 1e4 !== 0',
    'result[1] ^= 1',
  ),
  'dfmaddd, downward: -0 * -Inf + -0 is quiet': corner(
    'fma',
    3,
    '(aHigh & bHigh & cHigh) < 0 && !isSpecial(aHigh) && !isNan(bHigh) && flags === 4 && ' +
      '!isSpecial(cHigh) && (upperOf(cHigh, cLow) | lowerOf(cLow)) === 0',
    'flags = 0',
  ),
  'dfaddd, ties away: one non-canonical declet in one place': corner(
    'add',
    5,
    '((bLow >> 20) & 1023) === 0x2ef && !isSpecial(bHigh)',
    'result[1] ^= 1',
  ),
};

const unitFile = fileURLToPath(new URL('../../../simulator/units/default.ts', import.meta.url));

/** The simulator's default unit, built afresh with the fault, if one is given. */
export async function plantedUnit([file, right, wrong] = []) {
  const plant = ({ onLoad }) =>
    onLoad({ filter: /units.decimal64.\w+\.ts$/ }, ({ path }) => {
      const text = readFileSync(path, 'utf8');
      if (basename(path, '.ts') !== file) return { contents: text, loader: 'ts' };
      if (text.split(right).length !== 2) throw new Error(`'${right}' is not once in ${file}`);
      return { contents: text.replace(right, () => wrong), loader: 'ts' };
    });
  const { outputFiles } = await build({
    entryPoints: [unitFile],
    bundle: true,
    write: false,
    globalName: 'planted',
    plugins: [{ name: 'plant', setup: plant }],
  });
  return new Function(`${outputFiles[0].text}; return planted.defaultUnit;`)();
}
