/* Powers of a decimal64: in integers where one word holds the result, else exp(y log(x)). */
#include "estimate.h"
#include "zeros.h"

enum { MOST_EXACT_COUNT = 63, MOST_TWOS = 34 };

/* For each power, the greatest base for which it fits a word. */
static const uint64_t greatest_bases[MOST_EXACT_COUNT + 1] = {
#include <greatest_bases.inc>
};

/* exp(y * log), where `negative` is the sign of y. As y is below 2^twos, the product is wrong by
 * hardly more than 2^(twos - 94). That adds under 2^(twos + 24) units to the exponential's 2^24. */
static uint64_t exp_of_product(uint64_t sign, fixed log, bool negative, struct binary y) {
    fixed z = times(negated_if(is_negative(log), log), y.mantissa);
    long growth = max(y.twos, 0);
    if (RARELY(growth > MOST_TWOS || z.high >> (62 - growth) != 0)) return UNDECIDED;
    z = negated_if(negative != is_negative(log), scaled(z, y.twos));
    return decide(sign, __dfp_exp_estimate(z), 1ul << (25 + growth));
}

INLINE uint64_t magnitude_of_integer(int64_t n) { return n < 0 ? -(uint64_t)n : (uint64_t)n; }

INLINE uint64_t exp_of_multiple(uint64_t sign, fixed log, int64_t n) {
    return exp_of_product(sign, log, n < 0, __dfp_to_binary_estimate(magnitude_of_integer(n), 0));
}

/* The preferred exponent is n * tens. A reciprocal that is exact never has a greater one. */
INLINE uint64_t exact_power(uint64_t sign, uint64_t base, long tens, int64_t n) {
    uint64_t count = magnitude_of_integer(n);
    if (count > MOST_EXACT_COUNT) return UNDECIDED;
    long spare = 15;
    if (base % 2 == 0) strip_zeros(&base, &spare);
    long zeros = (15 - spare) * count, exponent = tens * count + zeros;
    if (base > greatest_bases[count] || exponent < -300 || exponent > 300) return UNDECIDED;

    uint64_t power = count & 1 ? base : 1;
    while ((count >>= 1) != 0) {
        base *= base;
        if (count & 1) power *= base;
    }
    if (n < 0) {
        if (power >= TEN_TO_16) return UNDECIDED;
        return HELPER(divdd3_bits)(pack(sign, BIAS, 1), pack(0, BIAS + exponent, power));
    }
    long padding = zeros == 0 ? 0 : max(min(zeros, 16 - count_digits(power)), 0);
    return pack_word(sign, BIAS + exponent - padding, power * power_of_ten(padding));
}

/* The base is not zero, and is below 2^63. */
static uint64_t whole_power(uint64_t sign, uint64_t base, long tens, int64_t n) {
    if (RARELY(n == 0)) return pack_small(BIAS, 1);
    uint64_t exact = exact_power(sign, base, tens, n);
    return exact != UNDECIDED ? exact : exp_of_multiple(sign, log_of(base, tens), n);
}

uint64_t __dfp_try_pown64(uint64_t x, int64_t n) {
    long exponent;
    uint64_t base = unpack(x, &exponent);
    if (RARELY(exponent >= SPECIAL || base == 0)) return UNDECIDED;
    return whole_power(n & 1 ? x & SIGN : 0, base, exponent - BIAS, n);
}

/* Whether coefficient * 10^tens is an integer, written with at most 18 digits before the point. */
INLINE bool is_whole(uint64_t coefficient, long tens, uint64_t *whole) {
    if (tens > 2 || tens < -15) return false;
    if (tens >= 0) {
        *whole = coefficient * power_of_ten(tens);
        return true;
    }
    *whole = coefficient / power_of_ten(-tens);
    return *whole * power_of_ten(-tens) == coefficient;
}

uint64_t __dfp_try_pow64(uint64_t x, uint64_t y) {
    long x_exponent, y_exponent;
    uint64_t coefficient = unpack(y, &y_exponent), whole;
    long tens = y_exponent - BIAS;
    if (is_whole(coefficient, tens, &whole)) return __dfp_try_pown64(x, y & SIGN ? -whole : whole);
    uint64_t base = unpack(x, &x_exponent);
    if (RARELY(x_exponent >= SPECIAL || x & SIGN || base == 0)) return UNDECIDED;
    if (RARELY(tens < LEAST_TENS || tens > MOST_TENS || coefficient == 0)) return UNDECIDED;
    fixed log = log_of(base, x_exponent - BIAS);
    return exp_of_product(0, log, y & SIGN, __dfp_to_binary_estimate(coefficient, tens));
}

uint64_t __dfp_try_compoundn64(uint64_t x, int64_t n) {
    long exponent;
    uint64_t rate = unpack(x, &exponent);
    long tens = exponent - BIAS;
    if (RARELY(tens > 2 || tens < LEAST_TENS)) return UNDECIDED;
    if (tens >= -18) {
        if (RARELY(tens > 0)) rate *= power_of_ten(tens);
        tens = min(tens, 0);
        int64_t base = power_of_ten(-tens) + (x & SIGN ? -rate : rate);
        return base > 0 ? whole_power(0, base, tens, n) : UNDECIDED;
    }
    /* 1 + x is too long for a word, and within 10^-3 of 1. */
    if (RARELY(rate == 0 || n == 0)) return UNDECIDED;
    struct binary small = __dfp_to_binary_estimate(rate, tens);
    fixed base = plus(ONE, negated_if(x & SIGN, scaled(small.mantissa, small.twos - 2)));
    long twos = base.high < ONE.high ? -1 : 0;
    return exp_of_multiple(0, __dfp_log_estimate(scaled(base, -twos), twos, 0), n);
}
