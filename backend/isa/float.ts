// Binary floating point. The low two bits of opf give the source's width.

import { floating, type Row, rd, row, rs1, rs2, type SlotKind, slot } from './row.ts';
import type { TimingClass } from './timing.ts';

const widths = ['single', 'double', 'quad'] as const;

function rowsOfWidth(width: (typeof widths)[number], index: number): Row[] {
  const letter = width[0];
  const size = index + 1;
  const simple = width === 'quad' ? 'floatQuad' : 'float';
  const slow = (['floatDivideSingle', 'floatDivideDouble', 'floatQuad'] as const)[index];
  const unary = (
    mnemonic: string,
    opf: number,
    from: SlotKind,
    to: SlotKind,
    timing: TimingClass = simple,
  ) => row(mnemonic, floating(0x34, opf), [rs2(from), rd(to)], timing);
  const binary = (stem: string, opf: number, timing: TimingClass) =>
    row(stem + letter, floating(0x34, opf + size), [rs1(width), rs2(width), rd(width)], timing);
  const compare = (stem: string, opf: number) => {
    const slots = [slot('floatCodes', 25, 2, 'write'), rs1(width), rs2(width)];
    return row(stem + letter, floating(0x35, opf + size), slots, simple);
  };
  return [
    unary(`fmov${letter}`, size, width, width),
    unary(`fneg${letter}`, 0x04 + size, width, width),
    unary(`fabs${letter}`, 0x08 + size, width, width),
    unary(`fsqrt${letter}`, 0x28 + size, width, width, slow),
    binary('fadd', 0x40, simple),
    binary('fsub', 0x44, simple),
    binary('fmul', 0x48, simple),
    binary('fdiv', 0x4c, slow),
    compare('fcmp', 0x50),
    compare('fcmpe', 0x54),
    unary(`f${letter}tox`, 0x80 + size, width, 'double'),
    unary(`fxto${letter}`, 0x80 + 4 * size, 'double', width),
    unary(`f${letter}toi`, 0xd0 + size, width, 'single'),
    unary(`fito${letter}`, 0xc0 + 4 * size, 'single', width),
    ...widths.flatMap((to, toIndex) => {
      if (to === width) return [];
      const timing = to === 'quad' ? 'floatQuad' : simple;
      return unary(`f${letter}to${to[0]}`, 0xc4 + 4 * toIndex + size, width, to, timing);
    }),
  ];
}

export const floatRows: readonly Row[] = [
  ...widths.flatMap(rowsOfWidth),
  row('fsmuld', floating(0x34, 0x69), [rs1('single'), rs2('single'), rd('double')], 'float'),
  row('fdmulq', floating(0x34, 0x6e), [rs1('double'), rs2('double'), rd('quad')], 'floatQuad'),
];
