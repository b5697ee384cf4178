#include <stdio.h>
#include <stdlib.h>

typedef _Decimal64 money;
enum kind { FOOD, BOOKS = -3 };
struct item { const char *name; money price; unsigned taxed : 1; int level : 5; enum kind kind; };
struct pair { int count; money sum; };
struct item first = { "tea", 2.50DD, 1, -7, BOOKS };
_Thread_local int mine = 42;

money with_tax(money price, int percent) {
  money tax = price * percent / 100;
  return price + tax;
}
_Decimal32 halve(float unused, _Decimal32 x) { return x / 2; }
_Decimal128 widen(int n, _Decimal128 x) { return x * n; }
struct pair pair_of(money sum) { return (struct pair){ 2, sum }; }
int twice(int x) { return 2 * x; }
int level(struct item it, int n, int rows[][n]) {
  return it.level + rows[1][1];
}
int depth(int n) {
  return n == 0 ? twice(n) : 1 + depth(n - 1);
}
int compare(const void *a, const void *b) { abort(); }

int main(int argc, char **argv) {
  money total = 0.00DD;
  _Decimal32 small = 1.5DF;
  _Decimal128 big = 1234567890123456789.012345DL;
  int n = 3, v[n][2];
  static int count = 9;
  _Alignas(64) short aligned = 77;
  union { unsigned word; unsigned char bytes[4]; } both = { 0x01020304 };
  _Complex double z = __builtin_complex(1.0, 2.0);
  for (int i = 0; i < n; i++) {
    int count = v[i][0] = i;
    v[i][1] = twice(count);
    total += with_tax(first.price, 10);
  }
  level(first, 2, v);
  depth(20);
  printf("%Da %Ha %DDa\n", total, small, big);
  fflush(stdout);
  if (argc > 1) qsort(v, 3, 8, compare);
  return *(int *)(long)(argc - 1);
}
