/* The builtins that the checker expands, with operands that are not constant. */
#include <assert.h>
#include <limits.h>

#define HIDE(constant) (*(volatile __typeof__(constant)[]){constant})

#define CHECKED(name, a, b, type, wrapped, overflows)                                              \
  do {                                                                                             \
    type result;                                                                                   \
    assert(__builtin_##name##_overflow(HIDE(a), HIDE(b), &result) == overflows);                   \
    assert(result == wrapped);                                                                     \
  } while (0)

static void overflow(void) {
  CHECKED(add, INT_MAX, 1, int, INT_MIN, 1);
  CHECKED(add, INT_MAX, 1, long, 2147483648, 0);
  CHECKED(add, ULONG_MAX, -1, unsigned long, ULONG_MAX - 1, 0);
  CHECKED(add, ULONG_MAX, 1, int, 0, 1);
  CHECKED(sub, 0u, 1u, unsigned, UINT_MAX, 1);
  CHECKED(sub, 0ul, 1ul << 63, long, LONG_MIN, 0);
  CHECKED(sub, LONG_MIN, 1, long, LONG_MAX, 1);
  CHECKED(mul, LONG_MIN, -1, long, LONG_MIN, 1);
  CHECKED(mul, LONG_MIN, -1, unsigned long, 1ul << 63, 0);
  CHECKED(mul, 1l << 32, 1l << 32, long, 0, 1);
  CHECKED(mul, -5, 0, unsigned char, 0, 0);
  CHECKED(mul, -16, 8, signed char, -128, 0);
}

#define CLASSIFY(type, least)                                                                      \
  do {                                                                                             \
    type infinity = HIDE((type)__builtin_inf()), nan = infinity - infinity, tiny = least;          \
    assert(__builtin_isnan(nan) && !__builtin_isnan(infinity) && !__builtin_isinf(nan));           \
    assert(__builtin_isinf_sign(-infinity) == -1 && !__builtin_isfinite(infinity));                \
    assert(__builtin_isnormal(-tiny) && !__builtin_isnormal(tiny / 2));                            \
    assert(__builtin_fpclassify(0, 1, 2, 3, 4, tiny / 2) == 3);                                    \
    assert(__builtin_signbit(tiny * -0.0f) && !__builtin_signbit(tiny));                           \
    assert(__builtin_isunordered(nan, 1) && !__builtin_islessgreater(nan, tiny));                  \
  } while (0)

static void floating(void) {
  CLASSIFY(float, __FLT_MIN__);
  CLASSIFY(double, __DBL_MIN__);
  CLASSIFY(long double, __LDBL_MIN__);
  assert(__builtin_isnan(HIDE(__builtin_nansl("1"))));
  assert(__builtin_copysign(HIDE(2.0), HIDE(-0.0)) == -2);
}

static void evaluation(void) {
  int count = 0;
  double values[] = {1, 2};
  assert(__builtin_ffs(++count << 4) == 5 && count == 1);
  assert(__builtin_isnormal(values[--count]) && count == 0);
  assert(!__builtin_constant_p(count++) && count == 0);
  assert(__builtin_choose_expr(sizeof count == 4, count, count++) == 0 && count == 0);
  assert(__builtin_expect(count++, 0) == 0 && count == 1);
  assert((count++ ?: 9) == 1 && count == 2);
  __auto_type copy = ({
    static int calls;
    again:
    if (++calls < 3) goto again;
    calls;
  });
  assert(copy == 3);
}

int main(void) {
  overflow();
  floating();
  evaluation();
  return 0;
}
