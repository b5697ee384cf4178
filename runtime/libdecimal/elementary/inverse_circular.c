/* The inverse circular functions (C23 7.12.4). Each is the angle of a point, found as a number of
 * eighth turns and the arc tangent of a ratio of at most 0.42. */
#include "approximate.h"

/* Returns the eighth turns to (x, |y|), and leaves in y the tangent of the rest of the angle. */
static int take_eighths(struct number *y, const struct number *x, const struct format *working) {
    int order = __dfp_compare_magnitudes(y, x), eighths;
    bool steep = order > 0;
    if (is_zero(y) || is_zero(x) || is_infinite(y) || is_infinite(x) || order == 0) {
        eighths = is_zero(y) ? 0 : order + 1;
        __dfp_set_integer(y, 0);
    } else {
        if (steep) __dfp_under(y, x, working);
        else __dfp_over(y, x, working);
        y->negative = false;
        eighths = __dfp_compare_with(y, 42, -2) > 0;
        if (eighths == 1) {
            struct number divisor;
            __dfp_copy(&divisor, y);
            __dfp_plus_integer(&divisor, 1, working);
            __dfp_plus_integer(y, -1, working);
            __dfp_over(y, &divisor, working);
        }
        if (steep) eighths = 2 - eighths;
    }
    y->negative ^= steep ^ x->negative;
    return x->negative ? 4 - eighths : eighths;
}

static void in_radians(struct number *y, const struct number *x, const struct format *working) {
    struct number whole;
    __dfp_set(&whole, false, 25 * take_eighths(y, x, working), -2);
    __dfp_times_constant(&whole, &__dfp_pi, working);
    __dfp_odd_series(y, true, working);
    __dfp_plus(y, &whole, working);
}

static void in_half_turns(struct number *y, const struct number *x, const struct format *working) {
    struct number whole;
    __dfp_set(&whole, false, 25 * take_eighths(y, x, working), -2);
    __dfp_odd_series(y, true, working);
    __dfp_over_constant(y, &__dfp_pi, working);
    __dfp_plus(y, &whole, working);
}

static void angle(struct number *y, const struct number *x, approximation_of_two *unit,
                  const struct format *format) {
    if (__dfp_propagate_nan(y, x)) return;
    bool negative = y->negative;
    struct number rest;
    __dfp_copy(&rest, y);
    int eighths = take_eighths(&rest, x, &__dfp_finest);
    if (is_zero(&rest) && (eighths == 0 || unit == in_half_turns)) {
        __dfp_set(y, false, 25 * eighths, -2);
        __dfp_prefer_exponent(y, 0, format->precision);
    } else {
        __dfp_evaluate_two(y, x, unit, format);
    }
    y->negative = negative;
}

/* Sets `side` to sqrt(1 - x^2), or else leaves a NaN in x and returns false. */
static bool other_side(struct number *side, struct number *x) {
    if (__dfp_propagate_nan(x, x)) return false;
    if (compare_with_one(x) > 0) {
        __dfp_set_invalid(x);
        return false;
    }
    __dfp_copy(side, x);
    __dfp_times(side, x, &__dfp_finest);
    __dfp_plus_integer(side, -1, &__dfp_finest);
    side->negative = false;
    __dfp_root(side, &__dfp_finest);
    return true;
}

static void arc_sine(struct number *x, approximation_of_two *unit, const struct format *format) {
    if (unit == in_radians && __dfp_settle_near_zero(x, true, format)) return;
    struct number side;
    if (other_side(&side, x)) angle(x, &side, unit, format);
}

static void arc_cosine(struct number *x, approximation_of_two *unit, const struct format *format) {
    struct number side;
    if (!other_side(&side, x)) return;
    angle(&side, x, unit, format);
    __dfp_copy(x, &side);
}

static void arc_tangent(struct number *x, approximation_of_two *unit, const struct format *format) {
    struct number one;
    __dfp_set_integer(&one, 1);
    angle(x, &one, unit, format);
}

#define DEFINE(name, function, unit)                                                               \
    static void name##_operation(struct number *x, const struct format *format) {                  \
        function(x, unit, format);                                                                 \
    }                                                                                              \
    EACH_WIDTH(UNARY, name, name##_operation)

DEFINE(asin, arc_sine, in_radians)
DEFINE(acos, arc_cosine, in_radians)
DEFINE(atan, arc_tangent, in_radians)
DEFINE(asinpi, arc_sine, in_half_turns)
DEFINE(acospi, arc_cosine, in_half_turns)
DEFINE(atanpi, arc_tangent, in_half_turns)

static void angle_in_radians(struct number *y, struct number *x, const struct format *format) {
    angle(y, x, in_radians, format);
}

static void angle_in_half_turns(struct number *y, struct number *x, const struct format *format) {
    angle(y, x, in_half_turns, format);
}

EACH_WIDTH(BINARY, atan2, angle_in_radians)
EACH_WIDTH(BINARY, atan2pi, angle_in_half_turns)
