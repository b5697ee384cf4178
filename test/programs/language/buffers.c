/* Objects carved out of arrays of characters, which GCC aligns. */
#include <assert.h>

char before = 1, filled[17] = {1}, between = 1;
static char empty[17];

__attribute__((noinline)) static int holds_long(char *buffer) {
  *(volatile long *)buffer = -2;
  return buffer[0] == -1 && buffer[7] == -2;
}

int main(void) {
  char first[9], second[11];
  assert(holds_long(filled) && holds_long(empty) && holds_long(first) && holds_long(second));
}
