// Work on other threads gives what it gives in turn. The helpers run the built command.

import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { outputsOf } from '../../cli/commands/cc.ts';
import { diskHost } from '../../cli/compiler-host.ts';
import { Helpers } from '../../cli/threads/helpers.ts';
import { Program, standardWays } from '../../difftest/diff/builds.ts';
import { compareWays } from '../../difftest/diff/compare.ts';
import { runsAfterTrial } from '../../difftest/diff/runs.ts';
import { jsonReport } from '../../difftest/diff/summary.ts';
import { LibraryAnswers } from '../../difftest/programs/library-answers.ts';
import { parseFlags } from '../../driver/flags/parse.ts';
import { withFiles } from '../../driver/host.ts';
import { chooseUnit } from '../../driver/unit-flag.ts';
import { HostError } from '../../simulator/host.ts';
import { scratchFolder } from '../support/scratch.ts';

/** With `threads` above one, the helper takes every job but the first before this thread starts. */
function testHost(threads, base = diskHost) {
  const log = { messages: '', helped: [], used: new Map() };
  const report = (text) => {
    log.messages += text;
  };
  const host = { ...base, environment: { DFPCC_THREADS: String(threads) }, report };
  const helpers = new Helpers(host, {}, log.used);
  onTestFinished(() => helpers.stop());
  const { assign, share } = Helpers.prototype;
  helpers.assign = (batch) => {
    const cells = assign.call(helpers, batch);
    for (let done = 0; done < batch.jobs.length - 1; done++) Atomics.wait(cells, 0, done, 60_000);
    return cells;
  };
  helpers.share = (batch, work) => {
    const results = share.call(helpers, batch, work);
    log.helped.push(`${batch.task} ${results.size} of ${batch.jobs.length}`);
    return results;
  };
  return { host: { ...host, threads: helpers }, log };
}

/** Makes a source look like much work. */
const padding = (kilobytes) => `\n/*${' '.repeat(1000 * kilobytes)}*/\n`;

describe('several files', () => {
  function compile(files, flags, threads, base) {
    const { host, log } = testHost(threads, base);
    try {
      return { outputs: outputsOf(parseFlags([...flags, ...files], { level: 2 }), host), log };
    } catch (fault) {
      return { outputs: fault.message, log };
    }
  }

  function project(sources, size = 200) {
    const entries = sources.map((text, at) => [`${at}.c`, text + padding(size * (at + 1))]);
    const folder = scratchFolder({ ...Object.fromEntries(entries), 'two.h': '#define TWO 2' });
    return entries.map(([name]) => join(folder, name));
  }

  const sources = [
    '#include "two.h"\nint two(void) { int first; return TWO; }',
    'int three(void) { int second; return 3; }',
    'int two(void), three(void); int main(void) { int third; return two() + three(); }',
  ];

  it('give the same outputs, and messages in the order of the files', () => {
    const files = project(sources);
    for (const flags of [['-c', '-MD'], ['-g']]) {
      const [inTurn, shared] = [1, 2].map((n) => compile(files, [...flags, '-Wall', '-Wnone'], n));
      expect(shared.log.helped).toEqual(['compile 2 of 3']);
      expect(shared.outputs).toEqual(inTurn.outputs);
      expect(shared.log.messages).toBe(inTurn.log.messages);
      expect(shared.log.messages).toMatch(/-Wnone.*first.*second.*third/s);
      expect([...shared.log.used.values()].join()).toContain('two.h');
    }
  });

  it('are done here when they fail, or read what only this thread can', () => {
    const files = project(['int a = first;', sources[1], 'int c = third;']);
    const piped = withFiles(diskHost, { '-': '#warning piped' });
    const [inTurn, shared] = [1, 2].map((n) => compile([...files, '-xc', '-'], ['-S'], n, piped));
    expect(shared.log.helped).toEqual(['compile 1 of 4']);
    expect(shared.log.messages).toBe(inTurn.log.messages);
    expect(shared.log.messages).toMatch(/first.*third.*piped/s);
    expect(shared.outputs).toBe(inTurn.outputs);
  });

  it('are done here when a helper has taken them and died', () => {
    const files = project(sources);
    const { host } = testHost(2);
    // Both later jobs are marked as taken, and nothing ever replies.
    host.threads.assign = () => new Int32Array(new SharedArrayBuffer(16)).fill(1, 1);
    const outputs = outputsOf(parseFlags(['-c', ...files], { level: 2 }), host);
    expect(outputs).toEqual(compile(files, ['-c'], 1).outputs);
  });

  it('start no thread when they are small', () => {
    expect(compile(project(sources, 1), ['-c'], 2).log.helped).toEqual([]);
  });
});

