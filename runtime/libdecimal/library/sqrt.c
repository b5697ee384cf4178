#include "../fast/decimal64.h"
#include "../helpers/bits.h"
#include "library.h"

UNARY(_Decimal128, d128, &__dfp_decimal128, sqrt, __dfp_square_root)

INLINE _Decimal64 root64(_Decimal64 x) {
    long exponent;
    uint64_t bits = bits_of(x), coefficient = unpack(bits, &exponent);
    if (bits < SIGN && exponent < SPECIAL && coefficient != 0) {
        return from_bits(__dfp_square_root64(exponent, coefficient));
    }
    __dfp_call_unary(&bits, __dfp_square_root, &__dfp_decimal64);
    return from_bits(bits);
}

PUBLIC _Decimal64 sqrtd64(_Decimal64 x) { return root64(x); }

/* With over twice the digits in the first rounding, the second gives what one alone would. */
PUBLIC _Decimal32 sqrtd32(_Decimal32 x) { return root64(x); }
