import { describe, expect, it } from 'vitest';
import { compile, compileToAssembly } from '../../../driver/index.ts';
import { randomProgram } from './random-ir.ts';

const awkward = `#include <stdarg.h>
  extern int elsewhere[] __attribute__((weak));
  static int numbers[600] = { 1, 2, [400] = 3 };
  int *pointers[1500] = { [0 ... 1400] = numbers + 7, elsewhere };
  int *alike[1100] = { [0 ... 1050] = numbers + 3, &numbers[9] };
  struct __attribute__((packed)) { char tag; const char *text; _Decimal64 d; } odd = { 1, "a", 2.5DD };
  const _Decimal128 wide[] = { 1.5DL, 0.0DL };
  _Thread_local int counter;
  static int twice(int x) { return 2 * x; }
  int alias(int) __attribute__((alias("twice")));
  int count(void) { return ++counter; }
  int jump(int at) {
    static const int distances[] = { &&one - &&one, &&two - &&one };
    goto *(&&one + distances[at]);
    one: return alias(at);
    two: __builtin_trap();
  }
  int choose(int key, int (*other)(int)) {
    switch (key) {
    case 0: return 9; case 1: return twice(key); case 2: return count(); case 3: return jump(0);
    case 4: return numbers[key]; case 5: return other(1); case 6: return key / 7; case 8: return 1;
    }
    return other(key);
  }
  double far(float f, long double q, ...) {
    volatile char room[9000];
    va_list list;
    va_start(list, q);
    room[8999] = f < 1e30f ? 3 : 0x123456789abcdefL >> room[0];
    return va_arg(list, double) * f + (double)-q;
  }
  _Decimal64 fused(_Decimal64 a, _Decimal64 b) { return a * b + 1.25DD < a ? a / b : b; }
  void by_hand(void) { __asm__(".pushsection .data; 1: .word 1b; .popsection"); }
  int main(void) { return choose(pointers[0][0], twice); }`;

const sources = {
  'awkward.c': awkward,
  'random.ir': randomProgram(3).text.replace('@entry', '@main'),
};

describe('code and data that are encoded directly link as their text does', () => {
  it.each([
    ['awkward.c', '-O0'],
    ['awkward.c', '-O2 -mdfp-isa=ext'],
    ['awkward.c', '-O2 -fPIC'],
    ['random.ir', '-O2'],
  ])('%s with %s', (name, line) => {
    const flags = line.split(' ');
    const files = { [name]: sources[name] };
    const { assembly } = compileToAssembly(files, { flags });
    const fromText = compile({ 'text.s': assembly }, { flags }).executable;
    expect(Buffer.compare(compile(files, { flags }).executable, fromText)).toBe(0);
  });
});
