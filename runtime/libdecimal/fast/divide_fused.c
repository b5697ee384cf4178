/* decimal64 division on a unit that has fused operations but no divide.
 *
 * Seven digits of the divisor give six of its reciprocal, and a step of Newton's method makes that
 * right to within 2 * 10^-10. A first quotient q then leaves a remainder r, and the true quotient
 * is q + r / y. That sum is rounded twice, with the reciprocal made surely too small and surely too
 * great. Rounding is monotonic, so if the two agree they are the answer, in any mode. Otherwise,
 * as at a tie, software decides. Dividing by a power of ten is only a multiplication.
 */
#include <math.h>

#include "../helpers/bits.h"
#include "decimal64.h"

#ifdef __DFP_FMA__

/* Nothing on the way can overflow or underflow if both exponents are among the middle 256. */
enum { LEAST_BIASED = BIAS - 128, FSR_TRAPS_INEXACT = 1 << 23 };

/* The bits of the five declets that stand for a digit 1. */
#define DIGIT_ONES (0x91 * 0x10040100401ul)

/* Gives a number that is not zero all of its 16 digits. */
INLINE _Decimal64 widen(_Decimal64 x) { return x + 0E-398DD; }

INLINE _Decimal64 rough_reciprocal(_Decimal64 y) {
    uint64_t bits = bits_of(widen(y)), leading = __dfp_leading_digits[bits >> 58];
    uint64_t digits = append_declet(append_declet(leading, bits, 40), bits, 30);
    /* Nine digits of y were dropped, and the dividend stands for 10^12. */
    long exponent = 2 * BIAS - exponent_of(bits) - 9 - 12;
    return from_bits((bits & SIGN) | pack_small(exponent, 999999999999 / digits));
}

OUT_OF_LINE _Decimal64 divide_in_software(_Decimal64 x, _Decimal64 y) {
    return from_bits(HELPER(divdd3_bits)(bits_of(x), bits_of(y)));
}

OUT_OF_LINE _Decimal64 with_preferred_exponent(uint64_t quotient, long preferred) {
    long exponent;
    uint64_t coefficient = unpack(quotient, &exponent);
    return from_bits(__dfp_pack_exact64(quotient & SIGN, preferred, coefficient,
                                        preferred - exponent));
}

/* `one` is the bit of y's only digit. The product is exact, but may end in unwanted zeros. */
INLINE _Decimal64 divide_by_power(_Decimal64 x, uint64_t y, uint64_t one, long preferred) {
    long zeros = __builtin_popcountl((one - 1) & DIGIT_ONES);
    _Decimal64 quotient =
        x * from_bits((y & SIGN) | pack_small(2 * BIAS - exponent_of(y) - zeros, 1));
    if (USUALLY(declet_value(bits_of(x), 0) % 10 != 0)) return quotient;
    return with_preferred_exponent(bits_of(quotient), preferred);
}

_Decimal64 __dfp_divide_fused(_Decimal64 x, _Decimal64 y) {
    uint64_t status, x_bits = bits_of(x), y_bits = bits_of(y);
    __asm__ volatile("stx %%fsr, %0" : "=m"(status));
    long x_exponent = exponent_of(x_bits), y_exponent = exponent_of(y_bits);
    bool in_range = (uint64_t)((x_exponent - LEAST_BIASED) | (y_exponent - LEAST_BIASED)) < 256;
    if (RARELY(!in_range || status & FSR_TRAPS_INEXACT || is_zero64(y_bits))) {
        return divide_in_software(x, y);
    }

    long preferred = x_exponent - y_exponent + BIAS;
    if (RARELY(is_zero64(x_bits))) {
        return from_bits(((x_bits ^ y_bits) & SIGN) | pack_small(preferred, 0));
    }
    uint64_t declets = y_bits << 14 >> 14;
    if (RARELY((declets & (declets - 1)) == 0) && declets & DIGIT_ONES &&
        __dfp_leading_digits[y_bits >> 58] == 0) {
        return divide_by_power(x, y_bits, declets, preferred);
    }

    _Decimal64 rough = rough_reciprocal(y);
    _Decimal64 reciprocal = fmad64(rough, fmad64(rough, -y, 1), rough);
    _Decimal64 first = widen(x) * reciprocal, remainder = fmad64(first, -y, x);
    _Decimal64 quotient = fmad64(remainder, reciprocal * 0.999999999DD, first);
    _Decimal64 other = fmad64(remainder, reciprocal * 1.000000001DD, first);
    bool is_exact = is_zero64(bits_of(fmad64(quotient, -y, x)));
    /* Two different sums that round alike have raised inexact. */
    if (USUALLY(!is_exact && bits_of(quotient) == bits_of(other))) return quotient;

    __asm__ volatile("ldx %0, %%fsr" : : "m"(status));
    if (!is_exact) return divide_in_software(x, y);
    return with_preferred_exponent(bits_of(quotient), preferred);
}

#endif
