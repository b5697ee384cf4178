import { describe, expect, it } from 'vitest';
import { expandLibraryCalls } from '../../ir/passes/expand-library-calls.ts';
import { inlineRecursion } from '../../ir/passes/inline.ts';
import { numberValues } from '../../ir/passes/number-values.ts';
import { propagateArguments } from '../../ir/passes/propagate-arguments.ts';
import { removeUnusedDefinitions } from '../../ir/passes/remove-unused-definitions.ts';
import { parseModule } from '../../ir/text/parse.ts';
import { printFunction } from '../../ir/text/print.ts';
import { after, cleanUp, count, fn } from './support.ts';

const unary = 'call (i64@0) -> (i64@0)';

describe('library calls', () => {
  const expanded = (text, options?) => after([expandLibraryCalls, ...cleanUp], text, {}, options);
  const labs = fn('-> i64', `%r = i64 ${unary} @labs, -4L\nreturn %r`);

  it('does the work in place', () => {
    expect(expanded(labs)).toEqual(['return 4L']);
  });

  it('leaves a name that the file defines, and all names in a freestanding program', () => {
    const own = fn('i64 -> i64', 'return 0L', { name: 'labs' });
    expect(count(expanded(own + labs), 'call')).toBe(1);
    expect(count(expanded(labs, { freestanding: true }), 'call')).toBe(1);
  });

  it.each([
    ['$1', 8],
    ['$1+2', 2],
    ['%0', 1],
  ])('copies from %s with an alignment of %i', (source, align) => {
    const call = `%r = i64 call (i64@0, i64@8, i64@16) -> (i64@0) @memcpy, $0, ${source}, 6L`;
    const body = expanded(fn('i64 -> i64', `${call}\nreturn %r`, { slots: [8, 16] }));
    expect(body.join()).toContain(`blockcopy size=6 align=${align}`);
  });

  it('knows that fresh memory is no other object', () => {
    const body = `%p = i64 ${unary} @malloc, 8L
      store @g, 1
      store %p, 2
      %x = i32 load @g
      return %x`;
    expect(after([expandLibraryCalls, numberValues], fn('-> i32', body)).at(-1)).toBe('return 1');
  });
});

describe('calls without effects', () => {
  const callees = [
    fn('i64 -> i64', '%x = i64 mul %0, %0\nreturn %x', { name: 'square' }),
    fn('i64 -> i64', '%x = i64 load volatile %0\nreturn %x', { name: 'poll' }),
  ].join('');

  it.each([
    ['strlen', 'store $0, 1', 1],
    ['strlen', 'store @g, 1', 2],
    ['square', 'store @g, 1', 1],
    ['poll', 'store $0, 1', 2],
    ['unknown', 'store $0, 1', 2],
  ])('of two calls of %s around %s, keeps %i', (name, between, calls) => {
    const call = `i64 ${unary} @${name}, %0`;
    const body = `%a = ${call}\n${between}\n%b = ${call}\nreturn %b`;
    const text = callees + fn('i64 -> i64', body, { slots: [4] });
    expect(count(after([numberValues], text), 'call')).toBe(calls);
  });
});

describe('constant arguments', () => {
  it.each([
    ['internal', `%b = i64 ${unary} @g, 7L`, 'return 7L'],
    ['internal', `%b = i64 ${unary} @g, 8L`, 'return %0'],
    ['internal', 'store @hook, @g', 'return %0'],
    ['external', `%b = i64 ${unary} @g, 7L`, 'return %0'],
  ])('an %s function called with 7 beside `%s` ends in %s', (linkage, other, ending) => {
    const callee = fn('i64 -> i64', 'return %0', { name: 'g', linkage });
    const module = parseModule(callee + fn('->', `%a = i64 ${unary} @g, 7L\n${other}\nreturn`));
    propagateArguments(module);
    expect(printFunction(module.functions[0])).toContain(ending);
  });
});

it('copies a short recursive function into itself once', () => {
  const body = `branch %0, again, done
    again:
    %n = i64 add %0, -1L
    %r = i64 ${unary} @f, %n
    %x = i64 xor %r, %0
    return %x
    done:
    return 0L`;
  const result = after([inlineRecursion], fn('i64 -> i64', body));
  expect([count(result, 'xor'), count(result, 'call')]).toEqual([2, 1]);
});

it('drops private definitions that nothing exported leads to', () => {
  const calling = (name, linkage, callee) =>
    fn('->', `call () -> () @${callee}\nreturn`, { name, linkage });
  const module = parseModule(
    calling('main', 'external', 'used') +
      calling('used', 'internal', 'used') +
      calling('unused', 'internal', 'unused'),
  );
  removeUnusedDefinitions(module, 2);
  expect(module.functions.map(({ name }) => name)).toEqual(['main', 'used']);
});
