/* The inverse trigonometric functions, each as the angle of a point. */

#include "elementary.h"
#include "pair.h"

/* For t from 0 to 1. Above about tan(pi/8), atan t = pi/4 + atan((t - 1) / (t + 1)). */
static struct wide first_octant(struct wide t) {
    bool is_steep = compare(t, from_double(0.4142)) == GREATER;
    if (is_steep) t = divide(subtract(t, ONE), add(t, ONE));
    struct wide angle = odd_power_series(t, negate(square(t)));
    return is_steep ? add(scale(PI, -2), angle) : angle;
}

struct wide angle_of(struct wide y, struct wide x) {
    if (is_nan(x) || is_nan(y)) return choose_nan(x, y);
    struct wide rise = absolute(y), run = absolute(x), angle;
    enum order order = compare(rise, run);
    if (order == EQUAL) angle = y.kind == ZERO ? rise : scale(PI, -2);
    else if (order == LESS) angle = first_octant(divide(rise, run));
    else angle = subtract(scale(PI, -1), first_octant(divide(run, rise)));
    return with_sign(x.negative ? subtract(PI, angle) : angle, y.negative);
}

/* sqrt(1 - x^2), factored so that nothing cancels. */
struct wide other_leg(struct wide x) {
    if (compare_magnitude_with_one(x) == GREATER) return domain_error();
    return square_root(absolute(multiply(subtract(ONE, x), add(ONE, x))));
}

static struct wide arc_tangent(struct wide x) { return angle_of(x, ONE); }
static struct wide arc_sine(struct wide x) { return angle_of(x, other_leg(x)); }
static struct wide arc_cosine(struct wide x) { return angle_of(other_leg(x), x); }

QUICK_BINARY(atan2, angle_of)
QUICK_UNARY(atan, arc_tangent)
QUICK_UNARY(asin, arc_sine)
QUICK_UNARY(acos, arc_cosine)

enum { STEP_BITS = 5, STEPS = 1 << STEP_BITS };

static struct wide angle_at(long step) {
    return first_octant(scale(from_integer(step), -STEP_BITS));
}

/* The angle of a point with 0 < y <= x is that of the nearest tabulated slope c, plus that of the
 * point turned back by it: (x + c y, y - c x). */
static struct pair quick_first_octant(struct pair y, struct pair x) {
    static struct entry angles[STEPS + 1];
    long step = y.high / x.high * STEPS + 0.5;
    struct pair slope = pair_of(step * (1. / STEPS));
    struct pair t = pair_divide(pair_add(y, pair_negate(pair_multiply(slope, x))),
                                pair_add(x, pair_multiply(slope, y)));
    double s = t.high * t.high;
    t.low -= t.high * s * (1. / 3 - s * (1. / 5 - s * (1. / 7 - s * (1. / 9 - s * (1. / 11)))));
    return pair_add(look_up(angles, step, angle_at), t);
}

static struct pair half_turns_less(double half_turns, struct pair angle) {
    struct pair whole = {half_turns * M_PI, half_turns * 0x1.1a62633145c07p-53};
    return pair_add(whole, pair_negate(angle));
}

static double quick_angle(struct pair y, struct pair x) {
    struct pair rise = y.high < 0 ? pair_negate(y) : y, run = x.high < 0 ? pair_negate(x) : x;
    struct pair angle = rise.high <= run.high ? quick_first_octant(rise, run)
                                              : half_turns_less(0.5, quick_first_octant(run, rise));
    if (x.high < 0) angle = half_turns_less(1, angle);
    return y.high < 0 ? -angle.high : angle.high;
}

static struct pair quick_other_leg(double x) {
    return pair_square_root(pair_multiply(exact_sum(1, -x), exact_sum(1, x)));
}

static inline bool is_ordinary(double x) { return is_within(x, -100, 100); }

PUBLIC double atan2(double y, double x) {
    if (!is_ordinary(y) || !is_ordinary(x)) return atan2_slowly(y, x);
    return quick_angle(pair_of(y), pair_of(x));
}

PUBLIC double atan(double x) {
    return is_ordinary(x) ? quick_angle(pair_of(x), pair_of(1)) : atan_slowly(x);
}

PUBLIC double asin(double x) {
    return is_within(x, -100, 0) ? quick_angle(pair_of(x), quick_other_leg(x)) : asin_slowly(x);
}

PUBLIC double acos(double x) {
    return is_within(x, -100, 0) ? quick_angle(quick_other_leg(x), pair_of(x)) : acos_slowly(x);
}
