/* Estimates with bounded errors, and the rounding test, for the functions of elementary64.h. */
#ifndef ESTIMATE_H
#define ESTIMATE_H

#include "elementary64.h"
#include "fixed.h"

/* In Q2.126. */
#define ONE ((fixed){1ul << 62, 0})

/* mantissa / 2^128 * 2^twos, where the mantissa is at least 2^126 - 4. */
struct binary {
    fixed mantissa;
    long twos;
};

enum { LEAST_TENS = -40, MOST_TENS = 24 };

/* coefficient * 10^tens, which is not zero, low by less than 2^-123 of itself. */
struct binary __dfp_to_binary_estimate(uint64_t coefficient, long tens);

/* A result's coefficient in Q64.64, and its biased exponent. */
struct estimate {
    fixed coefficient;
    long exponent;
};

/* exp(z) for z in Q12.116, to within 2^-94 of itself. That is less than 2^24 units. */
struct estimate __dfp_exp_estimate(fixed z);

/* log(m * 2^twos * 10^tens) in Q12.116, to within 2^-94. m is from 1 to below 2, in Q2.126. */
fixed __dfp_log_estimate(fixed m, long twos, long tens);

/* The same for coefficient * 10^tens, which is not zero. */
INLINE fixed log_of(uint64_t coefficient, long tens) {
    long twos = bit_length(coefficient) - 1;
    return __dfp_log_estimate((fixed){coefficient << (62 - twos), 0}, twos, tens);
}

/* The rounding test. The estimate is wrong by at most `error` units, which is below 2^61. */
INLINE uint64_t decide(uint64_t sign, struct estimate estimate, uint64_t error) {
    uint64_t whole = estimate.coefficient.high, fraction = estimate.coefficient.low;
    if (RARELY((fraction + error) << 1 <= error << 2)) return UNDECIDED;
    if (RARELY(whole - TEN_TO_15 >= TEN_TO_16 - TEN_TO_15)) return UNDECIDED;
    if (RARELY((uint64_t)estimate.exponent >= MAX_BIASED)) return UNDECIDED;
    return __dfp_round64(sign, estimate.exponent, whole, fraction >> 62 | 1, 4);
}

#endif
