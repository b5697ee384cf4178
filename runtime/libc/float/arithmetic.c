/* The operations of the wide type. */

#include "wide.h"

struct wide invalid_operation(void) {
    __raise_flags(FE_INVALID);
    return (struct wide){~0UL, ~0UL, 0, NOT_A_NUMBER, false};
}

/* SPARC prefers a signaling NaN, and then the second operand. */
struct wide choose_nan(struct wide a, struct wide b) {
    struct wide chosen = !is_nan(b) || (is_signaling(a) && !is_signaling(b)) ? a : b;
    if (is_signaling(chosen)) __raise_flags(FE_INVALID);
    chosen.high |= QUIET_BIT;
    return chosen;
}

static inline bool is_smaller(const struct wide *a, const struct wide *b) {
    if (a->kind != NONZERO || b->kind != NONZERO) return a->kind < b->kind;
    if (a->exponent != b->exponent) return a->exponent < b->exponent;
    return is_below(a->high, a->low, b->high, b->low);
}

enum order compare(struct wide a, struct wide b) {
    if (is_nan(a) || is_nan(b)) return UNORDERED;
    if (a.kind == ZERO && b.kind == ZERO) return EQUAL;
    if (a.negative != b.negative || is_smaller(&b, &a)) return a.negative ? LESS : GREATER;
    if (is_smaller(&a, &b)) return a.negative ? GREATER : LESS;
    return EQUAL;
}

static struct wide cancelled(void) { return zero(current_rounding() == DOWNWARD); }

struct wide add(struct wide a, struct wide b) {
    if (is_nan(a) || is_nan(b)) return choose_nan(a, b);
    const struct wide *large = is_smaller(&a, &b) ? &b : &a, *small = large == &a ? &b : &a;
    bool opposed = a.negative != b.negative;
    if (a.kind != NONZERO || b.kind != NONZERO) {
        if (!opposed || a.kind != b.kind) return *large;
        return a.kind == ZERO ? cancelled() : invalid_operation();
    }
    u64 high = large->high, low = large->low, other_high = small->high, other_low = small->low;
    int exponent = large->exponent;
    shift_right_sticky(&other_high, &other_low, exponent - small->exponent);
    if (opposed) {
        subtract_words(&high, &low, other_high, other_low);
        return high | low ? from_words(high, low, exponent - 127, large->negative) : cancelled();
    }
    if (add_words(&high, &low, other_high, other_low)) {
        shift_right_sticky(&high, &low, 1);
        exponent++;
    }
    return (struct wide){high | TOP_BIT, low, exponent, NONZERO, large->negative};
}

struct wide subtract(struct wide a, struct wide b) { return add(a, is_nan(b) ? b : negate(b)); }

void multiply_exactly(u64 product[4], const struct wide *a, const struct wide *b) {
    u64 first = multiply_high(a->high, b->high), second = a->high * b->high;
    u64 third = multiply_high(a->low, b->low);
    first += add_words(&second, &third, multiply_high(a->high, b->low), a->high * b->low);
    first += add_words(&second, &third, multiply_high(a->low, b->high), a->low * b->high);
    product[0] = first;
    product[1] = second;
    product[2] = third;
    product[3] = a->low * b->low;
}

struct wide multiply(struct wide a, struct wide b) {
    bool negative = a.negative != b.negative;
    if (a.kind != NONZERO || b.kind != NONZERO) {
        if (is_nan(a) || is_nan(b)) return choose_nan(a, b);
        if (is_finite(a) && is_finite(b)) return zero(negative);
        return a.kind == ZERO || b.kind == ZERO ? invalid_operation() : infinity(negative);
    }
    u64 product[4];
    multiply_exactly(product, &a, &b);
    u64 high = product[0], low = product[1];
    int exponent = a.exponent + b.exponent + 1;
    if (!(high & TOP_BIT)) {
        shift_left(&high, &low, 1);
        low |= product[2] >> 63;
        exponent--;
    }
    return (struct wide){high, low | ((product[2] | product[3]) != 0), exponent, NONZERO, negative};
}

/* One step of long division in base 2^32. The remainder high:low is below the divisor before and
 * after. The first guess at the digit is at most 2 too large, because the divisor's top bit is
 * set. */
