/* Local variables along every kind of path, and the initial values of local objects. */
#include <assert.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

static volatile int zero, one = 1, three = 3;

static int into_loop(int skip) {
  int step = 2, sum = 100, i = 0;
  if (skip) {
    sum = 0;
    goto middle;
  }
  for (; i < three; i++) {
    sum += step;
  middle:
    sum += 10;
  }
  return sum;
}

static int two_entries(int n) {
  int fixed = n * 2, count = 0;
  if (n & 1) goto odd;
even:
  count += fixed;
  if (--n <= 0) return count;
odd:
  count += 1;
  if (--n > 0) goto even;
  return count;
}

static int interleaved(int n) {
  int total = 0, rounds = (n + 2) / 3;
  switch (n % 3) {
  case 0:
    do {
      total += 1;
    case 2:
      total += 10;
    case 1:
      total += 100;
    } while (--rounds > 0);
  }
  return total;
}

/* `kept` lives as long as its block, although an inner block comes and goes before it. */
static int outlives_inner_block(void) {
  int trips = 0;
again: {
  double other = three;
  trips += other;
}
  if (trips > 3) goto use;
  long kept = 40 + one;
  goto again;
use:
  return kept + trips;
}

static int into_dead_code(int x) {
  if (x) goto inner;
  return -1;
  if (0) {
    x = 50;
    while (x < 20) {
      x *= 2;
    inner:
      x++;
    }
  }
  int known = 2;
  switch (known) {
  case 1:
    x += 1000;
  back:
    return x + 1;
  case 2:
    goto back;
  }
}

static int dispatched(void) {
  static void *steps[] = {&&add, &&twice, &&add, &&stop};
  int at = 0;
  {
    float unrelated = one;
    at += unrelated - 1;
  }
  {
    long value = three;
    goto *steps[at++];
  add:
    value += 1;
    goto *steps[at++];
  twice:
    value *= 2;
    goto *steps[at++];
  stop:
    return value;
  }
}

static int ends_midway(int x) {
  int y = x ? (abort(), x++) : ({ int z = 0; more: if (++z < three) goto more; z; });
  return y + (x && (exit(1), 1));
}

static int narrow(signed char c, unsigned short s) {
  for (int i = 0; i < three; i++) c += 100, s -= 2;
  return c + s;
}

static jmp_buf landing;
static void leave(void) { longjmp(landing, 1); }

static int survives(int x) {
  int before = x * three;
  if (setjmp(landing)) return before;
  leave();
  return 0;
}

/* More variables than lowering follows at once. */
#define FOUR(M, p) M(p##0) M(p##1) M(p##2) M(p##3)
#define SIXTEEN(M, p) FOUR(M, p##0) FOUR(M, p##1) FOUR(M, p##2) FOUR(M, p##3)
#define MANY(M, p) SIXTEEN(M, p##0) SIXTEEN(M, p##1) SIXTEEN(M, p##2) SIXTEEN(M, p##3)
#define ALL(M) MANY(M, a) MANY(M, b) MANY(M, c) MANY(M, d) SIXTEEN(M, e)
#define DECLARE(name) int name = 1;
#define ADD(name) +name

static int crowded(void) {
  ALL(DECLARE)
  if (one) a000 = 2, e33 = 3;
  return ALL(ADD);
}

#define TEN(n) n, n + 1, n + 2, n + 3, n + 4, n + 5, n + 6, n + 7, n + 8, n + 9
#define FORTY TEN(1), TEN(11), TEN(21), TEN(31)

static int shared[2];

static void long_lists(int x) {
  int plain[] = {FORTY};
  short mixed[44] = {x, FORTY, x + 1};
  long sparse[1000] = {FORTY, [999] = x};
  int changed[] = {FORTY, [3] = x, [5 ... 6] = -1};
  struct {
    char values[40];
    int *inside, *outside;
    const char *text;
    unsigned low : 3, high : 9;
    double real;
  } record = {{FORTY}, plain, &shared[1], "text", x, 300, 0.5, .values = {7}, .text = 0};
  assert(plain[0] == 1 && plain[39] == 40);
  assert(mixed[0] == x && mixed[40] == 40 && mixed[41] == x + 1 && mixed[43] == 0);
  assert(sparse[39] == 40 && sparse[40] == 0 && sparse[998] == 0 && sparse[999] == x);
  assert(changed[2] == 3 && changed[3] == x && changed[6] == -1 && changed[7] == 8);
  assert(record.values[0] == 7 && record.values[1] == 0 && record.values[39] == 0);
  assert(record.inside == plain && record.outside == shared + 1 && !record.text);
  assert(record.low == x && record.high == 300 && record.real == 0.5);
  memset(plain, -1, sizeof plain);
  memset(sparse, -1, sizeof sparse);
}

static int tables(int at) {
  int read[] = {FORTY}, written[] = {FORTY}, walked[] = {FORTY}, held[] = {FORTY};
  char digits[] = "0123456789", changed[] = "0123456789";
  int *holder[] = {held};
  (written + at)[1] += 100;
  for (int *p = walked + at; p < walked + 40; p++) *p *= 2;
  holder[zero][at]++;
  changed[at] = '0';
  return read[at] + read[9] + written[4] + walked[39] + held[3] + digits[at] - changed[3];
}

static int through_others(void) {
  int total = 0;
  for (int trip = 0; trip < three; trip++) {
    int inner[2] = {5, 6}, unused[2] = {7, total++};
    int *middle[1] = {&inner[1]};
    int **outer = &middle[zero];
    total += (**outer)++;
  }
  return total;
}

int main(void) {
  assert(into_loop(zero) == 136 && into_loop(one) == 34);
  assert(two_entries(three) == 8 && two_entries(three + 1) == 18);
  assert(interleaved(three) == 111 && interleaved(three + 1) == 211);
  assert(outlives_inner_block() == 47);
  assert(into_dead_code(zero) == -1 && into_dead_code(three) == 40);
  assert(dispatched() == 9);
  assert(ends_midway(zero) == 3);
  assert(narrow(one, three) == 45 + 65533);
  assert(survives(5) == 15);
  assert(crowded() == 272 + 3);
  for (int x = 1; x <= three; x++) long_lists(x);
  for (int trip = 0; trip < three; trip++) assert(tables(three) == 4 + 10 + 105 + 80 + 5 + 3);
  assert(through_others() == 21);
  return 0;
}