describe("a program's builds", () => {
  const source = `#include <unistd.h>
#include <fcntl.h>
int main(void) {
  char text[4];
  int unused;
  read(0, text, 2);
  read(open("data", O_RDONLY), text + 2, 2);
  write(creat("copy", 0644), text, 4);
#ifdef __DECIMAL_BID_FORMAT__
  open("other", O_RDONLY);
#endif
  volatile _Decimal64 sum = 1.5DD;
  int refusal = open("refused", O_RDONLY);
  for (volatile int i = 0; i < 1800000; i++) if (i < 9) sum += sum;
  write(1, text, 4);
  return refusal + sum;
}`;

  function setUp(threads, text = source) {
    const { host, log } = testHost(threads);
    const file = join(scratchFolder({ 'main.c': text }), 'main.c');
    const { inputs, options } = parseFlags(['-Wunused', file], { level: 2 });
    const disk = {
      resolve(path) {
        if (path === 'refused') throw new HostError('EACCES');
        return join('/here', path);
      },
      read: (path) => ({ '/here': [], '/here/data': Buffer.from('cd') })[path],
    };
    const settings = {
      world: { stdin: () => Buffer.from('ab'), disk },
      options: { unit: chooseUnit().operations, timing: true, maxInstructions: 1e9 },
      unitName: 'default',
    };
    const ways = standardWays(options).filter(({ level }) => level === 2);
    return { host, log, program: new Program(inputs, options, host), ways, settings };
  }

  it('compare alike, on what the first has read, and one that reads more is run here', () => {
    const [inTurn, shared] = [1, 2].map((threads) => {
      const { host, log, program, ways, settings } = setUp(threads);
      const library = new LibraryAnswers(host);
      const comparison = compareWays(program, [ways[0], ...ways], {
        ...settings,
        library,
      });
      return { log, report: JSON.parse(jsonReport(comparison)) };
    });
    expect(shared.log.helped).toEqual(['build 3 of 4', 'run 0 of 4', 'run 1 of 3']);
    expect(shared.report).toEqual(inTurn.report);
    expect(shared.report.verdict).toBe('agree');
    expect(shared.log.messages.match(/warning/g)).toHaveLength(1);
  });

  it('run on a helper from the start if they read nothing, unless the first is cut off', () => {
    const text = 'int main(void) { volatile _Decimal64 x = 1.5DD; return x * x; }';
    const { host, log, program, ways, settings } = setUp(2, text);
    const library = new LibraryAnswers(host);
    const { verdict, runs } = compareWays(program, ways, { ...settings, library });
    expect(log.helped.at(-1)).toBe('run 2 of 3');
    expect([verdict, runs[0].checked > 0, runs[0].outcome.status]).toEqual(['agree', true, 2]);

    const endless = setUp(2, 'int main(void) { for (;;); }');
    const options = { ...settings.options, maxInstructions: 1000 };
    const cutOff = compareWays(endless.program, ways, { ...settings, options, library });
    expect(cutOff).toMatchObject({ verdict: 'unfinished', runs: [{ way: ways[1] }] });
  });

  it('start again side by side when a trial proves long', () => {
    const { host, log, program, ways, settings } = setUp(2);
    const builds = ways.slice(0, 2).map((way) => ({ way, executable: program.executable(way) }));
    const runs = runsAfterTrial(host, builds, settings).map((run) => run().outcome);
    expect(log.helped).toEqual(['run 1 of 2']);
    for (const { status, outputs, profile, instructions } of runs) {
      expect(status).toBe((1.5 * 2 ** 9 - 1) % 256);
      expect(Buffer.from(outputs.get("the file 'copy'").slice()).toString()).toBe('abcd');
      expect(profile.reduce((sum, { count }) => sum + count, 0)).toBe(instructions);
      expect(instructions).toBeGreaterThan(5 * 1800000);
    }
  });
});
