/* The error function and its complement (C23 7.12.8). */
#include "approximate.h"

/* Multiplies by exp(-x^2) / sqrt(pi). */
static void times_density(struct number *result, const struct number *x,
                          const struct format *working) {
    struct number factor;
    __dfp_copy(&factor, x);
    __dfp_times(&factor, x, working);
    factor.negative = true;
    __dfp_exp(&factor, working);
    __dfp_times(result, &factor, working);
    __dfp_set_constant(&factor, &__dfp_pi, working);
    __dfp_root(&factor, working);
    __dfp_over(result, &factor, working);
}

/* The density times 2x (1 + 2x^2 / 3 + (2x^2)^2 / (3 * 5) + ...), whose terms have one sign. */
static void approximate_erf(struct number *x, const struct format *working) {
    struct number sum, ratio, term;
    __dfp_copy(&sum, x);
    __dfp_times_integer(&sum, 2, working);
    __dfp_copy(&term, &sum);
    __dfp_copy(&ratio, &sum);
    __dfp_times(&ratio, x, working);
    long odd = 1;
    do {
        __dfp_times(&term, &ratio, working);
        __dfp_over_integer(&term, odd += 2, working);
    } while (__dfp_add_term(&sum, &term, working));
    times_density(&sum, x, working);
    __dfp_copy(x, &sum);
}

/* From 4 up, the density over Laplace's continued fraction x + (1/2) / (x + (2/2) / (x + ...)). */
static void approximate_erfc(struct number *x, const struct format *working) {
    if (x->negative || __dfp_compare_with(x, 4, 0) < 0) {
        approximate_erf(x, working);
        x->negative = !x->negative;
        __dfp_plus_integer(x, 1, working);
        return;
    }
    struct number fraction, numerator;
    __dfp_copy(&fraction, x);
    __dfp_round_to_integral(&fraction, FE_DEC_TOWARDZERO);
    long whole = __dfp_to_long(&fraction), digits = working->precision;
    for (long k = digits + digits * digits / whole / whole; k >= 0; k--) {
        __dfp_set(&numerator, false, k == 0 ? 10 : 5 * k, -1);
        __dfp_under(&fraction, &numerator, working);
        if (k != 0) __dfp_plus(&fraction, x, working);
    }
    times_density(&fraction, x, working);
    __dfp_copy(x, &fraction);
}

/* From here on, erf(x) is within 10^-44 of its limit. */
static bool is_far_out(const struct number *x) { return __dfp_compare_with(x, 10, 0) >= 0; }

static void error_function(struct number *x, const struct format *format) {
    if (__dfp_propagate_nan(x, x)) return;
    if (is_zero(x)) x->exponent = 0;
    else if (is_far_out(x)) __dfp_approach(x, x->negative ? -1 : 1);
    else __dfp_evaluate(x, approximate_erf, format);
}

static void complement(struct number *x, const struct format *format) {
    if (__dfp_propagate_nan(x, x)) return;
    if (is_zero(x)) __dfp_set_integer(x, 1);
    else if (x->negative && is_far_out(x)) __dfp_approach(x, 2);
    else if (is_infinite(x)) __dfp_set_integer(x, 0);
    else __dfp_evaluate(x, approximate_erfc, format);
}

EACH_WIDTH(UNARY, erf, error_function)
EACH_WIDTH(UNARY, erfc, complement)
