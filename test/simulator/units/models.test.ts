import { describe, expect, it } from 'vitest';
import { decTestEntry } from '../../../difftest/vectors/dectest-vector.ts';
import { generateRange } from '../../../difftest/vectors/generate.ts';
import { operationsIn } from '../../../difftest/vectors/operations.ts';
import { isRight } from '../../../difftest/vectors/vector.ts';
import { unitImplementation } from '../../../difftest/verify/implementation.ts';
import { requestLine } from '../../../difftest/verify/protocol.ts';
import { unitRoundings } from '../../../runtime/decimal/core.ts';
import { codeNames } from '../../../simulator/units/online/codes.ts';
import { Transcript } from '../../../simulator/units/probe.ts';
import { units } from '../../../simulator/units/table.ts';
import { readDecTest } from '../../support/dectest.ts';
import { describeWith } from '../../support/references.ts';

const modelled = Object.keys(build('fma'));
const operations = operationsIn('ext').filter(({ mnemonic }) => modelled.includes(mnemonic));

/** Without the default unit behind it, so that an instruction which a model lacks is an error. */
function build(text, probe?) {
  const [name, ...options] = text.split(/[:,]/);
  return units[name].build(options, probe).operations;
}

async function failures(unit, vectors) {
  const failed = [];
  await unitImplementation(unit)(vectors[Symbol.iterator](), (vector, outcome) => {
    if (!isRight(vector, outcome)) failed.push(requestLine(vector));
  });
  return failed.slice(0, 5);
}

const directed = (count, seed, uniform = false) =>
  generateRange({ operations, roundings: unitRoundings, seed, uniform }, 0, count);

it('models every instruction of ext', () => {
  const quad = 'dfaddq dfsubq dfmulq dfdivq dfcmpq dfcmpeq';
  const others = `dfcmpd dfcmped dfquantd dfxtod dfdtox ${quad}`.split(' ');
  const wanted = [...operationsIn('full').map(({ mnemonic }) => mnemonic), ...others];
  expect(operations.map(({ mnemonic }) => mnemonic)).toEqual(expect.arrayContaining(wanted));
});

describe.each(['default', 'fma', 'redundant', 'online'])('the %s unit', (name) => {
  it('matches the reference on directed vectors', async () => {
    expect(await failures(build(name), directed(20_000, 9))).toEqual([]);
  });

  it('matches the reference on any bits', async () => {
    expect(await failures(build(name), directed(3000, 9, true))).toEqual([]);
  });

  it('computes the same while it is watched', async () => {
    expect(await failures(build(name, new Transcript()), directed(200, 3))).toEqual([]);
  });
});

it.each([
  'fma:3',
  'online:pipelined',
  'online:tree',
  'online:pipelined,registered,-4421,-6221,-8421',
  'online:pipelined,tailored,-8421,-5421',
  ...codeNames.map((code) => `online:${code}`),
])('%s matches the reference', async (name) => {
  expect(await failures(build(name), directed(2500, name.length))).toEqual([]);
});

const double = [
  'Add',
  'Subtract',
  'Multiply',
  'Divide',
  'FMA',
  'Quantize',
  'Compare',
  'CompareSig',
];
const quad = ['Add', 'Subtract', 'Multiply', 'Divide', 'Compare', 'CompareSig'];
const files = [...double.map((name) => `dd${name}`), ...quad.map((name) => `dq${name}`)];

describeWith(['data'], 'decTest', () => {
  it.each(files)('%s passes on every model', async (file) => {
    const vectors = readDecTest(file)
      .flatMap((test) => decTestEntry(test).vector ?? [])
      .filter(({ operation }) => operations.includes(operation));
    expect(vectors.length).toBeGreaterThan(400);
    for (const name of ['default', 'fma', 'redundant', 'online', 'online:pipelined,tree,-6221']) {
      expect(await failures(build(name), vectors), name).toEqual([]);
    }
  });
});
