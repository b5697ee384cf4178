/* Exact conversion between the radices, for printf and strtod. Both multiply a long decimal number
 * by a power of two, which never needs a division: 2^-n is 5^n * 10^-n. */

#ifndef LIBC_BIG_DECIMAL_H
#define LIBC_BIG_DECIMAL_H

#include "../internal.h"

enum {
    LIMB_DIGITS = 9,
    /* No long double, and no midpoint between two, has more significant digits than this. */
    MOST_EXACT_DIGITS = 11600,
    /* Room for that many digits times 5^16384. */
    MOST_LIMBS = 2 * MOST_EXACT_DIGITS / LIMB_DIGITS + 8,
};

/* The value limbs * 10^exponent, in base 10^9 with the least significant limb first. */
struct big_decimal {
    int count, exponent;
    u32 limbs[MOST_LIMBS];
};

/* number = number * factor + addend, where neither exceeds 2^32. */
void __big_decimal_multiply_add(struct big_decimal *number, u64 factor, u64 addend);

/* number = number * 2^power */
void __big_decimal_scale(struct big_decimal *number, int power);

/* number = high:low * 2^power */
void __big_decimal_from_binary(struct big_decimal *number, u64 high, u64 low, int power);

/* Writes the digits, without leading zeros or a terminator, and returns their count. Zero is
 * "0". */
int __big_decimal_text(const struct big_decimal *number, char *text);

#endif
