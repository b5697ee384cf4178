import { describe, expect, it } from 'vitest';
import { delayIncrements } from '../../ir/passes/delay-increments.ts';
import { fold } from '../../ir/passes/fold.ts';
import { hoistInvariants } from '../../ir/passes/hoist-invariants.ts';
import { numberValues } from '../../ir/passes/number-values.ts';
import { reduceProducts } from '../../ir/passes/reduce-products.ts';
import { reduceStrength } from '../../ir/passes/reduce-strength.ts';
import { replaceLoops } from '../../ir/passes/replace-loops.ts';
import { rotateLoops } from '../../ir/passes/rotate-loops.ts';
import { unrollLoops } from '../../ir/passes/unroll-loops.ts';
import { useUnsignedDivision } from '../../ir/passes/use-unsigned-division.ts';
import { widenCounters } from '../../ir/passes/widen-counters.ts';
import { after, cleanUp, count, fn } from './support.ts';

/** `for (i = 0; i < bound; i++) body`, with a pointer in %1 and a decimal in %2. */
const loop = (body, bound = '%0') =>
  `global @g external size=8 align=8\n${fn(
    'i32 i64 d64 ->',
    `jump head
     head:
     %i = i32 phi b0 0, body %next
     %more = i32 compare slt %i, ${bound}
     branch %more, body, done
     body:
     ${body}
     %next = i32 add nowrap %i, 1
     jump head
     done:
     return`,
  )}`;

/** The operations of the block that branches to itself. */
function insideLoop(passes, text) {
  const blocks = `b0:\n${after([rotateLoops, ...cleanUp, ...passes, ...cleanUp], text).join('\n')}`;
  const [, , body] = /^(b\d+):\n((?:[^:\n]|:0x|\n)*branch [^\n]*\1\b)/m.exec(blocks);
  return body.split('\n').map((line) => line.replace(/^%\S+ = \w+ /, '').split(' ')[0]);
}

it('rotates the test to the bottom', () => {
  expect(insideLoop([], loop('store %1, %i'))).toEqual([
    'phi',
    'store',
    'add',
    'compare',
    'branch',
  ]);
});

describe('invariant motion', () => {
  const product = '%x = d64 fmul %2, %2\nstore volatile %1, %x';

  it.each([
    ['an integer product', '%x = i32 mul %0, %0\nstore volatile %1, %x', 'mul'],
    ['a decimal product', product, 'fmul'],
    [
      'a call of strlen',
      '%x = i64 call (i64@0) -> (i64@0) @strlen, %1\n%y = f64 fromsigned %x',
      'call',
    ],
    ['the updates of a global', '%x = i32 load @g\n%y = i32 add %x, %i\nstore @g, %y', 'store'],
  ])('moves %s out', (_, body, op) => {
    expect(insideLoop([], loop(body))).toContain(op);
    expect(insideLoop([hoistInvariants], loop(body))).not.toContain(op);
  });

  it.each([
    ['a decimal product past a call', `${product}\ncall () -> () @fe_dec_setround`, 'fmul'],
    [
      'a load past a store that may reach it',
      '%x = i32 load @g\n%y = i32 add %x, 1\nstore %1, %y',
      'load',
    ],
  ])('does not move %s', (_, body, op) => {
    expect(insideLoop([hoistInvariants], loop(body))).toContain(op);
  });
});

describe('strength reduction', () => {
  const element = (index) =>
    `%w = i64 extend s32 ${index}\n%o = i64 shl %w, 2L\n%p = i64 add %1, %o`;

  it('walks an array with one pointer', () => {
    const text = loop(`${element('%i')}\nstore %p, 0`);
    expect(insideLoop([reduceStrength, fold], text)).toEqual([
      'phi',
      'store',
      'add',
      'compare',
      'branch',
    ]);
  });

  it('leaves an index that may wrap', () => {
    const text = loop(`%j = i32 add %i, %0\n${element('%j')}\nstore %p, 0`);
    expect(insideLoop([reduceStrength, fold], text)).toContain('extend');
  });
});

