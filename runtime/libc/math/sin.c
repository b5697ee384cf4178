/* Sine, cosine and tangent. */

#include "elementary.h"
#include "pair.h"

struct wide sine_in_quadrant(struct wide r, int quadrant) {
    bool is_cosine = quadrant & 1;
    struct wide value = factorial_series(is_cosine ? ONE : r, negate(square(r)), !is_cosine, 2);
    return quadrant & 2 ? negate(value) : value;
}

static struct wide not_an_angle(struct wide x) { return is_nan(x) ? x : domain_error(); }

static struct wide shifted_sine(struct wide x, int quarter_turns) {
    if (!is_finite(x)) return not_an_angle(x);
    int quadrant;
    struct wide r = reduce_angle(x, &quadrant);
    return sine_in_quadrant(r, quadrant + quarter_turns);
}

/* The reduction drops the sign, and sin -x = sin(x + pi). */
static struct wide sine(struct wide x) { return shifted_sine(x, x.negative ? 2 : 0); }
static struct wide cosine(struct wide x) { return shifted_sine(x, 1); }

static struct wide tangent(struct wide x) {
    if (!is_finite(x)) return not_an_angle(x);
    int quadrant;
    struct wide r = reduce_angle(x, &quadrant);
    struct wide ratio = divide(sine_in_quadrant(r, quadrant), sine_in_quadrant(r, quadrant + 1));
    return x.negative ? negate(ratio) : ratio;
}

struct wide sine_of_half_turns(struct wide x) {
    x = subtract(x, scale(round_to_integer(scale(x, -1), TOWARD_ZERO), 1));
    long quadrant = nearest_integer(scale(x, 1));
    return sine_in_quadrant(multiply(subtract(x, scale(from_integer(quadrant), -1)), PI), quadrant);
}

QUICK_UNARY(sin, sine)
QUICK_UNARY(cos, cosine)
QUICK_UNARY(tan, tangent)

/* The quick forms divide a half turn into 64 steps, and take fewer than 2^24 of them. */
enum { STEP_BITS = 6, HALF_TURN = 1 << STEP_BITS, QUARTER_TURN = HALF_TURN / 2, QUICK_BOUND = 19 };

struct angle {
    long steps;
    struct pair rest;
};

/* pi is in four parts, of which the first three have 29 bits and multiply exactly. */
static inline struct angle split_angle(double x) {
    long steps = nearest_long(x * (HALF_TURN / M_PI));
    double turns = steps * (1. / HALF_TURN);
    struct pair first = exact_sum(x - turns * 0x1.921fb54p+1, turns * -0x1.10b4611p-29);
    struct pair second = exact_sum(first.high, turns * -0x1.4c4c662p-58);
    double small = first.low + second.low - turns * 0x1.1701b839a252p-87;
    return (struct angle){steps, exact_sum(second.high, small)};
}

static struct wide sine_at(long step) {
    return sine_of_half_turns(scale(from_integer(step), -STEP_BITS));
}

/* sin(a + r) = sin a + r cos a + (cos r - 1) sin a + (sin r - r) cos a */
static struct pair quick_sine(struct angle angle, long more_steps) {
    static struct entry sines[2 * HALF_TURN];
    long step = angle.steps + more_steps, mask = LENGTH(sines) - 1;
    struct pair sin_a = look_up(sines, step & mask, sine_at);
    struct pair cos_a = look_up(sines, (step + QUARTER_TURN) & mask, sine_at);
    double r = angle.rest.high, s = r * r;
    double cos_excess = -s * (0.5 - s * (1. / 24 - s * (1. / 720 - s * (1. / 40320))));
    double sin_excess = -r * s * (1. / 6 - s * (1. / 120 - s * (1. / 5040 - s * (1. / 362880))));
    struct pair linear = exact_product(cos_a.high, r), sum = ordered_sum(sin_a.high, linear.high);
    double small = sum.low + linear.low + sin_a.low + cos_a.low * r + cos_a.high * angle.rest.low;
    return ordered_sum(sum.high, small + cos_a.high * sin_excess + sin_a.high * cos_excess);
}

static inline bool is_ordinary(double x) { return is_within(x, -100, QUICK_BOUND); }

PUBLIC double sin(double x) {
    return is_ordinary(x) ? quick_sine(split_angle(x), 0).high : sin_slowly(x);
}

PUBLIC double cos(double x) {
    return is_ordinary(x) ? quick_sine(split_angle(x), QUARTER_TURN).high : cos_slowly(x);
}

PUBLIC double tan(double x) {
    if (!is_ordinary(x)) return tan_slowly(x);
    struct angle angle = split_angle(x);
    return pair_divide(quick_sine(angle, 0), quick_sine(angle, QUARTER_TURN)).high;
}

#define BOTH_FORM(type, suffix, type_name, name)                       \
    PUBLIC void name##suffix(type x, type *sine_of, type *cosine_of) { \
        *sine_of = sin##suffix(x);                                     \
        *cosine_of = cos##suffix(x);                                   \
    }

FOR_EACH_TYPE(BOTH_FORM, sincos)
