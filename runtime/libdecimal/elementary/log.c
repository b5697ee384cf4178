/* The logarithms (C23 7.12.6). Powers of ten and two bring the operand near 1, exactly, and there
 * log(1 + t) is 2 atanh(t / (2 + t)). */
#include "../fast/elementary64.h"
#include "approximate.h"

enum base { BASE_E, BASE_2, BASE_10 };

static void small_log1p(struct number *x, const struct format *working) {
    struct number divisor;
    __dfp_copy(&divisor, x);
    __dfp_plus_integer(&divisor, 2, working);
    __dfp_over(x, &divisor, working);
    __dfp_odd_series(x, false, working);
    __dfp_times_integer(x, 2, working);
}

static void add_multiple(struct number *x, long count, const struct constant *constant,
                         const struct format *working) {
    if (count == 0) return;
    struct number multiple;
    __dfp_set_integer(&multiple, count);
    __dfp_times_constant(&multiple, constant, working);
    __dfp_plus(x, &multiple, working);
}

/* Leaves the natural logarithm of x / 10^n, and returns n. */
static long log_within_decade(struct number *x, const struct format *working) {
    long decades = magnitude_of(x), halvings = 0;
    x->exponent -= decades;
    if (__dfp_compare_with(x, 7, 0) >= 0) {
        x->exponent--;
        decades++;
    }
    for (; __dfp_compare_with(x, 14, -1) >= 0; halvings++) __dfp_scale_by_two(x, -1);
    __dfp_plus_integer(x, -1, working);
    small_log1p(x, working);
    add_multiple(x, halvings, &__dfp_log_2, working);
    return decades;
}

void __dfp_log(struct number *x, const struct format *working) {
    add_multiple(x, log_within_decade(x, working), &__dfp_log_10, working);
}

static bool is_small(const struct number *x) { return __dfp_compare_with(x, 3, -1) < 0; }

void __dfp_log1p(struct number *x, const struct format *working) {
    if (is_small(x)) {
        small_log1p(x, working);
    } else {
        __dfp_plus_integer(x, 1, working);
        __dfp_log(x, working);
    }
}

static void log_2(struct number *x, const struct format *working) {
    __dfp_log(x, working);
    __dfp_over_constant(x, &__dfp_log_2, working);
}

static void log_2_of_successor(struct number *x, const struct format *working) {
    __dfp_log1p(x, working);
    __dfp_over_constant(x, &__dfp_log_2, working);
}

static void log_10(struct number *x, const struct format *working) {
    long decades = log_within_decade(x, working);
    __dfp_over_constant(x, &__dfp_log_10, working);
    __dfp_plus_integer(x, decades, working);
}

static void log_10_of_successor(struct number *x, const struct format *working) {
    if (is_small(x)) {
        small_log1p(x, working);
        __dfp_over_constant(x, &__dfp_log_10, working);
    } else {
        __dfp_plus_integer(x, 1, working);
        log_10(x, working);
    }
}

static approximation *const approximations[3][2] = {
    [BASE_E] = {__dfp_log, __dfp_log1p},
    [BASE_2] = {log_2, log_2_of_successor},
    [BASE_10] = {log_10, log_10_of_successor},
};

/* Whether x, which is above zero, is a whole power of the base. It changes x. */
static bool is_power(struct number *x, enum base base, long *exponent) {
    *exponent = base == BASE_10 ? magnitude_of(x) : 0;
    x->exponent -= *exponent;
    /* Of the powers of two, only those that are within 10^34 of 1 either way fit a format. */
    if (base == BASE_2 && magnitude_of(x) >= -35 && magnitude_of(x) <= 35) {
        *exponent = magnitude_of(x) * 217706 >> 16; /* times log2(10) */
        __dfp_scale_by_two(x, -*exponent);
        for (; compare_with_one(x) > 0; ++*exponent) __dfp_scale_by_two(x, -1);
    }
    return compare_with_one(x) == 0 && !x->sticky;
}

static void logarithm(struct number *x, enum base base, bool of_successor,
                      const struct format *format) {
    if (__dfp_propagate_nan(x, x)) return;
    if (base == BASE_E && of_successor && __dfp_settle_near_zero(x, x->negative, format)) return;
    struct number argument, one;
    __dfp_copy(&argument, x);
    __dfp_set_integer(&one, 1);
    if (of_successor) __dfp_add(&argument, &one, format);

    long exponent;
    if (is_zero(&argument)) set_pole(x, true);
    else if (argument.negative) __dfp_set_invalid(x);
    else if (is_infinite(x)) return;
    else if (is_zero(x)) x->exponent = 0;
    else if (is_power(&argument, base, &exponent)) __dfp_set_integer(x, exponent);
    else __dfp_evaluate(x, approximations[base][of_successor], format);
}

#define DEFINE(name, base, of_successor)                                                           \
    static void name##_operation(struct number *x, const struct format *format) {                  \
        logarithm(x, base, of_successor, format);                                                  \
    }                                                                                              \
    EACH_WIDTH(UNARY, name, name##_operation)

static void log_operation(struct number *x, const struct format *format) {
    logarithm(x, BASE_E, false, format);
}

PUBLIC _Decimal64 logd64(_Decimal64 x) {
    RETURN_IF_DECIDED(__dfp_try_log64(bits_of(x)));
    __dfp_call_unary(&x, log_operation, &__dfp_decimal64);
    return x;
}

OTHER_WIDTHS(UNARY, log, log_operation)
DEFINE(log2, BASE_2, false)
DEFINE(log10, BASE_10, false)
DEFINE(log1p, BASE_E, true)
DEFINE(log2p1, BASE_2, true)
DEFINE(log10p1, BASE_10, true)
EACH_WIDTH(UNARY, logp1, log1p_operation)
