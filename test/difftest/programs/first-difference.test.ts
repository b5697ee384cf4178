import { expect, it } from 'vitest';
import { firstDifference } from '../../../difftest/programs/first-difference.ts';
import { Contents } from '../../../simulator/storage.ts';

const between = (...texts) =>
  firstDifference('it', ...texts.map((text) => new Contents(undefined, Buffer.from(text))));

it('shows output that is not text in hex, from the doubleword that differs', () => {
  const bytes = (last) => [...new Array(9).fill(0), last];
  expect(between(bytes(10), bytes(255))).toEqual({
    where: 'it, from byte 8',
    first: '00 0a',
    second: '00 ff',
  });
});

it('tells apart bytes that a decoder would make alike', () => {
  expect(between([97, 0xfe], [97, 0xff])).toMatchObject({ first: '61 fe', second: '61 ff' });
  expect(between('\ufeffa', 'a')).toMatchObject({ first: '"\\ufeffa"', second: '"a"' });
});

it('keeps characters whole', () => {
  const { first, second } = between(`${'€'.repeat(20)}.a${'€'.repeat(20)}`, `${'€'.repeat(20)}.`);
  expect(first).toMatch(/^\.\.\."€+\.a€+"\.\.\.$/);
  expect(second).toMatch(/^\.\.\."€+\."$/);
});

it.each([65535, 65536, 65537, 200003])('finds a difference after %i bytes', (length) => {
  const start = '\n'.repeat(length);
  const where = `it, line ${length + 1}`;
  expect(between(start, start)).toBeUndefined();
  expect(between(`${start}a`, `${start}b`)).toEqual({ where, first: '"a"', second: '"b"' });
  expect(between(start, `${start}b`)).toEqual({ where, first: '(nothing more)', second: '"b"' });
});
