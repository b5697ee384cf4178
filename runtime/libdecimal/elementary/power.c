/* Powers and roots (C23 7.12.7, and F.10.4 for their special cases).
 *
 * x^(a/b) can be exact only where x has an exact b-th root. That root is guessed and then checked
 * by raising it back, so no approximation decides whether a result is exact.
 */
#include "../fast/elementary64.h"
#include "approximate.h"

enum { EXACT_DIGITS = 130, EXPONENT_LIMIT = 100000 };

static long clamp(long value) { return max(min(value, EXPONENT_LIMIT), -EXPONENT_LIMIT); }

static void strip_zeros(struct number *x) { __dfp_prefer_exponent(x, x->exponent + 1000, 0); }

static void invert(struct number *x) {
    const struct format exact = {.precision = EXACT_DIGITS};
    struct number divisor;
    __dfp_copy(&divisor, x);
    __dfp_set_integer(x, 1);
    __dfp_divide(x, &divisor, &exact);
}

bool __dfp_exact_power(struct number *x, long n) {
    struct number base, power;
    __dfp_copy(&base, x);
    strip_zeros(&base);
    long count = n < 0 ? -clamp(n) : clamp(n);
    __dfp_set(&power, x->negative && n & 1, 1, base.exponent * count);
    for (long bit = 1 << 16; bit != 0; bit >>= 1) {
        if (bit > count) continue;
        __nat_multiply(&power.coefficient, &power.coefficient);
        if (digits_of(&power) > EXACT_DIGITS) return false;
        if (count & bit) __nat_multiply(&power.coefficient, &base.coefficient);
        if (digits_of(&power) > EXACT_DIGITS) return false;
    }
    if (n < 0) invert(&power);
    __dfp_copy(x, &power);
    return true;
}

static void approximate_power(struct number *x, const struct number *y,
                              const struct format *working) {
    bool negative = x->negative;
    x->negative = false;
    __dfp_log(x, working);
    __dfp_times(x, y, working);
    __dfp_exp(x, working);
    x->negative = negative;
}

/* Repeated squaring multiplies the error by at most n, so it costs five of the spare digits. */
static void approximate_whole_power(struct number *x, const struct number *n,
                                    const struct format *working) {
    struct number square;
    __dfp_copy(&square, x);
    square.negative = false;
    __dfp_set(x, x->negative, 1, 0);
    long count = __dfp_to_long(n);
    for (long rest = count < 0 ? -count : count;; __dfp_times(&square, &square, working)) {
        if (rest & 1) __dfp_times(x, &square, working);
        if ((rest >>= 1) == 0) break;
    }
    __dfp_set_integer(&square, 1);
    if (count < 0) __dfp_under(x, &square, working);
}

static void approximate_root(struct number *x, const struct number *n,
                             const struct format *working) {
    struct number reciprocal;
    __dfp_set_integer(&reciprocal, 1);
    __dfp_over(&reciprocal, n, working);
    approximate_power(x, &reciprocal, working);
}

/* Replaces x, which is finite and not zero, with its n-th root if that is exact; n is positive. */
static bool exact_root(struct number *x, long n) {
    struct number root, power;
    __dfp_copy(&root, x);
    strip_zeros(&root);
    if (root.exponent % n != 0) return false;
    long exponent = root.exponent / n, digits = digits_of(&root);
    root.exponent = 0;
    if (n > 1 && compare_with_one(&root) != 0) {
        if (n > 4 * digits) return false;
        struct format working = {.precision = 3 * LIMB_DIGITS + 1};
        __dfp_set_integer(&power, n);
        approximate_root(&root, &power, &working);
        __dfp_round_to_integral(&root, FE_DEC_TONEAREST);
    }
    root.exponent += exponent;
    __dfp_copy(&power, &root);
    if (!__dfp_exact_power(&power, n) || __dfp_compare_magnitudes(&power, x) != 0) return false;
    __dfp_copy(x, &root);
    return true;
}

static bool exact_rational_power(struct number *x, const struct number *y) {
    struct number numerator, root;
    __dfp_copy(&numerator, y);
    strip_zeros(&numerator);
    /* The denominator is at least 2^places, and no exponent is a multiple of 2^13. */
    long places = max(-numerator.exponent, 0);
    if (places >= 13) return false;
    numerator.exponent += places;
    long a = __dfp_to_long(&numerator), b = __dfp_powers_of_ten[places];
    for (long prime = 2; prime <= 5; prime += 3) {
        for (; a % prime == 0 && b % prime == 0; b /= prime) a /= prime;
    }
    __dfp_copy(&root, x);
    if (digits_of(&numerator) > 18 || !exact_root(&root, b)) return false;
    if (!__dfp_exact_power(&root, a)) return false;
    __dfp_copy(x, &root);
    return true;
}

