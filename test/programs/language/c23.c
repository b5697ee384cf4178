/* The parts of C23 that GCC 12 lacks, so dfpcc only. */
#include <assert.h>
#include <stddef.h>

constexpr int length = 0b11;
constexpr struct { int x, y; } corner = {.y = 1'000};
enum small : unsigned char { low, high = 255 };
enum wide { huge = 1L << 40, next };

static int table[length + corner.x];
_Static_assert(sizeof table == 12 && corner.y == 1000);
_Static_assert(sizeof(enum small) == 1 && sizeof high == 1 && sizeof next == 8);

[[nodiscard]] static int *counter(int) { return &(static int){40}; }

int main(void) {
  constexpr double half = 0.5;
  auto doubled = half * 2;
  __typeof__(nullptr) none = nullptr;
  int rows = length + table[0], grid[rows][rows] = {};
  switch (rows) {
  case length:
    int inside = grid[2][2];
    assert(inside == 0);
    break;
  default:
    return 1;
  }
  ++*counter(0);
  assert(*counter(0) == 41 && sizeof doubled == 8);
  assert(!none && none == (char *)0 && (enum small)256 == low);
  return 0;
}
