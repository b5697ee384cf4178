import { describe, expect, it } from 'vitest';
import { parseSource, preprocessSource } from '../../../frontend/index.ts';
import { attempt, expand, withFiles } from '../stages.ts';

const folders = { quoteFolders: ['quote'], includeFolders: ['user'], systemFolders: ['system'] };

describe('#include', () => {
  it('searches beside the file, then the folders in order', () => {
    const files = {
      'a.h': 'beside',
      'quote/a.h': 'quote',
      'quote/b.h': 'quote',
      'user/a.h': 'user',
      'system/a.h': 'system',
      'system/b.h': 'system',
    };
    const source = '#include "a.h"\n#include <a.h>\n#include "b.h"\n#include <b.h>';
    expect(expand(source, withFiles(files, folders))).toBe('beside user quote system');
  });

  it('looks beside the header that includes', () => {
    const files = { 'sub/a.h': '#include "b.h"', 'sub/b.h': '__FILE__', 'b.h': 'wrong' };
    expect(expand('#include "sub/a.h"', withFiles(files))).toBe('"sub/b.h"');
  });

  it('goes on in the search path with #include_next', () => {
    const first = '#if __has_include_next(<a.h>)\n#include_next <a.h>\n#endif\nuser';
    const files = { 'user/a.h': first, 'system/a.h': first.replace('user', 'system') };
    expect(expand('#include <a.h>', withFiles(files, folders))).toBe('system user');
  });

  it('expands a computed name, and not a written one', () => {
    const files = { 'user/linux/a.h': 'found', 'user/b.h': 'computed' };
    const source =
      '#include <linux/a.h>\n#define H(x) <x.h>\n#include H(b)\n__has_include(<linux/a.h>)';
    expect(expand(source, withFiles(files, folders))).toBe('found computed 1');
  });

  it('reads a #pragma once file once, by whichever path', () => {
    const source = '#include "a.h"\n#include "./a.h"\n#include "sub/../a.h"';
    expect(expand(source, withFiles({ 'a.h': '#pragma once\nx' }))).toBe('x');
  });

  it.each([
    ['#ifndef G\n#define G\nx\n#endif', 'x'],
    ['#if !defined(G)\n#define G\nx\n#endif', 'x'],
    ['#ifndef G\n#define G\nx\n#endif\ny', 'x y y'],
    ['y\n#ifndef G\n#define G\nx\n#endif', 'y x y'],
    ['#ifndef G\n#define G\nx\n#else\ny\n#endif', 'x y'],
    ['#if !defined G || 1\n#define G\nx\n#endif', 'x x'],
    ['#ifndef G\nx\n#endif', 'x x'],
  ])('skips only a whole guarded header: %j', (header, expected) => {
    expect(expand('#include "a.h"\n#include "a.h"', withFiles({ 'a.h': header }))).toBe(expected);
  });

  it('reads -include files first, and lists every header once', () => {
    const files = { 'first.h': '#define N 3', 'system/s.h': '', 'a.h': '#include <s.h>' };
    const options = withFiles(files, { ...folders, forcedIncludes: ['first.h'] });
    const source = '#include "a.h"\n#include <s.h>\nN';
    expect(expand(source, options)).toBe('3');
    expect(attempt(preprocessSource, source, options).result.dependencies).toEqual([
      { path: 'first.h', isSystem: false },
      { path: 'a.h', isSystem: false },
      { path: 'system/s.h', isSystem: true },
    ]);
  });

  it('takes spaces and accents in a path, and a header saved as UTF-16 with CRLF', () => {
    const header = Buffer.from('\ufeff#define A \\\r\n "é"\r\n', 'utf16le');
    expect(expand('#include "mes données.h"\nA', withFiles({ 'mes données.h': header }))).toBe(
      '"é"',
    );
  });

  it('says when quotes would find the file', () => {
    expect(attempt(preprocessSource, '#include <a.h>', withFiles({ 'a.h': '' })).headings).toEqual([
      `main.c:1:10: error: 'a.h' file not found; write "a.h" in quotes`,
    ]);
  });
});

describe('preprocessed text', () => {
  const options = withFiles({ 'a.h': '\nint a;\n' });
  const source = `#include "a.h"\n\n  int b;${'\n'.repeat(20)}int c = ;`;
  const { text } = attempt(preprocessSource, source, options).result;

  it('marks where each line came from', () => {
    expect(text).toBe('# 2 "a.h"\nint a;\n# 3 "main.c"\n  int b;\n# 23 "main.c"\nint c = ;\n');
  });

  it('gives the same diagnostics as its source', () => {
    expect(attempt(parseSource, text).output).toBe(attempt(parseSource, source, options).output);
  });
});
