// The cases that C23 spells out, mostly in annex F, with the quanta of its table in 5.2.5.3.4.

import { expect, it } from 'vitest';
import { Flag } from '../../../runtime/decimal/core.ts';
import { failuresIn, type WrittenCase } from './written.ts';

/**
 * By signature, where `d` is each decimal type in turn. A case is the function, its operands, `->`
 * and the results. A word such as `!zx` gives flags, and `@2` a rounding mode.
 */
const table = {
  'd d': `
    exp 0E-5 -> 1; exp -Inf -> 0; exp Inf -> Inf; exp sNaN3 -> NaN3 !i; exp 1E+50 -> Inf !ox
    expm1 -0.0 -> -0; expm1 -Inf -> -1; exp2 10 -> 1024; exp2 -3 -> 0.125; exp2 -Inf -> 0
    exp10 3 -> 1000; exp10 -2.0 -> 0.01; exp10 7000 -> Inf !ox; exp10 NaN -> NaN
    exp10m1 3 -> 999; exp10m1 -2 -> -0.99; exp10m1 -0 -> -0; exp2m1 -Inf -> -1; exp2m1 Inf -> Inf
    log 1.00 -> 0 @3; log 0 -> -Inf !z; log -0 -> -Inf !z; log -1 -> NaN !i; log Inf -> Inf
    log -Inf -> NaN !i; log10 1000 -> 3; log10 1.0E-90 -> -90; log2 0.0625 -> -4; log2 4096 -> 12
    log1p -1 -> -Inf !z; log1p -0 -> -0; logp1 -1.5 -> NaN !i; log10p1 99 -> 2; log2p1 -0.5 -> -1
    log10p1 -0 -> -0; log2p1 Inf -> Inf
    sqrt -0.00 -> -0.0; sqrt 1.44 -> 1.2; sqrt -1 -> NaN !i; sqrt 1E+2 -> 1E+1; sqrt 4.0 -> 2.0
    rsqrt -0 -> -Inf !z; rsqrt Inf -> 0; rsqrt 0.04 -> 5; rsqrt -4 -> NaN !i
    cbrt -27 -> -3; cbrt 0.008 -> 0.2; cbrt -0 -> -0; cbrt -Inf -> -Inf
    sin -0 -> -0; sin Inf -> NaN !i; cos 0.0 -> 1; cos -Inf -> NaN !i; tan -0 -> -0
    sinpi 1 -> 0; sinpi -3 -> -0; sinpi 1.5 -> -1; sinpi -0.5 -> -1; sinpi 1E+50 -> 0
    cospi 0.5 -> 0; cospi -1.5 -> 0; cospi -3 -> -1; cospi 1E+50 -> 1; cospi Inf -> NaN !i
    tanpi 1 -> -0; tanpi -1 -> 0; tanpi -2 -> -0; tanpi 0.25 -> 1; tanpi 0.75 -> -1
    tanpi 0.5 -> Inf !z; tanpi 1.5 -> -Inf !z; tanpi -0.5 -> -Inf !z; tanpi -1.25 -> -1
    asin -0 -> -0; asin 1.1 -> NaN !i; acos 1 -> 0; acos -Inf -> NaN !i; atan -0 -> -0
    asinpi -1 -> -0.5; acospi -1 -> 1; acospi 0 -> 0.5; atanpi -1 -> -0.25; atanpi Inf -> 0.5
    sinh -Inf -> -Inf; sinh -0 -> -0; cosh -Inf -> Inf; cosh -0 -> 1; tanh -Inf -> -1
    asinh -Inf -> -Inf; acosh 1 -> 0; acosh 0.9 -> NaN !i; atanh -1 -> -Inf !z; atanh 2 -> NaN !i
    erf -0 -> -0; erf -Inf -> -1; erfc -Inf -> 2; erfc Inf -> 0; erfc 0 -> 1
    lgamma 1 -> 0; lgamma 2 -> 0; lgamma -3 -> Inf !z; lgamma -0 -> Inf !z; lgamma -Inf -> Inf
    tgamma 6 -> 120; tgamma -0 -> -Inf !z; tgamma -2 -> NaN !i; tgamma -Inf -> NaN !i
    tgamma 1E+9 -> Inf !ox; ceil 0E-40 -> 0; ceil -0.5 -> -0; floor 1E+5 -> 1E+5
    quantum -1.20 -> 0.01; quantum -Inf -> Inf; quantum NaN -> NaN`,
  'd d d': `
    pow NaN 0 -> 1; pow 1 NaN -> 1; pow sNaN 0 -> NaN !i; pow -1 -Inf -> 1; pow -1 NaN -> NaN
    pow -0 -3 -> -Inf !z; pow -0 -2 -> Inf !z; pow 0 -Inf -> Inf; pow -0 3 -> -0; pow -0 0.5 -> 0
    pow -8 0.5 -> NaN !i; pow 0.5 -Inf -> Inf; pow -2 -Inf -> 0; pow -0.5 Inf -> 0
    pow -Inf 3 -> -Inf; pow -Inf -3 -> -0; pow -Inf 0.5 -> Inf; pow -2 3 -> -8; pow -1 1E+50 -> 1
    pow 1.10 2 -> 1.2100; pow 1.21 0.5 -> 1.1; pow 32 0.2 -> 2; pow 4 -1.5 -> 0.125
    pow 1E+64 0.015625 -> 1E+1; pow 1.0 2.5 -> 1.000; pow 2 1E+50 -> Inf !ox
    powr 0 0 -> NaN !i; powr Inf 0 -> NaN !i; powr 1 Inf -> NaN !i; powr -1 2 -> NaN !i
    powr -0 -3 -> Inf !z; powr 1 NaN -> NaN; powr NaN 0 -> NaN
    hypot NaN -Inf -> Inf; hypot sNaN Inf -> NaN !i; hypot -3.0 4 -> 5.0; hypot -2 0 -> 2
    atan2 -0 0 -> -0; atan2 0 5 -> 0; atan2 -1 Inf -> -0; atan2pi -0 -0 -> -1; atan2pi 1 -Inf -> 1
    atan2pi -2 0 -> -0.5; atan2pi Inf -Inf -> 0.75; atan2pi -Inf 3 -> -0.5; atan2pi 2 2.0 -> 0.25
    fdim 5.0 3 -> 2.0; fdim 3 5.0 -> 0; fdim Inf Inf -> 0; fdim NaN 1 -> NaN
    fmod 1E+90 7 -> 1; remainder 1E+90 7 -> 1; nextafter 0 -0 -> -0
    fmaximum NaN 1 -> NaN; fmaximum -0 0 -> 0; fminimum -0 0 -> -0; fmaximum_mag -3 2 -> -3
    fminimum_mag -3 2 -> 2; fmaximum_num sNaN 1 -> 1 !i; fminimum_num 1 NaN -> 1
    fmaximum_mag_num 2 sNaN -> 2 !i; fminimum_mag_num NaN sNaN4 -> NaN4 !i`,
  'd d i64': `
    pown NaN 0 -> 1; pown -0 -1 -> -Inf !z; pown 1.5 3 -> 3.375; pown -1 9223372036854775807 -> -1
    compoundn 0.05 2 -> 1.1025; compoundn NaN 0 -> 1; compoundn -2 0 -> NaN !i
    compoundn -1 -1 -> Inf !z; compoundn -1 3 -> 0 @3; compoundn Inf -1 -> 0; compoundn Inf 1 -> Inf
    rootn -8 3 -> -2; rootn -8 2 -> NaN !i; rootn 8 0 -> NaN !i; rootn 16 -4 -> 0.5
    rootn -0 -3 -> -Inf !z; rootn -0 2 -> 0; rootn -Inf -3 -> -0; rootn 5 1 -> 5
    scalbln 1 -9223372036854775808 -> 0E-9999 !ux; scalbln 1 9223372036854775807 -> Inf !ox`,
  'd d i32': 'ldexp 1.5 2 -> 1.5E+2; scalbn 1.50 -1 -> 0.150; scalbn -Inf -5 -> -Inf',
  'd d d128': 'nexttoward 1 1.00 -> 1.00; nexttoward 0 1E-6000 -> TINY !ux',
  'd d &i32': 'frexp 12.50 0 -> 0.1250 2; frexp 0.00 7 -> 0.00 0; frexp 1E+5 0 -> 0.1 6',
  'd d &d': 'modf -12.50 0 -> -0.50 -12; modf 1E+5 0 -> 0E+5 1E+5; modf -Inf 0 -> -0 -Inf',
  'd d i32 u32': `
    fromfp 127.5 1 8 -> 127; fromfp 127.5 0 8 -> NaN !i; fromfpx -128.4 4 8 -> -128 !x
    ufromfp -0.5 2 1 -> -0; ufromfp -1 2 64 -> NaN !i; ufromfpx 2.5 3 2 -> 3 !x
    fromfp 0 0 0 -> NaN !i; ufromfp 1E+90 0 299 -> 1E+90; ufromfp 1E+90 0 298 -> NaN !i`,
  'd &d': 'getpayload -sNaN123 -> 123; getpayload 5 -> -1',
  'd text': 'nan 42 -> NaN42; nan 4x -> NaN',
  'i32 &d d': `
    setpayload 1 1.2E+2 -> 0 NaN120; setpayloadsig 1 7.0 -> 0 sNaN7; setpayload 1 1.5 -> 1 0
    setpayload 1 1E+40 -> 1 0; setpayload 1 -1 -> 1 0`,
  'i32 &d &d': 'canonicalize 0 sNaN5 -> 0 NaN5 !i',
  'i32 d': `
    ilogb 0.0123 -> -2; ilogb 0 -> -2147483647 !i; ilogb Inf -> 2147483647 !i
    __signbit -NaN -> 1; __signbit 0 -> 0; __issignaling -sNaN -> 1; __issignaling NaN -> 0`,
  'i64 d': `
    llogb 999 -> 2; llquantexp 1.20 -> -2; llquantexp Inf -> -9223372036854775808 !i
    lrint 2.5 -> 2 !x; llrint 2.1 -> 3 !x @2; lround -2.5 -> -3
    llround 1E+19 -> 9223372036854775807 !i`,
};

