// Branches, moves and traps: one row for each condition of each family.

import {
  floatConditions,
  floatSynonyms,
  integerConditions,
  integerSynonyms,
  registerConditions,
  registerSynonyms,
} from './conditions.ts';
import {
  all,
  arithmetic,
  fixed,
  floating,
  format2,
  type Pattern,
  type Row,
  rd,
  row,
  rs1,
  rs2,
  type Slot,
  slot,
  source,
} from './row.ts';
import type { TimingClass } from './timing.ts';

const tests = {
  integer: { names: integerConditions, synonyms: integerSynonyms, bits: 4 },
  float: { names: floatConditions, synonyms: floatSynonyms, bits: 4 },
  register: { names: registerConditions, synonyms: registerSynonyms, bits: 3 },
};

interface Family {
  readonly name: string;
  /** The mnemonic is this and the condition's name. */
  readonly prefix: string;
  readonly test: keyof typeof tests;
  readonly conditionShift: number;
  readonly pattern: Pattern;
  readonly slots: readonly Slot[];
  readonly timing: TimingClass;
  readonly more?: Partial<Row>;
}

function branch(
  name: string,
  prefix: string,
  test: Family['test'],
  pattern: Pattern,
  slots: Slot[],
  more: Partial<Row> = { hints: 'predict' },
): Family {
  const common = { conditionShift: 25, timing: 'branch' } as const;
  return { name, prefix, test, pattern, slots, ...common, more: { ...more, delayed: true } };
}

const displacement = (bits: number) => slot('displacement', 0, bits);
const integerCodes = (shift: number) => slot('integerCodes', shift, 2);
const floatCodes = (shift: number) => slot('floatCodes', shift, 2);

/** A family of moves on each kind of condition codes. Bit `selector` tells the two apart. */
function movesOnCodes(
  prefix: string,
  pattern: Pattern,
  selector: number,
  slots: Slot[],
  timing: TimingClass,
): Family[] {
  const common = { prefix, conditionShift: 14, timing };
  return [
    {
      ...common,
      name: `${prefix}cc`,
      test: 'integer',
      pattern: all(pattern, fixed(1, selector, 1), fixed(0, 11, 1)),
      slots: [integerCodes(11), ...slots],
    },
    {
      ...common,
      name: `${prefix}fcc`,
      test: 'float',
      pattern: all(pattern, fixed(0, selector, 1)),
      slots: [floatCodes(11), ...slots],
    },
  ];
}

function moveOnRegister(
  name: string,
  pattern: Pattern,
  slots: Slot[],
  timing: TimingClass,
): Family {
  const common = { test: 'register', conditionShift: 10 } as const;
  return { name, prefix: name, pattern, slots: [rs1(), ...slots], timing, ...common };
}

const families: readonly Family[] = [
  branch('bpcc', 'b', 'integer', all(format2(1), fixed(0, 20, 1)), [
    integerCodes(20),
    displacement(19),
  ]),
  branch('bicc', 'b', 'integer', format2(2), [displacement(22)], {
    hints: 'annul',
    reads: ['ccr'],
  }),
  branch('bpr', 'br', 'register', all(format2(3), fixed(0, 28, 1)), [rs1(), displacement(16)]),
  branch('fbpfcc', 'fb', 'float', format2(5), [floatCodes(20), displacement(19)]),
  branch('fbfcc', 'fb', 'float', format2(6), [displacement(22)], {
    hints: 'annul',
    reads: ['fcc0'],
  }),
  {
    name: 'tcc',
    prefix: 't',
    test: 'integer',
    conditionShift: 25,
    timing: 'state',
    pattern: all(arithmetic(0x3a), fixed(0, 11, 1)),
    slots: [integerCodes(11), slot('sum', 0, 8)],
    more: { reads: ['memory'], writes: ['memory', 'ccr'] },
  },
  ...movesOnCodes('mov', arithmetic(0x2c), 18, [source(11), rd('integer', 'update')], 'integer'),
  moveOnRegister('movr', arithmetic(0x2f), [source(10), rd('integer', 'update')], 'integer'),
  ...(['single', 'double', 'quad'] as const).flatMap((width, index) => {
    const slots = [rs2(width), rd(width, 'update')];
    const onCodes = all(arithmetic(0x35), fixed(0, 18, 1), fixed(index + 1, 5, 6));
    return [
      ...movesOnCodes(`fmov${width[0]}`, onCodes, 13, slots, 'float'),
      moveOnRegister(`fmovr${width[0]}`, floating(0x35, index + 5), slots, 'float'),
    ];
  }),
];

export const conditionalRows: Row[] = [];
for (const { name, prefix, test, conditionShift, pattern, slots, timing, more } of families) {
  const { names, bits } = tests[test];
  const { match, mask } = all(pattern, fixed(0, conditionShift, bits));
  const details = { ...more, name, condition: 0 };
  for (let condition = 0; condition < names.length; condition++) {
    if (names[condition] === '') continue;
    const own = { match: match | (condition << conditionShift), mask };
    details.condition = condition;
    conditionalRows.push(row(prefix + names[condition], own, slots, timing, details));
  }
}

/** Other spellings of conditional mnemonics, such as `bgeu` for `bcc`. */
export function conditionalSynonyms(): [string, string][] {
  return families.flatMap(({ prefix, test }) =>
    Object.entries(tests[test].synonyms).map(([other, name]): [string, string] => [
      prefix + other,
      prefix + name,
    ]),
  );
}