/* floor(y * exponent), the preferred exponent of a power. */
static long scaled_exponent(const struct number *y, long exponent) {
    if (!is_finite(y)) return 0;
    struct number product;
    __dfp_copy(&product, y);
    __dfp_times_integer(&product, exponent, &__dfp_finest);
    __dfp_round_to_integral(&product, FE_DEC_DOWNWARD);
    return clamp(__dfp_to_long(&product));
}

static void prefer_if_exact(struct number *x, long exponent, const struct format *format) {
    if (is_finite(x) && !x->sticky) __dfp_prefer_exponent(x, exponent, format->precision);
}

static bool is_odd_integer(const struct number *x) {
    return __dfp_is_integer(x) && __dfp_last_digits(x) % 2 != 0;
}

/* Zero or an infinity to a power that is not zero. It keeps the sign of x. */
static void power_of_extreme(struct number *x, const struct number *y) {
    if (is_infinite(x) != y->negative) {
        if (is_zero(x) && is_finite(y)) raise_flags(FE_DIVBYZERO);
        __dfp_set_infinite(x, x->negative);
    } else {
        __dfp_set(x, x->negative, 0, 0);
    }
}

static void power(struct number *x, struct number *y, const struct format *format) {
    bool is_one = is_finite(x) && compare_with_one(x) == 0;
    if (!is_signaling(x) && !is_signaling(y)) {
        if (is_zero(y) || (is_one && (is_infinite(y) || (is_nan(y) && !x->negative)))) {
            __dfp_set_integer(x, 1);
            return;
        }
    }
    if (__dfp_propagate_nan(x, y)) return;
    if (x->negative && is_finite(x) && !is_zero(x) && is_finite(y) && !__dfp_is_integer(y)) {
        __dfp_set_invalid(x);
        return;
    }
    long preferred = scaled_exponent(y, x->exponent);
    x->negative = x->negative && is_odd_integer(y);
    if (is_zero(x) || is_infinite(x)) {
        power_of_extreme(x, y);
    } else if (is_infinite(y)) {
        if ((compare_with_one(x) < 0) == y->negative) __dfp_set_infinite(x, false);
        else __dfp_set_integer(x, 0);
    } else if (!is_one && !exact_rational_power(x, y)) {
        bool is_whole = __dfp_is_integer(y) && __dfp_compare_with(y, 1, 5) < 0;
        __dfp_evaluate_two(x, y, is_whole ? approximate_whole_power : approximate_power, format);
    }
    prefer_if_exact(x, preferred, format);
}

/* exp(y log(x)), which is undefined wherever that form is. */
static void power_of_positive(struct number *x, struct number *y, const struct format *format) {
    bool below_zero = x->negative && !is_zero(x) && !is_nan(x);
    if (!below_zero && __dfp_propagate_nan(x, y)) return;
    bool extreme = is_zero(x) || is_infinite(x);
    if (below_zero || (extreme && is_zero(y)) || (is_infinite(y) && compare_with_one(x) == 0)) {
        __dfp_set_invalid(x);
        return;
    }
    x->negative = false;
    power(x, y, format);
}

static void approximate_compound(struct number *x, const struct number *n,
                                 const struct format *working) {
    __dfp_log1p(x, working);
    __dfp_times(x, n, working);
    __dfp_exp(x, working);
}

static void compound(struct number *x, struct number *n, const struct format *format) {
    if (x->negative && !is_nan(x) && compare_with_one(x) > 0) {
        __dfp_set_invalid(x);
        return;
    }
    /* Within 10^70 of 1 either way, this sum is exact. */
    struct number base;
    __dfp_copy(&base, x);
    if (!is_nan(x)) __dfp_plus_integer(&base, 1, &__dfp_finest);
    long magnitude = is_finite(x) && !is_zero(x) ? magnitude_of(x) : 0;

    if (is_zero(n) || (magnitude >= -70 && magnitude <= 70)) {
        long preferred = scaled_exponent(n, min(x->exponent, 0));
        if (is_zero(&base)) base.negative = false;
        __dfp_copy(x, &base);
        power(x, n, format);
        prefer_if_exact(x, preferred, format);
    } else if (magnitude > 0 && __dfp_exact_power(x, __dfp_to_long(n))) {
        if (!x->sticky) __dfp_nudge(x, !n->negative);
    } else {
        __dfp_evaluate_two(x, n, approximate_compound, format);
    }
}

