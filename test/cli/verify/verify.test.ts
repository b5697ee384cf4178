import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { decTestNames } from '../../support/dectest.ts';
import { dataPath, describeWith } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { commandPath, dfpcc } from '../../support/toolchain.ts';

const modelPath = fileURLToPath(new URL('model.mjs', import.meta.url));
const model = (fault) => ['--command', `"${process.execPath}" "${modelPath}" ${fault}`];

function verify(...args) {
  const { status, stdout } = dfpcc(['verify', '--json', ...args]);
  return { exit: status, ...JSON.parse(stdout) };
}

describe('our implementations', () => {
  it.each(['unit', 'software', 'software-bid', 'hardware'])(
    '%s agrees with the reference',
    (target) => {
      const report = verify('--target', target, '--isa', 'all', '--count', '10000');
      expect(report).toMatchObject({ exit: 0, status: 'passed', checked: 10000, failures: [] });
    },
  );

  it.each([
    ['software', '0,3'],
    ['software-bid', '2,5'],
    ['hardware-ext', '1,4'],
  ])('%s agrees in every format and function, in the modes %s', (target, modes) => {
    const args = ['--isa', 'library', '--rounding', modes, '--count', '12000', '--jobs', '1'];
    expect(verify('--target', target, ...args)).toMatchObject({ exit: 0, checked: 12000 });
  });

  it('give the same report on any number of threads, and shards that add up to it', () => {
    const whole = verify('--count', '9000', '--jobs', '1');
    expect(verify('--count', '9000', '--jobs', '3')).toEqual(whole);
    const shards = ['0/2', '1/2'].map((shard) => verify('--count', '9000', '--shard', shard));
    for (const [corner, count] of Object.entries(whole.operations.dfmaddd.coverage)) {
      const [first, second] = shards.map(({ operations }) => operations.dfmaddd.coverage[corner]);
      expect(first + second).toBe(count);
    }
  });
});

