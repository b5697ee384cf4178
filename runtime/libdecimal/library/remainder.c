/* The remainders (C23 7.12.10) and the fractional part (7.12.6.18), which are always exact. */
#include "library.h"

enum { DIGITS_PER_STEP = 198 };

/* Leaves the remainder of truncating division in x, with y at the same exponent, and returns
 * whether the quotient is odd. Thousands of zeros may follow x, so they are brought down in steps.
 */
static bool reduce(struct number *x, struct number *y) {
    if (y->exponent > x->exponent) __dfp_pad(y, y->exponent - x->exponent);
    struct natural quotient;
    do {
        __dfp_pad(x, min(x->exponent - y->exponent, DIGITS_PER_STEP));
        __nat_divide(&quotient, &x->coefficient, &y->coefficient);
    } while (x->exponent > y->exponent);
    return is_odd(&quotient);
}

/* Whether x already holds the result, because an operand is special or y is far greater. */
static bool settled(struct number *x, const struct number *y, const struct format *format) {
    if (__dfp_propagate_nan(x, y)) return true;
    if (is_infinite(x) || is_zero(y)) {
        __dfp_set_invalid(x);
        return true;
    }
    return is_infinite(y) || y->exponent - x->exponent > format->precision;
}

static void truncated_remainder(struct number *x, struct number *y, const struct format *format) {
    if (!settled(x, y, format)) reduce(x, y);
}

static void nearest_remainder(struct number *x, struct number *y, const struct format *format) {
    if (settled(x, y, format)) return;
    bool odd = reduce(x, y);
    __nat_subtract(&y->coefficient, &y->coefficient, &x->coefficient);
    if (__nat_compare(&x->coefficient, &y->coefficient) + odd > 0) {
        __nat_copy(&x->coefficient, &y->coefficient);
        x->negative = !x->negative;
    }
}

static void split(void *bits, void *whole_bits, const struct format *format) {
    struct number x, whole;
    __dfp_load(&x, bits, format);
    __dfp_propagate_nan(&x, &x);
    __dfp_copy(&whole, &x);
    __dfp_round_to_integral(&whole, FE_DEC_TOWARDZERO);
    __dfp_encode(whole_bits, &whole, format);
    if (is_infinite(&x)) {
        __dfp_set(&x, x.negative, 0, 0);
    } else if (is_finite(&x)) {
        __dfp_pad(&whole, whole.exponent - x.exponent);
        __nat_subtract(&x.coefficient, &x.coefficient, &whole.coefficient);
    }
    __dfp_encode(bits, &x, format);
}

#define MODF(T, N, format, ...)                                                                    \
    PUBLIC T modf##N(T x, T *whole) {                                                              \
        split(&x, whole, format);                                                                  \
        return x;                                                                                  \
    }

EACH_WIDTH(BINARY, fmod, truncated_remainder)
EACH_WIDTH(BINARY, remainder, nearest_remainder)
EACH_WIDTH(MODF, )
