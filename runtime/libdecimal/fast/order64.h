/* Comparing two decimal64 numbers. */
#ifndef ORDER64_H
#define ORDER64_H

#include "../helpers/bits.h"
#include "decimal64.h"

int __dfp_compare_generally64(uint64_t x, uint64_t y, enum unordered unordered);

/* Brings a coefficient down by `gap` in exponent, or at least above every other coefficient. */
INLINE uint64_t scale_up(uint64_t coefficient, long gap) {
    if (gap > 16) gap = 16;
    return coefficient >= power_of_ten(16 - gap) ? TEN_TO_16 : coefficient * power_of_ten(gap);
}

/* For numbers of one sign. `direction` is the result if the first has the greater magnitude. */
INLINE int order_coefficients(uint64_t a, uint64_t b, long gap, long direction) {
    if (gap > 0) a = scale_up(a, gap);
    else if (gap < 0) b = scale_up(b, -gap);
    return a == b ? 0 : a > b ? direction : -direction;
}

INLINE long direction_of(uint64_t bits) { return (int64_t)bits >> 63 | 1; }

#ifdef __DECIMAL_BID_FORMAT__

INLINE int order_of(uint64_t x, uint64_t y, enum unordered unordered, bool may_use_unit) {
    (void)may_use_unit;
    long x_exponent, y_exponent;
    uint64_t a = unpack(x, &x_exponent), b = unpack(y, &y_exponent);
    if (RARELY((x_exponent | y_exponent) >= SPECIAL)) {
        return __dfp_compare_generally64(x, y, unordered);
    }
    if ((int64_t)(x ^ y) < 0) return (a | b) == 0 ? 0 : direction_of(x);
    return order_coefficients(a, b, x_exponent - y_exponent, direction_of(x));
}

#else

/* Declets are costly to decode, so the other fields are asked first. */
INLINE int order_of(uint64_t x, uint64_t y, enum unordered unordered, bool may_use_unit) {
    long x_exponent = exponent_of(x), y_exponent = exponent_of(y), gap = x_exponent - y_exponent;
    if (RARELY((x_exponent | y_exponent) >= SPECIAL)) {
        return __dfp_compare_generally64(x, y, unordered);
    }
    long direction = direction_of(x);
    if ((int64_t)(x ^ y) < 0) return is_zero64(x) && is_zero64(y) ? 0 : direction;
    uint64_t upper = gap > 0 ? x : y;
    if (gap != 0 && __dfp_leading_digits[upper >> 58] != 0) return gap > 0 ? direction : -direction;
    /* The difference is exact where 16 digits hold both at the smaller exponent. */
    if (may_use_unit && (gap == 0 || ((uint64_t)(gap + 7) <= 14 && is_short(upper)))) {
        uint64_t difference = bits_of(from_bits(x) - from_bits(y));
        return is_zero64(difference) ? 0 : direction_of(difference);
    }
    return order_coefficients(unpack(x, &x_exponent), unpack(y, &y_exponent), gap, direction);
}

#endif

#endif
