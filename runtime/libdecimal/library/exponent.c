/* Reading and changing the exponent (C23 7.12.6) and the quantum (7.12.15). */
#include <limits.h>
#include <math.h>

#include "library.h"

/* Any greater scale overflows or underflows every format alike. */
enum { SCALE_LIMIT = 20000 };

static void scale(struct number *x, struct number *n, ANY_FORMAT) {
    if (__dfp_propagate_nan(x, x) || is_infinite(x)) return;
    uint64_t count;
    __dfp_to_word(n, &count);
    long limited = count < SCALE_LIMIT ? count : SCALE_LIMIT;
    x->exponent += n->negative ? -limited : limited;
}

static void leading_exponent(struct number *x, ANY_FORMAT) {
    if (__dfp_propagate_nan(x, x)) return;
    if (is_infinite(x)) {
        x->negative = false;
    } else if (is_zero(x)) {
        raise_flags(FE_DIVBYZERO);
        __dfp_set_infinite(x, true);
    } else {
        __dfp_set_integer(x, magnitude_of(x));
    }
}

static long integer_exponent(const void *bits, long of_zero, long of_infinity, long of_nan,
                             const struct format *format) {
    struct number x;
    __dfp_load(&x, bits, format);
    if (is_finite(&x) && !is_zero(&x)) return magnitude_of(&x);
    __dfp_domain_error();
    return is_nan(&x) ? of_nan : is_infinite(&x) ? of_infinity : of_zero;
}

static int take_exponent(void *bits, const struct format *format) {
    struct number x;
    __dfp_load(&x, bits, format);
    __dfp_propagate_nan(&x, &x);
    int exponent = is_finite(&x) && !is_zero(&x) ? magnitude_of(&x) + 1 : 0;
    x.exponent -= exponent;
    __dfp_encode(bits, &x, format);
    return exponent;
}

static void quantum_of(struct number *x, ANY_FORMAT) {
    if (__dfp_propagate_nan(x, x)) return;
    if (is_infinite(x)) x->negative = false;
    else __dfp_set(x, false, 1, x->exponent);
}

static long long quantum_exponent(const void *bits, const struct format *format) {
    struct number x;
    __dfp_load(&x, bits, format);
    if (is_finite(&x)) return x.exponent;
    __dfp_domain_error();
    return LLONG_MIN;
}

static bool same_quantum(const void *x, const void *y, const struct format *format) {
    struct number a, b;
    __dfp_load(&a, x, format);
    __dfp_load(&b, y, format);
    return is_nan(&a) ? is_nan(&b) : a.kind == b.kind && a.exponent == b.exponent;
}

#define DEFINE(T, N, format, ...)                                                                  \
    PUBLIC int ilogb##N(T x) {                                                                     \
        return integer_exponent(&x, FP_ILOGB0, INT_MAX, FP_ILOGBNAN, format);                      \
    }                                                                                              \
    PUBLIC long llogb##N(T x) {                                                                    \
        return integer_exponent(&x, FP_LLOGB0, LONG_MAX, FP_LLOGBNAN, format);                     \
    }                                                                                              \
    PUBLIC long long llquantexp##N(T x) { return quantum_exponent(&x, format); }                   \
    PUBLIC bool samequantum##N(T x, T y) { return same_quantum(&x, &y, format); }                  \
    PUBLIC T frexp##N(T x, int *exponent) {                                                        \
        *exponent = take_exponent(&x, format);                                                     \
        return x;                                                                                  \
    }

EACH_WIDTH(DEFINE, )
EACH_WIDTH(WITH_INTEGER, ldexp, int, scale)
EACH_WIDTH(WITH_INTEGER, scalbn, int, scale)
EACH_WIDTH(WITH_INTEGER, scalbln, long, scale)
EACH_WIDTH(UNARY, logb, leading_exponent)
EACH_WIDTH(UNARY, quantum, quantum_of)
