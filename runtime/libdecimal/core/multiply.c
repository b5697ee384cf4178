#include "number.h"

void __dfp_multiply(struct number *x, struct number *y, const struct format *format) {
    (void)format; /* The product is exact. */
    if (__dfp_propagate_nan(x, y)) return;
    x->negative ^= y->negative;
    if (is_finite(x) && is_finite(y)) {
        __nat_multiply(&x->coefficient, &y->coefficient);
        x->exponent += y->exponent;
    } else if (is_zero(x) || is_zero(y)) {
        __dfp_set_invalid(x);
    } else {
        __dfp_set_infinite(x, x->negative);
    }
}
