#include "number.h"

int __dfp_compare_magnitudes(const struct number *x, const struct number *y) {
    if (is_infinite(x) || is_infinite(y)) return is_infinite(x) - is_infinite(y);
    if (is_zero(x) || is_zero(y)) return is_zero(y) - is_zero(x);
    if (x->exponent < y->exponent) return -__dfp_compare_magnitudes(y, x);
    long difference = magnitude_of(x) - magnitude_of(y);
    if (difference != 0) return difference < 0 ? -1 : 1;
    struct natural aligned;
    __nat_copy(&aligned, &x->coefficient);
    __nat_shift_left(&aligned, x->exponent - y->exponent);
    return __nat_compare(&aligned, &y->coefficient);
}

int __dfp_compare_values(const struct number *x, const struct number *y) {
    int order = x->negative == y->negative ? __dfp_compare_magnitudes(x, y)
                                           : !(is_zero(x) && is_zero(y));
    return x->negative ? -order : order;
}

int __dfp_compare(const void *x, const void *y, enum unordered unordered,
                  const struct format *format) {
    struct number a, b;
    __dfp_load(&a, x, format);
    __dfp_load(&b, y, format);
    if (!__dfp_propagate_nan(&a, &b)) return __dfp_compare_values(&a, &b);
    if (unordered != UNORDERED) raise_flags(FE_INVALID);
    return unordered;
}
