/* The wide functions that others are built on. Each reduces its argument and sums a Taylor series
 * until the terms no longer count, so there are no fitted coefficients. */

#ifndef LIBC_ELEMENTARY_H
#define LIBC_ELEMENTARY_H

#include "forms.h"

#define PI ((struct wide){0xc90fdaa22168c234, 0xc4c6628b80dc1cd1, 1, NONZERO, false})
#define LN_2 ((struct wide){0xb17217f7d1cf79ab, 0xc9e3b39803f2f6af, -1, NONZERO, false})
#define LN_10 ((struct wide){0x935d8dddaaa8ac16, 0xea56d62b82d30a29, 1, NONZERO, false})

#define factorial_series __math_factorial_series
#define odd_power_series __math_odd_power_series
#define exponential __math_exponential
#define exponential_minus_one __math_exponential_minus_one
#define logarithm __math_logarithm
#define logarithm_of_one_plus __math_logarithm_of_one_plus
#define sine_of_half_turns __math_sine_of_half_turns
#define sine_in_quadrant __math_sine_in_quadrant
#define angle_of __math_angle_of
#define area_sine __math_area_sine
#define other_leg __math_other_leg
#define power_of __math_power_of
#define reduce_angle __math_reduce_angle

/* The sum of terms that start with `first`, whose denominator is order!. Each is the one before
 * times `ratio`, with the factorial `step` further on. */
struct wide factorial_series(struct wide first, struct wide ratio, int order, int step);

/* x + x r/3 + x r^2/5 + ..., which is atanh x for r = x^2 and atan x for r = -x^2. */
struct wide odd_power_series(struct wide x, struct wide ratio);

struct wide exponential(struct wide), exponential_minus_one(struct wide);
struct wide logarithm(struct wide), logarithm_of_one_plus(struct wide);

/* sin(pi x) of a finite x, exactly zero at the integers. */
struct wide sine_of_half_turns(struct wide x);

/* sin(r + quadrant * pi/2), for |r| of at most 1. */
struct wide sine_in_quadrant(struct wide r, int quadrant);

/* atan2 and asinh. */
struct wide angle_of(struct wide y, struct wide x), area_sine(struct wide);

/* |x| less the nearest multiple of pi/2, and that multiple modulo 4, for any finite x. */
struct wide reduce_angle(struct wide x, int *quadrant);

/* sqrt(1 - x^2) and pow(x, y). */
struct wide other_leg(struct wide x), power_of(struct wide x, struct wide y);

static inline struct wide square(struct wide x) { return multiply(x, x); }

static inline bool is_negligible(struct wide term, struct wide sum) {
    return term.kind == ZERO || term.exponent < sum.exponent - 128;
}

/* The nearest integer to a finite value of modest size. */
static inline long nearest_integer(struct wide x) {
    long magnitude = (whole_part(scale(x, 1)) + 1) / 2;
    return x.negative ? -magnitude : magnitude;
}

static inline enum order compare_magnitude_with_one(struct wide x) {
    return compare(absolute(x), ONE);
}

#endif
