/* Conversions between the binary floating types and __int128 or _BitInt. */

#include "binary.h"

typedef unsigned __int128 u128;

struct wide from_limbs(const u64 *limbs, int precision) {
    u32 digits[digit_count(precision)];
    long length = load_magnitude(digits, limbs, precision);
    u128 leading = 0;
    while (length > 0 && leading >> 96 == 0) leading = leading << 32 | digits[--length];
    int power = 32 * length;
    if (length > 0) {
        /* The next digit fills the significand, and all that is left counts as one bit. */
        int room = __builtin_clzl(leading >> 64);
        u64 next = (u64)digits[--length] << room;
        leading = leading << room | next >> 32;
        leading |= (u32)next != 0 || significant_digits(digits, length) != 0;
        power -= room;
    }
    return from_words(leading >> 64, leading, power, is_negative(limbs, precision));
}

static bool store_whole(u64 *limbs, int precision, struct wide whole) {
    if (whole.kind == ZERO) return store_if_fits(limbs, precision, NULL, 0, false);
    if (!is_finite(whole) || whole.exponent >= width_of(precision)) return false;
    u128 significand = (u128)whole.high << 64 | whole.low;
    long length = whole.exponent / 32 + 1;
    u32 digits[length];
    for (long index = 0; index < length; index++) {
        long shift = 32 * index + 127 - whole.exponent;
        digits[index] = shift >= 0 ? significand >> shift : shift > -32 ? significand << -shift : 0;
    }
    return store_if_fits(limbs, precision, digits, length, whole.negative);
}

/* Truncates. Outside the range it raises invalid and gives the end on the value's side. */
static void to_limbs(u64 *limbs, int precision, struct wide x) {
    struct wide whole = round_to_integer(x, TOWARD_ZERO);
    if (!store_whole(limbs, precision, whole)) {
        store_limit(limbs, precision, x.negative);
        __raise_flags(FE_INVALID);
    } else if (compare(whole, x) != EQUAL) {
        __raise_flags(FE_INEXACT);
    }
}

/* Within the range of `long`, the processor converts. */
#define INT128_FORMS(Integer, precision, least, to_real, to_integer, Real, name) \
    Real to_real(Integer value) {                                                \
        if (value == (long)value && (precision < 0 || (long)value >= 0)) {       \
            return (long)value;                                                  \
        }                                                                        \
        return to_##name(from_limbs((u64 *)&value, precision), FLAGS_ONLY);      \
    }                                                                            \
    Integer to_integer(Real x) {                                                 \
        if (x > least && x < (Real)0x1p63) return (long)x;                       \
        Integer value;                                                           \
        to_limbs((u64 *)&value, precision, from_##name(x));                      \
        return value;                                                            \
    }

#define DEFINE(Real, name, mode)                                                                \
    Real __floatbitint##mode(const u64 *limbs, int precision) {                                 \
        return to_##name(from_limbs(limbs, precision), FLAGS_ONLY);                             \
    }                                                                                           \
    void __fix##mode##bitint(u64 *limbs, int precision, Real x) {                               \
        to_limbs(limbs, precision, from_##name(x));                                             \
    }                                                                                           \
    INT128_FORMS(__int128, -128, (Real)-0x1p63, __floatti##mode, __fix##mode##ti, Real, name)   \
    INT128_FORMS(u128, 128, -1, __floatunti##mode, __fixuns##mode##ti, Real, name)

DEFINE(float, float, sf)
DEFINE(double, double, df)
DEFINE(long double, long_double, tf)
