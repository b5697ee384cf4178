#include "number.h"

void __dfp_quantize(struct number *x, struct number *y, const struct format *format) {
    if (__dfp_propagate_nan(x, y)) return;
    long gap = x->exponent - y->exponent;
    if (is_infinite(x) || is_infinite(y)) {
        if (x->kind != y->kind) __dfp_set_invalid(x);
    } else if (gap < 0) {
        if (__dfp_shorten(x, -gap, __dfp_round)) raise_flags(FE_INEXACT);
    } else if (is_zero(x) || digits_of(x) + gap <= format->precision) {
        __dfp_pad(x, gap);
    } else {
        __dfp_set_invalid(x);
    }
}
