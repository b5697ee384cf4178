/* long double arithmetic and conversions, with their flags, in every rounding mode.
 * Multiplication is in products.c. */

#include "samples.h"
#include <math.h>

int main(void) {
    for (int round = 0; round < 2 * ROUNDS; round++) {
        fesetround(modes[round % 4]);
        volatile long double a = any_long_double(), b = any_long_double(), c = any_long_double();
        if (round % 5 == 0) c = -a / (1 / b);
        SHOW(long double, a);
        SHOW(long double, b);
        SHOW(long double, a - b);
        SHOW(long double, a / b);
        /* A compiler may swap these operands, which matters only between two NaNs. */
        if (!isnan(a)) SHOW(long double, a + b);
        if (isfinite(a) && isfinite(b) && c != 0) SHOW(long double, fmal(a, b, c));
        if (!signbit(a)) SHOW(long double, sqrtl(a));
        SHOW(char, a == b);
        SHOW(char, a < b);
        SHOW(char, a >= b);
        SHOW(float, a);
        SHOW(double, a);
        if (isless(fabsl(a), 0x1p63L)) SHOW(long, a);
        if (isless(fabsl(a), 0x1p31L)) SHOW(int, a);
        if (isless(fabsl(a), 0x1p64L)) SHOW(unsigned long, fabsl(a));
        SHOW(long double, any_double());
        SHOW(long double, (long)patterned_word());
        SHOW(long double, patterned_word());
        putchar('\n');
    }
    return 0;
}
