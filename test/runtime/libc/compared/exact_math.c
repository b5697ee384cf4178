/* The functions of <math.h> that have one right answer, in every rounding mode. */

#include "samples.h"
#include <math.h>

/* Called through a pointer, so that no compiler puts its own code in the library's place. */
#define CALL(function, ...) (*(__typeof__(function) *volatile *)&(void *){function})(__VA_ARGS__)

/* Neither a NaN's payload nor a flag is compared here. */
#define VALUE(expression)                              \
    do {                                               \
        long double value = (expression);              \
        printf(isnan(value) ? " nan" : " %La", value); \
    } while (0)

#define DEFINE_ROW(type, s)                                              \
    static void row##s(type x, type y, type z, int power) {              \
        int exponent = 0;                                                \
        type whole;                                                      \
        if (isnan(x) || isnan(y)) x = y = NAN;                           \
        VALUE(x);                                                        \
        VALUE(y);                                                        \
        VALUE(CALL(floor##s, x));                                        \
        VALUE(CALL(ceil##s, x));                                         \
        VALUE(CALL(trunc##s, x));                                        \
        VALUE(CALL(round##s, x));                                        \
        VALUE(CALL(roundeven##s, x));                                    \
        VALUE(CALL(rint##s, x));                                         \
        VALUE(CALL(nearbyint##s, x));                                    \
        VALUE(CALL(modf##s, x, &whole));                                 \
        VALUE(whole);                                                    \
        VALUE(CALL(sqrt##s, x));                                         \
        VALUE(CALL(logb##s, x) + 0.5);                                   \
        VALUE(CALL(ldexp##s, x, power));                                 \
        VALUE(CALL(frexp##s, x, &exponent));                             \
        VALUE(CALL(fmod##s, x, y));                                      \
        VALUE(CALL(fabs##s, CALL(remainder##s, x, y)));                  \
        VALUE(CALL(copysign##s, x, y));                                  \
        VALUE(CALL(nextafter##s, x, y));                                 \
        VALUE(CALL(fdim##s, x, y));                                      \
        VALUE(CALL(fma##s, x, y, z));                                    \
        VALUE(CALL(fma##s, x, y, -x / (1 / y)));                         \
        if (x != y) VALUE(CALL(fmax##s, x, y));                          \
        if (x != y) VALUE(CALL(fmin##s, x, y));                          \
        printf(" %d %d %d", exponent, CALL(ilogb##s, x), fpclassify(x)); \
        if (isless(fabsl(x), 0x1p62L)) {                                 \
            printf(" %ld %lld", CALL(lrint##s, x), CALL(llround##s, x)); \
        }                                                                \
        if (isfinite(x) && isnormal(y)) {                                \
            CALL(remquo##s, x, y, &exponent);                            \
            printf(" %d", exponent % 8);                                 \
        }                                                                \
        putchar('\n');                                                   \
    }

DEFINE_ROW(float, f)
DEFINE_ROW(double, )
DEFINE_ROW(long double, l)

int main(void) {
    for (int round = 0; round < ROUNDS; round++) {
        fesetround(modes[round % 4]);
        double x = any_double(), y = any_double(), z = any_double();
        long double long_x = any_long_double(), long_y = any_long_double();
        int power = any_exponent(1100);
        rowf(x, y, z, power);
        row(x, y, z, power);
        rowl(long_x, long_y, z, power);
    }
    return 0;
}
