/* The gamma function and its logarithm (C23 7.12.8): Stirling's series, after the recurrence has
 * raised the operand far enough for it, and Euler's reflection for a negative operand. */
#include "approximate.h"

enum { STIRLING_TERMS = 40, EXACT_FACTORIALS = 60 };

static const struct constant stirling_coefficients[STIRLING_TERMS] = {
#include <stirling.inc>
};

/* (x - 1/2) log(x) - x + log(2 pi) / 2 + c1 / x + c2 / x^3 + ... */
static void stirling(struct number *x, const struct format *working) {
    struct number sum, term, power;
    __dfp_copy(&sum, x);
    __dfp_log(&sum, working);
    __dfp_set(&term, true, 5, -1);
    __dfp_plus(&term, x, working);
    __dfp_times(&sum, &term, working);
    __dfp_minus(&sum, x, working);
    __dfp_set_constant(&term, &__dfp_pi, working);
    __dfp_times_integer(&term, 2, working);
    __dfp_log(&term, working);
    __dfp_over_integer(&term, 2, working);

    __dfp_copy(&power, x);
    __dfp_times(x, x, working);
    for (int k = 0; __dfp_add_term(&sum, &term, working) && k < STIRLING_TERMS; k++) {
        __dfp_set_constant(&term, &stirling_coefficients[k], working);
        __dfp_over(&term, &power, working);
        __dfp_times(&power, x, working);
    }
    __dfp_copy(x, &sum);
}

/* Leaves log(|gamma(x)|), with a small absolute error, and returns whether gamma(x) is negative. */
static bool log_gamma(struct number *x, const struct format *working) {
    struct number divisor;
    bool reflected = x->negative;
    if (reflected) {
        /* 1 / gamma(x) = -gamma(1 + |x|) sinpi(|x|) / pi */
        x->negative = false;
        __dfp_copy(&divisor, x);
        __dfp_sinpi(&divisor, working);
        struct number pi;
        __dfp_set_constant(&pi, &__dfp_pi, working);
        __dfp_under(&divisor, &pi, working);
        __dfp_plus_integer(x, 1, working);
    } else {
        __dfp_set_integer(&divisor, 1);
    }
    bool negative = reflected && !divisor.negative;
    divisor.negative = false;
    while (__dfp_compare_with(x, working->precision + 32, 0) < 0) {
        __dfp_times(&divisor, x, working);
        __dfp_plus_integer(x, 1, working);
    }
    stirling(x, working);
    __dfp_log(&divisor, working);
    __dfp_minus(x, &divisor, working);
    x->negative ^= reflected;
    return negative;
}

static void approximate_lgamma(struct number *x, const struct format *working) {
    struct number operand;
    __dfp_copy(&operand, x);
    log_gamma(x, working);
    /* Near a zero of the function, many digits have cancelled. */
    if (__dfp_compare_with(x, 1, -4) < 0) {
        __dfp_copy(x, &operand);
        log_gamma(x, &__dfp_finest);
    }
}

static void approximate_tgamma(struct number *x, const struct format *working) {
    if (magnitude_of(x) < -80) {
        /* 1/x less Euler's constant, of which only the sign can matter. */
        struct number one;
        __dfp_set_integer(&one, 1);
        __dfp_under(x, &one, working);
        __dfp_minus(x, &one, working);
        return;
    }
    bool negative = log_gamma(x, working);
    __dfp_exp(x, working);
    x->negative = negative;
}

static void gamma_logarithm(struct number *x, const struct format *format) {
    if (__dfp_propagate_nan(x, x)) return;
    if (is_infinite(x)) x->negative = false;
    else if (is_zero(x) || (x->negative && __dfp_is_integer(x))) set_pole(x, false);
    else if (compare_with_one(x) == 0 || __dfp_compare_with(x, 2, 0) == 0) __dfp_set_integer(x, 0);
    else __dfp_evaluate(x, approximate_lgamma, format);
}

static void gamma_function(struct number *x, const struct format *format) {
    if (__dfp_propagate_nan(x, x)) return;
    if (is_zero(x)) {
        set_pole(x, x->negative);
    } else if (x->negative && (is_infinite(x) || __dfp_is_integer(x))) {
        __dfp_set_invalid(x);
    } else if (__dfp_is_integer(x) && __dfp_to_long(x) <= EXACT_FACTORIALS) {
        long n = __dfp_to_long(x);
        __dfp_set_integer(x, 1);
        while (--n > 1) __nat_scale(&x->coefficient, n, 0);
    } else if (is_finite(x)) {
        __dfp_evaluate(x, approximate_tgamma, format);
    }
}

EACH_WIDTH(UNARY, lgamma, gamma_logarithm)
EACH_WIDTH(UNARY, tgamma, gamma_function)
