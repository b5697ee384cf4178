#include "exp_log.h"

/* By repeated squaring, which is exact whenever the result fits the wide type. */
static struct wide whole_power(struct wide x, long count) {
    struct wide result = ONE;
    for (long left = count < 0 ? -count : count; left > 0; left >>= 1, x = square(x)) {
        if (left & 1) result = multiply(result, x);
    }
    return count < 0 ? divide(ONE, result) : result;
}

static struct wide power_of_magnitude(struct wide x, struct wide y) {
    int exponent;
    struct wide fraction = divide(logarithm_of_significand(absolute(x), &exponent), LN_2);
    return two_to_the_sum(multiply(y, from_integer(exponent)), multiply(y, fraction));
}

/* The special cases are those of C17 F.10.4.4. */
struct wide power_of(struct wide x, struct wide y) {
    enum { MOST_SQUARINGS = 10 };
    if (is_signaling(x) || is_signaling(y)) return choose_nan(x, y);
    if (y.kind == ZERO || compare(x, ONE) == EQUAL) return ONE;
    if (is_nan(x) || is_nan(y)) return choose_nan(x, y);
    if (y.kind == INFINITE) {
        enum order size = compare_magnitude_with_one(x);
        return size == EQUAL ? ONE : (size == LESS) == y.negative ? infinity(false) : zero(false);
    }
    bool negative = x.negative && is_odd_integer(y);
    if (x.kind == ZERO) return y.negative ? pole_error(negative) : zero(negative);
    if (x.kind == INFINITE) return y.negative ? zero(negative) : infinity(negative);
    if (x.negative && !is_integer(y)) return domain_error();
    if (y.exponent < MOST_SQUARINGS && is_integer(y)) return whole_power(x, nearest_integer(y));
    return with_sign(power_of_magnitude(x, y), negative);
}

QUICK_BINARY(pow, power_of)

PUBLIC double pow(double x, double y) {
    if (y == 2 && is_within(x, -500, 500)) return x * x;
    if (!is_normal(x) || !is_within(y, -60, 60)) return pow_slowly(x, y);
    bool negative = has_sign(x);
    if (negative && y != (long)y) return pow_slowly(x, y);
    struct pair exponent = pair_multiply(quick_log(negative ? -x : x), pair_of(y));
    if (exponent_of(exponent.high) >= QUICK_EXP_BOUND) return pow_slowly(x, y);
    double magnitude = quick_exp(exponent);
    return negative && (long)y & 1 ? -magnitude : magnitude;
}

PUBLIC float exp10f(float x) { return powf(10, x); }
PUBLIC double exp10(double x) { return pow(10, x); }
PUBLIC long double exp10l(long double x) { return powl(10, x); }

static struct wide cube_root(struct wide x) {
    if (x.kind != NONZERO) return x;
    int thirds = x.exponent / 3;
    struct wide reduced = absolute(scale(x, -3 * thirds));
    struct wide root = exponential(divide(logarithm(reduced), from_integer(3)));
    return with_sign(scale(root, thirds), x.negative);
}

UNARY(cbrt, cube_root)
