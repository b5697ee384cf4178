/* Amounts: the decimal64 numbers that money mostly is, with about nine digits at most and one of
 * the middle 256 exponents. One test of the bits finds them, and their fields need no decoding but
 * the declets'. The operations try them first, in code short enough to need no register window. */
#ifndef AMOUNT_H
#define AMOUNT_H

#include "decimal64.h"

/* An amount's scale is all the bits between its sign and its coefficient. */
#ifdef __DECIMAL_BID_FORMAT__
enum { SCALE_SHIFT = 53, AMOUNT_BITS = 32 };
#define AMOUNT_LIMIT (1ul << 53)

INLINE uint64_t amount_coefficient(uint64_t bits) { return (uint32_t)bits; }
INLINE uint64_t encode_coefficient(uint64_t coefficient) { return coefficient; }
INLINE bool is_surely_canonical(uint64_t) { return true; }
#else
enum { SCALE_SHIFT = 50, AMOUNT_BITS = 30 };
#define AMOUNT_LIMIT 1000000000

INLINE uint64_t amount_coefficient(uint64_t bits) { return from_declets(bits); }
INLINE uint64_t encode_coefficient(uint64_t coefficient) { return to_declets(coefficient); }

/* Only a declet of three digits above 7, which has bits 1, 2, 3, 5 and 6, has other spellings. */
INLINE bool is_surely_canonical(uint64_t bits) {
    uint64_t pairs = bits & bits >> 1;
    return (pairs & pairs >> 1 & pairs >> 4 & 0x200802) == 0;
}
#endif

#define MIDDLE_EXPONENTS (1ul << 61)

enum { LEAST_SCALE = MIDDLE_EXPONENTS >> SCALE_SHIFT, SCALE_OF_ONE = LEAST_SCALE + BIAS - 256 };

INLINE bool are_amounts(uint64_t x, uint64_t y) {
    uint64_t free_bits = SIGN | 0xfful << SCALE_SHIFT | ((1ul << AMOUNT_BITS) - 1);
    return (((x ^ MIDDLE_EXPONENTS) | (y ^ MIDDLE_EXPONENTS)) & ~free_bits) == 0;
}

INLINE bool is_amount(uint64_t x) { return are_amounts(x, x); }

INLINE long scale_of(uint64_t bits) { return bits << 1 >> (SCALE_SHIFT + 1); }

INLINE bool is_amount_scale(long scale) { return (uint64_t)(scale - LEAST_SCALE) < 256; }

/* For a coefficient below AMOUNT_LIMIT. */
INLINE uint64_t pack_short_amount(uint64_t sign, long scale, uint64_t coefficient) {
    return sign | (uint64_t)scale << SCALE_SHIFT | encode_coefficient(coefficient);
}

/* Rounds and packs any coefficient at the scale of an amount. */
INLINE uint64_t pack_amount(uint64_t sign, long scale, uint64_t coefficient) {
    if (USUALLY(coefficient < AMOUNT_LIMIT)) return pack_short_amount(sign, scale, coefficient);
    return __dfp_pack_word64(sign, scale - SCALE_OF_ONE + BIAS, coefficient);
}

INLINE uint64_t pack_integer(int64_t value) {
#ifndef __DECIMAL_BID_FORMAT__
    /* Most integers are counts that one declet holds. */
    if (USUALLY((uint64_t)value < 1000)) {
        return (uint64_t)SCALE_OF_ONE << SCALE_SHIFT | __dfp_declets[value];
    }
#endif
    uint64_t minus = value >> 63;
    return pack_amount(minus << 63, SCALE_OF_ONE, (value ^ minus) - minus);
}

#endif
