/* The formats, making numbers, and the one place where a general result is rounded. */
#include "number.h"

const struct format __dfp_decimal32 = {4, 7, -101, 90};
const struct format __dfp_decimal64 = {8, 16, -398, 369};
const struct format __dfp_decimal128 = {16, 34, -6176, 6111};

void __dfp_set(struct number *x, bool negative, uint64_t coefficient, long exponent) {
    x->kind = __DFP_FINITE;
    x->negative = negative;
    x->sticky = false;
    x->exponent = exponent;
    __nat_set(&x->coefficient, coefficient);
}

void __dfp_set_integer(struct number *x, int64_t value) {
    __dfp_set(x, value < 0, value < 0 ? -(uint64_t)value : (uint64_t)value, 0);
}

void __dfp_set_infinite(struct number *x, bool negative) {
    __dfp_set(x, negative, 0, 0);
    x->kind = __DFP_INFINITE;
}

void __dfp_set_largest(struct number *x, bool negative, const struct format *format) {
    __dfp_set(x, negative, 0, format->max_exponent);
    for (int i = 0; i < format->precision; i++) __nat_scale(&x->coefficient, 10, 9);
}

void __dfp_set_invalid(struct number *x) {
    raise_flags(FE_INVALID);
    __dfp_set(x, false, 0, 0);
    x->kind = __DFP_QUIET_NAN;
}

void __dfp_copy(struct number *x, const struct number *source) {
    x->kind = source->kind;
    x->negative = source->negative;
    x->sticky = source->sticky;
    x->exponent = source->exponent;
    __nat_copy(&x->coefficient, &source->coefficient);
}

bool __dfp_propagate_nan(struct number *x, const struct number *y) {
    if (!is_nan(x) && !is_nan(y)) return false;
    if (y->kind > x->kind) __dfp_copy(x, y);
    if (is_signaling(x)) raise_flags(FE_INVALID);
    x->kind = __DFP_QUIET_NAN;
    return true;
}

void __dfp_pad(struct number *x, long digits) {
    __nat_shift_left(&x->coefficient, digits);
    x->exponent -= digits;
}

bool __dfp_shorten(struct number *x, long digits, int mode) {
    enum rest rest = with_sticky(__nat_shift_right(&x->coefficient, digits), x->sticky);
    x->exponent += digits;
    x->sticky = false;
    if (rounds_up(mode, x->negative, is_odd(&x->coefficient), rest)) {
        __nat_scale(&x->coefficient, 1, 1);
    }
    return rest != REST_ZERO;
}

bool __dfp_round_to_digits(struct number *x, long digits, int mode) {
    long excess = digits_of(x) - digits;
    if (excess <= 0) return false;
    bool inexact = __dfp_shorten(x, excess, mode);
    if (digits_of(x) > digits) __dfp_shorten(x, 1, mode);
    return inexact;
}

void __dfp_prefer_exponent(struct number *x, long exponent, long precision) {
    if (is_zero(x)) {
        x->exponent = exponent;
    } else if (x->exponent > exponent) {
        __dfp_pad(x, min(x->exponent - exponent, max(precision - digits_of(x), 0)));
    } else {
        long zeros = min(exponent - x->exponent, __nat_trailing_zeros(&x->coefficient));
        __nat_shift_right(&x->coefficient, zeros);
        x->exponent += zeros;
    }
}

static void overflow(struct number *x, const struct format *format) {
    raise_flags(FE_OVERFLOW | FE_INEXACT);
    if (rounds_up(__dfp_round, x->negative, true, REST_ABOVE_HALF)) {
        __dfp_set_infinite(x, x->negative);
    } else {
        __dfp_set_largest(x, x->negative, format);
    }
}

void __dfp_fit(struct number *x, const struct format *format) {
    if (!is_finite(x)) return;
    long excess = digits_of(x) - format->precision;
    if (x->exponent + excess < format->min_exponent) {
        /* Subnormal before rounding, or zero. */
        long below = format->min_exponent - x->exponent;
        if (below > 0 && __dfp_shorten(x, below, __dfp_round)) {
            raise_flags(FE_UNDERFLOW | FE_INEXACT);
        }
    } else if (excess > 0 && __dfp_round_to_digits(x, format->precision, __dfp_round)) {
        if (x->exponent <= format->max_exponent) raise_flags(FE_INEXACT);
    }
    if (x->exponent > format->max_exponent) {
        __dfp_prefer_exponent(x, format->max_exponent, format->precision);
        if (x->exponent > format->max_exponent) overflow(x, format);
    }
}

void __dfp_store(void *bits, struct number *x, const struct format *format) {
    __dfp_fit(x, format);
    __dfp_encode(bits, x, format);
}

void __dfp_apply(void *x, const void *y, binary_operation *operation, const struct format *format) {
    struct number a, b;
    __dfp_load(&a, x, format);
    __dfp_load(&b, y, format);
    operation(&a, &b, format);
    __dfp_store(x, &a, format);
}
