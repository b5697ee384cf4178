import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { chooseUnit } from '../../driver/unit-flag.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { run } from '../../simulator/run.ts';
import { buildC } from '../support/toolchain.ts';

const folder = new URL('../../examples/', import.meta.url);
const examples = readdirSync(folder).filter((name) => name.endsWith('.c'));
const models = ['fma', 'redundant', 'online'];

function outcome(executable, unitName?) {
  const host = new MemoryHost({});
  const { status } = run(executable, {
    host,
    args: ['a.out'],
    unit: chooseUnit(unitName).operations,
  });
  return { status, stdout: host.text('stdout') };
}

// Each example meets every set and every model, and the pairing turns from one example to the next.
describe.each(examples.map((name, turn) => [name, turn]))('examples/%s', (name, turn) => {
  it('prints the same under every instruction set and unit', () => {
    const source = readFileSync(new URL(name, folder), 'utf8');
    const expected = outcome(buildC(source, ['-msoft-dfp']));
    expect(expected).toEqual({ status: 0, stdout: expect.stringMatching(/\d/) });
    for (const [index, set] of ['base', 'full', 'ext'].entries()) {
      const executable = buildC(source, [`-mdfp-isa=${set}`]);
      for (const unit of ['default', models[(index + turn) % models.length]]) {
        expect(outcome(executable, unit), `${set}, ${unit}`).toEqual(expected);
      }
    }
  });
});
