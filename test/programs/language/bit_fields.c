/* Bit-fields, and members that packing leaves misaligned. */
#include <assert.h>
#include <string.h>

struct flags {
  int low : 3;
  unsigned middle : 7;
  _Bool set : 1;
  char neighbour;
  long wide : 40;
  unsigned long count : 33;
};

struct __attribute__((packed)) tight {
  unsigned char lead : 3;
  long spanning : 63;
  int odd : 22;
  short half;
  double real;
  long double quad;
  int list[2];
};

#pragma pack(push, 2)
struct paired {
  char first;
  long second;
};
#pragma pack(pop)

static void ordinary(struct flags *f) {
  f->neighbour = 'n';
  assert((f->low = 5) == -3 && (f->middle = 200) == 72 && (f->set = 4) == 1);
  assert(f->low-- == -3 && --f->low == 3 && (f->middle += 60) == 4);
  assert(f->middle - 5 < 0);
  f->wide = -2;
  f->count = 0x1ffffffff;
  assert(f->wide == -2 && f->count + 1 == 0 && ++f->count == 0);
  assert(f->low == 3 && f->set && f->neighbour == 'n');
}

static void packed(struct tight *t) {
  t->lead = 5;
  t->spanning = -0x123456789abcdefL;
  t->odd = -5;
  t->half = -300;
  t->real = 1.5;
  t->quad = 0.1L;
  t->list[1] = -9;
  t->real *= t->list[1]++;
  assert(t->lead == 5 && t->spanning == -0x123456789abcdefL && t->odd == -5);
  assert(t->half == -300 && t->real == -13.5 && t->quad == 0.1L && t->list[1] == -8);
}

int main(void) {
  struct flags flags = {0};
  struct tight tight[2];
  struct paired pairs[2] = {{1, -2}, {3, -4}};
  ordinary(&flags);
  packed(&tight[0]);
  packed(&tight[1]);
  struct flags image = {.low = -1, .middle = 1};
  assert(memcmp(&image, "\xe0\x40", 2) == 0);
  pairs[0] = pairs[1];
  assert(sizeof pairs == 20 && pairs[0].second == -4);
  return 0;
}
