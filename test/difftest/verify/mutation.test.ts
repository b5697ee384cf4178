import { describe, expect, it } from 'vitest';
import { defaultShare, generateRange } from '../../../difftest/vectors/generate.ts';
import { operationsIn } from '../../../difftest/vectors/operations.ts';
import { isRight } from '../../../difftest/vectors/vector.ts';
import { unitImplementation } from '../../../difftest/verify/implementation.ts';
import { shrink } from '../../../difftest/verify/shrink.ts';
import { failureOf, vectorOfCase } from '../../../difftest/verify/tally.ts';
import { unitRoundings } from '../../../runtime/decimal/core.ts';
import { mutants, plantedUnit } from './mutants.ts';

/** What `dfpcc verify` asks with no flags. */
const plan = { operations: operationsIn('full'), roundings: unitRoundings, seed: 1 };
const defaultCount = defaultShare * plan.operations.length;
const blockSize = 2000;

/** The first failure of each unit that has one. */
async function campaign(units, uniform = false) {
  const failures = new Map();
  for (let start = 0; start < defaultCount && failures.size < units.size; start += blockSize) {
    const block = [...generateRange({ ...plan, uniform }, start, start + blockSize)];
    for (const [name, unit] of units) {
      await unit(failures.has(name) ? [] : block, (vector, outcome) => {
        if (failures.has(name) || isRight(vector, outcome)) return;
        failures.set(name, failureOf(vector, outcome));
      });
    }
  }
  return failures;
}

async function planted(names) {
  const build = async (name) => [name, unitImplementation(await plantedUnit(mutants[name]))];
  return new Map(await Promise.all(names.map(build)));
}

describe('the default campaign', () => {
  it('catches every planted fault and passes the correct unit', async () => {
    const names = Object.keys(mutants);
    const units = await planted([...names, 'no fault']);
    const directed = await campaign(units);
    expect([...units.keys()].filter((name) => !directed.has(name))).toEqual(['no fault']);
    const uniform = await campaign(units, true);
    expect(uniform.has('no fault')).toBe(false);
    const last = Math.max(...[...directed.values()].map(({ index }) => index));
    console.log(
      `Directed vectors caught ${names.length} planted faults by case ${last};`,
      `${defaultCount} uniform ones caught ${uniform.size}`,
    );
  });

  it.each([
    ['ties toward zero go away', 2],
    ['cancellation always gives +0', 0],
    // It stays a wrong value, for which ties to even needs a tie of 17 digits and the addend.
    ['a far addend is dropped', 18],
    ['a clamp that just fits overflows', 2],
  ])('shrinks "%s" to %i digits', async (name, digits) => {
    const units = await planted([name]);
    const failures = [(await campaign(units)).get(name)];
    await shrink(failures, units.get(name));
    const vector = vectorOfCase(failures[0]);
    await units.get(name)([vector], (_, outcome) => expect(isRight(vector, outcome)).toBe(false));
    expect(vector.values.map((x) => x.coefficient || '').join('')).toHaveLength(digits);
  });
});
