/* Bringing an exact quotient back toward its preferred exponent. */
#ifndef ZEROS_H
#define ZEROS_H

#include "decimal64.h"

/* Removes so many trailing zeros if it has them. A multiple of 5^n times the inverse of 5^n modulo
 * 2^64 is the quotient, and rotating that by n bits stays small only if those bits were zero. */
INLINE void strip_group(uint64_t *coefficient, long *spare, int zeros, uint64_t inverse) {
    if (*spare < zeros) return;
    uint64_t product = *coefficient * inverse;
    uint64_t quotient = product >> zeros | product << (64 - zeros);
    if (quotient > power_of_ten(16 - zeros)) return;
    *coefficient = quotient;
    *spare -= zeros;
}

#define INVERSE_OF_5 0xcccccccccccccccdul
#define SQUARE(value) ((value) * (value))

/* Removes up to `spare` trailing zeros of at most 16 digits, and takes their number from it. */
INLINE void strip_zeros(uint64_t *coefficient, long *spare) {
    strip_group(coefficient, spare, 8, SQUARE(SQUARE(SQUARE(INVERSE_OF_5))));
    strip_group(coefficient, spare, 4, SQUARE(SQUARE(INVERSE_OF_5)));
    strip_group(coefficient, spare, 2, SQUARE(INVERSE_OF_5));
    strip_group(coefficient, spare, 1, INVERSE_OF_5);
}

#endif
