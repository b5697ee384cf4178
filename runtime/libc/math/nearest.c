/* Rounding to a whole number. */

#include "forms.h"
#include <limits.h>

/* Works on the encoding, where a carry out of the fraction correctly raises the exponent. */
static inline double round_double(double x, enum rounding mode) {
    int exponent = exponent_of(x);
    u64 bits = bits_of(x), sign = bits & TOP_BIT;
    if (exponent >= FRACTION_BITS) return exponent > BIAS ? x + x : x;
    if (exponent < 0) {
        bool half = exponent == -1, rest = bits << (half ? 12 : 1);
        return double_of(sign | (rounds_away(mode, sign, false, half, rest) ? bits_of(1) : 0));
    }
    u64 unit = 1UL << (FRACTION_BITS - exponent);
    bool away = rounds_away(mode, sign, bits & unit, bits & unit / 2, bits & (unit / 2 - 1));
    return double_of((bits & -unit) + (away ? unit : 0));
}

#define DEFINE_ROUNDING(name, mode)                                                     \
    PUBLIC float name##f(float x) { return name(x); }                                   \
    PUBLIC double name(double x) { return round_double(x, mode); }                      \
    PUBLIC long double name##l(long double x) {                                         \
        return to_long_double(round_to_integer(from_long_double(x), mode), FLAGS_ONLY); \
    }

DEFINE_ROUNDING(floor, DOWNWARD)
DEFINE_ROUNDING(ceil, UPWARD)
DEFINE_ROUNDING(trunc, TOWARD_ZERO)
DEFINE_ROUNDING(round, TIES_AWAY)
DEFINE_ROUNDING(roundeven, TIES_TO_EVEN)
DEFINE_ROUNDING(nearbyint, current_rounding())

static struct wide round_inexactly(struct wide x) {
    struct wide whole = round_to_integer(x, current_rounding());
    if (x.kind == NONZERO && compare(whole, x) != EQUAL) __raise_flags(FE_INEXACT);
    return whole;
}

QUICK_UNARY(rint, round_inexactly)

PUBLIC double rint(double x) {
    if (!is_within(x, 0, FRACTION_BITS)) return rint_slowly(x);
    /* The sum has no room for a fraction, so the hardware rounds it away. */
    double offset = has_sign(x) ? -0x1p52 : 0x1p52;
    return x + offset - offset;
}

#define INTEGER_FORMS(type, suffix, type_name, name, mode)                \
    PUBLIC long l##name##suffix(type x) {                                 \
        return to_integer(from_##type_name(x), mode, LONG_MIN, LONG_MAX); \
    }                                                                     \
    PUBLIC long long ll##name##suffix(type x) { return l##name##suffix(x); }

FOR_EACH_TYPE(INTEGER_FORMS, rint, current_rounding())
FOR_EACH_TYPE(INTEGER_FORMS, round, TIES_AWAY)

#define MODF_FORM(type, suffix, type_name, name)                  \
    PUBLIC type name##suffix(type x, type *whole) {               \
        *whole = trunc##suffix(x);                                \
        return copysign##suffix(x == *whole ? 0 : x - *whole, x); \
    }

FOR_EACH_TYPE(MODF_FORM, modf)
