/* x * y + z. A product of at most 16 digits is an ordinary addend. A longer one is added exactly in
 * 128 bits where z can be brought to its exponent, and is first shortened where z is too large. */
#include "sum.h"
#include "wide.h"

OUT_OF_LINE uint64_t general(uint64_t x, uint64_t y, uint64_t z, int form) {
    __dfp_apply_fused(&x, &y, &z, form, &__dfp_decimal64);
    return x;
}

/* Cuts a product of over 16 digits to 16, and returns how many went. If any of them was not zero,
 * the last digit is made neither 0 nor 5, so that it rounds as the whole product would. */
INLINE long shorten_product(uint64_t high, uint64_t *low) {
    long excess;
    uint64_t remainder;
    if (high == 0) {
        excess = count_digits(*low) - 16;
        remainder = *low % power_of_ten(excess);
        *low /= power_of_ten(excess);
    } else {
        excess = excess_digits(high, *low);
        *low = divide_wide(high, *low, excess, &remainder);
    }
    bool multiple_of_five = *low * 0xcccccccccccccccd <= UINT64_MAX / 5;
    *low += remainder != 0 && multiple_of_five;
    return excess;
}

/* Adds c * 10^gap, which is below 10^33, to a product. */
INLINE uint64_t add_wide(uint64_t sign, long exponent, uint64_t high, uint64_t low, uint64_t c_sign,
                         long gap, uint64_t c) {
    if (gap > 16) {
        c *= power_of_ten(gap - 16);
        gap = 16;
    }
    struct uint128 addend = multiply_wide(c, power_of_ten(gap));
    if (sign == c_sign) {
        low += addend.low;
        high += addend.high + (low < addend.low);
    } else {
        high -= addend.high + (low < addend.low);
        low -= addend.low;
        if ((int64_t)high < 0) {
            high = ~high + (low == 0);
            low = -low;
            sign = c_sign;
        }
    }
    if (high != 0) return __dfp_round_wide64(sign, exponent, high, low);
    return pack_word(RARELY(low == 0) ? sign_of_cancellation() : sign, exponent, low);
}

uint64_t HELPER(fmadd4_bits)(uint64_t x, uint64_t y, uint64_t z) {
    long x_exponent, y_exponent, z_exponent;
    uint64_t a = unpack(x, &x_exponent), b = unpack(y, &y_exponent), c = unpack(z, &z_exponent);
    long exponent = x_exponent + y_exponent - BIAS, gap = z_exponent - exponent;
    if (RARELY((uint64_t)exponent > MAX_BIASED - 19 || z_exponent > MAX_SUM_EXPONENT)) {
        return general(x, y, z, FUSED_ADD);
    }

    uint64_t sign = (x ^ y) & SIGN, z_sign = z & SIGN;
    struct uint128 product = multiply_coefficients(a, b);
    uint64_t high = product.high, low = product.low;
    if (high == 0 && low < TEN_TO_16) {
        if (gap >= 0) return add_ordered(z_sign, z_exponent, c, sign, exponent, low);
        return add_ordered(sign, exponent, low, z_sign, z_exponent, c);
    }
    if (RARELY(gap < 0)) return general(x, y, z, FUSED_ADD);
    if (gap > 17) {
        if (c == 0) {
            gap = 0;
        } else if (gap > 32 || c >= power_of_ten(33 - gap)) {
            exponent += shorten_product(high, &low);
            return __dfp_add_distant64(z_sign, z_exponent, c, sign, exponent, low);
        }
    }
    return add_wide(sign, exponent, high, low, z_sign, gap, c);
}

uint64_t HELPER(fmsdd4_bits)(uint64_t x, uint64_t y, uint64_t z) {
    return HELPER(fmadd4_bits)(x, y, negate_unless_nan(z));
}

/* Negating the operands negates the sum, except for the sign of a zero that comes of cancelling. */
uint64_t HELPER(fnmadd4_bits)(uint64_t x, uint64_t y, uint64_t z) {
    uint64_t result = HELPER(fmsdd4_bits)(negate_unless_nan(x), y, z);
    return is_zero64(result) ? general(x, y, z, FUSED_NEGATE) : result;
}

uint64_t HELPER(fnmsdd4_bits)(uint64_t x, uint64_t y, uint64_t z) {
    return HELPER(fnmadd4_bits)(x, y, negate_unless_nan(z));
}
