/* Branches, loops, switches and jumps. */
#include <assert.h>

static int trace;
static int note(int digit, int result) {
  trace = trace * 10 + digit;
  return result;
}

static void short_circuits(void) {
  assert((note(1, 0) && note(2, 1)) == 0 && (note(3, 0) || note(4, 7)) == 1);
  if (!(note(5, 1) && !note(6, 1)) || note(7, 1)) note(8, 0);
  assert((note(9, 4) ?: note(1, 5)) == 4 && trace == 1345689);
}

static int classify(unsigned value) {
  switch (value) {
  case 0:
  case 2:
    return 1;
  default:
    value = 0;
  case 3 ... 9:
    return value + 10;
  case 0x7ffffff0 ... 0x80000010:
    return 2;
  case 0xffffffff:
    break;
  }
  return 3;
}

static int into_a_loop(int count) {
  int steps = 0;
  switch (count % 2) {
    do {
    case 0:
      steps++;
    case 1:
      if (steps > 100) continue;
      steps++;
    } while ((count -= 2) > 0);
  }
  return steps;
}

static int leaving_an_expression(int limit) {
  int sum = 0;
  for (int i = 0;; i++) {
    sum += ({
      if (i == 1) continue;
      if (i == limit) goto done;
      i * i;
    });
  }
done:
  return sum;
}

int main(void) {
  short_circuits();
  assert(classify(2) == 1 && classify(1) == 10 && classify(9) == 19 && classify(-1) == 3);
  assert(classify(0x7fffffff) == 2 && classify(0x80000000) == 2 && classify(0x80000011) == 10);
  assert(into_a_loop(5) == 5 && into_a_loop(4) == 4);
  assert(leaving_an_expression(4) == 13);
  return 0;
}
