/* The sum of two unpacked decimal64 numbers, which addition and the fused operations share. */
#ifndef SUM_H
#define SUM_H

#include "decimal64.h"

/* The greatest exponent at which a sum cannot overflow. */
enum { MAX_SUM_EXPONENT = MAX_BIASED - 2 };

/* Where a, brought to the exponent of b, would have 18 digits or more. */
uint64_t __dfp_add_distant64(uint64_t a_sign, long a_exponent, uint64_t a, uint64_t b_sign,
                             long b_exponent, uint64_t b);

/* The exponent of a is not the smaller. */
INLINE uint64_t add_ordered(uint64_t a_sign, long a_exponent, uint64_t a, uint64_t b_sign,
                            long b_exponent, uint64_t b) {
    long gap = a_exponent - b_exponent;
    if (gap != 0) {
        if (gap > 19) gap = 19;
        if (a >= power_of_ten(19 - gap)) {
            return __dfp_add_distant64(a_sign, a_exponent, a, b_sign, b_exponent, b);
        }
        a *= power_of_ten(gap);
    }
    if (USUALLY(a_sign == b_sign)) {
        a += b;
    } else if (a > b) {
        a -= b;
    } else {
        a = b - a;
        a_sign = RARELY(a == 0) ? sign_of_cancellation() : b_sign;
    }
    return pack_word(a_sign, b_exponent, a);
}

#endif
