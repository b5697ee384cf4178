/* The error function: a series below 2, and Laplace's continued fraction for its complement
 * above. */

#include "elementary.h"

/* e^(-x^2) / sqrt(pi) */
static struct wide bell(struct wide x) {
    return divide(exponential(negate(square(x))), square_root(PI));
}

static bool is_small(struct wide x) { return x.kind == ZERO || (is_finite(x) && x.exponent < 1); }

/* erf x = 2 bell(x) (x + x (2x^2)/3 + x (2x^2)^2/(3 * 5) + ...), in which no term is negative. */
static struct wide erf_by_series(struct wide x) {
    struct wide ratio = scale(square(x), 1), term = x, sum = x;
    for (long odd = 3; !is_negligible(term, sum); odd += 2) {
        term = divide(multiply(term, ratio), from_integer(odd));
        sum = add(sum, term);
    }
    return scale(multiply(bell(x), sum), 1);
}

/* erfc x = bell(x) / (x + (1/2) / (x + (2/2) / (x + ...))). The error after n levels is about
 * e^(-2x sqrt(2n)). */
static struct wide erfc_by_fraction(struct wide x) {
    if (x.kind == INFINITE) return zero(false);
    long whole = x.exponent < 8 ? whole_part(x) : 256;
    struct wide denominator = x;
    for (long level = 1000 / (whole * whole) + 120 / whole + 12; level > 0; level--) {
        denominator = add(x, divide(scale(from_integer(level), -1), denominator));
    }
    return divide(bell(x), denominator);
}

static struct wide error_function(struct wide x) {
    if (is_nan(x)) return x;
    if (is_small(x)) return erf_by_series(x);
    return with_sign(subtract(ONE, erfc_by_fraction(absolute(x))), x.negative);
}

static struct wide complement(struct wide x) {
    if (is_nan(x) || x.negative || is_small(x)) return subtract(ONE, error_function(x));
    return erfc_by_fraction(x);
}

UNARY(erf, error_function)
UNARY(erfc, complement)
