import { describe, expect, it } from 'vitest';
import { convertIfs } from '../../ir/passes/convert-ifs.ts';
import { eliminateDeadCode } from '../../ir/passes/eliminate-dead-code.ts';
import { inlineCalls } from '../../ir/passes/inline.ts';
import { layOutBlocks } from '../../ir/passes/lay-out-blocks.ts';
import { loopTailRecursion } from '../../ir/passes/loop-tail-recursion.ts';
import { mergeRangeTests } from '../../ir/passes/merge-range-tests.ts';
import { simplifyControlFlow } from '../../ir/passes/simplify-control-flow.ts';
import { tabulateSwitches } from '../../ir/passes/tabulate-switches.ts';
import { threadJumps } from '../../ir/passes/thread-jumps.ts';
import { threadStates } from '../../ir/passes/thread-states.ts';
import { after, cleanUp, count, fn, lines } from './support.ts';

describe('inlining', () => {
  const caller = fn('-> i32', '%r = i32 call (i32.s32@0) -> (i32.s32@0) @twice, 21\nreturn %r');
  const twice = (linkage) =>
    fn('i32 -> i32', '%r = i32 add %0, %0\nreturn %r', { name: 'twice', linkage });

  it('copies a small body', () => {
    const passes = [inlineCalls, ...cleanUp, ...cleanUp];
    expect(after(passes, twice('external') + caller)).toEqual(['return 42']);
  });

  it.each([
    ['is weak', twice('weak')],
    ['is marked noinline', twice('external inlining=never')],
    ['takes other arguments', fn('i64 -> i32', 'return 0', { name: 'twice' })],
  ])('leaves a function that %s', (_, callee) => {
    expect(after([inlineCalls], callee + caller)[0]).toContain('call');
  });
});

it('threads a flag to where it leads', () => {
  const body = `branch %0, yes, no
    yes:
    store @a, 1
    jump test
    no:
    store @b, 1
    jump test
    test:
    %flag = i32 phi yes 1, no 0
    %set = i32 compare ne %flag, 0
    branch %set, one, two
    one:
    return 10
    two:
    return 20`;
  expect(after([threadJumps, ...cleanUp], fn('i32 -> i32', body)).slice(2)).toEqual(
    lines('b1:\nstore @a, 1\nreturn 10\nb2:\nstore @b, 1\nreturn 20'),
  );
});

describe('if-conversion', () => {
  const triangle = (type, operation) =>
    fn(
      `i32 ${type} -> ${type}`,
      `%c = i32 compare slt %0, 0
       branch %c, arm, join
       arm:
       %x = ${type} ${operation}
       jump join
       join:
       %r = ${type} phi b0 %1, arm %x
       return %r`,
    );

  it('selects between cheap values', () => {
    expect(after([convertIfs, ...cleanUp], triangle('i64', 'add %1, 1L'))).toEqual(
      lines(
        '%2 = i64 add %1, 1L\n%3 = i32 compare slt %0, 0\n%4 = i64 select %3, %2, %1\nreturn %4',
      ),
    );
  });

  it.each([
    ['d64', 'fadd %1, %1'],
    ['i64', 'load %1'],
    ['i64', 'sdiv 1L, %1'],
  ])('never runs %s %s where the program would not', (type, operation) => {
    expect(after([convertIfs], triangle(type, operation))).toContain('branch %2, b1, b2');
  });
});

it('tests a range once', () => {
  const body = `%low = i32 compare slt %0, 48
    branch %low, out, second
    second:
    %high = i32 compare sle %0, 57
    branch %high, in, out
    in:
    return 1
    out:
    return 0`;
  expect(after([mergeRangeTests, ...cleanUp], fn('i32 -> i32', body)).slice(0, 3)).toEqual(
    lines('%1 = i32 add %0, -48\n%2 = i32 compare ule %1, 9\nbranch %2, b1, b2'),
  );
});

it.each([
  ['i64 mul', 0],
  ['i64 sub', 1],
])('loops a recursion that ends in %s, leaving %i calls', (operation, calls) => {
  const body = `branch %0, again, done
    again:
    %n = i64 add %0, -1L
    %r = i64 call (i64@0) -> (i64@0) @f, %n
    %p = ${operation} %0, %r
    return %p
    done:
    return 1L`;
  const result = after([loopTailRecursion, ...cleanUp], fn('i64 -> i64', body));
  expect(result.filter((line) => line.includes('call'))).toHaveLength(calls);
});

it('lays out a path that ends the program last', () => {
  const body = 'branch %0, fail, go\nfail:\ncall () -> () @abort\nunreachable\ngo:\nreturn';
  expect(after([layOutBlocks], fn('i32 ->', body))).toEqual(
    lines('branch %0, b2, b1\nb1:\nreturn\nb2:\ncall () -> () @abort\nunreachable'),
  );
});

it('lays out a rare path last, and keeps it a branch', () => {
  const body = `branch %0, fix rare, go
    fix:
    %y = i32 add %0, 1
    jump go
    go:
    %x = i32 phi b0 %0, fix %y
    return %x`;
  const result = after([convertIfs, layOutBlocks], fn('i32 -> i32', body));
  expect([result[0], result.at(-1)]).toEqual(['branch %0, b2 rare, b1', 'jump b1']);
});

it('sends each state of a machine straight to its case', () => {
  const body = `jump head
    head:
    %state = i32 phi b0 0, next %new
    switch %state, done, 0 even, 1 odd
    even:
    store volatile @a, 0
    jump next
    odd:
    %more = i32 load volatile @b
    branch %more, next, stay
    stay:
    store volatile @a, 1
    jump next
    next:
    %new = i32 phi even 1, odd 2, stay %state
    jump head
    done:
    return`;
  const result = after([threadStates, ...cleanUp, ...cleanUp], fn('->', body));
  expect([count(result, 'switch'), count(result, 'phi'), count(result, 'store')]).toEqual([
    0, 0, 2,
  ]);
});

it.each([
  ['-3', 'load s8'],
  ['300', 'load s16'],
  ['%0', 'switch'],
])('chooses among 10, 20, 30 and %s by a %s', (last, operation) => {
  const arms = ['10', '20', '30', last, '0'].map((value, at) => `c${at}:\nreturn ${value}`);
  const body = `switch %0, c4, 1 c0, 2 c1, 3 c2, 5 c3\n${arms.join('\n')}`;
  expect(count(after([tabulateSwitches], fn('i32 -> i32', body)), operation)).toBe(1);
});

it('decides a constant branch and joins what is left', () => {
  const body = `branch 0, yes, no
    yes:
    jump join
    no:
    jump join
    join:
    %x = i32 phi yes 1, no 2
    return %x`;
  expect(after([simplifyControlFlow], fn('-> i32', body))).toEqual(['return 2']);
});

it('removes a sum that only feeds itself, but not a volatile load', () => {
  const body = `jump loop
    loop:
    %sum = i32 phi b0 0, loop %next
    %x = i32 load volatile @g
    %next = i32 add %sum, %x
    jump loop`;
  expect(after([eliminateDeadCode], fn('->', body))).toEqual(
    lines('jump b1\nb1:\n%0 = i32 load volatile @g\njump b1'),
  );
});
