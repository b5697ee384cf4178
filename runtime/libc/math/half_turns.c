/* The circular functions of C23 whose angles are in half turns (F.10.1.8 to F.10.1.14). */

#include "elementary.h"

static struct wide sine(struct wide x) {
    if (!is_finite(x)) return is_nan(x) ? x : domain_error();
    if (is_integer(x)) return zero(x.negative);
    struct wide value = sine_of_half_turns(absolute(x));
    return x.negative ? negate(value) : value;
}

static struct wide cosine(struct wide x) {
    if (!is_finite(x)) return sine(x);
    struct wide rest = subtract(x, scale(round_to_integer(scale(x, -1), TOWARD_ZERO), 1));
    struct wide value = sine(subtract(scale(ONE, -1), absolute(rest)));
    return value.kind == ZERO ? zero(false) : value;
}

static struct wide tangent(struct wide x) {
    struct wide rise = sine(x);
    if (is_nan(rise)) return rise;
    struct wide run = cosine(x);
    if (run.kind == ZERO) return pole_error(rise.negative);
    if (is_odd_integer(scale(x, 2))) return with_sign(ONE, rise.negative != run.negative);
    return divide(rise, run);
}

static struct wide turn_of(struct wide y, struct wide x) {
    bool is_diagonal = x.kind != ZERO && compare(absolute(x), absolute(y)) == EQUAL;
    if (is_diagonal) return with_sign(from_double(x.negative ? 0.75 : 0.25), y.negative);
    return divide(angle_of(y, x), PI);
}

static struct wide arc_tangent(struct wide x) { return turn_of(x, ONE); }
static struct wide arc_sine(struct wide x) { return turn_of(x, other_leg(x)); }
static struct wide arc_cosine(struct wide x) { return turn_of(other_leg(x), x); }

UNARY(sinpi, sine)
UNARY(cospi, cosine)
UNARY(tanpi, tangent)
UNARY(asinpi, arc_sine)
UNARY(acospi, arc_cosine)
UNARY(atanpi, arc_tangent)
BINARY(atan2pi, turn_of)
