/* Conversions and arithmetic of every integer width, on values known only at run time. */
#include <assert.h>
#include <limits.h>

static volatile long wide = 0x1234567889abcdefL;
static volatile int minus_seven = -7;

static void conversions(void) {
  assert((signed char)wide == -17 && (unsigned char)wide == 0xef);
  assert((short)wide == -0x3211 && (unsigned short)wide == 0xcdef);
  assert((long)(int)wide == -0x76543211L && (long)(unsigned)wide == 0x89abcdefL);
  assert((unsigned short)(signed char)wide == 0xffef && (short)(unsigned char)wide == 0xef);
  assert((unsigned long)(signed char)wide == ULONG_MAX - 16);
  assert((_Bool)(wide << 56) == 1 && (_Bool)(wide & 0x10) == 0);
  assert((long)(char *)(long)minus_seven == -7);
}

static void arithmetic(void) {
  int n = minus_seven;
  unsigned u = n;
  assert(n / 2 == -3 && n % 2 == -1 && u / 2 == 0x7ffffffc && u % 2 == 1);
  assert(n >> 1 == -4 && u >> 31 == 1 && 1L << (n + 47) == 0x10000000000);
  assert(n < 0 && u > 0 && n < 0L && u > 0L && !((unsigned long)n < 8));
  assert(u + 8 == 1 && -u == 7 && ~n == 6 && u * u == 49);
}

static void updates(void) {
  unsigned char byte = 255;
  signed char small = 127;
  _Bool flag = 0;
  int whole = 7;
  assert(byte++ == 255 && byte == 0 && --byte == 255);
  assert((small += 1) == -128 && (small >>= 1) == -64);
  assert(flag-- == 0 && flag == 1 && ++flag == 1);
  assert((whole *= 1.5) == 10 && (whole /= 4u) == 2);
}

static int total;
static int add_ten(void) { return (total += 10) > 0; }

static void compound_assignment_is_one_step(void) {
  total += add_ten();
  assert(total == 11);
}

static void bit_builtins(void) {
  assert(__builtin_clzl(wide) == 3 && __builtin_clz((unsigned)wide >> 9) == 9);
  assert(__builtin_ctzl(wide << 40) == 40 && __builtin_ctz(wide << 5) == 5);
  assert(__builtin_popcountl(wide) == 33 && __builtin_popcount(minus_seven) == 30);
  assert(__builtin_bswap16(wide) == 0xefcd && __builtin_bswap32(wide) == 0xefcdab89);
  assert(__builtin_bswap64(wide) == 0xefcdab8978563412);
}

int main(void) {
  conversions();
  arithmetic();
  updates();
  compound_assignment_is_one_step();
  bit_builtins();
  return 0;
}
