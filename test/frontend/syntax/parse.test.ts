import { describe, expect, it } from 'vitest';
import { parseSource } from '../../../frontend/index.ts';
import { analyzeGrammar } from '../../../frontend/syntax/parse.ts';
import { attempt, syntaxOf } from '../stages.ts';

const statementsOf = (body) => syntaxOf(`typedef int T; void f(void) { ${body} }`)[1].body.items;

/** An expression with every operation in brackets. */
function shape(node): string {
  const parts = {
    binary: () => [node.left, node.operator, node.right],
    assign: () => [node.left, `${node.operator ?? ''}=`, node.right],
    unary: () => [node.operator, node.operand],
    increment: () => (node.postfix ? [node.operand, node.operator] : [node.operator, node.operand]),
    conditional: () => [node.condition, '?', node.whenTrue ?? '_', ':', node.whenFalse],
    comma: () => ['comma', ...node.operands],
    call: () => ['call', node.callee, ...node.args],
    index: () => ['index', node.base, node.index],
    member: () => [node.base, node.arrow ? '->' : '.', node.name],
    cast: () => ['cast', node.operand],
    sizeof: () => ['sizeof', node.operand],
  }[node.kind]?.();
  if (parts) return `(${parts.map(shape).join(' ')})`;
  if (node.kind === 'parenthesized') return shape(node.operand);
  return typeof node === 'string' ? node : (node.text ?? node.kind);
}

describe('the parser', () => {
  it("has a grammar that passes Chevrotain's checks", () => {
    expect(() => analyzeGrammar(true)).not.toThrow();
  });

  it.each([
    ['a - b - c * d / e', '((a - b) - ((c * d) / e))'],
    [
      'a || b && c | d ^ e & f == g < h << i + j',
      '(a || (b && (c | (d ^ (e & (f == (g < (h << (i + j)))))))))',
    ],
    ['a = b += c ? d, e : f ? g : h', '(a = (b += (c ? (comma d e) : (f ? g : h))))'],
    ['a ?: b', '(a ? _ : b)'],
    ['-*p++ + ++q[1]', '((- (* (p ++))) + (++ (index q 1)))'],
    ['a.b->T(c, d)()', '(call (call ((a . b) -> T) c d))'],
    ['(T) - a + (b) - c', '(((cast (- a)) + b) - c)'],
    [
      'sizeof (T) * sizeof (a)[0] * sizeof -a',
      '(((sizeof typeName) * (sizeof (index a 0))) * (sizeof (- a)))',
    ],
    [
      '(T[]){1}[0] + sizeof (T){1}.x',
      '((index compoundLiteral 0) + (sizeof (compoundLiteral . x)))',
    ],
    ['__extension__ ({ 1; }) + true', '(statementExpression + predefined)'],
  ])('groups %s', (source, expected) => {
    expect(shape(statementsOf(`${source};`)[0].expression)).toBe(expected);
  });

  it.each([
    ['int *a[3]', 'array pointer'],
    ['int (*a)[3]', 'pointer array'],
    ['int *(*a(int))(void)', 'function pointer function pointer'],
    ['int (__attribute__((unused)) *const a)[2][*]', 'pointer array array'],
  ])('lists the derivations of %s from the name outwards', (source, expected) => {
    const { derivations } = syntaxOf(`${source};`)[0].declarators[0].declarator;
    expect(derivations.map(({ kind }) => kind).join(' ')).toBe(expected);
  });

  it('reads a bracketed typedef name in a parameter as a function', () => {
    const [{ parameters }] = statementsOf('void g(int (T), int (x), int T);')[0].declarators[0]
      .declarator.derivations;
    const described = parameters.map(
      ({ declarator: each }) => each.name?.text ?? each.derivations[0].kind,
    );
    expect(described).toEqual(['function', 'x', 'T']);
  });

  it.each([
    ['T * x;', 'declaration'],
    ['int T; T * x;', 'expression'],
    ['T T; T * x;', 'expression'],
    ['{ int T; } T * x;', 'declaration'],
    ['for (int T;;) ; T * x;', 'declaration'],
    ['void g(int T); T * x;', 'declaration'],
    ['struct { int T; } s; T * x;', 'declaration'],
    ['enum { T }; T * x;', 'expression'],
    ['T: ;', 'labeled'],
    ['[[maybe_unused]] T x;', 'declaration'],
    ['__attribute__((fallthrough));', 'empty'],
  ])('follows scopes in %s', (source, kind) => {
    expect(statementsOf(source).at(-1).kind).toBe(kind);
  });

  it('lets an older program use the words of C23 as names', () => {
    const items = syntaxOf(
      'typedef enum { false, true } bool; bool constexpr = true, typeof, asm;',
    );
    expect(items[1].specifiers.types[0].kind).toBe('typedefName');
    expect(items[1].declarators[0].initializer.kind).toBe('identifier');
    expect(items[1].declarators).toHaveLength(3);
  });

  it('gives else to the nearest if, and keeps a chain flat', () => {
    const [outer] = statementsOf('if (a) if (b) ; else if (c) ; else ;');
    expect(outer.otherwise).toBeUndefined();
    expect(outer.arms[0].body.arms).toHaveLength(2);
  });

  it('reads an old-style definition with no type', () => {
    const [{ declarator, oldStyle }] = syntaxOf('main(n, v) char **v; { }');
    expect(declarator.derivations[0].names.map(({ text }) => text)).toEqual(['n', 'v']);
    expect(oldStyle).toHaveLength(1);
  });

  it('resolves push and pop in #pragma pack', () => {
    const lines = ['(2)', '(push, outer, 4)', '(push)', '(1)', '(pop, outer)', '()'];
    const items = syntaxOf(lines.map((line) => `#pragma pack${line}\n`).join(''));
    expect(items.map(({ setting }) => setting.value)).toEqual([2, 4, 4, 1, 2, undefined]);
  });
});

