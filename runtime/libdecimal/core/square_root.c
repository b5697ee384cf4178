#include "number.h"

/* Replaces n, which is not zero, with the floor of its root, and returns whether that is exact.
 * Newton's iteration falls from any start above the root, and stops falling at the floor. */
static bool integer_root(struct natural *n) {
    struct natural root, next, remainder;
    long half = max(__nat_digits(n) - 15, 0) / 2;
    __nat_copy(&root, n);
    __nat_shift_right(&root, 2 * half);
    uint64_t leading = __nat_to_binary(&root).low, start = 100000000;
    while (start * start > leading) start = (start + leading / start) / 2;
    __nat_set(&root, start + 1);
    __nat_shift_left(&root, half);

    for (;;) {
        __nat_copy(&remainder, n);
        __nat_divide(&next, &remainder, &root);
        int order = __nat_compare(&next, &root);
        if (order >= 0) {
            __nat_copy(n, &root);
            return order == 0 && remainder.length == 0;
        }
        __nat_add(&root, &next);
        __nat_divide_small(&root, 2);
    }
}

void __dfp_square_root(struct number *x, const struct format *format) {
    if (__dfp_propagate_nan(x, x)) return;
    long preferred = x->exponent >> 1;
    if (is_zero(x)) {
        x->exponent = preferred;
    } else if (x->negative) {
        __dfp_set_invalid(x);
    } else if (is_finite(x)) {
        __dfp_pad(x, max(2 * format->precision + 1 - digits_of(x), 0));
        __dfp_pad(x, x->exponent & 1);
        x->exponent /= 2;
        x->sticky = !integer_root(&x->coefficient);
        if (!x->sticky) __dfp_prefer_exponent(x, preferred, format->precision);
    }
}