/** Results that are all but exact, where only the direction of the error decides. */
const nearlyExact = `
  exp 1E-300 -> 1.000000000000001 @2; exp -1E-300 -> 0.9999999999999999 @3
  exp -1E-300 -> 1.000000000000000 @2; expm1 -1E-300 -> -9.999999999999999E-301 @4
  expm1 -1E+9 -> -0.9999999999999999 @4; exp10m1 300 -> 9.999999999999999E+299 @4
  log1p 1E-300 -> 9.999999999999999E-301 @4; log1p -1E-300 -> -1.000000000000001E-300 @1
  log10p1 1E+300 -> 300.0000000000000 @3; sin 1E-300 -> 9.999999999999999E-301 @4
  cos 1E-300 -> 0.9999999999999999 @4; tan 1E-300 -> 1.000000000000001E-300 @2
  atan 1E-300 -> 9.999999999999999E-301 @4; asin 1E-300 -> 1.000000000000001E-300 @2
  atanpi 1E+300 -> 0.4999999999999999 @4; acospi 1E-300 -> 0.4999999999999999 @4
  cosh 1E-300 -> 1.000000000000001 @2; tanh 1E+9 -> 0.9999999999999999 @4
  erf -20 -> -0.9999999999999999 @4; erfc 1E-300 -> 0.9999999999999999 @4
  tgamma 1E-300 -> 9.999999999999999E+299 @4; tgamma -1E-300 -> -1.000000000000000E+300 @4`;

