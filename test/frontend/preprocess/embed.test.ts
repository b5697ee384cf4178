import { describe, expect, it } from 'vitest';
import { preprocessSource } from '../../../frontend/index.ts';
import { runC } from '../../support/toolchain.ts';
import { attempt, expand, withFiles } from '../stages.ts';

const options = withFiles({ abc: 'abc', empty: '', 'user/z': 'z' }, { includeFolders: ['user'] });
const expanded = (source) => expand(source, options).replaceAll(' ', '');

describe('#embed', () => {
  it.each([
    ['#embed "abc"', '97,98,99'],
    ['#embed <z>', '122'],
    ['#embed "abc" limit(1 + 1) prefix(f((0),) ) suffix(, 0)', 'f((0),)97,98,0'],
    ['#embed "abc" __limit__(0) prefix(no) if_empty(none)', 'none'],
    ['#embed "empty" suffix(no)\nafter', 'after'],
    ['#define N 1\n#define limit no\n#embed "abc" limit(N) suffix(+N)', '97+1'],
    ['#define ALL "abc" limit(2)\n#embed ALL', '97,98'],
    ['#define TWO limit(2)\n#embed "abc" TWO', '97,98'],
    ['#if 0\n#embed "absent"\n#endif', ''],
  ])('%j gives %j', (source, tokens) => {
    expect(expanded(source)).toBe(tokens);
  });

  it.each([
    ['"absent"', "cannot find 'absent'"],
    ['"abc" limit(-1)', 'must not be negative'],
    ['"abc" limit(1) __limit__(2)', 'given twice'],
    ['"abc" prefix', 'expected a parameter'],
    ['"abc" prefix(', 'expected a parameter'],
    ['"abc" gnu::offset(1)', "unknown parameter 'gnu::offset'"],
  ])('refuses %s', (operand, message) => {
    expect(attempt(preprocessSource, `#embed ${operand}`, options).output).toContain(message);
  });

  it.each([
    ['"abc"', 'FOUND'],
    ['<z> limit(5) prefix(x)', 'FOUND'],
    ['"abc" limit(0)', 'EMPTY'],
    ['"empty"', 'EMPTY'],
    ['"absent"', 'NOT_FOUND'],
    ['"abc" vendor::thing(1)', 'NOT_FOUND'],
  ])('__has_embed(%s) is %s', (operand, result) => {
    expect(expanded(`#if __has_embed(${operand}) == __STDC_EMBED_${result}__\nyes\n#endif`)).toBe(
      'yes',
    );
  });

  it('keeps every byte, even those that look like a byte-order mark or a line end', () => {
    const data = Uint8Array.from([0xff, 0xfe, 13, 10, ...Array(256).keys(), 0]);
    const main = `
      #include <stdio.h>
      static const unsigned char data[] = {
      #embed "data.h"
      };
      int main(void) { for (int i = 0; i < sizeof data; i++) printf("%d,", data[i]); }`;
    expect(runC({ 'main.c': main, 'data.h': data }).stdout).toBe(`${data},`);
  });
});
