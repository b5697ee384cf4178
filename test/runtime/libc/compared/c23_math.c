/* The exact functions that C23 added, as far as glibc 2.36 has them. */

#include "samples.h"
#include <math.h>

/* Which NaN results is not specified, nor which zero fmaxmag gives. */
#define NUMBER(type, expression) SHOW(type, ({ type r = (expression); r != r ? (type)NAN : r; }))

#define COMPARE(T, N, any)                                           \
    for (int round = 0; round < ROUNDS; round++) {                   \
        T x = any, y = between(0, 3) ? any : -x, result = 0;         \
        T payload = between(0, 2) ? (T)(next_word() >> between(9, 63)) : x; \
        SHOW(T, nextup##N(x));                                       \
        SHOW(T, nextdown##N(x));                                     \
        SHOW(int, !!totalorder##N(&x, &y));                          \
        SHOW(int, !!totalordermag##N(&x, &y));                       \
        SHOW(T, getpayload##N(&x));                                  \
        SHOW(int, !setpayload##N(&result, payload));                 \
        SHOW(T, getpayload##N(&result));                             \
        SHOW(int, !setpayloadsig##N(&result, payload));              \
        show(&result, sizeof result);                                \
        NUMBER(T, fmaximum##N(x, y));                                \
        NUMBER(T, fminimum_mag##N(x, y));                            \
        NUMBER(T, fminimum_num##N(x, y));                            \
        NUMBER(T, fmaximum_mag_num##N(x, y));                        \
        NUMBER(T, fmaxmag##N(x, y) + 0);                             \
        SHOW(long, llogb##N(x));                                     \
        putchar('\n');                                               \
    }

int main(void) {
    COMPARE(float, f, (float)any_double())
    COMPARE(double, , any_double())
    COMPARE(long double, l, any_long_double())
    for (int round = 0; round < ROUNDS; round++) {
        double x = double_with(between(-9, 9), patterned_word());
        long double y = long_double_with(between(-60, 60), next_word(), patterned_word());
        fesetround(modes[round % 4]);
        NUMBER(float, fadd(x, y));
        NUMBER(float, fmull(x, y));
        NUMBER(float, fsqrt(x));
        NUMBER(double, dsubl(x, y));
        NUMBER(double, ddivl(x, y));
        NUMBER(double, dfmal(x, y, y));
        putchar('\n');
    }
}
