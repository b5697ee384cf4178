/* The exponential and the logarithm in fixed point.
 *
 * Three stages each take six bits off the argument, by a short factor from a table whose logarithm
 * is known. What is left, u, is below 2^-17, so the series after its first term fits one word.
 *
 * Both have these errors, absolute for the logarithm and relative for the exponential. Together
 * they are below 2^-94:
 *
 *     the series after its first term           2^-95
 *     three logarithms from the tables          2^-101 each
 *     three products, cut to make room          2^-102 each
 *     multiples of log(2) and log(10)           2^-106
 *     the argument                              2^-111
 */
#include "estimate.h"

enum { STAGE_BITS = 6, FACTOR_BITS = 22, FIELD_BITS = 24, STEPS = (1 << STAGE_BITS) + 1 };

/* A step is a logarithm in Q2.126, never too great, whose last FIELD_BITS bits hold the factor. So
 * it fills one line of the cache. */
INLINE uint64_t factor_of(fixed step) { return step.low & ((1 << FIELD_BITS) - 1); }

/* Factors just above 1 / (1 + index / 64^stage), and the logarithms of their reciprocals. */
static const _Alignas(16) fixed log_steps[3][STEPS] = {
#include <log_steps.inc>
};

/* Factors just below exp(index / 64), up to ten, in units of 2^30 / 10^15. */
static const _Alignas(16) fixed exp_first_steps[148] = {
#include <exp_first_steps.inc>
};

/* Factors just below exp(index / 64^stage), for the other two stages. */
static const _Alignas(16) fixed exp_steps[2][STEPS] = {
#include <exp_steps.inc>
};

static const _Alignas(16) fixed mantissas_of_ten[MOST_TENS - LEAST_TENS + 1] = {
#include <mantissas_of_ten.inc>
};

/* In Q12.116. */
static const fixed log_2 =
#include <fixed_log_2.inc>
    ;
static const fixed log_10 =
#include <fixed_log_10.inc>
    ;

/* floor(tens * log2(10)) + 1. */
INLINE long twos_of_ten(long tens) { return (tens * 217706 >> 16) + 1; }

struct binary __dfp_to_binary_estimate(uint64_t coefficient, long tens) {
    long length = bit_length(coefficient);
    fixed mantissa = {coefficient << (64 - length), 0};
    if (tens == 0) return (struct binary){mantissa, length};
    mantissa = times(mantissa, mantissas_of_ten[tens - LEAST_TENS]);
    return (struct binary){mantissa, length + twos_of_ten(tens)};
}

/* For a count of at least -1024. */
INLINE fixed multiple(fixed constant, long count) {
    return minus(times_small(constant, count + 1024), shifted_left(constant, 10));
}

INLINE uint64_t index_of(fixed u, int stage) { return u.high >> (62 - stage * STAGE_BITS); }

INLINE fixed times_factor(fixed a, fixed step) {
    return times_small(shifted_right(a, FACTOR_BITS), factor_of(step));
}

/* 1/2 + v/a + v^2/b + v^3/c in Q0.64, where v is `sign` times u / 2^81. The error, with the terms
 * that are left out, is below 2 units: what the rough products lose is multiplied by v again. */
INLINE uint64_t series(uint64_t u, long sign, uint64_t a, uint64_t b, uint64_t c) {
    uint64_t sum = UINT64_MAX / b + sign * ((u >> 32) * (UINT32_MAX / c) >> 17);
    sum = UINT64_MAX / a + sign * ((u >> 32) * (sum >> 32) >> 17);
    return (1ul << 63) + sign * (upper_product(u, sum) >> 17);
}

/* u^2 times that series, with u and the result in Q2.126. In units of 2^-98, the square is wrong by
 * less than 5, and so the product by less than 5 * 0.51 + 2 + 3, which is below 8. */
INLINE fixed tail(fixed u, long sign, uint64_t a, uint64_t b, uint64_t c) {
    uint64_t word = shifted_right(u, 126 - 81).low;
    uint64_t product = upper_product(upper_product(word, word), series(word, sign, a, b, c));
    return shifted_left((fixed){0, product}, 126 - 98);
}

fixed __dfp_log_estimate(fixed m, long twos, long tens) {
    fixed first = log_steps[0][index_of(minus(m, ONE), 1)];
    m = times_factor(m, first);
    fixed second = log_steps[1][index_of(minus(m, ONE), 2)];
    m = times_factor(m, second);
    fixed third = log_steps[2][index_of(minus(m, ONE), 3)];
    fixed u = minus(times_factor(m, third), ONE);
    fixed sum = plus(plus(first, second), plus(third, minus(u, tail(u, -1, 3, 4, 5))));
    /* The sum may be a hair below zero, so it is shifted with one added. */
    sum = minus(shifted_right(plus(sum, ONE), 10), shifted_right(ONE, 10));
    return plus(sum, plus(multiple(log_2, twos), multiple(log_10, tens)));
}

