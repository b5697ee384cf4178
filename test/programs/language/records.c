/* Structures and unions as values, and their initialisers. */
#include <assert.h>
#include <string.h>

struct point {
  int x, y;
};
struct large {
  long items[6];
};

static struct point swapped(struct point p) { return (struct point){p.y, p.x}; }

static struct large reversed(struct large from) {
  struct large to;
  for (int i = 0; i < 6; i++) {
    to.items[i] = from.items[5 - i];
    from.items[5 - i] = -1;
  }
  return to;
}

static void values(int choose) {
  struct point a = {1, 2}, b, c;
  c = b = swapped(a);
  assert(c.x == 2 && b.y == 1 && swapped(swapped(a)).y == 2);
  a = (struct point){a.y, a.x + 10};
  assert(a.x == 2 && a.y == 11 && (choose ? a : b).y == 11 && (choose--, b).y == 1);
  a = choose ? b : swapped(a);
  assert(a.x == 11 && a.y == 2);
  struct large big = {{1, 2, 3, 4, 5, 6}};
  assert(reversed(big).items[0] == 6 && big.items[5] == 6);
  big = reversed(big);
  assert(big.items[0] == 6 && big.items[5] == 1);
}

static void initialisers(int n) {
  struct {
    char name[6];
    struct point corners[3];
    union {
      long whole;
      char first;
    };
  } shape = {"ab", {[2].y = n, [0] = {n + 1}, 7}, .first = 1};
  assert(memcmp(shape.name, "ab\0\0\0", 6) == 0 && shape.first == 1);
  assert(shape.corners[0].x == n + 1 && shape.corners[0].y == 0);
  assert(shape.corners[1].x == 7 && shape.corners[2].y == n);
  for (int i = 0; i < 2; i++) {
    int *fresh = (int[3]){i};
    assert(fresh[0] == i && fresh[2]++ == 0);
  }
}

int main(void) {
  values(1);
  initialisers(4);
  return 0;
}
