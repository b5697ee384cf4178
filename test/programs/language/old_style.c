/* C as it was written before prototypes. */
#include <assert.h>

narrow(c, f, s) char c; float f; short s; { return c == 1 && f == 0.1f && s == -2; }

double halve(float);
double halve(f) float f; { return f / 2; }

sum(count, items) int count, items[count]; {
  return count ? *items + sum(count - 1, items + 1) : 0;
}

tentative;
tentative;
static list[] = {1, 2, 3};

main() {
  auto local = 257;
  char *text = malloc(8);
  strcpy(text, "old");
  assert(strlen(text) == 3 && sqrt(16) == 4);
  assert(narrow(local, 0.1, 0x1fffe) && halve(3) == 1.5);
  assert(sum(3, list) == 6 && later() == 7 && tentative == 0);
}

later() { return 7; }
