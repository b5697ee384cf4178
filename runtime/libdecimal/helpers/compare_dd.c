#include "../fast/decimal64.h"
#include "bits.h"

#ifdef __DFP_HARD__
/* Whether the two have one sign, and 16 digits hold both at the smaller exponent. */
INLINE bool subtracts_exactly(uint64_t x, uint64_t y) {
    long x_exponent = exponent_of(x), gap = x_exponent - exponent_of(y);
    if ((int64_t)(x ^ y) < 0 || x_exponent >= SPECIAL) return false;
    return gap == 0 || ((uint64_t)(gap + 7) <= 14 && is_short(gap > 0 ? x : y));
}

OUT_OF_LINE int compare(_Decimal64 x, _Decimal64 y, enum unordered unordered) {
    uint64_t x_bits = bits_of(x), y_bits = bits_of(y);
    /* A subnormal difference is exact, and so raises nothing either. */
    if (!subtracts_exactly(x_bits, y_bits)) return __dfp_compare64(x_bits, y_bits, unordered);
    uint64_t difference = bits_of(x - y);
    if ((__dfp_leading_digits[difference >> 58] | difference << 14) == 0) return 0;
    return (int64_t)difference >> 63 | 1;
}
#else
#define compare(x, y, unordered) __dfp_compare64(bits_of(x), bits_of(y), unordered)
#endif

#define DEFINE(name, unordered, ...)                                                               \
    int HELPER(name##dd2)(_Decimal64 x, _Decimal64 y) { return compare(x, y, unordered); }

EACH_COMPARISON(DEFINE, )

int HELPER(unorddd2)(_Decimal64 x, _Decimal64 y) { return compare(x, y, UNORDERED) == UNORDERED; }
