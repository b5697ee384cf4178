/* The corners of _BitInt, for dfpcc only. Its operators have seeded tests in
 * test/frontend/lower/wide. */
#define _ISOC23_SOURCE
#include <assert.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbit.h>
#include <stdckdint.h>
#include <string.h>

#define HAS_TYPE(value, type) _Static_assert(_Generic(value, type: 1, default: 0), #value)

/* The examples of C23 6.4.5.2 and 6.3.1.8. */
HAS_TYPE(-3wb, _BitInt(3));
HAS_TYPE(3uwb, unsigned _BitInt(2));
HAS_TYPE(0wb, _BitInt(2));
HAS_TYPE(0WBU, unsigned _BitInt(1));
HAS_TYPE(0x1'0000'0000'0000'0000wb, _BitInt(66));
HAS_TYPE(1wb * 3wb, _BitInt(3));
HAS_TYPE(1wb * (char)1, int);
HAS_TYPE((_BitInt(33))1 * 1u, _BitInt(33));
HAS_TYPE((_BitInt(32))1 + 1, int);
HAS_TYPE((unsigned _BitInt(64))1 + 1L, unsigned long);
HAS_TYPE(+1wb << 1, _BitInt(2));
_Static_assert(-3uwb == 1 && sizeof(_BitInt(9)) == 2 && sizeof(_BitInt(129)) == 24, "values");

#if 3wb != 3 || -1uwb < 0
#error "the suffixes do not work in #if"
#endif

typedef unsigned _BitInt(BITINT_MAXWIDTH) widest;

static _BitInt(300) sum(int count, ...) {
  va_list list;
  va_start(list, count);
  _BitInt(300) total = va_arg(list, _BitInt(5));
  total += va_arg(list, _BitInt(100));
  total += va_arg(list, _BitInt(300));
  va_end(list);
  return total;
}

static widest factorial(int n) {
  widest product = 1;
  while (n > 1) product *= n--;
  return product;
}

int main(void) {
  assert(sum(3, (_BitInt(5))-7, (_BitInt(100))1 << 90, (_BitInt(300))1 << 290) ==
         ((_BitInt(300))1 << 290) + 0x3fffffffffffffffffffff9wb);
  assert(factorial(100) / factorial(98) == 9900);
  assert((double)factorial(100) == 9.332621544394415e157);
  volatile widest top = (widest)-1;
  assert(top + 1 == 0 && top >> (BITINT_MAXWIDTH - 1) == 1 && top % 7 == 0);
  assert((long double)top == __builtin_infl() && (widest)0x1p16000L == (top & 1) << 16000);

  /* Padding bits do not show in the value. */
  unsigned _BitInt(5) small;
  unsigned _BitInt(70) large;
  memset(&small, 0xff, sizeof small);
  memset(&large, 0xff, sizeof large);
  assert(small == 31 && large == 0x3fffffffffffffffffuwb && ++small == 0 && ++large == 0);

  struct { _BitInt(20) field : 3; } record = {3};
  HAS_TYPE(+record.field, _BitInt(20));
  assert(record.field + 1wb == 4);
  assert(ckd_add(&small, 31, 1wb) && !ckd_mul(&large, LONG_MAX, 64) && large >> 6 == LONG_MAX);
  assert(stdc_leading_zeros((unsigned _BitInt(16))1) == 15);
  return 0;
}
