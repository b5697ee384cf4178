/* Both coefficients are scaled so that their ratio lies in [0.1, 1). One division gives a
 * reciprocal, and two multiplications by it give eight digits each. Each estimate is low by less
 * than two, so its remainder fits a word and wrapping arithmetic gives it exactly. */
#include "zeros.h"

__attribute__((noinline))
uint64_t __dfp_pack_exact64(uint64_t sign, long preferred, uint64_t coefficient, long spare) {
    strip_zeros(&coefficient, &spare);
    return pack(sign, preferred - spare, coefficient);
}

/* Scales a coefficient that is not zero to 16 digits, and returns by how many. */
INLINE long widen(uint64_t *coefficient) {
    if (*coefficient >= TEN_TO_15) return 0;
    long room = 16 - count_digits(*coefficient);
    *coefficient *= power_of_ten(room);
    return room;
}

uint64_t HELPER(divdd3_bits)(uint64_t x, uint64_t y) {
    long x_exponent, y_exponent;
    uint64_t a = unpack(x, &x_exponent), b = unpack(y, &y_exponent);
    long preferred = x_exponent - y_exponent + BIAS;
    if (RARELY((uint64_t)(preferred - 32) >= MAX_BIASED - 32 || y_exponent >= SPECIAL || b == 0)) {
        return __dfp_apply64(x, y, __dfp_divide);
    }
    uint64_t sign = (x ^ y) & SIGN;
    if (RARELY(a == 0)) return __dfp_pack_exact64(sign, preferred, 0, 0);

    long scale = 16 + widen(&a) - widen(&b);
    if (a >= b) {
        b *= 10;
        scale--;
    }
    uint64_t step = 100000000, reciprocal = (100000000ul << 37) / ((b >> 21) + 1);
    uint64_t upper = (a >> 22) * reciprocal >> 36;
    uint64_t remainder = a * step - upper * b;
    uint64_t lower = (remainder >> 22) * reciprocal >> 36;
    uint64_t quotient = upper * step + lower;
    remainder = remainder * step - lower * b;
    if (remainder >= b) {
        remainder -= b;
        quotient++;
    }
    if (RARELY(remainder == 0)) return __dfp_pack_exact64(sign, preferred, quotient, scale);
    return round_and_pack(sign, preferred - scale, quotient, remainder, b);
}
