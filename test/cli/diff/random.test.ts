import { expect, it, onTestFinished, vi } from 'vitest';
import { diskHost } from '../../../cli/compiler-host.ts';
import { everyWay } from '../../../difftest/diff/builds.ts';
import { failuresAmong } from '../../../difftest/diff/random/check.ts';
import { checkPrograms, reduceProgram } from '../../../difftest/diff/random/job.ts';
import { jsonReport, junitOf, textReport } from '../../../difftest/diff/random/report.ts';
import { randomCase } from '../../../difftest/programs/random/generate.ts';
import { functionPasses } from '../../../ir/passes/table.ts';
import { rewriteInstructions } from '../../../ir/rewrite.ts';
import { isDecimal } from '../../../ir/types.ts';
import { Guest } from '../../../simulator/guest.ts';
import { GuestKilled } from '../../../simulator/machine/fault.ts';
import { compilerFaults, plant } from '../../support/planted.ts';
import { runC } from '../../support/toolchain.ts';

const way = everyWay.find(({ label }) => label === 'hardware ext -O2');
const plan = { seed: 1, ways: [way], unit: undefined, verify: false };

function failuresIn(start, end, changes = {}) {
  const failed = [];
  const job = { ...plan, ...changes, start, end, taken: new Int32Array(1) };
  checkPrograms(job, (progress) => failed.push(...progress.failed), diskHost);
  return failed;
}

function firstFailure() {
  for (let start = 0; start < 100; start += 5) {
    const [failed] = failuresIn(start, start + 5);
    if (failed) return failed;
  }
  throw new Error('the fault was not found');
}

function exhibitsOf(failed, shrinks) {
  const reproducers = [];
  reduceProgram(
    { ...plan, failed, shrinks },
    (reproducer) => reproducers.push(reproducer),
    diskHost,
  );
  return reproducers;
}

it('finds nothing in the compiler as it is', () => {
  expect(failuresIn(0, 4, { ways: everyWay, verify: true })).toEqual([]);
});

it.each(Object.keys(compilerFaults))('finds and reduces the fault where %s', (name) => {
  const remove = plant(name);
  const [, { source, expected, symptom }] = exhibitsOf(firstFailure(), true);
  expect(symptom).toBeDefined();
  expect(source.trimEnd().split('\n').length).toBeLessThan(15);
  remove();
  expect(runC(source, ['-w'])).toMatchObject({ status: 0, stdout: expected });
});

it('names the first pass that makes a reduced program wrong', () => {
  const row = functionPasses['expand-remainders'];
  const original = { ...row };
  row.appliesTo = undefined;
  row.run = (fn) =>
    rewriteInstructions(fn, (instruction, builder) =>
      isDecimal(instruction.type)
        ? compilerFaults['a - b becomes -(b - a)'](instruction, builder)
        : undefined,
    );
  onTestFinished(() => void Object.assign(row, original));
  const failed = firstFailure();
  const reproducers = exhibitsOf(failed, true).slice(1);
  const results = { plan, size: 10, checked: 10, failed: [failed], reproducers };
  expect(textReport(results)).toContain(
    "The first pass that makes it wrong is 'expand-remainders', on function '",
  );
  expect(JSON.parse(jsonReport(results)).failures[0].culprit.pass).toBe('expand-remainders');
});

it('goes on with a batch after a program that traps', () => {
  const cases = [0, 1, 2, 3, 4, 5].map((number) => randomCase(1, number));
  const trap = () => {
    throw new GuestKilled('SIGILL', 'planted');
  };
  const failing = (among) => [
    ...failuresAmong(among, { host: diskHost, way, unit: { dfmuld: trap } }),
  ];
  const trapping = failing(cases);
  expect(trapping.length).toBeGreaterThan(1);
  expect(trapping).toEqual([...cases.keys()].filter((at) => failing([cases[at]]).length));
});

it.each([
  ['standard error', (host) => host.stderr.write(Uint8Array.of(33)), 0],
  ['more output', (host) => host.stdout.write(Uint8Array.of(33)), 0],
  ['a bad status', () => {}, 1],
])('does not pass a batch that ends with %s', (_, write, status) => {
  const { run } = Guest.prototype;
  const spy = vi.spyOn(Guest.prototype, 'run').mockImplementation(function () {
    const result = run.call(this);
    write(this.process.host);
    return { ...result, status };
  });
  onTestFinished(() => spy.mockRestore());
  const cases = [randomCase(1, 0), randomCase(1, 1)];
  expect([...failuresAmong(cases, { host: diskHost, way, unit: {} })]).toEqual([0, 1]);
});

it('reports a failure as text, JSON and JUnit', () => {
  plant('a - b becomes -(b - a)');
  const failed = firstFailure();
  const reproducers = exhibitsOf(failed, false);
  const results = { plan, size: 10, checked: 10, failed: [failed], reproducers };
  const command = `dfpcc diff --random --seed 1 --program ${failed.number}`;
  expect(textReport(results)).toMatch(
    /line \d+:\n {2}expected .*\n {2}printed .*\nIt is wrong without/,
  );
  expect(textReport(results)).toMatch(/hardware ext -O2 +9 +1\n/);
  expect(JSON.parse(jsonReport(results))).toMatchObject({
    verdict: 'differ',
    failures: [{ command, builds: [way.label], source: reproducers[0].source }],
  });
  expect(junitOf(results)).toContain('tests="1" failures="1"');
});
