import { describe, expect, it } from 'vitest';
import { after, cleanUp, fn, lines } from './support.ts';

const folded = (signature, body) => after(cleanUp, fn(signature, body.replaceAll(';', '\n')));
const expected = (body) => lines(body.replaceAll(';', '\n'));

describe('folding again', () => {
  const twice = (signature, body) => after([...cleanUp, ...cleanUp], fn(signature, body));

  it('revisits what is computed from a value that was replaced', () => {
    const body = `branch 1, narrow, wide
      narrow:
      %byte = i32 load u8 %0
      jump join
      wide:
      %word = i32 load %0
      jump join
      join:
      %x = i32 phi narrow %byte, wide %word
      %y = i32 xor %x, 1
      %z = i32 lshr %y, 8
      return %z`;
    expect(twice('i64 -> i32', body)).toEqual(['return 0']);
  });

  it('revisits a rule that waited for another use to go', () => {
    const body = '%a = i32 add %0, 5\n%dead = i32 mul %a, %a\n%c = i32 compare eq %a, 7\nreturn %c';
    expect(twice('i32 -> i32', body)).toEqual(['%1 = i32 compare eq %0, 2', 'return %1']);
  });
});

describe('integer folding', () => {
  it.each([
    ['-> i32', '%a = i32 add 2147483647, 1; return %a', 'return -2147483648'],
    ['-> i32', '%a = i32 udiv -2, 2; return %a', 'return 2147483647'],
    ['-> i32', '%a = i32 srem -7, 2; return %a', 'return -1'],
    ['-> i32', '%a = i32 shl 1, 33; return %a', 'return 2'],
    ['-> i32', '%a = i32 sdiv 1, 0; return %a', '%0 = i32 sdiv 1, 0; return %0'],
    ['i32 -> i32', '%a = i32 add 3, %0; %b = i32 sub %a, 3; return %b', 'return %0'],
    ['i64 -> i64', '%a = i64 urem %0, 8L; return %a', '%1 = i64 and %0, 7L; return %1'],
    ['i64 -> i64', '%a = i64 srem %0, 8L; return %a', '%1 = i64 srem %0, 8L; return %1'],
    [
      'i64 -> i32',
      '%a = i32 load u8 %0; %b = i32 extend s16 %a; %c = i32 and %b, 255; return %c',
      '%1 = i32 load u8 %0; return %1',
    ],
    [
      'i64 -> i32',
      '%a = i32 load u8 %0; %b = i32 extend s8 %a; return %b',
      '%1 = i32 load u8 %0; %2 = i32 extend s8 %1; return %2',
    ],
    [
      'i32 i32 -> i32',
      '%a = i32 compare slt %0, %1; %b = i32 compare eq %a, 0; return %b',
      '%2 = i32 compare sge %0, %1; return %2',
    ],
    [
      'i32 -> i32',
      '%a = i32 compare sge %0, 48; %b = i32 compare sle %0, 57; %c = i32 and %a, %b; return %c',
      '%1 = i32 add %0, -48; %2 = i32 compare ule %1, 9; return %2',
    ],
    [
      'i64 -> i64',
      '%a = i64 lshr %0, 10L; %b = i64 and %a, 1023L; %c = i64 shl %b, 1L; return %c',
      '%1 = i64 lshr %0, 9L; %2 = i64 and %1, 2046L; return %2',
    ],
    [
      'i32 i32 -> i32',
      '%a = i32 and %0, 255; %b = i32 add %a, %1; %c = i32 and %b, 15; return %c',
      '%2 = i32 add %0, %1; %3 = i32 and %2, 15; return %3',
    ],
  ])('%s: %s', (signature, body, result) => {
    expect(folded(signature, body)).toEqual(expected(result));
  });

  it.each([
    ['store @other, 1', true],
    ['store u8 @t, 1', false],
    ['store @other, @t', false],
  ])('beside `%s`, takes private data for constant: %s', (line, isRead) => {
    const data = 'global @t internal size=2 align=1 bytes="%01%ff"\n';
    const text = data + fn('-> i32', `${line}\n%a = i32 load s8 @t+1\nreturn %a`);
    expect(after(cleanUp, text).includes('return -1')).toBe(isRead);
  });

  it('reads constant data, but not what the linker may replace', () => {
    const body = fn('-> i32', '%a = i32 load s8 @t+1\nreturn %a');
    const data = (linkage) => `global @t ${linkage} size=2 align=1 readonly bytes="%01%ff"\n`;
    expect(after(cleanUp, data('external') + body)).toEqual(['return -1']);
    expect(after(cleanUp, data('weak') + body)).toContain('%0 = i32 load s8 @t+1');
  });
});

// In DPD, 0x2238... has the exponent 0, 0x2234... the exponent -1 and 0x2230... the exponent -2.
const [zero, one, three] = ['0', '1', '3'].map((digit) => `d64:0x223800000000000${digit}`);

describe('floating folding', () => {
  it('keeps the quantum of an exact result', () => {
    const body = '%a = d64 fmul d64:0x2230000000000045, d64:0x2234000000000020; return %a';
    // 0.45 * 2.0 = 0.900, and the declet of 900 is 0x08c.
    expect(folded('-> d64', body)).toEqual(['return d64:0x222c00000000008c']);
  });

  it.each([
    ['is inexact', `d64 fdiv ${one}, ${three}`],
    ['divides by zero', `d64 fdiv ${one}, ${zero}`],
    ['is a zero whose sign depends on the mode', `d64 fsub ${one}, ${one}`],
    ['meets a signalling NaN', `d64 fadd ${one}, d64:0x7e00000000000000`],
    ['multiplies an unknown by one', `d64 fmul %0, ${one}`],
    ['adds zero to an unknown', `d64 fadd %0, ${zero}`],
    ['is inexact in binary', 'f64 fdiv f64:0x3ff0000000000000, f64:0x4008000000000000'],
  ])('leaves an operation that %s, even unused', (_, operation) => {
    expect(folded('d64 ->', `%1 = ${operation}; return`).at(-2)).toMatch(operation);
  });
});
