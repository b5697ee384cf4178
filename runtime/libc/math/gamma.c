/* The gamma function. The recurrence raises the argument to where Stirling's series is accurate to
 * the wide type, and Euler's reflection formula covers the negative numbers. */

#include "elementary.h"

enum { STIRLING_FROM = 40 };

PUBLIC int signgam;

/* ln Gamma(x) = (x - 1/2) ln x - x + ln(2 pi) / 2 + the sum of B(2n) / (2n (2n - 1) x^(2n - 1)) */
static struct wide stirling(struct wide x) {
    static const struct {
        long numerator, denominator;
    } bernoulli[] = {
        {1, 6},        {-1, 30},           {1, 42},      {-1, 30},           {5, 66},
        {-691, 2730},  {7, 6},             {-3617, 510}, {43867, 798},       {-174611, 330},
        {854513, 138}, {-236364091, 2730}, {8553103, 6}, {-23749461029, 870},
    };
    struct wide series = zero(false), step = divide(ONE, square(x));
    for (long n = LENGTH(bernoulli); n > 0; n--) {
        struct wide denominator = from_integer(bernoulli[n - 1].denominator * 2 * n * (2 * n - 1));
        struct wide coefficient = divide(from_integer(bernoulli[n - 1].numerator), denominator);
        series = add(coefficient, multiply(series, step));
    }
    struct wide leading = subtract(multiply(subtract(x, scale(ONE, -1)), logarithm(x)), x);
    return add(leading, add(scale(logarithm(scale(PI, 1)), -1), divide(series, x)));
}

/* Gamma(x) = factor * e^exponent */
struct gamma {
    struct wide factor, exponent;
};

/* For a finite x that is not a pole. */
static struct gamma gamma_of(struct wide x) {
    if (x.negative) {
        struct gamma mirrored = gamma_of(negate(x));
        struct wide divisor = multiply(multiply(negate(x), sine_of_half_turns(x)), mirrored.factor);
        return (struct gamma){divide(PI, divisor), negate(mirrored.exponent)};
    }
    struct wide product = ONE, bound = from_integer(STIRLING_FROM);
    if (is_integer(x) && compare(x, bound) == LESS) {
        for (long n = whole_part(x) - 1; n > 1; n--) product = multiply(product, from_integer(n));
        return (struct gamma){product, zero(false)};
    }
    for (; compare(x, bound) == LESS; x = add(x, ONE)) product = multiply(product, x);
    return (struct gamma){divide(ONE, product), stirling(x)};
}

static struct wide true_gamma(struct wide x) {
    if (x.kind == ZERO) return pole_error(x.negative);
    if (x.negative && is_integer(x)) return domain_error();
    if (!is_finite(x)) return x;
    struct gamma parts = gamma_of(x);
    /* The factor is never extreme enough to bring a clamped exponential back into range. */
    return multiply(parts.factor, exponential(parts.exponent));
}

static struct wide log_gamma(struct wide x) {
    signgam = x.kind == ZERO && x.negative ? -1 : 1;
    if (!is_finite(x)) return is_nan(x) ? x : absolute(x);
    if (x.kind == ZERO || (x.negative && is_integer(x))) return pole_error(false);
    struct gamma parts = gamma_of(x);
    if (parts.factor.negative) signgam = -1;
    return add(logarithm(absolute(parts.factor)), parts.exponent);
}

UNARY(tgamma, true_gamma)
UNARY(lgamma, log_gamma)
