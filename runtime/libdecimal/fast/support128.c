/* The out-of-line endings that the decimal128 fast paths share. */
#include "decimal128.h"

_Decimal128 __dfp_pack128(uint64_t sign, long exponent, struct pair coefficient) {
    return from_bits128(encode128(sign, exponent, coefficient));
}

_Decimal128 __dfp_round128(uint64_t sign, long exponent, struct pair coefficient, bool sticky) {
    long excess = 1 + (coefficient.high >= power_of_ten(17)) + (coefficient.high >= TEN_TO_18);
    coefficient = shorten_pair(sign, coefficient, excess, sticky);
    if (RARELY(coefficient.high == TEN_TO_16)) {
        coefficient.high = TEN_TO_15;
        excess++;
    }
    return __dfp_pack128(sign, exponent + excess, coefficient);
}

_Decimal128 __dfp_apply128(_Decimal128 x, _Decimal128 y, binary_operation *operation) {
    __dfp_apply(&x, &y, operation, &__dfp_decimal128);
    return x;
}
