import { expect, it } from 'vitest';
import { adder } from '../../hardware/blocks/adders.ts';
import { constant } from '../../hardware/blocks/bus.ts';
import { prefixNetworks } from '../../hardware/blocks/prefix.ts';
import { costOf } from '../../hardware/netlist/cost.ts';
import { Evaluator } from '../../hardware/netlist/evaluator.ts';
import { flatten } from '../../hardware/netlist/flatten.ts';
import { and, mux, not, or, xor, zero } from '../../hardware/netlist/gates.ts';
import { block, circuit, delayed, named, register } from '../../hardware/netlist/modules.ts';
import { toVerilog } from '../../hardware/netlist/verilog.ts';

const half = (x, y) =>
  block('half', 'Half adders.', { x, y }, (ports) => ({
    sum: xor(ports.x, ports.y),
    carry: and(ports.x, ports.y),
  }));

const sample = circuit('sample', 'A sample.', { a: 4, b: 4, pick: 1 }, ({ a, b, pick }) => {
  const first = half(a, b);
  const second = half(first.sum, first.carry);
  const chosen = named('chosen', mux(pick[0], second.sum, not(second.carry)));
  return { late: delayed('held', chosen.slice(1)), none: and(a[0], zero) };
});

it('counts the gates that outputs need, by block', () => {
  const block = { name: 'half', gates: 9, flipFlops: 0, depth: 2, blocks: [] };
  expect(costOf(flatten(sample))).toEqual({
    name: 'sample',
    gates: 24,
    flipFlops: 3,
    depth: 6,
    blocks: [block, block],
  });
});

it('writes buses as buses, and like blocks as one module', () => {
  const text = toVerilog(sample);
  expect(text.match(/^module \w+/gm)).toEqual(['module sample', 'module sample_half']);
  expect(text).toContain('// Half adders.\nmodule sample_half');
  expect(text).toContain('assign sum = x ^ y;');
  expect(text).toContain('wire [3:0] chosen = pick ? sum_2 : ~carry_2;');
  expect(text).toContain('held <= chosen[3:1];');
  expect(text).toContain("wire unused = &{1'b0, chosen[0]};");
});

it('clocks registers with feedback, each lane on its own', () => {
  const accumulator = circuit('accumulator', 'Sums its inputs.', { step: 40 }, ({ step }) => {
    const total = register('total', constant(0, 40));
    total.drive(adder(total.value, step, prefixNetworks.sklansky).sum);
    return { total: total.value };
  });
  const evaluator = new Evaluator(flatten(accumulator));
  evaluator.set('step', [1n, 3n << 33n, -1n]);
  for (let clock = 0; clock < 5; clock++) evaluator.tick();
  expect(evaluator.get('total', 4)).toEqual([5n, 15n << 33n, 2n ** 40n - 5n, 0n]);
});

it('plants a fault in a gate, and repairs it', () => {
  const netlist = flatten(circuit('either', 'Or.', { x: 2 }, ({ x }) => ({ y: or(...x) })));
  const gate = netlist.cells.findIndex(({ kind }) => kind === 'or');
  const evaluator = new Evaluator(netlist);
  evaluator.set('x', [0n, 2n]);
  const outputs = [0, 1, undefined].map((value) => {
    evaluator.stick(gate, value);
    return evaluator.get('y', 2).join();
  });
  expect(outputs).toEqual(['0,0', '1,1', '0,1']);
});

it.each([
  [({ x }) => ({ y: and(x, x.slice(1)) }), 'bad joins buses of 3 and 2 bits'],
  [({ x }) => block('inner', '', {}, () => ({ y: not(x) })), 'inner reads a signal of bad'],
  [({ x }) => ({ y: register('state', x).value }), 'nothing drives the register state'],
  [({ x }) => register('state', x).drive(x.slice(1)), 'state cannot hold 2 bits'],
])('refuses a faulty description: %#', (body, message) => {
  expect(() => flatten(circuit('bad', '', { x: 3 }, body))).toThrow(message);
});
