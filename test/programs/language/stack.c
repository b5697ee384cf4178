/* Variable-length arrays, alloca, and objects more aligned than the stack. */
#include <assert.h>
#include <stdint.h>

static long corner(int rows, int columns, long grid[rows][columns]) {
  return grid[rows - 1][columns - 1] + sizeof *grid;
}

static void two_dimensions(int n) {
  long grid[n][n + 1];
  n = 0;
  grid[2][3] = 100;
  assert(sizeof grid == 96 && &grid[2] - grid == 2 && corner(3, 4, grid) == 132);
}

/* Every way out of the block gives its space back. */
static void released(int n) {
  uintptr_t first = 0;
  for (int i = 0; i < 9; i++) {
  again:;
    volatile char buffer[n];
    buffer[n - 1] = i;
    if (!first) first = (uintptr_t)buffer;
    assert(first == (uintptr_t)buffer);
    if (i % 3 == 0) continue;
    if (i++ % 3 == 1) goto again;
  }
}

static long eight(long a, long b, long c, long d, long e, long f, long g, long h) {
  return a + b + c + d + e + f + g + h;
}

static void kept_across_calls(void) {
  long *cells[3];
  for (int i = 0; i < 3; i++) {
    cells[i] = __builtin_alloca(sizeof(long));
    *cells[i] = eight(1, 1, 1, 1, 1, 1, 1, i);
  }
  assert(*cells[0] == 7 && *cells[1] == 8 && *cells[2] == 9);
}

static void over_aligned(int n) {
  _Alignas(64) char fixed[3] = "ab";
  _Alignas(128) char varying[n];
  volatile uintptr_t a = (uintptr_t)fixed, b = (uintptr_t)varying;
  assert(a % 64 == 0 && b % 128 == 0 && fixed[1] == 'b');
}

int main(void) {
  two_dimensions(3);
  released(1000);
  kept_across_calls();
  over_aligned(5);
  return 0;
}
