// QEMU has no decimal unit, so there the handler does what the simulator's unit does here.

import { expect, it } from 'vitest';
import { decimalRows } from '../../../backend/isa/decimal.ts';
import { run } from '../../../driver/index.ts';
import { describeWith } from '../../support/references.ts';
import { buildC, runUnderQemu } from '../../support/toolchain.ts';

const flags = ['-mdfp-isa=ext', '-mdfp-emulate'];

/** A function that runs one instruction, in a delay slot, between loads and stores of its state. */
function harness({ mnemonic, slots }, index) {
  const registers = [4, 36, 60, index % 2 ? 8 : 44];
  const sources = slots.filter((slot) => slot.role === 'read');
  const operands = slots.map((slot) => {
    if (slot.kind === 'floatCodes') return `%fcc${index % 4}`;
    return `%f${registers[slot.role === 'read' ? sources.indexOf(slot) : 3]}`;
  });
  const address = (at) => `[%i0 + ${8 * at}]`;
  const halves = registers.flatMap((number) => [number, number + 2]);
  return `
    .global try_${mnemonic}
try_${mnemonic}:
    save %sp, -176, %sp
    ${halves.map((number, at) => `ldd ${address(at)}, %f${number}`).join('\n')}
    ldx ${address(8)}, %fsr
    mov %i1, %l3
    wr %l3, 0x15, %dfsr
    ba 1f
     ${mnemonic} ${operands.join(', ')}
    illtrap 0
1:  stx %fsr, ${address(8)}
    rd %dfsr, ${['%l5', '%i4', '%o2', '%g1'][index % 4]}
    stx ${['%l5', '%i4', '%o2', '%g1'][index % 4]}, ${address(9)}
    ${halves.map((number, at) => `std %f${number}, ${address(at)}`).join('\n')}
    ret
     restore`;
}

const driver = `
  #include <float.h>
  #include <stdio.h>
  #include <string.h>
  typedef void attempt(unsigned long *, int);
  attempt ${decimalRows.map(({ mnemonic }) => `try_${mnemonic}`).join(', ')};
  static const struct { const char *name; attempt *run; int quad; } rows[] = {
    ${decimalRows.map(({ mnemonic: name }) => `{"${name}", try_${name}, ${+name.endsWith('q')}}`)}
  };
  static const _Decimal64 narrow[] = {0.DD, -1.50DD, 3.DD, 2.5DD, 9999999999999995E-3DD, 1E-2DD,
    DEC64_MAX, DEC64_MIN, -7E-390DD, DEC_INFINITY, DEC_NAN, DEC64_SNAN};
  static const _Decimal128 wide[] = {0.DL, -1.50DL, 3.DL, 2.5DL, 1E-34DL, 1E-2DL,
    DEC128_MAX, DEC128_MIN, -7E-6170DL, DEC_INFINITY, DEC_NAN, DEC128_SNAN};
  int main(void) {
    for (int row = 0; row < sizeof rows / sizeof *rows; row++) {
      for (int pair = 0; pair < 144; pair++) {
        unsigned long state[10] = {[8] = pair % 3 ? 0 : 0x3f00000c3f};
        int choices[] = {pair / 12, pair % 12, pair * 5 % 11};
        for (int at = 0; at < 3; at++) {
          if (rows[row].quad) memcpy(state + 2 * at, wide + choices[at], 16);
          else memcpy(state + 2 * at, narrow + choices[at], 8);
        }
        rows[row].run(state, pair % 7 << 5);
        printf("%s %d: %lx %lx %lx %lx\\n", rows[row].name, pair, state[6], state[7],
               state[8] & 0x3f00000fff, state[9]);
      }
    }
  }`;

function bothWays(source) {
  const executable = buildC(source, flags);
  const { status, stdout } = run(executable);
  return { simulated: { status, stdout }, emulated: runUnderQemu(executable) };
}

describeWith(['qemu'], '-mdfp-emulate', () => {
  it("gives the unit's results, FSR and DFSR for every decimal instruction", () => {
    const { simulated, emulated } = bothWays({
      'main.c': driver,
      'rows.s': decimalRows.map(harness).join('\n'),
    });
    expect(simulated.stdout.split('\n')).toHaveLength(144 * decimalRows.length + 1);
    expect(emulated.stdout.split('\n')).toEqual(simulated.stdout.split('\n'));
  });

  const caught = (body) => `
    #include <fenv.h>
    #include <signal.h>
    #include <stdlib.h>
    volatile _Decimal64 x = 9E384DD;
    static void leave(int number) { _Exit(number); }
    int main(void) { signal(SIGFPE, leave); ${body} }`;

  it('takes an enabled trap', () => {
    const { simulated, emulated } = bothWays(caught('feenableexcept(FE_OVERFLOW); x *= x;'));
    expect([simulated.status, emulated.status]).toEqual([8, 8]);
  });

  it('is ready before the constructors run', () => {
    const early = '__attribute__((constructor)) static void early(void) { x -= x; }';
    expect(bothWays(caught('return x == 0 ? 5 : 6;') + early).emulated.status).toBe(5);
  });

  it.each([
    ['another illegal instruction', '__asm__ volatile("illtrap 0");'],
    ['the reserved rounding mode', '__asm__ volatile("wr %g0, 0xe0, %dfsr"); x *= x;'],
    ['a SIGILL that is sent', 'raise(SIGILL);'],
  ])('lets %s end the program', (_, body) => {
    const { simulated, emulated } = bothWays(caught(body));
    expect(simulated.status).toBe(132);
    // A process that a signal ends has no status.
    expect(emulated.status).toBeNull();
  });
});
