// Faults in the wiring between the registers and the decimal unit, which itself stays right.

import { expect, it, onTestFinished, vi } from 'vitest';
import { diskHost } from '../../../cli/compiler-host.ts';
import { causeText } from '../../../difftest/diff/cause-text.ts';
import {
  describeMismatch,
  InstructionCheck,
} from '../../../difftest/programs/instruction-check.ts';
import { LibraryAnswers } from '../../../difftest/programs/library-answers.ts';
import * as wiring from '../../../simulator/instructions/decimal.ts';
import { doubleOffset, state } from '../../../simulator/machine/layout.ts';
import { defaultUnit } from '../../../simulator/units/default.ts';
import { i32 } from '../../../simulator/wasm/code.ts';
import { runText } from '../../simulator/support.ts';

const library = new LibraryAnswers(diskHost);

const enabling = { none: 0, inexact: 1 << 23, overflow: 1 << 26 };

/** %f0, %f2 and %f34 hold 2, 3 and 7, %f6 the largest number, and FSR has accrued invalid. */
function check(text, { traps = enabling.none, rounding = 4 } = {}) {
  const monitor = new InstructionCheck(library);
  const { fault } = runText(
    `set data, %o0; ldd [%o0], %f0; ldd [%o0+8], %f2; ldd [%o0+16], %f34; ldd [%o0+24], %f6
    ldx [%o0+32], %fsr; wr %g0, ${rounding << 5}, %dfsr
    ${text}`,
    `.section .data; .align 8
    data: .xword 0x2238000000000002, 0x2238000000000003, 0x2238000000000007, 0x77fcff3fcff3fcff
    .xword ${traps | 0x200}`,
    { set: 'ext', monitor },
  );
  const { checked, mismatch } = monitor.finish();
  const divergence = mismatch && describeMismatch(mismatch, 'hardware');
  const report = divergence && causeText({ kind: 'operation', divergence }, () => undefined);
  return { checked, report, signal: fault?.signal };
}

const divide = 'dfdivd %f0, %f2, %f8';
const exact = 'dfaddd %f0, %f2, %f8';
const compare = 'dfcmpd %fcc2, %f0, %f2';
const overflow = 'dfmuld %f6, %f6, %f8';

function plant(fault) {
  const right = wiring.decimalSemantics;
  const spy = vi.spyOn(wiring, 'decimalSemantics');
  spy.mockImplementation((operation) => (builder, row) => {
    fault({ builder, row, operation, emit: (op = operation, as = row) => right(op)(builder, as) });
  });
  onTestFinished(() => spy.mockRestore());
}

const misreading =
  (bits) =>
  ({ builder, emit }) => {
    builder.word ^= bits;
    emit();
    builder.word ^= bits;
  };

const changed = (offset, change) => i32.store(offset, change(i32.load(offset)));
const flipping = (offset, bits) => changed(offset, (old) => i32.xor(old, i32.const(bits)));
const clearing = (offset, bits) => changed(offset, (old) => i32.and(old, i32.const(~bits)));

const after =
  (code) =>
  ({ builder, emit }) => {
    emit();
    builder.emit(code);
  };

const before =
  (code) =>
  ({ builder, emit }) => {
    builder.emit(code);
    emit();
  };

/** The register keeps the bits of `mask` that it had. */
const unwritten =
  (offset, mask = -1) =>
  ({ builder, emit }) => {
    builder.emit(i32.store(state.y, i32.and(i32.load(offset), i32.const(mask))));
    emit();
    builder.emit(clearing(offset, mask));
    builder.emit(changed(offset, (old) => i32.or(old, i32.load(state.y))));
  };

