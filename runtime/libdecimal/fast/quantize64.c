/* Rounding a decimal64 to a given exponent. */
#include "decimal64.h"

/* Rounds off one digit or more, and raises `flags` if that is inexact. */
INLINE uint64_t shorten(uint64_t sign, uint64_t coefficient, long digits, int mode, int flags) {
    uint64_t divisor = power_of_ten(digits < 17 ? digits : 17);
    uint64_t quotient = coefficient / divisor, remainder = coefficient - quotient * divisor;
    if (remainder == 0) return quotient;
    raise_flags(flags);
    return round_quotient(mode, sign, quotient, remainder, divisor);
}

uint64_t HELPER(quantizedd3_bits)(uint64_t x, uint64_t y) {
    long exponent, target = exponent_of(y);
    uint64_t coefficient = unpack(x, &exponent);
    if (RARELY((exponent | target) >= SPECIAL)) return __dfp_apply64(x, y, __dfp_quantize);
    long gap = exponent - target;
    if (gap < 0) {
        coefficient = shorten(x & SIGN, coefficient, -gap, __dfp_round, FE_INEXACT);
    } else if (gap > 0) {
        if (gap > 16) gap = 16;
        if (RARELY(coefficient >= power_of_ten(16 - gap))) {
            return __dfp_apply64(x, y, __dfp_quantize);
        }
        coefficient *= power_of_ten(gap);
    }
    return pack(x & SIGN, target, coefficient);
}

uint64_t __dfp_integral64(uint64_t x, int mode, int flags) {
    long exponent;
    uint64_t coefficient = unpack(x, &exponent);
    /* Added to itself, an infinity or a NaN gives just what rounding it must. */
    if (RARELY(exponent >= SPECIAL)) return __dfp_apply64(x, x, __dfp_add);
    if (exponent < BIAS) {
        coefficient = shorten(x & SIGN, coefficient, BIAS - exponent, mode, flags);
        exponent = BIAS;
    }
    return pack(x & SIGN, exponent, coefficient);
}
