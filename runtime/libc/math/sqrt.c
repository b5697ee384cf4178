#include "pair.h"

static struct wide checked_root(struct wide x) {
    return compare(x, zero(false)) == LESS ? domain_error() : square_root(x);
}

QUICK_UNARY(sqrt, checked_root)

PUBLIC double sqrt(double x) { return has_sign(x) ? sqrt_slowly(x) : __hardware_sqrt(x); }

static struct wide hypotenuse(struct wide x, struct wide y) {
    if (is_signaling(x) || is_signaling(y)) return choose_nan(x, y);
    if (x.kind == INFINITE || y.kind == INFINITE) return infinity(false);
    if (x.kind == ZERO || y.kind == ZERO) return absolute(x.kind == ZERO ? y : x);
    return square_root(add(multiply(x, x), multiply(y, y)));
}

QUICK_BINARY(hypot, hypotenuse)

PUBLIC double hypot(double x, double y) {
    if (!is_within(x, -300, 300) || !is_within(y, -300, 300)) return hypot_slowly(x, y);
    return pair_square_root(pair_add(exact_product(x, x), exact_product(y, y))).high;
}
