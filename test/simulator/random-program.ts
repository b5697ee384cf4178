// The frame of a random test. Each case loads every register from random data, runs some
// instructions, and prints every register and the memory that they could have touched.

import type { Values } from './values.ts';

// %g5 is for setting up an instruction, %g6 points at scratch memory and %g7 at the output. The
// stack is not at the same address under QEMU, so %sp and %fp are left out.
export const usable = [...Array(32).keys()].filter(
  (number) => ![0, 5, 6, 7, 14, 30].includes(number),
);
export const [g5, g6] = [5, 6];
export const scratchLongs = 16;
const doubles = Array.from({ length: 32 }, (_, index) => `%f${2 * index}`);

export const fieldNames = [
  ...usable.map((register) => `%r${register}`),
  ...doubles,
  ...['%ccr', '%y', '%gsr', '%fsr'],
  ...Array.from({ length: scratchLongs }, (_, index) => `[${8 * index}]`),
];
const controlAt = 8 * (usable.length + doubles.length);
const scratchAt = controlAt + 32;
export const eachScratch = (line: (offset: number) => string) =>
  Array.from({ length: scratchLongs }, (_, index) => line(8 * index));

const loadState = [
  ...doubles.map((name, index) => `ldd [%g5+${8 * (usable.length + index)}], ${name}`),
  ...eachScratch((at) => `ldx [%g5+${scratchAt + at}], %g1; stx %g1, [%g6+${at}]`),
  ...['%ccr', '%y', '%gsr'].map(
    (name, k) => `ldx [%g5+${controlAt + 8 * k}], %g1; wr %g1, 0, ${name}`,
  ),
  `ldx [%g5+${controlAt + 24}], %fsr`,
  ...usable.map((register, index) => `ldx [%g5+${8 * index}], %r${register}`),
];

const storeState = [
  ...usable.map((register, index) => `stx %r${register}, [%g7+${8 * index}]`),
  ...doubles.map((name, index) => `std ${name}, [%g7+${8 * (usable.length + index)}]`),
  ...['%ccr', '%y', '%gsr'].map(
    (name, k) => `rd ${name}, %g1; stx %g1, [%g7+${controlAt + 8 * k}]`,
  ),
  `stx %fsr, [%g7+${controlAt + 24}]`,
  ...eachScratch((at) => `ldx [%g6+${at}], %g1; stx %g1, [%g7+${scratchAt + at}]`),
  `add %g7, ${8 * fieldNames.length}, %g7`,
];

/** Any rounding mode, condition codes and flags, with no trap enabled. */
export const randomFsr = (random: Values) =>
  (random.bits(38) & 0x3f00000fffn) | (random.below(3) ? 0n : random.bits(2) << 30n);

function randomState(random: Values) {
  return [
    ...usable.map(() => random.integer()),
    ...doubles.map(() => random.floatRegister()),
    ...[random.bits(8), random.integer(), (random.bits(32) << 32n) | random.bits(8)],
    randomFsr(random),
    ...eachScratch(() => '').map(() => random.bits(64)),
  ];
}

export interface Case {
  readonly lines: string[];
  readonly state: bigint[];
}

export const randomCase = (random: Values, lines: string[]): Case => ({
  lines,
  state: randomState(random),
});

/** %o7 is one of the registers under test, so the two routines return through memory and %g5. */
export function programOf(cases: Case[]): string {
  const size = 8 * fieldNames.length * cases.length;
  const body = cases.flatMap(({ lines }, index) => [
    `set state${index}, %g5; rd %pc, %g1; ba load; stx %g1, [%g7]`,
    ...lines,
    'rd %pc, %g5; ba store; nop',
  ]);
  return [
    ...[2, 3, 6, 7].map((number) => `.register %g${number}, #scratch`),
    '.global _start',
    '_start: save %sp, -192, %sp; set scratch, %g6; set output, %g7; wr %g0, 4, %fprs',
    ...body,
    `mov 1, %o0; set output, %o1; set ${size}, %o2; mov 4, %g1; ta 0x6d`,
    'mov 0, %o0; mov 1, %g1; ta 0x6d',
    'load:',
    ...loadState,
    'ldx [%g7], %g5; jmp %g5 + 12; nop',
    'store:',
    ...storeState,
    'jmp %g5 + 12; nop',
    '.section .data; .align 64',
    `scratch: .skip ${8 * scratchLongs}`,
    ...cases.map(({ state }, index) => `state${index}: .xword ${state.join(', ')}`),
    `.section .bss; .align 8; output: .skip ${size}`,
    '',
  ].join('\n');
}

/** For each case in which two outputs differ, its text and the fields, with their first values. */
export function differences(cases: Case[], ours: Uint8Array, theirs: Uint8Array) {
  const [left, right] = [ours, theirs].map((bytes) => Buffer.from(bytes));
  return cases.flatMap(({ lines, state }, index) => {
    const fields = fieldNames.flatMap((name, field) => {
      const at = 8 * (index * fieldNames.length + field);
      const [a, b] = [left, right].map((buffer) => buffer.toString('hex', at, at + 8));
      return a === b ? [] : `${name}: ours ${a}, QEMU's ${b}, from ${state[field].toString(16)}`;
    });
    return fields.length === 0 ? [] : { lines, fields };
  });
}
