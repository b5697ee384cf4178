// An initialiser that gives every element makes no call, however it is carried out.

import { expect, it } from 'vitest';
import { compile, run } from '../../../driver/index.ts';

const countTo = (last: number) => Array.from({ length: last }, (_, at) => at + 1).join(', ');

const source = `
  #define CHECK(array, count) \\
    for (int at = 0; at < count; at++) if ((array)[at]++ != at + 1) return __LINE__
  __attribute__((noinline)) int check(long x) {
    int whole[] = {${countTo(64)}};
    CHECK(whole, 64);
    char odd[] = {${countTo(127)}};
    CHECK(odd, 127);
    long varying[] = {${countTo(40)}, ${countTo(40).replace(/\d+/g, 'x + $&')}};
    CHECK(varying, 80);
    short *literal = (short[]){${countTo(99)}};
    CHECK(literal, 99);
    _Alignas(64) char aligned[] = {${countTo(101)}};
    CHECK(aligned, 101);
    return 0;
  }
  void _start(void) {
    register long call __asm__("g1"), status __asm__("o0");
    long first = check(40);
    status = first ? first : check(40);
    call = 1;
    __asm__ volatile("ta 0x6d" : : "r"(call), "r"(status));
  }`;

it.each(['-O0', '-O2'])('initialises long local arrays without the library at %s', (level) => {
  const { executable } = compile(source, { flags: [level, '-nostdlib', '-fchecking'] });
  expect(run(executable)).toMatchObject({ status: 0, fault: undefined });
});
