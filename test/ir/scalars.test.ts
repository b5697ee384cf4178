import { describe, expect, it } from 'vitest';
import { eliminateDeadStores } from '../../ir/passes/eliminate-dead-stores.ts';
import { expandRemainders } from '../../ir/passes/expand-remainders.ts';
import { numberValues } from '../../ir/passes/number-values.ts';
import { promoteSlots } from '../../ir/passes/promote-slots.ts';
import { propagateConstants } from '../../ir/passes/propagate-constants.ts';
import { sinkInstructions } from '../../ir/passes/sink-instructions.ts';
import { splitSlots } from '../../ir/passes/split-slots.ts';
import { after, cleanUp, count, fn, lines } from './support.ts';

describe('promotion', () => {
  it('joins two stores with a phi', () => {
    const body = `store $0, 1
      branch %0, b1, b2
      b1:
      store $0, 2
      jump b2
      b2:
      %x = i32 load $0
      return %x`;
    expect(after([promoteSlots], fn('i32 -> i32', body, { slots: [4] }))).toEqual(
      lines('branch %0, b1, b2\nb1:\njump b2\nb2:\n%1 = i32 phi b0 1, b1 2\nreturn %1'),
    );
  });

  it('narrows as memory would', () => {
    const body = 'store u8 $0, 200\n%x = i32 load s8 $0\nreturn %x';
    expect(after([promoteSlots, ...cleanUp], fn('-> i32', body, { slots: [1] }))).toEqual([
      'return -56',
    ]);
  });

  it.each(['store @g, $0', 'store volatile $0, 1'])('leaves a slot alone after %s', (line) => {
    const body = `${line}\n%x = i32 load $0\nreturn %x`;
    expect(count(after([promoteSlots], fn('-> i32', body, { slots: [4] })), 'load')).toBe(1);
  });
});

describe('splitting', () => {
  const passes = [splitSlots, promoteSlots, ...cleanUp];

  it('follows members through a copy', () => {
    const body = `store $0, %1
      store $0+8, %0
      blockcopy size=16 align=8 $1, $0
      %x = d64 load $1+8
      return %x`;
    expect(after(passes, fn('d64 i64 -> d64', body, { slots: [16, 16] }))).toEqual(['return %0']);
  });

  it('puts the high byte first', () => {
    const body = `store $0, 0x1122334455667788L
      store u8 $0+5, 0
      %x = i32 load $0+4
      return %x`;
    expect(after(passes, fn('-> i32', body, { slots: [8] }))).toEqual([`return ${0x55007788}`]);
  });
});

it('finds a constant that a loop only seems to change', () => {
  const body = `jump head
    head:
    %x = i32 phi b0 1, next %y
    %odd = i32 compare ne %x, 1
    branch %odd, change, next
    change:
    jump next
    next:
    %y = i32 phi head %x, change 2
    %more = i32 load volatile @g
    branch %more, head, done
    done:
    return %y`;
  expect(after([propagateConstants, ...cleanUp], fn('-> i32', body)).at(-1)).toBe('return 1');
});

describe('value numbering', () => {
  const numbered = (signature, body, options?) =>
    after([numberValues, ...cleanUp], fn(signature, body, options));
  const call = 'call () -> () @other';

  it.each([
    ['store @b, 1', 1],
    ['store @a+4, 1', 1],
    ['store u8 @a+3, 1', 2],
    ['store %0, 1', 2],
    [call, 2],
  ])('with %s between two loads, keeps %i', (between, loads) => {
    const body = `%x = i32 load @a\n${between}\n%y = i32 load @a\n%z = i32 add %x, %y\nreturn %z`;
    expect(count(numbered('i64 -> i32', body), 'load')).toBe(loads);
  });

  it('knows that a call cannot reach a slot whose address stays here', () => {
    const body = `%p = i64 add $0, %0\nstore %p, 7\n${call}\n%x = i32 load %p\nreturn %x`;
    expect(numbered('i64 -> i32', body, { slots: [64] }).at(-1)).toBe('return 7');
  });

  it.each([
    ['store @g, 1', '%0, %1', 1],
    [call, '%0, %1', 2],
    ['store @g, 1', '%1, %0', 2],
  ])('with %s before a second fadd %s, keeps %i', (between, operands, sums) => {
    const body = `%x = d64 fadd %0, %1\n${between}\n%y = d64 fadd ${operands}\nreturn %y`;
    expect(count(numbered('d64 d64 -> d64', body), 'fadd')).toBe(sums);
  });

  it.each([
    ['sle %0, 20', true],
    ['ult %0, 20', false],
  ])('given x < 10, settles %s: %s', (question, isSettled) => {
    const body = `%a = i32 compare slt %0, 10
      branch %a, b1, b2
      b1:
      %b = i32 compare ${question}
      return %b
      b2:
      return 5`;
    expect(numbered('i32 -> i32', body).includes('return 1')).toBe(isSettled);
  });
});

it.each([
  ['store @b, 0', 2],
  ['%x = i32 load %0\nstore @b, %x', 3],
])('with %s between two stores, keeps %i in all', (between, stores) => {
  const body = `store @a, 1\n${between}\nstore @a, 2\nreturn`;
  expect(count(after([eliminateDeadStores], fn('i64 ->', body)), 'store')).toBe(stores);
});

it('sinks a product to the side that needs it, but not a floating one', () => {
  const body = `%a = i32 mul %0, %0
    %b = d64 fmul %1, %1
    branch %0, b1, b2
    b1:
    store @g, %b
    return %a
    b2:
    return 0`;
  expect(after([sinkInstructions], fn('i32 d64 -> i32', body)).slice(0, 4)).toEqual(
    lines('%2 = d64 fmul %1, %1\nbranch %0, b1, b2\nb1:\n%3 = i32 mul %0, %0'),
  );
});

it('shares one division between a quotient and a remainder', () => {
  const body = '%q = i64 sdiv %0, %1\n%r = i64 srem %0, %1\nstore @g, %q\nreturn %r';
  const result = after([expandRemainders, numberValues], fn('i64 i64 -> i64', body));
  expect([count(result, 'sdiv'), count(result, 'srem')]).toEqual([1, 0]);
});

it('joins what memory holds only for a load that wants it', () => {
  const diamond = (ending) => `branch %0, one, two
    one:
    store @g, 1
    jump join
    two:
    store @g, 2
    jump join
    join:
    ${ending}`;
  const phis = (ending) => count(after([numberValues], fn('i32 -> i32', diamond(ending))), 'phi');
  expect([phis('return 0'), phis('%x = i32 load @g\nreturn %x')]).toEqual([0, 1]);
});
