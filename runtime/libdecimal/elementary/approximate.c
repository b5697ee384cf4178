#include "approximate.h"

/* A working precision is one digit more than a whole number of limbs, so that a number is truncated
 * by dropping limbs. */
const struct format __dfp_finest = {.precision = 13 * LIMB_DIGITS + 1};

enum { CHECKED_DIGITS = 8, CHECKED_HALF = 50000000 };

const struct constant __dfp_log_2 =
#include <log_2.inc>
    ;
const struct constant __dfp_log_10 =
#include <log_10.inc>
    ;
const struct constant __dfp_pi =
#include <pi.inc>
    ;

static long limbs_of(const struct format *working) { return working->precision / LIMB_DIGITS + 1; }

static void truncate(struct number *x, const struct format *working) {
    struct natural *n = &x->coefficient;
    long excess = n->length - limbs_of(working);
    x->sticky = false;
    if (excess <= 0) return;
    n->length -= excess;
    for (long i = 0; i < n->length; i++) n->limbs[i] = n->limbs[i + excess];
    x->exponent += excess * LIMB_DIGITS;
}

static void operate(binary_operation *operation, struct number *x, const struct number *y,
                    const struct format *working) {
    struct number operand;
    __dfp_copy(&operand, y);
    operation(x, &operand, working);
    truncate(x, working);
}

void __dfp_plus(struct number *x, const struct number *y, const struct format *working) {
    operate(__dfp_add, x, y, working);
}

void __dfp_minus(struct number *x, const struct number *y, const struct format *working) {
    operate(__dfp_subtract, x, y, working);
}

void __dfp_times(struct number *x, const struct number *y, const struct format *working) {
    operate(__dfp_multiply, x, y, working);
}

void __dfp_over(struct number *x, const struct number *y, const struct format *working) {
    operate(__dfp_divide, x, y, working);
}

void __dfp_under(struct number *x, const struct number *y, const struct format *working) {
    struct number quotient;
    __dfp_copy(&quotient, y);
    __dfp_over(&quotient, x, working);
    __dfp_copy(x, &quotient);
}

void __dfp_root(struct number *x, const struct format *working) {
    __dfp_square_root(x, working);
    truncate(x, working);
}

void __dfp_plus_integer(struct number *x, long n, const struct format *working) {
    struct number y;
    __dfp_set_integer(&y, n);
    __dfp_plus(x, &y, working);
}

void __dfp_times_integer(struct number *x, long n, const struct format *working) {
    struct number y;
    __dfp_set_integer(&y, n);
    __dfp_times(x, &y, working);
}

void __dfp_over_integer(struct number *x, long n, const struct format *working) {
    __dfp_pad(x, max(limbs_of(working) + 1 - x->coefficient.length, 0) * LIMB_DIGITS);
    __nat_divide_small(&x->coefficient, n);
    truncate(x, working);
}

bool __dfp_add_term(struct number *sum, const struct number *term, const struct format *working) {
    __dfp_plus(sum, term, working);
    return !is_zero(term) && magnitude_of(term) >= magnitude_of(sum) - working->precision;
}

void __dfp_odd_series(struct number *x, bool alternating, const struct format *working) {
    struct number power, square, term;
    __dfp_copy(&power, x);
    __dfp_copy(&square, x);
    __dfp_times(&square, x, working);
    square.negative = alternating;
    long odd = 1;
    do {
        __dfp_times(&power, &square, working);
        __dfp_copy(&term, &power);
        __dfp_over_integer(&term, odd += 2, working);
    } while (__dfp_add_term(x, &term, working));
}

void __dfp_set_constant(struct number *x, const struct constant *constant,
                        const struct format *working) {
    long length = limbs_of(working);
    __dfp_set(x, constant->negative, 0, constant->exponent - length * LIMB_DIGITS);
    x->coefficient.length = length;
    for (long i = 0; i < length; i++) x->coefficient.limbs[i] = constant->limbs[length - 1 - i];
}

