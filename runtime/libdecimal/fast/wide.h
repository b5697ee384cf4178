/* Products of two decimal64 coefficients, as 128-bit binary integers. */
#ifndef WIDE_H
#define WIDE_H

#include "decimal64.h"

/* For dividing by 10^n a number of 16 + n digits. */
struct wide_scale {
    uint64_t limit_high, limit_low; /* 10^(16 + n) */
    uint64_t reciprocal;            /* 2^(73 + shift) / 10^n, rounded down */
    uint64_t shift;                 /* the least that brings the limit within a word */
};

extern const struct wide_scale __dfp_wide_scales[19];

/* a * b, where both are below 2^62, in Karatsuba's three multiplications. The middle term fits a
 * word, so it does not matter that the product which gives it may wrap. */
INLINE struct uint128 multiply_wide(uint64_t a, uint64_t b) {
    uint64_t a_low = (uint32_t)a, a_high = a >> 32, b_low = (uint32_t)b, b_high = b >> 32;
    uint64_t high = a_high * b_high, low = a_low * b_low;
    uint64_t middle = (a_high + a_low) * (b_high + b_low) - high - low;
    return (struct uint128){high + ((middle + (low >> 32)) >> 32), low + (middle << 32)};
}

/* The same for factors that are often short. */
INLINE struct uint128 multiply_coefficients(uint64_t a, uint64_t b) {
    return (a | b) >> 32 == 0 ? (struct uint128){0, a * b} : multiply_wide(a, b);
}

/* How many digits beyond 16 a number from 2^64 up to 10^34 has. */
INLINE long excess_digits(uint64_t high, uint64_t low) {
    long excess = __dfp_least_digits[bit_length(high) + 64] - 16;
    const struct wide_scale *scale = &__dfp_wide_scales[excess];
    if (RARELY(high == scale->limit_high)) return excess + (low >= scale->limit_low);
    return excess + (high > scale->limit_high);
}

/* Divides off those digits. The estimate from the reciprocal is low by at most one, so the
 * remainder that it leaves fits a word, and the low words alone give it. */
INLINE uint64_t divide_wide(uint64_t high, uint64_t low, long excess, uint64_t *remainder) {
    const struct wide_scale *scale = &__dfp_wide_scales[excess];
    uint64_t top = high << (64 - scale->shift) | low >> scale->shift;
    uint64_t top_high = top >> 32, reciprocal_high = scale->reciprocal >> 32;
    uint64_t estimate = top_high * reciprocal_high + ((uint32_t)top * reciprocal_high >> 32) +
                        (top_high * (uint32_t)scale->reciprocal >> 32);
    uint64_t quotient = estimate >> 9, divisor = power_of_ten(excess);
    *remainder = low - quotient * divisor;
    if (RARELY(*remainder >= divisor)) {
        *remainder -= divisor;
        quotient++;
    }
    return quotient;
}

#endif
