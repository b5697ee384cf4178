// A program that uses every export, option and member of release 0.1.0.

import { deepStrictEqual as equal, match, ok, throws } from 'node:assert';
import {
  CompileError,
  type CompileOptions,
  compile,
  compileToAssembly,
  type Files,
  type RunOptions,
  type RunResult,
  run,
} from 'dfpcc';
import {
  Context,
  type ContextOptions,
  Decimal,
  type DecimalLike,
  type DecimalParts,
  type Encoding,
  type FlagName,
  type FormatName,
  type NumberClass,
  type RoundingName,
} from 'dfpcc/decimal';

const sources: Files = {
  'rate.h': new TextEncoder().encode('#warning check the rate\n#define RATE (1 + TAX)\n'),
  'main.c': `#include <stdio.h>
    #include "rate.h"
    int main(int argc, char **argv) {
      _Decimal64 price, shipping;
      scanf("%Da", &price);
      fscanf(fopen(argv[1], "r"), "%Da", &shipping);
      printf("%Da", price * RATE);
      fprintf(fopen("out", "w"), "%Da", price + shipping);
      fputs("done", stderr);
      return 3;
    }`,
};
const compiling: CompileOptions = { flags: ['-msoft-dfp', '-DTAX=0.19DD'] };
const { executable, warnings } = compile(sources, compiling);
match(warnings, /rate\.h:1:\d+: warning: .*check the rate/);

const running: RunOptions = { args: ['in'], stdin: '2.50', files: { in: '1.5' }, timing: true };
const result: RunResult = run(executable, running);
equal(
  [result.status, result.stdout, result.stderr, result.fault],
  [3, '2.9750', 'done', undefined],
);
equal(new TextDecoder().decode(result.files.out), '4.00');
ok(result.instructions > 0 && (result.cycles ?? 0) > result.instructions);

const stopped = run(compile('int main(void) { for (;;); }').executable, { maxInstructions: 1000 });
ok(stopped.status > 128 && stopped.fault && stopped.cycles === undefined);
throws(() => run(new Uint8Array(64)));
throws(() => compile('int main(void) { return count; }'), CompileError);
throws(() => compile('', { flags: ['-c'] }), { name: 'CompileError' });

const add = '_Decimal64 add(_Decimal64 a, _Decimal64 b) { return a + b; }';
match(compileToAssembly(add).assembly, /dfaddd/);
match(compileToAssembly(add, { annotate: true }).assembly, /! .*a \+ b/);
equal(compileToAssembly(add, { flags: ['-O0'] }).warnings, '');

const parts: DecimalParts = { kind: 'finite', negative: true, coefficient: 120n, exponent: -2 };
const forms: DecimalLike[] = [parts, '1.2E+4', 7n, 8, new Decimal('NaN')];
const [price, large, ...others] = forms.map((form) => new Decimal(form));
equal(others.map(String), ['7', '8', 'NaN']);
equal({ ...price }, parts);
equal([price.isFinite(), price.isNaN(), price.isZero()], [true, false, false]);
equal([price.negate(), price.abs(), large.copySign(-1)].map(String), ['1.20', '1.20', '-1.2E+4']);
equal([price.equals('-1.2'), price.sameQuantum('-1.2'), price.compare(0)], [true, false, -1]);
equal([price.compareTotal('-1.2'), price.compareTotalMagnitude('1.2')], [1, -1]);
equal([large.toEngineeringString(), large.toPlainString()], ['12E+3', '12000']);
equal([price.toJSON(), price.toNumber(), price.toBigInt()], ['-1.20', -1.2, -1n]);

const format: FormatName = 'decimal32';
const settings: ContextOptions = { format };
const context = new Context(settings);
const results: [Decimal | number, string][] = [
  [context.add('1.5', 2), '3.5'],
  [context.subtract('1.5', 2), '-0.5'],
  [context.multiply('1.5', 2), '3.0'],
  [context.divide(2, 3), '0.6666667'],
  [context.fma('1.5', 2, -1), '2.0'],
  [context.squareRoot('2.25'), '1.5'],
  [context.plus('-0'), '0'],
  [context.minus(2), '-2'],
  [context.abs(-2), '2'],
  [context.fmod(11, 3), '2'],
  [context.ieeeRemainder(11, 3), '-1'],
  [context.divideInteger(11, 3), '3'],
  [context.remainder(11, 3), '2'],
  [context.remainderNear(11, 3), '-1'],
  [context.quantize('1.255', '0.01'), '1.26'],
  [context.reduce('1.20'), '1.2'],
  [context.roundToIntegral('2.5'), '2'],
  [context.roundToIntegralExact('3.5'), '4'],
  [context.scaleB('1.5', 2), '1.5E+2'],
  [context.logB(250), '2'],
  [context.compare(1, 2), '-1'],
  [context.compareSignalling(2, 1), '1'],
  [context.min(-2, 1), '-2'],
  [context.max(-2, 1), '1'],
  [context.minMagnitude(-2, 1), '1'],
  [context.maxMagnitude(-2, 1), '-2'],
  [context.nextUp(1), '1.000001'],
  [context.nextDown(1), '0.9999999'],
  [context.nextToward(1, 2), '1.000001'],
  [context.and(1100, 1010), '1000'],
  [context.or(1100, 1010), '1110'],
  [context.xor(1100, 1010), '110'],
  [context.invert(1010), '1110101'],
  [context.shift(1234567, 2), '3456700'],
  [context.rotate(1234567, 2), '3456712'],
  [context.round('1.23456789'), '1.234568'],
  [context.convert('1.23456789'), '1.234568'],
  [context.fromNumber(0.1), '0.1000000'],
];
for (const [actual, expected] of results) equal(String(actual), expected);

const flags: FlagName[] = context.flags;
const kind: NumberClass = context.classify(1);
equal(
  [flags, kind, context.format, context.rounding],
  [['inexact'], '+Normal', format, 'tiesToEven'],
);
context.clearFlags();
equal(context.flags, []);
equal(String(new Context({ format: 'decimal128' }).divide(1, 3)), `0.${'3'.repeat(34)}`);

const patterns: Record<Encoding, bigint> = { dpd: 0x2234000000000285n, bid: 0x31a00000000001f9n };
for (const encoding of ['dpd', 'bid'] as const) {
  equal(new Context().encode('50.5', encoding), patterns[encoding]);
  equal(String(new Context().decode(patterns[encoding], encoding)), '50.5');
}

const rounded: [RoundingName, string][] = [
  ['tiesToEven', '2 -2 1'],
  ['awayFromZero', '3 -3 1'],
  ['towardPositive', '3 -2 1'],
  ['towardNegative', '2 -3 0'],
  ['towardZero', '2 -2 0'],
  ['tiesToAway', '3 -3 1'],
  ['tiesTowardZero', '2 -2 1'],
  ['zeroFiveUp', '2 -2 1'],
];
for (const [rounding, expected] of rounded) {
  const inMode = new Context({ format: 'decimal64', rounding });
  equal(['2.5', '-2.5', '0.7'].map((x) => inMode.roundToIntegral(x)).join(' '), expected);
}

console.log('all as released');
