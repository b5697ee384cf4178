#include "decimal32.h"

OUT_OF_LINE _Decimal32 general(uint64_t sign, long exponent, uint64_t coefficient, bool sticky) {
    struct number x;
    __dfp_set(&x, sign != 0, coefficient, exponent - BIAS32);
    x.sticky = sticky;
    _Decimal32 result;
    __dfp_store(&result, &x, &__dfp_decimal32);
    return result;
}

_Decimal32 __dfp_round32(uint64_t sign, long exponent, uint64_t coefficient, bool sticky) {
    long excess = count_digits(coefficient | 1) - 7;
    if (RARELY(excess <= 0 || (uint64_t)(exponent + excess) >= MAX_BIASED32)) {
        return general(sign, exponent, coefficient, sticky);
    }
    uint64_t divisor = power_of_ten(excess), quotient = coefficient / divisor;
    uint64_t remainder = 2 * (coefficient - quotient * divisor) + sticky;
    if (USUALLY(remainder != 0)) {
        raise_flags(FE_INEXACT);
        quotient = round_quotient(__dfp_round, sign, quotient, remainder, 2 * divisor);
        if (RARELY(quotient == TEN_TO_7)) {
            quotient = TEN_TO_7 / 10;
            excess++;
        }
    }
    return pack32(sign, exponent + excess, quotient);
}
