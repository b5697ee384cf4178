import { describe, expect, it } from 'vitest';
import { preprocessSource } from '../../../frontend/index.ts';
import { describeWith, runTool } from '../../support/references.ts';
import { attempt, expand } from '../stages.ts';

const text = '#define S(...) #__VA_ARGS__\n#define XS(...) S(__VA_ARGS__)\n';
const glue = '#define CAT(a, b) a ## b\n';

/** Each expected text is also checked against GCC's, apart from spacing outside strings. */
const cases = [
  ['an object-like macro', '#define N 1 + 2\nN * N', '1 + 2 * 1 + 2'],
  ['a bracket after a space', '#define N (x) x\nN', '(x) x'],
  ['a name with no arguments', '#define F(x) x\nF + F\n(1)', 'F + 1'],
  ['commas in brackets', '#define F(a, b) b a\nF((1, 2), [3])', '[3] (1, 2)'],
  ['empty arguments', '#define F(a, b) <a|b>\n#define G() 1\nF(,) G()', '<|> 1'],
  ['self-reference', '#define A A + B\n#define B A * B\nA; B', 'A + A * B; A + B * B'],
  ['a painted name', '#define F(x) x\n#define G F(G)\nF(G)(1)', 'G(1)'],
  ['a name painted as an argument', '#define F(x) x\n#define H F(H\nH)', 'H'],
  [
    'arguments from after the expansion',
    '#define F(x) x + G\n#define G(x) F(x)\nF(1)(2)',
    '1 + 2 + G',
  ],
  ['a use inside its own argument', '#define F(x) [x]\nF(F(F(1)))', '[[[1]]]'],
  [
    'deferred expansion',
    '#define E\n#define F() 1\n#define ID(x) x\nF E (); ID(F E ())',
    'F (); 1',
  ],
  [
    'stringizing',
    `${text}S(  a  +/**/b\n c ) S() S("\\n" '"' \\n)`,
    String.raw`"a + b c" "" "\"\\n\" '\"' \n"`,
  ],
  ['stringizing an expansion', `${text}#define E\n#define N 4\nS(N) XS(-N E+ N)`, '"N" "-4 + 4"'],
  ['pasting', `${glue}#define AB 7\n#define A 0\nCAT(A, B) CAT(+, =) CAT(1e, -)`, '7 += 1e-'],
  [
    'pasting empty operands',
    '#define C(a, b, c) a##b##c\n[C(,,)] C(1,,3) C(,2,) C(x y,,z w)',
    '[] 13 2 x yz w',
  ],
  ['pasting a prefix', `${glue}CAT(L, "a") CAT(u8, "b")`, 'L"a" u8"b"'],
  ['a made ## that is no operator', `${text}#define HH # ## #\nXS(a HH b)`, '"a ## b"'],
  [
    'variable arguments',
    '#define F(a, ...) a:__VA_ARGS__;\nF(1) F(1,) F(1, 2, 3)',
    '1:; 1:; 1:2, 3;',
  ],
  ['named variable arguments', '#define F(rest...) g(rest)\nF(1, 2)', 'g(1, 2)'],
  [
    'comma elision',
    '#define F(a, ...) g(a, ## __VA_ARGS__)\nF(1) F(1,) F(1,2)',
    'g(1) g(1,) g(1,2)',
  ],
  [
    '__VA_OPT__',
    '#define E\n#define F(...) g(0 __VA_OPT__(,) __VA_ARGS__)\nF() F(E) F(1)',
    'g(0 ) g(0 ) g(0 , 1)',
  ],
  ['pasted __VA_OPT__', '#define F(a, ...) a ## __VA_OPT__(x a) ## y\nF(p) F(p, 1)', 'py px py'],
  [
    'stringized __VA_OPT__',
    '#define F(a, ...) #__VA_OPT__(a##a a)\nF(p) F(p, 1) F(, 1)',
    '"" "pp p" ""',
  ],
  ['a directive among arguments', '#define F(x) [x]\nF(\n#if 0\n1\n#else\n2\n#endif\n)', '[2]'],
  [
    'tokens that must not join',
    '#define P +\n#define I(x) x\n+P I(a)I(b) I(.)I(.). I(/)/ I(1)x',
    '+ + a b . . . / / 1 x',
  ],
  ['continued lines', '#def\\\nine A\\\nB 1\\ \n2\nAB "x\\\ny" // \\\nhidden', '12 "xy"'],
  ['digraphs', '%:define F(a, b) %:a a%:%:b\nF(x, y) <: :>', '"x" xy <: :>'],
  ['a number that swallows a name', "#define x 0\n1e+x 0x1p-x 1+x 1'000", "1e+x 0x1p-x 1+0 1'000"],
  ['__LINE__ and __COUNTER__', '#define L __LINE__\n\nL __COUNTER__ __COUNTER__', '3 0 1'],
  ['#line', '#define N 70\n#line N "a\\\\b.c"\n__LINE__ __FILE__\n__LINE__', '70 "a\\\\b.c" 71'],
  [
    'push_macro',
    '#define A 1\n#pragma push_macro("A")\n#undef A\nA\n#pragma pop_macro("A")\nA',
    'A 1',
  ],
  ['_Pragma', `${text}#define P(x) _Pragma(S(x))\na P(own "b") c`, 'a #pragma own "b" c'],
];

