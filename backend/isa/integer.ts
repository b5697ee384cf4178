// Integer arithmetic, control transfer and state registers.

import {
  all,
  arithmetic,
  fixed,
  format2,
  type Resource,
  type Row,
  rd,
  row,
  rs1,
  slot,
  source,
} from './row.ts';
import type { TimingClass } from './timing.ts';

const threeOperands = [rs1(), source(), rd()];

function operation(mnemonic: string, op3: number, timing: TimingClass, more?: Partial<Row>): Row {
  return row(mnemonic, arithmetic(op3), threeOperands, timing, more);
}

/** An operation, and its variant that sets the condition codes. */
function withCodes(
  mnemonic: string,
  op3: number,
  timing: TimingClass = 'integer',
  reads: Resource[] = [],
  writes: Resource[] = [],
): Row[] {
  return [
    operation(mnemonic, op3, timing, { reads, writes }),
    operation(`${mnemonic}cc`, op3 + 0x10, timing, { reads, writes: [...writes, 'ccr'] }),
  ];
}

function shifts(mnemonic: string, index: number): Row[] {
  return [0, 1].map((wide) => {
    const pattern = all(arithmetic(0x25 + index), fixed(wide, 12, 1));
    const slots = [rs1(), slot('count', 0, 5 + wide), rd()];
    return row(wide ? `${mnemonic}x` : mnemonic, pattern, slots, 'integer');
  });
}

const window: Partial<Row> = { reads: ['window'], writes: ['window'] };
const barrier: Partial<Row> = { reads: ['memory'], writes: ['memory'] };
const barrierPattern = (i: number) =>
  all(arithmetic(0x28), fixed(0, 25, 5), fixed(15, 14, 5), fixed(i, 13, 1));
const sum = slot('sum', 0, 13);

export const nopWord = format2(4).match;

export const integerRows: readonly Row[] = [
  ...['add', 'and', 'or', 'xor', 'sub', 'andn', 'orn', 'xnor'].flatMap((mnemonic, op3) =>
    withCodes(mnemonic, op3),
  ),
  ...withCodes('addc', 0x08, 'integer', ['ccr']),
  ...withCodes('subc', 0x0c, 'integer', ['ccr']),
  ...withCodes('umul', 0x0a, 'multiply', [], ['y']),
  ...withCodes('smul', 0x0b, 'multiply', [], ['y']),
  ...withCodes('udiv', 0x0e, 'divide', ['y']),
  ...withCodes('sdiv', 0x0f, 'divide', ['y']),
  operation('mulx', 0x09, 'multiply'),
  operation('udivx', 0x0d, 'divide'),
  operation('sdivx', 0x2d, 'divide'),
  ...['taddcc', 'tsubcc', 'taddcctv', 'tsubcctv'].map((mnemonic, index) =>
    operation(mnemonic, 0x20 + index, 'integer', { writes: ['ccr'] }),
  ),
  operation('mulscc', 0x24, 'multiply', { reads: ['ccr', 'y'], writes: ['ccr', 'y'] }),
  ...['sll', 'srl', 'sra'].flatMap(shifts),
  row('popc', all(arithmetic(0x2e), fixed(0, 14, 5)), [source(), rd()], 'multiply'),
  row('nop', { match: nopWord, mask: -1 }, [], 'integer'),
  row('sethi', format2(4), [slot('unsigned', 0, 22), rd()], 'integer'),

  row('call', fixed(1, 30, 2), [slot('displacement', 0, 30)], 'branch', {
    delayed: true,
    writes: ['o7'],
  }),
  row('jmpl', arithmetic(0x38), [sum, rd()], 'branch', { delayed: true }),
  row('return', arithmetic(0x39), [sum], 'windowReturn', { ...window, delayed: true }),
  operation('save', 0x3c, 'window', window),
  operation('restore', 0x3d, 'window', window),
  row('flushw', arithmetic(0x2b), [], 'state', { reads: ['window'], writes: ['memory'] }),
  row('illtrap', format2(0), [slot('unsigned', 0, 22)], 'state'),

  row('stbar', barrierPattern(0), [], 'state', barrier),
  row('membar', barrierPattern(1), [slot('unsigned', 0, 7)], 'state', barrier),
  row('flush', arithmetic(0x3b), [sum], 'state', barrier),
  row('rd', arithmetic(0x28), [rs1('state'), rd()], 'stateRead'),
  row('wr', arithmetic(0x30), [rs1(), source(), rd('state')], 'stateWrite'),
];
