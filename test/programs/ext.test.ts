// `-mdfp-isa=ext` from end to end: hard operands go through C's operators, and the bits and flags
// that come back must be the reference's.

import { describe, expect, it } from 'vitest';
import { decimalRows } from '../../backend/isa/decimal.ts';
import { hexDigits } from '../../diagnostics/wording.ts';
import { generateRange } from '../../difftest/vectors/generate.ts';
import { operationNamed } from '../../difftest/vectors/operations.ts';
import { compileToAssembly } from '../../driver/index.ts';
import { unitRoundings } from '../../runtime/decimal/core.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { run } from '../../simulator/run.ts';
import { overrideTiming } from '../../simulator/timing/override.ts';
import { defaultTiming } from '../../simulator/timing/parameters.ts';
import { describeWith } from '../support/references.ts';
import { buildC, runUnderQemu } from '../support/toolchain.ts';

// The comparisons rebuild the condition code, once from values and once by branching.
const quiet = 'isunordered(x, y) ? 3 : x == y ? 0 : isless(x, y) + 2 * isgreater(x, y)';
const signalling = '(x <= y && x >= y) ? 0 : x < y ? 1 : x > y ? 2 : 3';
const [double, quad] = ['_Decimal64', '_Decimal128'];

const functions = [
  ['dfcmpd', 'long', double, quiet],
  ['dfcmped', 'long', double, signalling],
  ['dfquantd', double, double, 'quantized64(x, y)'],
  ['dfxtod', double, 'long', 'x'],
  ['dfdtox', 'long', double, 'x'],
  ['dfaddq', quad, quad, 'x + y'],
  ['dfsubq', quad, quad, 'x - y'],
  ['dfmulq', quad, quad, 'x * y'],
  ['dfdivq', quad, quad, 'x / y'],
  ['dfcmpq', 'long', quad, quiet],
  ['dfcmpeq', 'long', quad, signalling],
];
const mnemonics = functions.map(([mnemonic]) => mnemonic);

const definition = ([mnemonic, result, operand, expression]) => `
  static void try_${mnemonic}(void *to, const void *from) {
    ${operand} x, y;
    memcpy(&x, from, sizeof x);
    memcpy(&y, (const char *)from + 16, sizeof y);
    ${result} result = ${expression};
    memcpy(to, &result, sizeof result);
  }`;

const source = `
  #include <fenv.h>
  #include <math.h>
  #include <stdio.h>
  #include <string.h>
  ${functions.map(definition).join('')}
  void (*attempts[])(void *, const void *) = {${mnemonics.map((name) => `try_${name}`)}};
  int main(void) {
    const int flags[] = {FE_UNDERFLOW, FE_OVERFLOW, FE_INVALID, FE_INEXACT, FE_DIVBYZERO};
    unsigned long in[4];
    int which, mode;
    while (scanf("%d %d %16lx%16lx %16lx%16lx", &which, &mode, in, in + 1, in + 2, in + 3) == 6) {
      unsigned long out[2] = {0};
      fe_dec_setround(mode);
      feclearexcept(FE_ALL_EXCEPT);
      attempts[which](out, in);
      int raised = 0;
      for (int bit = 0; bit < 5; bit++) raised |= !!fetestexcept(flags[bit]) << bit;
      printf("%016lx%016lx %d\\n", out[0], out[1], raised);
    }
  }`;

const plan = { operations: mnemonics.map(operationNamed), roundings: unitRoundings, seed: 9 };
const vectors = [...generateRange(plan, 0, 6000)];

const field = (bits, { width }) => hexDigits(bits, width).padEnd(32, '0');

const requests = vectors.map(({ operation, rounding, operands: [x, y = 0n] }) => {
  const fields = [x, y].map((bits) => field(bits, operation.inputs[0]));
  return `${mnemonics.indexOf(operation.mnemonic)} ${rounding} ${fields.join(' ')}\n`;
});

function wrongAnswers(stdout) {
  const answers = stdout.split('\n');
  const isWrong = ({ operation, expected: { bits, flags } }, index) =>
    answers[index] !== `${field(bits, operation.output)} ${flags}`;
  return requests.filter((_, index) => isWrong(vectors[index], index)).slice(0, 5);
}

describe.each([
  ['-O0 -mdfp-isa=ext', mnemonics],
  ['-O2 -mdfp-isa=ext', mnemonics],
  ['-O2 -mdfp-isa=full', []],
  ['-O2 -msoft-dfp', []],
])('with %s', (flags, expected) => {
  it("gives the reference's bits and flags, by the instructions of that set", () => {
    const host = new MemoryHost({ stdin: requests.join('') });
    const executed = new Set();
    const onDecimal = ({ mnemonic }) => executed.add(mnemonic);
    expect(run(buildC(source, flags.split(' ')), { host, onDecimal }).status).toBe(0);
    expect(wrongAnswers(host.text('stdout'))).toEqual([]);
    expect(mnemonics.filter((mnemonic) => executed.has(mnemonic))).toEqual(expected);
  });
});

it('calls no helper for these operations, and annotates each instruction', () => {
  const { assembly } = compileToAssembly(source, { flags: ['-mdfp-isa=ext'], annotate: true });
  expect(assembly).not.toMatch(/call\s+__dpd_/);
  for (const mnemonic of mnemonics)
    expect(assembly).toMatch(new RegExp(`\\s${mnemonic}\\s.*! \\S`));
});

it('charges each instruction the latency that --timing gives its class', () => {
  const executable = buildC(source, ['-mdfp-isa=ext']);
  for (const [index, mnemonic] of mnemonics.entries()) {
    const { timing: name } = decimalRows.find((row) => row.mnemonic === mnemonic);
    const cycles = (latency) => {
      const classes = { [name]: { latency, pipelined: false } };
      const timing = overrideTiming(defaultTiming, { classes });
      return run(executable, { host: new MemoryHost({ stdin: requests[index] }), timing }).cycles;
    };
    expect(cycles(2000) - cycles(1000), mnemonic).toBeGreaterThanOrEqual(1000);
  }
});

describeWith(['qemu'], 'under QEMU', () => {
  it('gives the same by emulation', () => {
    const executable = buildC(source, ['-mdfp-isa=ext', '-mdfp-emulate']);
    expect(wrongAnswers(runUnderQemu(executable, [], requests.join('')).stdout)).toEqual([]);
  });
});
