import { describe, expect, it } from 'vitest';
import { checkedUnit, checkText } from './checked.ts';

/** The expression that a function returns. */
function returned(type: string, expression: string, pragma = '') {
  const { functions } = checkedUnit(`${type} f(void) {\n${pragma}\nreturn ${expression}; }`);
  return functions[0].body.statements[0].value;
}

describe('the types of expressions', () => {
  const declarations = `
    struct { unsigned narrow : 3, full : 32; long wide : 20; } s;
    char c; unsigned u; long l; float f; _Decimal32 d32; _Decimal128 d128;
    const int *p; volatile void *v; int array[3]; enum e { one } e;`;

  it.each([
    ['c + c', 'int'],
    ['u + l', 'long'],
    ['1ul + 1ll', 'unsigned long long'],
    ['c << l', 'int'],
    ['+s.narrow', 'int'],
    ['+s.full', 'unsigned'],
    ['s.wide + 0', 'int'],
    ['(s.narrow = 1) + 0', 'int'],
    ['+(unsigned)s.narrow', 'unsigned'],
    ['e + 0', 'unsigned'],
    ['one', 'int'],
    ['f * l', 'float'],
    ['d32 * l', '_Decimal32'],
    ['d32 + d128', '_Decimal128'],
    ['c ? d32 : 1.DD', '_Decimal64'],
    ['c ? p : v', 'const volatile void *'],
    ['c ? p : (void *)0', 'const int *'],
    ['c ? nullptr : p', 'const int *'],
    ['c ? 0 : (void *)0', 'void *'],
    ['(0, array)', 'int *'],
    ['&array', 'int (*)[3]'],
    ['p - p', 'long'],
    ['c++', 'char'],
    ['2147483648', 'long'],
    ['0x80000000', 'unsigned'],
    ["u8'a'", 'unsigned char'],
    ['true', 'bool'],
  ])('%s is %s', (expression, type) => {
    const assertion = `static_assert(_Generic(${expression}, ${type}: 1, default: 0));`;
    expect(checkText(declarations + assertion, ['-w']).messages).toEqual([]);
  });
});

describe('folding', () => {
  it.each([
    ['_Decimal64', '1.25DD * 2.00DD', 'floating'],
    ['_Decimal64', '(_Decimal64)0.5', 'floating'],
    ['_Decimal64', '1.DD / 3', 'binary'],
    ['_Decimal64', '1.DD - 1.DD', 'binary'],
    ['_Decimal64', '(_Decimal64)0.1', 'convert'],
    ['_Decimal32', '123456789', 'convert'],
    ['double', '0.1DD', 'convert'],
    ['int', '1e10DD', 'convert'],
    ['int', '__builtin_nand64("") < 1', 'compare'],
    ['int', '__builtin_nand64("") == 1', 'integer'],
    ['double', '1.0 / 3', 'floating'],
    ['double', '1.0 / 0', 'binary'],
    ['double', '1e308 * 10', 'binary'],
  ])('%s from %s leaves a %s node', (type, expression, kind) => {
    expect(returned(type, expression).kind).toBe(kind);
  });

  it('leaves an inexact binary operation alone under FENV_ACCESS', () => {
    expect(returned('double', '1.0 / 3', '#pragma STDC FENV_ACCESS ON').kind).toBe('binary');
  });
});

describe('linkage', () => {
  const linkageOfF = (text: string, options = {}) => {
    const { functions, objects } = checkedUnit(`${text} void *use = &f;`, options);
    return [...functions, ...objects].find((each) => (each.entity ?? each.variable).name === 'f')
      .linkage;
  };

  it.each([
    ['inline void f(void) {}', 'inline', 'external'],
    ['extern inline void f(void) {}', 'external', 'inline'],
    ['inline void f(void) {} void f(void);', 'external', 'external'],
    ['void f(void); extern inline void f(void) {}', 'external', 'inline'],
    ['static inline void f(void) {}', 'internal', 'internal'],
    [
      '__attribute__((gnu_inline)) extern inline void f(void) {} void f(void) {}',
      'external',
      'external',
    ],
    ['__attribute__((weak)) void f(void); void f(void) {}', 'weak', 'weak'],
  ])('%s is %s in C99 and %s in GNU C89', (text, standard, gnu) => {
    expect([linkageOfF(text), linkageOfF(text, { gnuInline: true })]).toEqual([standard, gnu]);
  });

  it('makes a tentative definition common only on request', () => {
    expect(linkageOfF('int f; int f;')).toBe('external');
    expect(linkageOfF('int f;', { common: true })).toBe('common');
    expect(linkageOfF('int f; int f = 0;', { common: true })).toBe('external');
  });
});

