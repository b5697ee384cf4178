/* Complex multiplication and division for one type, under libgcc's names (C23 G.5.1). The file
 * that includes this defines `real`, its complex type `pair`, NAMED(stem) for a function of
 * <math.h>, LIMIT(name) for a macro of <float.h>, and the names MULTIPLY and DIVIDE. */

#include <float.h>
#include <math.h>
#include <stdbool.h>

#define magnitude NAMED(__builtin_fabs)
#define with_sign NAMED(__builtin_copysign)

static bool is_lost(real x, real y) { return isnan(x) && isnan(y); }

/* Turns an infinite number into a finite one of about the same direction. */
static bool shrink_if_infinite(real *x, real *y) {
    if (!isinf(*x) && !isinf(*y)) return false;
    *x = with_sign(isinf(*x) ? 1 : 0, *x);
    *y = with_sign(isinf(*y) ? 1 : 0, *y);
    return true;
}

static real zero_if_nan(real x) { return isnan(x) ? with_sign(0, x) : x; }

static pair scaled(real by, real x, real y) { return __builtin_complex(by * x, by * y); }

pair MULTIPLY(real a, real b, real c, real d) {
    real ac = a * c, bd = b * d, ad = a * d, bc = b * c, x = ac - bd, y = ad + bc;
    if (!is_lost(x, y)) return __builtin_complex(x, y);
    bool has_infinity = shrink_if_infinite(&a, &b) | shrink_if_infinite(&c, &d);
    bool overflowed = isinf(ac) || isinf(bd) || isinf(ad) || isinf(bc);
    if (!has_infinity && !overflowed) return __builtin_complex(x, y);
    a = zero_if_nan(a), b = zero_if_nan(b), c = zero_if_nan(c), d = zero_if_nan(d);
    return scaled(INFINITY, a * c - b * d, a * d + b * c);
}

#ifdef WIDER
/* The wider type holds every product exactly, and nothing overflows in it. */
static pair quotient(WIDER a, WIDER b, WIDER c, WIDER d) {
    WIDER norm = c * c + d * d;
    return __builtin_complex((a * c + b * d) / norm, (b * c - a * d) / norm);
}
#else
/* For the four magnitudes, a power of two that keeps the steps from overflow and underflow. */
static real scale_for(real a, real b, real c, real d) {
    real large = c < d ? d : c;
    const real huge = LIMIT(MAX) / 2, roomy = huge * LIMIT(EPSILON);
    if (large >= huge) return 0.5;
    if (large < LIMIT(EPSILON)) return 1 / LIMIT(EPSILON);
    bool has_tiny_part = (a < LIMIT(MIN) && b < roomy) || (b < LIMIT(MIN) && a < roomy);
    return has_tiny_part && large < roomy ? 1 / LIMIT(EPSILON) : 1;
}

/* Smith's method (1962), made robust as by Baudin and Smith (2012). With the scaling above, the
 * result has the bits that GCC 12's has. */
static pair quotient(real a, real b, real c, real d) {
    bool is_steep = magnitude(c) < magnitude(d);
    real large = is_steep ? d : c, small = is_steep ? c : d;
    real ratio = small / large, norm = small * ratio + large;
    bool is_precise = magnitude(ratio) > LIMIT(MIN);
    real part_of_a = is_precise ? a * ratio : small * (a / large);
    real part_of_b = is_precise ? b * ratio : small * (b / large);
    if (is_steep) return __builtin_complex((part_of_a + b) / norm, (part_of_b - a) / norm);
    return __builtin_complex((a + part_of_b) / norm, (b - part_of_a) / norm);
}
#endif

pair DIVIDE(real a, real b, real c, real d) {
#ifndef WIDER
    /* If this makes the dividend infinite, so is the quotient. */
    real scale = scale_for(magnitude(a), magnitude(b), magnitude(c), magnitude(d));
    if (scale != 1) a *= scale, b *= scale, c *= scale, d *= scale;
#endif
    pair result = quotient(a, b, c, d);
    if (!is_lost(__real__ result, __imag__ result)) return result;
    if (c == 0 && d == 0 && !is_lost(a, b)) return scaled(with_sign(INFINITY, c), a, b);
    if (isfinite(c) && isfinite(d) && shrink_if_infinite(&a, &b)) {
        return scaled(INFINITY, a * c + b * d, b * c - a * d);
    }
    if (isfinite(a) && isfinite(b) && shrink_if_infinite(&c, &d)) {
        return scaled(0, a * c + b * d, b * c - a * d);
    }
    return result;
}
