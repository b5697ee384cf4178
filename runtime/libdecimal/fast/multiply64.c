#include "amount.h"
#include "wide.h"

const struct wide_scale __dfp_wide_scales[19] = {
#include <wide_scales.inc>
};

INLINE uint64_t round_wide(uint64_t sign, long exponent, uint64_t high, uint64_t low) {
    long excess = excess_digits(high, low);
    uint64_t remainder, quotient = divide_wide(high, low, excess, &remainder);
    return round_and_pack(sign, exponent + excess, quotient, remainder, power_of_ten(excess));
}

uint64_t __dfp_round_wide64(uint64_t sign, long exponent, uint64_t high, uint64_t low) {
    return round_wide(sign, exponent, high, low);
}

OUT_OF_LINE uint64_t multiply_any(uint64_t x, uint64_t y) {
    long x_exponent, y_exponent;
    uint64_t a = unpack(x, &x_exponent), b = unpack(y, &y_exponent);
    uint64_t exponent = x_exponent + y_exponent - BIAS;
    if (RARELY(exponent > MAX_BIASED - 17)) return __dfp_apply64(x, y, __dfp_multiply);

    uint64_t sign = (x ^ y) & SIGN;
    struct uint128 product = multiply_wide(a, b);
    if (product.high == 0) return __dfp_pack_word64(sign, exponent, product.low);
    return round_wide(sign, exponent, product.high, product.low);
}

uint64_t HELPER(muldd3_bits)(uint64_t x, uint64_t y) {
    long scale = scale_of(x) + scale_of(y) - SCALE_OF_ONE;
    if (RARELY(!are_amounts(x, y)) || RARELY(!is_amount_scale(scale))) return multiply_any(x, y);
    return pack_amount((x ^ y) & SIGN, scale, amount_coefficient(x) * amount_coefficient(y));
}
