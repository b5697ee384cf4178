/* Long multiplication and long division of natural numbers. */
#include "natural.h"

void __nat_multiply(struct natural *a, const struct natural *b) {
    long a_length = a->length, b_length = b->length;
    struct natural product;
    product.length = a_length + b_length;
    /* Column by column, with one division each: a word holds the sum of 18 products of limbs, and
     * the shorter operand has at most 16. */
    uint64_t carry = 0;
    for (long column = 0; column < product.length; column++) {
        long first = column < b_length ? 0 : column - b_length + 1;
        long last = column < a_length ? column : a_length - 1;
        uint64_t sum = carry;
        for (long i = first; i <= last; i++) sum += (uint64_t)a->limbs[i] * b->limbs[column - i];
        carry = sum / LIMB_BASE;
        product.limbs[column] = sum - carry * LIMB_BASE;
    }
    drop_leading_zeros(&product);
    __nat_copy(a, &product);
}

/* Subtracts factor * divisor from the limbs at `window`, which has one more than the divisor. */
static void subtract_multiple(uint32_t *window, const struct natural *divisor, uint64_t factor) {
    uint64_t borrow = 0;
    long length = divisor->length;
    for (long i = 0; i < length; i++) {
        uint64_t owed = factor * divisor->limbs[i] + borrow + (LIMB_BASE - 1) - window[i];
        borrow = owed / LIMB_BASE;
        window[i] = (LIMB_BASE - 1) - (owed - borrow * LIMB_BASE);
    }
    window[length] -= borrow;
}

static bool holds_divisor(const uint32_t *window, const struct natural *divisor) {
    if (window[divisor->length] != 0) return true;
    long i = divisor->length - 1;
    while (i > 0 && window[i] == divisor->limbs[i]) i--;
    return window[i] >= divisor->limbs[i];
}

void __nat_divide(struct natural *quotient, struct natural *a, const struct natural *divisor) {
    long length = divisor->length;
    if (length == 1) {
        __nat_copy(quotient, a);
        __nat_set(a, __nat_divide_small(quotient, divisor->limbs[0]));
        return;
    }
    /* Each limb of the quotient is estimated from the divisor's ten leading digits, rounded up,
     * and the digits of the window above the same place. So it is never too large, and it is too
     * small by at most two. */
    uint64_t top = divisor->limbs[length - 1];
    long top_digits = __nat_digits(divisor) - (length - 1) * LIMB_DIGITS;
    uint64_t up = __dfp_powers_of_ten[10 - top_digits], down = __dfp_powers_of_ten[top_digits - 1];
    uint64_t leading = top * up + divisor->limbs[length - 2] / down + 1;

    quotient->length = a->length < length ? 0 : a->length - length + 1;
    a->limbs[a->length] = 0;
    for (long i = quotient->length - 1; i >= 0; i--) {
        uint32_t *window = a->limbs + i;
        uint64_t upper = (uint64_t)window[length] * LIMB_BASE + window[length - 1];
        uint64_t limb = (upper * up + window[length - 2] / down) / leading;
        subtract_multiple(window, divisor, limb);
        for (; holds_divisor(window, divisor); limb++) subtract_multiple(window, divisor, 1);
        quotient->limbs[i] = limb;
    }
    drop_leading_zeros(quotient);
    drop_leading_zeros(a);
}
