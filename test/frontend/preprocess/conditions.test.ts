import { describe, expect, it } from 'vitest';
import { preprocessSource } from '../../../frontend/index.ts';
import { describeWith, runTool } from '../../support/references.ts';
import { attempt, expand } from '../stages.ts';

const prelude = '#define ZERO 0\n#define HAS_ZERO defined(ZERO)\n#define F(x) x\n';
const truths = [
  '1 + 2 * 3 == 7 && (1 + 2) * 3 == 9 && 7 - 2 - 1 == 4',
  '-7 / 2 == -3 && -7 % 2 == -1',
  '-1 > 0u && -1 < 0 && (1 ? -1 : 0u) > 0',
  '0xffffffffffffffff > 0 && 0xffffffffffffffff + 1 == 0',
  '-8 >> 1 == -4 && -8u >> 63 == 1 && 1 << 62 > 0 && -1 >> 1u < 0',
  "010 == 8 && 0b11 == 3 && 1'000 == 1000 && 5ULL == 5lu",
  '(6 & 3 | 8 ^ 1) == 11 && ~0 == -1 && !5 == 0 && +1',
  '1 || 1 / 0',
  '!(0 && 1 % 0) && (1 ? 1 : 1 / 0)',
  'defined ZERO && defined(F) && !defined OTHER && HAS_ZERO',
  'OTHER == 0 && F == 0 && F(2) == 2',
  String.raw`'a' == 97 && '\n' == 10 && '\377' == -1 && '\x41' == 65 && '\'' == 39`,
  String.raw`'ab' == 0x6162 && L'é' == 0xe9 && u'\u20ac' == 0x20ac && U'\xffffffff' > 0`,
  'defined __has_include && !__has_include("absent.h") && !__has_include(<absent.h>)',
  '__has_c_attribute(nodiscard) && !__has_c_attribute(other)',
];
const choice = (condition) => `${prelude}#if ${condition}\nyes\n#else\nno\n#endif\n`;

describe('conditional inclusion', () => {
  it.each(truths)('holds that %s', (condition) => {
    expect(expand(choice(condition))).toBe('yes');
    expect(expand(choice(`!(${condition})`))).toBe('no');
  });

  it('chooses the first group that holds, and evaluates no later one', () => {
    expect(expand('#if 0\na\n#elifdef A\nb\n#elifndef A\nc\n#elif 1/0\nd\n#else\ne\n#endif')).toBe(
      'c',
    );
  });

  it('only counts the nesting in a skipped group', () => {
    const skipped = "#if (\n#error\n#else\nit's\n#endif\n#nonsense\n/*\n#endif\n*/";
    expect(expand(`#if 0\n${skipped}\n#else\nkept\n#endif`)).toBe('kept');
  });

  it('knows true from C23 on', () => {
    expect(expand(choice('true'))).toBe('no');
    expect(expand(choice('true'), { standard: { year: 2023, gnu: true } })).toBe('yes');
  });

  it.each([
    ['#if\n#endif', '1:4: error: expected a value in the condition'],
    ['#if (1\n#endif', "1:7: error: expected ')' in the condition"],
    ['#if 1 2\n#endif', "1:7: error: expected an operator before '2'"],
    ['#if 1.5\n#endif', "1:5: error: '1.5' is not a 64-bit integer constant"],
    ['#if 1 / 0\n#endif', '1:7: error: division by zero in the condition'],
    ['#if defined\n#endif', '1:12: error: expected a macro name in the condition'],
    ['#ifdef A\n', "1:2: error: this '#ifdef' has no '#endif'"],
    ['#endif', "1:2: error: '#endif' without '#if'"],
    ['#if 1\n#else\n#elif 1\n#endif', "3:2: error: '#elif' after '#else'"],
  ])('reports %j', (source, heading) => {
    expect(attempt(preprocessSource, source).headings).toEqual([`main.c:${heading}`]);
  });
});

describeWith(['sparcGcc'], 'against GCC', () => {
  it('holds the same conditions', () => {
    const input = truths.map(choice).join('');
    const output = runTool('sparc64-linux-gnu-gcc', ['-E', '-P', '-std=gnu2x', '-'], { input });
    expect(output.trim().split(/\s+/)).toEqual(truths.map(() => 'yes'));
  });
});
