import { expect, it } from 'vitest';
import { lowerBinaryFloats } from '../../ir/lowering/binary-floats.ts';
import { lowerBlockOperations } from '../../ir/lowering/block-operations.ts';
import { lowerDecimalCalls } from '../../ir/lowering/decimal-calls.ts';
import { keepDecimalsInIntegers } from '../../ir/lowering/decimal-registers.ts';
import { takeDecimalShortcuts } from '../../ir/lowering/decimal-shortcuts.ts';
import { after, cleanUp, fn } from './support.ts';

const software = { hardDfp: false, hardDfma: false };
const callees = (body) => body.flatMap((line) => / @(\w+)/.exec(line)?.[1] ?? []);

it.each([
  ['d32 d32 -> d32', 'd32 fadd %0, %1', '__dpd_addsd3'],
  ['d128 -> d128', 'd128 fma %0, %0, %0', '__dpd_fmatd4'],
  ['d32 -> d128', 'd128 convert %0', '__dpd_extendsdtd2'],
  ['d64 -> f64', 'f64 convert %0', '__dpd_truncdddf'],
  ['f64 -> d64', 'd64 convert %0', '__dpd_extenddfdd'],
  ['d64 -> i32', 'i32 tounsigned %0', '__dpd_fixunsddsi'],
  ['d64 d64 -> i32', 'i32 fcompare le signalling %0, %1', '__dpd_ledd2'],
  ['d64 d64 -> i32', 'i32 fcompare le %0, %1', '__dpd_comparedd2'],
])('%s: %s calls %s', (signature, operation, name) => {
  const body = after([lowerDecimalCalls], fn(signature, `%r = ${operation}\nreturn %r`));
  expect(callees(body)).toEqual([name]);
});

it('keeps a software sum in integer registers round its loop', () => {
  const text = fn(
    'i64 i64 -> d64',
    `jump loop
     loop:
     %p = i64 phi b0 %0, loop %q
     %sum = d64 phi b0 d64:0x2238000000000000, loop %next
     %x = d64 load %p
     %next = d64 fadd %sum, %x
     %q = i64 add %p, 8L
     %more = i32 compare ne %q, %1
     branch %more, loop, done
     done:
     return %next`,
  );
  const passes = [lowerDecimalCalls, keepDecimalsInIntegers, ...cleanUp];
  const body = after(passes, text, { ...software, encoding: 'bid' });
  expect(callees(body)).toEqual(['__bid_adddd3_bits']);
  expect(body.filter((line) => line.includes('d64'))).toEqual([
    expect.stringMatching(/d64 bitcast/),
  ]);
});

it('copies a short block by aligned pieces and a long one by memcpy', () => {
  const copy = (size) =>
    after(
      [lowerBlockOperations],
      fn('i64 ->', `blockcopy size=${size} align=4 @to, @from\nreturn`),
    );
  expect(copy(7).filter((line) => line.startsWith('store'))).toEqual([
    'store u32 @to, %1',
    'store u16 @to+4, %2',
    'store u8 @to+6, %3',
  ]);
  expect(callees(copy(400))).toEqual(['memcpy']);
});

it.each([
  ['f128 f128 -> f128', 'f128 fadd %0, %1', ['_Qp_add']],
  ['f128 -> f64', 'f64 convert %0', ['_Qp_qtod']],
  ['f64 f64 -> f64', 'f64 fadd %0, %1', []],
])('%s: %s needs %j', (signature, operation, names) => {
  const body = after([lowerBinaryFloats], fn(signature, `%r = ${operation}\nreturn %r`));
  expect(callees(body)).toEqual(names);
});

const [zero, cent] = ['d64:0x2238000000000000', 'd64:0x2230000000000001'];

it.each([
  ['hardware', `d64 quantize %0, ${cent}`, ['fadd', 'fsub', 'fsub', 'fadd', 'quantize']],
  ['hardware', 'i32 fcompare lt signalling %0, %1', ['fsub', 'fcompare']],
  ['hardware', `i32 fcompare eq %0, ${zero}`, ['fcompare']],
  ['software', `i32 fcompare ge signalling ${zero}, %0`, ['fcompare']],
])('in %s, guards a shortcut for %s and keeps the operation behind it', (build, text, floating) => {
  const source = fn(`d64 d64 -> ${text.slice(0, 3)}`, `%r = ${text}\nreturn %r`);
  const body = after([takeDecimalShortcuts], source, build === 'software' ? software : {});
  expect(body.filter((line) => line.startsWith('branch'))).toHaveLength(
    text.includes('quantize') ? 2 : 1,
  );
  expect(body.flatMap((line) => /\b(fadd|fsub|fcompare|quantize)\b/.exec(line)?.[1] ?? [])).toEqual(
    floating,
  );
});

it('hands software the exponent of a constant quantum', () => {
  const source = fn('d64 -> d64', `%r = d64 quantize %0, ${cent}\nreturn %r`);
  const body = after([takeDecimalShortcuts, lowerDecimalCalls], source, software);
  expect(body).toContainEqual(expect.stringMatching(/@__dpd_rescaledd_bits.*396/));
});
