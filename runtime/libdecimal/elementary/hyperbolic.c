/* The hyperbolic functions (C23 7.12.5), in forms of expm1 and log1p that do not cancel. */
#include "approximate.h"

/* With e = expm1(x): (e + e / (e + 1)) / 2. */
static void approximate_sinh(struct number *x, const struct format *working) {
    struct number ratio;
    __dfp_expm1(x, working);
    __dfp_copy(&ratio, x);
    __dfp_plus_integer(&ratio, 1, working);
    __dfp_under(&ratio, x, working);
    __dfp_plus(x, &ratio, working);
    __dfp_over_integer(x, 2, working);
}

/* With e = expm1(x): 1 + e^2 / (2 (e + 1)). */
static void approximate_cosh(struct number *x, const struct format *working) {
    struct number divisor;
    __dfp_expm1(x, working);
    __dfp_copy(&divisor, x);
    __dfp_plus_integer(&divisor, 1, working);
    __dfp_times(x, x, working);
    __dfp_over(x, &divisor, working);
    __dfp_over_integer(x, 2, working);
    __dfp_plus_integer(x, 1, working);
}

/* With e = expm1(2x): e / (e + 2). */
static void approximate_tanh(struct number *x, const struct format *working) {
    struct number divisor;
    __dfp_times_integer(x, 2, working);
    __dfp_expm1(x, working);
    __dfp_copy(&divisor, x);
    __dfp_plus_integer(&divisor, 2, working);
    __dfp_over(x, &divisor, working);
}

/* log1p(x + x^2 / (1 + sqrt(1 + x^2))). */
static void approximate_asinh(struct number *x, const struct format *working) {
    struct number square, part;
    __dfp_copy(&square, x);
    __dfp_times(&square, x, working);
    __dfp_copy(&part, &square);
    __dfp_plus_integer(&part, 1, working);
    __dfp_root(&part, working);
    __dfp_plus_integer(&part, 1, working);
    __dfp_under(&part, &square, working);
    __dfp_plus(x, &part, working);
    __dfp_log1p(x, working);
}

/* With t = x - 1: log1p(t + sqrt(t (x + 1))). */
static void approximate_acosh(struct number *x, const struct format *working) {
    struct number part;
    __dfp_copy(&part, x);
    __dfp_plus_integer(&part, 1, working);
    __dfp_plus_integer(x, -1, working);
    __dfp_times(&part, x, working);
    __dfp_root(&part, working);
    __dfp_plus(x, &part, working);
    __dfp_log1p(x, working);
}

/* log1p(-2x / (x - 1)) / 2. */
static void approximate_atanh(struct number *x, const struct format *working) {
    struct number divisor;
    __dfp_copy(&divisor, x);
    __dfp_plus_integer(&divisor, -1, working);
    __dfp_times_integer(x, -2, working);
    __dfp_over(x, &divisor, working);
    __dfp_log1p(x, working);
    __dfp_over_integer(x, 2, working);
}

static void sine(struct number *x, const struct format *format) {
    if (__dfp_settle_near_zero(x, true, format) || is_infinite(x)) return;
    __dfp_evaluate_odd(x, approximate_sinh, format);
}

static void cosine(struct number *x, const struct format *format) {
    if (__dfp_propagate_nan(x, x)) return;
    x->negative = false;
    if (is_zero(x)) __dfp_set_integer(x, 1);
    else if (is_finite(x)) __dfp_evaluate(x, approximate_cosh, format);
}

static void tangent(struct number *x, const struct format *format) {
    if (__dfp_settle_near_zero(x, false, format)) return;
    if (__dfp_compare_with(x, 50, 0) >= 0) __dfp_approach(x, x->negative ? -1 : 1);
    else __dfp_evaluate_odd(x, approximate_tanh, format);
}

static void inverse_sine(struct number *x, const struct format *format) {
    if (__dfp_settle_near_zero(x, false, format) || is_infinite(x)) return;
    __dfp_evaluate_odd(x, approximate_asinh, format);
}

static void inverse_cosine(struct number *x, const struct format *format) {
    if (__dfp_propagate_nan(x, x)) return;
    int order = compare_with_one(x);
    if (x->negative || order < 0) __dfp_set_invalid(x);
    else if (order == 0) __dfp_set_integer(x, 0);
    else if (is_finite(x)) __dfp_evaluate(x, approximate_acosh, format);
}

static void inverse_tangent(struct number *x, const struct format *format) {
    if (__dfp_settle_near_zero(x, true, format)) return;
    int order = compare_with_one(x);
    if (order > 0) __dfp_set_invalid(x);
    else if (order == 0) set_pole(x, x->negative);
    else __dfp_evaluate_odd(x, approximate_atanh, format);
}

EACH_WIDTH(UNARY, sinh, sine)
EACH_WIDTH(UNARY, cosh, cosine)
EACH_WIDTH(UNARY, tanh, tangent)
EACH_WIDTH(UNARY, asinh, inverse_sine)
EACH_WIDTH(UNARY, acosh, inverse_cosine)
EACH_WIDTH(UNARY, atanh, inverse_tangent)
