// The rounding test of decimal64's exp, log and powers is sound only if these bounds hold, and a
// result would show a wrong one about once in 10^12 calls. So the estimates themselves are checked.

import { Decimal } from 'decimal.js';
import { expect, it } from 'vitest';
import { Random } from '../../../difftest/vectors/random.ts';
import { runC } from '../../support/toolchain.ts';

const Exact = Decimal.clone({ precision: 45 });
const { DFPCC_SEED = '754', DFPCC_SCALE = '1' } = process.env;
const count = 200 * +DFPCC_SCALE;
const random = new Random(+DFPCC_SEED);

const program = `
#include <stdio.h>
typedef struct { unsigned long high, low; } fixed;
struct estimate { fixed value; long exponent; };
struct estimate __dfp_exp_estimate(fixed);
fixed __dfp_log_estimate(fixed, long, long);
int main(int argc, char **argv) {
  fixed a;
  for (long twos, tens; scanf("%lx %lx %ld %ld", &a.high, &a.low, &twos, &tens) == 4;) {
    struct estimate e = {0};
    if (argv[1][0] == 'e') e = __dfp_exp_estimate(a);
    else e.value = __dfp_log_estimate(a, twos, tens);
    printf("0x%lx%016lx %ld\\n", e.value.high, e.value.low, e.exponent);
  }
}`;

function estimates(name: string, rows: [bigint, number, number][]) {
  const word = (value: bigint) => BigInt.asUintN(64, value).toString(16);
  const text = rows.map(([a, twos, tens]) => `${word(a >> 64n)} ${word(a)} ${twos} ${tens}\n`);
  const { stdout } = runC(program, ['-msoft-dfp'], {
    args: [name],
    stdin: Buffer.from(text.join('')),
  });
  const lines = stdout.trim().split('\n');
  expect(lines).toHaveLength(rows.length);
  return lines.map((line) => {
    const [value, exponent] = line.split(' ');
    return { value: BigInt.asIntN(128, BigInt(value)), exponent: Number(exponent) };
  });
}

/** Groups of six bits are often all ones or all zeros, which gives the ends of each table. */
function bits(length: number): bigint {
  let value = 0n;
  for (let done = 0; done < length; done += 6) {
    value = (value << 6n) | BigInt(random.oneIn(2) ? random.pick([0, 63]) : random.between(0, 63));
  }
  return value;
}

const over = (value: bigint, twos: number) => new Exact(String(value)).div(Exact.pow(2, twos));
const worstBits = (errors: Decimal[]) => Math.log2(Exact.max(...errors).toNumber());

it('estimates the exponential to within 2^-94 of itself', () => {
  const rows = Array.from({ length: count }, () => {
    const z = bits(126) >> BigInt(random.pick([0, 4, 10, 10, 16, 60]));
    return [random.oneIn(2) ? -z : z, 0, 0];
  });
  const errors = estimates('exp', rows).map(({ value, exponent }, index) => {
    const estimate = over(value, 64).times(`1E${exponent - 398}`);
    return estimate.div(over(rows[index][0], 116).exp()).minus(1).abs();
  });
  expect(worstBits(errors)).toBeLessThan(-94);
});

it('estimates the logarithm to within 2^-94', () => {
  const rows = Array.from({ length: count }, () => [
    (1n << 126n) + bits(126),
    random.between(-1, 62),
    random.between(-398, 369),
  ]);
  const errors = estimates('log', rows).map(({ value }, index) => {
    const [m, twos, tens] = rows[index];
    const argument = over(m, 126 - twos).times(`1E${tens}`);
    return over(value, 116).minus(argument.ln()).abs();
  });
  expect(worstBits(errors)).toBeLessThan(-94);
});
