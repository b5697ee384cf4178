/* Each formula is arranged so that nothing cancels near zero. */

#include "elementary.h"

static struct wide plus_two(struct wide x) { return add(x, scale(ONE, 1)); }

/* With g = e^|x| - 1, sinh |x| = (g + g / (g + 1)) / 2. */
static struct wide hyperbolic_sine(struct wide x) {
    if (x.kind != NONZERO) return x;
    struct wide growth = exponential_minus_one(absolute(x));
    return with_sign(scale(add(growth, divide(growth, add(growth, ONE))), -1), x.negative);
}

static struct wide hyperbolic_cosine(struct wide x) {
    struct wide power = exponential(absolute(x));
    return scale(add(power, divide(ONE, power)), -1);
}

/* With g = e^|2x| - 1, tanh |x| = g / (g + 2). */
static struct wide hyperbolic_tangent(struct wide x) {
    if (x.kind != NONZERO) return x.kind == INFINITE ? with_sign(ONE, x.negative) : x;
    struct wide growth = exponential_minus_one(scale(absolute(x), 1));
    return with_sign(divide(growth, plus_two(growth)), x.negative);
}

/* asinh |x| = ln(1 + |x| + x^2 / (1 + sqrt(1 + x^2))) */
struct wide area_sine(struct wide x) {
    if (x.kind != NONZERO) return x;
    struct wide rest = divide(square(x), add(ONE, square_root(add(ONE, square(x)))));
    return with_sign(logarithm_of_one_plus(add(absolute(x), rest)), x.negative);
}

/* With t = x - 1, acosh x = ln(1 + t + sqrt(t (t + 2))). */
static struct wide area_cosine(struct wide x) {
    if (compare(x, ONE) == LESS) return domain_error();
    struct wide excess = absolute(subtract(x, ONE));
    return logarithm_of_one_plus(add(excess, square_root(multiply(excess, plus_two(excess)))));
}

/* atanh |x| = ln(1 + |2x| / (1 - |x|)) / 2 */
static struct wide area_tangent(struct wide x) {
    enum order size = compare_magnitude_with_one(x);
    if (size == EQUAL) return pole_error(x.negative);
    if (size != LESS) return is_nan(x) ? x : domain_error();
    struct wide ratio = divide(scale(absolute(x), 1), subtract(ONE, absolute(x)));
    return with_sign(scale(logarithm_of_one_plus(ratio), -1), x.negative);
}

UNARY(sinh, hyperbolic_sine)
UNARY(cosh, hyperbolic_cosine)
UNARY(tanh, hyperbolic_tangent)
UNARY(asinh, area_sine)
UNARY(acosh, area_cosine)
UNARY(atanh, area_tangent)
