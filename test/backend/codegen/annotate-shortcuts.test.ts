import { describe, expect, it } from 'vitest';
import { compileToAssembly } from '../../../driver/index.ts';
import { assembleText } from '../../support/assembly.ts';

const source = `#include <math.h>
void note(_Decimal64);
_Decimal64 bill(const _Decimal64 *v, int n, _Decimal64 rate, _Decimal64 limit)
{
    _Decimal64 total = 0.00DD;
    for (int i = 0; i < n; i++) {
        _Decimal64 net = quantized64(v[i] * rate, 0.01DD);
        if (net > limit) note(net);
        total += net;
    }
    return total;
}`;

const listing = (text, ...flags) => compileToAssembly(text, { flags, annotate: true }).assembly;
const squeezed = (text, ...flags) => listing(text, ...flags).replace(/[ \t]+/g, ' ');

describe('a listing with shortcuts', () => {
  const text = squeezed(source);
  const lines = text.split('\n');

  /** The tag of the first line that matches, or else the heading that it stands under. */
  function placeOf(pattern) {
    const at = lines.findIndex((line) => pattern.test(line));
    expect(at).toBeGreaterThan(0);
    const heading = lines.slice(0, at).findLast((line) => line.startsWith('!'));
    return /\([^()]*\)$/.exec(lines[at])?.[0] ?? heading;
  }

  it('assembles as the plain file does', () => {
    expect(assembleText(listing(source))).toEqual(assembleText(compileToAssembly(source).assembly));
  });

  it('names each step of a mask, and each use', () => {
    // 0.01 is 0x2230000000000001, and 547 is 0x223.
    expect(text).toMatch(/mov 547, (%\w+) ! \1 = part of exponent of 0\.01/);
    expect(text).toMatch(/sllx %\w+, 52, (%\w+) ! \1 = exponent of 0\.01/);
    expect(text).toMatch(/and %\w+, (%\w+), %\w+ ! exponent mask in \1/);
    expect(squeezed(source, '-msoft-dfp')).toMatch(/mov 396, %o1 ! %o1 = exponent of 0\.01/);
  });

  it('gives each shortcut one heading, and sets its rare paths apart', () => {
    expect(text.match(/^! (quantize|comparison) in line/gm)).toEqual([
      '! quantize in line',
      '! comparison in line',
    ]);
    const paths = text.split(/\n!? ?\n! rare path: /);
    expect(paths).toHaveLength(4);
    expect(paths[0]).not.toMatch(/call __dpd|fnegd/);
    const pathWith = (word) => paths.find((path) => path.includes(word));
    expect(pathWith('fnegd')).toMatch(/^the same quantize for a negative number\n\.LB/);
    expect(pathWith('__dpd_quantizedd3')).toMatch(/^a call.* quantize .*\n\.LB/);
    expect(pathWith('__dpd_gtdd2')).toMatch(/^a call.* comparison .*\n\.LB/);
  });

  it('puts hoisted code and the spills on entry under no unrelated line', () => {
    for (const hoisted of [/= exponent mask/, /= part of exponent of/, /xor .* limit in/]) {
      expect(placeOf(hoisted)).toMatch(/ahead of a loop|for the loop/);
    }
    for (const spill of [/spill rate/, /spill limit/]) expect(placeOf(spill)).toContain('on entry');
  });

  it('has one form for an input, and another for an output', () => {
    expect(text).toMatch(/ldx \S+, (%\w+) ! \1 = net\b/);
    expect(text).toMatch(/xor (%\w+), .* ! net in \1/);
  });

  it('says where arguments arrive when only a rare path makes a frame', () => {
    const wrapped = squeezed(`#include <math.h>
      void post(_Decimal64 *p, _Decimal64 a) { *p = quantized64(a, 0.01DD); }`);
    expect(wrapped).toMatch(/p in %o0, a in %f2\n! frame \d+ bytes, only after a save/);
  });
});

it('names the exponent that a software quantize is given, and no other constant of that value', () => {
  const text = squeezed(
    `#include <math.h>
    void other(long);
    _Decimal64 f(_Decimal64 x) { other(396); return quantized64(x, 0.01DD); }`,
    '-O1',
    '-msoft-dfp',
  );
  // The bias is 398.
  expect(text.match(/mov 396, .*/g)).toEqual([
    'mov 396, %o0',
    'mov 396, %o1 ! %o1 = exponent of 0.01',
  ]);
});
