/* Weak references, transparent unions and `asm goto`. */
#include <assert.h>

static int absent(void) __attribute__((weakref("nothing_defines_this")));
static int missing __attribute__((weakref, alias("nor_this")));
static int own(void) { return 7; }
static int to_own(void) __attribute__((weakref("own")));
int atoi(const char *);
static int to_atoi(const char *) __attribute__((weakref("atoi")));

typedef union { int *whole; const short *half; } pointer __attribute__((transparent_union));
union __attribute__((transparent_union)) number { int whole; unsigned natural; };

static int first_half(pointer p) { return p.half ? *p.half : -1; }
int twice(union number);
int twice(int n) { return 2 * n; }
static long widened(union number n) { return n.whole; }

static inline int sign(long n) {
  asm goto("brz %0, %l[zero]\n nop\n brlz %0, %l2\n nop" : : "r"(n) : : zero, negative);
  return 1;
zero:
  return 0;
negative:
  return -1;
}

static int count_down(int from) {
  int steps = 0;
again:
  steps++;
  asm goto("subcc %0, %1, %0\n bg %%icc, %l3\n nop" : "+r"(from) : "I"(2) : "cc" : again);
  return 10 * steps + from;
}

int main(void) {
  assert(!absent && !&missing && to_own() == 7 && to_atoi("3") == atoi("3"));

  int whole = 0x50006;
  short half = 9;
  assert(first_half(&whole) == 5 && first_half(&half) == 9 && first_half(0) == -1);
  assert(first_half((pointer){.half = &half}) == 9 && first_half((void *)&half) == 9);
  long (*as_integer)(int) = widened;
  assert(twice(4) == 8 && widened(-3) == -3 && widened(5u) == 5 && as_integer(-2) == -2);

  assert(sign(whole) == 1 && sign(-half) == -1 && sign(half - 9) == 0);
  assert(count_down(5) == 29);

  long page;
  asm("sethi %%hi(%1), %0\n add %0, %2, %0" : "=r"(page) : "K"(0x2000), "P"(-1));
  for (_Static_assert(sizeof page == 8, "long"); page != 0x1fff;) return 1;
}