it('unrolls a loop of three trips', () => {
  const passes = [rotateLoops, ...cleanUp, unrollLoops, ...cleanUp, ...cleanUp];
  expect(after(passes, loop('store volatile %1, %i', '3'))).toEqual([
    ...[0, 1, 2].map((value) => `store volatile %0, ${value}`),
    'return',
  ]);
});

it('keeps only the stores of a sum that another load may read', () => {
  const sum = '%x = i32 load @g\n%y = i32 load %1\n%z = i32 add %x, %y\nstore @g, %z';
  const operations = insideLoop([hoistInvariants], loop(sum));
  expect([count(operations, 'load'), count(operations, 'store')]).toEqual([1, 1]);
});

it('steps a product of the counter by addition', () => {
  const text = loop('%x = i32 mul %i, %0\nstore volatile %1, %x');
  expect(insideLoop([reduceProducts], text)).not.toContain('mul');
});

it('steps a counter after the last use of its old value', () => {
  const body = `jump head
    head:
    %p = i64 phi b0 %0, head %q
    %q = i64 add %p, 1L
    %c = i32 load u8 %p
    %more = i32 compare ne %c, 0
    branch %more, head, done
    done:
    return`;
  expect(insideLoop([delayIncrements], fn('i64 ->', body)).slice(1, 3)).toEqual(['load', 'add']);
});

it.each([
  [255, 0],
  [256, 1],
])('a byte that counts up to %i keeps %i extensions', (bound, extensions) => {
  const text = loop('store volatile %1, %i', bound).replace(
    '%next = i32 add nowrap %i, 1',
    '%sum = i32 add %i, 1\n%next = i32 extend u8 %sum',
  );
  expect(count(after([widenCounters, ...cleanUp], text), 'extend')).toBe(extensions);
});

describe('whole loops', () => {
  const replaced = (text) =>
    after([rotateLoops, ...cleanUp, replaceLoops, ...cleanUp, ...cleanUp], text);
  const elements = `%w = i64 extend s32 %i
    %o = i64 shl %w, 2L
    %p = i64 add %1, %o
    %a = i64 add @a, %o
    %b = i64 add @b, %o
    %x = i32 load %a`;

  it.each([
    ['store %p, -1', '@memset'],
    ['store %b, %x', '@memcpy'],
    ['store %p, 1', 'phi'],
    ['store u8 %p, 0', 'phi'],
    ['store %p, %x', 'phi'],
  ])('%s leaves %s', (store, mark) => {
    const result = replaced(loop(`${elements}\n${store}`)).join();
    expect(result.match(/@memset|@memcpy|phi/g)).toEqual([mark]);
  });

  it('gives a counter its final value', () => {
    const text = loop('', '1000').replace('return', 'store @g, %i\nreturn');
    expect(replaced(text)).toEqual(['store @g, 1000', 'return']);
  });
});

it.each([
  ['ule %i, 99', 1],
  ['ult %i, 99', 2],
  ['ne %i, 100', 1],
])('while a counter runs from 0 to 99, `%s` leaves %i comparisons', (test, comparisons) => {
  const text = loop(`%c = i32 compare ${test}\nstore volatile %1, %c`, '100');
  expect(count(insideLoop([numberValues], text), 'compare')).toBe(comparisons);
});

describe('the midpoint of a binary search', () => {
  const search = ({ start = '0', test = 'sle', sum = 'add nowrap', step = '1' }) =>
    fn(
      'i32 ->',
      `jump head
       head:
       %low = i32 phi b0 ${start}, body %next
       %more = i32 compare ${test} %low, %0
       branch %more, body, done
       body:
       %sum = i32 ${sum} %low, %0
       %middle = i32 sdiv %sum, 2
       %next = i32 add nowrap %middle, ${step}
       jump head
       done:
       return`,
    );

  it('needs no sign', () => {
    expect(count(after([useUnsignedDivision], search({})), 'udiv')).toBe(1);
  });

  it.each([{ start: '-1' }, { test: 'ule' }, { test: 'sge' }, { sum: 'add' }, { step: '-1' }])(
    'keeps its sign with %o',
    (change) => {
      expect(count(after([useUnsignedDivision], search(change)), 'sdiv')).toBe(1);
    },
  );
});
