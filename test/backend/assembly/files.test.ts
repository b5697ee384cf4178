// The directives that read other files.

import { describe, expect, it } from 'vitest';
import { runC } from '../../support/toolchain.ts';

const blob = new Uint8Array([0x41, 0xff, 0x00, 0x0d, 0x0a, 0x5c, 0x22]);
const dump = `#include <stdio.h>
  extern unsigned char start[], end[];
  int main(void) { for (unsigned char *at = start; at < end; at++) printf("%02x", *at); }`;
const between = (text) => `.data; .global start, end; start: ${text}; end:`;
const bytesOf = (text, files, flags: string[] = []) =>
  runC({ 'main.c': dump, 'a.s': between(text), ...files }, flags).stdout;

describe('.incbin', () => {
  it('stores a file, or a part of it', () => {
    const text = '.incbin "blob"; .incbin "blob", 5; .incbin "blob", 1, 2; .incbin "blob", 7';
    expect(bytesOf(text, { blob })).toBe('41ff000d0a5c22' + '5c22' + 'ff00');
  });

  it('works in inline assembly', () => {
    const text = JSON.stringify(`${between('.incbin "blob", 0, 2')}; .text`);
    expect(runC({ 'main.c': `asm(${text});\n${dump}`, blob }).stdout).toBe('41ff');
  });

  it.each([
    ['.incbin "absent"', "cannot find 'absent'"],
    ['.incbin "blob", 8', 'the number of bytes to skip'],
    ['.incbin "blob", 2, 6', 'the count'],
  ])('refuses %s', (text, message) => {
    expect(() => bytesOf(text, { blob })).toThrow(message);
  });
});

describe('.include', () => {
  it('reads macros from a folder of -I', () => {
    const files = { 'defs/twice.inc': '.macro twice x\n.byte \\x, \\x\n.endm\n' };
    expect(bytesOf('.include "twice.inc"; twice 7', files, ['-Idefs'])).toBe('0707');
  });

  it("reports a fault at the included file's line", () => {
    const files = { 'bad.inc': '\n.nonsense' };
    expect(() => bytesOf('.include "bad.inc"', files)).toThrow('bad.inc:2:1: error');
  });

  it('stops a file that includes itself', () => {
    const files = { 'loop.inc': '.include "loop.inc"' };
    expect(() => bytesOf('.include "loop.inc"', files)).toThrow('nest more than 100 deep');
  });
});
