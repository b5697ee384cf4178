#include "decimal64.h"

OUT_OF_LINE int general(uint64_t x, uint64_t y, enum unordered unordered) {
    return __dfp_compare(&x, &y, unordered, &__dfp_decimal64);
}

/* Brings a coefficient down by `gap` in exponent, or at least above every other coefficient. */
INLINE uint64_t scale_up(uint64_t coefficient, long gap) {
    if (gap > 16) gap = 16;
    return coefficient >= power_of_ten(16 - gap) ? TEN_TO_16 : coefficient * power_of_ten(gap);
}

int __dfp_compare64(uint64_t x, uint64_t y, enum unordered unordered) {
    long x_exponent, y_exponent;
    uint64_t a = unpack(x, &x_exponent), b = unpack(y, &y_exponent);
    if (RARELY((x_exponent | y_exponent) >= SPECIAL)) return general(x, y, unordered);
    long direction = (int64_t)x >> 63 | 1;
    if ((int64_t)(x ^ y) < 0) return (a | b) == 0 ? 0 : direction;
    long gap = x_exponent - y_exponent;
    if (gap > 0) a = scale_up(a, gap);
    else if (gap < 0) b = scale_up(b, -gap);
    return a == b ? 0 : a > b ? direction : -direction;
}

#define DEFINE(name, unordered, ...)                                                               \
    int HELPER(name##dd2_bits)(uint64_t x, uint64_t y) { return __dfp_compare64(x, y, unordered); }

EACH_COMPARISON(DEFINE, )

int HELPER(unorddd2_bits)(uint64_t x, uint64_t y) {
    return __dfp_compare64(x, y, UNORDERED) == UNORDERED;
}
