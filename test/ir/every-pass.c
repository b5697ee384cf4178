/* Gives every optional pass some work. It exits with the line of the first check that fails. */
#include <fenv.h>
#include <math.h>
#include <string.h>

#define CHECK(condition) do { if (!(condition)) return __LINE__; } while (0)
#define APART __attribute__((noinline))

/* This has no other definition, so it must be inlined even without the inliner. */
extern inline __attribute__((always_inline, gnu_inline)) int twice(int x) { return 2 * x; }

struct pair { int first, second; };
static volatile int seven = 7;
static volatile _Decimal64 price = 1.255DD;
static int cells[64], last;

static int is_small(int x) { if (x < 0) return 0; return x < 10; }
APART static int scaled(int x, int by) { return x * by; }
int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }
APART int is_lower(int c) { if (c >= 'a' && c <= 'z') return seven; return 0; }
APART int half(int x) { return x >= 0 ? x / 2 : seven; }
APART int digits(int x, int base) { return x / base + x % base; }
APART int pointed(int n) { int y = 1, *p = &y; while (n--) if (*p != 1) *p = seven; return y; }
APART int larger(int a, int b) { return a > b ? a : b; }
APART int order(long a, long b) { if (a == b) return seven; if (a < b) return -seven; return 0; }
APART int flagged(int x) { return is_small(x) ? seven : -seven; }
APART int late(int a, int b) { int product = a * b; return seven > 9 ? product + seven : a; }
APART void overwrite(int x) { last = x; last = x + 1; }
APART void clear(char *p, int n) { for (int i = 0; i < n; i++) p[i] = 0; }
APART void copy(char *to, const char *from) { while ((*to++ = *from++)) {} }

APART int spaces(const char *p) {
  int count = 0;
  for (char c; (c = *p++);) if (c == ' ') count += seven + *(p - 1);
  return count;
}

APART int rises(const volatile char *p) {
  int count = 0;
  for (; p[1]; p++) count += *p < 'c' ? half(*p) : 0;
  return count;
}

APART int swapped(struct pair p) {
  struct pair q;
  memcpy(&q, &p, sizeof q);
  return q.second * 10 + q.first;
}

APART int days(int month) {
  switch (month) {
  case 1: return 31;
  case 2: return 28;
  case 3: return 31;
  case 4: return 30;
  case 5: return 31;
  default: return 0;
  }
}

APART int unchanging(int n) {
  int x = 1;
  while (n--) if (x != 1) x = seven;
  return x;
}

APART int sums(int a, int b, unsigned n) {
  int total = 0;
  for (unsigned char i = 0; i < 64; i++) cells[i] = i + a * b;
  for (int i = 0; i < 3; i++) total += cells[i];
  for (unsigned i = 0; i < n; i++) total += cells[i * n + 1];
  return total;
}

APART int words(const char *text) {
  int count = 0;
  for (int state = 0; *text; text++) {
    switch (state) {
    case 0: if (*text != ' ') state = 1, last++; break;
    case 1: count++; state = 2; break;
    case 2: if (*text == ' ') state = 0, last++; break;
    default: return -1;
    }
  }
  return count;
}

APART _Decimal64 cents(_Decimal64 x, int n) {
  _Decimal64 total = 0;
  while (n--) total += x > 0 ? quantized64(x, 0.01DD) : -x;
  return total;
}

APART _Decimal64 thirds(_Decimal64 x, int n) {
#pragma STDC FENV_DEC_ROUND FE_DEC_UPWARD
  while (n--) x = x / 3;
  return x;
}

APART int guarded(int *p) { if (!p || *p < 5) return last; return half(*p) + digits(*p, 2); }

/* It has more values than there are registers. */
#define TEN(each, n) each(n##0) each(n##1) each(n##2) each(n##3) each(n##4) \
  each(n##5) each(n##6) each(n##7) each(n##8) each(n##9)
#define READ(n) int v##n = seven;
#define STEP(n) if (seven > n) last += half(v##n); else if (v##n & seven) last += v##n;
APART void crowded(void) {
  TEN(READ, 1) TEN(READ, 2) TEN(READ, 3)
  TEN(STEP, 1) TEN(STEP, 2) TEN(STEP, 3)
}

int main(void) {
  char text[16];
  CHECK(twice(seven) == 14);
  CHECK(scaled(seven, 3) + scaled(1, 3) == 24);
  CHECK(fibonacci(seven) == 13);
  CHECK(is_lower('q') == 7 && is_lower('Q') == 0 && is_lower('{') == 0);
  CHECK(half(9) == 4 && half(-9) == 7);
  CHECK(digits(-47, 10) == -11);
  CHECK(pointed(seven) == 1);
  CHECK(larger(-1, seven) == 7);
  CHECK(order(1, 1) == 7 && order(1, 2) == -7 && order(2, 1) == 0);
  CHECK(flagged(3) == 7 && flagged(-3) == -7 && flagged(30) == -7);
  CHECK(late(5, 6) == 5);
  overwrite(4);
  CHECK(last == 5);
  copy(text, "ab cd  ef");
  CHECK(words(text) == 3 && spaces(text) == 3 * (7 + ' '));
  CHECK(rises(text) == 'a' / 2 + 'b' / 2 + 3 * (' ' / 2));
  clear(text + 1, seven);
  CHECK(text[0] == 'a' && text[7] == 0 && text[8] == 'f');
  CHECK(swapped((struct pair){1, 2}) == 21);
  CHECK(days(2) == 28 && days(4) == 30 && days(6) == 0);
  CHECK(unchanging(seven) == 1);
  CHECK(sums(2, 3, 4) == (6 + 7 + 8) + (7 + 11 + 15 + 19));
  CHECK(cents(price, 3) == 3.78DD && cents(-price, 2) == 2.51DD);
  CHECK(thirds(1, seven - 5) == 0.1111111111111112DD && fe_dec_getround() == FE_DEC_TONEAREST);
  last = 0;
  crowded();
  CHECK(guarded(0) == 210 && guarded(&(int){7}) == 7);
  CHECK(seven * 0.5L == 3.5L && !__builtin_constant_p(seven));
  return 0;
}
