/* The operations on natural numbers that take one pass over the limbs. */
#include "natural.h"

const uint64_t __dfp_powers_of_ten[20] = {
#include <powers_of_ten.inc>
};

static void append(struct natural *n, uint64_t value) {
    for (; value >= LIMB_BASE; value /= LIMB_BASE) n->limbs[n->length++] = value % LIMB_BASE;
    if (value != 0) n->limbs[n->length++] = value;
}

void __nat_set(struct natural *n, uint64_t value) {
    n->length = 0;
    append(n, value);
}

void __nat_copy(struct natural *n, const struct natural *source) {
    long length = n->length = source->length;
    for (long i = 0; i < length; i++) n->limbs[i] = source->limbs[i];
}

long __nat_digits(const struct natural *n) {
    if (n->length == 0) return 0;
    uint64_t top = n->limbs[n->length - 1];
    long digits = top >= 10000 ? 5 : 1;
    while (top >= __dfp_powers_of_ten[digits]) digits++;
    return (n->length - 1) * LIMB_DIGITS + digits;
}

int __nat_compare(const struct natural *a, const struct natural *b) {
    if (a->length != b->length) return a->length < b->length ? -1 : 1;
    for (long i = a->length - 1; i >= 0; i--) {
        if (a->limbs[i] != b->limbs[i]) return a->limbs[i] < b->limbs[i] ? -1 : 1;
    }
    return 0;
}

void __nat_add(struct natural *a, const struct natural *b) {
    while (a->length < b->length) a->limbs[a->length++] = 0;
    uint64_t carry = 0;
    for (long i = 0; i < a->length; i++) {
        uint64_t sum = carry + a->limbs[i] + (i < b->length ? b->limbs[i] : 0);
        carry = sum >= LIMB_BASE;
        a->limbs[i] = carry ? sum - LIMB_BASE : sum;
    }
    append(a, carry);
}

void __nat_subtract(struct natural *difference, const struct natural *a, const struct natural *b) {
    int64_t borrow = 0;
    for (long i = 0; i < a->length; i++) {
        int64_t limb = a->limbs[i] - borrow - (i < b->length ? b->limbs[i] : 0);
        borrow = limb < 0;
        difference->limbs[i] = borrow ? limb + LIMB_BASE : limb;
    }
    difference->length = a->length;
    drop_leading_zeros(difference);
}

void __nat_scale(struct natural *n, uint64_t factor, uint64_t addend) {
    uint64_t carry = addend;
    for (long i = 0, length = n->length; i < length; i++) {
        uint64_t product = n->limbs[i] * factor + carry;
        carry = product / LIMB_BASE;
        n->limbs[i] = product - carry * LIMB_BASE;
    }
    append(n, carry);
}

uint64_t __nat_divide_small(struct natural *n, uint64_t divisor) {
    uint64_t remainder = 0;
    for (long i = n->length - 1; i >= 0; i--) {
        uint64_t dividend = remainder * LIMB_BASE + n->limbs[i];
        uint64_t quotient = dividend / divisor;
        remainder = dividend - quotient * divisor;
        n->limbs[i] = quotient;
    }
    drop_leading_zeros(n);
    return remainder;
}

void __nat_shift_left(struct natural *n, long digits) {
    if (n->length == 0 || digits == 0) return;
    long limbs = digits / LIMB_DIGITS;
    digits -= limbs * LIMB_DIGITS;
    if (digits != 0) __nat_scale(n, __dfp_powers_of_ten[digits], 0);
    if (limbs == 0) return;
    for (long i = n->length - 1; i >= 0; i--) n->limbs[i + limbs] = n->limbs[i];
    for (long i = 0; i < limbs; i++) n->limbs[i] = 0;
    n->length += limbs;
}

enum rest __nat_shift_right(struct natural *n, long digits) {
    if (n->length == 0 || digits == 0) return REST_ZERO;
    /* Whole limbs go first, leaving from one to nine digits for the division to judge. */
    long limbs = (digits - 1) / LIMB_DIGITS;
    if (limbs >= n->length) {
        n->length = 0;
        return REST_BELOW_HALF;
    }
    uint64_t lost = 0;
    if (limbs != 0) {
        for (long i = 0; i < limbs; i++) lost |= n->limbs[i];
        long length = n->length -= limbs;
        for (long i = 0; i < length; i++) n->limbs[i] = n->limbs[i + limbs];
    }
    uint64_t divisor = __dfp_powers_of_ten[digits - limbs * LIMB_DIGITS];
    return with_sticky(rest_of(__nat_divide_small(n, divisor), divisor), lost != 0);
}

long __nat_trailing_zeros(const struct natural *n) {
    long index = 0;
    while (n->limbs[index] == 0) index++;
    long zeros = index * LIMB_DIGITS;
    for (uint32_t limb = n->limbs[index]; limb % 10 == 0; limb /= 10) zeros++;
    return zeros;
}
