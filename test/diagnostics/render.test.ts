import { describe, expect, it } from 'vitest';
import { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { sourceText } from '../../diagnostics/encoding.ts';
import { error } from '../../diagnostics/message.ts';
import { renderDiagnostics } from '../../diagnostics/render.ts';
import { parseSource } from '../../frontend/index.ts';
import { attempt, withFiles } from '../frontend/stages.ts';

/** Reports the text between the markers `«` and `»`, with the caret at `‸`. */
function render(marked: string, options = {}) {
  const offsetOf = (marker) => sourceText(marked.split(marker)[0].replace(/[«‸»]/g, '')).length;
  const diagnostics = new Diagnostics();
  const { base } = diagnostics.sources.addFile('a.c', sourceText(marked.replace(/[«‸»]/g, '')));
  const [start, caret, end] = [...'«‸»'].map((marker) => base + offsetOf(marker));
  diagnostics.report({ start, caret, end }, error('bad'));
  return renderDiagnostics(diagnostics, options).split('\n').slice(0, -1);
}

describe('rendering', () => {
  it('underlines the range around the caret', () => {
    expect(render('\nx = «ab ‸+ cd»;')).toEqual([
      'a.c:2:8: error: bad',
      'x = ab + cd;',
      '    ~~~^~~~',
    ]);
  });

  it('cuts a range to the line of the caret', () => {
    expect(render('«a\nb ‸+ c\nd»').slice(1)).toEqual(['b + c', '~~^~~']);
  });

  it('keeps the caret in line after tabs, accents and wide characters', () => {
    expect(render('\t"é日" «‸x»')[2]).toBe('\t      ^');
  });

  it('shows a window of a very long line', () => {
    const [, source, marks] = render(`${'a'.repeat(5000)}«‸X»${'b'.repeat(5000)}`);
    expect(source).toMatch(/^\.\.\.a{80}Xb{79}\.\.\.$/);
    expect(marks.indexOf('^')).toBe(source.indexOf('X'));
  });

  it('passes no control character to the terminal', () => {
    expect(render('"\x1b[2J" «‸x»')[1]).toBe('"\ufffd[2J" x');
  });

  it('uses colour only on request', () => {
    expect(render('«‸x»', { color: true })[0]).toContain('\x1b[31merror:');
  });

  it('shows the includes and macros that lead to an error', () => {
    const header = '#define INNER (1 + ])\n#define OUTER(x) x * INNER\nint a = OUTER(2);';
    const { output } = attempt(parseSource, '\n#include "a.h"', withFiles({ 'a.h': header }));
    expect(output.split('\n')).toEqual([
      'In file included from main.c:2:',
      "a.h:3:9: error: expected an expression before ']'",
      'int a = OUTER(2);',
      '        ^~~~~~~~',
      "a.h:2:22: note: expanded from macro 'OUTER'",
      '#define OUTER(x) x * INNER',
      '                     ^',
      "a.h:1:20: note: expanded from macro 'INNER'",
      '#define INNER (1 + ])',
      '                   ^',
      '',
    ]);
  });
});

describe('warning flags', () => {
  const severities = (source, flags, options = {}) =>
    attempt(parseSource, source, options, flags).diagnostics.reported.map((each) => each.severity);

  it.each([
    [[], []],
    [['-Wall'], ['warning']],
    [['-Wall', '-w'], []],
    [['-Wall', '-Wno-unknown-pragmas'], []],
    [['-Wall', '-Werror'], ['error']],
    [['-Wall', '-Werror', '-Wno-error=unknown-pragmas'], ['warning']],
    [['-Werror=unknown-pragmas'], ['error']],
  ])('obeys %j', (flags, expected) => {
    expect(severities('#pragma other', flags)).toEqual(expected);
  });

  it('obeys #pragma GCC diagnostic from where it stands, through headers', () => {
    const set = (action) => `#pragma GCC diagnostic ${action} "-Wunknown-pragmas"\n`;
    const header = `#pragma GCC diagnostic push\n#pragma b\n${set('ignored')}#pragma c`;
    const after = '#pragma d\n#pragma GCC diagnostic pop\n#pragma e';
    const source = `#pragma a\n${set('error')}#include "a.h"\n${after}`;
    expect(severities(source, ['-Wall'], withFiles({ 'a.h': header }))).toEqual([
      'warning',
      'error',
      'error',
    ]);
  });
});