static inline u64 next_digit(u64 *high, u64 *low, const struct wide *divisor) {
    u64 digit = *high / (divisor->high >> 32);
    if (digit > 0xffffffff) digit = 0xffffffff;
    u64 product_high = divisor->high * digit, carry = multiply_high(divisor->low, digit);
    u64 product_low = divisor->low * digit;
    product_high += carry;
    long top = (*high >> 32) - multiply_high(divisor->high, digit) - (product_high < carry);
    shift_left(high, low, 32);
    top -= is_below(*high, *low, product_high, product_low);
    subtract_words(high, low, product_high, product_low);
    for (; top < 0; digit--) top += add_words(high, low, divisor->high, divisor->low);
    return digit;
}

struct wide divide(struct wide a, struct wide b) {
    bool negative = a.negative != b.negative;
    if (a.kind != NONZERO || b.kind != NONZERO) {
        if (is_nan(a) || is_nan(b)) return choose_nan(a, b);
        if (a.kind == b.kind) return invalid_operation();
        if (a.kind == NONZERO && b.kind == ZERO) __raise_flags(FE_DIVBYZERO);
        return a.kind < b.kind ? zero(negative) : infinity(negative);
    }
    u64 rest_high = a.high, rest_low = a.low, high = 0, low = 0;
    bool at_least_one = !is_below(a.high, a.low, b.high, b.low);
    if (at_least_one) subtract_words(&rest_high, &rest_low, b.high, b.low);
    for (int step = 0; step < 4; step++) {
        shift_left(&high, &low, 32);
        low |= next_digit(&rest_high, &rest_low, &b);
    }
    low |= (rest_high | rest_low) != 0;
    shift_right_sticky(&high, &low, at_least_one);
    int exponent = a.exponent - b.exponent - !at_least_one;
    return (struct wide){high | TOP_BIT, low, exponent, NONZERO, negative};
}

/* The schoolbook method, a bit at a time. The remainder needs three bits more than the root. */
struct wide square_root(struct wide x) {
    enum { ROOT_BITS = 125 };
    if (is_nan(x)) return choose_nan(x, x);
    if (x.negative && x.kind != ZERO) return invalid_operation();
    if (x.kind != NONZERO) return x;
    u64 high = x.high, low = x.low, root_high = 0, root_low = 0, rest_high = 0, rest_low = 0;
    shift_right_sticky(&high, &low, !(x.exponent & 1));
    for (int step = 0; step < ROOT_BITS; step++) {
        shift_left(&rest_high, &rest_low, 2);
        rest_low |= high >> 62;
        shift_left(&high, &low, 2);
        shift_left(&root_high, &root_low, 1);
        u64 trial_high = root_high, trial_low = root_low;
        shift_left(&trial_high, &trial_low, 1);
        if (is_below(trial_high, trial_low, rest_high, rest_low)) {
            subtract_words(&rest_high, &rest_low, trial_high, trial_low | 1);
            root_low |= 1;
        }
    }
    shift_left(&root_high, &root_low, 128 - ROOT_BITS);
    root_low |= (rest_high | rest_low) != 0;
    return (struct wide){root_high, root_low, x.exponent >> 1, NONZERO, false};
}

struct wide round_to_integer(struct wide x, enum rounding mode) {
    if (x.kind != NONZERO || x.exponent >= 127) return x;
    u64 high = x.high, low = x.low, fraction_high = high, fraction_low = low;
    if (x.exponent >= 0) {
        shift_right(&high, &low, 127 - x.exponent);
        shift_left(&fraction_high, &fraction_low, x.exponent + 1);
    } else {
        high = low = 0;
        shift_right_sticky(&fraction_high, &fraction_low, -1 - x.exponent);
    }
    bool half = fraction_high >> 63, rest = fraction_high << 1 | fraction_low;
    add_words(&high, &low, 0, rounds_away(mode, x.negative, low & 1, half, rest));
    return from_words(high, low, 0, x.negative);
}

u64 to_integer(struct wide x, enum rounding mode, long least, u64 most) {
    struct wide whole = round_to_integer(x, mode);
    u64 bound = x.negative ? -(u64)least : most;
    bool is_huge = !is_finite(whole) || (whole.kind == NONZERO && whole.exponent >= 64);
    u64 magnitude = is_huge ? bound : whole_part(whole);
    if (is_huge || magnitude > bound) {
        __raise_flags(FE_INVALID);
        magnitude = bound;
    } else if (compare(whole, x) != EQUAL) {
        __raise_flags(FE_INEXACT);
    }
    return x.negative ? -magnitude : magnitude;
}
