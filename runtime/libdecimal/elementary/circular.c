/* Sine, cosine and tangent, of radians and of half turns (C23 7.12.4).
 *
 * An angle is measured in quarter turns, whose nearest integer picks the quadrant. For radians that
 * takes the digits of 2/pi near the operand's exponent; those before them add only whole turns.
 */
#include "approximate.h"

enum { TWO_OVER_PI_LIMBS = 704 };

/* Beyond the working precision: for the coefficient's digits, and as many again that can cancel. */
enum { SPARE_LIMBS = 12 };

static const uint32_t two_over_pi[TWO_OVER_PI_LIMBS] = {
#include <two_over_pi.inc>
};

enum function { SINE, COSINE, TANGENT };

static void from_radians(struct number *x, const struct format *working) {
    long first = max(x->exponent - 2, 0) / LIMB_DIGITS;
    struct natural window;
    window.length = working->precision / LIMB_DIGITS + SPARE_LIMBS;
    long end = first + window.length;
    for (long i = 0; i < window.length; i++) window.limbs[i] = two_over_pi[end - 1 - i];
    drop_leading_zeros(&window);
    __nat_multiply(&x->coefficient, &window);
    x->exponent -= end * LIMB_DIGITS;
}

static void from_half_turns(struct number *x) { __nat_scale(&x->coefficient, 2, 0); }

/* Leaves a fraction of at most one half either way, and returns the quadrant; x is not negative. */
static int take_quadrant(struct number *x, const struct format *working) {
    struct number whole;
    __dfp_copy(&whole, x);
    __dfp_round_to_integral(&whole, FE_DEC_TONEAREST);
    __dfp_minus(x, &whole, working);
    return __dfp_last_digits(&whole) % 4;
}

/* The sine of so many quarter turns and `angle` radians, by Taylor's series. */
static void sine_in_quadrant(struct number *x, int quadrant, const struct number *angle,
                             const struct format *working) {
    struct number ratio, term;
    __dfp_copy(&ratio, angle);
    __dfp_times(&ratio, angle, working);
    ratio.negative = true;
    long k = quadrant % 2 == 0;
    if (k == 1) __dfp_copy(x, angle);
    else __dfp_set_integer(x, 1);
    __dfp_copy(&term, x);
    do {
        k += 2;
        __dfp_times(&term, &ratio, working);
        __dfp_over_integer(&term, k * (k - 1), working);
    } while (__dfp_add_term(x, &term, working));
    x->negative ^= quadrant % 4 >= 2;
}

static void of_quarter_turns(struct number *x, enum function function,
                             const struct format *working) {
    int quadrant = take_quadrant(x, working);
    struct number angle, cosine;
    __dfp_copy(&angle, x);
    __dfp_times_constant(&angle, &__dfp_pi, working);
    __dfp_over_integer(&angle, 2, working);
    sine_in_quadrant(x, quadrant + (function == COSINE), &angle, working);
    if (function == TANGENT) {
        sine_in_quadrant(&cosine, quadrant + 1, &angle, working);
        __dfp_over(x, &cosine, working);
    }
}

static void evaluate(struct number *x, enum function function, approximation *approximate,
                     const struct format *format) {
    if (is_infinite(x)) {
        __dfp_set_invalid(x);
    } else if (function == COSINE) {
        x->negative = false;
        __dfp_evaluate(x, approximate, format);
    } else {
        __dfp_evaluate_odd(x, approximate, format);
    }
}

static bool settle_radians(struct number *x, enum function function, const struct format *format) {
    if (function != COSINE) return __dfp_settle_near_zero(x, function == TANGENT, format);
    if (!is_zero(x)) return __dfp_propagate_nan(x, x);
    __dfp_set_integer(x, 1);
    return true;
}

/* The rational results are at whole quarter turns, and for the tangent midway between them. */
static bool settle_half_turns(struct number *x, enum function function) {
    if (!is_finite(x)) return __dfp_propagate_nan(x, x);
    struct number eighths;
    __dfp_copy(&eighths, x);
    __nat_scale(&eighths.coefficient, 4, 0);
    if (!__dfp_is_integer(&eighths)) return false;
    struct number quarters;
    __dfp_copy(&quarters, x);
    quarters.negative = false;
    from_half_turns(&quarters);
    int quadrant = take_quadrant(&quarters, &__dfp_finest);
    bool odd = quadrant % 2, opposite = quadrant >= 2;

    if (!is_zero(&quarters)) {
        if (function != TANGENT) return false;
        __dfp_set(x, x->negative ^ quarters.negative ^ odd, 1, 0);
    } else if (function == SINE) {
        __dfp_set(x, x->negative ^ (odd && opposite), odd, 0);
    } else if (function == COSINE) {
        __dfp_set(x, !odd && opposite, !odd, 0);
    } else if (odd) {
        set_pole(x, x->negative ^ opposite);
    } else {
        __dfp_set(x, x->negative ^ opposite, 0, 0);
    }
    return true;
}

#define DEFINE(name, function)                                                                     \
    static void approximate_##name(struct number *x, const struct format *working) {               \
        from_radians(x, working);                                                                  \
        of_quarter_turns(x, function, working);                                                    \
    }                                                                                              \
    static void approximate_##name##pi(struct number *x, const struct format *working) {           \
        from_half_turns(x);                                                                        \
        of_quarter_turns(x, function, working);                                                    \
    }                                                                                              \
    static void name##_operation(struct number *x, const struct format *format) {                  \
        if (settle_radians(x, function, format)) return;                                           \
        evaluate(x, function, approximate_##name, format);                                         \
    }                                                                                              \
    static void name##pi_operation(struct number *x, const struct format *format) {                \
        if (settle_half_turns(x, function)) return;                                                \
        evaluate(x, function, approximate_##name##pi, format);                                     \
    }                                                                                              \
    EACH_WIDTH(UNARY, name, name##_operation)                                                      \
    EACH_WIDTH(UNARY, name##pi, name##pi_operation)

DEFINE(sin, SINE)
DEFINE(cos, COSINE)
DEFINE(tan, TANGENT)

void __dfp_sinpi(struct number *x, const struct format *working) { approximate_sinpi(x, working); }
