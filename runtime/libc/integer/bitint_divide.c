/* Long division, after Knuth's algorithm D (The Art of Computer Programming, 4.3.1). */

#include "bitint.h"

/* Takes as many divisors as it can from the `length + 1` digits of `rest`, and returns how many.
 * The divisor's top bit is set, so a guess from the leading digits is at most 2 too large. */
static uint32_t next_digit(uint32_t *rest, const uint32_t *divisor, long length) {
    uint64_t digit = ((uint64_t)rest[length] << 32 | rest[length - 1]) / divisor[length - 1];
    if (digit > UINT32_MAX) digit = UINT32_MAX;
    uint64_t borrow = 0;
    for (long at = 0; at < length; at++) {
        uint64_t taken = digit * divisor[at] + borrow;
        borrow = (taken >> 32) + (rest[at] < (uint32_t)taken);
        rest[at] -= taken;
    }
    for (int64_t top = rest[length] - borrow; top < 0; digit--) {
        uint64_t carry = 0;
        for (long at = 0; at < length; at++, carry >>= 32) {
            rest[at] = carry += (uint64_t)rest[at] + divisor[at];
        }
        top += carry;
    }
    return digit;
}

void __divmodbitint4(uint64_t *quotient, int quotient_precision, uint64_t *remainder,
                     int remainder_precision, const uint64_t *u, int u_precision,
                     const uint64_t *v, int v_precision) {
    uint32_t rest[digit_count(u_precision) + 1], divisor[digit_count(v_precision)];
    long length = load_magnitude(rest, u, u_precision);
    long divisor_length = load_magnitude(divisor, v, v_precision);
    bool negative = is_negative(u, u_precision);
    bool signs_differ = negative != is_negative(v, v_precision);
    /* The quotient's digits replace those of the dividend that are used up. */
    long quotient_length = length < divisor_length ? 0 : length - divisor_length + 1;
    if (divisor_length == 0) {
        /* This traps as any other division by zero does. */
        rest[0] = 1 / *(volatile uint32_t *)divisor;
    } else if (quotient_length > 0) {
        uint64_t scale = 1UL << __builtin_clz(divisor[divisor_length - 1]);
        multiply_by_digit(divisor, divisor_length, scale);
        rest[length] = multiply_by_digit(rest, length, scale);
        for (long at = quotient_length - 1; at >= 0; at--) {
            rest[at + divisor_length] = next_digit(rest + at, divisor, divisor_length);
        }
        length = divisor_length;
        if (remainder_precision != 0) divide_by_digit(rest, length, scale);
    }
    store_magnitude(quotient, quotient_precision, rest + length, quotient_length, signs_differ);
    store_magnitude(remainder, remainder_precision, rest, length, negative);
}
