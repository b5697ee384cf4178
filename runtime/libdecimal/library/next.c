/* Neighbouring values (C23 7.12.11.3 to 7.12.11.6), which take the least exponent they can. */
#include "library.h"

static void step_outward(struct number *x, const struct format *format) {
    __nat_scale(&x->coefficient, 1, 1);
    __dfp_round_to_digits(x, format->precision, FE_DEC_TOWARDZERO);
    if (x->exponent > format->max_exponent) __dfp_set_infinite(x, x->negative);
}

static void step_inward(struct number *x, const struct format *format) {
    struct natural one;
    __nat_set(&one, 1);
    __nat_subtract(&x->coefficient, &x->coefficient, &one);
    if (x->exponent > format->min_exponent && digits_of(x) < format->precision) {
        __nat_scale(&x->coefficient, 10, 9);
        x->exponent--;
    }
}

static void step(struct number *x, bool downward, const struct format *format) {
    if (is_infinite(x)) {
        if (x->negative != downward) __dfp_set_largest(x, x->negative, format);
        return;
    }
    if (is_zero(x)) x->negative = downward;
    __dfp_prefer_exponent(x, format->min_exponent, format->precision);
    if (x->negative == downward) step_outward(x, format);
    else step_inward(x, format);
}

static void next_up(struct number *x, const struct format *format) {
    if (!__dfp_propagate_nan(x, x)) step(x, false, format);
}

static void next_down(struct number *x, const struct format *format) {
    if (!__dfp_propagate_nan(x, x)) step(x, true, format);
}

static void next_after(struct number *x, struct number *y, const struct format *format) {
    if (__dfp_propagate_nan(x, y)) return;
    int order = __dfp_compare_values(x, y);
    if (order == 0) {
        __dfp_copy(x, y);
        return;
    }
    step(x, order > 0, format);
    if (is_infinite(x)) raise_flags(FE_OVERFLOW | FE_INEXACT);
    else if (is_subnormal(x, format)) raise_flags(FE_UNDERFLOW | FE_INEXACT);
}

static void next_toward(void *x, const void *y, const struct format *format) {
    begin_call();
    struct number a, b;
    __dfp_load(&a, x, format);
    __dfp_load(&b, y, &__dfp_decimal128);
    next_after(&a, &b, format);
    __dfp_store_narrowed(x, &a, format);
    __dfp_end_call();
}

#define TOWARD(T, N, format, ...)                                                                  \
    PUBLIC T nexttoward##N(T x, _Decimal128 y) {                                                   \
        next_toward(&x, &y, format);                                                               \
        return x;                                                                                  \
    }

EACH_WIDTH(UNARY, nextup, next_up)
EACH_WIDTH(UNARY, nextdown, next_down)
EACH_WIDTH(BINARY, nextafter, next_after)
EACH_WIDTH(TOWARD, )
