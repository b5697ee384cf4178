/* Atomic decimals, objects that need a lock, and what else GCC cannot check. */
#include <assert.h>
#include <math.h>
#include <stdatomic.h>

#define SAME(x, y) ((x) == (y) && samequantumd128(x, y))

#define TRY(type) \
  do { \
    static _Atomic type total = 1.50DF; \
    assert(SAME((type)total, 1.50DF)); \
    total += 0.005DF; \
    total++; \
    type expected = 2.5050DF, before = atomic_fetch_sub(&total, 0); \
    assert(!atomic_compare_exchange_strong(&total, &expected, 7)); \
    assert(SAME(expected, 2.505DF) && SAME(before, 2.505DF)); \
    assert(atomic_compare_exchange_strong(&total, &expected, 7.0DF)); \
    before = atomic_exchange(&total, 0); \
    assert(SAME(before, 7.0DF) && total == 0); \
    assert(atomic_is_lock_free(&total) == (sizeof total <= 8)); \
  } while (0)

struct odd { char text[3]; };
struct large { _Decimal64 amounts[5]; };

int main(void) {
  TRY(_Decimal32);
  TRY(_Decimal64);
  TRY(_Decimal128);

  _Atomic struct odd odd = (struct odd){"ab"};
  struct odd seen = {"xy"};
  assert(!atomic_compare_exchange_strong(&odd, &seen, seen) && seen.text[1] == 'b');
  assert(atomic_exchange(&odd, (struct odd){'c', 'd'}).text[0] == 'a');
  assert(atomic_load(&odd).text[1] == 'd');

  static _Atomic struct large large;
  large = (struct large){.amounts[4] = 9};
  struct large copy = large;
  assert(copy.amounts[4] == 9);

  /* C23 7.17.7.5. GCC counts bytes here. */
  int numbers[3], *_Atomic next = numbers;
  assert(atomic_fetch_add(&next, 2) == numbers && atomic_fetch_sub(&next, 1) == numbers + 2);

  atomic_flag flag = ATOMIC_FLAG_INIT;
  assert(!(atomic_flag_test_and_set)(&flag) && (atomic_flag_test_and_set)(&flag));
}