const nearlyExactCompounds = `
  compoundn 1E+150 2 -> 1.000000000000001E+300 @2; compoundn 1E+150 -2 -> 9.999999999999999E-301 @4
  compoundn 1E-300 5 -> 1.000000000000001 @2; compoundn 1E+70 1 -> 1.000000000000000E+70 @4
  compoundn 1E+70 4 -> 1.000000000000000E+280 @4`;

const letters = { x: 'inexact', u: 'underflow', o: 'overflow', z: 'divideByZero', i: 'invalid' };
const tiny = { d32: '1E-101', d64: '1E-398', d128: '1E-6176' };

function read(text: string, signature: string, type: string, flags = 0): WrittenCase[] {
  const types = signature.replace(/\bd\b/g, type).split(' ');
  return text
    .trim()
    .split(/[;\n]/)
    .map((line) => {
      const [[name, ...operands], after] = line.split('->').map((side) => side.trim().split(' '));
      const marked = (mark: string) => after.find((word) => word[0] === mark)?.slice(1) ?? '';
      const values = after.filter((word) => !/^[!@]/.test(word));
      const raised = [...marked('!')].reduce((all, letter) => all | Flag[letters[letter]], flags);
      const expected = values.map((value) => (value === 'TINY' ? tiny[type] : value));
      return [name + type, types, operands, Number(marked('@')), 0, expected, raised];
    });
}

it.each(['dpd', 'bid'] as const)('gives the special results that C23 lists, in %s', (build) => {
  const cases = Object.entries(table).flatMap(([signature, text]) =>
    Object.keys(tiny).flatMap((type) => read(text, signature, type)),
  );
  expect(failuresIn(cases, build)).toEqual([]);
});

it('rounds a result that is all but exact to the side where the true value lies', () => {
  const cases = [
    ...read(nearlyExact, 'd d', 'd64', Flag.inexact),
    ...read(nearlyExactCompounds, 'd d i64', 'd64', Flag.inexact),
  ];
  expect(failuresIn(cases, 'dpd')).toEqual([]);
});
