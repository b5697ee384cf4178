/* Conversions between the decimal types and __int128 or _BitInt. */
#include "../../libc/integer/bitint.h"
#include "helpers.h"

/* A longer number still has more digits than any format after a division by 10^9. */
enum { KEPT_DIGITS = 6 };

static void from_limbs(void *result, const struct format *format, const uint64_t *limbs,
                       int precision) {
    uint32_t digits[digit_count(precision)];
    long length = load_magnitude(digits, limbs, precision);
    struct number x;
    __dfp_set(&x, is_negative(limbs, precision), 0, 0);
    for (; length > KEPT_DIGITS; length = significant_digits(digits, length)) {
        x.sticky |= divide_by_digit(digits, length, LIMB_BASE) != 0;
        x.exponent += LIMB_DIGITS;
    }
    while (length > 0) __nat_scale(&x.coefficient, 1ul << 32, digits[--length]);
    __dfp_store(result, &x, format);
}

/* The number is finite, and its exponent is not negative. */
static bool store_whole(uint64_t *limbs, int precision, const struct number *x) {
    struct uint128 binary = __nat_to_binary(&x->coefficient);
    uint32_t digits[digit_count(precision) + 4];
    long length = load_magnitude(digits, (uint64_t[]){binary.high, binary.low}, 128);
    for (long left = x->exponent; left > 0 && length > 0; left -= LIMB_DIGITS) {
        if (length > digit_count(precision)) return false;
        uint64_t factor = __dfp_powers_of_ten[min(left, LIMB_DIGITS)];
        digits[length] = multiply_by_digit(digits, length, factor);
        length += digits[length] != 0;
    }
    return store_if_fits(limbs, precision, digits, length, x->negative);
}

/* Truncates. Outside the range it saturates and raises invalid, and a NaN gives 0. */
static void to_limbs(uint64_t *limbs, int precision, const void *bits,
                     const struct format *format) {
    struct number x;
    __dfp_load(&x, bits, format);
    __dfp_round_to_integral(&x, FE_DEC_TOWARDZERO);
    if (is_finite(&x) && store_whole(limbs, precision, &x)) return;
    raise_flags(FE_INVALID);
    if (is_nan(&x)) store_magnitude(limbs, precision, 0, 0, false);
    else store_limit(limbs, precision, x.negative);
}

#define DEFINE(width, mode)                                                                        \
    _Decimal##width HELPER(floatbitint##mode)(const uint64_t *limbs, int precision) {              \
        _Decimal##width result;                                                                    \
        from_limbs(&result, &__dfp_decimal##width, limbs, precision);                              \
        return result;                                                                             \
    }                                                                                              \
    void HELPER(fix##mode##bitint)(uint64_t *limbs, int precision, _Decimal##width x) {            \
        to_limbs(limbs, precision, &x, &__dfp_decimal##width);                                     \
    }

DEFINE(32, sd)
DEFINE(64, dd)
DEFINE(128, td)
