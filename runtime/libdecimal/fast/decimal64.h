/* The fast paths of decimal64, on encodings in integer registers.
 *
 * A number is taken apart into a sign (left in bit 63), a biased exponent and a binary coefficient,
 * whatever its encoding. Each operation checks at the start that the exponents keep its result well
 * inside the normal range, and otherwise hands its operands to the general algorithm. Infinities
 * and NaNs are given an exponent that fails every such check.
 */
#ifndef DECIMAL64_H
#define DECIMAL64_H

#include "../core/declets.h"
#include "../core/number.h"
#include "../helpers/helpers.h"

#define INLINE static inline __attribute__((always_inline))
#define OUT_OF_LINE static __attribute__((noinline))
#define RARELY(condition) __builtin_expect((condition), 0)
#define USUALLY(condition) __builtin_expect((condition), 1)

#define SIGN (1ul << 63)
#define TEN_TO_15 1000000000000000ul
#define TEN_TO_16 10000000000000000ul

enum { BIAS = 398, MAX_BIASED = 767, SPECIAL = 2048 };

INLINE uint64_t power_of_ten(long exponent) { return __dfp_powers_of_ten[exponent]; }

INLINE bool is_nan64(uint64_t bits) { return (bits >> 58 & 0x1f) == 0x1f; }

INLINE uint64_t negate_unless_nan(uint64_t bits) { return is_nan64(bits) ? bits : bits ^ SIGN; }

#ifdef __DECIMAL_BID_FORMAT__

/* Returns the coefficient. */
INLINE uint64_t unpack(uint64_t bits, long *exponent) {
    *exponent = bits << 1 >> 54;
    if (USUALLY(*exponent <= MAX_BIASED)) return bits << 11 >> 11;
    uint64_t coefficient = (bits << 13 >> 13) + (1ul << 53);
    *exponent = bits << 3 >> 54;
    if (*exponent > MAX_BIASED) *exponent = SPECIAL;
    return coefficient < TEN_TO_16 ? coefficient : 0;
}

INLINE long exponent_of(uint64_t bits) {
    long exponent = bits << 1 >> 54;
    if (USUALLY(exponent <= MAX_BIASED)) return exponent;
    exponent = bits << 3 >> 54;
    return exponent > MAX_BIASED ? SPECIAL : exponent;
}

INLINE uint64_t pack(uint64_t sign, uint64_t exponent, uint64_t coefficient) {
    if (USUALLY(coefficient >> 53 == 0)) return sign | exponent << 53 | coefficient;
    return sign | (exponent | 0xc00) << 51 | (coefficient << 13 >> 13);
}

INLINE bool is_zero64(uint64_t bits) {
    long exponent;
    return unpack(bits, &exponent) == 0;
}

#define pack_long pack

INLINE uint64_t pack_small(uint64_t exponent, uint64_t value) { return exponent << 53 | value; }

#else

/* By the five bits after the sign: the top of the exponent, and the leading digit. */
extern const uint16_t __dfp_upper_exponents[64];
extern const uint8_t __dfp_leading_digits[64];

INLINE long exponent_of(uint64_t bits) {
    return __dfp_upper_exponents[bits >> 58] + (bits >> 50 & 0xff);
}

INLINE bool is_zero64(uint64_t bits) {
    return (__dfp_leading_digits[bits >> 58] | bits << 14) == 0;
}

/* Whether the coefficient has nine digits at most. */
INLINE bool is_short(uint64_t bits) {
    return (__dfp_leading_digits[bits >> 58] | bits << 14 >> 44) == 0;
}

/* Returns the coefficient. */
INLINE uint64_t unpack(uint64_t bits, long *exponent) {
    *exponent = exponent_of(bits);
    uint64_t value = declet_value(bits, 20), leading = __dfp_leading_digits[bits >> 58];
    if (RARELY(!is_short(bits))) {
        value += append_declet(append_declet(leading, bits, 40), bits, 30) * 1000;
    }
    return append_declet(append_declet(value, bits, 10), bits, 0);
}

/* The five bits that hold the top two of the exponent and the leading digit. */
INLINE uint64_t mark_of(uint64_t top, uint64_t leading) {
    return leading < 8 ? top << 3 | leading : 0x10 + (top << 1) + leading;
}

/* For a coefficient that is likely to be long. */
INLINE uint64_t pack_long(uint64_t sign, uint64_t exponent, uint64_t coefficient) {
    uint64_t upper = coefficient / 1000000000, lower = coefficient - upper * 1000000000;
    struct thousands groups = split_thousands(upper);
    return sign | mark_of(exponent >> 8, groups.high) << 58 | (exponent & 0xff) << 50 |
           (uint64_t)__dfp_declets[groups.middle] << 40 |
           (uint64_t)__dfp_declets[groups.low] << 30 | to_declets(lower);
}

/* For a positive number of at most six digits. */
INLINE uint64_t pack_small(uint64_t exponent, uint64_t value) {
    uint64_t thousands = value * 1073742 >> 30, upper = __dfp_declets[thousands];
    uint64_t bits = exponent >> 8 << 61 | (exponent & 0xff) << 50;
    return bits | upper << 10 | __dfp_declets[value - thousands * 1000];
}

