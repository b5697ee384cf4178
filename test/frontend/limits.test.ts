import { describe, expect, it } from 'vitest';
import { parseSource } from '../../frontend/index.ts';
import { limits } from '../../frontend/limits.ts';
import { attempt, withFiles } from './stages.ts';

const inFunction = (body) =>
  `int x, *p, g(int); struct s { struct s *next; } *s; void f(void) { ${body}; }`;
const nest = (open, core, close) => (count) => open.repeat(count) + core + close.repeat(count);
const statement =
  (...parts) =>
  (count) =>
    inFunction(nest(...parts)(count));

const nestings = {
  brackets: statement('(x + ', 'x', ')'),
  calls: statement('g(', 'x', ')'),
  subscripts: statement('p[', 'x', ']'),
  casts: statement('(long)', 'x', ''),
  'prefix operators': statement('- ', 'x', ''),
  sizeof: statement('sizeof ', 'x', ''),
  assignments: statement('x = ', 'x', ''),
  'middle operands': statement('x ? ', 'x', ' : x'),
  members: (count) => inFunction(`s${'->next'.repeat(count)}`),
  blocks: statement('{', '', '}'),
  ifs: statement('if (x) {', '', '}'),
  loops: statement('for (;;) {', '', '}'),
  declarators: (count) => `int ${nest('(', 'x', ')')(count)};`,
  pointers: (count) => `int ${'*'.repeat(count)}x;`,
  parameters: (count) => `void f(${nest('void (', 'void', ')')(count)});`,
  structures: (count) => `${nest('struct {', 'int x', ';} x')(count)};`,
  initialisers: (count) => `int x${'[1]'.repeat(190)} = ${nest('{', '1', '}')(count)};`,
  typeof: (count) => `${nest('typeof(', 'int', ')')(count)} x;`,
  'macro arguments': (count) => `#define F(x) x\nint x = ${nest('F(', '1', ')')(count)};`,
  conditions: (count) => `#if ${nest('(', '1', ')')(count)}\n#endif`,
};

describe.each(Object.entries(nestings))('nested %s', (_, program) => {
  it('pass at 190 levels', () => {
    expect(attempt(parseSource, program(190)).headings).toEqual([]);
  });

  it('meet a located error at 5,000', () => {
    const [heading] = attempt(parseSource, program(5000)).headings;
    expect(heading).toMatch(new RegExp(`^main.c:\\d+:\\d+: error: .* ${limits.nesting} `));
  });
});

describe('chains', () => {
  it.each([
    ['binary operators', `x${' + x'.repeat(10_000)}`],
    ['logical operators', `x${' && x'.repeat(10_000)}`],
    ['commas', `x${', x'.repeat(10_000)}`],
    ['conditional operators', `${'x ? x : '.repeat(10_000)}x`],
    ['else if', `${'if (x) ; else '.repeat(10_000)}`],
    ['labels', `switch (x) ${Array.from({ length: 10_000 }, (_, n) => `case ${n}:`).join('')}`],
  ])('of %s have no limit', (_, body) => {
    expect(
      attempt(parseSource, inFunction(body)).headings.filter((line) => /error/.test(line)),
    ).toEqual([]);
  });
});

describe('runaway preprocessing', () => {
  it('stops a header that includes itself', () => {
    const source = '#include "a.h"';
    const { headings } = attempt(parseSource, source, withFiles({ 'a.h': source }));
    expect(headings).toEqual([expect.stringContaining("a.h:1:10: error: '#include' is nested")]);
  });

  it('stops a token that doubles by pasting', () => {
    const source = `#define P(x) x##x\n#define D(x) P(x)\n${nest('D(', 'a', ')')(40)}`;
    expect(attempt(parseSource, source).headings[0]).toContain('macro expansion exceeds the limit');
  });
});
