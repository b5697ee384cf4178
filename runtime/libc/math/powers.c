/* The powers, roots and logarithms that C23 added (F.10.3 and F.10.4). */

#include "elementary.h"

static struct wide power_minus_one(struct wide x, int base, struct wide ln_base) {
    bool is_small = x.kind == ZERO || (x.kind == NONZERO && x.exponent < 0);
    if (is_small) return exponential_minus_one(multiply(x, ln_base));
    return subtract(power_of(from_integer(base), x), ONE);
}

static struct wide binary_excess(struct wide x) { return power_minus_one(x, 2, LN_2); }
static struct wide common_excess(struct wide x) { return power_minus_one(x, 10, LN_10); }

static struct wide binary_log(struct wide x) {
    struct wide sum = add(ONE, x);
    bool is_exact = sum.kind == NONZERO && !sum.negative && sum.high == TOP_BIT && sum.low == 0;
    if (is_exact && x.kind == NONZERO) return from_integer(sum.exponent);
    return divide(logarithm_of_one_plus(x), LN_2);
}

static struct wide common_log(struct wide x) { return divide(logarithm_of_one_plus(x), LN_10); }

static struct wide reciprocal_root(struct wide x) {
    if (x.kind == ZERO) return pole_error(x.negative);
    return x.negative && !is_nan(x) ? domain_error() : divide(ONE, square_root(x));
}

/* As exp(y log x), which has no value for 0^0, inf^0 and 1^inf. */
static struct wide real_power(struct wide x, struct wide y) {
    if (is_nan(x) || is_nan(y)) return choose_nan(x, y);
    bool is_undefined = y.kind == ZERO ? x.kind != NONZERO
                                       : y.kind == INFINITE && compare(x, ONE) == EQUAL;
    if (is_undefined || (x.negative && x.kind != ZERO)) return domain_error();
    return power_of(absolute(x), y);
}

static struct wide whole_power(struct wide x, long n) { return power_of(x, from_integer(n)); }

static struct wide compound(struct wide x, long n) {
    /* From here up, 1 + x is exact in the wide type, or x is so large that it need not be. */
    enum { LEAST_EXACT = -14 };
    if (compare(x, negate(ONE)) == LESS) return domain_error();
    if (is_signaling(x)) return x;
    bool is_tiny = x.kind == NONZERO && x.exponent < LEAST_EXACT;
    if (!is_tiny) return whole_power(absolute(add(ONE, x)), n);
    return exponential(multiply(from_integer(n), logarithm_of_one_plus(x)));
}

static struct wide root(struct wide x, long n) {
    if (n == 0 || (n % 2 == 0 && compare(x, zero(false)) == LESS)) return domain_error();
    if (is_nan(x)) return x;
    bool negative = x.negative && n % 2 != 0;
    if (x.kind != NONZERO || n == 1 || n == -1) {
        return whole_power(with_sign(x, negative), n < 0 ? -1 : 1);
    }
    if (n == 2) return square_root(x);
    long whole = x.exponent / n;
    struct wide reduced = absolute(scale(x, -whole * n));
    struct wide value = exponential(divide(logarithm(reduced), from_integer(n)));
    return with_sign(scale(value, whole), negative);
}

#define INTEGER_FORM(type, suffix, type_name, name, operation)                \
    PUBLIC type name##suffix(type x, long long n) {                           \
        return to_##type_name(operation(from_##type_name(x), n), WITH_ERRNO); \
    }

UNARY(exp2m1, binary_excess)
UNARY(exp10m1, common_excess)
UNARY(logp1, logarithm_of_one_plus)
UNARY(log2p1, binary_log)
UNARY(log10p1, common_log)
UNARY(rsqrt, reciprocal_root)
BINARY(powr, real_power)
FOR_EACH_TYPE(INTEGER_FORM, pown, whole_power)
FOR_EACH_TYPE(INTEGER_FORM, compoundn, compound)
FOR_EACH_TYPE(INTEGER_FORM, rootn, root)
