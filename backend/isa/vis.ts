// The T2's VIS 1 and VIS 2 instructions.

import { floating, type Row, rd, row, rs1, rs2, type SlotKind, slot } from './row.ts';

const kinds: Record<string, SlotKind> = { i: 'integer', s: 'single', d: 'double' };

/** `shape` gives the kinds of rs1, rs2 and rd by their initials, with `-` for an unused field. */
function vis(mnemonic: string, opf: number, shape: string, more?: Partial<Row>): Row {
  const slots = [];
  if (shape[0] !== '-') slots.push(rs1(kinds[shape[0]]));
  if (shape[1] !== '-') slots.push(rs2(kinds[shape[1]]));
  slots.push(rd(kinds[shape[2]]));
  return row(mnemonic, floating(0x36, opf), slots, shape === 'iii' ? 'integer' : 'float', more);
}

const readsGsr: Partial<Row> = { reads: ['gsr'] };
const updatesGsr: Partial<Row> = { reads: ['gsr'], writes: ['gsr'] };

/** In opf order, each with the sources that it uses. */
const logical = [
  'fzero --',
  'fnor xx',
  'fandnot2 xx',
  'fnot2 -x',
  'fandnot1 xx',
  'fnot1 x-',
  'fxor xx',
  'fnand xx',
  'fand xx',
  'fxnor xx',
  'fsrc1 x-',
  'fornot2 xx',
  'fsrc2 -x',
  'fornot1 xx',
  'for xx',
  'fone --',
];

function inBothWidths(mnemonic: string, opf: number, shape: string): Row[] {
  return [
    vis(mnemonic, opf, shape.replaceAll('x', 'd')),
    vis(`${mnemonic}s`, opf + 1, shape.replaceAll('x', 's')),
  ];
}

export const visRows: readonly Row[] = [
  ...[8, 16, 32].flatMap((size, index) => [
    vis(`edge${size}`, 4 * index, 'iii', { writes: ['ccr'] }),
    vis(`edge${size}n`, 4 * index + 1, 'iii'),
    vis(`edge${size}l`, 4 * index + 2, 'iii', { writes: ['ccr'] }),
    vis(`edge${size}ln`, 4 * index + 3, 'iii'),
    vis(`array${size}`, 0x10 + 2 * index, 'iii'),
  ]),
  vis('alignaddr', 0x18, 'iii', updatesGsr),
  vis('bmask', 0x19, 'iii', updatesGsr),
  vis('alignaddrl', 0x1a, 'iii', updatesGsr),
  ...['le16', 'ne16', 'le32', 'ne32', 'gt16', 'eq16', 'gt32', 'eq32'].map((test, index) =>
    vis(`fcmp${test}`, 0x20 + 2 * index, 'ddi'),
  ),
  vis('fmul8x16', 0x31, 'sdd'),
  vis('fmul8x16au', 0x33, 'ssd'),
  vis('fmul8x16al', 0x35, 'ssd'),
  vis('fmul8sux16', 0x36, 'ddd'),
  vis('fmul8ulx16', 0x37, 'ddd'),
  vis('fmuld8sux16', 0x38, 'ssd'),
  vis('fmuld8ulx16', 0x39, 'ssd'),
  vis('fpack32', 0x3a, 'ddd', readsGsr),
  vis('fpack16', 0x3b, '-ds', readsGsr),
  vis('fpackfix', 0x3d, '-ds', readsGsr),
  row(
    'pdist',
    floating(0x36, 0x3e),
    [rs1('double'), rs2('double'), rd('double', 'update')],
    'float',
  ),
  vis('faligndata', 0x48, 'ddd', readsGsr),
  vis('fpmerge', 0x4b, 'ssd'),
  vis('bshuffle', 0x4c, 'ddd', readsGsr),
  vis('fexpand', 0x4d, '-sd'),
  ...['fpadd16', 'fpadd32', 'fpsub16', 'fpsub32'].flatMap((mnemonic, index) =>
    inBothWidths(mnemonic, 0x50 + 2 * index, 'xxx'),
  ),
  ...logical.flatMap((entry, index) => {
    const [mnemonic, sources] = entry.split(' ');
    return inBothWidths(mnemonic, 0x60 + 2 * index, `${sources}x`);
  }),
  row('siam', floating(0x36, 0x81), [slot('unsigned', 0, 3)], 'state', updatesGsr),
];
