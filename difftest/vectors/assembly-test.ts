// A SPARC program that executes each vector's instruction and checks its result and DFSR.

import { setOf } from '../../backend/isa/subset.ts';
import { hex, hexDigits } from '../../diagnostics/wording.ts';
import { valueText } from './dectest-vector.ts';
import type { Operation } from './operations.ts';
import type { Vector } from './vector.ts';

/** How a program starts, reports a failed case and ends. */
interface Platform {
  readonly heading: (set: string) => string;
  readonly failed: string;
  readonly end: string;
  readonly constants: string;
}

const linux: Platform = {
  heading: (set) => `! Build with -mdfp-isa=${set}. Prints each failure, and then exits with 1.\n`,
  failed: `setx    failure, %g1, %o0
        call    printf
         add    %l2, 1, %l2`,
  end: `setx    summary, %g1, %o0
        mov     %l1, %o1
        call    printf
         mov    %l2, %o2
        movrnz  %l2, 1, %l2
        ret
         restore %l2, 0, %o0`,
  constants: `
        .section .rodata
failure: .asciz "case %ld gave %016lx %016lx and DFSR %02lx\\n"
summary: .asciz "%ld cases, %ld failed\\n"
`,
};

const bareMetal: Platform = {
  heading: (
    set,
  ) => `! Build with -mbare-metal -mdfp-isa=${set}. The first failure takes the fail trap,
! with the number of the case in %o1, its result in %o2 and %o3, and DFSR in %o4.
#include "defines.h"
#include "nmacros.h"
#include "old_boot.s"
`,
  failed: 'EXIT_BAD',
  end: 'EXIT_GOOD',
  constants: '',
};

/** A case is a header of 32 bytes and then four values, each padded to 16 bytes. */
const main = ({ failed, end }: Platform) => `
        .text
        .global main
        .type   main, #function
main:   save    %sp, -192, %sp
        setx    cases, %g1, %l0         ! the current case
        clr     %l1                     ! cases run
        clr     %l2                     ! cases failed
next:   ldx     [%l0], %l3              ! its routine, or 0 at the end
        brz     %l3, done
         ldx    [%l0 + 8], %l4          ! DFSR afterwards
        and     %l4, 0xe0, %g1
        wr      %g1, 0, %asr29
        ldd     [%l0 + 32], %f0
        ldd     [%l0 + 40], %f2
        ldd     [%l0 + 48], %f4
        ldd     [%l0 + 56], %f6
        ldd     [%l0 + 64], %f8
        stx     %g0, [%fp + 2039]
        call    %l3                     ! leaves the result in the last 16 bytes of the frame
         add    %l1, 1, %l1
        rd      %asr29, %o4
        ldx     [%fp + 2031], %o2
        ldx     [%fp + 2039], %o3
        ldx     [%l0 + 80], %l5
        ldx     [%l0 + 88], %l6
        xor     %l4, %o4, %l4
        xor     %l5, %o2, %l5
        xor     %l6, %o3, %l6
        or      %l4, %l5, %l4
        or      %l4, %l6, %l4
        brz     %l4, passed
         ldx    [%l0 + 16], %o1         ! its number
        ${failed}
passed: ba      next
         add    %l0, 96, %l0
done:   wr      %g0, 0, %asr29
        ${end}
        .size   main, . - main
`;

const data = `
        .data
        .align  16
cases:
`;

function routine({ mnemonic, arity, format, output }: Operation): string {
  const sources = ['%f0', '%f4', '%f8'].slice(0, arity).join(', ');
  const body =
    output.type.kind === 'code'
      ? [
          `${mnemonic} %fcc0, ${sources}`,
          'stx     %fsr, [%fp + 2031]',
          'ldx     [%fp + 2031], %g1',
          'srl     %g1, 10, %g1',
          'and     %g1, 3, %g1',
          'retl',
          ' stx    %g1, [%fp + 2031]',
        ]
      : [
          `${mnemonic} ${sources}, %f12`,
          ...(format.width === 128 ? ['std     %f14, [%fp + 2039]'] : []),
          'retl',
          ' std    %f12, [%fp + 2031]',
        ];
  return `\nrun_${mnemonic}:\n${body.map((line) => `        ${line}\n`).join('')}`;
}

function row({ operation, rounding, operands, expected, index }: Vector): string {
  const { inputs, output, mnemonic } = operation;
  const value = (bits: bigint, width: number) => {
    const digits = hexDigits(bits, width).padEnd(32, '0');
    return `        .xword  0x${digits.slice(0, 16)}, 0x${digits.slice(16)}\n`;
  };
  const [a, b = 0n, c = 0n] = operands;
  const texts = operands.map((bits) => valueText(inputs[0], bits));
  return [
    `! ${index}: ${texts.join(', ')} -> ${valueText(output, expected.bits)}\n`,
    `        .xword  run_${mnemonic}, ${hex((rounding << 5) | expected.flags, 8)}, ${index}, 0\n`,
    ...[a, b, c].map((bits) => value(bits, inputs[0].width)),
    value(expected.bits, output.width),
  ].join('');
}

export function* assemblyTest(
  vectors: Iterable<Vector>,
  operations: readonly Operation[],
  title: string,
  isBareMetal = false,
): Generator<string> {
  const set = setOf(operations.map(({ mnemonic }) => mnemonic));
  const platform = isBareMetal ? bareMetal : linux;
  yield `! ${title}\n${platform.heading(set)}`;
  yield main(platform) + operations.map(routine).join('') + platform.constants + data;
  for (const vector of vectors) yield row(vector);
  yield '        .xword  0, 0\n';
}