static void root(struct number *x, struct number *n, const struct format *format) {
    if (__dfp_propagate_nan(x, x) && !is_zero(n)) return;
    if (is_zero(n) || (x->negative && !is_zero(x) && !is_odd_integer(n))) {
        __dfp_set_invalid(x);
        return;
    }
    long degree = __dfp_to_long(n), preferred = x->exponent / degree;
    if (x->exponent % degree != 0 && (x->exponent < 0) != n->negative) preferred--;
    x->negative = x->negative && is_odd_integer(n);
    if (is_zero(x) || is_infinite(x)) {
        power_of_extreme(x, n);
    } else if (!exact_root(x, n->negative ? -degree : degree)) {
        __dfp_evaluate_two(x, n, approximate_root, format);
    } else if (n->negative) {
        invert(x);
    }
    prefer_if_exact(x, preferred, format);
}

static void cube_root(struct number *x, const struct format *format) {
    struct number n;
    __dfp_set_integer(&n, 3);
    root(x, &n, format);
}

static void reciprocal_root(struct number *x, const struct format *format) {
    if (is_zero(x)) {
        set_pole(x, x->negative);
        return;
    }
    long preferred = -(x->exponent >> 1);
    struct number n;
    __dfp_set_integer(&n, -2);
    root(x, &n, format);
    prefer_if_exact(x, preferred, format);
}

static void hypotenuse(struct number *x, struct number *y, const struct format *format) {
    if ((is_infinite(x) || is_infinite(y)) && !is_signaling(x) && !is_signaling(y)) {
        __dfp_set_infinite(x, false);
    } else if (!__dfp_propagate_nan(x, y)) {
        struct format doubled = {.precision = 2 * format->precision + 2};
        __dfp_multiply(x, x, format);
        __dfp_multiply(y, y, format);
        __dfp_add(x, y, &doubled);
        __dfp_square_root(x, format);
    }
}

static void approximate_power_minus_one(struct number *x, const struct number *base,
                                        const struct format *working) {
    struct number logarithm;
    __dfp_copy(&logarithm, base);
    __dfp_log(&logarithm, working);
    __dfp_times(x, &logarithm, working);
    __dfp_expm1(x, working);
}

static void exponential(struct number *x, int radix, bool minus_one, const struct format *format) {
    struct number base, one;
    __dfp_set_integer(&base, radix);
    __dfp_set_integer(&one, 1);
    if (minus_one && is_zero(x)) {
        x->exponent = 0;
    } else if (!minus_one || !is_finite(x)) {
        power(&base, x, format);
        if (minus_one) __dfp_subtract(&base, &one, format);
        __dfp_copy(x, &base);
    } else if (__dfp_is_integer(x) && __dfp_exact_power(&base, __dfp_to_long(x))) {
        __dfp_copy(x, &base);
        __dfp_subtract(x, &one, format);
    } else {
        __dfp_evaluate_two(x, &base, approximate_power_minus_one, format);
    }
}

#define EXPONENTIAL(name, radix, minus_one)                                                        \
    static void name##_operation(struct number *x, const struct format *format) {                  \
        exponential(x, radix, minus_one, format);                                                  \
    }                                                                                              \
    EACH_WIDTH(UNARY, name, name##_operation)

PUBLIC _Decimal64 powd64(_Decimal64 x, _Decimal64 y) {
    RETURN_IF_DECIDED(__dfp_try_pow64(bits_of(x), bits_of(y)));
    __dfp_call_binary(&x, &y, power, &__dfp_decimal64);
    return x;
}

PUBLIC _Decimal64 pownd64(_Decimal64 x, long long n) {
    RETURN_IF_DECIDED(__dfp_try_pown64(bits_of(x), n));
    __dfp_call_with_integer(&x, n, power, &__dfp_decimal64);
    return x;
}

PUBLIC _Decimal64 compoundnd64(_Decimal64 x, long long n) {
    RETURN_IF_DECIDED(__dfp_try_compoundn64(bits_of(x), n));
    __dfp_call_with_integer(&x, n, compound, &__dfp_decimal64);
    return x;
}

EXPONENTIAL(exp2, 2, false)
EXPONENTIAL(exp10, 10, false)
EXPONENTIAL(exp2m1, 2, true)
EXPONENTIAL(exp10m1, 10, true)
OTHER_WIDTHS(BINARY, pow, power)
EACH_WIDTH(BINARY, powr, power_of_positive)
EACH_WIDTH(BINARY, hypot, hypotenuse)
OTHER_WIDTHS(WITH_INTEGER, pown, long long, power)
OTHER_WIDTHS(WITH_INTEGER, compoundn, long long, compound)
EACH_WIDTH(WITH_INTEGER, rootn, long long, root)
EACH_WIDTH(UNARY, cbrt, cube_root)
EACH_WIDTH(UNARY, rsqrt, reciprocal_root)
