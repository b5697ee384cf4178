#include "../fast/decimal64.h"
#include "bits.h"

_Decimal64 HELPER(quantizedd3)(_Decimal64 x, _Decimal64 y) {
    uint64_t bits = bits_of(x);
#ifdef __DFP_HARD__
    /* Where the result has at most 15 digits, adding 10^15 units of the target quantum makes the
     * unit round x to that quantum. The addend is even and has the sign of x, so the direction and
     * the inexact flag are those of quantize. It then goes again, as the sum's leading digit. */
    long target = exponent_of(bits_of(y)), gap = exponent_of(bits) - target;
    if (USUALLY(target < SPECIAL && (gap < 0 || (gap <= 6 && is_short(bits))))) {
        uint64_t leading_one = 1ul << 58, addend = pack(bits & SIGN, target, 0) | leading_one;
        return from_bits(bits_of(x + from_bits(addend)) - leading_one);
    }
#endif
    return from_bits(HELPER(quantizedd3_bits)(bits, bits_of(y)));
}