describe('long chains', () => {
  const count = 20_000;
  const chain = (link: (index: number) => string, joint: string) =>
    Array.from({ length: count }, (_, index) => link(index)).join(joint);

  it.each([
    ['a sum', `return ${chain(() => 'x', ' + ')};`],
    ['a pointer sum', `return *(&x + ${chain(() => '1', ' + ')});`],
    ['a conjunction', `return ${chain(() => 'x', ' && ')};`],
    ['comparisons', `return ${chain(() => 'x', ' == ')};`],
    ['a mask in a comparison', `return (${chain(() => 'x', ' & ')}) < 1u;`],
    ['commas', `return ${chain(() => 'x++', ', ')};`],
    ['conditionals', `return ${chain((index) => `x == ${index} ? 1 : `, '')} 0;`],
    ['else if', chain((index) => `if (x == ${index}) x++;`, ' else ')],
    ['case labels', `switch (x) { ${chain((index) => `case ${index}:`, ' ')} x++; }`],
    [
      'designators in reverse',
      `int a[][1] = {${chain((index) => `[${count - index}] = {x}`, ', ')}};`,
    ],
  ])('checks %s', (_, body) => {
    expect(checkedUnit(`int f(int x) { ${body} }`).functions).toHaveLength(1);
  });
});

describe('C23', () => {
  const messagesOf = (text) => checkText(text, [], { isC23: true }).messages;
  const declarations = `
    #define IS(e, type) _Generic(e, type: 1, default: 0)
    enum mask { low = 1, inside = IS(low, int), high = 0x100000000 };
    enum small { one = 1u };
    enum grown { top = 2147483647, over, overIsLong = IS(over, long) };
    enum wrapped { last = 4294967295u, past, pastIsUnsigned = IS(past, unsigned long) };
    enum rising { below = -2147483649, least, leastIsLong = IS(least, long) };
    enum fixed : short { first, firstIsShort = IS(first, short) };
    constexpr struct { unsigned m : 3; } named = {};
    constexpr void *null = 0;
    constexpr long zero = 0;
    int n;`;

  it.each([
    'IS(u8"a"[0], unsigned char) && IS("a" u8"b", unsigned char *) && IS("a"[0], char)',
    'u8"\\u20ac"[0] == 0xe2',
    'IS(low, enum mask) && sizeof low == 8 && -low > 0 && inside',
    'IS(one, int)',
    'IS(top, enum grown) && overIsLong',
    'pastIsUnsigned',
    'leastIsLong',
    'IS(first, enum fixed) && firstIsShort',
    'named.m - 1 < 0',
    'IS(n ? null : &n, void *) && IS(n ? (void *)zero : &n, int *)',
    'IS(n ? nullptr : (void *)0, void *) && IS(n ? (void *)0 : nullptr, void *)',
  ])('has %s', (condition) => {
    expect(messagesOf(`${declarations} static_assert(${condition});`)).toEqual([]);
  });

  it.each([
    'int f(void) { for (static int i = 0;;) return i; }',
    'char text[] = u8"\\u0041\\u20ac";',
    'constexpr unsigned char text[] = u8"\\xff";',
  ])('allows %s', (text) => {
    expect(messagesOf(text)).toEqual([]);
  });

  it.each([
    ['constexpr char text[] = u8"\\xff";', 'cannot hold this value exactly'],
    ['enum { top = 9223372036854775807, over };', "overflows 'long'"],
  ])('warns of %s', (text, words) => {
    expect(messagesOf(text)).toEqual([{ line: 1, text: expect.stringContaining(words) }]);
  });
});

it.each([
  ['volatile int', 'load'],
  ['int', 'integer'],
])('(void) of a structure with a member of type %s discards a %s node', (member, kind) => {
  const { functions } = checkedUnit(`struct { ${member} m; } s; void f(void) { (void)s; }`);
  expect(functions[0].body.statements[0].expression.operand.kind).toBe(kind);
});
