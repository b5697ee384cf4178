/* The tables and the out-of-line endings that the decimal64 fast paths share. */
#include "decimal64.h"

const uint8_t __dfp_least_digits[129] = {
#include <least_digits.inc>
};

#ifndef __DECIMAL_BID_FORMAT__
const uint16_t __dfp_upper_exponents[64] = {
#include <upper_exponents.inc>
};

const uint8_t __dfp_leading_digits[64] = {
#include <leading_digits.inc>
};
#endif

__attribute__((noinline))
uint64_t __dfp_round64(uint64_t sign, long exponent, uint64_t quotient, uint64_t remainder,
                       uint64_t divisor) {
    return round_and_pack(sign, exponent, quotient, remainder, divisor);
}

__attribute__((noinline))
uint64_t __dfp_raise_and_round64(uint64_t sign, long exponent, uint64_t quotient,
                                 uint64_t remainder, uint64_t divisor) {
    __dfp_raise(FE_INEXACT);
    return __dfp_round64(sign, exponent, quotient, remainder, divisor);
}

__attribute__((noinline))
uint64_t __dfp_round_word64(uint64_t sign, long exponent, uint64_t coefficient) {
    long excess = 1;
    if (coefficient >= power_of_ten(17)) excess = 2;
    if (coefficient >= power_of_ten(18)) excess = 3;
    if (coefficient >= power_of_ten(19)) excess = 4;
    uint64_t divisor = power_of_ten(excess), quotient = coefficient / divisor;
    uint64_t remainder = coefficient - quotient * divisor;
    return round_and_pack(sign, exponent + excess, quotient, remainder, divisor);
}

uint64_t __dfp_pack_word64(uint64_t sign, long exponent, uint64_t coefficient) {
    if (RARELY(coefficient >= TEN_TO_16)) return __dfp_round_word64(sign, exponent, coefficient);
    return pack_long(sign, exponent, coefficient);
}

uint64_t __dfp_apply64(uint64_t x, uint64_t y, binary_operation *operation) {
    __dfp_apply(&x, &y, operation, &__dfp_decimal64);
    return x;
}
