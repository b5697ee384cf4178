#include "number.h"

/* Brings `upper`, whose exponent is the greater, to the exponent of `lower`.
 *
 * An operand that lies wholly below the other's digits and below the place of rounding affects
 * only the direction of rounding. It is first moved up to just beneath them, which bounds the sum.
 */
static void align(struct number *upper, struct number *lower, long precision) {
    long gap = upper->exponent - lower->exponent;
    if (gap > precision && !is_zero(upper)) {
        gap = min(gap, max(precision + 3 - digits_of(upper), 1) + digits_of(lower));
        lower->exponent = upper->exponent - gap;
    }
    __dfp_pad(upper, gap);
}

void __dfp_add(struct number *x, struct number *y, const struct format *format) {
    if (!is_finite(x) || !is_finite(y)) {
        if (__dfp_propagate_nan(x, y)) return;
        if (is_finite(x)) __dfp_copy(x, y);
        else if (is_infinite(y) && x->negative != y->negative) __dfp_set_invalid(x);
        return;
    }
    if (x->exponent > y->exponent) align(x, y, format->precision);
    else align(y, x, format->precision);

    struct natural *a = &x->coefficient, *b = &y->coefficient;
    if (x->negative == y->negative) {
        __nat_add(a, b);
    } else if (__nat_compare(a, b) < 0) {
        __nat_subtract(a, b, a);
        x->negative = y->negative;
    } else {
        __nat_subtract(a, a, b);
        if (is_zero(x)) x->negative = __dfp_round == FE_DEC_DOWNWARD;
    }
}

void __dfp_subtract(struct number *x, struct number *y, const struct format *format) {
    if (!is_nan(y)) y->negative = !y->negative;
    __dfp_add(x, y, format);
}
