import { describe, expect, it } from 'vitest';
import { compatible, composite } from '../../../frontend/types/compatible.ts';
import { printType } from '../../../frontend/types/print.ts';
import { checkedUnit } from '../check/checked.ts';

/** The types of `a` and `b`, which are declared as pointers so that each is an object. */
function typesOf(a: string, b: string) {
  const { objects } = checkedUnit(`enum e { x }; enum g { y }; typeof(${a}) *a; typeof(${b}) *b;`);
  return objects.map(({ variable }) => variable.type.target);
}

describe('printType', () => {
  it.each([
    'const char *const *name',
    'int (*name)[3][4]',
    'int *name[3]',
    'void (*(*name)(int, ...))(void)',
    'unsigned long (*name[2])()',
    'volatile _Decimal128 *restrict name',
  ])('writes %s as it was declared', (declaration) => {
    const [{ variable }] = checkedUnit(`${declaration};`).objects;
    expect(printType(variable.type, 'name')).toBe(declaration);
  });
});

describe('compatible', () => {
  it.each([
    ['char', 'signed char', false],
    ['long', 'long long', false],
    ['const int', 'int', false],
    ['enum e', 'unsigned', true],
    ['enum e', 'enum g', false],
    ['int[]', 'int[3]', true],
    ['int[2]', 'int[3]', false],
    ['int(const int, int[2])', 'int(int, int *)', true],
    ['int()', 'int(double)', true],
    ['int()', 'int(float)', false],
    ['int()', 'int(_Decimal32)', true],
    ['int()', 'int(int, ...)', false],
  ])('%s and %s: %s', (first, second, expected) => {
    const [a, b] = typesOf(first, second);
    expect([compatible(a, b), compatible(b, a)]).toEqual([expected, expected]);
  });

  it("composes the standard's example in 6.2.7p5", () => {
    const [a, b] = typesOf('int(int (*)(), double (*)[3])', 'int(int (*)(char *), double (*)[])');
    expect(printType(composite(a, b), 'f')).toBe('int f(int (*)(char *), double (*)[3])');
  });
});