void __dfp_times_constant(struct number *x, const struct constant *constant,
                          const struct format *working) {
    struct number y;
    __dfp_set_constant(&y, constant, working);
    __dfp_times(x, &y, working);
}

void __dfp_over_constant(struct number *x, const struct constant *constant,
                         const struct format *working) {
    struct number y;
    __dfp_set_constant(&y, constant, working);
    __dfp_over(x, &y, working);
}

static struct format first_precision(const struct format *format) {
    return (struct format){.precision = (format->precision + 28) / LIMB_DIGITS * LIMB_DIGITS + 1};
}

/* Marks an approximation as inexact, and returns whether its digits beyond the format's are clear
 * of both a tie and a whole number. */
static bool finish(struct number *x, const struct format *format) {
    long wanted = format->precision + CHECKED_DIGITS;
    __dfp_pad(x, max(wanted - digits_of(x), 0));
    x->sticky = true;
    struct natural leading;
    __nat_copy(&leading, &x->coefficient);
    __nat_shift_right(&leading, max(digits_of(x) - wanted, 0));
    return leading.length != 0 && (leading.limbs[0] + 1) % CHECKED_HALF > 1;
}

void __dfp_evaluate(struct number *x, approximation *function, const struct format *format) {
    struct format working = first_precision(format);
    struct number operand;
    __dfp_copy(&operand, x);
    function(x, &working);
    if (finish(x, format)) return;
    __dfp_copy(x, &operand);
    function(x, &__dfp_finest);
    finish(x, format);
}

void __dfp_evaluate_two(struct number *x, const struct number *y, approximation_of_two *function,
                        const struct format *format) {
    struct format working = first_precision(format);
    struct number operand;
    __dfp_copy(&operand, x);
    function(x, y, &working);
    if (finish(x, format)) return;
    __dfp_copy(x, &operand);
    function(x, y, &__dfp_finest);
    finish(x, format);
}

void __dfp_evaluate_odd(struct number *x, approximation *function, const struct format *format) {
    bool negative = x->negative;
    x->negative = false;
    __dfp_evaluate(x, function, format);
    x->negative ^= negative;
}

void __dfp_nudge(struct number *x, bool outward) {
    struct natural hair;
    __nat_set(&hair, !outward);
    __dfp_pad(x, __dfp_decimal128.precision + 2);
    __nat_subtract(&x->coefficient, &x->coefficient, &hair);
    x->sticky = true;
}

void __dfp_approach(struct number *x, long limit) {
    bool reached = is_infinite(x);
    __dfp_set_integer(x, limit);
    if (!reached) __dfp_nudge(x, false);
}

bool __dfp_settle_near_zero(struct number *x, bool outward, const struct format *format) {
    if (__dfp_propagate_nan(x, x)) return true;
    if (is_zero(x)) {
        x->exponent = 0;
        return true;
    }
    if (is_infinite(x) || magnitude_of(x) >= -format->precision - 2) return false;
    __dfp_nudge(x, outward);
    return true;
}

int __dfp_compare_with(const struct number *x, uint64_t coefficient, long exponent) {
    struct number y;
    __dfp_set(&y, false, coefficient, exponent);
    return __dfp_compare_magnitudes(x, &y);
}

bool __dfp_is_integer(const struct number *x) {
    return is_finite(x) && (is_zero(x) || __nat_trailing_zeros(&x->coefficient) >= -x->exponent);
}

int __dfp_last_digits(const struct number *x) {
    if (is_zero(x) || x->exponent >= 2) return 0;
    struct number whole;
    __dfp_copy(&whole, x);
    __dfp_prefer_exponent(&whole, 0, digits_of(x) + 1);
    return whole.coefficient.limbs[0] % 100;
}

long __dfp_to_long(const struct number *x) {
    uint64_t magnitude, limit = __dfp_powers_of_ten[18];
    if (!__dfp_to_word(x, &magnitude) || magnitude > limit) magnitude = limit;
    return x->negative ? -magnitude : magnitude;
}
