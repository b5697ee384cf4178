/* The inverse functions, after Kahan, "Branch Cuts for Complex Elementary Functions" (1987). */

#include "complex_forms.h"

/* The real part of asin z is the angle of (leg, x), and that of acos z is the angle of (x, leg).
 * Both imaginary parts are `height` with a sign. */
struct arc {
    struct wide leg, height;
};

static struct arc arc_of(struct point z) {
    struct wide x = absolute(z.x), y = absolute(z.y);
    if (has_infinity(z)) return (struct arc){y, infinity(false)};
    if (has_nan(z)) return (struct arc){x.kind == ZERO ? ONE : choose_nan(x, y), choose_nan(x, y)};
    /* In the first quadrant no term is negative. */
    struct point less = complex_root(point(subtract(ONE, x), y));
    struct point more = complex_root(point(add(ONE, x), y));
    return (struct arc){add(multiply(less.x, more.x), multiply(less.y, more.y)),
                        area_sine(add(multiply(less.x, more.y), multiply(less.y, more.x)))};
}

static struct point arc_sine_of(struct point z) {
    struct arc arc = arc_of(z);
    return point(angle_of(z.x, arc.leg), with_sign(arc.height, z.y.negative));
}

static struct point arc_cosine_of(struct point z) {
    struct arc arc = arc_of(z);
    return point(angle_of(arc.leg, z.x), with_sign(arc.height, !z.y.negative));
}

static struct point area_cosine_of(struct point z) {
    struct arc arc = arc_of(z);
    return point(arc.height, with_sign(angle_of(arc.leg, z.x), z.y.negative));
}

/* ln(1 + 4x / |1 - z|^2) / 4, and half the angle of (1 - |z|^2, 2y). */
static struct point area_tangent_of(struct point z) {
    if (has_infinity(z)) {
        struct wide angle = is_nan(z.y) ? z.y : with_sign(scale(PI, -1), z.y.negative);
        return point(zero(z.x.negative), angle);
    }
    struct wide x = absolute(z.x), gap = subtract(ONE, x);
    struct wide ratio = x.kind == ZERO ? x : divide(scale(x, 2), norm(point(gap, z.y)));
    struct wide run = subtract(multiply(gap, add(ONE, x)), square(z.y));
    if (run.kind == ZERO) run = zero(false);
    return point(with_sign(scale(logarithm_of_one_plus(ratio), -2), z.x.negative),
                 scale(angle_of(scale(z.y, 1), run), -1));
}

static struct point area_sine_of(struct point z) { return swapped(arc_sine_of(swapped(z))); }
static struct point arc_tangent_of(struct point z) { return swapped(area_tangent_of(swapped(z))); }

COMPLEX(casin, arc_sine_of)
COMPLEX(cacos, arc_cosine_of)
COMPLEX(catan, arc_tangent_of)
COMPLEX(casinh, area_sine_of)
COMPLEX(cacosh, area_cosine_of)
COMPLEX(catanh, area_tangent_of)
