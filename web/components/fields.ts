// The bit fields of a decimal instruction and of a decimal number.

import { decimalRows } from '../../backend/isa/decimal.ts';
import { registerIn } from '../../backend/isa/fields.ts';
import { hex } from '../../diagnostics/wording.ts';
import * as decimal from '../../runtime/decimal/core.ts';
import { decletValues } from '../../runtime/decimal/declet.ts';
import type { Encoded } from '../report/model.ts';

export interface Field {
  readonly name: string;
  readonly bits: string;
  /** The number of its highest bit. */
  readonly top: number;
  readonly meaning: string;
  /** Fields of one role share a colour. */
  readonly role: 'opcode' | 'operand' | 'result';
}

export interface Layout {
  readonly title: string;
  readonly hex: string;
  readonly fields: readonly Field[];
}

type FieldSpec = readonly [
  name: string,
  size: number,
  Field['role'],
  (value: bigint, shift: number) => string,
];

/** Cuts the bits into fields, from the top. */
function splitFields(
  title: string,
  bits: bigint,
  width: number,
  specs: readonly FieldSpec[],
): Layout {
  let shift = width;
  const fields = specs.map(([name, size, role, explain]): Field => {
    shift -= size;
    const value = BigInt.asUintN(size, bits >> BigInt(shift));
    const meaning = explain(value, shift);
    return {
      name,
      role,
      meaning,
      top: shift + size - 1,
      bits: value.toString(2).padStart(size, '0'),
    };
  });
  return { title, hex: hex(bits, width), fields };
}

export function instructionLayout(word: number): Layout | undefined {
  const row = decimalRows.find(({ mask, match }) => (word & mask) === match);
  if (!row) return undefined;
  const register = (_: bigint, shift: number) => {
    const slot = row.slots.find((each) => each.shift === shift);
    if (!slot) return 'unused';
    return `%${slot.kind === 'floatCodes' ? 'fcc' : 'f'}${registerIn(word, slot)}`;
  };
  const operation = (value: bigint) => `${hex(value)}: ${row.mnemonic}`;
  const isFused = row.timing === 'decimalFused';
  const middle: FieldSpec[] = isFused
    ? [
        ['rs3', 5, 'operand', register],
        ['op5', 4, 'opcode', operation],
      ]
    : [['opf', 9, 'opcode', operation]];
  return splitFields(`Instruction of the ${row.set} set`, BigInt(word), 32, [
    ['op', 2, 'opcode', () => 'format 3'],
    ['rd', 5, 'result', register],
    ['op3', 6, 'opcode', () => (isFused ? 'IMPDEP2' : 'IMPDEP1')],
    ['rs1', 5, 'operand', register],
    ...middle,
    ['rs2', 5, 'operand', register],
  ]);
}

const sign: FieldSpec = ['sign', 1, 'result', (value) => (value ? '−' : '+')];

function dpdFields(format: decimal.Format, number: decimal.DecimalNumber): FieldSpec[] {
  const { continuation, trailing } = decimal.fieldWidths(format);
  const isFiniteNumber = number.kind === 'finite';
  const biased = number.exponent - format.minExponent;
  const lead = number.coefficient / decimal.powerOfTen(format.precision - 1);
  const high = (biased >> continuation).toString(2).padStart(2, '0');
  const declet: FieldSpec = [
    'declet',
    10,
    'operand',
    (value) => `${decletValues[Number(value)]}`.padStart(3, '0'),
  ];
  return [
    sign,
    [
      'combination',
      5,
      'opcode',
      () => (isFiniteNumber ? `digit ${lead}, exponent ${high}…` : number.kind),
    ],
    [
      'continuation',
      continuation,
      'opcode',
      () => (isFiniteNumber ? exponentOf(format, number) : ''),
    ],
    ...Array.from({ length: trailing / 10 }, () => declet),
  ];
}

const exponentOf = ({ minExponent }: decimal.Format, { exponent }: decimal.DecimalNumber) =>
  `${exponent - minExponent} − ${-minExponent} = ${exponent}`.replace('-', '−');

function bidFields(
  format: decimal.Format,
  number: decimal.DecimalNumber,
  bits: bigint,
): FieldSpec[] {
  const { continuation, trailing } = decimal.fieldWidths(format);
  const coefficient = () => `${number.coefficient}`;
  if (number.kind !== 'finite') {
    const mark: FieldSpec = ['combination', continuation + 5, 'opcode', () => number.kind];
    return [sign, mark, ['payload', trailing, 'operand', coefficient]];
  }
  const exponent: FieldSpec = [
    'exponent',
    continuation + 2,
    'opcode',
    () => exponentOf(format, number),
  ];
  const isLarge = BigInt.asUintN(2, bits >> BigInt(format.width - 3)) === 3n;
  if (!isLarge) return [sign, exponent, ['coefficient', trailing + 3, 'operand', coefficient]];
  const mark: FieldSpec = ['large', 2, 'opcode', () => 'implies 100…'];
  return [sign, mark, exponent, ['coefficient', trailing + 1, 'operand', coefficient]];
}

export interface NumberView {
  readonly text: string;
  /** Its format, coefficient and exponent. */
  readonly summary: string;
  /** In both encodings. */
  readonly layouts: readonly Layout[];
}

export function numberView({ width, encoding, hex: digits }: Encoded): NumberView {
  const format = decimal.formats[width];
  const given = BigInt(`0x${digits}`);
  const number = decimal.decode(format, encoding, given);
  const bitsIn = (wanted: decimal.Encoding) =>
    wanted === encoding ? given : decimal.encode(format, wanted, number);
  const parts = `, coefficient ${number.coefficient}, exponent ${number.exponent}`;
  return {
    text: decimal.print(number),
    summary: `decimal${width}${number.kind === 'finite' ? parts : ''}`,
    layouts: [
      splitFields('Densely packed (DPD)', bitsIn('dpd'), width, dpdFields(format, number)),
      splitFields(
        'Binary integer (BID)',
        bitsIn('bid'),
        width,
        bidFields(format, number, bitsIn('bid')),
      ),
    ],
  };
}
