import { expect, it } from 'vitest';
import { randomCase } from '../../../difftest/programs/random/generate.ts';
import { interpret } from '../../../difftest/programs/random/interpret.ts';
import { operators } from '../../../difftest/programs/random/operators.ts';
import { printProgram } from '../../../difftest/programs/random/print.ts';

const cases = Array.from({ length: 200 }, (_, number) => randomCase(1, number));

it('evaluates every operator', () => {
  const evaluated = cases.flatMap(({ program }) => [...interpret(program).witnesses.keys()]);
  const used = new Set(evaluated.map(({ operator }) => operator));
  expect(operators.filter((operator) => !used.has(operator))).toEqual([]);
});

it('uses every kind of statement and parameter', () => {
  const text = cases.map(({ program }) => printProgram(program)).join('');
  const features = [
    ...['for (', 'switch (', '} else {', ') break;', ') continue;', '++', ' /= '],
    ...['FP_CONTRACT ON', 'FENV_DEC_ROUND', 'fe_dec_setround', 'if (fetestexcept', 'feclearexcept'],
    ...['static struct record f', 'struct record *', '_Decimal64 *', '& 3]', 'noinline'],
  ];
  expect(features.filter((feature) => !text.includes(feature))).toEqual([]);
});

it('loses few results in NaNs and infinities', () => {
  const values = cases.flatMap(({ expected }) => expected.trim().split(/\s/));
  const lost = values.filter((value) => /nan|inf/.test(value));
  expect(lost.length / values.length).toBeLessThan(0.1);
});

it('gives each seed and number a program of its own', () => {
  const texts = [...cases, randomCase(2, 0)].map(({ program }) => printProgram(program));
  expect(new Set(texts).size).toBe(texts.length);
});
