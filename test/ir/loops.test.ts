import { describe, expect, it } from 'vitest';
import { fold } from '../../ir/passes/fold.ts';
import { hoistInvariants } from '../../ir/passes/hoist-invariants.ts';
import { reduceStrength } from '../../ir/passes/reduce-strength.ts';
import { rotateLoops } from '../../ir/passes/rotate-loops.ts';
import { unrollLoops } from '../../ir/passes/unroll-loops.ts';
import { after, fn, tidy } from './support.ts';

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
  const blocks = `b0:\n${after([rotateLoops, ...tidy, ...passes, ...tidy], text).join('\n')}`;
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
  const passes = [rotateLoops, ...tidy, unrollLoops, ...tidy, ...tidy];
  expect(after(passes, loop('store volatile %1, %i', '3'))).toEqual([
    ...[0, 1, 2].map((value) => `store volatile %0, ${value}`),
    'return',
  ]);
});
