/* Atomic objects of the sizes that need no lock. */
#include <assert.h>
#include <limits.h>
#include <stdatomic.h>
#include <stddef.h>

struct pair { short a, b; };
struct holder { char before; _Atomic struct pair pair; };

_Static_assert(_Alignof(_Atomic struct pair) == 4 && offsetof(struct holder, pair) == 4, "");
_Static_assert(_Generic((atomic_int){0}, int: 1), "a value is not atomic");
_Static_assert(_Generic((atomic_int *)0, int *: 0, _Atomic(int) *: 1), "a pointer's target is");
_Static_assert(__atomic_always_lock_free(8, 0) && !__atomic_always_lock_free(16, 0), "");

static int calls;
static int once(int value) { return calls++, value; }

static void operators(void) {
  static atomic_int n = 5;
  assert(n++ == 5 && ++n == 7 && (n -= 10) == -3 && (n *= 2.5) == -7 && (n <<= 0) == -7);
  _Atomic unsigned char bytes[4] = {1, 255, 3, 4};
  assert(++bytes[once(1)] == 0 && (bytes[2] += once(256 + 4)) == 7 && calls == 2);
  assert(bytes[0] == 1 && bytes[1] == 0 && bytes[2] == 7 && bytes[3] == 4);
  _Atomic _Bool truth = 0;
  assert((truth += 2) == 1 && truth-- == 1 && truth == 0 && --truth == 1);
  _Atomic double real = 0.5;
  assert((real /= 4) == 0.125 && real++ == 0.125 && real == 1.125);
  long numbers[3], *_Atomic next = numbers;
  assert(next++ == numbers && (next += 1) == numbers + 2);
  struct holder holder = {1, (struct pair){2, 3}};
  struct pair copy = holder.pair = (struct pair){4, 5};
  assert(copy.a == 4 && (copy = holder.pair).b == 5 && holder.before == 1);
}

static void library(void) {
  atomic_long n;
  atomic_init(&n, LONG_MAX);
  assert(atomic_fetch_add(&n, 1) == LONG_MAX && atomic_load(&n) == LONG_MIN);
  long expected = 1;
  assert(!atomic_compare_exchange_strong(&n, &expected, 2) && expected == LONG_MIN);
  while (!atomic_compare_exchange_weak(&n, &expected, 2)) continue;
  assert(atomic_exchange_explicit(&n, 9, memory_order_acq_rel) == 2 && atomic_is_lock_free(&n));
  atomic_flag flag = ATOMIC_FLAG_INIT;
  assert(!atomic_flag_test_and_set(&flag) && atomic_flag_test_and_set(&flag));
  atomic_flag_clear(&flag);
  atomic_thread_fence(memory_order_seq_cst);
  atomic_signal_fence(memory_order_acquire);
  assert(!atomic_flag_test_and_set(&flag) && kill_dependency(3) == 3);
}

static void builtins(void) {
  short halves[2] = {-1, 6};
  assert(__sync_fetch_and_nand(&halves[1], 3) == 6 && halves[1] == ~2 && halves[0] == -1);
  assert(__sync_val_compare_and_swap(halves, -1, 8) == -1 && halves[1] == ~2);
  assert(!__sync_bool_compare_and_swap(halves, -1, 9) && __sync_add_and_fetch_2(halves, 1) == 9);
  __sync_lock_release(halves);
  __sync_synchronize();
  assert(__sync_lock_test_and_set(halves, 1) == 0);
  int numbers[2], *pointer = numbers;
  assert(__atomic_add_fetch(&pointer, sizeof(int), once(__ATOMIC_RELAXED)) == numbers + 1);
  double real = -0.0, zero = 0, one = 1;
  assert(!__atomic_compare_exchange(&real, &zero, &one, 0, __ATOMIC_SEQ_CST, __ATOMIC_RELAXED));
  __atomic_exchange(&real, &one, &one, __ATOMIC_SEQ_CST);
  assert(real == 1 && one == 0 && calls == 3);
}

int main(void) {
  operators();
  library();
  builtins();
}
