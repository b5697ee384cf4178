#include "number.h"

static void divide_finite(struct number *x, const struct number *y, long precision) {
    long preferred = x->exponent -= y->exponent;
    __dfp_pad(x, max(precision + 1 + digits_of(y) - digits_of(x), 0));
    struct natural remainder;
    __nat_copy(&remainder, &x->coefficient);
    __nat_divide(&x->coefficient, &remainder, &y->coefficient);
    x->sticky = remainder.length != 0;
    if (!x->sticky) __dfp_prefer_exponent(x, preferred, precision);
}

void __dfp_divide(struct number *x, struct number *y, const struct format *format) {
    if (__dfp_propagate_nan(x, y)) return;
    x->negative ^= y->negative;
    if (is_infinite(x)) {
        if (is_infinite(y)) __dfp_set_invalid(x);
    } else if (is_infinite(y)) {
        __dfp_set(x, x->negative, 0, format->min_exponent);
    } else if (!is_zero(y)) {
        divide_finite(x, y, format->precision);
    } else if (is_zero(x)) {
        __dfp_set_invalid(x);
    } else {
        raise_flags(FE_DIVBYZERO);
        __dfp_set_infinite(x, x->negative);
    }
}
