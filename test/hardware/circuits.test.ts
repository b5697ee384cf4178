// Every circuit of the catalogue: its contract, a planted fault, and its Verilog in other tools.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { measured } from '../../bench/circuits.ts';
import { samplesOf } from '../../bench/hardware/circuit-samples.ts';
import {
  catchesFaults,
  inIcarus,
  lint,
  modulesOf,
  trialOf,
} from '../../bench/hardware/circuit-trials.ts';
import { packageRoot } from '../../cli/installation.ts';
import { catalogue } from '../../hardware/circuits/catalogue.ts';
import { describeWith } from '../support/references.ts';
import { dfpcc } from '../support/toolchain.ts';

const bySize = catalogue.map((entry) => samplesOf(entry, 16));
const built = new Map();

function prepared(sample) {
  if (!built.has(sample)) built.set(sample, trialOf(sample));
  return built.get(sample);
}

const smallTrials = () => bySize.flatMap(([small]) => small).map(prepared);
const modules = [];

function smallModules() {
  if (modules.length === 0) modules.push(...modulesOf(smallTrials()));
  return modules;
}

afterAll(() => built.clear());

describe('the catalogue', () => {
  it.each(catalogue.map((entry, at) => [entry.name, entry, bySize[at].flat()]))(
    'has every word of %s among the samples',
    (name, { parameters }, samples) => {
      const words = Object.entries(parameters).flatMap(
        ([key, x]) => x.map?.((word) => `${key}=${word}`) ?? [],
      );
      expect(samples.join(' ').split(' ')).toEqual(expect.arrayContaining([name, ...words]));
      expect(samples.length).toBeGreaterThan(1);
    },
  );

  it.each(bySize.flat(2))('%s keeps its contract, but not with stuck gates', (sample) => {
    expect(prepared(sample).run().mismatch).toBeUndefined();
    expect(catchesFaults(prepared(sample))).toBe(true);
  });

  it('says what every port means, at the head of the Verilog', () => {
    const unexplained = smallModules().flatMap(({ text, ports }, at) => {
      const legend = text.slice(text.indexOf('\n//\n'), text.indexOf('\nmodule ')).split(/\W+/);
      // Of a numbered family, the first stands for all.
      const isNamed = (name) => legend.includes(name) || legend.includes(name.replace(/\d+$/, '0'));
      return ports.flatMap(([, name]) => (isNamed(name) ? [] : `${at}: ${name}`));
    });
    expect(unexplained).toEqual([]);
  });

  it("checks that the counter's load overrides its enable", () => {
    const { design } = trialOf('counter width=2');
    const [first] = design.protocol.clocks({ value: 0n, enables: 15n, downs: 0n });
    expect(first).toMatchObject({ load: 1n, enable: 1n });
  });

  it.each(['h=2 digits=2', 'h=3 digits=2', 'h=2 digits=2 kind=three-sums'])(
    'adds in a low radix: %s',
    (words) => {
      const { isExhaustive, mismatch } = trialOf(`sd-adder ${words}`).run(15 ** 4);
      expect([isExhaustive, mismatch]).toEqual([true, undefined]);
    },
  );

  it.each([
    'sut-float-add',
    'dot-product-add',
    'powering',
    'newton-reciprocal',
    'multipartite u=3',
    'polynomial',
    'cordic',
    'briggs',
  ])('%s errs by more than half of its bound', (sample) => {
    expect(trialOf(sample).run(256).worst).toBeGreaterThan(0.5);
  });
});

describeWith(['verilator'], "the catalogue in Verilator's lint", () => {
  it('passes', () => expect(lint(smallModules())).toBe(''));
});

describeWith(['iverilog'], 'the catalogue in Icarus', () => {
  it("gives the evaluator's outputs", () => {
    const { given, expected } = inIcarus(smallTrials(), smallModules());
    expect(given).toEqual(expected);
  });
});

describe('docs/circuits.md', () => {
  it('has a row for every circuit', () => {
    const text = readFileSync(join(packageRoot, 'docs', 'circuits.md'), 'utf8');
    const names = [...text.matchAll(/^\| `([a-z-]+)[ `]/gm)].map(([, name]) => name);
    expect(names).toEqual(expect.arrayContaining(catalogue.map(({ name }) => name)));
  });

  it('gets its figures from the benchmark', async () => {
    const table = (...rows) =>
      ['| Circuit | Cost | Against | Ours |', '|-|-|-|-|', ...rows].join('\n');
    // A full adder has 7 gates, and a carry passes through 2. The first bit's own take 2 more.
    expect(
      await measured(table('| `adder width=8` | 0 | | 0 |', '| `width=4` | | first | |')),
    ).toBe(
      table('| `adder width=8` | 56 / 18 | | |', '| `width=4` | 28 / 10 | first | 0.50, 0.56 |'),
    );
  });
});

describe('dfpcc circuit', () => {
  const circuit = (line) => dfpcc(['circuit', ...line.split(' ').filter(Boolean)]);

  it('lists the circuits, and the parameters of one', () => {
    expect(circuit('--list').stdout.match(/^\S+/gm)).toEqual(catalogue.map(({ name }) => name));
    expect(circuit('adder --list').stdout).toMatch(/^width +32 +2 to 256$/m);
  });

  it('lists them as JSON', () => {
    const all = JSON.parse(circuit('--list --json').stdout);
    expect(all.map(({ name }) => name)).toEqual(catalogue.map(({ name }) => name));
    expect(all.find(({ name }) => name === 'gray').parameters).toEqual([
      { name: 'width', default: 32, least: 2, most: 256 },
      { name: 'to', default: 'gray', values: ['gray', 'binary'] },
    ]);
  });

  it('says how near an approximation comes to its bound', () => {
    expect(circuit('multipartite u=2 --check').stdout).toMatch(
      /all 64 cases; the worst error is 0\.\d\d of its bound\n$/,
    );
  });

  it('writes Verilog', () => {
    expect(circuit('prefix-adder width=12').stdout).toMatch(
      /^module prefix_adder \(\n {2}input wire \[11:0\] a,/m,
    );
  });

  it('checks every case of a small circuit, and draws those of a large one', () => {
    expect(circuit('adder width=3 --check').stdout).toBe(
      'adder width=3 kind=ripple group=4: right in all 128 cases\n',
    );
    const { stdout, stderr } = circuit('adder width=8 --check --count 100 --json');
    expect(stderr).toContain('right in 100 directed and random cases');
    // A full adder is two XORs, two ANDs and an OR.
    expect(JSON.parse(stdout).gates).toBe(8 * 7);
  });

  it.each([
    ['', 'name a circuit'],
    ['multipler', "did you mean 'multiplier'"],
    ['adder 16', "such as 'width=32'"],
    ['adder constructor=1', "has no parameter 'constructor'; it has width, kind, group"],
    ['adder width=1', "'width' cannot be '1'; it takes 2 to 256"],
    ['adder width=8.5', "cannot be '8.5'"],
    ['adder kind=fast', 'it takes ripple, skip'],
    ['adder width=99999999999999999999', 'it takes 2 to 256'],
    ['online-adder tailored=yes', "need one of the other codes, as in 'code=5421'"],
    ['sd-adder h=3 set=ddsd', "needs 'h' to be 4 or more"],
    ['adder --seed 2', "needs '--check'"],
    ['adder --check -o -', 'cannot both go to standard output'],
    ['adder --list --cost', 'no other option'],
  ])('refuses "%s"', (line, message) => {
    const { status, stderr } = circuit(line);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});