describe('a long initialiser', () => {
  const forms = [
    '1',
    '-2.5',
    "'c'",
    'x',
    '"s"',
    '"a" "b"',
    '{3, {-x}}',
    '{.a = 1}',
    '[4] = 5',
    '[1 ... 2].b = p[1] + 1',
    '(1)',
    '&p[2]',
    'p  + 3',
    '((7) * 2 << x) | 1',
    Array(40).fill('x').join(' - '),
    '(unsigned  short)-1',
    '(void * *) 0',
    '(const char *)p',
    '(_BitInt(7))1',
    '(int (*)[2])p',
  ];
  const texts = Array.from({ length: 2200 }, (_, index) => forms[index % forms.length]);
  const itemsOf = (source) => syntaxOf(source)[0].declarators[0].initializer.items;
  /** As JSON, with its locations counted from the start of its value. */
  const relative = (item) =>
    JSON.stringify(item, (key, value) =>
      /^(start|end|caret)$/.test(key) ? value - item.value.start : value,
    );
  const alone = forms.map((form) => relative(itemsOf(`int t[] = {${form}};`)[0]));

  it.each([
    ['close together', ','],
    ['far apart', `,${' '.repeat(40_000)}`],
  ])('has the items that short ones would, %s', (_, gap) => {
    const source = `int t[] = {${texts.slice(0, 9).join(gap)},${texts.slice(9).join(',')}};`;
    const items = itemsOf(source);
    const expected = texts.map((_, index) => alone[index % forms.length]);
    expect([...items].map(relative)).toEqual(expected);
    const indexes = [2199, 0, 1507, 1506, -2];
    expect(indexes.map((at) => relative(items.at(at)))).toEqual(
      indexes.map((at) => expected.at(at)),
    );
    expect(items.at(-1).value.end - items.at(0).value.start).toBe(source.length - 13);
    expect([items.length, items.at(2200)]).toEqual([2200, undefined]);
  });

  it('still points at its opening brace after an error', () => {
    expect(attempt(parseSource, `int t[] = {${texts.join(',\n')};`).headings).toEqual([
      `main.c:2200:${texts[2199].length + 1}: error: expected '}' before ';'`,
      "main.c:1:11: note: to match this '{'",
    ]);
  });
});

describe('syntax errors', () => {
  const headingsOf = (source) => attempt(parseSource, source).headings.map((line) => line.slice(7));

  it.each([
    ['int a\nint b;', "1:6: error: expected ';'"],
    ['int a = 1 + ;', "1:13: error: expected an expression before ';'"],
    ['int 3;', "1:5: error: expected a name to declare before '3'"],
    ['} int a;', "1:1: error: expected a declaration before '}'"],
    ['void f() { else ; }', "1:12: error: expected a statement before 'else'"],
    ['void f() { retrun x; }', "1:12: error: unknown type name 'retrun'; did you mean 'return'?"],
    ['Decimal64 x;', "1:1: error: unknown type name 'Decimal64'; did you mean '_Decimal64'?"],
    ['void f(FILE *a, FILE *b);', "1:8: error: unknown type name 'FILE'; include <stdio.h>"],
    ['char *s = "abc;', '1:11: error: missing closing " on this line'],
    ['int\u00a0a;', '1:4: error: no-break space (U+00A0) in code; write an ordinary space'],
    ['int a = 1 \u2212 2;', "1:11: error: minus sign (U+2212) in code; write '-'"],
    ['int @a;', "1:5: error: stray '@' in the program"],
    ['_Imaginary double z;', "1:1: error: '_Imaginary' is not supported"],
    [
      '#pragma STDC FP_CONTRACT on',
      "1:1: error: unknown word 'on' in the pragma; did you mean 'ON'?",
    ],
  ])('reports %j once', (source, heading) => {
    expect(headingsOf(source)).toEqual([heading]);
  });

  it('names curly quotes', () => {
    expect(headingsOf('char *s = \u201chi\u201d;')[0]).toContain('curly double quote (U+201C)');
  });

  it('points at the bracket that is still open', () => {
    expect(headingsOf('void f() {\n  g((1), 2;\n  if (1) {\n}')).toEqual([
      "2:11: error: expected ')' before ';'",
      "2:4: note: to match this '('",
      "4:2: error: expected '}' before the end of the file",
      "1:10: note: to match this '{'",
    ]);
  });

  it('goes on after each faulty item', () => {
    const source = [
      'struct s { int 1; int b; };',
      'int t[] = { 1, +, 3 };',
      'void f(void) {',
      '  for (int i = ; i < 3; i++) { g(); }',
      '  if (1 +) { g(); } else { g(); }',
      '  g(*);',
      '}',
      'int fine;',
    ];
    const lines = headingsOf(source.join('\n')).map((heading) => Number.parseInt(heading, 10));
    expect(lines).toEqual([1, 2, 4, 5, 6]);
  });
});