const faults = [
  [
    'the rounding mode is cut off',
    divide,
    ({ operation, emit }) => emit((ports) => operation(ports, 0)),
    /toward zero\n.*0\.6666666666666667.*\n.*\n.*0\.6666666666666666/,
  ],
  [
    'the operands change places',
    'dfsubd %f0, %f2, %f8',
    ({ row, operation, emit }) => {
      const [a, b, result] = row.slots;
      emit(operation, { ...row, slots: [b, a, result] });
    },
    /hardware +1 .*\n.*\n.*library +-1 /,
  ],
  ['another operation is chosen', exact, ({ emit }) => emit(defaultUnit.dfmuld), /hardware +6 /],
  ['rs1 is misread', exact, misreading(2 << 14), /hardware +6 /],
  ['the upper registers are lost', 'dfaddd %f0, %f34, %f8', misreading(1), /library +9 /],
  ['rs3 is misread', 'dfmaddd %f0, %f2, %f0, %f8', misreading(2 << 9), /library +8 /],
  ['the result goes elsewhere', exact, misreading(2 << 25), /%f1[01]: changed/],
  ['half the result is dropped', exact, unwritten(doubleOffset(8)), /library +5 /],
  ['the end of a quad is wrong', 'dfaddq %f0, %f0, %f8', after(flipping(doubleOffset(10), 1)), /q/],
  ['a source is overwritten', exact, after(flipping(doubleOffset(2), 1)), /%f3: changed/],
  ['the flags miss DFSR', divide, unwritten(state.dfsr), /flags: none\n.*\n.*flags: inexact/],
  ["DFSR's mode is cleared", exact, after(clearing(state.dfsr, 0xe0)), /DFSR: 0x00\n.*DFSR: 0x80/s],
  ['the flags miss cexc', divide, unwritten(state.fsr, 0x1f), /FSR: 0x00000220\n.*0x00000221/s],
  ['the flags do not accrue', divide, unwritten(state.fsr, 0x3e0), /FSR: 0x00000201/],
  ['accrued flags are lost', exact, before(clearing(state.fsr, 0x3e0)), /FSR: 0x00000000/],
  ["FSR gets DFSR's order", divide, after(flipping(state.fsr, 0x129)), /FSR: 0x00000308/],
  ['less becomes greater', compare, after(flipping(state.floatCodes + 8, 3)), /hardware +greater/],
  ['another condition code is set', compare, misreading(1 << 25), /%fcc3: changed/],
  ['a sum sets a condition code', exact, after(flipping(state.floatCodes, 1)), /%fcc0: changed/],
  [
    'an enabled trap is not taken',
    divide,
    before(clearing(state.fsr, enabling.inexact)),
    /library +SIGFPE/,
    { traps: enabling.inexact },
  ],
  [
    'a trap is not enabled',
    divide,
    before(flipping(state.fsr, enabling.inexact)),
    /hardware +SIGFPE/,
  ],
  [
    'a trapping instruction writes its destination',
    overflow,
    before(flipping(doubleOffset(8), 1)),
    /%f9: changed/,
    { traps: enabling.overflow },
  ],
  [
    'the reserved mode is accepted',
    exact,
    before(clearing(state.dfsr, 0xe0)),
    /library +SIGILL/,
    { rounding: 7 },
  ],
];

it.each(faults)('catches that %s', (_, text, fault, evidence, options) => {
  expect(check(text, options)).toMatchObject({ checked: 1, report: undefined });
  plant(fault);
  expect(check(text, options).report).toMatch(evidence);
});

it('catches flags that stay in DFSR from the instruction before', () => {
  const text = `wr %g0, 8, %dfsr; ${exact}`;
  expect(check(text).report).toBeUndefined();
  plant(unwritten(state.dfsr));
  expect(check(text).report).toMatch(/flags: inexact\n.*\n.*flags: none/);
});

it('accepts a destination that is a source, a delay slot, and each kind of trap', () => {
  const text = 'dfdivd %f0, %f2, %f0; ba 1f; dfxtod %f0, %f0; 1: dfdtox %f34, %f34';
  expect(check(text)).toEqual({ checked: 3 });
  for (const traps of [enabling.inexact, enabling.overflow, enabling.inexact | enabling.overflow]) {
    expect(check(overflow, { traps })).toEqual({ checked: 1, signal: 'SIGFPE' });
  }
});
