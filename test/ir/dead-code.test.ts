import { describe, expect, it } from 'vitest';
import { compile, run } from '../../driver/index.ts';
import { eliminateDeadCode } from '../../ir/passes/eliminate-dead-code.ts';
import { runPasses } from '../../ir/passes/table.ts';
import { defaultTarget } from '../../ir/target.ts';
import { parseModule } from '../../ir/text/parse.ts';
import { after, cleanUp, count, fn } from './support.ts';

const unary = 'call (i64@0) -> (i64@0)';

describe('a store to a slot', () => {
  const stores = (rest, settings?) => {
    const text = fn('i64 -> i64', `store $0, %0\n${rest}`, { slots: [16, 16] });
    return count(after([eliminateDeadCode], text, {}, settings), 'store $0,');
  };

  it.each([
    ['return 0L', 0],
    ['%x = i64 load $0\nreturn 0L', 0],
    ['%p = i64 add $0, %0\nstore %p, 1\nreturn 0L', 0],
    ['store $1, $0\nreturn 0L', 0],
    ['blockcopy size=16 align=8 $1, $0\nreturn 0L', 0],
    ['%c = i32 compare eq $0, %0\n%x = i64 extend u32 %c\nreturn %x', 0],
    ['%x = i64 load $0+8\nreturn %x', 1],
    ['%p = i64 add $0, %0\n%x = i64 load %p\nreturn %x', 1],
    ['blockcopy size=16 align=8 $1, $0\n%x = i64 load $1\nreturn %x', 1],
    [`store $1, $0\n%x = i64 ${unary} @read, $1\nreturn 0L`, 1],
    ['store volatile $0+8, 1\nreturn 0L', 1],
  ])('before `%s` is kept %i times', (rest, kept) => {
    expect(stores(rest)).toBe(kept);
  });

  it('stays at -O0', () => {
    expect(stores('return 0L', { level: 0 })).toBe(1);
  });

  it('stays where a later trip reads it', () => {
    const body = `jump loop
      loop:
      %x = i64 load $0
      store volatile @g, %x
      store $0, %0
      jump loop`;
    expect(count(after([eliminateDeadCode], fn('i64 ->', body, { slots: [8] })), 'store')).toBe(2);
  });
});

it.each([
  ['internal', 'return 0L', 0],
  ['external', 'return 0L', 1],
  ['internal keep', 'return 0L', 1],
  ['internal', '%x = i64 load @g+8\nreturn %x', 1],
  ['internal', 'blockcopy size=8 align=8 %0, @g\nreturn 0L', 1],
  ['internal', 'store volatile @g+8, 1\nreturn 0L', 1],
  ['internal', 'return @g', 1],
])('keeps a store to %s data, beside `%s`, %i times', (linkage, other, kept) => {
  const text = [
    `global @g ${linkage} size=16 align=8\n`,
    fn('i64 -> i64', other, { name: 'other' }),
    fn('i64 ->', 'store @g, %0\nreturn'),
  ];
  expect(count(after([eliminateDeadCode], text.join('')), 'store')).toBe(kept);
});

it.each([
  ['%x = i64 load %0\nreturn %x', 0],
  [`%x = i64 ${unary} @strlen, %0\nreturn %x`, 0],
  ['store %0, 1\nreturn 0L', 1],
  ['branch %0, trap, done\ntrap:\nunreachable\ndone:\nreturn 0L', 1],
  ['jump loop\nloop:\nbranch %0, loop, done\ndone:\nreturn 0L', 1],
  [`%x = i64 ${unary} @g, %0\nreturn %x`, 1],
  ['%x = d64 fromsigned %0\nreturn 0L', 1],
])('keeps an unused call of `%s` %i times', (body, kept) => {
  const caller = fn('i64 ->', `%r = i64 ${unary} @g, %0\nreturn`);
  const text = fn('i64 -> i64', body, { name: 'g' }) + caller;
  expect(count(after([eliminateDeadCode], text), 'call')).toBe(kept);
});

it.each([
  ['$0, $1', true],
  ['$0+4, @own', true],
  ['@own, @other+4', true],
  ['$0+8, $1', false],
  ['@own+8, @other', false],
  ['@own, @shared', false],
  ['@text, @same', false],
])('knows that the addresses %s differ: %s', (addresses, isKnown) => {
  const data = [
    ...['own internal', 'other internal', 'shared weak'].map((it) => `@${it} size=8 align=8`),
    ...['text', 'same'].map((name) => `@${name} internal size=8 align=1 readonly`),
  ].map((line) => `global ${line}\n`);
  const text = fn('-> i32', `%c = i32 compare eq ${addresses}\nreturn %c`, { slots: [8, 8] });
  expect(after(cleanUp, data.join('') + text).includes('return 0')).toBe(isKnown);
});

it('spends nothing on a function that only a never-written variable guards', () => {
  const guarded = `%on = i32 load @tracing
    branch %on, trace, done
    trace:
    call () -> () @trace
    jump done
    done:
    return`;
  const module = parseModule(
    [
      'global @tracing internal size=4 align=4\n',
      fn('->', 'call () -> () @report\nreturn', { name: 'trace', linkage: 'internal' }),
      fn('->', guarded),
    ].join(''),
  );
  const numbered = [];
  const afterPass = (pass, { name }) => pass === 'number-values' && numbered.push(name);
  runPasses(module, { level: 2, target: defaultTarget, verify: true, hooks: { afterPass } });
  expect(numbered).toEqual(['f']);
  expect([module.functions.length, module.globals.length]).toEqual([1, 0]);
});

it('keeps the stores to a variable that only the text of an asm reads', () => {
  const source = `static int hidden;
    int main(int count, char **words) {
      int seen;
      hidden = count + 6;
      asm volatile("sethi %%hi(hidden), %0; ld [%0 + %%lo(hidden)], %0" : "=r"(seen) :: "memory");
      return seen;
    }`;
  expect(run(compile(source, { flags: ['-O2'] }).executable).status).toBe(7);
});
