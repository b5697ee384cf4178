/* The remainders, all of which are exact. */

#include "forms.h"

/* The remainder of a truncated division of magnitudes, and the low bits of the quotient. */
static struct wide long_divide(struct wide x, struct wide y, unsigned *quotient) {
    if (x.exponent < y.exponent) return x;
    /* Operands have at most 113 bits, so this makes room at the top and loses nothing. */
    shift_right(&x.high, &x.low, 1);
    shift_right(&y.high, &y.low, 1);
    for (int steps = x.exponent - y.exponent;; steps--) {
        bool fits = !is_below(x.high, x.low, y.high, y.low);
        if (fits) subtract_words(&x.high, &x.low, y.high, y.low);
        *quotient = *quotient << 1 | fits;
        if (steps == 0) return from_words(x.high, x.low, y.exponent - 126, false);
        shift_left(&x.high, &x.low, 1);
    }
}

static struct wide remainder_of(struct wide x, struct wide y, enum rounding mode, int *low_bits) {
    *low_bits = 0;
    if (is_nan(x) || is_nan(y)) return choose_nan(x, y);
    if (x.kind == INFINITE || y.kind == ZERO) return domain_error();
    if (x.kind == ZERO || y.kind == INFINITE) return x;
    unsigned quotient = 0;
    struct wide rest = long_divide(absolute(x), absolute(y), &quotient);
    enum order to_half = compare(scale(rest, 1), absolute(y));
    if (rounds_away(mode, false, quotient & 1, to_half != LESS, to_half != EQUAL)) {
        rest = subtract(rest, absolute(y));
        quotient++;
    }
    *low_bits = x.negative != y.negative ? -(int)(quotient % 8) : (int)(quotient % 8);
    return x.negative ? negate(rest) : rest;
}

static struct wide truncated_remainder(struct wide x, struct wide y) {
    return remainder_of(x, y, TOWARD_ZERO, &(int){0});
}

QUICK_BINARY(fmod, truncated_remainder)

static inline u64 significand_of(double x) { return (bits_of(x) << 11 | TOP_BIT) >> 11; }

PUBLIC double fmod(double x, double y) {
    enum { SPARE_BITS = 63 - FRACTION_BITS };
    if (!is_normal(x) || !is_within(y, -900, BIAS + 1)) return fmod_slowly(x, y);
    int steps = exponent_of(x) - exponent_of(y);
    if (steps < 0) return x;
    u64 rest = significand_of(x), divisor = significand_of(y);
    for (; steps > SPARE_BITS; steps -= SPARE_BITS) rest = (rest << SPARE_BITS) % divisor;
    rest = (rest << steps) % divisor;
    double result = (long)rest * power_of_two(exponent_of(y) - FRACTION_BITS);
    return has_sign(x) ? -result : result;
}

#define NEAREST_FORMS(type, suffix, type_name, mode)                                               \
    PUBLIC type remquo##suffix(type x, type y, int *quotient) {                                    \
        struct wide rest = remainder_of(from_##type_name(x), from_##type_name(y), mode, quotient); \
        return to_##type_name(rest, FLAGS_ONLY);                                                   \
    }                                                                                              \
    PUBLIC type remainder##suffix(type x, type y) { return remquo##suffix(x, y, &(int){0}); }

FOR_EACH_TYPE(NEAREST_FORMS, TIES_TO_EVEN)
