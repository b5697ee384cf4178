/* Rounding a decimal64 to a given exponent. */
#include "amount.h"

/* It does not call rescale again, since a recursive function would not be inlined. */
OUT_OF_LINE uint64_t raise_and_rescale(uint64_t x, long digits) {
    __dfp_raise(FE_INEXACT);
    long exponent;
    uint64_t coefficient = unpack(x, &exponent);
    try_shorten(x & SIGN, &coefficient, digits, __dfp_round, 0);
    return pack(x & SIGN, exponent + digits, coefficient);
}

/* `target` is biased. */
OUT_OF_LINE uint64_t rescale_any(uint64_t x, long target) {
    long exponent;
    uint64_t coefficient = unpack(x, &exponent);
    long gap = exponent - target;
    if (USUALLY(gap < 0)) {
        if (RARELY(!try_shorten(x & SIGN, &coefficient, -gap, __dfp_round, FE_INEXACT))) {
            return raise_and_rescale(x, -gap);
        }
    } else if (RARELY(gap > 16 || exponent >= SPECIAL || coefficient >= power_of_ten(16 - gap))) {
        return __dfp_apply64(x, pack(0, target, 0), __dfp_quantize);
    } else {
        coefficient *= power_of_ten(gap);
    }
    return pack(x & SIGN, target, coefficient);
}

/* `scale` is that of an amount. */
INLINE uint64_t rescale_amount(uint64_t x, long scale) {
    long excess = scale - scale_of(x);
    if (RARELY(excess <= 0)) {
        if (excess == 0 && is_surely_canonical(x)) return x;
        return rescale_any(x, scale - SCALE_OF_ONE + BIAS);
    }
    uint64_t coefficient = amount_coefficient(x);
    if (!try_shorten(x & SIGN, &coefficient, excess, __dfp_round, FE_INEXACT)) {
        return raise_and_rescale(x, excess);
    }
    return pack_short_amount(x & SIGN, scale, coefficient);
}

uint64_t HELPER(rescaledd_bits)(uint64_t x, long target) {
    long scale = target - BIAS + SCALE_OF_ONE;
    if (RARELY(!is_amount(x)) || RARELY(!is_amount_scale(scale))) return rescale_any(x, target);
    return rescale_amount(x, scale);
}

uint64_t HELPER(quantizedd3_bits)(uint64_t x, uint64_t y) {
    if (USUALLY(are_amounts(x, y))) return rescale_amount(x, scale_of(y));
    long target = exponent_of(y);
    return RARELY(target >= SPECIAL) ? __dfp_apply64(x, y, __dfp_quantize) : rescale_any(x, target);
}

OUT_OF_LINE uint64_t raise_and_round_to_integral(uint64_t x, int mode) {
    __dfp_raise(FE_INEXACT);
    return __dfp_integral64(x, mode, 0);
}

uint64_t __dfp_integral64(uint64_t x, int mode, int flags) {
    long exponent;
    uint64_t coefficient = unpack(x, &exponent);
    /* Added to itself, an infinity or a NaN gives just what rounding it must. */
    if (RARELY(exponent >= SPECIAL)) return __dfp_apply64(x, x, __dfp_add);
    if (USUALLY(exponent < BIAS)) {
        if (!try_shorten(x & SIGN, &coefficient, BIAS - exponent, mode, flags)) {
            return raise_and_round_to_integral(x, mode);
        }
        exponent = BIAS;
    }
    return pack(x & SIGN, exponent, coefficient);
}
