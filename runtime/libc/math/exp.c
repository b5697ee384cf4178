#include "exp_log.h"

/* Beyond 2^this, every format overflows or underflows. */
enum { MOST_EXPONENT = 16 };

static struct wide out_of_range(bool tiny) {
    return scale(ONE, tiny ? -(1 << MOST_EXPONENT) : 1 << MOST_EXPONENT);
}

static struct wide series_minus_one(struct wide x) { return factorial_series(x, x, 1, 1); }

struct wide exponential(struct wide x) {
    /* ln 2 to 192 bits, of which the first 64 can be multiplied exactly. */
    static const struct wide head = {0xb17217f7d1cf79ab, 0, -1, NONZERO, false};
    static const struct wide tail = {0xc9e3b39803f2f6af, 0x40f343267298b62e, -65, NONZERO, false};
    if (!is_finite(x)) return x.negative && !is_nan(x) ? zero(false) : x;
    if (x.kind == NONZERO && x.exponent >= MOST_EXPONENT) return out_of_range(x.negative);
    long power = nearest_integer(divide(x, LN_2));
    struct wide multiple = from_integer(power);
    x = subtract(subtract(x, multiply(multiple, head)), multiply(multiple, tail));
    return scale(add(ONE, series_minus_one(x)), power);
}

struct wide exponential_minus_one(struct wide x) {
    if (x.kind == ZERO || (x.kind == NONZERO && x.exponent < -1)) return series_minus_one(x);
    return subtract(exponential(x), ONE);
}

struct wide two_to_the_sum(struct wide exact, struct wide rest) {
    struct wide sum = add(exact, rest);
    if (sum.kind == NONZERO && sum.exponent >= MOST_EXPONENT) return out_of_range(sum.negative);
    long power = nearest_integer(sum);
    struct wide fraction = add(subtract(exact, from_integer(power)), rest);
    return scale(exponential(multiply(fraction, LN_2)), power);
}

static struct wide two_to_the(struct wide x) {
    return is_finite(x) ? two_to_the_sum(x, zero(false)) : exponential(x);
}

QUICK_UNARY(exp, exponential)
QUICK_UNARY(exp2, two_to_the)
UNARY(expm1, exponential_minus_one)

enum { STEP_BITS = 6, STEPS = 1 << STEP_BITS };

static struct wide power_at(long step) { return two_to_the(scale(from_integer(step), -STEP_BITS)); }

/* e^x = 2^(n/64) e^r, with r at most ln 2 / 128. */
double quick_exp(struct pair x) {
    static struct entry powers[STEPS];
    long steps = nearest_long(x.high * (STEPS / M_LN2));
    double r = (x.high - steps * (LN_2_HEAD / STEPS)) + (x.low - steps * (LN_2_TAIL / STEPS));
    double higher = 1. / 24 + r * (1. / 120 + r * (1. / 720));
    double series = r + r * r * (0.5 + r * (1. / 6 + r * higher));
    struct pair power = look_up(powers, steps & (STEPS - 1), power_at);
    return (power.high + (power.low + power.high * series)) * power_of_two(steps >> STEP_BITS);
}

PUBLIC double exp(double x) {
    return is_within(x, -60, QUICK_EXP_BOUND) ? quick_exp(pair_of(x)) : exp_slowly(x);
}

PUBLIC double exp2(double x) {
    if (!is_within(x, -60, QUICK_EXP_BOUND)) return exp2_slowly(x);
    if (x == (long)x) return power_of_two(x);
    return quick_exp(pair_multiply(pair_of(x), (struct pair){M_LN2, 0x1.abc9e3b39803fp-56}));
}
