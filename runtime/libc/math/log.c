#include "exp_log.h"

/* ln(1 + x) = 2 atanh(x / (2 + x)) */
static struct wide series_of_one_plus(struct wide x) {
    struct wide ratio = divide(x, add(scale(ONE, 1), x));
    return scale(odd_power_series(ratio, square(ratio)), 1);
}

struct wide logarithm_of_significand(struct wide x, int *exponent) {
    const u64 about_root_of_two = 0xb5UL << 56;
    *exponent = x.exponent + (x.high > about_root_of_two);
    struct wide excess = subtract(scale(x, -*exponent), ONE);
    return excess.kind == ZERO ? zero(false) : series_of_one_plus(excess);
}

static struct wide logarithm_in_base(struct wide x, struct wide ln_base) {
    if (is_nan(x)) return x;
    if (x.kind == ZERO) return pole_error(true);
    if (x.negative) return domain_error();
    if (x.kind == INFINITE) return x;
    int exponent;
    struct wide fraction = divide(logarithm_of_significand(x, &exponent), ln_base);
    return add(multiply(from_integer(exponent), divide(LN_2, ln_base)), fraction);
}

struct wide logarithm(struct wide x) { return logarithm_in_base(x, ONE); }
static struct wide binary_logarithm(struct wide x) { return logarithm_in_base(x, LN_2); }
static struct wide common_logarithm(struct wide x) { return logarithm_in_base(x, LN_10); }

struct wide logarithm_of_one_plus(struct wide x) {
    if (x.kind == ZERO || (x.kind == NONZERO && x.exponent < -2)) return series_of_one_plus(x);
    return logarithm(add(ONE, x));
}

QUICK_UNARY(log, logarithm)
QUICK_UNARY(log2, binary_logarithm)
QUICK_UNARY(log10, common_logarithm)
UNARY(log1p, logarithm_of_one_plus)

/* A significand from 0.75 to 1.5 is divided by the nearest multiple of 1/128. */
enum { STEPS = 128, FIRST_STEP = 96, LAST_STEP = 192 };

/* Has 26 bits, so that its product with half of a double is exact. */
static double reciprocal_at(long index) {
    return (double)(((long)STEPS << 25) / (FIRST_STEP + index)) * 0x1p-25;
}

static struct wide logarithm_at(long index) {
    return negate(logarithm(from_double(reciprocal_at(index))));
}

struct pair quick_log(double x) {
    static struct entry logarithms[LAST_STEP - FIRST_STEP + 1];
    long exponent = (long)(bits_of(x) - bits_of(0.75)) >> FRACTION_BITS;
    double m = double_of(bits_of(x) - ((u64)exponent << FRACTION_BITS));
    long index = (long)(m * STEPS + 0.5) - FIRST_STEP;
    double reciprocal = reciprocal_at(index), m_high = upper_half(m);
    struct pair reduced = exact_sum(m_high * reciprocal - 1, (m - m_high) * reciprocal);

    /* ln(1 + r) = r - r^2/2 + r^3 (1/3 - r/4 + ...), with the first two terms kept exactly. */
    double r = reduced.high;
    struct pair half_square = exact_product(r, -0.5 * r);
    double higher = 1. / 5 - r * (1. / 6 - r * (1. / 7 - r * (1. / 8 - r * (1. / 9))));
    double cubic = r * r * r * (1. / 3 - r * (1. / 4 - r * higher));
    struct pair series = ordered_sum(r, half_square.high);

    struct pair table = look_up(logarithms, index, logarithm_at);
    struct pair base = ordered_sum(exponent * LN_2_HEAD, table.high);
    struct pair sum = exact_sum(base.high, series.high);
    double small = cubic + half_square.low + reduced.low * (1 - r) + series.low;
    return ordered_sum(sum.high, small + (exponent * LN_2_TAIL + table.low + base.low + sum.low));
}

static inline bool is_ordinary(double x) { return is_normal(x) && !has_sign(x) && x != 1; }

PUBLIC double log(double x) { return is_ordinary(x) ? quick_log(x).high : log_slowly(x); }

PUBLIC double log2(double x) {
    if (!is_ordinary(x)) return log2_slowly(x);
    if (bits_of(x) << (64 - FRACTION_BITS) == 0) return exponent_of(x);
    return pair_multiply(quick_log(x), (struct pair){M_LOG2E, 0x1.777d0ffda0d24p-56}).high;
}

PUBLIC double log10(double x) {
    if (!is_ordinary(x)) return log10_slowly(x);
    return pair_multiply(quick_log(x), (struct pair){M_LOG10E, 0x1.95355baaafad3p-57}).high;
}
