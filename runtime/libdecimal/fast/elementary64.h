/* The quick way to decimal64's exp, log and powers (Ziv's strategy).
 *
 * Each works out its result in binary fixed point, with a bound on the error. If no number within
 * that bound is a decimal64 or halfway between two, the result is inexact and every mode rounds the
 * estimate as it would the true value. Otherwise, and for special operands and results outside the
 * normal range, it raises nothing and returns UNDECIDED, and `elementary/` does the work.
 */
#ifndef ELEMENTARY64_H
#define ELEMENTARY64_H

#include "../helpers/bits.h"

/* A NaN, which is never a result here. */
#define UNDECIDED UINT64_MAX

uint64_t __dfp_try_exp64(uint64_t x);
uint64_t __dfp_try_log64(uint64_t x);
uint64_t __dfp_try_pow64(uint64_t x, uint64_t y);
uint64_t __dfp_try_pown64(uint64_t x, int64_t n);
uint64_t __dfp_try_compoundn64(uint64_t x, int64_t n);

/* Returns from the calling function if the quick way has decided. */
#define RETURN_IF_DECIDED(attempt)                                                                 \
    do {                                                                                           \
        uint64_t result = attempt;                                                                 \
        if (result != UNDECIDED) return from_bits(result);                                         \
    } while (0)

#endif
