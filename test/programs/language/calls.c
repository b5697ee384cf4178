/* Variadic functions, old-style definitions and calls through pointers. */
#include <assert.h>
#include <stdarg.h>

struct mixed {
  float real;
  char letter;
};
struct large {
  int items[9];
};

static long double sum(const char *kinds, ...) {
  va_list list, copy;
  long double total = 0;
  va_start(list, kinds);
  va_copy(copy, list);
  for (; *kinds; kinds++) {
    if (*kinds == 'i') total += va_arg(copy, int);
    if (*kinds == 'd') total += va_arg(copy, double);
    if (*kinds == 'q') total += va_arg(copy, long double);
    if (*kinds == 'l') total += va_arg(copy, struct large).items[8];
    if (*kinds == 'm') {
      struct mixed m = va_arg(copy, struct mixed);
      total += m.real * m.letter;
    }
  }
  va_end(copy);
  va_end(list);
  return total;
}

static double old_style();

static int twice(int n) { return 2 * n; }
static int (*choose(int which))(int) { return which ? twice : 0; }

int main(void) {
  struct mixed m = {1.5f, 2};
  struct large l = {.items[8] = 100};
  assert(sum("qidmlqdi", 0.25L, (char)-1, 0.5f, m, l, 8.0L, 16.0, -32) == 94.75L);
  assert(old_style(0x101, 0.5f, 2.0) == 3.5);
  assert(choose(1)(4) == 8 && (**choose)(0) == 0);
  return 0;
}

static double old_style(c, f, d)
char c;
float f;
double d;
{
  return c + f + d;
}