INLINE uint64_t pack(uint64_t sign, uint64_t exponent, uint64_t coefficient) {
    if (RARELY(coefficient >= 1000000000)) return pack_long(sign, exponent, coefficient);
    return sign | exponent >> 8 << 61 | (exponent & 0xff) << 50 | to_declets(coefficient);
}

#endif

/* The number of digits in the least number of so many bits. */
extern const uint8_t __dfp_least_digits[129];

INLINE long bit_length(uint64_t value) {
    value |= value >> 1;
    value |= value >> 2;
    value |= value >> 4;
    value |= value >> 8;
    value |= value >> 16;
    return __builtin_popcountll(value | value >> 32);
}

/* For a value that is not zero. */
INLINE long count_digits(uint64_t value) {
    long digits = __dfp_least_digits[bit_length(value)];
    return digits + (value >= power_of_ten(digits));
}

/* Rounds quotient + remainder / divisor to an integer, where the remainder is not zero. */
INLINE uint64_t round_quotient(int mode, uint64_t sign, uint64_t quotient, uint64_t remainder,
                               uint64_t divisor) {
    uint64_t short_of_half = divisor - 2 * remainder, odd = quotient & 1;
    if (USUALLY(mode == FE_DEC_TONEAREST)) return quotient + ((short_of_half - odd) >> 63);
    if (USUALLY(mode < FE_DEC_TONEARESTFROMZERO)) {
        /* Two bits a mode say whether a positive magnitude goes up, and a negative one. */
        uint64_t up = 3 << 2 * FE_DEC_AWAYFROMZERO | 1 << 2 * FE_DEC_UPWARD |
                      2 << 2 * FE_DEC_DOWNWARD;
        return quotient + (up >> (2 * mode + (sign >> 63)) & 1);
    }
    return quotient + ((short_of_half - (mode == FE_DEC_TONEARESTFROMZERO)) >> 63);
}

/* A call of __dfp_raise would cost the functions below a register window on every path. So where
 * inexact is still to be raised, they end in a call that raises it and starts again. */

/* Rounds off one digit or more of at most 17. Fails if that is inexact, unless `flags`, which are
 * inexact or none, need no raising. */
INLINE bool try_shorten(uint64_t sign, uint64_t *coefficient, long digits, int mode, int flags) {
    uint64_t divisor = power_of_ten(digits < 18 ? digits : 18);
    uint64_t quotient = *coefficient / divisor, remainder = *coefficient - quotient * divisor;
    if (USUALLY(remainder != 0)) {
        if (RARELY(flags != 0 && !are_redundant(FE_INEXACT))) return false;
        quotient = round_quotient(mode, sign, quotient, remainder, divisor);
    }
    *coefficient = quotient;
    return true;
}

uint64_t __dfp_raise_and_round64(uint64_t sign, long exponent, uint64_t quotient,
                                 uint64_t remainder, uint64_t divisor);

/* Rounds and packs a quotient of 16 digits. */
INLINE uint64_t round_and_pack(uint64_t sign, long exponent, uint64_t quotient, uint64_t remainder,
                               uint64_t divisor) {
    if (USUALLY(remainder != 0)) {
        if (RARELY(!are_redundant(FE_INEXACT))) {
            return __dfp_raise_and_round64(sign, exponent, quotient, remainder, divisor);
        }
        quotient = round_quotient(__dfp_round, sign, quotient, remainder, divisor);
        if (RARELY(quotient == TEN_TO_16)) {
            quotient = TEN_TO_15;
            exponent++;
        }
    }
    return pack_long(sign, exponent, quotient);
}

/* round_and_pack, out of line. */
uint64_t __dfp_round64(uint64_t sign, long exponent, uint64_t quotient, uint64_t remainder,
                       uint64_t divisor);
/* Rounds and packs a coefficient of 17 to 20 digits. */
uint64_t __dfp_round_word64(uint64_t sign, long exponent, uint64_t coefficient);
/* Rounds and packs a coefficient from 2^64 up to 10^34. */
uint64_t __dfp_round_wide64(uint64_t sign, long exponent, uint64_t high, uint64_t low);

/* Rounds and packs any coefficient. */
uint64_t __dfp_pack_word64(uint64_t sign, long exponent, uint64_t coefficient);

/* Packs an exact quotient whose exponent is `spare` below the preferred one, as near as it can. */
uint64_t __dfp_pack_exact64(uint64_t sign, long preferred, uint64_t coefficient, long spare);

INLINE uint64_t pack_word(uint64_t sign, long exponent, uint64_t coefficient) {
    if (RARELY(coefficient >= TEN_TO_16)) return __dfp_round_word64(sign, exponent, coefficient);
    return pack(sign, exponent, coefficient);
}

INLINE uint64_t sign_of_cancellation(void) { return __dfp_round == FE_DEC_DOWNWARD ? SIGN : 0; }

/* The general algorithm, for what a fast path leaves. */
uint64_t __dfp_apply64(uint64_t x, uint64_t y, binary_operation *operation);

int __dfp_compare64(uint64_t x, uint64_t y, enum unordered unordered);
/* Rounds to an integral value, and raises `flags` if that is inexact. */
uint64_t __dfp_integral64(uint64_t x, int mode, int flags);
/* The root of a number that is finite and above zero. */
uint64_t __dfp_square_root64(long exponent, uint64_t coefficient);

#endif
