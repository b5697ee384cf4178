/* Binary fixed point in two words. Qi.f has i bits before the point and f after it, and is in two's
 * complement where it can be negative. A unit is the last bit. Every operation rounds down. */
#ifndef FIXED_H
#define FIXED_H

#include "decimal64.h"

typedef struct uint128 fixed;

INLINE bool is_negative(fixed a) { return (int64_t)a.high < 0; }

INLINE fixed plus(fixed a, fixed b) {
    uint64_t low = a.low + b.low;
    return (fixed){a.high + b.high + (low < a.low), low};
}

INLINE fixed minus(fixed a, fixed b) {
    return (fixed){a.high - b.high - (a.low < b.low), a.low - b.low};
}

INLINE fixed negated_if(bool condition, fixed a) { return condition ? minus((fixed){0, 0}, a) : a; }

/* These two shift by 1 to 63. */

INLINE fixed shifted_left(fixed a, long count) {
    return (fixed){a.high << count | a.low >> (64 - count), a.low << count};
}

INLINE fixed shifted_right(fixed a, long count) {
    return (fixed){a.high >> count, a.high << (64 - count) | a.low >> count};
}

/* a * 2^twos, for `twos` below 64. */
INLINE fixed scaled(fixed a, long twos) {
    if (twos >= 0) return twos == 0 ? a : shifted_left(a, twos);
    if (USUALLY(twos > -64)) return shifted_right(a, -twos);
    return (fixed){0, twos > -128 ? a.high >> (-twos - 64) : 0};
}

/* a * n modulo 2^128, for n below 2^32. */
INLINE fixed times_small(fixed a, uint64_t n) {
    uint64_t low = (uint32_t)a.low * n, middle = (a.low >> 32) * n + (low >> 32);
    return (fixed){a.high * n + (middle >> 32), middle << 32 | (uint32_t)low};
}

/* a * b / 2^64, low by less than 3. */
INLINE uint64_t upper_product(uint64_t a, uint64_t b) {
    uint64_t a_high = a >> 32, b_high = b >> 32;
    return a_high * b_high + (a_high * (uint32_t)b >> 32) + ((uint32_t)a * b_high >> 32);
}

INLINE fixed whole_product(uint64_t a, uint64_t b) {
    fixed lower = times_small((fixed){0, a}, (uint32_t)b);
    return plus(lower, shifted_left(times_small((fixed){0, a}, b >> 32), 32));
}

/* a * b / 2^128, low by less than 7. */
INLINE fixed times(fixed a, fixed b) {
    fixed sum = plus(whole_product(a.high, b.high), (fixed){0, upper_product(a.high, b.low)});
    return plus(sum, (fixed){0, upper_product(a.low, b.high)});
}

#endif
