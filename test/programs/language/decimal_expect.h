/* Checks of a value's type, its bits, and the flags that computing it raised. */
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static int failures;

static void compare(int line, const void *got, const void *wanted, size_t size, int extra_flags) {
  if (memcmp(got, wanted, size) == 0 && extra_flags == 0) return;
  printf("line %d: %s\n", line, extra_flags ? "wrong flags" : "wrong bits");
  failures++;
}

/* Hides a constant from the compiler. */
#define HIDE(constant) (*(volatile typeof(constant)[]){constant})

#define EXPECT(expression, result, flags)                                                          \
  do {                                                                                             \
    static const typeof(result) wanted = result;                                                   \
    _Static_assert(__builtin_types_compatible_p(typeof(expression), typeof(result)));              \
    feclearexcept(FE_ALL_EXCEPT);                                                                  \
    typeof(result) got = expression;                                                               \
    compare(__LINE__, &got, &wanted, sizeof got, fetestexcept(FE_ALL_EXCEPT) ^ (flags));           \
  } while (0)

/* Evaluated during translation, which raises nothing. */
#define EXPECT_STATIC(expression, result)                                                          \
  do {                                                                                             \
    static const typeof(expression) folded = expression;                                           \
    EXPECT(folded, result, 0);                                                                     \
  } while (0)

/* With both operands constant, either one, and neither. */
#define OPERATION(a, operator, b, result, flags)                                                   \
  EXPECT(a operator b, result, flags);                                                             \
  EXPECT(HIDE(a) operator b, result, flags);                                                       \
  EXPECT(a operator HIDE(b), result, flags);                                                       \
  EXPECT(HIDE(a) operator HIDE(b), result, flags)

#define CONVERSION(value, result, flags)                                                           \
  EXPECT((typeof(result))(value), result, flags);                                                  \
  EXPECT((typeof(result))HIDE(value), result, flags)

/* The same, and in a static initialiser too. */
#define ANY_OPERATION(a, operator, b, result, flags)                                               \
  OPERATION(a, operator, b, result, flags);                                                        \
  EXPECT_STATIC(a operator b, result)

#define ANY_CONVERSION(value, result, flags)                                                       \
  CONVERSION(value, result, flags);                                                                \
  EXPECT_STATIC((typeof(result))(value), result)