describe('macro expansion', () => {
  it.each(cases)('handles %s', (_, source, expected) => {
    expect(expand(source)).toBe(expected);
  });

  it('reads a universal character name and UTF-8 as one identifier', () => {
    expect(expand('#define caf\\u00e9 1\ncafé')).toBe('1');
  });

  it('replaces trigraphs only in a strict standard before C23', () => {
    expect(expand('??=define A ??( ??/\n??)\nA', { standard: { year: 2017, gnu: false } })).toBe(
      '[ ]',
    );
    expect(expand('"??!"')).toBe('"??!"');
  });

  it('takes -D and -U in order', () => {
    const define = (text) => ({ action: 'define', text });
    const macros = [
      ...['A', 'B=x=y', 'F(x)=-x', 'C', 'E='].map(define),
      { action: 'undefine', text: 'C' },
    ];
    expect(expand('A B F(2) C E', { macros })).toBe('1 x=y -2 C');
  });

  it('gives the date and time', () => {
    const time = new Date('2031-02-03T04:05:06Z');
    expect(expand('__DATE__ __TIME__', { time })).toBe('"Feb 3 2031" "04:05:06"');
  });

  it('leaves the # and quotes of assembly alone', () => {
    const source = "#define FN(x) .type x, #function\n# a comment\nFN(f) ! don't";
    expect(expand(source, { assembly: true })).toBe(".type f, #function ! don't");
  });

  it.each([
    ['#define F(a, a) a', "1:14: error: duplicate macro parameter 'a'"],
    ['#define F(a b) a', "1:13: error: expected ')' to end the macro's parameters"],
    ['#define F(1) a', '1:11: error: expected the name of a macro parameter'],
    ['#define F(a) #b', "1:14: error: '#' must be followed by a macro parameter"],
    ['#define F a ##', "1:13: error: '##' needs an operand on each side"],
    ['#define F(...) __VA_OPT__(', "1:16: error: '__VA_OPT__' takes tokens in parentheses"],
    ['#define 3', "1:9: error: expected a macro name after '#define'"],
    ['#define F(a) a\nF(1, 2)', "2:1: error: macro 'F' takes 1 argument, but has 2"],
    ['#define F(a) a\nF(1', "2:1: error: the arguments of macro 'F' have no ')'"],
    [`${glue}CAT(a, +)`, "2:5: error: pasting 'a' and '+' does not give one token"],
    ['#define A 1\n#define A 2', "2:9: warning: macro 'A' is redefined"],
    ['#defien A', "1:2: error: unknown directive '#defien'; did you mean '#define'?"],
    ['a /* b', "1:3: error: this comment has no closing '*/'"],
    ["#error can't go on", "1:2: error: can't go on"],
    ['#line x', '1:7: error: expected a line number'],
  ])('reports %j', (source, heading) => {
    expect(attempt(preprocessSource, source).headings[0]).toContain(`main.c:${heading}`);
  });

  it('accepts the same definition twice', () => {
    expect(expand('#define F(a) a  +/**/1\n#define F( a ) a + 1\nF(2)')).toBe('2 + 1');
  });
});

describeWith(['sparcGcc'], 'against GCC', () => {
  const gcc = (input, ...flags) =>
    runTool('sparc64-linux-gnu-gcc', ['-E', '-P', '-std=gnu2x', ...flags, '-'], { input });
  const squeezed = (text) => text.replace(/("(?:\\.|[^"\n])*")|\s+/g, '$1');

  it.each(cases)('expects what GCC gives for %s', (_, source, expected) => {
    expect(squeezed(expected)).toBe(squeezed(gcc(`${source}\n`)));
  });

  it('predefines the same values', () => {
    const ours = attempt((...given) => preprocessSource(...given, 'macros'), '').result.text;
    const lines = new Set(gcc('', '-dM', '-std=gnu17').split('\n'));
    const differing = ours.split('\n').filter((line) => !lines.has(line));
    const floating = differing.filter((line) => line.includes(' 0x') && line.includes('p'));
    const theirs = new Map([...lines].map((line) => [line.split(' ')[1], line]));
    const assertions = floating.map((line) => {
      const [, name, value] = line.split(' ');
      return `_Static_assert(${name} == ${value} && sizeof ${name} == sizeof ${value}, "");`;
    });
    runTool('sparc64-linux-gnu-gcc', ['-fsyntax-only', '-xc', '-'], {
      input: assertions.join('\n'),
    });
    expect(floating).toHaveLength(40);
    const redefined = differing.filter((line) => theirs.has(line.split(' ')[1]));
    expect(redefined.filter((line) => !floating.includes(line))).toEqual([
      '#define __VERSION__ "dfpcc"',
      // C23's value, where GCC 12 has that of the earlier technical specification.
      '#define __STDC_IEC_60559_BFP__ 202311L',
      '#define __DEC_EVAL_METHOD__ 0',
    ]);
  });
});
