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
#define RARELY(condition) __builtin_expect((condition), 0)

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
    if (!RARELY(*exponent > MAX_BIASED)) return bits << 11 >> 11;
    uint64_t coefficient = (bits << 13 >> 13) + (1ul << 53);
    *exponent = bits << 3 >> 54;
    if (*exponent > MAX_BIASED) *exponent = SPECIAL;
    return coefficient < TEN_TO_16 ? coefficient : 0;
}

INLINE long exponent_of(uint64_t bits) {
    long exponent = bits << 1 >> 54;
    if (!RARELY(exponent > MAX_BIASED)) return exponent;
    exponent = bits << 3 >> 54;
    return exponent > MAX_BIASED ? SPECIAL : exponent;
}

INLINE uint64_t pack(uint64_t sign, uint64_t exponent, uint64_t coefficient) {
    if (!RARELY(coefficient >> 53 != 0)) return sign | exponent << 53 | coefficient;
    return sign | (exponent | 0xc00) << 51 | (coefficient << 13 >> 13);
}

#else

/* By the five bits after the sign: the top of the exponent, and the leading digit. */
extern const uint16_t __dfp_upper_exponents[64];
extern const uint8_t __dfp_leading_digits[64];

INLINE long exponent_of(uint64_t bits) {
    return __dfp_upper_exponents[bits >> 58] + (bits >> 50 & 0xff);
}

/* Returns the coefficient. */
INLINE uint64_t unpack(uint64_t bits, long *exponent) {
    *exponent = exponent_of(bits);
    uint64_t lower = from_declets(bits), leading = __dfp_leading_digits[bits >> 58];
    if ((leading | bits << 14 >> 44) == 0) return lower;
    uint64_t upper = declet_value(bits, 30) + declet_value(bits, 40) * 1000 + leading * 1000000;
    return upper * 1000000000 + lower;
}

INLINE uint64_t pack(uint64_t sign, uint64_t exponent, uint64_t coefficient) {
    uint64_t bits = sign | (exponent & 0xff) << 50, top = exponent >> 8;
    if (coefficient < 1000000000) return bits | top << 61 | to_declets(coefficient);
    uint64_t upper = coefficient / 1000000000, thousands = thousands_of(upper);
    uint64_t leading = thousands_of(thousands);
    uint64_t mark = leading < 8 ? top << 3 | leading : 0x10 + (top << 1) + leading;
    return bits | mark << 58 | (uint64_t)__dfp_declets[thousands - leading * 1000] << 40 |
           (uint64_t)__dfp_declets[upper - thousands * 1000] << 30 |
           to_declets(coefficient - upper * 1000000000);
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
    if (mode == FE_DEC_TONEAREST) {
        return quotient + ((divisor - 2 * remainder - (quotient & 1)) >> 63);
    }
    if (mode == FE_DEC_TOWARDZERO) return quotient;
    return quotient + rounds_up(mode, sign >> 63, quotient & 1, rest_of(remainder, divisor));
}

/* Rounds and packs a quotient of 16 digits. */
INLINE uint64_t round_and_pack(uint64_t sign, long exponent, uint64_t quotient, uint64_t remainder,
                               uint64_t divisor) {
    if (remainder != 0) {
        raise_flags(FE_INEXACT);
        quotient = round_quotient(__dfp_round, sign, quotient, remainder, divisor);
        if (RARELY(quotient == TEN_TO_16)) {
            quotient = TEN_TO_15;
            exponent++;
        }
    }
    return pack(sign, exponent, quotient);
}

/* round_and_pack, out of line. */
uint64_t __dfp_round64(uint64_t sign, long exponent, uint64_t quotient, uint64_t remainder,
                       uint64_t divisor);
/* Rounds and packs a coefficient of 17 to 20 digits. */
uint64_t __dfp_round_word64(uint64_t sign, long exponent, uint64_t coefficient);
/* Rounds and packs a coefficient from 2^64 up to 10^34. */
uint64_t __dfp_round_wide64(uint64_t sign, long exponent, uint64_t high, uint64_t low);

INLINE uint64_t pack_word(uint64_t sign, long exponent, uint64_t coefficient) {
    if (coefficient >= TEN_TO_16) return __dfp_round_word64(sign, exponent, coefficient);
    return pack(sign, exponent, coefficient);
}

INLINE uint64_t sign_of_cancellation(void) { return __dfp_round == FE_DEC_DOWNWARD ? SIGN : 0; }

/* The general algorithm, for what a fast path leaves. */
uint64_t __dfp_apply64(uint64_t x, uint64_t y, binary_operation *operation);

/* Rounds to an integral value, and raises `flags` if that is inexact. */
uint64_t __dfp_integral64(uint64_t x, int mode, int flags);
/* The root of a number that is finite and above zero. */
uint64_t __dfp_square_root64(long exponent, uint64_t coefficient);

#endif
