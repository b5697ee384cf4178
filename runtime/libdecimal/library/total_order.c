/* The total order of encodings (C23 F.10.12). */
#include "library.h"

static int sign_of(long value) { return (value > 0) - (value < 0); }

static int rank_of(const struct number *x) {
    return x->kind == __DFP_QUIET_NAN ? __DFP_SIGNALING_NAN + 1 : x->kind;
}

static int order_magnitudes(const struct number *x, const struct number *y) {
    if (x->kind != y->kind) return sign_of(rank_of(x) - rank_of(y));
    if (is_nan(x)) return __nat_compare(&x->coefficient, &y->coefficient);
    int order = __dfp_compare_magnitudes(x, y);
    return order != 0 ? order : sign_of(x->exponent - y->exponent);
}

int __dfp_total_order(const struct number *x, const struct number *y) {
    int order = x->negative == y->negative ? order_magnitudes(x, y) : 1;
    return x->negative ? -order : order;
}

static int in_order(const void *x, const void *y, bool by_magnitude, const struct format *format) {
    struct number a, b;
    __dfp_load(&a, x, format);
    __dfp_load(&b, y, format);
    return (by_magnitude ? order_magnitudes(&a, &b) : __dfp_total_order(&a, &b)) <= 0;
}

#define DEFINE(T, N, format, name, by_magnitude)                                                   \
    PUBLIC int name##N(const T *x, const T *y) { return in_order(x, y, by_magnitude, format); }

EACH_WIDTH(DEFINE, totalorder, false)
EACH_WIDTH(DEFINE, totalordermag, true)
