/* The natural exponential (C23 7.12.6). A multiple of log(10) goes into the result's exponent, what
 * is left is halved four times for Taylor's series, and the result is squared back. */
#include "../fast/elementary64.h"
#include "approximate.h"

enum { HALVINGS = 4, BEYOND_EVERY_RANGE = 50000 };

/* For |x| up to about 1. */
static void small_expm1(struct number *x, const struct format *working) {
    struct number ratio, term;
    __dfp_over_integer(x, 1 << HALVINGS, working);
    __dfp_copy(&ratio, x);
    __dfp_copy(&term, x);
    long k = 1;
    do {
        __dfp_times(&term, &ratio, working);
        __dfp_over_integer(&term, ++k, working);
    } while (__dfp_add_term(x, &term, working));
    for (int i = 0; i < HALVINGS; i++) {
        __dfp_copy(&term, x);
        __dfp_plus_integer(&term, 2, working);
        __dfp_times(x, &term, working);
    }
}

void __dfp_exp(struct number *x, const struct format *working) {
    if (__dfp_compare_with(x, 1, 5) >= 0) {
        __dfp_set(x, false, 3, x->negative ? -BEYOND_EVERY_RANGE : BEYOND_EVERY_RANGE);
        return;
    }
    struct number multiple;
    __dfp_set(&multiple, false, 434294482, -9); /* 1 / log(10) */
    __dfp_times(&multiple, x, working);
    __dfp_round_to_integral(&multiple, FE_DEC_TONEAREST);
    long decades = __dfp_to_long(&multiple);
    if (decades != 0) {
        __dfp_times_constant(&multiple, &__dfp_log_10, working);
        __dfp_minus(x, &multiple, working);
    }
    small_expm1(x, working);
    __dfp_plus_integer(x, 1, working);
    x->exponent += decades;
}

void __dfp_expm1(struct number *x, const struct format *working) {
    if (compare_with_one(x) < 0) {
        small_expm1(x, working);
    } else {
        __dfp_exp(x, working);
        __dfp_plus_integer(x, -1, working);
    }
}

static void exponential(struct number *x, const struct format *format) {
    if (__dfp_propagate_nan(x, x)) return;
    if (is_zero(x)) __dfp_set_integer(x, 1);
    else if (is_finite(x)) __dfp_evaluate(x, __dfp_exp, format);
    else if (x->negative) __dfp_set_integer(x, 0);
}

static void exponential_minus_one(struct number *x, const struct format *format) {
    if (__dfp_settle_near_zero(x, !x->negative, format)) return;
    if (is_finite(x)) __dfp_evaluate(x, __dfp_expm1, format);
    else if (x->negative) __dfp_set_integer(x, -1);
}

PUBLIC _Decimal64 expd64(_Decimal64 x) {
    RETURN_IF_DECIDED(__dfp_try_exp64(bits_of(x)));
    __dfp_call_unary(&x, exponential, &__dfp_decimal64);
    return x;
}

OTHER_WIDTHS(UNARY, exp, exponential)
EACH_WIDTH(UNARY, expm1, exponential_minus_one)
