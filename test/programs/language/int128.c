/* The corners of __int128. Its operators have seeded tests in test/frontend/lower/wide. */
#include <assert.h>
#include <stdarg.h>
#include <stddef.h>

typedef unsigned wide __attribute__((mode(TI)));
struct holder { char first; __int128 value; __int128 narrow : 40, broad : 100; };

_Static_assert(__SIZEOF_INT128__ == 16 && _Alignof(__int128_t) == 16, "size");
_Static_assert(offsetof(struct holder, value) == 16 && sizeof(struct holder) == 64, "layout");
_Static_assert(_Generic((wide)0 + 1LL, __uint128_t: 1), "rank");
_Static_assert((__int128)1 << 100 >> 98 == 4 && (wide)-1 / 3 % 7 == 1, "folding");
_Static_assert(__builtin_bswap128(1) == (wide)1 << 120, "bswap");

static const wide table[] = {(wide)1 << 127, -1, 1e30};

static __int128 sum(int count, ...) {
  va_list list;
  va_start(list, count);
  __int128 total = 0;
  while (count--) total += va_arg(list, __int128), total *= va_arg(list, int);
  va_end(list);
  return total;
}

static wide factorial(wide n) { return n ? n * factorial(n - 1) : 1; }

static wide shared;
static int change(void) { return shared = 0, 1; }

int main(void) {
  volatile wide high = (wide)1 << 64;
  assert(high && !!high && (_Bool)high && (high ?: 0) == high && !(long)high);
  assert(sum(3, (__int128)high, 2, (__int128)1, 3, (__int128)-3, -1) == -6 * (__int128)high);
  assert(factorial(30) / factorial(28) == 870 && factorial(30) % 1000000007 == 109361473);
  assert(table[0] + table[0] == 0 && table[1] + 1 == 0 && (double)table[2] == 1e30);
  assert(__builtin_bswap128(high) == (wide)1 << 56);

  wide n = high - 1;
  assert(n++ == high - 1 && n == high && --n == high - 1 && (n <<= (wide)4) >> 64 == 15);
  assert((shared = high) + change() == high + 1);

  char text[(wide)3] = "ab", *pointer = text;
  int lengths[(int)(high >> 63) + high / high];
  assert(text[high >> 64] == 'b' && sizeof lengths == 12 && (char *)(wide)pointer == text);
  assert((wide)(char *)-1 == (wide)-1);

  struct holder holder = {.narrow = -1, .broad = high};
  assert(sizeof(holder.narrow + 0) == 8 && sizeof(holder.broad + 0) == 16 && holder.narrow < 0);
  struct __attribute__((packed)) { char first; wide value; } packed = {1, high + 5};
  assert(++packed.value == high + 6);

  /* The predeclared names are typedefs, which a program may declare again. */
  typedef int __int128_t;
  return sizeof(__int128_t) != 4;
}