describe('a command', () => {
  it('is asked the base instructions, and may answer only at the end', () => {
    const { exit, checked, operations } = verify(...model('hoards'), '--count', '5000');
    expect([exit, checked]).toEqual([0, 5000]);
    expect(Object.keys(operations)).toEqual(['dfaddd', 'dfsubd', 'dfmuld', 'dfmaddd', 'dfmsubd']);
  });

  it('that is wrong gets a small case, which repeats from the command line and from a file', () => {
    const cwd = scratchFolder();
    const junit = join(cwd, 'report.xml');
    const report = verify(...model('ties'), '--count', '2000', '--junit', junit);
    expect(report).toMatchObject({
      exit: 1,
      operations: { dfaddd: { failingModes: ['half_down'] } },
    });
    const [{ decTest, repeat, request }] = report.failures;
    expect(decTest).toMatch(
      /^rounding: half_down\ndfaddd\d+ add (-?\d(E[+-]\d+)? ){2}-> \S+ Inexact$/,
    );
    expect(repeat).toContain(`--case '${request}'`);
    expect(dfpcc(['verify', ...model('ties'), '--case', request])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('dfaddd gives the wrong value'),
    });
    expect(dfpcc(['verify', '--vectors', '-'], { input: decTest }).status).toBe(0);
    expect(readFileSync(junit, 'utf8')).toContain('tests="5" failures="1" errors="0"');
  });

  it('that is wrong ends an endless campaign under --fail-fast, and is still shrunk', () => {
    const { exit, failures } = verify(...model('ties'), '--count', '1e12', '--fail-fast');
    expect([exit, failures.length]).toEqual([1, 1]);
    expect(failures[0].request).not.toBe(failures[0].original);
  });

  it('that never clears its flags gets the two cases that show it', () => {
    const cwd = scratchFolder();
    const args = ['--count', '200', '--operations', 'dfaddd', '--failures', join(cwd, 'f.decTest')];
    const [failure] = verify(...model('remembers'), ...args).failures;
    expect(failure).toMatchObject({ needsEarlierCases: true, differences: ['flags'] });
    expect(failure.sequence).toHaveLength(2);
    expect(failure.repeat).toContain(`--case '${failure.sequence.join("' '")}'`);
    const again = verify(...model('remembers'), '--case', ...failure.sequence);
    expect(again).toMatchObject({ exit: 1, checked: 2, failed: 1 });
  });

  it('has its failures saved, and passes where their kind is ignored', () => {
    const file = join(scratchFolder(), 'failures.decTest');
    const faulty = [...model('payloads'), '--count', '1500'];
    const { failed, failedBy } = verify(...faulty, '--no-shrink', '--failures', file);
    expect(failedBy).toEqual({
      value: 0,
      nan: failed,
      'zero-sign': 0,
      quantum: 0,
      encoding: 0,
      flags: 0,
    });
    const again = verify(...model('payloads'), '--vectors', file, '--no-shrink');
    expect(again).toMatchObject({ exit: 1, checked: failed, failed });
    const { status, stdout } = dfpcc(['verify', ...faulty, '--ignore', 'flags,nan']);
    expect(stdout).toContain(
      `Passed ${failed} that differ only in what is ignored.\n` +
        'Tested the command, ignoring NaN and flags: 1,500 checked, 0 failed.',
    );
    expect(status).toBe(0);
  });

  it.each([
    ['bid', '31a00000000001f9 3180000000000001', '31800000000013bb 00'],
    ['text', '50.5 0.01', '+5051e-2 00'],
  ])('is asked in the encoding %s', (encoding, operands, answer) => {
    const command = `read op mode a b c; test "$a $b" = "${operands}" && echo ${answer}`;
    const args = ['--command', command, '--encoding', encoding, '--case', 'dfaddd 0 50.5 0.01'];
    expect(verify(...args)).toMatchObject({ exit: 0, checked: 1 });
  });

  it('is held to our choice of NaN, unless told otherwise', () => {
    const strict = verify(...model('payloads'), '--count', '2000', '--no-shrink');
    expect(strict.failures[0].differences).toEqual(['NaN']);
    const lenient = verify(...model('payloads'), '--count', '2000', '--any-nan');
    expect(lenient).toMatchObject({ exit: 0, anyNan: true });
  });

  it('that skips cases has them in its JUnit report', () => {
    const junit = join(scratchFolder({}), 'report.xml');
    verify('--command', 'sed s/.*/skip/', '--count', '30', '--junit', junit);
    expect(readFileSync(junit, 'utf8')).toContain('<skipped message="30 cases were not checked">');
  });

  it.each([
    [model('dies'), /exited with status 3 before.*\n.*the request was 'dfmuld 3 /],
    [model('babbles'), /answered 'no idea'.*\n.*the request was 'dfmuld 3 /],
    [['--command', 'sleep 60', '--timeout', '0.2'], /no answer for 0.2 s.*\n.*was 'dfaddd 0 /],
    [['--command', 'sed s/.*/skip/'], /no case could be checked/],
    [['--command', 'true'], /exited with status 0 before.*\n.*was 'dfaddd 0 /],
    [['--command', 'yes 0000000000000000 00'], /when it had answered every request/],
  ])('that breaks down is trouble: %j', (args, message) => {
    const { status, stderr } = dfpcc(['verify', ...args, '--count', '30']);
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });

  it('leaves its results so far on Ctrl-C', async () => {
    const [, command] = model('');
    const announcing = `{ head -n 20000; echo ready >&2; sleep 60; } | ${command}`;
    const args = ['verify', '--command', announcing, '--count', '1e12', '--json'];
    const child = spawn(process.execPath, [commandPath, ...args]);
    const output = child.stdout.toArray();
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'close')).toEqual([130, null]);
    const report = JSON.parse(Buffer.concat(await output).toString());
    expect(report.status).toBe('interrupted');
    expect(report.checked).toBeGreaterThan(1000);
  });
});

describe('vector files', () => {
  const text = 'd64+ =0 +1E0 +1E0 -> +2E0\r\nd64+ =0 +1E0 +1E0 -> +3E0\r\n';

  it('may be UTF-16, and a wrong answer in one is laid at its door', () => {
    const cwd = scratchFolder({ 'a.txt': Buffer.from(`\ufeff${text}`, 'utf16le') });
    const { status, stdout } = dfpcc(['verify', '--vectors', 'a.txt'], { cwd });
    expect(stdout).toContain('dfaddd gives the wrong value (a.txt:2)');
    expect(stdout).toContain('reference 2238000000000002 00  2');
    expect(status).toBe(1);
  });

  it('have their bad lines named, and the rest checked', () => {
    const cwd = scratchFolder({ 'a.txt': `d64+ =0 +1E0 x1 -> +2E0\n${text}` });
    expect(dfpcc(['verify', '--vectors', 'a.txt'], { cwd })).toMatchObject({
      status: 2,
      stderr: "a.txt:1: error: 'x1' is not a number\n",
      stdout: expect.stringContaining('2 checked, 1 failed, 1 unreadable'),
    });
  });
});

it.each([
  ['--vectors -', 'no case could be checked'],
  ['--vectors missing.decTest', 'missing.decTest'],
  ['--command=', 'needs a command line'],
  ['--count ten', "'--count' needs an integer"],
  ['--shard 3/2', "'--shard' needs I/N"],
  ['--target sofware', "did you mean 'software'?"],
  ['--operations dfsqrtd', 'the simulated unit has no dfsqrtd'],
  ['--target intel --rounding up', 'has no rounding mode up'],
  ['--target intel --encoding dpd', "takes only '--encoding bid'"],
  ['--width 32', 'has none of the chosen operations'],
  ['--ignore flag', "did you mean 'flags'?"],
  ['--target software --isa library --failures f.hex', 'the hex format has no dfparses'],
  ['--isa base --failures f.fptest', "has no rounding mode up; leave it out with '--rounding'"],
  ['--case dfaddd', 'is not a case'],
  ['--target unit --command cat', 'cannot be used with'],
])('verify %s is trouble', (args, message) => {
  const { status, stderr } = dfpcc(['verify', ...args.split(' ')]);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

it.each(['--failures', '--junit'])('tries the folder of %s before the campaign', (flag) => {
  expect(dfpcc(['verify', '--count', '10', flag, 'none/out'], { cwd: scratchFolder() })).toEqual({
    status: 2,
    stdout: '',
    stderr: 'none/out: error: cannot write the file: no such file or folder\n',
  });
});

it.each(['hex', 'asm', 'json'])('says once that it does not read its own %s format', (format) => {
  const cwd = scratchFolder();
  dfpcc(['vectors', '--count', '30', '--format', format, '-o', 'cases'], { cwd });
  expect(dfpcc(['verify', '--vectors', 'cases'], { cwd })).toEqual({
    status: 2,
    stdout: '',
    stderr:
      `cases: error: '--vectors' reads decTest and FPgen, not the ${format} format; ` +
      'save the cases as .decTest\n',
  });
});

describeWith(['python'], 'examples/model.py', () => {
  it('agrees with the reference', () => {
    const report = verify('--command', 'python3 examples/model.py', '--count', '20000');
    expect(report).toMatchObject({ exit: 0, checked: 20000 });
  });
});

describeWith(['decimalPeers'], "the host's libraries", () => {
  it.each(['decnumber', 'intel'])('%s agrees with the reference on plain arithmetic', (target) => {
    const operations = 'dfaddd,dfsubq,dfmuld,dfdivd,dfdivq,dfquantd';
    const report = verify('--target', target, '--operations', operations, '--count', '15000');
    expect(report).toMatchObject({ exit: 0, checked: 15000 });
  });

  // It rounds some text wrongly, and judges a binary result's tininess after rounding.
  it("Intel's agrees in BID on the values of the other functions", () => {
    const args = ['--target', 'intel', '--isa', 'library', '--count', '30000', '--no-shrink'];
    const { failures, operations } = verify(...args, '--ignore', 'flags');
    expect(failures.filter(({ operation }) => !operation.startsWith('dfparse'))).toEqual([]);
    expect(operations.dfremd.coverage['non-canonical']).toBeGreaterThan(0);
  });
});

describeWith(['data'], 'the decTest files', () => {
  it('all read, and pass on the unit', () => {
    const files = decTestNames().map((name) => dataPath('dectest', `${name}.decTest`));
    const { exit, checked, skipped } = verify('--vectors', ...files);
    expect([exit, checked + skipped]).toEqual([0, 30407]);
    expect(checked).toBeGreaterThan(9000);
  });

  it('pass on the C runtime, which has most of their operations', () => {
    const names = decTestNames().filter((name) => !name.startsWith('dq'));
    const files = names.map((name) => dataPath('dectest', `${name}.decTest`));
    const { exit, checked, skipped } = verify('--target', 'software', '--vectors', ...files);
    expect([exit, checked + skipped]).toEqual([0, 15607]);
    expect(checked).toBeGreaterThan(12000);
  });
});
