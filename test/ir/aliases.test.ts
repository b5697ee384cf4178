import { describe, expect, it } from 'vitest';
import { eliminateDeadStores } from '../../ir/passes/eliminate-dead-stores.ts';
import { hoistInvariants } from '../../ir/passes/hoist-invariants.ts';
import { numberValues } from '../../ir/passes/number-values.ts';
import { after, count, fn } from './support.ts';

const numbered = (...body) =>
  after(
    [numberValues, eliminateDeadStores],
    `global @g external size=16 align=8\n${fn('i64 i64 ->', `${body.join('\n')}\nreturn`)}`,
  );

describe('classes in straight code', () => {
  it.each([
    ['another class', 'class=i64 %0', 'class=pointer %1', 'class=i64 %0', 1],
    ['the same class', 'class=i64 %0', 'class=i64 %1', 'class=i64 %0', 2],
    ['no class', 'class=i64 %0', '%1', 'class=i64 %0', 2],
    ['another class, read with none', 'class=i64 %0', 'class=pointer %1', '%0', 2],
    ['the class read next', 'class=i64 %0', 'class=pointer %1', 'class=pointer %0', 2],
  ])('loads after a store of %s', (_, first, store, second, loads) => {
    const body = numbered(
      `%a = i64 load ${first}`,
      `store ${store}, 1L`,
      `%b = i64 load ${second}`,
    );
    expect(count(body, 'load')).toBe(loads);
  });

  it('judges one base, and one object, by offsets alone', () => {
    const pun = (from, to) => [
      `%a = i64 load class=i64 ${from}`,
      `store s16 class=i16 ${to}, 1`,
      `%b = i64 load class=i64 ${from}`,
    ];
    expect(count(numbered(...pun('%0', '%0')), 'load')).toBe(2);
    expect(count(numbered('%at = i64 add @g, %1', ...pun('@g', '%at')), 'load')).toBe(2);
  });

  it('keeps a store that takes memory back from another class', () => {
    const body = numbered(
      'store class=i64 %0, 1L',
      'store class=pointer %1, 2L',
      'store class=i64 %0, 1L',
    );
    expect(body.slice(-3, -1)).toEqual(['store class=pointer %1, 2L', 'store class=i64 %0, 1L']);
  });

  it('keeps a store that changes only the class', () => {
    const body = numbered('store class=i64 %0, 1L', 'store class=pointer %0, 1L');
    expect(body).toContain('store class=pointer %0, 1L');
  });
});

it.each([
  ['allocates', '@g', 0],
  ['allocates', '@elsewhere', 1],
  ['allocates', '%0', 1],
  ['', '@g', 1],
])('after a call that %s, reads %s again %i times', (kind, address, loads) => {
  const body = numbered(
    `store ${address}, 1L`,
    `%p = i64 call ${kind} (i64@0) -> (i64@0) @malloc, 8L`,
    `%a = i64 load ${address}`,
  );
  expect(count(body, 'load')).toBe(loads);
});

describe('classes in a loop', () => {
  /** What is left in the loop. */
  const hoisted = (...body) => {
    const text = `jump loop
      loop:
      %i = i32 phi b0 0, loop %next
      ${body.join('\n')}
      %next = i32 add %i, 1
      branch %next, loop, done
      done:
      return`;
    const lines = after([hoistInvariants], fn('i64 i64 ->', text));
    const find = (word) => lines.findIndex((line) => line.includes(word));
    return lines.slice(find('phi'), find('branch'));
  };
  const increment = ['%a = i64 load class=i64 %0', '%b = i64 add %a, 1L', 'store class=i64 %0, %b'];
  const element = ['%wide = i64 extend s32 %i', '%at = i64 add %1, %wide'];

  it('hoists a load past stores of another class only', () => {
    const loads = (store) => count(hoisted(increment[0], ...element, store), 'load');
    expect(loads('store class=i32 %at, %i')).toBe(0);
    expect(loads('store class=i64 %at, %wide')).toBe(1);
    expect(loads('store %at, %i')).toBe(1);
  });

  it('keeps a location in a register, but its stores in order with other stores', () => {
    const body = hoisted(...increment, ...element, 'store class=i32 %at, %i');
    expect([count(body, 'load'), count(body, 'store')]).toEqual([0, 2]);
  });

  it('lets the stores wait past loads of another class', () => {
    const body = hoisted(...increment, ...element, '%c = i32 load class=i32 %at');
    expect([count(body, 'load'), count(body, 'store')]).toEqual([1, 0]);
  });
});

it.each([
  ['blockcopy size=8 align=4 $0+4, @t+4', '$0+8', 'return 3'],
  ['blockcopy size=12 align=4 $0, @t\nstore $0+4, 9', '$0+8', 'return 3'],
  ['blockcopy size=12 align=4 $0, @t\nstore $0+4, 9', '$0', 'return 1'],
  ['blockcopy size=12 align=4 $0, @t\nstore $0+4, 9', '$0+4', 'return 9'],
  ['blockcopy size=12 align=4 $0, @t\nstore u8 $0+7, 9', '$0+4', 'return %'],
  ['blockcopy size=12 align=4 $0, @t\n%p = i64 add $0, %0\nstore %p, 9', '$0', 'return %'],
  ['blockcopy size=12 align=4 $0, @variable', '$0', 'return %'],
  ['blockclear size=12 align=4 $0\nstore $0+4, 9', '$0+8', 'return 0'],
])('after `%s`, a load from %s ends in `%s`', (writes, address, ending) => {
  const bytes = [1, 2, 3].map((last) => `%00%00%00%0${last}`).join('');
  const data = `global @t internal size=12 align=4 readonly bytes="${bytes}"
    global @variable external size=12 align=4 bytes="${bytes}"\n`;
  const text = fn('i64 -> i32', `${writes}\n%x = i32 load ${address}\nreturn %x`, { slots: [12] });
  expect(after([numberValues], data + text).at(-1)).toContain(ending);
});
