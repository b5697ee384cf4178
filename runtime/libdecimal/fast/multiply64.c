#include "wide.h"

const struct wide_scale __dfp_wide_scales[19] = {
#include <wide_scales.inc>
};

uint64_t __dfp_round_wide64(uint64_t sign, long exponent, uint64_t high, uint64_t low) {
    long excess = excess_digits(high, low);
    uint64_t remainder, quotient = divide_wide(high, low, excess, &remainder);
    return round_and_pack(sign, exponent + excess, quotient, remainder, power_of_ten(excess));
}

uint64_t HELPER(muldd3_bits)(uint64_t x, uint64_t y) {
    long x_exponent, y_exponent;
    uint64_t a = unpack(x, &x_exponent), b = unpack(y, &y_exponent);
    uint64_t exponent = x_exponent + y_exponent - BIAS;
    if (RARELY(exponent > MAX_BIASED - 17)) return __dfp_apply64(x, y, __dfp_multiply);

    uint64_t sign = (x ^ y) & SIGN, low = a * b;
    if ((a | b) >> 32 != 0) {
        uint64_t high = multiply_high(a, b);
        if (high != 0) return __dfp_round_wide64(sign, exponent, high, low);
    }
    return pack_word(sign, exponent, low);
}