struct estimate __dfp_exp_estimate(fixed z) {
    /* The factor is 2^31 / log(10). Less 2^-18, the quotient is never high, and seldom low. */
    long tens = (((int64_t)z.high >> 32) * 932640298 - (1l << 33)) >> 51;
    fixed u = minus(z, multiple(log_10, tens));
    if (RARELY(!is_negative(minus(u, log_10)))) {
        u = minus(u, log_10);
        tens++;
    }
    u = shifted_left(u, 10);
    fixed first = exp_first_steps[index_of(u, 1)];
    u = minus(u, first);
    fixed second = exp_steps[0][index_of(u, 2)];
    u = minus(u, second);
    fixed third = exp_steps[1][index_of(u, 3)];
    u = minus(u, third);
    fixed power = plus(plus(u, ONE), tail(u, 1, 6, 24, 120));
    power = times_factor(times_factor(power, third), second);
    power = times_small(shifted_right(power, FIELD_BITS), factor_of(first));
    return (struct estimate){shifted_right(power, 126 - FIELD_BITS - 30 - 64), BIAS + tens - 15};
}

uint64_t __dfp_try_exp64(uint64_t x) {
    long exponent;
    uint64_t coefficient = unpack(x, &exponent);
    long tens = exponent - BIAS;
    if (RARELY(tens > 2 || coefficient == 0)) return UNDECIDED;
    if (RARELY(tens < -17) && tens + count_digits(coefficient) <= -17) {
        /* The result is within a tenth of a unit of 1, on the side of the argument's sign. */
        if (x & SIGN) return __dfp_round64(0, BIAS - 16, TEN_TO_16 - 1, 3, 4);
        return __dfp_round64(0, BIAS - 15, TEN_TO_15, 1, 4);
    }
    struct binary z = __dfp_to_binary_estimate(coefficient, tens);
    if (RARELY(z.twos > 11)) return UNDECIDED;
    fixed argument = negated_if(x & SIGN, scaled(z.mantissa, z.twos - 12));
    return decide(0, __dfp_exp_estimate(argument), 1 << 24);
}

/* For a coefficient that may be a digit short. `error` must allow for the factor of ten. */
INLINE uint64_t widen_and_decide(uint64_t sign, fixed coefficient, long exponent, uint64_t error) {
    if (coefficient.high < TEN_TO_15) {
        coefficient = plus(shifted_left(coefficient, 3), shifted_left(coefficient, 1));
        exponent--;
    }
    return decide(sign, (struct estimate){coefficient, exponent}, error);
}

/* log(1 + d) is d - d * d * series(-d), where d is distance * 10^tens and below 10^-6. The error
 * shrinks with d, as the result's distance from a rounding boundary does. The ratio is wrong by
 * less than 6 units, and the coefficient is below 2^54, so before the factor of ten the error is
 * below 2^(57 + twos) + 1 units, and `twos` is at least -53. */
OUT_OF_LINE uint64_t log_near_one(bool below, uint64_t distance, long tens) {
    if (distance == 0) return UNDECIDED;
    struct binary d = __dfp_to_binary_estimate(distance, tens);
    uint64_t u = d.mantissa.high >> (-17 - d.twos);
    uint64_t ratio = upper_product(d.mantissa.high, series(u, below ? 1 : -1, 3, 4, 5));
    long room = 16 - count_digits(distance);
    fixed first = {distance * power_of_ten(room), 0};
    fixed rest = shifted_right(whole_product(first.high, ratio), -d.twos);
    return widen_and_decide(below ? SIGN : 0, plus(first, negated_if(!below, rest)),
                            BIAS + tens - room, 1ul << (61 + d.twos));
}

uint64_t __dfp_try_log64(uint64_t x) {
    long exponent;
    uint64_t coefficient = unpack(x, &exponent);
    if (RARELY(exponent >= SPECIAL || x & SIGN || coefficient == 0)) return UNDECIDED;
    long tens = exponent - BIAS;
    if (tens <= 0 && tens >= -16) {
        uint64_t one = power_of_ten(-tens);
        uint64_t distance = coefficient < one ? one - coefficient : coefficient - one;
        if (RARELY(distance < power_of_ten(max(-tens - 6, 0)))) {
            return log_near_one(coefficient < one, distance, tens);
        }
    }
    fixed log = log_of(coefficient, tens), magnitude = negated_if(is_negative(log), log);
    /* This many places give 15 or 16 digits. 1233 / 2^12 is log10(2). */
    long places = 14 - ((bit_length(magnitude.high) - 53) * 1233 >> 12), twos = twos_of_ten(places);
    fixed power = {mantissas_of_ten[places - LEAST_TENS].high, 0};
    /* The error is 2^-94 * 2^twos * 2^64 units, and 16 covers the ten and the product's own. */
    return widen_and_decide(log.high & SIGN, scaled(times(magnitude, power), twos - 116 + 64),
                            BIAS - places, 1ul << (twos - 26));
}
