/* The exponential, and the circular and hyperbolic functions. */

#include "complex_forms.h"

/* The cosine and the sine. */
static struct point on_circle(struct wide angle) {
    if (!is_finite(angle)) {
        struct wide undefined = is_nan(angle) ? angle : invalid_operation();
        return point(undefined, undefined);
    }
    int quadrant;
    struct wide rest = reduce_angle(angle, &quadrant), sine = sine_in_quadrant(rest, quadrant);
    return point(sine_in_quadrant(rest, quadrant + 1), angle.negative ? negate(sine) : sine);
}

/* The hyperbolic cosine and sine. With g = e^|x| - 1, sinh |x| = (g + g / (g + 1)) / 2. */
static struct point on_hyperbola(struct wide x) {
    if (x.kind != NONZERO) return point(x.kind == ZERO ? ONE : absolute(x), x);
    struct wide growth = exponential_minus_one(absolute(x)), decay = divide(ONE, add(growth, ONE));
    struct wide sine = scale(add(growth, multiply(growth, decay)), -1);
    return point(add(sine, decay), with_sign(sine, x.negative));
}

/* a cos y + i b sin y. An infinite size shows in the real part even where the angle is unknown. */
static struct point rotated(struct wide a, struct wide b, struct wide y) {
    struct point circle = on_circle(y);
    if (a.kind == INFINITE && !is_finite(y)) return point(a, circle.y);
    return point(times(a, circle.x), times(b, circle.y));
}

struct point complex_exponential(struct point z) {
    struct wide size = exponential(z.x);
    if (size.kind == ZERO && !is_finite(z.y)) return point(size, zero(z.y.negative));
    return rotated(size, size, z.y);
}

static struct point hyperbolic_cosine_of(struct point z) {
    struct point hyperbola = on_hyperbola(z.x);
    return rotated(hyperbola.x, hyperbola.y, z.y);
}

static struct point hyperbolic_sine_of(struct point z) {
    struct point hyperbola = on_hyperbola(z.x);
    return rotated(hyperbola.y, hyperbola.x, z.y);
}

/* (sinh x cosh x + i sin y cos y) / (sinh^2 x + cos^2 y) */
static struct point hyperbolic_tangent_of(struct point z) {
    bool is_flat = z.x.kind == INFINITE;
    struct point circle = is_flat && !is_finite(z.y) ? point(ONE, z.y) : on_circle(z.y);
    struct wide ripple = times(circle.x, circle.y);
    if (is_flat) return point(with_sign(ONE, z.x.negative), zero(ripple.negative));
    struct point hyperbola = on_hyperbola(z.x);
    struct wide divisor = norm(point(hyperbola.y, circle.x));
    return point(z.x.kind == ZERO ? z.x : divide(multiply(hyperbola.x, hyperbola.y), divisor),
                 z.y.kind == ZERO ? z.y : divide(ripple, divisor));
}

static struct point cosine_of(struct point z) {
    return hyperbolic_cosine_of(point(negate(z.y), z.x));
}

static struct point sine_of(struct point z) { return swapped(hyperbolic_sine_of(swapped(z))); }

static struct point tangent_of(struct point z) {
    return swapped(hyperbolic_tangent_of(swapped(z)));
}

COMPLEX(cexp, complex_exponential)
COMPLEX(ccosh, hyperbolic_cosine_of)
COMPLEX(csinh, hyperbolic_sine_of)
COMPLEX(ctanh, hyperbolic_tangent_of)
COMPLEX(ccos, cosine_of)
COMPLEX(csin, sine_of)
COMPLEX(ctan, tangent_of)
